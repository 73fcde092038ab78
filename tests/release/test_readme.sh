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
    command -v python3 >/dev/null || skip "the example of a method needs python3"
    mkdir build
    ln -s "$MINT" build/mint
    ln -s "$ROOT/examples" examples
    sed -n 's/^    \(make \|build\/mint \)/\1/p' "$ROOT/README.md" >commands
    [ "$(wc -l <commands)" -ge 7 ]
    while read -r line; do
        eval "$line" </dev/null >>output || fail "failed: $line"
    done <commands
    has output "spam,BA-1,2-7-1,lp,7.18,"
    equal "$(xargs <build/remove.txt)" "refund_desk quick_loans prize_team bot_5"
    ls made-by-reproduce/paper_tables.md made-by-simplex-regions.png build/market.html build/mine/loss.png
}

the_headline_is_the_reports() {
    tr '\n' ' ' <"$ROOT/README.md" >readme
    # The three least median errors of the front page's first table.
    errors=$(awk -F ' *[|] *' '$3 ~ /^.(paper|code|inferred).$/ && $4 ~ /%$/ { print $4 + 0 }' \
        "$ROOT/paper_tables.md" | head -n 4 | sort -n)
    has readme "within $(echo "$errors" | sed -n 1p) to $(echo "$errors" | sed -n 3p)%, but"
    has "$ROOT/results/labelled.md" 'The solver pays on Tolokers and Weibo,'
    has "$ROOT/results/labelled.md" 'as well as the solver** on Tolokers, Weibo, Reddit and Books'
    equal "$(grep -c 'beats-baselines,holds,.*in 48 of 48 settings.* confidence in 48' "$ROOT/results/claims.csv")" 2
}

# A page's headings, as GitHub spells them in a link.
anchors_of() {
    awk '/^```/ { code = !code } !code && sub(/^#+ /, "")' "$1" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-'
}

no_link_is_dead() {
    cd "$ROOT"
    for page in ./*.md docs/*.md docs/*/*.md results/*.md; do
        grep -o ']([^):]*)' "$page" | tr -d '])(' | while IFS='#' read -r file anchor; do
            target=$(dirname "$page")/${file:-$(basename "$page")}
            [ -e "$target" ] || fail "$page: $file is missing"
            [ -z "$anchor" ] || anchors_of "$target" | grep -qxF -e "$anchor" ||
                fail "$page: $target has no heading #$anchor"
        done
    done
}

check the_commands_run the_headline_is_the_reports no_link_is_dead
