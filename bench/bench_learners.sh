#!/bin/sh
# `mint score` on Hate Speech, on two threads beside one. Both must give the same scores.
set -eu
mint=${MINT:-build/mint}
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

ours=$(seconds ours "$mint" score --train hate --jobs 2)
peer=$(seconds peer "$mint" score --train hate --jobs 1)
row "\`mint score --train hate\`, six models, two threads" "$ours" "one thread" "$peer"
