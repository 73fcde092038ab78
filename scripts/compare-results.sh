#!/bin/sh
# Compares every CSV of two results folders, timings apart. Prints each file that differs.
# Usage: compare-results.sh exact|close OLD NEW
#   exact  byte for byte
#   close  numbers within 1% of max(1, |value|), other fields equal, in 98% of each file's rows; of
#          the claims, the verdicts. A last digit in training can move a threshold or break a tie,
#          which changes a few decisions outright.
#          The replay's learner stops unconverged, so rounding moves it much further. Its draws must
#          have the same rows of the data, and probabilities within 0.02 on average. If they are not
#          equal, the tables that follow from them are passed over.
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
    (cd "$1" && find . -name '*.csv*' ! -path './timings/*' ! -path './.*' ! -path "$skipped")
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

# Columns 1 to 4 and 7 to 9 name the draw, the node and its row; 10 and 11 are its probabilities.
draws_are_close() {
    [ "$(cut -d , -f 1-4,7-9 "$1")" = "$(cut -d , -f 1-4,7-9 "$2")" ] &&
        paste -d , "$1" "$2" | LC_ALL=C awk -F , '
            function size(x) { return x < 0 ? -x : x }
            { estimate += size($10 - $(NF / 2 + 10)); truth += size($11 - $(NF / 2 + 11)) }
            END { exit estimate > 0.02 * NR || truth > 0.02 * NR }'
}

draws_moved=false
for draws in protocols/spam-draws.csv.gz protocols/hate-draws.csv.gz; do
    cmp -s "$old/$draws" "$new/$draws" || draws_moved=true
done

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
    case $mode:$draws_moved:$table in
    close:*-draws.csv.gz) draws_are_close "$scratch/old" "$scratch/new" && continue ;;
    close:true:./protocols/*) continue ;;
    close:*) are_close "$scratch/old" "$scratch/new" && continue ;;
    esac
    echo "differs: $table"
    status=1
done
exit $status
