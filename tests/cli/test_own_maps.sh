#!/bin/sh
# simplex and sweep on a network with its own scores: the whole problem, no cache, whole outputs.
. tests/support/tap.sh

FORUM=$ROOT/examples/forum

# agrees_with_solve GRAPH SCORES OPTION...: each dot is what `solve` gives at its alpha, and the
# lowest of the regions' planes there is its bound.
agrees_with_solve() {
    graph=$1 scores=$2
    shift 2
    "$MINT" sweep --graph "$graph" --scores "$scores" --samples 4 -o swept "$@"
    "$MINT" simplex --graph "$graph" --scores "$scores" --samples 4 --regions -o map "$@"
    tail -n +2 swept.csv | while IFS=, read -r a1 a2 a3 _ _ bound _ threshold _; do
        "$MINT" solve "$graph" "$scores" --alpha "$a1,$a2,$a3" --method lp --json "$@" |
            jq -e "(.lower_bound - $bound | fabs) < 1e-8"
        "$MINT" solve "$graph" "$scores" --alpha "$a1,$a2,$a3" --method threshold --json "$@" |
            jq -e "(.loss - $threshold | fabs) < 1e-8"
        awk -F , "NR > 1 { v = $a1 * \$3 + $a2 * \$4 + $a3 * \$5; if (NR == 2 || v < least) least = v }
            END { exit (least - $bound) ^ 2 > 1e-16 }" map-regions.csv
    done
}

a_map_obeys_every_option_of_the_problem() {
    export MINT_CACHE="$PWD/cache"
    sort -t , -k 2 -gr "$FORUM.scores.csv" | cut -d , -f 1 >ranked
    sed -n 2p ranked >keep
    sed -n 15p ranked >remove
    awk -F , '{ print $1 "," $2 "," (NR == 1 ? "worth" : NR % 4) }' "$FORUM.scores.csv" >costs.csv
    agrees_with_solve "$FORUM.edges.csv" costs.csv --keep keep --remove remove --min-score 0.05 \
        --cost-column worth --directed
    printf 'source,target\na,x\nb,x\nb,y\nc,y\n' >reviews.csv
    printf 'node,score\na,0.9\nb,0.3\nc,0.6\n' >users.csv
    agrees_with_solve reviews.csv users.csv --bipartite
    equal "$(tail -n +2 map-decision.csv | cut -d , -f 4 | sort -g | tail -n 1)" 1
    [ ! -e cache ]
    exits 2 "$MINT" simplex --graph "$FORUM.edges.csv" --keep keep -o map
    has err "--keep needs your network's own --scores"
}

a_map_is_the_same_on_any_number_of_threads() {
    for jobs in 1 3; do
        "$MINT" sweep --graph "$FORUM.edges.csv" --scores "$FORUM.scores.csv" -j $jobs -o $jobs/map
    done
    diff -r 1 3
}

a_map_replaces_all_its_files_or_none() {
    set -- simplex --graph "$FORUM.edges.csv" --scores "$FORUM.scores.csv" --regions -o maps/map
    "$MINT" "$@" --samples 5
    cp -R maps before
    exits 1 sh -c 'ulimit -f 40; exec "$@"' sh "$MINT" "$@" --samples 9 # the tables fit, no picture
    diff -r before maps
    chmod a-w maps/map-regions-decision.pdf
    "$MINT" "$@" --samples 9 && fail "it replaced a read-only file"
    diff -r before maps
}

check a_map_obeys_every_option_of_the_problem a_map_is_the_same_on_any_number_of_threads \
    a_map_replaces_all_its_files_or_none
