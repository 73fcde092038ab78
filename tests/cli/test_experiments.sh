#!/bin/sh
# cell, simplex and sweep on the user's files and on the real data, and the command line at large.
. tests/support/tap.sh

export MINT_CACHE="$SCRATCH/cache"
GRAPH=$ROOT/tests/cases/ws-spam.edges.csv
SCORES=$ROOT/tests/cases/ws-spam.scores.csv

every_command_has_help_with_an_example() {
    commands=$("$MINT" --help | awk '/^  [a-z]/ { print $1 }')
    [ "$(echo "$commands" | wc -l)" -ge 10 ]
    for command in $commands; do
        "$MINT" "$command" --help >help
        has help "Usage: mint $command"
        tail -n 1 help >example
        has example "mint $command "
    done
    "$MINT" --version >version
    has version "commit "
    has version "GLPK "
}

wrong_names_list_the_valid_ones() {
    exits 2 "$MINT" celll
    has err "cell, "
    exits 2 "$MINT" cell --data ham --graph BA-1 --alpha equal
    has err "spam, hate, or a file"
    exits 2 "$MINT" cell --data spam --graph BA-4 --alpha equal
    has err "SW-3, facebook-500"
    exits 2 "$MINT" cell --data spam --graph BA-1 --alpha equal --method best
    has err "threshold, less, sdp, lp"
    exits 2 "$MINT" cell --data spam --graph BA-1 --alpha 1,2
    has err "2-7-1"
    exits 2 "$MINT" reproduce --splits 0
    has err "from 1 to 10000"
    exits 2 "$MINT" reproduce --split 3
    has err "did you mean --splits"
    exits 2 "$MINT" simplex --graph BA-1
    has err "--output is required"
    exits 2 "$MINT" simplex --graph BA-1 --scores "$SCORES" -o map
    has err "drawn at random"
}

# Each row must be what `solve` gives at the printed alpha.
a_map_of_your_own_scores_can_be_recomputed() {
    "$MINT" sweep --graph "$GRAPH" --scores "$SCORES" --samples 12 -o map
    equal "$(head -n 1 map.csv)" \
        alpha1,alpha2,alpha3,integral,half_nodes,lp_bound,lp_loss,threshold_loss,difference,normalised
    equal "$(wc -l <map.csv)" 13
    tail -n +2 map.csv | while IFS=, read -r a1 a2 a3 integral _ bound _ threshold _; do
        "$MINT" solve "$GRAPH" "$SCORES" --alpha "$a1,$a2,$a3" --method lp --json |
            jq -e "(.lower_bound - $bound | fabs) < 1e-8 and .integral == ($integral == 1)"
        "$MINT" solve "$GRAPH" "$SCORES" --alpha "$a1,$a2,$a3" --method threshold --json |
            jq -e "(.loss - $threshold | fabs) < 1e-8"
    done
    equal "$(cut -d , -f 10 map.csv | sort -g | tail -n 1)" 1
}

labelled_rows() {
    awk -v noise="$1" 'BEGIN {
        print "links,age,label"
        for (k = 0; k < 300; k++) print (k % 4 == 0) * 5 + k * 7 % noise "," k % 13 "," (k % 4 == 0)
    }'
}

no_command_overwrites_its_input() {
    cp "$GRAPH" net.csv
    labelled_rows 9 | tee train.csv nodes.csv >rows
    exits 2 "$MINT" simplex --graph net.csv --scores "$SCORES" -o net
    exits 2 "$MINT" score --train train.csv --apply nodes.csv -o ./train.csv
    exits 2 "$MINT" score --train train.csv --apply nodes.csv -o nodes.csv
    exits 2 "$MINT" features --data train.csv -o train.csv
    exits 2 "$MINT" features --data train.csv -o matrix --columns train.csv
    has err "train.csv is an input"
    cmp "$GRAPH" net.csv && cmp rows train.csv && cmp rows nodes.csv
}

# Outputs put an apostrophe before what a spreadsheet would run; no reader may trip on it.
formula_ids_survive_from_score_to_solve_and_back() {
    labelled_rows 9 >train.csv
    printf '%s\n' '=1+1' '+44 20' '@a-b(c)' '@name' "'=x" "'plain" >ids
    { echo node,links,age && sed 's/$/,30,1/' ids && echo good,0,1; } >nodes.csv
    { echo source,target && sed 's/$/,good/' ids; } >edges.csv
    "$MINT" score --train train.csv --apply nodes.csv -o scores.csv
    "$MINT" solve edges.csv scores.csv --alpha equal -o removed --report report.csv
    cmp ids removed
    grep ',remove,' report.csv | cut -d , -f 1 >from-report
    "$MINT" loss edges.csv report.csv --alpha equal --remove from-report --json >answer
    equal "$(jq .nodes answer)" 7
    equal "$(jq -r '.removed[]' answer)" "$(cat ids)"
}

a_cell_on_your_own_data_follows_the_file() {
    set -- cell --data "my, data.csv" --graph "$GRAPH" --alpha 5-1-4 --splits 2 --graphs 2 --csv
    labelled_rows 9 >"my, data.csv"
    "$MINT" "$@" --jobs 1 >first
    has first "\"my, data.csv\",$GRAPH,0.5-0.1-0.4,lp,,"
    "$MINT" "$@" --jobs 3 --force >again
    cmp first again
    labelled_rows 23 >"my, data.csv"
    "$MINT" "$@" >noisier
    exits 1 cmp first noisier
    echo "1,old,0" >>"my, data.csv"
    exits 2 "$MINT" "$@"
    has err "my, data.csv:302"
}

one_split_has_no_verdict() {
    MINT_DATA_MIRROR=nowhere MINT_CACHE=cache exits 0 "$MINT" cell --data spam --graph BA-1 \
        --alpha equal --method lp --splits 1 --graphs 1 --csv
    equal "$(tail -n 1 out | cut -d , -f 5,7-9)" "17.41,,,"
}

stored_pools_stand_in_only_for_what_they_are() {
    export MINT_DATA_MIRROR=nowhere MINT_CACHE=cache
    set -- cell --data spam --graph BA-1 --alpha equal --method threshold --graphs 1
    exits 2 "$MINT" "$@" --splits 11
    has err "no pool for split 10"
    exits 1 "$MINT" "$@" --learner svm
    has err "No stored pools can stand in"
}

# Within a tolerance, as the stored results may come from another processor.
raw_data_gives_the_stored_map() {
    [ -f "$MINT_DATA_MIRROR/spambase.data" ] || skip "the data sets are not here"
    mkdir ours stored
    exits 0 "$MINT" sweep --graph email --samples 30 -o ours/email
    lacks err "stored pools"
    cut -d , -f 1-9 ours/email.csv >ours/rows.csv
    rm ours/email*
    head -n 31 "$ROOT/results/sweep/email.csv" | cut -d , -f 1-9 >stored/rows.csv
    "$ROOT/scripts/compare-results.sh" close stored ours
    # A finished run needs no data at all.
    rm -r "$MINT_CACHE/parts/features"
    MINT_DATA_MIRROR=nowhere exits 0 "$MINT" sweep --graph email --samples 30 -o ours/email
    equal "$(cat err)" ""
}

check every_command_has_help_with_an_example wrong_names_list_the_valid_ones \
    a_map_of_your_own_scores_can_be_recomputed no_command_overwrites_its_input \
    formula_ids_survive_from_score_to_solve_and_back \
    a_cell_on_your_own_data_follows_the_file one_split_has_no_verdict \
    stored_pools_stand_in_only_for_what_they_are raw_data_gives_the_stored_map
