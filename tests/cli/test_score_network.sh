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

# Nodes of low and of high x are malicious, which no straight line shows.
the_model_bends() {
    awk 'BEGIN {
        print "node,x,label"
        print "source,target" >"graph.csv"
        for (i = 0; i < 200; i++) {
            x = i * 37 % 200
            print "n" i "," x "," (x < 40 || x >= 160)
            print "n" i ",n" (i + 1) % 200 "\nn" i ",n" (i + 50) % 200 >"graph.csv"
        }
    }' >nodes.csv
    exits 0 "$MINT" score --train nodes.csv
    has err "may have learned nothing"
    exits 0 "$MINT" score --train nodes.csv --graph graph.csv
    awk -v auc="$(auc)" 'BEGIN { exit auc < 0.99 }'
    has err "the 200 labelled hubs, of degree 4 or more: mean score 0."
    equal "$(cut -d, -f2 out | sed 1d | sort -g | sed -n '1p;$p' | xargs)" "6.1441746e-06 0.99999386"
}

labels_may_stand_in_a_file_of_their_own() {
    network_files
    cut -d, -f1,2 nodes.csv >features.csv
    { echo who,verdict && sed '1d; /,$/d; s/,.*,1$/,gone/; s/,.*,0$/,fine/' nodes.csv | sort -r; } >labels.csv
    for graph in --seed=2 --graph=graph.csv; do
        "$MINT" score --train nodes.csv $graph >wanted
        exits 0 "$MINT" score --train features.csv --labels labels.csv --positive gone $graph
        cmp out wanted
    done
    has err "the class in labels.csv is 'gone'"
    # A class that was left in the table is no feature.
    exits 0 "$MINT" score --train nodes.csv --labels labels.csv --positive gone --graph graph.csv
    cmp out wanted
    awk -F, 'NR == 1 { print "who,guess,verdict" } NR > 1 { print $1 ",fine," $2 }' labels.csv >two.csv
    exits 0 "$MINT" score --train features.csv --labels - --label verdict --positive gone --graph graph.csv <two.csv
    cmp out wanted
    grep -v fine labels.csv >one.csv
    exits 2 "$MINT" score --train features.csv --labels one.csv --positive gone
    exits 2 "$MINT" score --graph graph.csv --labels one.csv --positive gone
    has err "one.csv: too few rows"
    exits 2 "$MINT" score --labels labels.csv
    exits 2 "$MINT" score --labels labels.csv --graph graph.csv --apply features.csv
    has err "--apply needs --train"
    exits 2 "$MINT" score --labels labels.csv --graph graph.csv -o labels.csv
}

# Rank r of 1,000 is malicious with a probability of about 1 / (1 + r / 100).
a_rank_becomes_a_probability() {
    awk 'BEGIN {
        print "node,rank"
        print "node,label" >"labels.csv"
        for (r = 1; r <= 1000; r++) {
            print "n" r * 7 % 1000 "," r
            if (r % 2) print "n" r * 7 % 1000 "," (r * 0.618034 % 1 < 1 / (1 + r / 100)) >"labels.csv"
        }
    }' >ranks.csv
    exits 0 "$MINT" score --train ranks.csv --labels labels.csv --log-features
    has err "the 500 labelled rows: mean score 0.2"
    awk -F, 'NR > 1 { d = $2 - 1 / (1 + (NR - 1) / 100); sum += d * d } END { exit sum / 1000 > 0.05 ^ 2 }' out
    # The same without headers, and with ids that are numbers too.
    cut -d, -f2 out >wanted
    sed '1d; s/^n//; s/,/ /' ranks.csv >ranks.txt
    sed -i 's/^n\([0-9]\)/\1/' labels.csv
    exits 0 "$MINT" score --train ranks.txt --labels labels.csv --log-features
    cut -d, -f2 out | cmp - wanted
}

