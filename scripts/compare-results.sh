#!/bin/sh
# Compares every CSV of two results folders, timings apart. Prints each file that differs.
# Usage: compare-results.sh exact|close OLD NEW
#   exact  byte for byte
#   close  numbers within 1% of max(1, |value|), other fields equal, in 98% of each file's rows; of
#          the claims, the verdicts. A last digit in training can move a threshold or break a tie,
#          which changes a few decisions outright.
set -eu
mode=$1
old=$2
new=$3
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The least change in a score redraws a map's outlines; the survey's areas cover those graphs.
skipped=
[ "$mode" = exact ] || skipped='./regions/*'

tables_in() {
    (cd "$1" && find . -name '*.csv*' ! -path './timings/*' ! -path './.staging*' ! -path "$skipped")
}

content() {
    case $mode:$1 in
    close:*/claims.csv) cut -d , -f 1,2 "$1" ;;
    *) gzip -dcf "$1" ;;
    esac
}

are_close() {
    [ "$(wc -l <"$1")" = "$(wc -l <"$2")" ] && LC_ALL=C awk -F , -v other="$2" '
        function size(x) { return x < 0 ? -x : x }
        function near(a, b) {
            if (a !~ /^-?[0-9.]+(e[-+][0-9]+)?$/ || b !~ /^-?[0-9.]+(e[-+][0-9]+)?$/) return a == b
            return size(a - b) <= 0.01 * (size(a) > 1 ? size(a) : 1)
        }
        {
            getline line <other
            same = split(line, field) == NF
            for (k = 1; same && k <= NF; k++) same = near($k, field[k])
            differing += !same
        }
        END { exit differing > 0.02 * NR }' "$1"
}

status=0
tables=$({ tables_in "$old" && tables_in "$new"; } | sort -u)
[ -n "$tables" ] || { echo "there are no tables in $old or $new" && exit 1; }
for table in $tables; do
    if [ ! -f "$old/$table" ] || [ ! -f "$new/$table" ]; then
        echo "in one folder only: $table"
        status=1
        continue
    fi
    content "$old/$table" >"$scratch/old"
    content "$new/$table" >"$scratch/new"
    cmp -s "$scratch/old" "$scratch/new" && continue
    [ "$mode" = close ] && are_close "$scratch/old" "$scratch/new" && continue
    echo "differs: $table"
    status=1
done
exit $status
