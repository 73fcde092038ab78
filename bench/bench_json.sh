#!/bin/sh
# The time and memory to read a graph in node-link JSON, beside the last release.
set -eu
if [ -z "${MINT_RELEASED:-}" ]; then
    echo "bench: skipped JSON, which needs the last release" >&2
    exit 0
fi
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
export LC_ALL=C

awk -v scores="$work/scores.csv" 'BEGIN {
    nodes = 100000
    print "node,score" >scores
    printf "{\"nodes\": ["
    for (i = 0; i < nodes; i++) {
        printf "%s{\"id\": \"u%d\"}", (i ? ", " : ""), i
        print "u" i "," rand() >scores
    }
    printf "], \"links\": ["
    for (k = 0; k < 760000; k++)
        printf "%s{\"source\": \"u%d\", \"target\": \"u%d\", \"weight\": 1.5}", (k ? ", " : ""),
            rand() * nodes, rand() * nodes
    print "]}"
}' >"$work/graph.json"
echo u0 >"$work/list"

# run PROGRAM prints "seconds kilobytes loss".
run() {
    env time -f '%e %M' -o "$work/time" "$1" loss "$work/graph.json" "$work/scores.csv" \
        --alpha equal --remove "$work/list" --json >"$work/answer" 2>"$work/notes" ||
        { cat "$work/notes" >&2 && exit 1; }
    echo "$(cat "$work/time") $(jq .loss "$work/answer")"
}

ours=$(run "${MINT:-build/mint}")
released=$(run "$MINT_RELEASED")
echo "$ours $released $(wc -c <"$work/graph.json")" | awk '
    ($3 - $6) ^ 2 > 1e-18 * $3 ^ 2 {
        print "bench: the two programs read different graphs from JSON" >"/dev/stderr"
        exit 1
    }
    {
        printf "| reading a JSON graph of %.0f MB | %.2f s, %.0f MB ", $7 / 1e6, $1, $2 / 1000
        printf "| the last release: %.2f s, %.0f MB | %.1f x |\n", $4, $5 / 1000, $4 / $1
    }'
