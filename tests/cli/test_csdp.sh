#!/bin/sh
# CSDP as a program of its own: finding it, stopping it, and what it may leave behind.
. tests/support/tap.sh

# solve_small [WRAPPER...]
solve_small() {
    "$@" "$MINT" solve "$ROOT/examples/forum.edges.csv" "$ROOT/examples/forum.scores.csv" \
        --alpha 2-7-1 --method sdp --backend csdp --json
}

# Starts a solve of about a minute as the process $solver, and waits for its CSDP, $csdp.
start_long_solve() {
    needs_csdp
    awk 'BEGIN { for (i = 1; i < 1900; i++) print i, int(i / 2) }' >tree.txt
    awk 'BEGIN { for (i = 0; i < 1900; i++) print i, i % 7 / 7 }' >scores.txt
    mkdir tmp
    TMPDIR=$PWD/tmp env --default-signal "$MINT" solve tree.txt scores.txt --alpha equal \
        --method sdp --backend csdp "$@" >out 2>err &
    solver=$!
    csdp=$(child_of $solver)
}

ends_with() {
    got=0
    wait "$solver" || got=$?
    equal $got "$1"
    for _ in $(seq 200); do
        grep -qs '^State:.[^Z]' "/proc/$csdp/status" || break
        sleep 0.01
    done
    ! grep -qs '^State:.[^Z]' "/proc/$csdp/status" || fail "CSDP is still running"
    equal "$(find . -mindepth 1 | LC_ALL=C sort | xargs)" "./err ./out ./scores.txt ./tmp ./tree.txt"
}

it_is_silent_and_ignores_a_parameter_file() {
    needs_csdp
    exits 0 solve_small
    bound=$(jq .lower_bound out)
    echo maxiter=1 >param.csdp
    exits 0 solve_small
    equal "$(jq .lower_bound out)" "$bound"
    equal "$(cat err)" ""
}

it_is_not_linked() {
    ldd "$MINT" >libraries
    lacks libraries libsdp
    nm "$MINT" >symbols
    lacks symbols ' user_exit'
}

a_missing_program_is_named() {
    exits 1 solve_small env PATH=/nowhere
    has err coinor-csdp
}

# stand_in SCRIPT: a csdp that runs this in place of solving; $2 is its solution.
stand_in() {
    mkdir -p bin
    printf '#!/bin/sh\n%s\n' "$1" >bin/csdp
    chmod +x bin/csdp
    exits 1 solve_small env PATH="bin:$PATH"
}

# shellcheck disable=SC2016 # the stand-in expands these
its_failures_are_reported() {
    needs_csdp
    real=$(command -v csdp)
    stand_in 'exit 7'
    has err 'CSDP failed with code 7'
    stand_in 'exit 205'
    has err 'CSDP ran out of memory'
    stand_in 'kill -9 $$'
    has err 'CSDP died of signal 9'
    stand_in "$real"' "$1" /dev/fd/9 9>&1 >/dev/null | head -n -1 >"$2"'
    has err 'wrote no whole solution'
}

a_time_limit_stops_it() {
    start_long_solve --time-limit 0.7
    ends_with 1
    has err 'CSDP was stopped'
}

ctrl_c_stops_it() {
    start_long_solve
    kill -INT $solver "$csdp"
    ends_with 1
    has err 'CSDP was stopped'
}

it_dies_with_us() {
    start_long_solve
    kill -9 $solver
    ends_with 137
}

check it_is_silent_and_ignores_a_parameter_file it_is_not_linked a_missing_program_is_named \
    its_failures_are_reported a_time_limit_stops_it ctrl_c_stops_it it_dies_with_us
