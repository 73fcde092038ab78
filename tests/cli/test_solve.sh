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
    holds 'keys == ["alpha", "edges", "l1", "l2", "l3", "loss", "lower_bound", "method", "nodes",
        "optimal", "removed", "seconds"] and .alpha == [0.2, 0.7, 0.1] and .method == "exact" and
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
    for backend in lowrank csdp; do
        solves "$@" --method sdp --backend $backend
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

advice_when_everyone_goes() {
    small_network
    exits 0 "$MINT" solve g.csv s.csv --alpha 1-20-70
    has out 'This removes everyone. To keep more nodes, raise alpha1'
    solves g.csv s.csv --alpha 1-20-70
    has err 'This removes everyone'
    solves g.csv s.csv --alpha 50-20-70
    lacks err everyone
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
    refuses "'eve' is under both --keep and --remove" g.csv s.csv --keep keep.txt --remove keep.txt
    printf '%s\n' node '# checked' ' eve ' max >keep.txt
    refuses "keep.txt:4: 'max' is not a node" g.csv s.csv --keep keep.txt
    refuses 's.csv:1: 2 fields' g.csv s.csv --remove s.csv
}

report_agrees_with_loss() {
    small_network
    solves g.csv s.csv --report report.csv -o none.txt --method threshold --threshold 1
    equal "$(head -n 2 report.csv | xargs)" \
        'node,score,degree,decision,flip_change,forced ann,0.1,2,keep,0.6035,no'
    exits 0 "$MINT" loss g.csv s.csv --alpha 2-7-1 --remove none.txt --json --report again.csv
    holds 'keys == ["alpha", "edges", "l1", "l2", "l3", "loss", "nodes", "removed"] and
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
}

ctrl_c_gives_the_best_so_far() {
    hard_network
    "$MINT" solve g.csv s.csv --alpha 1,0,2 --time-limit 0 --json -o removed.txt >out 2>err &
    until [ -s err ] && grep -q '^SigCgt:.*[2367abef]$' /proc/$!/status; do
        kill -0 $!
        sleep 0.05
    done
    kill -INT $!
    wait $!
    has err interrupted
    stopped_early
}

check summary_and_json methods_meet_the_reference method_options_take_effect \
    advice_when_everyone_goes forced_nodes report_agrees_with_loss every_id_comes_back \
    outputs_go_where_asked outputs_never_replace_inputs failures_leave_outputs_alone \
    time_limit_gives_the_best_so_far ctrl_c_gives_the_best_so_far
