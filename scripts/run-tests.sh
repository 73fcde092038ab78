#!/bin/sh
# Runs test programs and scripts side by side, and adds up their TAP lines.
# Usage: run-tests.sh BUILD_FOLDER TEST...
set -eu
build=$(cd "$1" && pwd)
shift
[ $# -gt 0 ] || { echo "no test has that name" >&2 && exit 1; }
logs=$build/test-logs
rm -rf "$logs"
mkdir -p "$logs"

export MINT="$build/mint" MINT_BUILD="$build" OFFLINE=1 CMOCKA_MESSAGE_OUTPUT=TAP
export MINT_CACHE="$build/test-cache"
unset MAKEFLAGS MAKELEVEL

# shellcheck disable=SC2016 # the inner shell expands these
printf '%s\n' "$@" | xargs -P "$(nproc)" -n 1 sh -c '
    log=$0/${1##*tests/}.log
    mkdir -p "${log%/*}"
    case $1 in *.py) set -- scripts/pytest-tap.sh "$1" ;; esac
    "$@" >"$log" 2>&1 </dev/null || echo "# exit status $?" >>"$log"' "$logs"

for test; do
    awk -v name="${test##*tests/}" '
        { text = text "    " $0 "\n" }
        /^(not )?ok .*# SKIP/ { skipped++; sub(/^(not )?ok [0-9]+/, "    skipped"); print; next }
        /^ok / { passed++ }
        /^not ok / { failed++ }
        /^# exit status/ { crashed = 1 }
        END {
            if (!failed && (crashed || passed + skipped == 0)) failed = 1
            if (failed) printf "%s", text
            printf "%-4s %-36s %3d ok %3d bad %3d skipped\n",
                failed ? "FAIL" : "pass", name, passed, failed, skipped
        }' "$logs/${test##*tests/}.log"
done | awk '
    { print }
    /^(pass|FAIL) / { passed += $3; failed += $5; skipped += $7 }
    END { printf "%d passed, %d failed, %d skipped\n", passed, failed, skipped; exit failed > 0 }'
