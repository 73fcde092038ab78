/* Each form of a graph and of scores, and each fault, as a few lines of text. */
#include "tests/support/network_samples.h"

#define GRAPHML(keys, body)                                                                        \
    "<?xml version='1.0' encoding='UTF-16'?>\n<graphml>" keys                                      \
    "<graph edgedefault=\"undirected\">" body "</graph></graphml>"
#define KEY(id, on, name, type)                                                                    \
    "<key id=\"" id "\" for=\"" on "\" attr.name=\"" name "\" attr.type=\"" type "\"/>"
#define NODES "<node id=\"a\"/><node id=\"b\"/><node id=\"c\"/>"
#define EDGE(u, v, key, value)                                                                     \
    "<edge source=\"" u "\" target=\"" v "\"><data key=\"" key "\">" value "</data></edge>"
#define MATRIX "%%MatrixMarket matrix "

static const double half = 0.5;

TEST(edge_lists_are_split) {
    static const Sample samples[] = {
        {"a b\nb c\n", ABC, .expected = PATH},
        {"  a \t b \nb\tc", ABC, .expected = PATH},
        {"a;b;\rb;c;\r;;\r", ABC, .expected = PATH},
        {"a, b\n\n  \nb , c\n", ABC, .expected = PATH},
        {"sep=|\na|b\nb|c\n", ABC, .expected = PATH},
        {"\"a\",\"b\"\n\"b\",\"c\"\n", ABC, .expected = PATH},
        {"# x y\n% z\na b # why\n#\nb c\n", ABC, .expected = PATH},
        {"a b\nb a\nb c\nc c\na b\n", ABC, PATH, .note = "dropped 1 loopg: merged 2 repeated"},
        {"C# F#\nF# #x\n#x C#\n", "C#,0\nF#,0\n\"#x\",0\n", .expected = "C#-F# F#-#x C#-#x "},
        {"1.0 2.000e+00\n2 3e+0\n", DIGITS, "1-2 2-3 ", .note = "took '1.0' as the '1' of s"},
        {"1 2\n", "1.0,0\n2.0,1\n", "1.0-2.0 ", .note = "took '1' as the '1.0' of s"},
        {"1 1.0\n", "1,0\n1.0,1\n", .expected = "1-1.0 "},
        {"a b\n#a c\nb c\n", ABC, PATH, .note = "g:2: skipped as a comment"},
        {"Ann Lee,Bob Roe\n", "Ann Lee,0\nBob Roe,1\n", .expected = "Ann Lee-Bob Roe "},
        {"Lee, A\tRoe, B\n", "Lee, A\t0\nRoe, B\t1\n", .expected = "Lee, A-Roe, B "},
        {"\"a,\"\"b\" \"c d\"\n", "\"a,\"\"b\",0\nc d,1\n", .expected = "a,\"b-c d "},
        {"\"Weird\" Al\tb\n", "\"Weird\" Al\t0\nb\t1\n", .expected = "\"Weird\" Al-b "},
        {"9223372036854775806 9223372036854775807\n7 007\n", NULL,
         .expected = "9223372036854775806-9223372036854775807 7-007 ",
         .note = "each line as an edge"},
        {"e\u0301 \u00f6\n", "\u00e9,0\no\u0308,1\n", .expected = "\u00e9-o\u0308 "},
        {"e\u0301 \u00e9\n", "\u00e9,0\ne\u0301,1\n", .expected = "\u00e9-e\u0301 "}};
    CHECK(samples, true, MINT_OK);
}

