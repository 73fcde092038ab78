#!/bin/sh
# Submits what `mint reproduce` or `mint compare` has left to do to Slurm: a job array for each stage,
# each waiting for the one before, and last the report. Prints the id of the report's job.
#
# Usage: slurm.sh [OPTIONS OF MINT REPRODUCE]
#        slurm.sh compare OPTIONS OF MINT COMPARE
#   MINT         the program (default: the one built or installed beside this script)
#   ARRAY_SIZE   the most tasks in an array; they share a stage's jobs (default 100)
#   SBATCH_ARGS  more for sbatch, such as "--partition=short --time=30 --mem=2G"
set -eu
top=$(dirname "$0")/..
if [ -z "${MINT:-}" ]; then
    MINT=$top/build/mint
    [ -x "$MINT" ] || MINT=$top/../../bin/mint
fi
most=${ARRAY_SIZE:-100}
case $most in
*[!0-9]* | 0*) echo "slurm.sh: ARRAY_SIZE is '$most'; it must be a whole number above 0" >&2 && exit 2 ;;
esac

commands=$("$MINT" jobs "$@")
lists=$(mktemp -d "$PWD/mint-slurm.XXXXXX") # the nodes read from here, and write their logs here
printf '%s\n' "$commands" |
    (cd "$lists" && awk '/^# stage/ { list = "stage-" ($3 + 0); next } { print >list }')

previous=
for list in "$lists"/stage-?; do
    stage=${list##*/}
    tasks=$(wc -l <"$list")
    [ "$tasks" -le "$most" ] || tasks=$most
    # Task i runs lines i, i + tasks, ...; jobs come longest first, so the shares are even.
    # shellcheck disable=SC2086 # SBATCH_ARGS is a list of words
    previous=$(sbatch --parsable --job-name="mint-$stage" --chdir="$lists" \
        --array="0-$((tasks - 1))" --output="$stage-%a.log" \
        ${previous:+--dependency="afterok:$previous" --kill-on-invalid-dep=yes} \
        ${SBATCH_ARGS:-} \
        --wrap="awk \"(NR - 1) % $tasks == \$SLURM_ARRAY_TASK_ID\" $stage | sh -e")
    previous=${previous%%;*}
    echo "slurm.sh: $stage is job $previous, with $tasks tasks" >&2
done
echo "slurm.sh: lists and logs are in $lists" >&2
echo "$previous"
