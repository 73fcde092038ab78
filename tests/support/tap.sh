# shellcheck shell=sh
# For tests that drive the real program, "$MINT". A test is a function; `check NAME...` runs each
# under `set -e` in an empty folder of its own. "$ROOT" is the checkout.
ROOT=$(pwd)
MINT=${MINT:-$ROOT/build/mint}
MINT_DATA_MIRROR=${MINT_DATA_MIRROR:-$ROOT/../shared/data}
OFFLINE=1
export ROOT MINT MINT_DATA_MIRROR OFFLINE
SCRATCH=$(mktemp -d)
trap 'rm -rf "$SCRATCH"' EXIT
tests_run=0

check() {
    for test_name; do
        tests_run=$((tests_run + 1))
        mkdir "$SCRATCH/$test_name"
        (
            set -e
            cd "$SCRATCH/$test_name"
            "$test_name"
        ) >"$SCRATCH/$test_name.log" 2>&1
        case $? in
        0) echo "ok $tests_run - $test_name" ;;
        77) echo "ok $tests_run - $test_name # SKIP $(tail -n 1 "$SCRATCH/$test_name.log")" ;;
        *) echo "not ok $tests_run - $test_name" && sed 's/^/# /' "$SCRATCH/$test_name.log" ;;
        esac
    done
}

skip() {
    echo "$*"
    exit 77
}

has_csdp() {
    command -v csdp >/dev/null
}

needs_csdp() {
    has_csdp || skip "no csdp on the PATH"
}

needs_lbfgsb() {
    readelf -d "$MINT" | grep -q liblbfgsb || skip "built without L-BFGS-B"
}

fail() {
    echo "$*" >&2
    exit 1
}

# exits STATUS COMMAND...: runs it into the files `out` and `err`, and checks its exit status.
exits() {
    wanted=$1
    shift
    got=0
    "$@" >out 2>err || got=$?
    [ "$got" = "$wanted" ] || fail "$*: exit $got, not $wanted: $(cat err)"
}

# has FILE TEXT, lacks FILE TEXT: whether the file contains the fixed text.
has() {
    grep -qF -- "$2" "$1" || fail "$1 lacks '$2': $(head -c 2000 "$1")"
}

lacks() {
    ! grep -qF -- "$2" "$1" || fail "$1 has '$2'"
}

equal() {
    [ "$1" = "$2" ] || fail "'$1' is not '$2'"
}

# child_of PID: waits until the process has a child, and prints it.
child_of() {
    until children=$(cat "/proc/$1/task/$1/children") || return && [ -n "$children" ]; do
        sleep 0.01
    done
    echo "${children%% *}"
}
