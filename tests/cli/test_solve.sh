#!/bin/sh
# `mint solve` and `mint loss`: methods, limits and outputs.
. tests/support/tap.sh
. tests/support/solving.sh

# Maximum independent set on a dense graph, which no search here can close.
hard_network() {
    awk 'BEGIN { x = 1; for (e = 0; e < 6000; e++) {
        x = x * 16807 % 2147483647; print x % 600, int(x / 600) % 600 } }' >g.csv
    seq 0 599 | sed 's/$/,0.5/' >s.csv
}

summary_and_json() {
    small_network
    exits 0 "$MINT" solve g.csv s.csv --alpha 2-7-1
    tr -s ' ' <out >summary
    has summary 'Remove 1 of 4 nodes: eve'
    has summary 'Proved optimal'
    has summary 'this decision 1 0.1235 0.05 0.125 0.26'
    has summary 'remove nothing 0 0.266 0 0 2.66'
    has summary 'remove everything 4 0.51 2.55 0 0'
    has summary 'remove p > 0.5 1 0.1235'
    lacks summary everyone
    equal "$(cat err)" ''
    solves g.csv s.csv
    holds 'keys == ["alpha", "edges", "expected_precision", "l1", "l2", "l3", "loss", "lower_bound",
        "method", "nodes", "optimal", "probably_benign", "removed", "seconds"] and
        .alpha == [0.2, 0.7, 0.1] and .method == "exact" and
        .optimal and (.lower_bound | near(0.1235)) and (.l1 | near(0.05))'
}

methods_meet_the_reference() {
    IFS=, read -r _ graph scores a1 a2 a3 optimum lp _ sdp forward undirected <<EOF
$(grep -m 1 ^weighted-correlated "$ROOT/tests/cases.csv")
EOF
    set -- "$ROOT/tests/$graph" "$ROOT/tests/$scores" --alpha "$a1,$a2,$a3"
    solves "$@"
    holds ".optimal and (.loss | near($optimum))"
    for backend in flow glpk; do
        solves "$@" --method lp --backend $backend
        holds "(.lower_bound | near($lp)) and (.integral | type) == \"boolean\""
    done
    for backend in lowrank $(! has_csdp || echo csdp); do
        solves "$@" --method sdp --backend "$backend"
        holds "(.lower_bound - $sdp | fabs) <= 2e-4 * ([1, ($sdp | fabs)] | max)"
    done
    solves "$@" --method less
    holds "(.statistic - $undirected | fabs) < 1e-5 and .lower_bound == null and (.optimal | not)"
    solves "$@" --method less --less-cut forward
    holds "(.statistic - $forward | fabs) < 1e-5"
}

method_options_take_effect() {
    small_network
    solves g.csv s.csv --method threshold --threshold 0.15
    holds '.removed == ["bob", "eve", "zoë"]'
    solves g.csv s.csv --method less --rho 0
    holds '(.removed | length) == 4 and (.statistic | near(0.725))'
    solves g.csv s.csv --threshold 0.15
    equal "$(cat err)" 'mint: --threshold has no effect on --method exact'
    refuses '--backend csdp does not fit --method lp' g.csv s.csv --method lp --backend csdp
    refuses 'not an alpha' g.csv s.csv --alpha 1,2

    hard_network
    set -- g.csv s.csv --alpha 1,0,2 --method lp --perturbations 0
    solves "$@" --roundings 1 -o first.txt
    has out '"integral": false'
    first=$(jq .loss out)
    solves "$@" --roundings 1 -o again.txt
    cmp first.txt again.txt
    solves "$@" --roundings 1 -o again.txt --seed 2
    ! cmp first.txt again.txt || fail 'the seed has no effect'
    solves "$@" --roundings 200
    holds ".loss < $first"
}

advice_when_everyone_goes_or_no_one() {
    small_network
    exits 0 "$MINT" solve g.csv s.csv --alpha 1-20-70
    has out 'This removes everyone. To keep more nodes, raise alpha1'
    solves g.csv s.csv --alpha 1-20-70
    has err 'This removes everyone'
    solves g.csv s.csv --alpha 1,0,0
    has err 'This removes no one'
    has err 'mint tradeoff'
    solves g.csv s.csv --max-removed 0
    equal "$(cat err)" ''

    echo 1,2 >g.csv
    seq 100 | sed 's/.*/&,0.&1/; 1,9s/0\./0.0/; 100s/,.*/,1/' >s.csv
    solves g.csv s.csv --method threshold --threshold 0.055
    has err 'This removes nearly everyone'
    has err 'mint tradeoff'
    solves g.csv s.csv --method threshold --threshold 0.065
    lacks err everyone
}

the_gap_is_measured() {
    hard_network
    exits 0 "$MINT" solve g.csv s.csv --alpha 1,0,200 --method sdp --roundings 1
    has out 'which tells nothing'
    solves g.csv s.csv --alpha 1,0,200 --method sdp --roundings 1
    holds '.lower_bound < 0'
    solves g.csv s.csv --alpha 1,0,2 --method lp
    gap=$(jq '100 * (.loss - .lower_bound) / .loss' out)
    exits 0 "$MINT" solve g.csv s.csv --alpha 1,0,2 --method lp
    has out "($(printf %.3g "$gap")%)"
}

