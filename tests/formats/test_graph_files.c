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

/* The edges that each expects are those that Graphviz finds. */
static Sample dot[] = {
    {"graph { {a b} -- c }", ABC, .expected = "a-c b-c "},
    {"graph { a -- {rank=same b c} }", ABC, .expected = "a-b a-c "},
    {"graph { c -- subgraph s {a b a} }", ABC, .expected = "a-c b-c "},
    {"graph { a -- {b -- c [weight=2]} [weight=3] }", ABC, .expected = "b-c*2 a-b*3 a-c*3 "},
    {"graph { a -- {b} -- c; {} -- a }", ABC, .expected = PATH},
    {"graph { a, b -- c:p:ne }", ABC, .expected = "a-c b-c "},
    {"graph { subgraph s {{a}} c -- subgraph s {b} }", ABC, .expected = "a-c b-c "},
    {"graph { subgraph s {a} -- c -- subgraph s {b} }", ABC, "a-c b-c ", .note = "merged 2"},
    {"graph { subgraph t { subgraph s {a} } c -- subgraph s {b} }", ABC, "b-c ", .note = "no edge"},
    {"graph/**/G// x\n{ a/* -- c */--b// -- a\nb--c# -- a\n}", ABC, .expected = PATH},
    {"graph \"\\\"\" { \"x\" + /**/ \"\\\ny\" -- \"node\" -- \"\\\\\" }", NULL,
     .expected = "xy-node node-\\\\ "},
    {"graph { a -- b; edge [weight=2]; b -- c }", ABC, "a-b b-c*2 ", .note = "1 edge without"},
    {"graph { edge [weight=2]; a -- b [weight=\"\"]; b -- c }", ABC, "a-b b-c*2 ",
     .note = "1 edge without"},
    {"graph { edge [weight=2]; subgraph s { edge [weight=3] } a -- b; subgraph s { b -- c } }", ABC,
     .expected = "a-b*2 b-c*3 "},
    {"graph { EDGE [cov=0.01, weight=5]; a -- b -- c [weight=3][weight=1] }", ABC,
     .expected = "a-b~0.01 b-c~0.01 "},
    {"graph { edge [penwidth=2]; a -- b; b -- c [penwidth=3] }", ABC, "a-b*2 b-c*3 ",
     .options = {.weight_column = "penwidth"}},
    {"strict graph { a -- b [weight=9]; b -- a [weight=2.5]; b -- c [weight=1]; c -- b }", ABC,
     WEIGHTED, .options = {.merge = MINT_MERGE_SUM}},
    {"graph { node [label=\"\\N\"]; 1 [label=x]; 1 [label=a]; b [label=\"\\N\"]; 1 -- b }", ABC,
     "a-b ", .note = "'label'"}};

static Sample numbered[] = {
    {"DL N=3 ROW LABELS: a b c COLUMN LABELS: c a b DATA: 0 0 2.5\n1 0 0\n0 0 0", ABC, WEIGHTED,
     .note = "'label'"},
    {"DL NR=3, NC=3 DIAGONAL=ABSENT LEVEL LABELS: \"Page 1\" DATA: 2.5 0 0 1 0 0", DIGITS,
     .expected = "1-2*2.5 2-3 "},
    {"DL N=3 FORMAT=lowerhalf DIAGONAL ABSENT LABELS: a,b,c DATA:\n2.5\n0 1", ABC, WEIGHTED,
     .note = "'label'"},
    {"DL N=3 FORMAT=UH DATA:\n0 2.5 0\n0 1\n0", DIGITS, .expected = "1-2*2.5 2-3 "},
    {"dl n=3 labels embedded data:\n a b c\na 0 2.5 0\nb 0 0 1\nc 0 0 0", ABC, WEIGHTED,
     .note = "'label'"},
    {"dl n=3 format=nodelist1 labels: c,b,a labels embedded data:\nb a c\n!\n", ABC,
     .expected = PATH},
    {"dl n=3 format=edgelist1 labels embedded data:\n3 1\n1 2\n", DIGITS, .expected = "1-3 1-2 "},
    {"dl n=2 format=el1 labels:\n#a,x:y\ndata:\n1,2\n", NULL, "#a-x:y ", .note = "'label'"},
    {"dl nr=2 nc=1 format=edgelist2 row labels: a c col labels: b data:\n1 1 2.5\n2 1 1", ABC,
     .expected = WEIGHTED},
    {"*Vector v\n*Vertices 2\n0.5\n1\n*Vertices 2\n*Edges\n1 2 [3-7]", NULL, "1-2 ",
     .note = "g:7: ignored '[3-7]'"},
    {"The forum\n\nin March\n*Vertices 2\n1 \"a&#34;\"\n2 b\n*Edges\n1 2", NULL, "a\"-b ",
     .note = "g:1: skipped what comes before"}};

