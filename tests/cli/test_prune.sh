#!/bin/sh
# mint prune: what it deletes from the cache, and what it must leave.
. tests/support/tap.sh

other=0123456789abcdef0123456789abcdef

fill_cache() {
    export MINT_CACHE="$PWD/cache"
    "$MINT" cell --data spam --graph BA-1 --alpha equal --method lp --splits 1 --graphs 1 >/dev/null
    mkdir -p cache/data elsewhere
    ln -s "$PWD/elsewhere" cache/parts/linked
    for file in data/$other parts/cells/notes.txt parts/cells/$other.txt parts/linked/$other; do
        echo mine >"cache/$file"
    done
}

listing() {
    find cache elsewhere -type f | sort
}

it_deletes_only_what_this_build_cannot_use() {
    fill_cache
    echo "being written" >cache/parts/cells/$other.1-0.draft
    before=$(listing)
    sed '1s/^..../zzzz/' "$(listing | grep -m 1 'pool/')" >cache/parts/pool/$other
    touch -d '2 days ago' cache/parts/cells/$other.2-0.draft
    exits 0 "$MINT" prune --dry-run
    has out "would delete 2 of"
    exits 0 "$MINT" prune
    has out "deleted 2 of"
    equal "$(listing)" "$before"
}

it_deletes_by_age() {
    fill_cache
    touch -d '10 days ago' cache/parts/pool/*
    exits 0 "$MINT" prune --older-than 11
    has out "deleted 0 of"
    exits 0 "$MINT" prune --older-than 9
    has out "deleted 1 of"
    exits 0 "$MINT" prune --older-than 0
    equal "$(listing | xargs cat | xargs)" "mine mine mine mine"
}

a_missing_cache_is_empty() {
    MINT_CACHE=$PWD/cache exits 0 "$MINT" prune
    has out "deleted 0 of 0"
    [ ! -e cache ] || fail "it made the cache"
}

check it_deletes_only_what_this_build_cannot_use it_deletes_by_age a_missing_cache_is_empty
