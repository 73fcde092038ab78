#!/bin/sh
# Files in the forms of real tools and data sets, a folder each. A folder's `expect` says what the
# program must do with them, in the words below. Where a message gives advice, `expect` follows it.
# CASES='a b' runs only those.
. tests/support/tap.sh
. tests/support/solving.sh
. tests/support/scoring.sh

reads() {
    exits 0 "$MINT" "$@"
}

stops() {
    exits 2 "$MINT" "$@"
}

says() {
    has err "$1"
}

never_says() {
    lacks err "$1"
}

# What must agree between two outputs: of JSON, the decision and the losses to 9 places.
gist() {
    [ "$(head -c 1 "$1")" = '{' ] || { cat "$1" && return; }
    jq -c '{edges, loss, l1, l2, l3, removed: (.removed | sort),
        realised: ((.realised // {}) | {loss, nodes, malicious, precision, recall})} |
        walk(if type == "number" then . * 1e9 | round else . end)' "$1"
}

# as ARGUMENT...: the last output is also that of this command, which reads plain files.
as() {
    "$MINT" "$@" >plain 2>plain.err || fail "$*: $(cat plain.err)"
    equal "$(gist out)" "$(gist plain)"
}

run_case() {
    cp "$folder"/* .
    # shellcheck disable=SC1091
    . ./expect
}

for name in ${CASES:-$(ls tests/inputs/cases)}; do
    folder=$ROOT/tests/inputs/cases/$name
    name=$(echo "$name" | tr - _)
    eval "$name() { run_case; }"
    check "$name"
done
