#!/bin/sh
# Fuzzes each reader with libFuzzer, under ASan and UBSan, for FUZZ_SECONDS (600), FUZZ_JOBS (2) at
# a time. Usage: fuzz.sh [READER...], where a reader is a folder of tests/fuzz/seeds.
# Corpora, logs and failing inputs stay in BUILD/fuzz.
set -eu
cd "$(dirname "$0")/.."
build=${BUILD:-build}/fuzz
flags='-O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer'
# Inputs are small, and fresh pages for a long quarantine cost more than the runs do.
export ASAN_OPTIONS="${ASAN_OPTIONS:-quarantine_size_mb=8:allocator_release_to_os_interval_ms=-1}"

target_of() {
    if [ -f "tests/fuzz/fuzz_$1.c" ]; then echo "fuzz_$1"; else echo fuzz_graph; fi
}

compile() {
    # shellcheck disable=SC2046,SC2086 # lists of words
    clang -std=c11 -D_GNU_SOURCE -I. -Iinclude $flags -fsanitize=fuzzer -o "$build/$1" \
        "tests/fuzz/$1.c" tests/fuzz/harness.c "$build/layers.a" -Wl,--as-needed -lm \
        $(pkg-config --libs expat zlib libutf8proc jansson libcurl nettle)
}

fuzz() {
    mkdir -p "$build/corpus/$1"
    log=$build/$1.log
    if OFFLINE=1 "$build/$(target_of "$1")" -max_total_time="${FUZZ_SECONDS:-600}" \
        -max_len=4096 -timeout=60 -dict=tests/fuzz/words.dict -artifact_prefix="$build/$1-" \
        "$build/corpus/$1" "tests/fuzz/seeds/$1" >"$log" 2>&1; then
        echo "$1: nothing found. $(grep '^Done' "$log")"
    else
        tail -n 60 "$log"
        echo "$1: FAILED; see $log"
        return 1
    fi
}

if [ "${1:-}" = --run ]; then
    fuzz "$2"
    exit
fi

# shellcheck disable=SC2046 # the names have no spaces
[ $# -gt 0 ] || set -- $(ls tests/fuzz/seeds)
for reader; do
    [ -d "tests/fuzz/seeds/$reader" ] ||
        { echo "fuzz.sh: no reader '$reader' in tests/fuzz/seeds" >&2 && exit 2; }
done
# Tracing each comparison would halve the speed; words.dict has the words that it would find.
coverage='-fsanitize=fuzzer-no-link -fno-sanitize-coverage=trace-cmp'
make BUILD="$build" CC=clang CFLAGS="$flags $coverage -fno-openmp-simd" \
    LAYERS='core formats datasets learners' "$build/layers.a"
for target in $(for reader; do target_of "$reader"; done | sort -u); do
    compile "$target"
done
printf '%s\n' "$@" | xargs -n 1 -P "${FUZZ_JOBS:-2}" scripts/fuzz.sh --run
