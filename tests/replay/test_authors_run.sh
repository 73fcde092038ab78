#!/bin/sh
# Protocol `code` against values that were measured with the authors' code.
. tests/support/tap.sh

MEASURED=$ROOT/experiments/replay/authors-run
DATA=$MINT_DATA_MIRROR
export MINT_CACHE="$SCRATCH/cache" MINT_DATA_MIRROR="$SCRATCH/no-mirror"

cell() {
    "$MINT" cell --protocol code --data spam --splits 1 "$@"
}

# draw_agrees SEED: the same rows, and nearly the same probabilities; the learner stops unconverged.
draw_agrees() {
    cell --graph BA-1 --alpha equal --graphs 1 --method threshold --nodes draw.csv --csv --seed "$1" >cell.csv
    paste -d , "$MEASURED/spam-draw.csv" draw.csv | awk -F , '
        function abs(x) { return x < 0 ? -x : x }
        NR > 1 {
            unlike += $2 != $7 || $3 != $8
            apart += (abs($4 - $9) + abs($5 - $10)) / 256
        }
        END { exit NR != 129 || unlike || apart > 0.02 }'
}

the_stored_draw_is_the_authors() {
    draw_agrees 123
    equal "$(tail -n 1 cell.csv | cut -d , -f 12)" 18.0000
    exits 1 draw_agrees 1
}

a_fresh_draw_is_the_authors() {
    [ -f "$DATA/spambase.data" ] || skip "the data sets are not here"
    needs_lbfgsb
    MINT_DATA_MIRROR=$DATA MINT_CACHE=cache draw_agrees 123
}

# median_within SHARE METHOD OPTION...: whether most of the 24 cells are that near the authors'.
median_within() {
    share=$1 method=$2
    shift 2
    grep ",$method," "$MEASURED/spam-cells.csv" | while IFS=, read -r graph alpha _ _ _ theirs _; do
        echo "$theirs,$(cell --graph "$graph" --alpha "$alpha" --method "$method" --csv "$@" | tail -n 1)"
    done | awk -F , -v share="$share" '{ near += ($7 / $1 - 1) ^ 2 <= share ^ 2 }
        END { exit NR != 24 || near <= 12 }'
}

# The graphs differ, since the authors' are unseeded.
the_cells_are_the_authors() {
    median_within 0.03 threshold
    median_within 0.05 sdp
    exits 1 median_within 0.05 threshold --seed 1
}

check the_stored_draw_is_the_authors a_fresh_draw_is_the_authors the_cells_are_the_authors