# At 1-20-70 the optimum removes all four. Removing eve costs (0.05 + 20 * 0.125 + 70 * 0.26) / 91.
a_budget_limits_the_decision() {
    small_network
    for budget in 1 3 25% 49.9%; do
        solves g.csv s.csv --alpha 1-20-70 --max-removed $budget
        holds '.optimal and (.removed | length) <= .max_removed and .lower_bound <= .loss'
    done
    holds '.max_removed == 1 and .removed == ["eve"] and (.loss | near(20.75 / 91))'
    solves g.csv s.csv --alpha 1-20-70 --max-removed 99999999999
    holds '.max_removed == 4 and (.removed | length) == 4'
    solves g.csv s.csv --max-removed 10%
    has err 'less than one node'
    solves g.csv s.csv --method threshold --threshold 0 --max-removed 2
    holds '.removed == ["bob", "eve"]'
    exits 0 "$MINT" solve g.csv s.csv --alpha 1-20-70 --max-removed 1
    has out 'Proved optimal within the budget of 1'
    has out 'top score x degree'
    lacks out 'remove everything'

    echo zoë >zoe.txt
    solves g.csv s.csv --max-removed 1 --remove zoe.txt
    holds '.removed == ["zoë"] and .optimal'
    refuses 'zoe.txt: it removes 1 node, but --max-removed allows 0' g.csv s.csv \
        --max-removed 0 --remove zoe.txt
    for budget in 0.05 1e1 -1 101% % 0x1% five; do
        refuses 'neither a number of nodes' missing.csv s.csv --max-removed="$budget"
    done
    for method in lp sdp less; do
        refuses "--method $method cannot keep to the budget" g.csv s.csv --max-removed 1 \
            --method $method
    done
    refuses '--stability is about' g.csv s.csv --max-removed 1 --stability
}

# Removing eve, who is benign after all, cuts her links to ann and zoë and leaves bob's to ann.
labels_give_the_true_loss() {
    small_network
    printf '%s\n' node,banned ann,0 bob,1 eve,0 zoë,0 >labels.csv
    solves g.csv s.csv --labels labels.csv
    holds '.removed == ["eve"] and (.realised | (.loss | near(1.7)) and .l1 == 1 and .l2 == 2 and
        .l3 == 1 and .precision == 0 and .recall == 0 and (.expected_loss | near(0.1235)))'
    printf '%s\n' node,class bob,troll ann,member >labels.csv
    set -- "$MINT" loss g.csv s.csv --alpha 2-7-1 --remove - --labels labels.csv --positive troll
    printf '%s\n' bob eve | exits 0 "$@" --json
    holds '.realised | .loss == 0 and .precision == 1 and .recall == 1 and .nodes == 2 and .edges == 1'
    echo eve | exits 0 "$@" --json
    holds '.realised | (.loss | near(0.1)) and .precision == null'
    echo eve | exits 0 "$@"
    has out 'By the true labels the loss is 0.1, where the scores expected 0.026.'
    has out 'The labels cover 2 of the 4 nodes'
    refuses 'is an input' g.csv s.csv --labels labels.csv --positive troll --report labels.csv
    refuses '--positive needs --labels' g.csv s.csv --positive troll
}

forced_nodes() {
    small_network
    echo eve >keep.txt
    printf '%s\r\n' '"","x"' '"1","zoë"' >remove.csv
    for method in lp sdp threshold; do
        solves g.csv s.csv --keep keep.txt --remove remove.csv --method $method
        holds '(.removed | index("eve") == null) and (.removed | index("zoë") != null)'
    done
    solves g.csv s.csv --keep keep.txt --report report.csv
    holds '.optimal and .removed == [] and (.loss | near(0.266))'
    has report.csv 'eve,0.95,3,keep,-0.1425,yes'
    refuses "'eve' is to be both kept and removed" g.csv s.csv --keep keep.txt --remove keep.txt
    printf '%s\n' node '# checked' ' eve ' max >keep.txt
    refuses "keep.txt:4: 'max' is not a node" g.csv s.csv --keep keep.txt
    refuses 's.csv:1: this has every node and its score' g.csv s.csv --remove s.csv
}

