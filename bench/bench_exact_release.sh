#!/bin/sh
# The time to prove a dense social network optimal, on one core, beside the last release: a check
# against slowing down, whose row is not for the manual.
set -eu

mint=${MINT:-build/mint}
graph=../shared/data/facebook_combined.txt.gz
scores=../shared/reference/cases/facebook.scores.csv
alpha=0.2,0.001,0.8
export LC_ALL=C

if [ -z "${MINT_RELEASED:-}" ] || [ ! -r "$graph" ] || [ ! -r "$scores" ]; then
    echo "bench: skipped exact on facebook, which needs the release, $graph and $scores" >&2
    exit 0
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM

# run PROGRAM [OPTIONS] prints "seconds loss bound optimal".
run() {
    program=$1
    shift
    env time -f %e -o "$work/time" "$program" solve "$graph" "$scores" --alpha "$alpha" \
        --time-limit 10 --json "$@" >"$work/answer.json" 2>"$work/notes" || {
        cat "$work/notes" >&2
        exit 1
    }
    jq -r --arg seconds "$(cat "$work/time")" '"\($seconds) \(.loss) \(.lower_bound) \(.optimal)"' \
        "$work/answer.json"
}

ours=$(run "$mint" --jobs 1)
released=$(run "$MINT_RELEASED")
echo "$ours $released" | awk -v alpha="$alpha" '
    function outcome(at) {
        return $(at + 3) == "true" ? "proved" : sprintf("gap %.2g%%", 100 - 100 * $(at + 2) / $(at + 1))
    }
    $3 > $6 * (1 + 1e-9) || $7 > $2 * (1 + 1e-9) {
        print "bench: on facebook, one program has a bound above the loss of the other" >"/dev/stderr"
        exit 1
    }
    {
        printf "| exact on facebook at alpha %s, one core: loss %.9g, %s ", alpha, $2, outcome(1)
        printf "(the release in at most 10 s: %s) ", outcome(5)
        printf "| %.1f s | %.1f s | %.1f x |\n", $1, $5, $5 / $1
    }'
