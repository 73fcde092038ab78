#!/bin/sh
# mint compare with a trivial Python method, on two workers and with the models cached. The peer is
# that method alone, fed as many lines. Then ten times the instances, beside the first run.
set -eu
mint=${MINT:-build/mint}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
export MINT_CACHE="$work/cache" LC_ALL=C

python=$(python3 -c 'import sys; print(sys.executable)') ||
    { echo "bench: skipped mint compare, which needs python3" >&2 && exit 0; }
cat >"$work/trivial.py" <<'METHOD'
import json, sys
for line in sys.stdin:
    print([k for k, p in enumerate(json.loads(line)["scores"]) if p > 0.5], flush=True)
METHOD

# measure COMMAND...: prints "seconds kilobytes", the latter of the largest process.
measure() {
    env time -f '%e %M' -o "$work/time" "$@" >/dev/null 2>"$work/log" || { cat "$work/log" >&2 && exit 1; }
    cat "$work/time"
}

compare() {
    measure "$mint" compare --jobs 2 -o "$work/out" "$@"
}

compare --graphs 1 --alpha equal --external \
    "recorder=while read -r line; do echo \"\$line\" >>'$work/lines'; echo []; done" --jobs 1 >/dev/null
for _ in $(seq 40); do cat "$work/lines"; done >"$work/half" # of 9,600
alone=$(measure sh -c "for _ in 1 2; do '$python' '$work/trivial.py' <'$work/half' & done; wait")
once=$(compare --external "trivial='$python' '$work/trivial.py'")
tenfold=$(compare --external "trivial='$python' '$work/trivial.py'" --graphs 200)

echo "$once $alone $tenfold" | awk '{
    printf "| `mint compare`: a trivial Python method on 2,400 instances at four alphas | %.1f s, %.0f MB ", $1, $2 / 1000
    printf "| the method alone: %.1f s | %.2f x |\n", $3, $3 / $1
    printf "| the same on 24,000 instances | %.1f s, %.0f MB ", $5, $6 / 1000
    printf "| ten times the row above: %.1f s | %.2f x |\n", 10 * $1, 10 * $1 / $5
}'
