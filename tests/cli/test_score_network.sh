#!/bin/sh
# `mint score` on one partly labelled table, and with a graph.
. tests/support/tap.sh
. tests/support/scoring.sh

# A node's own x is noise, but its neighbours' tell its class. Every third node is not labelled.
network_files() {
    awk 'BEGIN {
        print "node,x,label"
        for (i = 0; i < 90; i++) print "n" i "," (int(i / 2) % 2) + i % 7 / 10 "," (i % 3 ? i % 2 : "")
        print "source,target" >"graph.csv"
        for (i = 0; i < 90; i++) print "n" i ",hub" i % 2 "\nn" i ",n" (i % 2 * 2 + 4 * (i % 11)) >"graph.csv"
        for (i = 0; i < 90; i += 2) print "n" i ",extra" >"graph.csv"
    }' >nodes.csv
}

auc() {
    sed -n 's/.*cross-validated AUC \([0-9.]*\).*/\1/p' err
}

the_graph_turns_chance_into_a_model() {
    network_files
    exits 0 "$MINT" score --train nodes.csv
    has err "may have learned nothing"
    exits 0 "$MINT" score --train nodes.csv --graph graph.csv
    lacks err "learned nothing"
    equal "$(cut -d, -f1 out)" "$(cut -d, -f1 nodes.csv)"
    # The AUC that it reports is that of the labelled rows' scores.
    paste -d, out nodes.csv | awk -F, -v said="$(auc)" '
        $5 == "1" { bad[++m] = $2 }
        $5 == "0" { good[++b] = $2 }
        END {
            for (i in bad) for (j in good) wins += (bad[i] > good[j]) + (bad[i] == good[j]) / 2
            exit !(said > 0.9 && sprintf("%.3f", wins / m / b) == said)
        }'
}

unlabelled_rows_score_as_in_a_second_file() {
    network_files
    grep -v ',$' nodes.csv >known.csv
    { echo node,x, && grep ',$' nodes.csv; } | sed 's/,$//' >unknown.csv
    for graph in --seed=2 --graph=graph.csv; do
        "$MINT" score --train nodes.csv $graph >all
        exits 0 "$MINT" score --train known.csv --apply unknown.csv $graph
        awk -F, 'NR == FNR { p[$1] = $2; next } { n++; far += ($2 - p[$1]) ^ 2 > 1e-10 }
            END { exit far || n != 31 }' all out
    done
}

misuse_is_refused() {
    network_files
    exits 2 "$MINT" score --train nodes.csv --unweighted
    has err "--unweighted needs --graph"
    exits 2 "$MINT" score --train nodes.csv --graph graph.csv -o graph.csv
    exits 2 "$MINT" score --train nodes.csv --id-column key
    has err "--id-column is 'key', but the columns are"
    exits 2 "$MINT" score --train - --graph - </dev/null
    printf 'a b\nb c\n' >other.txt
    exits 2 "$MINT" score --train nodes.csv --graph other.txt
    cut -d, -f2- nodes.csv >anonymous.csv
    refused "anonymous.csv: the rows need ids" anonymous.csv nodes.csv --graph graph.csv
    sed 's/,[01]$/,/' nodes.csv >none.csv
    exits 2 "$MINT" score --train none.csv
    has err "column 'label' gives no row a class"
}

check the_graph_turns_chance_into_a_model unlabelled_rows_score_as_in_a_second_file misuse_is_refused