#define UMLAUT "node,score\nü,0.5\nb,0.5\n"

static Sample spellings[] = {
    {"<?xml version='1.0'?><!-- > -->\n<!DOCTYPE graphml PUBLIC '[' \"a>b\"><graphml><edge "
     "source='&uuml;' target='b'/></graphml>",
     UMLAUT, .expected = "ü-b "},
    {"<!DOCTYPE graphml SYSTEM 'x' [<!ENTITY pi '&#252;'>]><graphml><edge source='&pi;' "
     "target='b'/></graphml>",
     UMLAUT, .expected = "ü-b "},
    {"<graphml><edge source='1' target='2'/><node id='1'><data "
     "key='name'>&Uuml;&euro;</data></node>"
     "<node id='2'><data key='name'><![CDATA[&uuml;]]></data></node></graphml>",
     NULL, "Ü€-&uuml; ", .options = {.id_attribute = "name"}},
    {"graph [ node [ id 1 label \"&uuml;&Uuml;&#xfc;&AMP;\" ] node [ id 2 label "
     "\"&amp;lt;&x;&#;&\" ] edge [ source 1 target 2 ] ]",
     NULL, "üÜü&-&lt;&x;&#;& ", .note = "'label'"},
    {"graph { \" a\" -- \"b \" -- c }", ABC, .expected = PATH},
    {"<graphml><edge source='1' target='2'/><node id='1'><data key='name'>a </data></node>"
     "<node id='2'><data key='name'>a</data></node></graphml>",
     "node,score\n\"a \",0.5\na,0.5\n", "a -a ", .note = "'name'"},
    {"{\"edges\": [{\"from\": \"\\u00fc\\ud83d\\ude00\", \"to\": 18446744073709551616}, {\"from\": "
     "1.0, \"to\": \"1.0\"}]}",
     NULL, .expected = "ü😀-18446744073709551616 1-1.0 "}};

#define A_TO_B "\"source\": \"a\", \"target\": \"b\""

static Sample json[] = {
    {"{\"edges\": [{" A_TO_B ", \"properties\": {\"weight\": 2.5}}, {\"source\": \"b\", "
     "\"target\": \"c\", \"weight\": NaN}]}",
     ABC, WEIGHTED, .note = "1 edge without"},
    {"{\"edges\": [{" A_TO_B ", \"stats\": {\"calls\": 2}}]}", NULL, "a-b*2 ",
     .options = {.weight_column = "stats.calls"}},
    {"{\"graph\": {\"nodes\": {\"a\": {}, \"b\": {}}, \"edges\": [{" A_TO_B
     ", \"metadata\": {\"weight\": 2}}]}}",
     NULL, .expected = "a-b*2 "},
    {"{\"elements\": [{\"data\": {\"id\": \"b\"}}, {\"data\": {" A_TO_B
     "}}, {\"data\": {\"id\": \"a\"}}]}",
     NULL, .expected = "b-a "},
    {"{\"links\": [{\"source\": {\"id\": \"a\"}, \"target\": {\"id\": \"b\"}}], \"nodes\": [\"b\", "
     "\"a\"]}",
     NULL, .expected = "b-a "},
    {"{\"directed\": false, \"nodes\": [{\"id\": \"a\"}, {\"id\": \"b\"}], \"adjacency\": "
     "[[{\"id\": \"b\", \"weight\": 2}], [{\"id\": \"a\", \"weight\": 2}]]}",
     NULL, "a-b*2 ", .options = {.merge = MINT_MERGE_SUM}},
    {"[{" A_TO_B ", \"weight\": 2.5}, {\"target\": \"c\", \"source\": \"b\"}]", ABC, WEIGHTED,
     .note = "1 edge without"},
    {"[{\"data\": {" A_TO_B "}}]", NULL, "a-b ", .options = {.format = GRAPH_JSON}},
    {"{" A_TO_B "}\n", NULL, .expected = "a-b "}};

