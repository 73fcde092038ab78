#!/bin/sh
# simplex --regions and solve --stability.
. tests/support/tap.sh

export MINT_CACHE="$SCRATCH/cache"
GRAPH=$ROOT/examples/forum.edges.csv
SCORES=$ROOT/examples/forum.scores.csv

# field NAME: that number in the JSON on standard input, the first if there are several.
field() {
    grep -o "\"$1\": [^],}]*" | head -n 1 | cut -d ' ' -f 2
}

# sum_of_areas FILE KIND: KIND is a regular expression for the column `integral`.
sum_of_areas() {
    awk -F , -v kind="^$2\$" 'NR > 1 && $1 ~ kind { sum += $2 } END { printf "%.9f", sum }' "$1"
}

the_polygons_are_what_solve_finds_inside_them() {
    exits 0 "$MINT" simplex --graph "$GRAPH" --scores "$SCORES" --samples 20 --regions -o map
    has out "The LP is fractional on "
    ls map.csv map-regions.png map-regions.svg map-regions.pdf map-regions-decision.png
    equal "$(head -n 1 map-regions.csv)" integral,area,l1,l2,l3,removed,corners
    equal "$(sum_of_areas map-regions.csv '[01]')" 1.000000000
    # The centre and the loss of the four largest regions of each kind.
    awk -F , 'NR > 1 && seen[$1]++ < 4 {
        n = split($7, weight, /[ ;]/)
        a[0] = a[1] = a[2] = 0
        for (k = 0; k < n; k++) a[k % 3] += 3 * weight[k + 1] / n
        printf "%.15g,%.15g,%.15g %s %.15g\n", a[0], a[1], a[2], $1 ? "true" : "false",
            a[0] * $3 + a[1] * $4 + a[2] * $5
    }' map-regions.csv >centres
    has centres false
    while read -r alpha integral loss; do
        "$MINT" solve "$GRAPH" "$SCORES" --alpha "$alpha" --method lp --backend glpk --json >answer
        equal "$(field integral <answer)" "$integral"
        awk -v a="$loss" -v b="$(field lower_bound <answer)" 'BEGIN { exit (a - b) ^ 2 > 1e-18 }'
    done <centres
}

a_time_limit_leaves_bounds() {
    exits 0 "$MINT" simplex --graph "$GRAPH" --scores "$SCORES" --samples 1 --regions \
        --time-limit 1e-9 -o map
    has out "left 100% of the area unresolved"
    has out "fractional on 0% to 100% of the area"
    equal "$(sum_of_areas map-regions.csv '')" 1.000000000
}

slips_are_refused() {
    exits 2 "$MINT" simplex --graph "$GRAPH" --scores "$SCORES" --time-limit 5 -o map
    has err --regions
    cp "$GRAPH" net-regions.csv
    exits 2 "$MINT" simplex --graph net-regions.csv --scores "$SCORES" --regions -o net
    cmp "$GRAPH" net-regions.csv
}

# removed_at ALPHA1: the decision when the other two weights are 0.7 and 0.1.
removed_at() {
    "$MINT" solve "$GRAPH" "$SCORES" --alpha "$1,0.7,0.1" -o - 2>/dev/null
}

the_decision_changes_just_beyond_a_stated_limit() {
    exits 0 "$MINT" solve "$GRAPH" "$SCORES" --alpha 2-7-1 --stability
    has out "The decision stays optimal"
    low=$("$MINT" solve "$GRAPH" "$SCORES" --alpha 2-7-1 --stability --json | field low)
    equal "$(removed_at "$(awk '/^alpha1/ { print $6 }' out)")" "$(removed_at 0.2)"
    [ "$(removed_at "$(awk -v low="$low" 'BEGIN { print low * 0.999 }')")" != "$(removed_at 0.2)" ]
}

a_decision_that_the_lp_does_not_prove_has_no_ranges() {
    set -- solve "$ROOT/tests/cases/ba-spam.edges.csv" "$ROOT/tests/cases/ba-spam.scores.csv" \
        --alpha 0.3274,0.138,0.5346 --stability
    exits 0 "$MINT" "$@"
    has out "Stability is unknown"
    equal "$("$MINT" "$@" --json | field stability)" null
}

check the_polygons_are_what_solve_finds_inside_them a_time_limit_leaves_bounds slips_are_refused \
    the_decision_changes_just_beyond_a_stated_limit \
    a_decision_that_the_lp_does_not_prove_has_no_ranges
