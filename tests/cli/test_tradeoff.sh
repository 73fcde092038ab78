#!/bin/sh
# `mint tradeoff`: its table, its files and the command that it prints.
. tests/support/tap.sh
. tests/support/solving.sh

forum() {
    cp "$ROOT/examples/forum.edges.csv" g.csv
    cp "$ROOT/examples/forum.scores.csv" s.csv
}

every_row_agrees_with_solve() {
    forum
    exits 0 "$MINT" tradeoff g.csv s.csv --alpha 1-2-7 -o out.d/curve
    has out 'the optimum removes 19 of 20 nodes'
    equal "$(echo out.d/*)" 'out.d/curve.csv out.d/curve.pdf out.d/curve.png out.d/curve.svg'
    equal "$(head -n 1 out.d/curve.csv)" \
        max_removed,removed,loss,lower_bound,l1,l2,l3,optimal,top_score_loss,top_score_degree_loss,greedy_loss,expected_precision
    equal "$(sed 1d out.d/curve.csv | cut -d , -f 1)" "$(seq 0 19)"
    sed -n '2~4p' out.d/curve.csv | while IFS=, read -r budget count loss bound l1 l2 l3 proved top _ greedy precision; do
        solves g.csv s.csv --alpha 1-2-7 --max-removed "$budget"
        holds "(.removed | length) == $count and (.loss | near($loss) and near($bound)) and
            (.l1 | near($l1)) and (.l2 | near($l2)) and (.l3 | near($l3)) and $proved == 1"
        [ "$budget" = 0 ] || holds ".expected_precision | near($precision)"
        solves g.csv s.csv --alpha 1-2-7 --max-removed "$budget" --method greedy
        holds ".loss | near($greedy)"
        solves g.csv s.csv --alpha 1-2-7 --max-removed "$budget" --method threshold --threshold 0
        holds ".loss | near($top)"
    done
}

the_printed_command_gives_its_row() {
    forum
    sed '1s/.*/who,risk/' s.csv >"my scores.csv"
    echo cheap_pills >keep.txt
    echo ada >go.txt
    exits 0 "$MINT" tradeoff g.csv "my scores.csv" --alpha 1-2-7 --keep keep.txt --remove go.txt \
        --score-column risk --max-removed 50% -o curve
    equal "$(sed 1d curve.csv | cut -d , -f 1)" "$(seq 1 10)"
    budget=$(sed -n 's/^A budget of \([0-9]*\) .*/\1/p' out)
    eval "exits 0 \"\$MINT\" $(sed -n 's/^ *mint //p' out) --json"
    holds ".max_removed == $budget and (.loss | near($(grep "^$budget," curve.csv | cut -d , -f 3)))"
    has remove.txt ada
    lacks remove.txt cheap_pills
}

labels_add_columns() {
    forum
    cp "$ROOT/examples/forum.labels.csv" labels.csv
    exits 0 "$MINT" tradeoff g.csv s.csv --alpha 1-2-7 --labels labels.csv -o curve
    has out 'The labels cover'
    equal "$(head -n 1 curve.csv | cut -d , -f 11-13,20-22)" \
        realised_loss,precision,recall,realised_l1,realised_l2,realised_l3
    IFS=, read -r loss precision recall l1 l2 l3 <<EOF
$(grep ^5, curve.csv | cut -d , -f 11-13,20-22)
EOF
    solves g.csv s.csv --alpha 1-2-7 --max-removed 5 --labels labels.csv
    holds ".realised | (.loss | near($loss)) and (.precision | near($precision)) and
        (.recall | near($recall)) and [.l1, .l2, .l3] == [$l1, $l2, $l3]"
}

flat_curves_are_drawn_too() {
    small_network
    exits 0 "$MINT" tradeoff g.csv s.csv --alpha 1,0,0 -o curve
    has out 'No budget here lowers the loss'
    exits 0 "$MINT" tradeoff g.csv s.csv --alpha equal --max-removed 0 -o curve
    equal "$(wc -l <curve.csv)" 2
}

jobs_change_nothing() {
    for jobs in 1 3; do
        exits 0 "$MINT" tradeoff "$ROOT/tests/cases/ws-hate.edges.csv" \
            "$ROOT/tests/cases/ws-hate.scores.csv" --alpha 1-2-7 --max-removed 50 --jobs $jobs -o $jobs
    done
    cmp 1.csv 3.csv
}

inputs_are_safe() {
    small_network
    cat g.csv s.csv >before
    exits 2 "$MINT" tradeoff g.csv s.csv --alpha equal -o s
    has err 'is an input'
    exits 2 "$MINT" tradeoff g.csv s.csv --alpha equal -o folder/
    exits 2 "$MINT" tradeoff g.csv s.csv --alpha 1,2 -o curve
    mkdir curve.pdf
    exits 1 "$MINT" tradeoff g.csv s.csv --alpha equal -o curve
    cat g.csv s.csv | cmp - before
    equal "$(echo ./*)" './before ./curve.pdf ./err ./g.csv ./out ./s.csv'
}

check every_row_agrees_with_solve the_printed_command_gives_its_row labels_add_columns \
    flat_curves_are_drawn_too jobs_change_nothing inputs_are_safe
