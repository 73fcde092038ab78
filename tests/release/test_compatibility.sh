#!/bin/sh
# What earlier releases offered, against today's build. The folders 1.0.0 (commit 4e95049), 1.1.0
# (5496220) and 1.1.2 (e15c6e7) hold, as far as each has them:
#   mint.h            its header
#   options.txt       what list_options, below, printed for its program
#   outputs.txt       what list_outputs printed, as far as that release had the commands
#   NAME.c, NAME.txt  a program written for its library, and what that printed
#   results.tar.gz    what its `mint reproduce --splits 2 --graphs 1 --samples 10
#                     --trial-seconds 0.01` wrote, less the pictures and the text
# Those files never change.
. tests/support/tap.sh

releases=$ROOT/tests/release
export MINT_CACHE="$SCRATCH/cache" MINT_DATA_MIRROR="$SCRATCH/no-mirror" LC_ALL=C

# A line for each spelling of each option, with each of its choices and its default.
list_options() {
    for command in cell export features jobs loss prune report reproduce score simplex solve sweep \
        tradeoff; do
        "$MINT" $command --help | sed -z 's/\n    */ /g' |
            awk -v command=$command '/^  -/ {
                if (sub(/,$/, "", $1)) { print command, $1, $2; $0 = substr($0, 4) }
                print command, $1
                for (k = split($2, choice, "|"); k > 0; k--)
                    if ($2 ~ /^[a-z].*\|/) print command, $1, choice[k]
                if (match($0, /\(default +[^ ]+\) *$/)) { sub(/\)/, "", $NF); print command, $1 "=" $NF }
            }'
    done
}

# json_fields LABEL COMMAND OPTION...: each field of the answer on the example network. An object
# may gain fields, so it is also printed with just those that a release had.
json_fields() {
    label=$1
    command=$2
    shift 2
    "$MINT" "$command" "$ROOT/examples/forum.edges.csv" "$ROOT/examples/forum.scores.csv" \
        --alpha equal --json "$@" |
        jq -r --arg name "$label" --rawfile old "$releases/1.1.2/outputs.txt" 'to_entries[]
        | if .key == "seconds" then .value |= type else . end
        | .value |= walk(if type == "number" then . * 1e3 | round / 1e3 else . end)
        | "\($name) \(.key) " as $start | .value as $new
        | $new, ($old | split("\n")[] | select(startswith($start + "{")) | ltrimstr($start)
            | fromjson | with_entries(.value = $new[.key]))
        | $start + tojson'
}

# A line for each column of a table, with its place.
columns() {
    head -n 1 "$1" | tr , '\n' | awk -v file="$1" '{ print file, NR, $0 }'
}

list_outputs() {
    for method in exact lp sdp less threshold; do
        json_fields $method solve --method $method
    done
    json_fields glpk solve --method lp --backend glpk --epsilon 0.1 --perturbations 3 --rho 5
    ! has_csdp || json_fields csdp solve --method sdp --backend csdp --roundings 10 --seed 2
    json_fields flow solve --method less --backend flow --less-cut forward --rho 3
    echo promo_pat >keep.txt
    json_fields keep solve --keep keep.txt --backend flow -o remove.txt --report report.csv
    json_fields loss loss --remove remove.txt
    sed 's/^/remove.txt /' remove.txt
    "$MINT" cell --data spam --graph BA-1 --alpha 2-7-1 --splits 2 --graphs 2 --csv >cell.csv
    cut -d , -f 1-8 cell.csv
    "$MINT" sweep --graph BA-1 --samples 3 -o sweep >/dev/null
    for file in report.csv cell.csv sweep.csv sweep-decision.csv; do columns $file; done
    printf '%s\n' sweep*

    printf 'id,label\n' >labels.csv
    awk -F , 'NR > 1 { print $1 "," ($2 > 0.5) }' "$ROOT/examples/forum.scores.csv" >>labels.csv
    json_fields budget solve --max-removed 1 --labels labels.csv
    json_fields stability solve --stability
    "$MINT" tradeoff "$ROOT/examples/forum.edges.csv" "$ROOT/examples/forum.scores.csv" \
        --alpha equal -o curve >/dev/null
    "$MINT" simplex --graph BA-1 --samples 3 --regions -o map >/dev/null
    for file in curve.csv map-regions.csv; do columns $file; done
    printf '%s\n' curve* map*

    "$MINT" export "$ROOT/examples/forum.edges.csv" "$ROOT/examples/forum.scores.csv" \
        --alpha equal -o problem.lp >/dev/null
    sed 's/^/problem.lp.map.csv /' problem.lp.map.csv
    awk 'BEGIN { print "a,b,label"; for (i = 0; i < 40; i++) print i % 7 "," i % 5 "," (i % 7 > 3) }' >rows.csv
    "$MINT" score --train rows.csv --apply rows.csv -o scores.csv >/dev/null
    "$MINT" features --data rows.csv -o rows.libsvm --columns columns.txt >/dev/null
    sed -n '1,7s/^/rows.libsvm /p' rows.libsvm
    sed 's/^/columns.txt /' columns.txt
    "$MINT" cell --protocol code --data spam --graph SW-1 --alpha equal --splits 1 --graphs 1 \
        --method lp --nodes draw.csv >/dev/null
    for file in scores.csv draw.csv; do columns $file; done
}

