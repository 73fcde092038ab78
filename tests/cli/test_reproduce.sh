#!/bin/sh
# A reduced run end to end, without any data set, and what it survives.
. tests/support/tap.sh

SPAM=$MINT_DATA_MIRROR/spambase.data
export MINT_DATA_MIRROR="$SCRATCH/no-mirror"
BASE=$SCRATCH/base

reproduce() {
    "$MINT" reproduce --splits 2 --graphs 1 --samples 40 "$@"
}

same_results() {
    "$ROOT/scripts/compare-results.sh" exact "$BASE" "$1"
}

# Starts from the first run's cache and results, as `cache` and `study`.
resume_from_base() {
    cp -R "$SCRATCH/base-cache" cache
    cp -R "$BASE" study
    export MINT_CACHE="$PWD/cache"
}

# The rest build on this one.
runs_from_stored_pools_and_says_so() {
    MINT_CACHE=$SCRATCH/base-cache exits 0 reproduce --out "$BASE" --jobs 2
    has err "using the stored pools"
    has err "Skipped, and left as they were: timings/wiki.csv, sweep/wiki.csv"
    has err "wiki-Vote.txt.gz"
    equal "$(head -n 1 "$BASE/tables.csv" | cut -d , -f 1-9)" data,graph,alpha,method,paper,mean,low,high,verdict
    equal "$(cut -d , -f 1-5 "$BASE/tables.csv" | tail -n +2 | sort)" \
        "$(tail -n +2 "$ROOT/experiments/paper_values.csv" | sort)"
    equal "$(head -n 1 "$BASE/simplex/SW-1.csv")" alpha1,alpha2,alpha3,integral,half_nodes,lp_bound
    equal "$(wc -l <"$BASE/simplex/SW-1.csv")" 41
    head -n 3 "$BASE/paper_tables.md" >top
    has top "Reduced run"
    has "$BASE/provenance.md" "**stored pools** stood in"
    grep -o '](\([^#)]*\))' "$BASE/paper_tables.md" | tr -d '])(' >links
    [ "$(wc -l <links)" -ge 8 ]
    while read -r link; do [ -e "$BASE/$link" ] || fail "no $link"; done <links
}

tables_are_the_means_of_the_instance_rows() {
    gzip -dc "$BASE/instances.csv.gz" >rows
    awk -F , 'FNR == 1 { next }
        FILENAME == "rows" {
            sum[$2, $3, $6, $7] += $8 / 2
            next
        }
        { checked++; if ((sum[$1, $2, $3, $4] - $6) ^ 2 > 1e-8) exit 1 }
        END { if (checked != 192) exit 1 }' rows "$BASE/tables.csv"
    # No line beats the floor on any instance.
    awk -F , 'NR == FNR { if ($7 == "floor") floor[$2, $3, $4, $6] = $8; next }
        FNR > 1 && $8 < floor[$2, $3, $4, $6] - 1e-6 { exit 1 }' rows rows
}

one_cell_and_one_map_alone_equal_the_whole_runs() {
    export MINT_CACHE="$PWD/cache"
    "$MINT" cell --data hate --graph SW-2 --alpha 0.2,0.7,0.1 --splits 2 --graphs 1 --csv >rows
    equal "$(cat rows)" "$(grep -E '^(data,|hate,SW-2,2-7-1,)' "$BASE/tables.csv")"
    "$MINT" cell --data spam --graph BA-1 --alpha equal --method less --splits 2 --graphs 1 --csv >rows
    equal "$(tail -n +2 rows)" "$(grep ^spam,BA-1,equal,less, "$BASE/tables.csv")"
    "$MINT" cell --data hate --graph BA-2 --alpha 7-2-1 --method threshold --threshold 0.2 \
        --splits 2 --graphs 1 --csv >rows
    has "$BASE/sensitivity.csv" "theta-0.2,$(tail -n 1 rows | cut -d , -f 1-12)"
    "$MINT" simplex --graph SW-1 --samples 40 -o map
    for file in .csv .png .svg .pdf -decision.csv -decision.png; do
        cmp "map$file" "$BASE/simplex/SW-1$file"
    done
}

# In another locale, with other workers and a stray file for CSDP.
a_killed_run_carries_on_to_the_same_results() {
    resume_from_base
    rm -r cache/parts/cells cache/parts/survey cache/parts/simplex cache/parts/pool
    find cache/parts/timing -type f | head -n 1 | xargs rm
    echo "maxiter=1" >param.csdp
    export LC_ALL=de_DE.UTF-8
    "$MINT" reproduce --splits 2 --graphs 1 --samples 40 --out study --jobs 1 2>/dev/null &
    until [ -d cache/parts/cells ] || ! kill -0 $!; do sleep 0.01; done
    kill -9 $!
    wait $! || true
    diff -r "$BASE" study
    reproduce --out study --jobs 3
    same_results study
}

