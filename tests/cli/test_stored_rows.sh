#!/bin/sh
# Stored tables that are cut at a line's end, and runs that lack a general solver.
. tests/support/tap.sh

export MINT_CACHE="$SCRATCH/cache" MINT_DATA_MIRROR=nowhere

# refuses_each_cut TABLE...: without its last row, each makes `report` fail and name it.
refuses_each_cut() {
    for table; do
        cp "results/$table" whole
        case $table in
        *.gz) gzip -dc whole | sed '$d' | gzip >"results/$table" ;;
        *) sed '$d' whole >"results/$table" ;;
        esac
        exits 2 "$MINT" report --out results
        mv whole "results/$table"
    done
}

results_without_counts_are_checked_by_their_shape() {
    tar -xzf "$ROOT/tests/release/1.1.2/results.tar.gz"
    refuses_each_cut instances.csv.gz sensitivity-instances.csv.gz timings/backends.csv \
        simplex/SW-1.csv simplex/SW-1-decision.csv regions/SW-1.csv survey/SW-2-areas.csv \
        protocols/decisions.csv.gz protocols/inexact.csv.gz survey/BA-3.csv
    has err "survey/BA-3.csv: it has 2 rows, but the run had 3"
    printf '%s\n' graph,backend,outcome,seconds,limit_seconds,limit_gigabytes \
        email,lowrank,solved,1,5,1 >results/timings/email.csv
    jq '.trial_seconds = 5.5' results/run.json >changed && mv changed results/run.json
    exits 2 "$MINT" report --out results
    has err "timings/email.csv: its last rows are missing"
}

# The second of these tests builds on the first.
a_run_without_csdp_says_so_first() {
    exits 0 env PATH=/nowhere "$MINT" reproduce --splits 1 --graphs 1 --samples 4 --out "$SCRATCH/run"
    head -n 1 err >first
    has first "csdp is not on the PATH"
    lacks "$SCRATCH/run/timings/backends.csv" csdp
    has "$SCRATCH/run/timings/backends.csv" glpk
}

a_run_counts_the_rows_of_every_table() {
    cp -R "$SCRATCH/run" results
    refuses_each_cut pools/spam-log-features.csv.gz protocols/hate-draws.csv.gz \
        regions/BA-1-outlines.csv.gz
    has err "regions/BA-1-outlines.csv.gz: it has"
}

a_cut_pool_stands_in_for_nothing() {
    mkdir -p bin share/mint/results/pools share/mint/experiments
    cp "$MINT" bin/
    cp "$ROOT/experiments/paper_values.csv" share/mint/experiments/
    gzip -dc "$ROOT/results/pools/spam.csv.gz" | head -n 700 | gzip >share/mint/results/pools/spam.csv.gz
    exits 2 bin/mint cell --data spam --graph BA-1 --alpha equal --splits 2 --graphs 1
    has err "split 1 has 239 rows, but the first has 460"
}

check results_without_counts_are_checked_by_their_shape a_run_without_csdp_says_so_first \
    a_run_counts_the_rows_of_every_table a_cut_pool_stands_in_for_nothing
