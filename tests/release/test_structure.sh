#!/bin/sh
# The scripts that guard the code's structure, tried on a miniature tree.
. tests/support/tap.sh

make_tree() {
    mkdir -p algorithms baselines core datasets formats generators include learners library plots \
        python cli/answer cli/commands experiments/harness experiments/report \
        experiments/maps/report experiments/tables
    touch core/graph.h experiments/harness/job.h experiments/maps/job.h experiments/maps/study.c
}

code() {
    "$ROOT/scripts/build-info.sh" 1.0.0 -O2 | grep BUILD_CODE
}

only_code_that_jobs_use_is_in_their_keys() {
    make_tree
    before=$(code)
    for file in plots/draw.c cli/main.c library/solve.c experiments/report/front.c \
        experiments/studies.c experiments/maps/study.c experiments/maps/report/page.c \
        experiments/maps/report/page.md; do
        echo edit >>$file
    done
    equal "$(code)" "$before"
    for file in core/graph.h experiments/maps/job.h learners/model.c; do
        echo edit >>$file
        [ "$(code)" != "$before" ] || fail "$file is not in the keys"
        before=$(code)
    done
}

# with FILE HEADER STATUS: what the check says once the file includes the header.
with() {
    echo "#include \"$2\"" >"$1"
    exits "$3" "$ROOT/scripts/check-layers.sh" core plots experiments cli
    rm "$1"
}

each_rule_of_the_layers_can_fail() {
    make_tree
    with plots/a.c core/graph.h 0
    with plots/a.c experiments/harness/job.h 1
    with experiments/maps/a.c experiments/harness/job.h 0
    with experiments/harness/a.c experiments/maps/job.h 1
    with experiments/tables/a.c experiments/maps/job.h 1
    with experiments/tables/study.c plots/draw.h 0
    with experiments/tables/a.c plots/draw.h 1
    with cli/answer/a.c mint.h 0
    with cli/answer/a.c algorithms/solve.h 1
    with cli/commands/loss.c library/types.h 1
    with python/a.c mint.h 0
    with python/a.c core/graph.h 1
    echo 'extern const Study maps_study;' >experiments/harness/a.c
    exits 1 "$ROOT/scripts/check-layers.sh" core
}

check only_code_that_jobs_use_is_in_their_keys each_rule_of_the_layers_can_fail
