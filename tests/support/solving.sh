# shellcheck shell=sh
# For the tests of `mint solve` and `mint loss`, after tap.sh.

# A network small enough to score by hand, in g.csv and s.csv. At alpha 2-7-1 the best decision
# removes eve, for a loss of 0.2 * 0.05 + 0.7 * 0.125 + 0.1 * 0.26 = 0.1235.
small_network() {
    printf '%s\n' source,target ann,bob eve,ann eve,bob eve,zoë >g.csv
    printf '%s\n' node,score ann,0.1 bob,0.2 eve,0.95 zoë,0.2 >s.csv
}

# solves ARGUMENT...: `mint solve` succeeds at that alpha, with JSON in `out`.
solves() {
    exits 0 "$MINT" solve --alpha 2-7-1 --json "$@"
}

# holds FILTER: the jq filter is true of `out`. It may use near(x).
holds() {
    jq -e "def near(x): (. - x | fabs) <= 1e-8 * ([1, x] | max); $1" out >/dev/null ||
        fail "not so: $1: $(head -c 2000 out)"
}

# refuses TEXT ARGUMENT...: `mint solve` exits 2 saying so, and leaves an old output as it was.
refuses() {
    cause=$1
    shift
    echo old >old.txt
    exits 2 "$MINT" solve --alpha 2-7-1 -o old.txt "$@"
    has err "$cause"
    equal "$(cat old.txt out)" old
}
