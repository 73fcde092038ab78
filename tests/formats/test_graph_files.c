/* GraphML, GEXF, GML, Pajek and the rest, in the dialects of their writers. */
#include "tests/support/network_samples.h"

#define NUMBERED_GML                                                                               \
    "graph [ node [ id 0 label \"a\" ] node [ id 1 label \"b\" ] node [ id 2 label \"c\" ] "       \
    "edge [ source 0 target 1 ] edge [ source 1 target 2 ] ]"

#define XML_NODES "<node id='a'/><node id='b'/><node id='c'/>"
#define TEN(text) text text text text text text text text text text

static Sample dialects[] = {
    /* Neo4j declares no keys. */
    {"<graphml><graph><node id='n0' labels=':User'><data key='userId'>a</data></node>"
     "<node id='n1'><data key='userId'>b</data></node><edge source='n0' target='n1' label='KNOWS'>"
     "<data key='weight'>2.5</data></edge></graph></graphml>",
     ABC, "a-b*2.5 ", .note = "each node's 'userId'"},
    /* JUNG's keys have no name, and JGraphT's a default. */
    {"<graphml><key id='weight' "
     "for='edge'><desc>x</desc><default>2.5</default></key><graph>" XML_NODES
     "<edge source='a' target='b'/><edge source='b' target='c'><data "
     "key='weight'>\n1\n</data></edge></graph></graphml>",
     ABC, .expected = WEIGHTED},
    /* One id for a key of nodes and one of edges; a prefix; igraph's NaN. */
    {"<!DOCTYPE graphml SYSTEM 'graphml.dtd'><g:graphml><g:key id='k' for='edge' "
     "attr.name='w'/><g:key id='k' for='node' attr.name='x'/>"
     "<g:graph><g:edge source='a' target='b'><g:data key='k'>2.5</g:data></g:edge>"
     "<g:edge source='b' target='c'><g:data key='k'>NaN</g:data></g:edge></g:graph></g:graphml>",
     ABC, WEIGHTED, .note = "gave the weight 1 to 1 edge"},
    /* yEd, with a group. */
    {"<graphml><graph><node id='n0'><data key='d'><y:NodeLabel>Team</y:NodeLabel></data><graph>"
     "<node id='n0::n0'><data "
     "key='d'><y:NodeLabel>a<y:LabelModel/></y:NodeLabel></data></node></graph></node>"
     "<node id='n1'><data key='d'><y:NodeLabel>b</y:NodeLabel></data></node>"
     "<edge source='n0::n0' target='n1'/></graph></graphml>",
     ABC, "a-b ", .note = "skipped 1 group"},
    {"<graphml><graph>" XML_NODES "<edge source='a' target='b' calls='3'/></graph></graphml>", ABC,
     "a-b ", .note = "ignored the edges' 'calls'"},
    /* Gephi leaves out a weight of 1. */
    {"<gexf><graph><attributes class='edge'><attribute id='0' title='cov'/></attributes><nodes>"
     "<node id='0' label='a'/><node id='1' label='b'/><node id='2' label='c'/></nodes><edges>"
     "<edge id='0' source='0' target='1' weight='2.5'><attvalues><attvalue for='0' "
     "value='0.1'/></attvalues></edge>"
     "<edge id='1' source='1' target='2'/></edges></graph></gexf>",
     ABC, "a-b*2.5~0.1 b-c ", .note = "each node's 'label'"},
    {"<gexf><graph><node id='1' label='2'/><node id='2' label='3'/><node id='3' label='1'/><edge "
     "source='1' target='2'/></graph></gexf>",
     DIGITS,
     "2-3 ",
     "no edge",
     {.id_attribute = "label"}},
    /* Scores with both a number and a name for each node. */
    {NUMBERED_GML, "id,name,score\n0,a,0.5\n1,b,0.25\n2,c,0.85\n", "0-1 1-2 ", .note = "'id'"},
    {NUMBERED_GML, "id,name,score\n0,a,0.5\n1,a,0.25\n2,c,0.85\n", "0-1 1-2 ", .note = "'id'"},
    {NUMBERED_GML,
     "id,name,score\n0,b,0.5\n1,a,0.25\n2,c,0.85\n",
     "b-a b-c ",
     "'label'",
     {.node_column = "name"}},
    {"<gexf><graph><node id='1' label='1'/><node id='2' label='2'/><node id='3' label='3'/><edge "
     "source='1' target='2'/></graph></gexf>",
     "rank,name,score\n1,3,0.9\n2,1,0.5\n3,2,0.1\n", "1-2 ", .note = "ids from column 'name'"},
    /* Cytoscape's XGMML. */
    {"<graph label='x'><node id='71' label='a'/><node id='72' label='b'/><edge source='71' "
     "target='72'>"
     "<att name='weight' value='2.5'/><graphics><att name='weight' "
     "value='9'/></graphics></edge></graph>",
     ABC, "a-b*2.5 ", .note = "'label'"},
    {"Creator \"yFiles\"\nVersion \"2.8\"\ngraph\n[ node [ label \"a\" id 7 graphics [ type \"]\" "
     "] ] node [ id 8 label \"b\" ]\n"
     "node [ id 9 label \"g\" isGroup 1 ] edge [ value 25.E-01 target 8 source 7 graphics [ weight "
     "9 ] ] ]",
     ABC, "a-b*2.5 ", .note = "skipped 1 group"},
    {"*Network x\n*Vertices 3\n1 \"a\" 0.1 0.2\n2 b\n3 c\n*Arcs :1 \"likes\"\n1 2 2.5 c "
     "Red\n*Edgeslist\n2 3\n"
     "*Partition p\n*Vertices 3\n1\n1\n2\n",
     ABC, WEIGHTED, .note = "g:10: skipped the section *Partition"},
    {"*Vertices 3\n*Edges\n1 2 c Red\n", "0,0.5\n1,0.5\n2,0.5\n", "0-1 ",
     .note = "numbered the nodes from 0"},
    {"*Vertices 3 1\n*Matrix\n2.5 1\n", DIGITS, .expected = "1-2*2.5 1-3 "},
    {"dl\nformat = edgelist1\nn = 3\nlabels embedded:\ndata:\na b 2.5\nb c 1.0\n", ABC,
     .expected = WEIGHTED},
    {"DL N=3\nLABELS:\na,b,c\nDATA:\n0 2.5 0\n0 0 1\n0 0 0\n", ABC, WEIGHTED, .note = "'label'"},
    {"/* x */ strict digraph \"G 1\" { node [shape=box]; rankdir=LR\nsubgraph s { a:n->\"b\" "
     "[weight=2.5, k=\"\\\"]\"] } // y\nb -> {c} }",
     ABC, WEIGHTED, .note = "1 edge without"},
    {"graph {\n0 [label=a]\n1 [label=<b>]\n2 [label=c]\n0 -- 1 -- 2\n}\n", ABC, PATH,
     .note = "'label'"},
    {"{\"nodes\": [{\"name\": \"a\"}, {\"name\": \"b\"}], \"links\": [{\"source\": 0, \"target\": "
     "1, \"value\": 2.5}]}",
     ABC, "a-b*2.5 ", .note = "'value' as the weight"},
    {"{\"elements\": {\"edges\": [{\"data\": {\"source\": \"a\", \"target\": \"b\"}}]}}", NULL,
     .expected = "a-b "}};

