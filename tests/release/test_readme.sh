#!/bin/sh
# The README's commands run, its headline figures are the report's, and no link in the manual is dead.
. tests/support/tap.sh

export MINT_CACHE="$SCRATCH/cache" MINT_DATA_MIRROR="$SCRATCH/no-mirror"

# The real targets, with the program that is under test, on a small study, and away from results/.
make() {
    [ "$1" != test ] || set -- --dry-run test ONLY=readme
    command make -s -C "$ROOT" BUILD="$(dirname "$MINT")" --old-file="$MINT" CHECK_PACKAGES=0 \
        SPLITS=1 GRAPHS=1 SAMPLES=30 OUT="$PWD/made-by-$1" "$@"
}

the_commands_run() {
    mkdir build
    ln -s "$MINT" build/mint
    ln -s "$ROOT/examples" examples
    sed -n 's/^    \(make \|build\/mint \)/\1/p' "$ROOT/README.md" >commands
    [ "$(wc -l <commands)" -ge 8 ]
    while read -r line; do
        eval "$line" </dev/null >>output || fail "failed: $line"
    done <commands
    has output "spam,BA-1,2-7-1,lp,7.18,"
    equal "$(xargs <build/remove.txt)" "jonas cheap_pills crypto_king win_a_phone promo_pat"
    ls made-by-reproduce/paper_tables.md made-by-simplex-regions.png build/forum.png
}

the_headline_is_the_reports() {
    tr '\n' ' ' <"$ROOT/README.md" >readme
    # shellcheck disable=SC2016 # Markdown's backticks
    figures=$(sed -n 's/.*typically \(.*%\) off the printed ones under `paper`, \(.*%\) under `code`, and \*\*\(.*%\) under.*/\1|\2|\3/p' \
        "$ROOT/paper_tables.md")
    has readme "typically $(echo "$figures" | cut -d '|' -f 1) off when we follow the text"
    has readme "and $(echo "$figures" | cut -d '|' -f 2) off when we follow the authors'"
    has readme "They are $(echo "$figures" | cut -d '|' -f 3) off with two further changes"
    equal "$(grep -c 'beats-baselines,holds,.*in 48 of 48 settings.* confidence in 48' "$ROOT/results/claims.csv")" 2
}

no_link_is_dead() {
    cd "$ROOT"
    for page in ./*.md docs/*.md docs/*/*.md results/*.md; do
        grep -o ']([^):#]*[)#]' "$page" | tr -d '])(#' | while read -r link; do
            [ -e "$(dirname "$page")/$link" ] || fail "$page: $link is missing"
        done
    done
}

check the_commands_run the_headline_is_the_reports no_link_is_dead