TEST(weights_and_covariances_are_found) {
    static const Sample samples[] = {
        {"a b 2.5\nb c 1\n", ABC, WEIGHTED, .note = "g:1: took column 3 as the weight"},
        {"a b 2,5\nb c 1,0\n", ABC, WEIGHTED, .note = "weight"},
        {"a b 2.5\nb c\n", ABC, WEIGHTED, .note = "gave the weight 1 to 1 edge without"},
        {"a b 2.5 0.1\nb c 1 0\n", ABC, "a-b*2.5~0.1 b-c ", .note = "column 4 as the covariance"},
        {"a b -1 1700000000 x\nb c 2 3 y\n", ABC, PATH, .options = {.unweighted = true}},
        {"COV;Weight ;To;From\n0,1;2,5;b;a\n;1;c;b\n", ABC, .expected = "a-b*2.5~0.1 b-c "},
        {"source,target,weight,cov\na,b,3,0.1\nb,c,x,0\n", ABC, "a-b~0.1 b-c ",
         .options = {.unweighted = true}},
        {"source;target;weight\na;b;1,234\nb;c;1\n", ABC, .expected = "a-b*1.234 b-c "},
        {"source\ttarget\tweight\na\tb\t1,234\nb\tc\t0,5\n", ABC, .expected = "a-b*1.234 b-c*0.5 "},
        {"source,target,count\na,b,2.5\nb,c,1\n", ABC, PATH, .note = "ignored the column 'count'"},
        {"source,target,count\na,b,2.5\nb,c,1\n", ABC, WEIGHTED,
         .options = {.weight_column = "count"}},
        {"2.5,x,a,b\n1,y,b,c\n", ABC, WEIGHTED,
         .options = {.source_column = "3", .target_column = "4", .weight_column = "1"}},
        {"source,target\na,b,2.5\nb,c,1\n", ABC, WEIGHTED,
         .note = "g:2: took column 3 as the weight"},
        {"a b {}\nb c {}\n", ABC, .expected = PATH},
        {"a b {'weight': 2.5, 'k': 'x'}\nb c {'k': {'weight': 9}, 'j': '}, ', 'weight': 1}\n", ABC,
         WEIGHTED, .note = "ignored the edges' 'k', 'j'"},
        {"a,b,{'covariance': 0.1, 'weight': np.float64(2.5)}\nb,c,{}\n", ABC, "a-b*2.5~0.1 b-c ",
         .note = "1 edge without"}};
    CHECK(samples, true, MINT_OK);
}

TEST(headers_are_told_from_edges) {
    static const Sample samples[] = {
        {"SOURCE,TARGET\na,b\nb,c\n", ABC, .expected = PATH},
        {",source,target,weight\n0,a,b,2.5\n1,b,c,1.0\n", ABC, .expected = WEIGHTED},
        {",0,1,2\n0,a,b,2.5\n1,b,c,1.0\n", ABC, WEIGHTED, .note = "column 4 as the weight"},
        {"\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,3\n", DIGITS, "1-2 2-3 ",
         .note = "'V1' and column 'V2'"},
        {"\"from\" \"to\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", ABC, .expected = PATH},
        {"V1\tV2\n1\t2\t3\n2\t3\t1\n", DIGITS, "2-3 1-3 ", .note = "'V1' and column 'V2'"},
        {"Friends of 2024\n\nsource,target\na,b\nb,c\n", ABC, PATH,
         .note = "g:3: the table starts"},
        {"Exported by,Ann\nDate,today\nsource,target\na,b\nb,c\n", ABC, PATH,
         .note = "g:3: the table starts"},
        {"Friends of the club\na b\nb c\n", ABC, PATH, .note = "g:2: the table starts"},
        {"who,whom\na,b\nb,c\n", ABC, PATH, .note = "g:1: took this as a header"},
        {"who,whom\n1,2\n", NULL, "1-2 ", .note = "g:1: took this as a header"},
        {"who,whom\na,b\n", NULL, "who-whom a-b ", .note = "g:1: took this line as an edge"},
        {"0,1\n1,2\n2,3\n", DIGITS, "1-2 2-3 ", .note = "header",
         .options = {.header = HEADER_YES}},
        {"u v\n", "u,0\nv,1\n", .expected = "u-v "},
        {"a b\nb c\nfrom to\n", ABC "from,0\nto,0\n", .expected = PATH "from-to "},
        {"from to\n", "from,0\nto,0\n", "from-to ", .options = {.header = HEADER_NO}},
        {"source,target\n", ABC, "", .note = "3 nodes have a score and no edge"}};
    CHECK(samples, true, MINT_OK);
}

