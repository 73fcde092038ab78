#!/bin/sh
# The wait for the paper, from an empty cache and on two workers: all of `mint reproduce`, and one
# cell of Hate Speech. The peer is the last release, which must give the same losses.
set -eu
mint=${MINT:-build/mint}
released=${MINT_RELEASED:-}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM

# The resident kilobytes of a process and all below it.
resident() {
    ps -e -o pid=,ppid=,rss= | awk -v top="$1" '
        { parent[$1] = $2; size[$1] = $3 }
        END {
            for (pid in size) {
                for (above = pid; above > 1 && above != top; ) above = parent[above]
                if (above == top) sum += size[pid]
            }
            print sum + 0
        }'
}

# measure NAME PROGRAM ARGUMENT...: prints "seconds kilobytes", and leaves the output in NAME.out.
# The memory is the peak of samples twice a second.
measure() {
    name=$work/$1
    shift
    MINT_CACHE=$name.cache env time -f %e -o "$name.seconds" "$@" --jobs 2 \
        >"$name.out" 2>"$name.log" &
    peak=0
    while kill -0 $! 2>/dev/null; do
        now=$(resident $!)
        [ "$now" -le "$peak" ] || peak=$now
        sleep 0.5
    done
    wait $! || { cat "$name.log" >&2 && exit 1; }
    echo "$(cat "$name.seconds") $peak"
}

# row WORK OURS [PEER]
row() {
    echo "$2 ${3:-}" | LC_ALL=C awk -v work="$1" '{
        printf "| %s | %.1f s, %.2f GB |", work, $1, $2 * 1024 / 1e9
        if (NF == 2) print " | |"
        else printf " the last release: %.1f s, %.2f GB | %.2f x |\n", $3, $4 * 1024 / 1e9, $3 / $1
    }'
}

peer=
ours=$(measure paper "$mint" reproduce --out "$work/ours")
! grep -q '"used": false' "$work/ours/run.json" ||
    echo "bench: some data is missing, so these runs are not full ones" >&2
if [ -n "$released" ]; then
    peer=$(measure released-paper "$released" reproduce --out "$work/released")
    cmp "$work/ours/tables.csv" "$work/released/tables.csv" >&2
fi
row "\`mint reproduce\`" "$ours" "$peer"

set -- cell --data hate --graph BA-1 --alpha 2-7-1 --csv
ours=$(measure cell "$mint" "$@")
if [ -n "$released" ]; then
    peer=$(measure released-cell "$released" "$@")
    cmp "$work/cell.out" "$work/released-cell.out" >&2
fi
row "\`mint cell --data hate\`" "$ours" "$peer"
