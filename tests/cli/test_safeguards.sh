#!/bin/sh
# What makes a list defensible: safeguards, real costs, directions, items and reasons.
. tests/support/tap.sh
. tests/support/solving.sh

market() {
    command=$1
    shift
    exits 0 "$MINT" "$command" "$ROOT/examples/market.edges.csv" "$ROOT/examples/market.scores.csv" \
        --alpha 1-2-7 "$@"
}

a_benign_removal_is_warned_of_and_the_way_out_works() {
    market solve --max-removed 3 -o list.txt
    has out 'the mean score of the removed nodes, is 46.0%'
    has out '1 of the 3 removed nodes is probably benign, with a score of 0.02'
    way_out=$(sed -n 's/.*.--min-score \([0-9.]*\). makes.*/\1/p' out)
    market loss --remove list.txt --json
    has err 'probably benign'
    holds '.probably_benign == 1 and (.expected_precision | near(0.46))'
    market tradeoff --max-removed 10
    has out 'probably benign'
    market solve --max-removed 3 --min-score "$way_out"
    has out 'Remove 3 of 23 nodes: refund_desk, quick_loans, bot_5'
    lacks out Warning
    echo rita >go.txt
    market solve --max-removed 3 --min-score 0.64 --remove go.txt --json
    holds '.removed == ["rita", "refund_desk", "quick_loans"] and .probably_benign == 0'
}

reasons_are_given() {
    market solve --max-removed 4 --report report.csv
    has out '2. rita scores 0.02. Its removal ends 4.44 malicious links and cuts 1.47 benign ones.'
    has out 'its links with bot_1 (0.93), bot_2 (0.91) and bot_3 (0.9).'
    has out 'Greedy removal ties this decision'
    has report.csv flip_change,forced,flip_l1,flip_l2,flip_l3,rank,because_of,swap_change,swap_with
    has report.csv 'rita,0.02,6,remove,2.716,no,-0.98,-1.47,4.44,2,"bot_1; bot_2; bot_3",1.59264,bot_5'
    printf '%s\n' bot_5 refund_desk quick_loans prize_team >swapped.txt
    market loss --remove swapped.txt --json
    holds '.loss | near(5.62514 + 1.59264)'
    market solve --max-removed 9
    lacks out 'Greedy removal ties'
}

neighbours_stay_text() {
    printf '%s\n' source,target 'eve,=cmd()' 'eve,"a,b"' >g.csv
    printf '%s\n' node,score eve,0.99 '=cmd(),0' '"a,b",0.1' >s.csv
    solves g.csv s.csv --report report.csv --max-removed 1
    has report.csv ",1,\"'=cmd(); a,b\","
}

# labelled SCORE_OF_MALICIOUS SCORE_OF_BENIGN: a ring of 500 nodes, of which 25 are malicious.
labelled() {
    awk -v bad="$1" -v good="$2" 'BEGIN {
        print "source,target" >"g.csv"; print "node,score" >"s.csv"; print "node,label" >"l.csv"
        for (i = 0; i < 500; i++) {
            print "n" i ",n" (i + 1) % 500 >"g.csv"
            print "n" i "," (i % 20 ? good : bad) >"s.csv"
            print "n" i "," (i % 20 ? "ham" : "spam") >"l.csv"
        } }'
    exits 0 "$MINT" solve g.csv s.csv --alpha 7-2-1 --labels l.csv
}

scores_that_do_not_fit_the_labels_are_warned_of() {
    labelled 0.98 0.002
    has out "call 25 malicious (the class 'spam')"
    lacks err warning
    labelled 0.7 0.4
    has err 'far from calibrated'
    has err 'a mean of 0.42, and 0.05 of'
    labelled 0.002 0.98
    has err 'run against the labels'
    has err '--positive ham'
    solves g.csv s.csv --labels l.csv --positive ham
    lacks err 'the scores'
    holds '.realised.malicious == 475 and .malicious_class == "ham"'
    labelled 1 0
    has err --trust-labels
}

