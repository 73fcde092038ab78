#!/bin/sh
# A default `mint reproduce` from an empty cache, with two workers and with one. Both must give the
# same tables.
set -eu
mint=${MINT:-build/mint}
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

# Prints "seconds kilobytes"; the memory is the peak of samples twice a second.
measure() {
    MINT_CACHE=$work/cache-$1 env time -f %e -o "$work/seconds" \
        "$mint" reproduce --jobs "$1" --out "$work/$1" >"$work/log" 2>&1 &
    peak=0
    while kill -0 $! 2>/dev/null; do
        now=$(resident $!)
        [ "$now" -le "$peak" ] || peak=$now
        sleep 0.5
    done
    wait $! || { cat "$work/log" >&2 && exit 1; }
    echo "$(cat "$work/seconds") $peak"
}

two=$(measure 2)
! grep -q '"used": false' "$work/2/run.json" ||
    echo "bench: some data is missing, so these runs are not full ones" >&2
one=$(measure 1)
scripts/compare-results.sh exact "$work/1" "$work/2"

echo "$two $one" | LC_ALL=C awk '{
    gigabytes = $2 * 1024 / 1e9
    printf "| `mint reproduce` from an empty cache, two workers | %.0f s, %.2f GB ", $1, gigabytes
    printf "| one worker: %.0f s | %.2f x | 300 s, 2 GB, 1.7 x%s |\n", $3, $3 / $1,
        ($1 > 300 || gigabytes > 2 || $3 < 1.7 * $1) ? ", missed" : ""
}'
