#!/bin/sh
# mint compare: its grid, its outputs, and the manual's commands.
# shellcheck disable=SC2016 # the methods are shell commands in quotes
. tests/support/tap.sh

export MINT_CACHE="$SCRATCH/cache" MINT_DATA_MIRROR=nowhere # the stored pools stand in
FORUM=$ROOT/examples/forum
ABOVE_HALF='jq -c --unbuffered "[.scores | to_entries[] | select(.value > 0.5).key][:.max_removed]"'

small() {
    "$MINT" compare --data spam --splits 2 --graphs 2 -o results "$@"
}

forum() {
    "$MINT" compare --graph "$FORUM.edges.csv" --scores "$FORUM.scores.csv" --alpha 1-2-7 -o results "$@"
}

# column FILE NAME PATTERN: that column of the rows that match, counted from the right.
column() {
    awk -F , -v name="$2" -v pattern="$3" '
        NR == 1 { for (k = 1; k <= NF; k++) if ($k == name) back = NF - k }
        NR > 1 && $0 ~ pattern { print $(NF - back) }' "$1"
}

near() {
    awk "BEGIN { exit !(($1 - $2) ^ 2 <= (${3:-1e-8}) ^ 2) }" || fail "$1 is not near $2"
}

the_instances_are_those_of_cell() {
    set -- --method threshold --method less --method sdp --method lp --method greedy --method floor \
        --method nothing --method everything
    small --graph SW-2 --graph BA:n=40,m=2 --alpha 0.2,0.7,0.1 --alpha 5-1-4 "$@"
    for method in threshold less sdp lp greedy floor nothing everything; do
        "$MINT" cell --data spam --graph SW-2 --alpha 2-7-1 --splits 2 --graphs 2 --csv \
            --method "$method" >row
        near "$(column results/summary.csv mean "SW-2,2-7-1,0,,$method,")" \
            "$(column row mean ",$method,")" 1e-4
    done
    equal "$(column results/instances.csv removed 'n=40.*,everything,' | sort -u)" 40
    "$MINT" cell --data spam --graph ba:m=2,n=40 --alpha 5-1-4 --splits 2 --graphs 2 --csv >row
    near "$(column results/summary.csv mean 'n=40.*0.5-0.1-0.4,0,,lp,')" "$(column row mean ,lp,)" 1e-4
    mv results named
    small --graph WS:n=128,k=15,p=0.2 --alpha 2-7-1 --method lp
    equal "$(column results/summary.csv mean ,lp,)" "$(column named/summary.csv mean 'SW-2,2-7-1,0,,lp,')"
}

means_intervals_and_differences_follow_from_the_rows() {
    small --graph BA-1 --alpha equal --splits 3 --method lp --method threshold --against threshold
    equal "$(head -n 1 results/instances.csv)" \
        data,graph,alpha,noise,max_removed,method,split,index,removed,loss,l1,l2,l3,seconds,optimal
    # 4.302653 is Student's t at 97.5% with two degrees of freedom.
    awk -F , 'NR > 1 { d[$7] += ($6 == "lp" ? $10 : -$10) / 2 }
        NR > 1 && ($10 - ($11 + $12 + $13) / 3) ^ 2 > 1e-16 { exit 1 }
        END { m = (d[0] + d[1] + d[2]) / 3
              for (k = 0; k < 3; k++) s += (d[k] - m) ^ 2
              printf "%.9f %.9f\n", m, m + 4.302653 * sqrt(s / 2 / 3) }' results/instances.csv >expected
    read -r mean high <expected
    near "$(column results/differences.csv mean ,lp,threshold,)" "$mean" 1e-6
    near "$(column results/differences.csv high ,lp,threshold,)" "$high" 1e-5
    near "$(column results/summary.csv mean ,lp,) - $(column results/summary.csv mean ,threshold,)" "$mean" 1e-6
}

