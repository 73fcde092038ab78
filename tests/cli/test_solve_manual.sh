#!/bin/sh
# The commands of docs/solve.md print what the page shows.
. tests/support/tap.sh

the_page_shows_what_its_commands_print() {
    ln -s "$ROOT/examples" examples
    sed -n 's/^    //p' "$ROOT/docs/solve.md" | grep -vx '\.\.\.' >shown
    [ "$(grep -c '^\$ mint' shown)" -ge 5 ]
    while IFS= read -r line; do
        case $line in
        '$ mint '*) eval "exits 0 \"\$MINT\" ${line#??????}" ;;
        *) grep -qxF -- "$line" out || fail "not printed: $line" ;;
        esac
    done <shown
    has market.html '"rita"'
    [ "$(grep -c 'src=\|href=\|https\?:' market.html)" = 0 ]
}

check the_page_shows_what_its_commands_print
