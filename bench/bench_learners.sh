#!/bin/sh
# Training on Hate Speech: one split beside release 1.0.0, which trains with LIBLINEAR and must give
# the same losses; and `mint score` on two threads beside one.
set -eu
mint=${MINT:-build/mint}
released=${MINT_RELEASED:-}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
export MINT_CACHE="$work/cache"

# seconds NAME COMMAND...: leaves the output in NAME.
seconds() {
    name=$work/$1
    shift
    env time -f %e -o "$work/seconds" "$@" >"$name" 2>"$work/log" ||
        { cat "$work/log" >&2 && exit 1; }
    cat "$work/seconds"
}

# row WORK OURS PEER_NAME PEER
row() {
    cmp "$work/ours" "$work/peer" >&2
    LC_ALL=C awk -v work="$1" -v ours="$2" -v name="$3" -v peer="$4" 'BEGIN {
        printf "| %s | %.2f s | %s: %.2f s | %.1f x |\n", work, ours, name, peer, peer / ours
    }'
}

if ! "$mint" features --data hate -o /dev/null 2>"$work/log"; then
    echo "bench: Hate Speech cannot be had, so training is not timed" >&2
    exit
fi

if [ -n "$released" ]; then
    set -- cell --data hate --graph BA-1 --alpha 2-7-1 --method lp --splits 1 --graphs 1 --jobs 1 --csv
    for program in "$mint" "$released"; do # to put the features in the cache
        seconds ours "$program" "$@" --seed 2 >/dev/null
    done
    for variant in '' --no-selection; do
        ours=$(seconds ours "$mint" "$@" $variant)
        peer=$(seconds peer "$released" "$@" $variant)
        row "Training both models of one Hate Speech split${variant:+, \`$variant\`}" "$ours" \
            "release 1.0.0, by LIBLINEAR" "$peer"
    done
fi

ours=$(seconds ours "$mint" score --train hate --jobs 2)
peer=$(seconds peer "$mint" score --train hate --jobs 1)
row "\`mint score --train hate\`, six models, two threads" "$ours" "one thread" "$peer"