TEST(other_formats_are_read) {
    static const Sample samples[] = {
        {MATRIX "coordinate pattern symmetric\n%\n3 3 2\n2 1\n3 2\n", DIGITS,
         .expected = "1-2 2-3 "},
        {MATRIX "coordinate real general\n3 3 2\n1 2 2.5\n2 1 2.5\n", DIGITS, "1-2*2.5 ",
         .note = "no edge, such as '3'"},
        {MATRIX "array real symmetric\n3 3\n0\n2.5\n0\n0\n1\n0\n", DIGITS,
         .expected = "1-2*2.5 2-3 "},
        {MATRIX "array integer general\n3 3\n0\n0\n0\n4\n0\n0\n0\n5\n0\n", DIGITS, "1-2 2-3 ",
         .options = {.unweighted = true}},
        {GRAPHML(KEY("x", "edge", "weight", "double") KEY("y", "edge", "weight", "long"),
                 NODES EDGE("a", "b", "x", "2.5") EDGE("b", "c", "y", "3")),
         ABC, .expected = "a-b*2.5 b-c*3 "},
        {GRAPHML(KEY("x", "edge", "covariance", "string"),
                 NODES EDGE("a", "b", "x", "0.1") EDGE("b", "c", "x", "")),
         ABC, .expected = "a-b~0.1 b-c "},
        {GRAPHML(KEY("n", "node", "name", "string"),
                 "<node id=\"n0\"><data key=\"n\">a</data></node><node id=\"n1\"><data "
                 "key=\"n\">b</data></node><edge source=\"n0\" target=\"n1\"/>"),
         ABC, "a-b ", .note = "took each node's 'name'"},
        {GRAPHML("", "<node id=\"\u00e9&amp;\"/><node id=\"&lt;\"/><edge source=\"\u00e9&amp;\" "
                     "target=\"&lt;\"/>"),
         NULL, .expected = "\u00e9&-< "},
        {"graph [ node [ id 0 label \"&#233;\" ] node [ id 1 label \"b\" ] edge [ source 0 target "
         "1 weight 2.5 ] ]",
         NULL, "\u00e9-b*2.5 ", .note = "took each node's 'label'"},
        {"Creator \"x\"\ngraph\n[ node [ id 1 label \"x\" ] node [ id 2 label \"y\" ] edge [ "
         "source 2 target 1 value 3 ] ]",
         DIGITS, "1-2*3 ", .note = "took each node's 'id'"}};
    CHECK(samples, true, MINT_OK);
}

