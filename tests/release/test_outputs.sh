#!/bin/sh
# Every command replaces its files all together or not at all, and leaves no drafts.
. tests/support/tap.sh

export MINT_CACHE="$SCRATCH/cache" MINT_DATA_MIRROR="$SCRATCH/no-mirror"

# A signal, and a command that writes into the folder o. `report` stands for `reproduce` too, which
# writes by the same code.
runs() {
    cat <<END
TERM solve g.csv s.csv --alpha equal -o o/a.txt --report o/b.csv
HUP loss g.csv s.csv --alpha equal --remove /dev/null --report o/a.csv
INT export g.csv s.csv --alpha equal -o o/a.lp
HUP tradeoff g.csv s.csv --alpha equal -o o/a --html o/b.html
INT features --data rows.csv -o o/a.libsvm --columns o/b.txt
TERM score --train rows.csv -o o/a.csv
TERM cell --protocol code --data spam --graph SW-1 --alpha equal --splits 1 --graphs 1 --method lp --nodes o/a.csv
TERM simplex --graph g.csv --scores s.csv --samples 5 --regions -o o/a
HUP sweep --graph g.csv --scores s.csv --samples 5 -o o/a
INT compare --graph g.csv --scores s.csv --alpha equal --method lp -o o --save-instances o/saved
INT report --out o
END
}

state() {
    find o | sort
    find o -type f -exec cksum {} + | sort
}

# Runs the command once to learn its files, which become "old". The report reads its tables.
make_old_files() {
    rm -rf o
    [ "$1" != report ] || { tar -xzf "$ROOT/tests/release/1.0.0/results.tar.gz" && mv results o; }
    exits 0 "$MINT" "$@"
    find o -type f ! -name .lock | sort >files
    [ "$1" != report ] || sed -i '/\.csv\|\.json/d' files
    while read -r file; do echo old >"$file"; done <files
    first=$(head -n 1 files)
    last=$(tail -n 1 files)
}

# refuses MESSAGE COMMAND...
refuses() {
    message=$1
    shift
    state >before
    exits 1 "$MINT" "$@"
    has err "$message"
    state | diff before - || fail "mint $1 changed the above"
}

# survives SIGNAL COMMAND...: its last file is a pipe that nobody reads, so it stops there, with
# drafts of the others.
survives() {
    signal=$1
    shift
    state >before
    env --default-signal "$MINT" "$@" >out 2>err &
    until grep -qsE 'wait_for_partner|fifo_open' /proc/$!/wchan; do
        grep -qsv ') Z' /proc/$!/stat || fail "mint $1 did not wait for the pipe: $(cat err)"
        sleep 0.02
    done
    drafts=$(find o -name '*.draft')
    # A command that can stop its search early takes the first Ctrl-C for that.
    while grep -qsv ') Z' /proc/$!/stat && kill -s "$signal" $!; do sleep 0.05; done
    wait $! || ending=$?
    [ -n "$drafts" ] || fail "mint $1 had no draft"
    equal "$(kill -l "${ending:-0}")" "$signal"
    state | diff before - || fail "SIG$signal to mint $1 left the above"
}

no_failure_leaves_a_mixture_or_a_draft() {
    cp "$ROOT/examples/forum.edges.csv" g.csv
    cp "$ROOT/examples/forum.scores.csv" s.csv
    awk 'BEGIN { print "a,b,label"; for (i = 0; i < 40; i++) print i % 7 "," i % 5 "," (i % 7 > 3) }' >rows.csv
    runs | while read -r signal words; do
        # shellcheck disable=SC2086 # a list of words
        set -- $words
        make_old_files "$@"
        chmod 444 "$first"
        refuses "$first: cannot write: Permission denied" "$@"
        chmod 644 "$first"
        ln -sf /dev/full "$last"
        refuses "$last: cannot write: No space left" "$@"
        [ "$first" != "$last" ] || continue
        rm "$last" && mkfifo "$last"
        survives "$signal" "$@"
    done
}

check no_failure_leaves_a_mixture_or_a_draft
