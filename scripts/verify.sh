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

# The trials give nothing but timings, which are not compared.
"$mint" reproduce --force --trial-seconds 0 --out "$scratch/new" "$@" >/dev/null

# Where a network cannot be had, its stored tables stay unchecked.
if grep -q '"used": false' "$scratch/new/run.json"; then
    echo "verify: some data is missing, so the learners or real networks named above are NOT checked"
    for table in results/simplex/facebook-500*.csv results/survey/facebook-500*.csv \
        results/regions/facebook-500*.csv* results/sweep/*.csv; do
        copy=$scratch/new/${table#results/}
        [ -f "$copy" ] || rm -f "$scratch/redrawn/$table"
    done
fi
# The redrawn folder has the stored rows; its derived tables and pages must be the stored ones too.
find "$scratch/redrawn/results" -name '*.csv' -o -name '*.md' -o -name '*.tex' | while read -r table; do
    cmp "$table" "${table#"$scratch/redrawn/"}"
done

platform() {
    grep -E '"(libraries|processor)"' "$1/run.json"
}
mode=close
[ "$(platform results)" != "$(platform "$scratch/new")" ] || mode=exact
"$(dirname "$0")/compare-results.sh" $mode "$scratch/redrawn/results" "$scratch/new" ||
    { echo "verify: results/ is not what the code computes; run make reproduce" >&2 && exit 1; }
if [ $mode = exact ]; then
    echo "verify: the recomputed tables are byte for byte those in results/"
else
    echo "verify: the recomputed tables are within the tolerance for another processor or library"
fi