TEST(faults_of_graphs_are_named) {
    static const Sample samples[] = {
        {"", ABC, .expected = "g:1: the file is empty"},
        {"# nothing\n\n", ABC, .expected = "g:1: the file is empty"},
        {"source,target\n", NULL, .expected = "g:1: the graph is empty"},
        {"a b\nc\n", ABC, .expected = "g:2: an edge needs two nodes"},
        {"c\na b\n", ABC, .expected = "g:1: an edge needs two nodes"},
        {"a b\nb x\ny a\n", ABC, .expected = "g:2: 2 nodes have no score in s: 'x', 'y'"},
        {"01 2\n", DIGITS, .expected = "'01' is not '1'"},
        {"1e0 2\n", DIGITS, .expected = "no score"},
        {"a,b\n#DIV/0!,c\n", ABC, .expected = "g:2: '#DIV/0!' is a spreadsheet's error"},
        {"a;b;1.234,5\n", ABC, .expected = "thousands separators"},
        {"a b 1\nb c -2\n", ABC,
         .expected = "g:2: the weight of 'b' - 'c' is -2, which is negative"},
        {"a b 1e300\n", ABC, .expected = "above the limit"},
        {"a b nan\n", ABC, .expected = "g:1: the weight is 'nan'"},
        {"a b {'weight': inf}\n", ABC, .expected = "g:1: the weight is 'inf'"},
        {"a b {'weight': 2\n", ABC, .expected = "g:1: the attributes"},
        {"from,to,weight\na,b,\n", ABC, .expected = "g:2: the weight is missing"},
        {"a b 1\nb c 1\nb a 2\n", ABC,
         .expected = "g:3: the edge 'a' - 'b' is repeated with the weight 2, but had 1 on line 1"},
        {"a b 1 0.1\nb a 1 0\n", ABC,
         .expected = "g:2: the edge 'a' - 'b' is repeated with the covariance 0"},
        {"a c 1 0\na b 1 0.13\n", ABC,
         .expected = "g:2: the covariance 0.13 of 'a' - 'b' is impossible: their scores confine it "
                     "from -0.125 to 0.125"},
        {"a\tb\t1,234\nb\tc\t2\n", ABC,
         .expected = "g:1: the weight is '1,234', which could mean 1.234 or 1234"},
        {"a;b;0,5\nb;c;1.234\n", ABC, .expected = "g:2: the weight is '1.234', which could mean"},
        {"from,to,weight\na,b,2,5\n", ABC, .expected = "g:2: 4 fields"},
        {"a b 1 0 7\n", ABC, .expected = "g:1: 5 fields"},
        {"a,b\n\"b,c\na,c\n", ABC, .expected = "g:2: a quote opens"},
        {"a,b\n\"b\nb\",c\n", NULL, .expected = "g:2: the id 'b?b' holds a line break"},
        {"a,b\nb,\033[31mc\n", NULL, .expected = "g:2: the id '?[31mc' holds a control character"},
        {"from to\n", "from,0\nto,0\n", .expected = "g:1: is 'from' - 'to' a header or an edge?"},
        {"x y\na b\na x\n", ABC, .expected = "g:1: is 'x' - 'y' a header or an edge?"},
        {"x y\na b\n", ABC, SETTING("graph-header"), .options = {.default_score = &half}},
        {"from,to\na,b\n", ABC,
         SETTING("weight-column") " is 'w', but the columns are 'from', 'to'",
         .options = {.weight_column = "w"}},
        {"1 2\n2 3\n", NULL, "g:2: more than the limit of 2 nodes", .options = {.max_nodes = 2}},
        {"1 2\n2 3\n", NULL, "g:2: more than the limit of 1 edges", .options = {.max_edges = 1}},
        {GRAPHML("", "<node id=\"a\"/></graph>\n<graph>"), NULL,
         .expected = "g:3: the file holds two graphs"},
        {"x y\n", ABC, .expected = "no edge follows"},
        {"<?xml version='1.0'?><svg/>", NULL, .expected = "not GraphML"},
        {MATRIX "coordinate complex general\n", NULL, .expected = "g:1: a graph is a real"},
        {MATRIX "coordinate pattern general\n2 3 0\n", NULL,
         .expected = "g:2: the matrix is 2 by 3"},
        {MATRIX "coordinate pattern general\n3000000000 3000000000 0\n", NULL,
         .expected = "limit of 100000000"},
        {MATRIX "coordinate pattern general\n90000000 90000000 0\n", DIGITS,
         .expected = "scores for only 3"},
        {MATRIX "coordinate pattern general\n4 4 1\n1 2\n", DIGITS,
         .expected = "g:2: 1 node has no score in s: '4'"},
        {MATRIX "coordinate pattern general\n3 3 1\n0 2\n", NULL,
         .expected = "g:3: the row is '0'"},
        {MATRIX "coordinate pattern general\n3 3 2\n1 2\n", NULL,
         .expected = "g:3: the file is cut off after 1 of its 2"},
        {MATRIX "coordinate pattern general\n3 3 1\n1 2\n2 3\n", NULL,
         .expected = "g:4: more than the 1 entries"},
        {"<graphml>\n<graph></x>", NULL, .expected = "g:2: not valid XML: mismatched tag"},
        {"graph [\nnode [ id", NULL, .expected = "g:2: not valid GML: the file is cut off"},
        {GRAPHML(KEY("x", "edge", "weight", "double"), NODES EDGE("a", "b", "x", "-1")), ABC,
         .expected = "negative"}};
    CHECK(samples, true, MINT_BAD_INPUT);
}

TEST(scores_are_read) {
#define TWO "a=0.5 b=0.85 "
    static const Sample samples[] = {
        {"a,0.5\nb,0.85\na,.50\n", NULL, .expected = TWO},
        {"a 0,5\nb 0,85\n", NULL, .expected = TWO},
        {"a;50 %\nb;85%\n", NULL, .expected = TWO},
        {"a,5e-1,Ann\nb,\"0,85\",Bob\n", NULL, .expected = TWO},
        {"a\t1,000\nb\t0,000\n", NULL, .expected = "a=1 b=0 "},
        {"Age,PROBABILITY,User ID\n3,0.5,a\n4,0.85,b\n", NULL, .expected = TWO},
        {"Scores for March\n\nnode,score,note\na,0.5,\"x\ny\"\nb,0.85,\n", NULL, .expected = TWO},
        {",node,score\n0,a,0.5\n1,b,0.85\n", NULL, .expected = TWO},
        {",score,age\na,0.5,1\nb,0.85,2\n", NULL, TWO, .note = "ids from column 1"},
        {",0\na,0.5\nb,0.85\n", NULL, .expected = TWO},
        {"\"\",\"x\"\n\"a\",0.5\n\"b\",0.85\n", NULL, .expected = TWO},
        {"\"who\" \"bad\"\n\"1\" \"a\" 0.5\n\"2\" \"b\" 0.85\n", NULL, .expected = TWO},
        {"handle,spamminess\na,0.5\nb,0.85\n", NULL, TWO, .note = "s:1: took this as a header"},
        {"id,prediction,probability\na,1,0.5\nb,1,0.85\n", NULL, TWO,
         .note = "'probability', not column 'prediction'"},
        {"id,who,score,new\n1,a,0,0.5\n2,b,0,0.85\n", NULL, TWO,
         .options = {.node_column = "who", .score_column = "new"}},
        {"1,a,0.5\n2,b,0.85\n", NULL, TWO, .options = {.node_column = "2", .score_column = "3"}},
        {"b,0.85\n",
         "a b\n",
         "b=0.85 a=0.5 ",
         "default score 0.5 to 1 node: 'a'",
         {.default_score = &half}}};
    CHECK(samples, false, MINT_OK);
}

