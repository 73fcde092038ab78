#!/bin/sh
# The installed program, library, man page and completion, used from another folder.
. tests/support/tap.sh

# BUILD must be spelled as it was when the objects were made, or they are made again.
BUILD=${BUILD:-${MINT_BUILD:-build}}
run_make() {
    make -s -C "$ROOT" BUILD="${BUILD#"$ROOT"/}" CHECK_PACKAGES=0 "$@"
}

stage="$SCRATCH/a stage"
prefix=$stage/opt/mint
installed=$prefix/bin/mint
unset MINT_CACHE
export XDG_CACHE_HOME="$SCRATCH/cache" MINT_DATA_MIRROR="$SCRATCH/no-mirror"

installs_under_destdir_for_everyone_to_read() {
    umask 077
    exits 0 run_make install PREFIX=/opt/mint DESTDIR="$stage"
    equal "$(find "$prefix" -mindepth 1 ! -perm -004)" ""
    for file in share/mint/experiments/paper_values.csv share/doc/mint/docs/library.md; do
        [ -s "$prefix/$file" ] || fail "$file is missing"
    done
    has "$prefix/lib/pkgconfig/mint.pc" "prefix=/opt/mint"
    lacks "$prefix/lib/pkgconfig/mint.pc" "$SCRATCH"
    exits 2 run_make uninstall PREFIX=relative
    has err "must start with /"
}

solves_the_example_network() {
    forum=$prefix/share/mint/examples/forum
    exits 0 "$installed" solve "$forum.edges.csv" "$forum.scores.csv" --alpha equal --json
    equal "$(jq -r '.removed | sort | join(" ")' out)" "cheap_pills crypto_king promo_pat win_a_phone"
    equal "$(jq '.optimal and (.loss - 1.9914 | fabs) < 1e-9' out)" true
}

reruns_a_cell_from_the_stored_pools() {
    exits 0 "$installed" cell --data spam --graph BA-1 --alpha 2-7-1 --splits 2 --graphs 2 --csv
    has err "$prefix/share/mint/results"
    has out "spam,BA-1,2-7-1,lp,$(sed -n 's/^spam,BA-1,2-7-1,lp,//p' "$ROOT/experiments/paper_values.csv")"
}

redraws_a_map_from_the_stored_pools() {
    exits 0 "$installed" simplex --graph SW-1 --samples 50 -o x
    equal "$(wc -l <x.csv)" 51
    has x.svg "<svg"
}

reproduces_from_the_stored_pools() {
    exits 0 "$installed" reproduce --splits 1 --graphs 1 --samples 20 --trial-seconds 0 --out o
    equal "$(wc -l <"$(find o -name tables.csv)")" 193
    has o/paper_tables.md MINT-LP
}

# mint.pc names the final place; here the files still lie under the stage.
flags() {
    [ -e root ] || ln -s "$stage" root
    PKG_CONFIG_SYSROOT_DIR=root PKG_CONFIG_LIBDIR=root/opt/mint/lib/pkgconfig \
        pkg-config --dont-define-prefix "$@" mint
}

# builds_the_example COMPILER_AND_OPTIONS LINKER_OPTIONS
builds_the_example() {
    # shellcheck disable=SC2046,SC2086 # lists of words
    $1 ${CFLAGS:-} -Wall -Wextra -pedantic -Werror $(flags --cflags) -o solve \
        "$prefix/share/mint/examples/solve.c" $2
    exits 0 ./solve
    equal "$(cat out err)" "$(printf 'remove spammer\nloss 0.3600, optimal')"
    readelf -d solve >needed
}

links_the_shared_library() {
    export LD_LIBRARY_PATH="$prefix/lib"
    builds_the_example "${CC:-cc} -std=c99" "$(flags --libs)"
    has needed "[libmint.so.1]"
    equal "mint $(flags --modversion)" "$("$installed" --version | sed -n 1p)"
}

