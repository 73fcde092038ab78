#!/bin/sh
# Each graph format under --directed and --bipartite, beside the edge list that it stands for.
. tests/support/tap.sh
. tests/support/solving.sh

# The expected harm with no node removed. It differs for any other set of arcs on these scores.
harm() {
    : >none
    exits 0 "$MINT" loss --alpha equal --remove none --json "$@"
    jq '.l3 * 1e9 | round' out
}

# means EDGES OPTION TEXT...: each text, with \n for a line end, is that edge list under the option.
means() {
    printf 'source,target,weight\n%s\n' "$1" | tr ' ' '\n' >plain.csv
    option=$2
    expected=$(harm plain.csv s.csv "$option")
    shift 2
    for text; do
        printf '%b\n' "$text" >graph
        equal "$text: $(harm graph s.csv "$option")" "$text: $expected"
    done
}

three_scores() {
    printf '%s\n' node,score 1,0.11 2,0.53 3,0.97 >s.csv
}

GML='node [ id 1 ] node [ id 2 ] node [ id 3 ] edge [ source 2 target 1 weight 2 ]
    edge [ source 2 target 3 weight 1 ]'
XML='<edge source="2" target="1" weight="2"/><edge source="2" target="3" weight="1"'
JSON='"edges": [{"source": 2, "target": 1, "weight": 2}, {"source": 2, "target": 3, "weight": 1'
MARKET='%%MatrixMarket matrix coordinate real'

arcs_run_from_source_to_target() {
    three_scores
    set -- "graph [ $GML directed 1 ]" "<graphml><graph edgedefault='directed'>$XML/></graph></graphml>" \
        "<gexf><graph defaultedgetype='directed'>$XML/></graph></gexf>" "<graph directed='1'>$XML/></graph>" \
        "{$JSON}], \"directed\": true}" "{\"options\": {\"type\": \"directed\"}, $JSON}]}" \
        'digraph { 2 -> 1 [weight=2]; 3 -> 2 [dir=back] }' '*Vertices 3\n*Arcs\n2 1 2\n*Arcslist\n2 3'
    means '2,1,2 2,3,1' --directed "$@" "{$JSON}]}" "$MARKET general\n3 3 2\n2 1 2\n2 3 1" \
        '*Vertices 3\n*Matrix\n0 0 0\n2 0 1\n0 0 0' 'DL N=3 DATA:\n0 0 0\n2 0 1\n0 0 0' \
        'DL N=3 FORMAT=edgelist1 DATA:\n2 1 2\n2 3'
    for text; do
        printf '%b\n' "$text" >graph
        solves graph s.csv
        has err "ignored the edges' directions"
    done
}

an_undirected_edge_is_both_arcs() {
    three_scores
    set -- "graph [ $GML ]" "<graphml><graph edgedefault='undirected'>$XML/></graph></graphml>" \
        "<gexf><graph>$XML/></graph></gexf>" "{$JSON}], \"directed\": false}" \
        'graph { 2 -- 1 [weight=2]; 2 -- 3 }' '*Vertices 3\n*Edges\n2 1 2\n2 3' \
        "$MARKET symmetric\n3 3 2\n2 1 2\n3 2 1" 'DL N=3 FORMAT=lowerhalf DATA:\n0\n2 0\n0 1 0'
    means '1,2,2 2,1,2 2,3,1 3,2,1' --directed "$@"
    for text; do
        printf '%b\n' "$text" >graph
        solves graph s.csv
        lacks err directions
    done
}

an_edge_may_have_its_own_direction() {
    three_scores
    means '2,1,2 2,3,1 3,2,1' --directed \
        "<graphml><graph edgedefault='directed'>$XML directed='false'/></graph></graphml>" \
        "<gexf><graph defaultedgetype='directed'>$XML type='mutual'/></graph></gexf>" \
        "{$JSON, \"undirected\": true}]}" 'digraph { 2 -> 1 [weight=2]; edge [dir=none]; 2 -> 3 }' \
        '*Vertices 3\n*Arcs\n2 1 2\n*Edges\n2 3'
}

two_modes_may_share_ids() {
    three_scores
    means '1,1,2 2,1,3 3,2,5' --bipartite "$MARKET general\n3 2 3\n1 1 2\n2 1 3\n3 2 5" \
        '*Vertices 5 3\n1 3\n2 2\n3 1\n4 1\n5 2\n*Edges\n3 4 2\n4 2 3\n1 5 5' \
        '*Vertices 5 3\n*Matrix\n2 0\n3 0\n0 5' 'DL NR=3 NC=2 DATA:\n2 0\n3 0\n0 5' \
        'DL NR=3 NC=2 FORMAT=edgelist2 LABELS EMBEDDED DATA:\n3 2 5\n1 1 2\n2 1 3'
}

the_sides_of_other_graphs_are_found() {
    three_scores
    means '1,x,2 2,x,3 3,y,5' --bipartite 'digraph { 1 -> x [weight=2]; 2 -> x [weight=3]; 3 -> y [weight=5] }' \
        'graph { 1 -- x [weight=2]; x -- 2 [weight=3]; y -- 3 [weight=5] }'
    has err 'took the nodes without a score as the targets'
    refuses "graph:1: under --bipartite an edge joins a source to a target, but 'x' and '2'" \
        graph s.csv --bipartite --strict
    echo 'graph { 1 -- 2 -- 3 }' >graph
    refuses "'2' and '3' are both targets" graph s.csv --bipartite
    printf '%s\n' "$MARKET symmetric" '3 3 1' '2 1 1' >graph
    refuses 'the matrix is symmetric' graph s.csv --bipartite
}

check arcs_run_from_source_to_target an_undirected_edge_is_both_arcs \
    an_edge_may_have_its_own_direction two_modes_may_share_ids the_sides_of_other_graphs_are_found
