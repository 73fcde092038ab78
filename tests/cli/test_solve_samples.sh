#!/bin/sh
# Files in the forms of real tools and data sets, from tests/formats/samples. Most hold the network of
# names.txt; the losses are those of plain edge lists with the same edges.
. tests/support/tap.sh
. tests/support/solving.sh

samples() {
    cp "$ROOT"/tests/formats/samples/* .
}

# gives LOSS ARGUMENT...
gives() {
    loss=$1
    shift
    exits 0 "$MINT" solve --alpha equal --json "$@"
    holds ".loss | near($loss)"
}

usual=0.513333333333

tables_of_edges() {
    samples
    for graph in names.txt adjacency-list.txt nodexl-two-row-header.csv; do
        gives $usual $graph names.scores.csv
        gives $usual $graph names.scores.csv --unweighted
    done
    gives $usual adjacency-matrix.csv from-0.scores.csv
    gives $usual adjacency-matrix.csv from-0.scores.csv --unweighted
    gives $usual edge-table-row-id-first.csv from-1.scores.csv
    has err "ends from column 'follower_id' and column 'followed_id'"
    gives $usual hashtag-id-dropped.csv hashtag.scores.csv
    gives $usual neo4j-apoc-csv.csv from-0.scores.csv
    gives $usual neo4j-apoc-csv.csv from-0.scores.csv --source-column _start --target-column _end
    has err 'skipped 6 rows with neither end'
    refuses 'konect-bipartite.txt:3: this is a bipartite' konect-bipartite.txt from-1.scores.csv
    refuses 'give --merge sum or max' repeated-edges-sum.csv names.scores.csv
    gives 1.21 repeated-edges-sum.csv names.scores.csv --merge sum
}

graph_files() {
    samples
    for graph in dot.dot gexf.gexf pajek.net ucinet-dl.dl text-ids.gml yed-labels.graphml; do
        gives $usual $graph names.scores.csv
    done
    gives $usual mtx-zero-based-scores.mtx from-0.scores.csv
    for graph in edge-weight-name key-without-for untyped-weight; do
        gives 1.316666666667 $graph.graphml names.scores.csv
    done
    gives 0.226666666667 key-for-all.graphml abc.scores.csv
    gives 0.226666666667 key-per-type.graphml abc.scores.csv
    gives 0.0933336 exponent-after-point.gml abc.scores.csv
    refuses 'holds two graphs' two-graphs.gml abc.scores.csv
    gives $usual text-ids.gml names.scores.csv --graph-format gml --source-column 1
    has err '--source-column has no effect'
}

tables_of_scores() {
    samples
    gives $usual names.txt scores-id-versus-label.csv
    has err "ids from column 'Label'"
    gives $usual names.txt scores-prediction-beside-probability.csv
    has err "scores from column 'fraud_probability', not column 'prediction'"
    gives $usual names.txt scores-label-and-confidence.csv
    has err "as the confidence in column 'label'"
    gives $usual names.txt scores-label-and-confidence.csv --confidence-in label
    refuses 'no id matches' names.txt from-0.scores.csv
    lacks err '--'
    refuses 'no id matches' names.txt from-0.scores.csv --default-score 0.5 --graph-header no
}

lists_of_nodes() {
    samples
    for list in remove-extra-column remove-own-report; do
        exits 0 "$MINT" loss names.txt names.scores.csv --alpha equal --json --remove $list.csv
        holds ".removed == [\"dahlia\"] and (.loss | near($usual))"
    done
    exits 0 "$MINT" loss names.txt names.scores.csv --alpha equal --json --remove remove-one-line.csv
    holds '.removed == ["dahlia", "elm"]'
    solves names.txt names.scores.csv --keep remove-own-report.csv --remove remove-own-report.csv
    holds '.removed == ["dahlia"]'
}

check tables_of_edges graph_files tables_of_scores lists_of_nodes
