#!/bin/sh
# The files that `mint solve` reads, as people have them.
. tests/support/tap.sh
. tests/support/solving.sh

same_answer() {
    solves "$@"
    has out '"nodes": 4, "edges": 4, "alpha": [0.2, 0.7, 0.1], "loss": 0.1235,'
    has out '"removed": ["eve"]'
}

encodings_and_compression() {
    small_network
    for file in g s; do
        { printf '\357\273\277' && sed 's/$/\r/' $file.csv; } >$file.bom
        tr , '\t' <$file.csv | iconv -f UTF-8 -t UTF-16 >$file.wide
        iconv -f UTF-8 -t CP1252 $file.csv >$file.1252
        { head -n 2 $file.csv | gzip && tail -n +3 $file.csv | gzip; } >$file.gz
    done
    same_answer g.bom s.wide
    same_answer g.wide s.1252
    has err 's.1252:5: not UTF-8'
    same_answer g.1252 s.gz
    same_answer - s.bom <g.gz
    { cat g.gz && printf '\0\0\n'; } >padded.gz
    same_answer padded.gz s.csv
    same_answer g.csv - <s.csv
}

spreadsheets_and_libraries() {
    small_network
    printf '%s\n' 'Scores, March' '' 'Team;SCORE;NODE' 'x;0,1;ann' ';;' 'y;20%;bob' 'x;95 %;eve' \
        'z;0,2;zoë' >sheet.csv
    same_answer g.csv sheet.csv
    sed '1d; s/,/ /; s/$/ {}/' g.csv >networkx.txt
    same_answer networkx.txt s.csv
    awk '{ print (NR > 1 ? NR - 2 : "") "," $0 }' g.csv >pandas.csv
    sed 's/[^,]*/"&"/g' pandas.csv >r.csv
    same_answer pandas.csv s.csv
    same_answer r.csv s.csv
    awk -F , '{ print "x," $2 "," $1 }' s.csv | sed '1s/.*/id,mine,who/' >odd.csv
    same_answer g.csv odd.csv --node-column who --score-column mine
    awk -F , '{ print "x," $0 }' g.csv | sed '1s/.*/1,2,3/' >odd.csv
    same_answer odd.csv s.csv --graph-header yes --source-column 2 --target-column 3
}

other_formats() {
    small_network
    {
        echo '<graphml xmlns="http://graphml.graphdrawing.org/xmlns"><graph edgedefault="undirected">'
        sed '1d; s/\(.*\),.*/<node id="\1"\/>/' s.csv
        sed '1d; s/\(.*\),\(.*\)/<edge source="\1" target="\2"\/>/' g.csv
        echo '</graph></graphml>'
    } >g.graphml
    same_answer g.graphml s.csv
    equal "$(cat err)" ''
    head -c 200 g.graphml >cut.graphml
    refuses 'cut.graphml:7: not valid XML: the file is cut off' cut.graphml s.csv
    equal "$(wc -l <err)" 1

    printf '%s\n' '1 0.1' '2 0.2' '3 0.95' '4 0.2' >numbered.txt
    printf '%s\n' '2 1' '3 1' '3 2' '4 3' >pairs
    { printf '%s\n' '%%MatrixMarket matrix coordinate pattern symmetric' '4 4 4' && cat pairs; } >g.mtx
    {
        echo 'graph [' && printf 'node [ id %d ]\n' 1 2 3 4
        sed 's/\(.\) \(.\)/edge [ source \1 target \2 ]/' pairs && echo ']'
    } >g.gml
    for graph in g.mtx g.gml; do
        solves $graph numbered.txt
        holds '.nodes == 4 and .removed == ["3"] and (.loss | near(0.1235))'
    done
}

loops_repeats_and_weights() {
    small_network
    printf '%s\n' bob,ann ann,ann eve,zoë >>g.csv
    same_answer g.csv s.csv
    has err 'g.csv: dropped 1 loop'
    has err 'g.csv: merged 2 repeated or reversed edges'
    sed '1d; s/$/,2/' g.csv >weighted.csv
    solves weighted.csv s.csv
    holds '(.l2 | near(0.25)) and (.l3 | near(0.52))'
    has err 'took column 3 as the weight'
    same_answer weighted.csv s.csv --unweighted
    { echo source,target,calls && cat weighted.csv; } >named.csv
    solves named.csv s.csv --weight-column calls
    holds '.l2 | near(0.25)'
}

nodes_without_scores_or_edges() {
    small_network
    sed /bob/d s.csv >fewer.csv
    refuses "g.csv:2: 1 node has no score in fewer.csv: 'bob'" g.csv fewer.csv
    same_answer g.csv fewer.csv --default-score 0.2
    echo 9223372036854775807,0.3 >>s.csv
    solves g.csv s.csv
    holds '.nodes == 5 and .edges == 4'
}

bad_scores() {
    small_network
    for score in 1.5 NaN; do
        { cat s.csv && echo "max,$score"; } >bad.csv
        refuses "bad.csv:6: the score of 'max'" g.csv bad.csv
    done
    { cat s.csv && echo ann,0.3; } >bad.csv
    refuses "bad.csv:6: 'ann' has two different scores" g.csv bad.csv
    refuses swapped s.csv g.csv
}

bad_graphs() {
    small_network
    printf '%s\n' 'ann bob 1' 'bob ann 2' >bad.txt
    refuses 'bad.txt:2: the edge' bad.txt s.csv
    echo 'ann bob -1' >bad.txt
    refuses "bad.txt:1: the weight of 'ann' - 'bob' is -1" bad.txt s.csv
    echo 'ann bob 1 0.2' >bad.txt
    refuses 'bad.txt:1: the covariance 0.2' bad.txt s.csv
}

unreadable_files() {
    small_network
    gzip <g.csv | head -c -3 >cut.gz
    refuses 'cut.gz:6: the gzip data is cut off' cut.gz s.csv
    yes 'ann bob' | head -c 65536 | gzip | head -c -3 >block.gz # it ends with a whole block
    refuses 'block.gz:8193: the gzip data is cut off' block.gz s.csv
    { gzip <g.csv && echo eve,zoe; } >mixed.gz
    refuses 'mixed.gz:6: other data follows the gzip data' mixed.gz s.csv
    { gzip <g.csv && echo eve,zoe | gzip | head -c 1; } >second.gz
    refuses 'second.gz:6: the gzip data is cut off' second.gz s.csv
    { gzip <g.csv | head -c -8 && echo 1234567; } >damaged.gz
    refuses 'the gzip data is damaged' damaged.gz s.csv
    : >empty
    refuses 'empty:1: the file is empty' empty s.csv
    refuses 'empty:1: the file is empty' g.csv empty
    refuses 'absent: cannot read' absent s.csv
    refuses '.: cannot read' g.csv .
    refuses 'only one file can come from standard input' - s.csv --keep -
}

limits() {
    small_network
    refuses 'not a text file' /dev/zero s.csv
    tr '\0' x </dev/zero | refuses 'standard input:1: the line is longer than the limit' - s.csv
    truncate -s 5G huge
    refuses 'huge: larger than the limit' huge s.csv
    printf 'ann %05000d\n' 1 >long.txt
    refuses 'longer than the limit of 4096 bytes' long.txt s.csv
    seq 2001 | sed 's/$/,0.5/' >many.csv
    seq 2000 | awk '{ print $1, $1 + 1 }' >path.txt
    refuses 2000 path.txt many.csv --method sdp --backend csdp
}

check encodings_and_compression spreadsheets_and_libraries other_formats loops_repeats_and_weights \
    nodes_without_scores_or_edges bad_scores bad_graphs unreadable_files limits