# Waits until the process has a child, and prints it.
worker_of() {
    until children=$(cat "/proc/$1/task/$1/children") || return && [ -n "$children" ]; do
        sleep 0.01
    done
    echo "${children%% *}"
}

ctrl_c_says_how_to_carry_on() {
    needs_csdp
    MINT_CACHE=$PWD/cache env --default-signal "$MINT" cell --data spam --graph SW-3 --alpha equal \
        --backend csdp --splits 1 --graphs 10000 2>err &
    worker_of $!
    kill -INT $!
    got=0
    wait $! || got=$?
    equal $got 130
    has err "run it again to carry on"
}

a_dead_worker_is_named_with_its_rerun_command() {
    needs_csdp
    export MINT_CACHE="$PWD/cache"
    set -- cell --data spam --graph SW-3 --alpha equal --method sdp --backend csdp --splits 1
    "$MINT" "$@" --graphs 1 >/dev/null # so that the one worker below is the solver
    "$MINT" "$@" --graphs 10000 >out 2>err &
    worker=$(worker_of $!)
    sleep 0.3
    kill -9 "$worker"
    got=0
    wait $! || got=$?
    equal $got 1
    equal "$(cat out)" ""
    has err "job cells/protocol/spam/SW-3/0/0 failed"
    has err "died of signal 9"
    sh -c "$(tail -n 1 err | sed 's/--graphs 10000/--graphs 2/')"
    equal "$(find cache/parts/cells -type f | wc -l)" 2
}

a_failing_solver_names_its_instance() {
    export MINT_CACHE="$PWD/cache"
    exits 1 "$MINT" cell --data spam --graph BA-1 --alpha equal --method lp --backend glpk \
        --splits 1 --time-limit 1e-9 --seed 1
    has err "on instance 0 of BA-1, split 0 (lp at alpha 0.333333333,"
    has err "--time-limit 1e-09 --seed 1 --job cells/protocol/spam/BA-1/0/0"
    equal "$(cat out)" ""
}

# Messages come through a pipe, which the limit on files does not reach.
without_room() {
    said=$(ulimit -f "$1" && shift && "$@" 2>&1) || { code=$? && echo "$said" >&2 && return $code; }
}

failing_writes_leave_earlier_results_whole() {
    resume_from_base
    exits 1 without_room 1 "$MINT" reproduce --splits 2 --graphs 1 --samples 80 --out study
    has err "cannot write"
    has err "To rerun this one"
    exits 1 without_room 100 "$MINT" reproduce --splits 1 --graphs 1 --samples 40 --out study
    has err "cannot write"
    diff -r "$BASE" study
    equal "$(find cache -name '*.draft')" ""
}

damaged_parts_are_recomputed_by_two_runs_at_once() {
    resume_from_base
    equal "$("$MINT" jobs --splits 2 --graphs 1 --samples 40 --stage 3)" ""
    set -- cache/parts/cells/*
    : >"$1"
    sed -i '$d' "$2"
    sed -i '2s/,/;/' "$3"
    cp "$5" "$4"
    exits 0 "$MINT" jobs --splits 2 --graphs 1 --samples 40 --stage 3
    equal "$(grep -c 'is damaged; computing it again' err) $(wc -l <out)" "4 4"
    head -n 1 out | sh
    reproduce --out study &
    reproduce --out study
    wait $!
    diff -r "$BASE" study
    "$MINT" jobs --splits 2 --graphs 1 --samples 40 --stage 3 --force >out
    equal "$(wc -l <out)" "$(find cache/parts -type f ! -path '*/pool/*' ! -path '*/draw/*' | wc -l)"
}

runs_take_turns_and_clear_only_stale_staging() {
    resume_from_base
    mkdir study/.999999-0.draft
    exec 9>study/.lock
    flock 9
    "$MINT" report --out study 9>&- &
    until grep -q -- "-> FLOCK .* $! " /proc/locks || ! kill -0 $!; do sleep 0.01; done
    [ -d study/.999999-0.draft ]
    exec 9>&-
    wait $!
    diff -r "$BASE" study
}

the_report_is_redrawn_from_stored_rows_alone() {
    resume_from_base
    rm -r cache study/*.csv study/*.png study/simplex/*.pdf study/paper_tables.md
    "$MINT" report --out study
    diff -r "$BASE" study
    "$MINT" simplex --graph SW-1 --samples 5 -o study/simplex/SW-1
    exits 2 "$MINT" report --out study
    has err "it has 5 alphas, but the run had 40"
    gzip -dc "$BASE/instances.csv.gz" | sed 100d | gzip >study/instances.csv.gz
    exits 2 "$MINT" report --out study
    has err "go wrong at split 1, instance 0"
    exits 1 "$ROOT/scripts/compare-results.sh" close "$BASE" study
    exits 2 "$MINT" report --out nowhere
    [ ! -e nowhere ]
}

results_of_a_missing_graph_are_left_as_they_were() {
    resume_from_base
    mkdir -p study/sweep
    cp "$ROOT/results/sweep/email.csv" "$ROOT/results/sweep/email-decision.csv" study/sweep
    reproduce --out study
    cmp "$ROOT/results/sweep/email.csv" study/sweep/email.csv
    has study/provenance.md "kept from an earlier run"
    exits 1 "$MINT" sweep --graph email -o map
    has err email-Eu-core.txt.gz
}

a_run_with_fewer_splits_keeps_the_later_pools() {
    [ -f "$SPAM" ] || skip "the data sets are not here"
    resume_from_base
    mkdir mirror
    ln -s "$SPAM" mirror/
    MINT_DATA_MIRROR=mirror exits 0 reproduce --out study
    lacks err "raw Spam data cannot be had"
    cmp "$BASE/pools/spam.csv.gz" study/pools/spam.csv.gz
}

a_newer_format_is_refused_by_name() {
    resume_from_base
    sed -i 's/"format": [0-9]*/"format": 99/; s/"release": "[^"]*"/"release": "7.0"/' study/run.json
    exits 2 "$MINT" report --out study
    has err "format 99, from mint 7.0"
    exits 2 reproduce --out study
    has study/run.json '"format": 99'
}