# Two rings that look alike, of which one is malicious: only the neighbours' labels tell.
trusted_labels_reach_their_neighbours() {
    awk 'BEGIN {
        print "node,label" >"labels.csv"
        for (i = 0; i < 120; i++) {
            for (step = 2; step <= 8; step += 2) print "n" i, "n" (i + step) % 120
            if (i % 3) print "n" i "," i % 2 >"labels.csv"
        }
    }' >graph.txt
    exits 0 "$MINT" score --graph graph.txt --labels labels.csv
    has err "learned nothing"
    exits 0 "$MINT" score --graph graph.txt --labels labels.csv --trust-labels
    has err "80 labelled nodes score exactly 0 or 1"
    has err "Do not judge these scores"
    awk -F, 'NR > 1 { i = substr($1, 2); miss = ($2 - i % 2) ^ 2; bad += i % 3 ? miss != 0 : miss == 0 || miss > 0.01 }
        END { exit bad || NR != 121 }' out
    cp out trusted.csv
    exits 0 "$MINT" solve graph.txt trusted.csv --alpha 1-2-7 --labels labels.csv
    has err trust-labels
    # Labelled nodes count although they have no row, as those of a table that knows only the living.
    awk 'BEGIN { print "node,x"; for (i = 10; i < 120; i++) print "n" i "," i % 5 }' >some.csv
    exits 0 "$MINT" score --train some.csv --graph graph.txt --labels labels.csv --trust-labels
    equal "$(grep '^n[0-3],' out | sort | xargs)" "n1,1 n2,0"
}

# Random labels on a random graph.
trusted_labels_do_not_flatter_the_auc() {
    awk 'BEGIN {
        srand(1)
        print "node,label" >"labels.csv"
        for (i = 0; i < 400; i++) {
            for (k = 0; k < 3; k++) print "n" i, "n" int(rand() * 400)
            print "n" i "," (rand() < 0.5) >"labels.csv"
        }
    }' >graph.txt
    exits 0 "$MINT" score --graph graph.txt --labels labels.csv --trust-labels
    awk -v auc="$(auc)" 'BEGIN { exit auc > 0.62 }'
}

copied_texts_do_not_pass_for_a_model() {
    needs_nltk
    awk 'BEGIN {
        srand(1)
        print "node,posted,text,label"
        for (i = 0; i < 100; i++) {
            text = ""
            for (k = 0; k < 12; k++) text = text sprintf("w%c%c ", 97 + rand() * 14, 97 + rand() * 14)
            label = rand() < 0.5
            for (k = 0; k < 4; k++) print "n" i "_" k "," rand() "," text "@u" k * k * k * k "," label
        }
    }' >copies.csv
    exits 0 "$MINT" score --train copies.csv
    has err "300 labelled rows repeat an earlier one"
    awk -v auc="$(auc)" 'BEGIN { exit auc > 0.7 }'
}

a_high_index_takes_no_memory() {
    printf '1 1:1\n1 1:2\n0 1:3\n0 1:4\n1 1:1 7:1\n0 1:5\n' >low.svm
    sed 's/ 7:/ 16777216:/' low.svm >high.svm
    "$MINT" score --train low.svm >wanted
    # shellcheck disable=SC3045
    [ -n "${MINT_SANITIZED:-}" ] || ulimit -v 400000
    exits 0 "$MINT" score --train high.svm --jobs 1
    cmp out wanted
}

the_examples_of_the_manual_run() {
    mkdir build
    ln -s "$MINT" build/mint
    ln -s "$ROOT/examples" examples
    sed -n 's/^    \([a-z]\)/\1/p' "$ROOT/docs/learners.md" "$ROOT/docs/pipeline.md" >commands
    [ "$(wc -l <commands)" -ge 6 ]
    while read -r line; do
        exits 0 sh -c "$line" </dev/null
        lacks err warning
    done <commands
    has build/scores.csv u02,1
    # The rows that the page shows are those of the file.
    sed -n '/^| node /,/^$/{/^|[^-]/{s/^| //; s/ \?| \?/,/g; s/,$//p}}' "$ROOT/docs/learners.md" >shown
    equal "$(grep -cxFf shown examples/chat.accounts.csv)" 4
}

the_sign_of_the_malicious_class_is_named() {
    sed '1!s/,[^,]*$/,+1/; 2~3s/+1$/-1/' "$ROOT/examples/chat.labels.csv" >signed.csv
    for table in "" "--train $ROOT/examples/chat.anomaly.csv"; do
        # shellcheck disable=SC2086 # a list of words
        set -- score --labels signed.csv --graph "$ROOT/examples/chat.edges.csv" $table
        exits 0 "$MINT" "$@"
        has err "if it is '-1', give --positive -1"
        exits 0 "$MINT" "$@" --positive -1
        lacks err 'as malicious; if'
    done
}

check the_sign_of_the_malicious_class_is_named \
    the_examples_of_the_manual_run \
    the_graph_turns_chance_into_a_model unlabelled_rows_score_as_in_a_second_file misuse_is_refused \
    the_model_bends labels_may_stand_in_a_file_of_their_own a_rank_becomes_a_probability \
    trusted_labels_reach_their_neighbours trusted_labels_do_not_flatter_the_auc \
    copied_texts_do_not_pass_for_a_model a_high_index_takes_no_memory