# still_has FILE: whether today's FILE has every line of each released one.
still_has() {
    for old in "$releases"/*/"$1"; do
        [ -s "$old" ] || fail "there is no released $1"
        ! grep -vxFf "$1" "$old" || fail "the lines above, of $old, are gone"
    done
}

every_option_is_still_offered() {
    list_options >options.txt
    # This default is a run's own setting, which run.json records, and is free to change.
    grep -e --trial-seconds= "$releases/1.0.0/options.txt" >>options.txt
    still_has options.txt
}

every_output_keeps_its_fields_and_values() {
    list_outputs >outputs.txt
    has_csdp || grep '^csdp ' "$releases/1.0.0/outputs.txt" >>outputs.txt
    still_has outputs.txt
}

every_make_target_is_still_there() {
    make -C "$ROOT" -pq CHECK_PACKAGES=0 FORCE | sed -n 's/^\([a-z-]*\):.*/\1/p' >targets
    for target in all clean install uninstall dist reproduce cell simplex sweep verify test \
        test-sanitized test-threads test-cluster fuzz bench lint format; do
        grep -qx $target targets || fail "make $target is gone"
    done
}

# Each is compiled against the header beside it.
released_programs_run_on_todays_library() {
    build=$(dirname "$MINT")
    for source in "$releases"/*/*.c; do
        # shellcheck disable=SC2086 # a list of words
        ${CC:-cc} ${CFLAGS:-} -I "$(dirname "$source")" -o program "$source" "$build/libmint.so.1"
        LD_LIBRARY_PATH=$build exits 0 ./program
        cat out err | diff "${source%.c}.txt" -
    done
}

# C refuses a second declaration that differs from the first.
header_still_holds() {
    sed -n 's/^[a-z].*[ *]\(mint_[a-z0-9_]*\)(.*/\1/p' "$1" >functions
    has functions mint_solve
    nm -Dj --defined-only "$(dirname "$MINT")/libmint.so.1" >exported
    ! grep -vxFf exported functions || fail "the functions above are gone"
    {
        echo '#include <mint.h>'
        awk '/^[a-z].*[ *]mint_[a-z0-9_]*\(/ { open = 1 } open { print } /;/ { open = 0 }' \
            "$1"
        sed -n 's/^ *\(MINT_[A-Z_]*\) = \([0-9]*\).*/_Static_assert(\1 == \2, "");/p' "$1"
        echo '_Static_assert(sizeof(mint_error) == 1024, "");'
    } >both.c
    ${CC:-cc} -std=c11 -fsyntax-only -I "$ROOT/include" both.c
}

functions_and_constants_are_unchanged() {
    for header in "$releases"/*/mint.h; do header_still_holds "$header"; done
}

# Later releases may add columns to a table, after the old ones.
results_open_whole() {
    tar -xzf "$releases/$1/results.tar.gz"
    cp -R results before
    exits 0 "$MINT" report --out results
    has results/paper_tables.md MINT-LP
    (cd before && find . -type f) | while read -r file; do
        case $file in
        */claims.csv | ./run.json) [ -s "results/$file" ] || fail "$file is gone" ;;
        *.csv)
            width=$(head -n 1 "before/$file" | tr , '\n' | wc -l)
            cut -d , -f "1-$width" "results/$file" >after
            ! cut -d , -f "1-$width" "before/$file" | grep -vxFf after || fail "$file lost those rows"
            ;;
        *) cmp "before/$file" "results/$file" ;;
        esac
    done
}

results_of_format_1_open_whole() {
    results_open_whole 1.0.0
}

results_of_format_2_open_whole() {
    results_open_whole 1.1.2
    has results/labelled.md Tolokers
}

check every_option_is_still_offered every_output_keeps_its_fields_and_values \
    every_make_target_is_still_there released_programs_run_on_todays_library \
    functions_and_constants_are_unchanged results_of_format_1_open_whole \
    results_of_format_2_open_whole
