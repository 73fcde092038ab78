#!/bin/sh
# Machines unlike ours: limits on memory and processes, no font, an old igraph.
. tests/support/tap.sh

export MINT_DATA_MIRROR="$SCRATCH/no-mirror" MINT_CACHE=cache
unset OPENBLAS_NUM_THREADS OMP_NUM_THREADS

# Also gives fontconfig a cache in this folder, so that no test can spoil the machine's.
copy_inputs() {
    echo "<fontconfig><dir>/usr/share/fonts/truetype/dejavu</dir>${CONDA_PREFIX:+<dir>$CONDA_PREFIX/fonts</dir>}
        <cachedir>$PWD/font-cache</cachedir></fontconfig>" >fonts.conf
    export FONTCONFIG_FILE="$PWD/fonts.conf"
    cp "$ROOT/examples/forum.edges.csv" g.csv
    cp "$ROOT/examples/forum.scores.csv" s.csv
    awk 'BEGIN { print "a,b,label"; for (i = 0; i < 40; i++) print i % 7 "," i % 5 "," (i % 7 > 3) }' >rows.csv
}

# A small run of each command, one a line, but for the slow reproduce and report.
runs() {
    ! has_csdp || echo "solve g.csv s.csv --alpha equal --method sdp --backend csdp"
    cat <<END
--version
solve g.csv s.csv --alpha equal --jobs 64 -o remove.txt
solve g.csv s.csv --alpha equal --method lp --backend glpk
loss g.csv s.csv --alpha equal --remove /dev/null
export g.csv s.csv --alpha equal -o problem.lp
tradeoff g.csv s.csv --alpha equal -o curve --html page.html
compare --graph g.csv --scores s.csv --alpha equal --method lp -o compared
features --data rows.csv
score --train rows.csv --apply rows.csv
cell --data spam --graph BA-1 --alpha equal --splits 2 --graphs 1 --jobs 64
simplex --graph g.csv --scores s.csv --samples 5 -o map
sweep --graph g.csv --scores s.csv --samples 5 -o map
jobs --splits 1 --out study
prune
END
}

# each_run ENDING WRAPPER...: does every run through the wrapper. Each must end with 0 or, if ENDING
# is "clear", with a message that names what ran out.
each_run() {
    ending=$1
    shift
    [ -z "${MINT_SANITIZED:-}" ] || skip "the sanitizers need memory and threads of their own"
    copy_inputs
    runs | while read -r words; do
        got=0
        # shellcheck disable=SC2086 # a list of words
        timeout 60 "$@" "$MINT" $words >out 2>err </dev/null || got=$?
        case $ending:$got in
        *:0) ;;
        clear:1) grep -q '^mint: .*\(memory\|cannot start\)' err || fail "mint $words: $(cat err)" ;;
        *) fail "mint $words: exit $got: $(cat err)" ;;
        esac
    done
}

every_command_works_in_250_mb() {
    each_run success prlimit --as=256000000
}

# The least address space, to within 1 MB, in which the program's libraries load.
least_memory() {
    low=1 high=256
    while [ $((high - low)) -gt 1 ]; do
        middle=$(((low + high) / 2))
        if prlimit --as=${middle}000000 "$MINT" --version >/dev/null 2>&1; then high=$middle; else low=$middle; fi
    done
    echo $high
}

with_hardly_any_memory_every_command_works_or_says_so() {
    each_run clear prlimit --as=$(($(least_memory) + 1))000000
    has_csdp || return 0
    exits 1 prlimit --as=150000000 "$MINT" solve g.csv s.csv --alpha equal --method sdp --backend csdp
    has err "CSDP needs"
}

# fontconfig takes a font that it has no memory to read for no font, and caches that for everyone.
too_little_memory_leaves_the_fonts_alone() {
    [ -z "${MINT_SANITIZED:-}" ] || skip "the sanitizers need memory of their own"
    copy_inputs
    least=$(least_memory)
    for spare in 1 2 3 4 6 8 12; do
        exits 1 prlimit --as=$((least + spare))000000 "$MINT" tradeoff g.csv s.csv --alpha equal -o curve
        has err "out of memory"
        [ ! -e font-cache ] || fail "with $spare MB to spare, fontconfig was started"
    done
}

# The limit counts threads too. It does not bind root.
without_a_second_process_every_command_works_or_says_so() {
    set -- prlimit --nproc=1
    if [ "$(id -u)" = 0 ]; then
        set -- setpriv --reuid=65534 --regid=65534 --clear-groups "$@"
        chmod 755 "$SCRATCH" && chmod 777 .
        "$@" test -x "$MINT" || skip "only root can run this build"
    fi
    each_run clear "$@"
    exits 0 "$@" "$MINT" solve g.csv s.csv --alpha equal --jobs 64
    has_csdp || return 0
    exits 1 "$@" "$MINT" solve g.csv s.csv --alpha equal --method sdp --backend csdp
    has err "cannot start CSDP"
}

# It would start a thread for each core, however many there are.
openblas_is_not_loaded() {
    ldd "$MINT" >libraries
    has libraries libigraph
    lacks libraries openblas
}

missing_glyphs_are_reported() {
    copy_inputs
    set -- "$MINT" simplex --scores s.csv --samples 5 -o map
    exits 0 "$@" --graph g.csv
    lacks err "empty boxes"
    cp g.csv 网络.csv
    exits 0 "$@" --graph 网络.csv
    has err "font lacks 网络;"
    echo "<fontconfig><cachedir>$PWD/font-cache</cachedir></fontconfig>" >fonts.conf
    exits 0 "$@" --graph g.csv
    has err fonts-dejavu-core
}

an_old_igraph_stops_the_build() {
    printf '%s\n' 'Name: igraph' 'Description: an old one' 'Version: 0.9.6' >igraph.pc
    PKG_CONFIG_PATH=$PWD exits 2 make -C "$ROOT" BUILD="$PWD/build" CHECK_PACKAGES=0
    has err "needs igraph 0.10 or later, and this is 0.9.6"
    [ ! -e build ] || fail "it began to compile"
}

check every_command_works_in_250_mb with_hardly_any_memory_every_command_works_or_says_so \
    too_little_memory_leaves_the_fonts_alone \
    without_a_second_process_every_command_works_or_says_so openblas_is_not_loaded \
    missing_glyphs_are_reported an_old_igraph_stops_the_build