saved_instances_give_the_same_rows_to_solve_and_loss() {
    small --graph BA-2 --alpha 7-2-1 --noise 0 --noise 1.5 --max-removed 5% --method exact \
        --external "mine=$ABOVE_HALF" --save-instances saved
    equal "$(wc -l <saved/index.csv)" 9
    grep ',1,1,' saved/index.csv | while IFS=, read -r _ _ noise _ _ edges scores truth _; do
        row="7-2-1,$noise,5%"
        "$MINT" solve "saved/$edges" "saved/$scores" --alpha 7-2-1 --max-removed 6 -o removed
        "$MINT" loss "saved/$edges" "saved/$truth" --alpha 7-2-1 --remove removed --json >answer
        near "$(jq .loss answer)" "$(column results/instances.csv loss "$row,exact,1,1,")"
        awk -F , 'NR > 1 && $2 > 0.5 { print $1 }' "saved/$scores" | head -n 6 >removed
        "$MINT" loss "saved/$edges" "saved/$truth" --alpha 7-2-1 --remove removed --json >answer
        near "$(jq .loss answer)" "$(column results/instances.csv loss "$row,mine,1,1,")"
    done
}

noise_is_normal_on_the_log_odds_and_leaves_the_truth() {
    small --graph BA:n=4000,m=1 --splits 1 --graphs 1 --alpha equal --noise 0 --noise 2 \
        --method nothing --save-instances saved
    equal "$(column results/summary.csv mean . | uniq | wc -l)" 1
    paste -d , saved/*.scores.csv saved/*.noise-2.csv | awk -F , '
        NR > 1 && $2 > 1e-6 && $2 < 1 - 1e-6 {
            d = log($4 / (1 - $4)) - log($2 / (1 - $2)); n++; sum += d; squares += d * d; near += d * d < 4 }
        END { print sum / n, sqrt(squares / n), near / n }' >moments
    read -r mean deviation within <moments
    near "$mean" 0 0.12
    near "$deviation" 2 0.1
    near "$within" 0.683 0.03
}

refusals_are_named_and_the_rest_is_run() {
    exits 0 small --graph BA-1 --alpha equal --max-removed none --max-removed 3 --method lp \
        --method greedy
    has err "lp cannot keep to a budget"
    has results/tables.md "| 3 | refused |"
    lacks results/instances.csv ,3,lp,
    equal "$(column results/instances.csv removed ,3,greedy, | sort -u)" 3
    exits 2 small --graph BA-1 --max-removed 3 --method sdp
    has err "no method is left"
}

a_network_is_judged_by_its_labels() {
    forum --labels "$FORUM.labels.csv" --max-removed 5 --method exact
    "$MINT" solve "$FORUM.edges.csv" "$FORUM.scores.csv" --alpha 1-2-7 --max-removed 5 \
        --labels "$FORUM.labels.csv" --json >answer
    near "$(column results/instances.csv loss ,exact,)" "$(jq .realised.loss answer)"
    forum --max-removed 5 --method exact
    near "$(column results/instances.csv loss ,exact,)" "$(jq .loss answer)"
    head -n 12 "$FORUM.labels.csv" >some.csv
    forum --labels some.csv --method exact --method floor 2>err
    has err "floor needs the label of every node"
}

costs_directions_and_items_reach_the_method() {
    printf 'source,target,weight\na,x,2\nb,x,1\nb,y,3\n' >edges.csv
    printf 'node,score,worth\na,0.9,2\nb,0.2,5\n' >scores.csv
    set -- --alpha equal --bipartite --directed --cost-column worth
    "$MINT" compare --graph edges.csv --scores scores.csv "$@" -o results \
        --external 'mine=while read -r line; do echo "$line" >request; echo [0]; done'
    equal "$(jq -c '[.costs[:2], .keep, .arcs[0], .weights[0]]' request)" '[[2,5],[2,3],[2,0],1]'
    echo a >removed
    near "$(column results/instances.csv loss ,mine,)" \
        "$("$MINT" loss edges.csv scores.csv "$@" --remove removed --json | jq .loss)"
    exits 1 "$MINT" compare --graph edges.csv --scores scores.csv "$@" -o results \
        --external 'mine=read -r line; echo [2]'
    has err "node 2, which must stay"
}

wrong_grids_are_refused() {
    while IFS='|' read -r options message; do
        # shellcheck disable=SC2086 # a list of words
        exits 2 "$MINT" compare -o results $options
        has err "$message"
    done <<'CASES'
--graph BA:n=100|write it as BA:n=1000,m=3
--graph WS:n=20,k=20,p=0|k must be
--graph WS:n=20,k=4,p=2|p must be
--alpha 2-7-1 --alpha 0.2,0.7,0.1|given twice
--graph BA-1 --graph BA:n=128,m=3|given twice
--noise 0,1|repeat the option
--max-removed 0.05|neither a number
--external mine|NAME=COMMAND
--external lp=cat|built-in
--method lp --against sdp|none of the methods
--labels x|needs your network's own --scores
--scores x|give --graph once
CASES
    [ ! -e results ]
}

names_stay_text_and_outputs_are_whole() {
    forum --external "@a|b_%*<i>=$ABOVE_HALF" --method exact
    has results/summary.csv "'@a|b_%*<i>"
    has results/tables.md '| @a\|b\_%\*\<i\> |'
    has results/tables.tex '& @a\texttt{\char124}b\texttt{\char95}\%'
    cp -R results before
    chmod a-w results/loss.pdf
    forum --method nothing && fail "it replaced a read-only file"
    diff -r before results
    cp "$FORUM.scores.csv" before/summary.csv
    exits 2 "$MINT" compare --graph "$FORUM.edges.csv" --scores before/summary.csv -o before
    has err "is an input"
}

listed_jobs_give_the_same_rows() {
    set -- --data spam --graph BA-1 --alpha equal --splits 2 --graphs 2 --noise 1 --method lp \
        --external "my method=$ABOVE_HALF"
    "$MINT" compare "$@" -o local
    export MINT_CACHE="$PWD/cache"
    "$MINT" jobs compare "$@" -o listed >commands
    equal "$(grep -c -- "--job '\?compare/" commands)" 4
    sh -e commands
    cmp local/summary.csv listed/summary.csv
    equal "$("$MINT" jobs compare "$@" -o listed --stage 3)" ""
}

cell_points_here_when_rows_and_nodes_match() {
    awk 'BEGIN { print "id,links,label"
        for (k = 0; k < 90; k++) print "u" k "," (k % 3 == 0) * 3 + k % 5 "," (k % 3 == 0) }' >data.csv
    awk 'BEGIN { for (k = 1; k < 90; k++) print "u" k, "u" (k - 1) }' >same.txt
    tr u v <same.txt >other.txt
    set -- cell --data data.csv --alpha equal --splits 1 --graphs 1 --method lp
    exits 0 "$MINT" "$@" --graph same.txt
    has err "mint compare"
    exits 0 "$MINT" "$@" --graph other.txt
    lacks err "mint compare"
}

# At a small size, which the last of an option sets.
the_manuals_commands_run() {
    command -v python3 >/dev/null || skip "no python3"
    mkdir build && ln -s "$MINT" build/mint && cp -R "$ROOT/examples" .
    sed -n '/^```python/,/^```$/p' "$ROOT/docs/compare.md" | sed '1d; $d' | diff - examples/method.py
    sed -e :a -e '/\\$/{N; s/\\\n//; ba}' "$ROOT/docs/compare.md" |
        sed -n 's|^    \(build/mint compare .*\)|\1 --splits 2 --graphs 1|p' >commands
    [ "$(wc -l <commands)" -ge 3 ]
    sh -e commands
    has build/noise/tables.md "| 2-7-1 | 2 |"
    [ -s build/noise/loss.png ]
}

check the_instances_are_those_of_cell means_intervals_and_differences_follow_from_the_rows \
    saved_instances_give_the_same_rows_to_solve_and_loss \
    noise_is_normal_on_the_log_odds_and_leaves_the_truth refusals_are_named_and_the_rest_is_run \
    a_network_is_judged_by_its_labels costs_directions_and_items_reach_the_method \
    wrong_grids_are_refused names_stay_text_and_outputs_are_whole listed_jobs_give_the_same_rows \
    cell_points_here_when_rows_and_nodes_match the_manuals_commands_run