links_the_static_library() {
    builds_the_example "${CC:-cc}" "$(flags --static --libs | sed 's/-lmint/-l:libmint.a/')"
    lacks needed libmint
}

links_from_cpp() {
    command -v c++ >/dev/null || skip "no C++ compiler"
    export LD_LIBRARY_PATH="$prefix/lib"
    builds_the_example "c++ -x c++" "$(flags --libs)"
}

shows_just_the_functions_of_its_header() {
    sed -n '/^typedef/d; s/^[a-z].*[ *]\(mint_[a-z0-9_]*\)(.*/\1/p' "$prefix/include/mint.h" | sort >declared
    has declared mint_solve
    nm -gj --defined-only "$prefix/lib/libmint.a" | sort | diff declared -
    nm -Dj --defined-only "$prefix/lib/libmint.so" | sort | diff declared -
}

cannot_print_exit_or_abort() {
    nm -uj "$prefix/lib/libmint.a" >used
    has used calloc
    [ -z "${MINT_SANITIZED:-}" ] || sed -i '/assert_fail/d' used # that build keeps its asserts
    if grep -Ex '_*(v?f?printf|f?puts|f?putc|putchar|f?write|perror|exit|abort|assert_fail|s?rand)(_chk)?' used; then
        fail "the library calls the above"
    fi
}

the_man_page_has_every_command_and_option() {
    command -v groff >/dev/null || skip "no groff"
    exits 0 groff -man -ww -Tascii -P-cbou -rLL=500n "$prefix/share/man/man1/mint.1"
    equal "$(cat err)" ""
    {
        for file in "$ROOT"/cli/commands/*.c; do "$installed" "$(basename "$file" .c)" --help; done
        "$installed" help jobs compare
    } | sed 's/^Usage://; s/^ *//; s/   */\n/' | grep . | sort -u >lines
    has lines --alpha
    has lines "mint jobs compare"
    tr -s ' \n' ' ' <out >page
    while read -r line; do has page "$line"; done <lines
}

# completes WORD...: what bash offers for the last word.
completes() {
    # shellcheck disable=SC2016 # bash expands these
    bash -c '. "$0"; COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
        _mint "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[*]}"' \
        "$prefix/share/bash-completion/completions/mint" "$installed" "$@"
}

bash_completes_commands_options_and_choices() {
    equal "$(completes sol)" solve
    equal "$(completes help sol)" solve
    equal "$(completes exp)" export
    equal "$(completes jobs c)" compare
    equal "$(completes jobs compare --exte)" --external
    equal "$(completes jobs --exte)" ""
    equal "$(completes solve --cost)" --cost-column
    equal "$(completes tradeoff --ht)" --html
    equal "$(completes tradeoff --alp)" --alpha
    equal "$(completes solve --meth)" --method
    equal "$(completes solve --outp)" --output
    equal "$(completes solve --json --less-c)" --less-cut
    equal "$(completes solve --less-cut '')" "forward undirected"
    equal "$(completes solve --method = e)" exact
    equal "$(completes solve -o '')" ""
    equal "$(completes solve '')" ""
    equal "$(completes score --ignore-columns '')" ""
}

uninstalls_all_of_its_own_and_nothing_else() {
    touch "$prefix/bin/neighbour"
    exits 0 run_make uninstall PREFIX=/opt/mint DESTDIR="$stage"
    equal "$(find "$prefix" -mindepth 1 ! -type d -o -name '*mint*')" "$prefix/bin/neighbour"
}

check installs_under_destdir_for_everyone_to_read solves_the_example_network \
    reruns_a_cell_from_the_stored_pools redraws_a_map_from_the_stored_pools \
    reproduces_from_the_stored_pools \
    links_the_shared_library links_the_static_library links_from_cpp \
    shows_just_the_functions_of_its_header cannot_print_exit_or_abort \
    the_man_page_has_every_command_and_option bash_completes_commands_options_and_choices \
    uninstalls_all_of_its_own_and_nothing_else