a_rule_that_beats_us_by_the_labels_is_named() {
    market solve --max-removed 9 --labels "$ROOT/examples/market.labels.csv"
    has out 'the rule "top score x degree" does better'
    market solve --max-removed 4 --labels "$ROOT/examples/market.labels.csv"
    lacks out 'does better'
}

costs_directions_and_items_change_the_answer() {
    printf '%s\n' source,target eve,ann eve,bob >g.csv
    printf '%s\n' node,score,cost eve,0.9,100 ann,0,1 bob,0,1 >s.csv
    solves g.csv s.csv --alpha 1-2-7
    holds '.removed == ["eve"] and (.loss | near(0.01 + 0.04))'
    solves g.csv s.csv --alpha 1-2-7 --cost-column cost
    holds '.removed == ["ann", "bob"] and (.loss | near(0.2 + 0.04))'
    solves g.csv s.csv --alpha 1-2-7 --directed
    holds '.removed == ["eve"] and (.loss | near(0.01 + 0.02))'
    solves g.csv s.csv --alpha 1-2-7 --directed --source-column 2 --target-column 1
    holds '.removed == [] and .loss == 0'
    solves g.csv s.csv --alpha 1-2-7 --cost-column cost --bipartite --report report.csv
    holds '.removed == ["eve"] and .nodes == 3 and .items == 2 and (.loss | near(1 + 0.04))'
    equal "$(wc -l <report.csv)" 4
    echo item:ann >item.txt
    refuses "item.txt: node 'item:ann' is an item" g.csv s.csv --bipartite --remove item.txt
    exits 2 "$MINT" loss g.csv s.csv --alpha equal --bipartite --remove item.txt
}

arcs_both_ways_give_the_undirected_answer() {
    awk -F , 'NR == 1 { print; next } { print; print $2 "," $1 }' "$ROOT/examples/market.edges.csv" >both.csv
    market solve --max-removed 9 --report undirected.csv
    solves both.csv "$ROOT/examples/market.scores.csv" --alpha 1-2-7 --max-removed 9 --directed \
        --report directed.csv
    cmp undirected.csv directed.csv
}

no_loss_is_negative() {
    printf '%s\n' source,target,covariance a,b,0.09 >g.csv
    for score in 0.9 0.1; do
        printf '%s\n' node,score a,$score b,$score >s.csv
        solves g.csv s.csv --stability
        holds '.loss == 0 and .optimal and (.stability | map([.low, .high]) == [[0, null], [0, null], [0, null]])'
    done
    printf '%s\n' source,target,weight,covariance a,b,1e15,1e-12 >g.csv
    for score in 0 1; do
        printf '%s\n' node,score a,$score b,$score >s.csv
        solves g.csv s.csv --alpha equal
        holds '.loss == 0 and .l3 == 0'
    done
    echo a >a.txt
    exits 0 "$MINT" loss g.csv s.csv --alpha equal --remove a.txt --json
    holds '.l2 == 0'
}

# Removing a costs 0.01 alpha1, and leaving it 0.99e15 alpha3.
a_tiny_limit_of_stability_is_kept() {
    printf '%s\n' source,target,weight a,b,1e15 >g.csv
    printf '%s\n' node,score a,0.99 b,0 >s.csv
    solves g.csv s.csv --alpha 1,0,1 --stability
    holds '.removed == ["a"] and (.stability[2] | .below == "change" and (.low * 99e15 | near(0.5)))'
    exits 0 "$MINT" solve g.csv s.csv --alpha 1,0,1 --stability
    has out 5.06e-18
}

check a_benign_removal_is_warned_of_and_the_way_out_works reasons_are_given neighbours_stay_text \
    scores_that_do_not_fit_the_labels_are_warned_of a_rule_that_beats_us_by_the_labels_is_named \
    costs_directions_and_items_change_the_answer arcs_both_ways_give_the_undirected_answer \
    no_loss_is_negative a_tiny_limit_of_stability_is_kept