report_agrees_with_loss() {
    small_network
    solves g.csv s.csv --report report.csv -o none.txt --method threshold --threshold 1
    equal "$(head -n 2 report.csv | cut -d , -f 1-6 | xargs)" \
        'node,score,degree,decision,flip_change,forced ann,0.1,2,keep,0.6035,no'
    exits 0 "$MINT" loss g.csv s.csv --alpha 2-7-1 --remove none.txt --json --report again.csv
    holds 'keys == ["alpha", "edges", "expected_precision", "l1", "l2", "l3", "loss", "nodes",
        "probably_benign", "removed"] and .expected_precision == null and
        .removed == [] and (.loss | near(0.266))'
    cmp report.csv again.csv
    tail -n 2 report.csv | while IFS=, read -r node _ _ _ change _; do
        echo "$node" | exits 0 "$MINT" loss g.csv s.csv --alpha 2-7-1 --remove - --json
        holds ".loss | near(0.266 + $change)"
    done
    echo eve | exits 0 "$MINT" loss g.csv s.csv --alpha 2-7-1 --remove -
    has out 'This decision removes 1 of 4 nodes'
}

every_id_comes_back() {
    printf '\357\273\277x\n' >ids
    printf '%s\n' node '#tag' '% x' '=1+1' '<b>' 'a,b' '"q"' ' padded ' 'back\slash' 007 \
        9223372036854775807 'sep=;' '😀' "$(printf 'a\tb')" >>ids
    { echo node,score && sed 's/"/""/g; s/.*/"&",1/' ids && printf '%s,0\n' x q padded 7; } >s.csv
    echo x,q >g.csv
    solves g.csv s.csv --method threshold -o removed.txt --report report.csv
    jq -r '.removed[]' out | cmp - ids
    tail -c +4 removed.txt | cmp - ids
    has report.csv "\"'=1+1\",1,0,remove"
    exits 0 "$MINT" loss g.csv s.csv --alpha 2-7-1 --remove removed.txt --json
    jq -r '.removed[]' out | cmp - ids
}

outputs_go_where_asked() {
    small_network
    exits 0 "$MINT" solve g.csv s.csv --alpha 2-7-1 -o - --report new/report.csv.gz
    equal "$(cat out)" eve
    has err 'Remove 1 of 4'
    equal "$(gzip -dc new/report.csv.gz | wc -l)" 5
    equal "$(ls new)" report.csv.gz
    refuses 'can go to standard output' g.csv s.csv --json --report -
}

outputs_never_replace_inputs() {
    small_network
    cat g.csv s.csv >before
    ln -s s.csv link.csv
    for path in g.csv link.csv new/../s.csv; do
        refuses 'is an input' g.csv s.csv --report $path
    done
    refuses 'is an input' - s.csv --report ./g.csv <g.csv
    refuses 'are the same file' g.csv s.csv --report ./old.txt
    refuses 'are the same file' g.csv s.csv -o fresh --report new/../fresh
    echo eve >list
    exits 2 "$MINT" loss g.csv s.csv --alpha equal --remove list --report list
    cat g.csv s.csv | cmp - before
}

failures_leave_outputs_alone() {
    hard_network
    echo old >old.txt
    set -- "$MINT" solve g.csv s.csv --alpha 1,0,2 -o old.txt
    exits 1 "$@" --time-limit 0 --report g.csv/report.csv # found before an endless search
    has err 'g.csv/report.csv: cannot write'
    set -- "$@" --method threshold
    exits 1 "$@" --report /dev/full
    exits 1 sh -c 'ulimit -f 1 && exec "$@"' sh "$@" --report report.csv.gz
    exits 1 sh -c 'exec "$@" >/dev/full' sh "$@"
    small_network
    exits 1 "$@" --method sdp --backend csdp --time-limit 1e-9 # stopped with no decision
    equal "$(cat old.txt)" old
    equal "$(echo ./*)" './err ./g.csv ./old.txt ./out ./s.csv'
}

stopped_early() {
    holds '(.optimal | not) and .lower_bound < .loss and .loss <= 100'
    loss=$(jq .loss out)
    exits 0 "$MINT" loss g.csv s.csv --alpha 1,0,2 --remove removed.txt --json
    holds ".loss == $loss"
}

time_limit_gives_the_best_so_far() {
    hard_network
    solves g.csv s.csv --alpha 1,0,2 --time-limit 0.05 -o removed.txt
    has err 'reached the --time-limit'
    stopped_early
    solves g.csv s.csv --alpha 1,0,2 --time-limit 0.05 --max-removed 400
    holds '(.optimal | not) and .lower_bound < .loss and (.removed | length) <= 400'
}

progress_shows_and_ctrl_c_gives_the_best_so_far() {
    hard_network
    "$MINT" solve g.csv s.csv --alpha 1,0,2 --time-limit 0 --json -o removed.txt >out 2>err &
    until grep -q 'solving: at work' err; do
        kill -0 $!
        sleep 0.1
    done
    kill -INT $!
    wait $!
    has err interrupted
    stopped_early
}

check summary_and_json methods_meet_the_reference method_options_take_effect \
    advice_when_everyone_goes_or_no_one the_gap_is_measured a_budget_limits_the_decision \
    labels_give_the_true_loss forced_nodes report_agrees_with_loss every_id_comes_back \
    outputs_go_where_asked outputs_never_replace_inputs failures_leave_outputs_alone \
    time_limit_gives_the_best_so_far progress_shows_and_ctrl_c_gives_the_best_so_far
