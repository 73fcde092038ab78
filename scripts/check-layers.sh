#!/bin/sh
# Checks what each folder may use, as docs/architecture.md lays down.
# Usage: check-layers.sh LOWEST_FOLDER ... HIGHEST_FOLDER
set -eu
status=0

# forbid RULE: fails, saying so, if any line comes in.
forbid() {
    ! grep . || { echo "check-layers: $1" >&2 && return 1; }
}

# includes PATH...: prints FILE:LINE:HEADER for each of the project's headers that they include.
includes() {
    grep -rHnos --include='*.[ch]' '^#include "[^"]*' "$@" | sed 's/#include "//'
}

while [ $# -gt 1 ]; do
    layer=$1
    shift
    includes "$layer" | grep -E ":($(echo "$@" | tr ' ' '|'))/" |
        forbid "$layer/ must not include a folder above it" || status=1
done

includes experiments/harness | grep ':experiments/' | grep -v ':experiments/harness/' |
    forbid "the harness must include nothing else of experiments/" || status=1
for folder in experiments/*/; do
    study=$(basename "$folder")
    case $study in
    harness | report) continue ;;
    replay) allowed='harness|replay|tables' ;; # it replays the paper's tables
    *) allowed="harness|$study" ;;
    esac
    grep -rnwE "${study}_(study|plan)" experiments/harness |
        forbid "the harness must name no study" || status=1
    includes "$folder" | grep ':experiments/' | grep -vE ":experiments/($allowed)/" |
        forbid "of experiments/, $study/ may include only $allowed" || status=1
done

# build_info.h is generated, and holds the key itself.
job_sources=$("$(dirname "$0")/job-sources.sh" | xargs)
# shellcheck disable=SC2086 # a list of words
includes $job_sources | awk -F : -v sources="$job_sources mint.h build_info.h" '
    BEGIN { for (k = split(sources, source, " "); k > 0; k--) counts[source[k]] }
    !($3 in counts)' |
    forbid "code in the jobs' keys must include no file that job-sources.sh leaves out" || status=1

includes cli/answer cli/commands/solve.c cli/commands/loss.c cli/commands/tradeoff.c |
    grep -E ':(algorithms|baselines|library)/' |
    forbid "solve, loss and tradeoff must compute through mint.h" || status=1
includes python | grep -v ':mint\.h$' | forbid "python/ may include only mint.h" || status=1
exit $status
