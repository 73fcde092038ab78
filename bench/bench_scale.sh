#!/bin/sh
# `mint solve --method lp` on heavy-tailed graphs with ten edges per node, reading included.
# A million nodes may take 60 s, 3 GB, and 20 times as long as a tenth of them.
set -eu

mint=${MINT:-build/mint}
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
trap 'exit 1' HUP INT TERM
export LC_ALL=C

# Node i links to ten earlier ones, each i u^2 for a uniform u: the degrees of preferential
# attachment. Ids are scattered, and the generator is Park and Miller's, which every awk computes
# alike. A tenth of the nodes draw a malicious row of the Hate Speech pool.
generate() {
    gzip -dc results/pools/hate.csv.gz | awk -F, -v nodes="$1" -v folder="$work" '
        function uniform() { return (state = state * 48271 % 2147483647) / 2147483647 }
        function id(node) { return node * 618033 % nodes }
        $1 == "0" { estimate[$4, rows[$4]++] = $5 }
        END {
            state = 1
            scores = folder "/scores.csv"
            edges = folder "/edges.txt"
            print "node,score" >scores
            for (i = 0; i < nodes; i++) {
                class = i % 10 == 9
                print i "," estimate[class, int(rows[class] * uniform())] >scores
                split("", linked)
                for (links = 0; links < 10 && links < i; ) {
                    j = int(i * uniform() ^ 2)
                    if (j in linked)
                        continue
                    linked[j] = ++links
                    print id(j), id(i) >edges
                }
            }
        }'
}

# Appends "alpha seconds kilobytes" to the file $1 for each of the paper's alphas. An integral LP's
# decision must cost what its bound says, and no decision less.
measure() {
    for alpha in 1-2-7 2-7-1 7-2-1 equal; do
        env time -f '%U %S %M' -o "$work/time" "$mint" solve "$work/edges.txt" "$work/scores.csv" \
            --alpha "$alpha" --method lp --time-limit 0 --json >"$work/answer.json" 2>"$work/notes" || {
            cat "$work/notes" >&2
            exit 1
        }
        jq -e '(.loss / .lower_bound - 1) as $gap | $gap > -1e-9 and ($gap < 1e-9 or (.integral | not))' \
            "$work/answer.json" >/dev/null || {
            echo "bench: at alpha $alpha the loss and the bound disagree" >&2
            exit 1
        }
        awk -v alpha="$alpha" '{ print alpha, $1 + $2, $3 }' "$work/time" >>"$1"
    done
}

generate 100000
measure "$work/small"
generate 1000000
measure "$work/large"

paste -d ' ' "$work/small" "$work/large" | awk '{
    growth = $5 / $2
    gigabytes = $6 * 1024 / 1e9
    printf "| `mint solve --method lp` on 10^6 nodes and 10^7 edges, alpha %s ", $1
    printf "| %.1f s, %.2f GB | ours on a tenth: %.2f s | %.1f x as long ", $5, gigabytes, $2, growth
    printf "| 60 s, 3 GB, at most 20 x%s |\n", ($5 > 60 || gigabytes > 3 || growth > 20) ? ", missed" : ""
}'