TEST(dialects_are_read) {
    CHECK(dialects, true, MINT_OK);
}

TEST(faults_have_their_lines) {
    static const Sample samples[] = {
        {"\n<graphml><graph>\n<edge source='a' target='b'>\n<data "
         "key='weight'>heavy</data></edge></graph></graphml>",
         NULL, .expected = "g:4: the weight is 'heavy'"},
        {"<gexf>\n<edge source='a' target='b' weight='-1'/></gexf>", NULL,
         .expected = "g:2: the weight of 'a' - 'b' is -1"},
        {"<gexf>\n<edge source='a' target='b' weight='1'>\n<attvalue for='weight' "
         "value='2'/></edge></gexf>",
         NULL, .expected = "g:3: the edge has two values"},
        {"<graphml><graph>" XML_NODES "\n<node id='d'/></graph></graphml>", ABC,
         .expected = "g:2: 1 node has no score"},
        {"<graphml>\n<hyperedge/></graphml>", NULL, .expected = "g:2: a hyperedge"},
        {"<graphml>\n<edge source='a'/></graphml>", NULL,
         .expected = "g:2: an edge needs a source and a target"},
        {"<!DOCTYPE graphml [<!ENTITY x SYSTEM 'other.txt'>]><graphml>&x;</graphml>", NULL,
         .expected = "entities"},
        {"<graphml>" TEN(TEN("<a>")), NULL, .expected = "deeper than the limit of 100"},
        {"graph [ " TEN(TEN("a [ ")) "a [", NULL, .expected = "deeper than the limit of 100"},
        {"<gexf><node id='1' label='2'/><node id='2' label='1'/></gexf>", DIGITS,
         .expected = "say which with " SETTING("id-attribute")},
        {"graph [ node [ id 1 label \"a\" ]\nnode [ id 2 label \"a\" ] ]", ABC,
         .expected = "g:2: the ids are the nodes' 'label', but this node's is another's too"},
        {NUMBERED_GML, "id,name,score\n0,b,0.5\n1,a,0.25\n2,c,0.85\n",
         .expected = "g:1: this node's id, '0', and its label, 'a', are in different rows of s"},
        {"*Vertices 3\n1 a\n2 b\n3 c\n", "1,a,0.5\n2,c,0.25\n3,b,0.85\n",
         .expected = "g:3: this node's id, '2', and its label, 'b', are in different rows of s"},
        {"<graphml><node id='0'/><node id='1'/><node id='2'/></graphml>",
         "0,2,0.5\n1,0,0.25\n2,1,0.85\n", .expected = "s:1: the id could be column 1 or column 2"},
        {"graph [ node [ id 1 ]\nedge [ source 1 target 2 ] ]", NULL,
         .expected = "g:2: an edge names the node '2'"},
        {"graph [ node [ id 1 ]\nnode [ id 1 ] ]", NULL, .expected = "g:2: a second node"},
        {"*Vertices 2\n*Edges\n1 3\n", NULL, .expected = "g:3: '3' is not the number of a node"},
        {"*Vertices 2\n*Matrix\n0 1\n", NULL, .expected = "cut off after 2 of its 4"},
        {"*Vertices 3000000000\n", NULL, .expected = "g:1: more than the limit"},
        {"*Vertices 1\n*Network b\n", NULL, .expected = "g:2: the file holds two graphs"},
        {"DL N=2 FORMAT=upperhalf\nDATA:\n", NULL, .expected = "UCINET DL with 'upperhalf'"},
        {"graph {\n{a b} -- c }", NULL, .expected = "g:2: not valid DOT"},
        {"graph {\nedge [weight=2]; a -- b }", NULL, .expected = "g:2: DOT's default weights"},
        {"graph { edge [cov=0.1]; a -- b }", NULL, .expected = "give each edge its own 'cov'"},
        {"graph { edge [penwidth=2]; a -- b; b -- c [penwidth=3] }", NULL, "its own 'penwidth'",
         .options = {.weight_column = "penwidth"}},
        {"graph { a -- b };\ngraph { c -- d }", NULL, .expected = "g:2: the file holds two graphs"},
        {"graph {\na -- \"b }", NULL, .expected = "g:2: not valid DOT: a string is not closed"},
        {"graph [ node [ id 1 ] ]\n\"x", NULL, .expected = "g:2: not valid GML: a string is not"},
        {"graph { a -- b", NULL, .expected = "cut off"},
        {"{\"a\": [\"b\"]}", NULL, .expected = "this is JSON, but"},
        {"{\"links\":\n[", NULL, .expected = "g:2: not valid JSON"}};
    CHECK(samples, true, MINT_BAD_INPUT);
}

TEST(every_allocation_may_fail) {
    for (int k = 0; k < COUNT_OF(dialects); k++)
        check_allocation_failures(read_sample, &dialects[k]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dialects_are_read),
        cmocka_unit_test(faults_have_their_lines),
        cmocka_unit_test(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