TEST(faults_of_scores_are_named) {
    static const Sample samples[] = {
        {"", NULL, .expected = "s:1: the file is empty"},
        {"node,score\n", NULL, .expected = "s:1: there is a header, but no scores"},
        {"a,0.5\nb,85\n", NULL, .expected = "s:2: the score of 'b' is 85, outside [0, 1]"},
        {"a,-0.1\n", NULL, .expected = "s:1: the score of 'a' is -0.1, outside"},
        {"a,NaN\nb,0.5\n", NULL, .expected = "s:1: the score of 'a' is 'NaN'"},
        {"a,\nb,0.5\n", NULL, .expected = "s:1: the score of 'a' is missing"},
        {"node,score\na,0.5\nb,\n", NULL, .expected = "s:3: the score of 'b' is missing"},
        {"node,score\n,0.5\n", NULL, .expected = "s:2: the id '' is empty"},
        {"a,0.5\nb,0\na,0.6\n", NULL,
         .expected = "s:3: 'a' has two different scores: 0.6 here, and 0.5 on line 1"},
        {"node,score\na,0,5\n", NULL, .expected = "s:2: 3 fields"},
        {"a,0,5\nb,0,85\n", NULL, .expected = "s:1: there is no header to tell the score"},
        {"node,x,y\na,0,1\n", NULL,
         .expected = "s:1: cannot tell the score among the columns 'node', 'x', 'y'"},
        {"node,score,Score\na,0,1\n", NULL, .expected = "s:1: columns 2 and 3 are both called"},
        {"source,target,weight\n1,2,0.5\n", DIGITS, .expected = "seem to be swapped"},
        {"a b\nb c\n", "a 0.5\nb 0.1\nc 1\n", .expected = "seem to be swapped"},
        {"1 0\n2 0\n", "0 0.5\n1 0.1\n2 1\n", .expected = "seem to be swapped"},
        {"1 0\n2 0\n", DIGITS, "seem to be swapped", .options = {.default_score = &half}},
        {MATRIX "coordinate pattern general\n3 3 0\n", DIGITS, .expected = "seem to be swapped"},
        {ABC, ABC, .expected = "g:1: this header is one of scores"}};
    CHECK(samples, false, MINT_BAD_INPUT);
}

TEST(every_allocation_may_fail) {
    Sample samples[] = {
        {"Title\nwho;whom;weight;cov\na;b;1,234;0\nb;\xe9;0,5;0,1\nb;a;1,234;0\n", ABC,
         .options = {.default_score = &half}},
        {MATRIX "coordinate pattern general\n20 20 1\n1 2\n", .other = NULL},
        {GRAPHML(KEY("x", "edge", "weight", "double"), NODES EDGE("a", "b", "x", "2")),
         .other = ABC}};
    for (int k = 0; k < COUNT_OF(samples); k++)
        check_allocation_failures(read_sample, &samples[k]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(edge_lists_are_split),
        cmocka_unit_test(weights_and_covariances_are_found),
        cmocka_unit_test(headers_are_told_from_edges),
        cmocka_unit_test(other_formats_are_read),
        cmocka_unit_test(faults_of_graphs_are_named),
        cmocka_unit_test(scores_are_read),
        cmocka_unit_test(faults_of_scores_are_named),
        cmocka_unit_test(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