static Sample ignored[] = {
    {"graph { a -- b [weight=2, calls=3, hours=4] }", NULL, "a-b*2 ",
     .note = "ignored the edges' 'calls', 'hours', one of which"},
    {"graph { a -- b [color=red, time=5, id=7] }", NULL, "a-b ",
     .note = "ignored the edges' 'color', 'time'"},
    {"graph { a -- b [weight=2] }", NULL, "a-b ", .options = {.unweighted = true}},
    {"graph { a [score=0.9]; a -- b }", NULL, "a-b ", .note = "ignored the nodes' 'score'"},
    {"graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 stats [ weight 3 ] ] ]", NULL,
     "1-2 ", .note = "ignored the edges' 'stats'"},
    {"{\"edges\": [{" A_TO_B "}], \"weights\": [2]}", NULL, "a-b ",
     .note = "ignored the list 'weights'"},
    {"{\"edges\": [{" A_TO_B ", \"style\": {\"weight\": 9}}]}", NULL, "a-b ",
     .note = "ignored the edges' 'style.weight', which"},
    {"a b {'amount': 3}\n", NULL, "a-b ", .note = "ignored the edges' 'amount', which"},
    {"a b {'value': 3}\n", NULL, "a-b*3 ", .note = "took the edges' 'value'"}};

#define STRICT .options = {.strict = true}

static Sample strict[] = {
    {NUMBERED_GML, ABC, PATH, "'label'", STRICT},
    {"graph { a -- b [weight=2.5]; b -- c [weight=1, value=3] }", ABC, WEIGHTED, "ignored", STRICT},
    {"graph { 1 [label=a]; 2 [label=b]; 1 -- 2 [w=2] }", NULL, "a-b*2 ",
     .options = {.strict = true, .id_attribute = "label", .weight_column = "w"}}};

