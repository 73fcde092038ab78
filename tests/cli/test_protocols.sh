#!/bin/sh
# mint cell under the protocols code and inferred, and their part of a reduced reproduce.
. tests/support/tap.sh

DATA=$MINT_DATA_MIRROR
export MINT_CACHE="$SCRATCH/cache" MINT_DATA_MIRROR="$SCRATCH/no-mirror"

cell() {
    "$MINT" cell --graph BA-1 --alpha 2-7-1 --graphs 2 "$@"
}

a_cell_prints_the_rows_of_reproduce_for_any_number_of_workers() {
    exits 0 "$MINT" reproduce --splits 2 --graphs 1 --samples 10 --out study --jobs 1
    for protocol in code inferred; do
        head -n 1 study/tables.csv >expected
        grep '^hate,BA-2,7-2-1,' "study/protocols/$protocol.csv" >>expected
        exits 0 "$MINT" cell --protocol $protocol --data hate --graph BA-2 --alpha 0.7,0.2,0.1 \
            --splits 2 --graphs 1 --csv --jobs 3
        cmp out expected
        has err "using the stored draws"
    done
    grep -o '](\([^#)]*\))' study/protocols.md | tr -d '])(' >links
    while read -r link; do [ -e "study/$link" ] || fail "no $link"; done <links
    equal "$(awk -F '|' 'NF > 11' study/protocols.md)" ""

    gzip -dc study/protocols/decisions.csv.gz | sed 100d | gzip >short
    mv short study/protocols/decisions.csv.gz
    exits 2 "$MINT" report --out study
    has err "decisions.csv.gz: line 100 should give the losses of spam,"
}

# At alpha = (1, 0, 0) the Baseline's loss is the sum of 1 - p over the nodes at theta or above.
the_baseline_follows_from_the_nodes() {
    theta=$(gzip -dc "$ROOT/results/protocols/spam-draws.csv.gz" |
        awk -F , '$2 == "unconverged" && $3 == 123 && $4 == 0 && !seen++ { print $5 }')
    for scoring in code:5 inferred:4; do
        "$MINT" cell --protocol ${scoring%:*} --data spam --graph SW-1 --alpha 1,0,0 --splits 1 \
            --graphs 1 --method threshold --nodes nodes.csv --csv >out
        equal "$(head -n 1 nodes.csv)" node,malicious,data_row,estimate,truth
        equal "$(wc -l <nodes.csv) $(grep -c '^[0-9]*,1,' nodes.csv)" "129 12"
        equal "$(tail -n 1 out | cut -d , -f 5-9)" "$(awk -F , -v theta="$theta" -v p=${scoring#*:} '
            NR > 1 && $4 >= theta { sum += 1 - ($p > 0.9999 ? 0.9999 : $p) }
            END { printf ",%.4f,,,", sum }' nodes.csv)"
    done
}

the_seed_is_the_authors_unless_given() {
    set -- --protocol inferred --data hate --method less --splits 1
    cell "$@" >default
    has default "protocol inferred, seed 123"
    has default "LESS, exact LP"
    cell "$@" --seed 123 | cmp - default
    cell "$@" --seed 1 >first
    exits 1 cmp first default
}

stored_draws_stand_in_only_for_what_they_are() {
    exits 2 cell --protocol code --data spam --seed 77 --splits 1
    has err "no draw for seed 77"
    exits 2 cell --protocol code --data spam --splits 11 --method threshold
    has err "need the raw data"
    exits 2 cell --protocol inferred --data hate --seed 1 --splits 1 --nodes nodes.csv
    has err "no draw with P for seed 1"
    [ ! -e nodes.csv ]
}

any_seed_runs_from_the_raw_data() {
    needs_lbfgsb
    [ -f "$DATA/spambase.data" ] || skip "the data sets are not here"
    export MINT_DATA_MIRROR="$DATA" MINT_CACHE=cache
    exits 0 cell --protocol code --data spam --seed 4294967295 --splits 1 --method lp --nodes -
    lacks err "stored draws"
    equal "$(wc -l <out)" 129
}

# Rounding may differ between machines, so the probabilities are compared only roughly.
raw_data_gives_the_stored_draw_of_hate_speech() {
    needs_lbfgsb
    [ -f "$DATA/labeled_data.csv" ] || skip "the data sets are not here"
    set -- --protocol inferred --data hate --splits 1 --method threshold --nodes -
    cell "$@" >stored
    MINT_DATA_MIRROR=$DATA MINT_CACHE=cache exits 0 cell "$@"
    lacks err "stored draws"
    paste -d , stored out | awk -F , '$3 != $8 { other_rows++ }
        { squares += ($4 - $9) ^ 2 + ($5 - $10) ^ 2 }
        END { exit NR != 129 || other_rows || squares > 1 }'
}

what_the_code_fixes_is_refused() {
    exits 2 cell --data spam --nodes nodes.csv
    has err "--nodes needs --protocol code or inferred"
    for option in "--rho 20" "--threshold 0.5" "--learner svm" "--backend glpk" "--no-selection"; do
        # shellcheck disable=SC2086
        exits 2 cell --protocol code --data spam $option
        has err "${option% *} does not go with --protocol code"
    done
    exits 2 cell --protocol code --data spam --method exact
    has err "threshold, less, sdp or lp"
    exits 2 cell --protocol code --data spam --seed 4294967296
    has err "from 0 to 4294967295"
    exits 2 "$MINT" cell --protocol inferred --data spam --graph email --alpha equal
    has err "--graph BA-1"
}

check a_cell_prints_the_rows_of_reproduce_for_any_number_of_workers \
    the_baseline_follows_from_the_nodes the_seed_is_the_authors_unless_given \
    stored_draws_stand_in_only_for_what_they_are any_seed_runs_from_the_raw_data \
    raw_data_gives_the_stored_draw_of_hate_speech what_the_code_fixes_is_refused