the_tolerance_for_other_processors_is_narrow() {
    cp -R "$BASE" near
    awk -F , -v OFS=, 'NR > 1 { $6 *= 1.001 } 1' "$BASE/tables.csv" >near/tables.csv
    exits 1 same_results near
    "$ROOT/scripts/compare-results.sh" close "$BASE" near
    awk -F , -v OFS=, 'NR > 1 && NR < 7 { $6 *= 1.02 } 1' "$BASE/tables.csv" >near/tables.csv
    exits 1 "$ROOT/scripts/compare-results.sh" close "$BASE" near
}

# change_draws PROGRAM: near/ gets the draws as that awk program changes them.
change_draws() {
    gzip -dc "$BASE/protocols/spam-draws.csv.gz" | awk -F , -v OFS=, "NR > 1 { $1 } 1" |
        gzip >near/protocols/spam-draws.csv.gz
}

# shellcheck disable=SC2016 # awk's fields
the_replay_may_move_only_with_its_draws() {
    cp -R "$BASE" near
    awk -F , -v OFS=, 'NR > 1 { $6 *= 1.1 } 1' "$BASE/protocols/code.csv" >near/protocols/code.csv
    exits 1 "$ROOT/scripts/compare-results.sh" close "$BASE" near
    change_draws '$10 += 0.01'
    "$ROOT/scripts/compare-results.sh" close "$BASE" near
    change_draws '$10 += 0.03'
    exits 1 "$ROOT/scripts/compare-results.sh" close "$BASE" near
    change_draws '$9 += NR == 5'
    exits 1 "$ROOT/scripts/compare-results.sh" close "$BASE" near
}

the_report_is_short_and_its_tables_narrow() {
    [ "$(sed '/^<details>/,/^<\/details>/d' "$BASE/paper_tables.md" | wc -l)" -le 240 ]
    cat "$BASE"/*.md | awk -F '|' '/\{\{|<br>/ || /^\|/ && NF > 12 { print; exit 1 }'
    sed 's/\*\*//g' "$BASE/paper_tables.md" | grep '^| [BS][AW]-[123] |' >rows
    equal "$(wc -l <rows)" 144
    # Under each protocol, the printed value and then ours in the page; and ours in the LaTeX.
    for table in tables protocols/code protocols/inferred; do
        mean=$(awk -F , '/^spam,SW-2,7-2-1,sdp,/ { printf "%.2f", $6 }' "$BASE/$table.csv")
        echo " *11.66* | $mean " >>expected
        grep ^7-2-1 "$BASE/$table.tex" | sed -n 2p | cut -d '&' -f 8 >cell
        has cell "$mean"
    done
    grep '^| SW-2 | 7-2-1 |' rows | head -n 3 | cut -d '|' -f 8,9 | cmp - expected
}

check runs_from_stored_pools_and_says_so tables_are_the_means_of_the_instance_rows \
    one_cell_and_one_map_alone_equal_the_whole_runs a_killed_run_carries_on_to_the_same_results \
    ctrl_c_says_how_to_carry_on \
    a_dead_worker_is_named_with_its_rerun_command a_failing_solver_names_its_instance \
    failing_writes_leave_earlier_results_whole damaged_parts_are_recomputed_by_two_runs_at_once \
    runs_take_turns_and_clear_only_stale_staging \
    the_report_is_redrawn_from_stored_rows_alone results_of_a_missing_graph_are_left_as_they_were \
    a_run_with_fewer_splits_keeps_the_later_pools a_newer_format_is_refused_by_name \
    the_tolerance_for_other_processors_is_narrow the_replay_may_move_only_with_its_draws \
    the_report_is_short_and_its_tables_narrow