TEST(strictness_refuses_each_guess) {
    static const Sample samples[] = {
        {"graph { a -- b [value=2] }", ABC, "name the edges' 'value'", STRICT},
        {"graph { a -- b [cov=0.1] }", ABC, "must be called 'covariance'", STRICT},
        {"graph { 1 [label=a]; 2 [label=b]; 1 -- 2 }", ABC, "their 'label' fits better", STRICT},
        {"*Vertices 3\n1 a\n2 b\n3 c\n", DIGITS, "their 'id' fits better", STRICT},
        {"Title\n*Vertices 3\n", DIGITS, "g:1: not valid Pajek", STRICT}};
    CHECK(samples, true, MINT_BAD_INPUT);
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
        {"*Partition p\n*Vertices 1\n1\n", NULL, .expected = "has no network"},
        {"DL N=2 FORMAT=blockmatrix\nDATA:\n", NULL, .expected = "UCINET DL with 'blockmatrix'"},
        {"DL N=2 NM=2\nDATA:\n", NULL, .expected = "g:1: the file holds two graphs"},
        {"DL N=3 LABELS: a b\nDATA:\n", NULL, .expected = "g:2: 2 labels, where there should be 3"},
        {"DL N=2\nDATA:\n0 1\n1", NULL, .expected = "cut off in row 2 of 2"},
        {"DL N=2\nDATA:\n0 1\n1 0\n1", NULL, .expected = "g:5: more than the matrix's 2 rows"},
        {"DL NR=2 NC=3\nDATA:\n0 1 1\n1 0 0", DIGITS, .expected = "give " SETTING("bipartite")},
        {"graph {\na -- -- c }", NULL, .expected = "g:2: not valid DOT: '--' where a node"},
        {"graph {\na -- b [weight=] }", NULL, .expected = "g:2: not valid DOT: ']' where a value"},
        {"graph {" TEN(TEN("{")), NULL, .expected = "deeper than the limit of 100"},
        {"<!DOCTYPE graphml SYSTEM 'x.dtd'>\n<graphml><node id='a&nosuch;'/></graphml>", NULL,
         .expected = "g:2: not valid XML: undefined entity"},
        {"<!DOCTYPE graphml [ %x; ]><graphml><node id='a&y;'/></graphml>", NULL,
         .expected = "not valid XML"},
        {"<!DOCTYPE graphml [<!ENTITY x 'a'><!ENTITY y '&x;&x;'>]><graphml/>", NULL,
         .expected = "the entity 'y'"},
        {"graph [ node [ id 1 label \"a\" ] node [ id 2 label \"a \" ] edge [ source 1 target 2 ] "
         "]",
         ABC, .expected = "1 node has no score"},
        {"a b {'weight': 2}\nb c {'strength': 3}\n", ABC,
         .expected = "some edges have a 'weight' and others a 'strength'"},
        {"{\"edges\": [{\"source\": 1, \"target\": 2},\n{\"source\": 1}]}", NULL,
         .expected = "g:2: edge 2 needs"},
        {"{\"edges\": [\n{\"source\": 1, \"target\": 2, \"weight\": [1]}]}", NULL,
         .expected = "g:2: the weight is '[1]'"},
        {"{\"edges\": [{}], \"links\": [{}]}", NULL, .expected = "a second list of edges"},
        {"{\"edges\": [1,]}", NULL, .expected = "']}' where a value should be"},
        {"{\"edges\": [\"\\q\"]}", NULL, .expected = "where an escape"},
        {"{\"edges\": " TEN(TEN("[")), NULL, .expected = "deeper than the limit of 100"},
        {"[[0, 1], [1, 0]]", NULL, .expected = "this is JSON, but"},
        {"graph { a -- b };\ngraph { c -- d }", NULL, .expected = "g:2: the file holds two graphs"},
        {"graph {\na -- \"b }", NULL, .expected = "g:2: not valid DOT: a string is not closed"},
        {"graph [ node [ id 1 ] ]\n\"x", NULL, .expected = "g:2: not valid GML: a string is not"},
        {"graph { a -- b", NULL, .expected = "cut off"},
        {"{\"a\": [\"b\"]}", NULL, .expected = "this is JSON, but"},
        {"{\"links\":\n[", NULL, .expected = "g:2: not valid JSON"}};
    CHECK(samples, true, MINT_BAD_INPUT);
}

static const struct {
    Sample *samples;
    int count;
} readable[] = {{dialects, COUNT_OF(dialects)}, {dot, COUNT_OF(dot)},
                {numbered, COUNT_OF(numbered)}, {spellings, COUNT_OF(spellings)},
                {json, COUNT_OF(json)},         {ignored, COUNT_OF(ignored)},
                {strict, COUNT_OF(strict)}};

TEST(dialects_are_read) {
    for (int k = 0; k < COUNT_OF(readable); k++)
        check_samples(readable[k].samples, readable[k].count, true, MINT_OK);
}

TEST(every_allocation_may_fail) {
    for (int k = 0; k < COUNT_OF(readable); k++)
        for (int n = 0; n < readable[k].count; n++)
            check_allocation_failures(read_sample, &readable[k].samples[n]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dialects_are_read),
        cmocka_unit_test(faults_have_their_lines),
        cmocka_unit_test(strictness_refuses_each_guess),
        cmocka_unit_test(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
