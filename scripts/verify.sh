#!/bin/sh
# Recomputes the paper into a scratch folder, ignoring cached jobs, and compares it with results/
# and paper_tables.md in the current folder. Usage: verify.sh MINT [OPTIONS OF MINT REPRODUCE]
set -eu
mint=$(realpath "$1")
shift
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# The stored rows must give the stored report.
mkdir "$scratch/redrawn"
cp -R results "$scratch/redrawn/"
(cd "$scratch/redrawn" && "$mint" report >/dev/null)
diff paper_tables.md "$scratch/redrawn/paper_tables.md" ||
    { echo "verify: paper_tables.md is stale; run mint report" >&2 && exit 1; }

find "$scratch/redrawn/results" -name '*.csv' -o -name '*.md' -o -name '*.tex' | while read -r file; do
    cmp "$file" "${file#"$scratch/redrawn/"}"
done

# recompute FOLDER OPTION...: the trials give nothing but timings, which are not compared.
recompute() {
    "$mint" reproduce --force --trial-seconds 0 --out "$@" >/dev/null
}

lacks_data() {
    grep -q '"used": false' "$1/run.json"
}

# compare MODE FOLDER. Where a network cannot be had, its stored tables stay unchecked.
compare() {
    rm -rf "$scratch/old"
    cp -R results "$scratch/old"
    if lacks_data "$2"; then
        for table in results/*/facebook-500*.csv* results/sweep/*.csv results/labelled/*.csv; do
            [ -f "$2/${table#results/}" ] || rm -f "$scratch/old/${table#results/}"
        done
    fi
    "$(dirname "$0")/compare-results.sh" "$1" "$scratch/old" "$2" ||
        { echo "verify: results/ is not what the code computes; run make reproduce" >&2 && exit 1; }
}

# CSDP gives nothing but timings.
platform() {
    grep -E '"(libraries|processor)"' "$1/run.json" | sed 's/CSDP [^,]*//'
}

recompute "$scratch/new" "$@"
! lacks_data "$scratch/new" ||
    echo "verify: some data is missing, so the learners or real networks named above are NOT checked"

if [ "$(platform results)" = "$(platform "$scratch/new")" ]; then
    compare exact "$scratch/new"
    echo "verify: the recomputed tables are byte for byte those in results/"
    exit
fi
compare close "$scratch/new"

# Where rounding moved the replay's draws, what follows from them was passed over. A run without any
# data starts from the stored draws, and so checks that.
if ! diff -rq results/protocols "$scratch/new/protocols" --exclude='*.[ps][ndv][gf]' >/dev/null; then
    echo "verify: rounding moved the replay; recomputing it from the stored draws"
    export OFFLINE=1 MINT_CACHE="$scratch/cache" MINT_DATA_MIRROR="$scratch/no-data"
    recompute "$scratch/replayed" "$@" 2>"$scratch/log" || { cat "$scratch/log" >&2 && exit 1; }
    compare close "$scratch/replayed"
fi
echo "verify: the recomputed tables are within the tolerance for another processor or library"
