#!/bin/sh
# mint export: other solvers must reach our values from its files.
. tests/support/tap.sh
. tests/support/solving.sh

# near A B [TOLERANCE]: equal within a relative tolerance, or an absolute one below 1.
near() {
    awk -v a="$1" -v b="$2" -v tolerance="${3:-1e-8}" 'BEGIN {
        exit !(a != "" && b != "" && (a - b) ^ 2 <= tolerance ^ 2 * (b ^ 2 > 1 ? b ^ 2 : 1)) }' ||
        fail "$1 is not near $2"
}

# glpsol_value FILE [OPTION]: the optimum, with the solution left in glpsol.txt.
glpsol_value() {
    case $1 in *.lp*) format=--lp ;; *) format=--freemps ;; esac
    glpsol $format "$@" -o glpsol.txt >glpsol.log || fail "$(cat glpsol.log)"
    has glpsol.txt OPTIMAL
    awk '/^Objective:/ { print $4 }' glpsol.txt
}

csdp_bound() {
    OPENBLAS_NUM_THREADS=1 csdp "$1" csdp.txt >csdp.log || [ $? = 3 ] || fail "$(cat csdp.log)"
    awk '/^Dual objective value/ { printf "%.10g\n", -$4 }' csdp.log
}

# The ids that glpsol removes, by the map of FILE.
glpsol_removed() {
    awk 'NR == FNR { if ($2 ~ /^x/ && $4 == 1) removed[$2] = 1; next }
        $1 in removed { print $2 }' glpsol.txt FS=, "$1.map.csv"
}

reference_values_are_reached() {
    sed 1d "$ROOT/tests/cases.csv" | grep -v '^ws-\|^uncertain' >cases
    while IFS=, read -r _ graph scores a1 a2 a3 optimum lp_bound integral sdp_bound _; do
        for file in p.lp p.mps p.dat-s; do
            exits 0 "$MINT" export "$ROOT/tests/$graph" "$ROOT/tests/$scores" --alpha "$a1,$a2,$a3" \
                -o $file
        done
        near "$(glpsol_value p.lp --nomip)" "$lp_bound"
        near "$(glpsol_value p.mps --nomip)" "$lp_bound"
        # With alpha2 near 0, glpsol's search takes minutes.
        if [ "$integral" = 1 ] || [ "$a2" = 0.138 ]; then near "$(glpsol_value p.lp)" "$optimum"; fi
        [ "$integral" = 1 ] || ! has_csdp || near "$(csdp_bound p.dat-s)" "$sdp_bound" 1e-5
    done <cases
}

forum() {
    command=$1
    shift
    exits 0 "$MINT" "$command" "$ROOT/examples/forum.edges.csv" "$ROOT/examples/forum.scores.csv" "$@"
}

budgets_and_forced_nodes_give_our_optimum() {
    echo promo_pat >keep.txt
    printf '%s\n' ada jonas >remove.txt
    for alpha in equal 0.2,0.01,0.79; do
        for limits in "" "--max-removed 0" "--max-removed 15%" "--keep keep.txt --remove remove.txt" \
            "--keep keep.txt --remove remove.txt --max-removed 3"; do
            # shellcheck disable=SC2086 # a list of words
            set -- --alpha $alpha $limits
            forum solve "$@" --json
            holds .optimal
            loss=$(jq .loss out)
            for file in p.lp p.mps; do
                forum export "$@" -o $file
                near "$(glpsol_value $file)" "$loss"
                glpsol_removed $file >theirs.txt
                forum loss --alpha $alpha --remove theirs.txt --json
                holds ".loss | near($loss)"
            done
        done
    done
}

costs_directions_and_items_give_our_optimum() {
    cp "$ROOT/examples/market.edges.csv" g.csv
    awk '{ print $0 "," (NR == 1 ? "cost" : NR * 7 % 11) }' "$ROOT/examples/market.scores.csv" >s.csv
    for problem in "--cost-column cost" --directed "--bipartite --max-removed 3" \
        "--cost-column cost --directed --min-score 0.3 --max-removed 4"; do
        # shellcheck disable=SC2086 # a list of words
        set -- g.csv s.csv --alpha 1-2-7 $problem
        solves "$@"
        loss=$(jq .loss out)
        for file in p.lp p.mps; do
            exits 0 "$MINT" export "$@" -o $file
            near "$(glpsol_value $file)" "$loss"
        done
    done
    if has_csdp; then
        set -- g.csv s.csv --alpha 1-2-7 --cost-column cost --directed --min-score 0.3
        solves "$@" --method sdp
        bound=$(jq .lower_bound out)
        exits 0 "$MINT" export "$@" -o p.dat-s
        near "$(csdp_bound p.dat-s)" "$bound" 2e-4
    fi
}

forced_nodes_give_our_sdp_bound() {
    needs_csdp
    echo promo_pat >keep.txt
    echo ben >remove.txt
    set -- --alpha 0.2,0.01,0.79 --keep keep.txt --remove remove.txt
    forum solve "$@" --method sdp --json
    bound=$(jq .lower_bound out)
    forum export "$@" -o p.dat-s
    near "$(csdp_bound p.dat-s)" "$bound" 2e-4
    equal "$(sed -n '2,4p' p.dat-s.map.csv | xargs)" "1,ada, ,ben,remove 2,chloe,"
}

# By hand, at alpha 0.1,0,0.9: a malicious node costs nothing to remove, and 0.9 to keep beside a
# benign one, which is kept here. So each of the three that the budget leaves costs 0.9.
a_budget_enters_the_sdp() {
    needs_csdp
    printf '%s\n' source,target a,good b,good c,good >g.csv
    printf '%s\n' node,score a,1 b,1 c,1 good,0 >s.csv
    echo good >keep.txt
    echo a >remove.txt
    for case in 3:0 2:0.9 1:1.8; do
        exits 0 "$MINT" export g.csv s.csv --alpha 0.1,0,0.9 --keep keep.txt --remove remove.txt \
            --max-removed "${case%:*}" -o p.dat-s
        near "$(csdp_bound p.dat-s)" "${case#*:}" 1e-5
    done
}

a_network_with_nothing_to_decide_is_written() {
    small_network
    printf '%s\n' ann bob eve zoë >all.txt
    for file in p.lp.gz p.mps p.dat-s; do
        exits 0 "$MINT" export g.csv s.csv --alpha 1,0,0 --remove all.txt -o $file
    done
    near "$(glpsol_value p.lp.gz)" 2.55
    near "$(glpsol_value p.mps)" 2.55
    ! has_csdp || near "$(csdp_bound p.dat-s)" 2.55 1e-6
    has p.mps.map.csv x4,zoë,remove
}

bad_requests_change_no_file() {
    small_network
    exits 2 "$MINT" export g.csv s.csv --alpha equal -o p.txt
    has err ".lp or .mps"
    cp s.csv p.lp.map.csv
    exits 2 "$MINT" export g.csv p.lp.map.csv --alpha equal -o p.lp
    echo nobody >keep.txt
    exits 2 "$MINT" export g.csv s.csv --alpha equal --keep keep.txt -o p.lp
    cmp s.csv p.lp.map.csv
    equal "$(echo p.*)" p.lp.map.csv
}

check reference_values_are_reached budgets_and_forced_nodes_give_our_optimum \
    costs_directions_and_items_give_our_optimum \
    forced_nodes_give_our_sdp_bound a_budget_enters_the_sdp \
    a_network_with_nothing_to_decide_is_written bad_requests_change_no_file
