/* Telling a table's kind and its columns by names and values, and stopping where two readings fit.
 */
#include "tests/support/network_samples.h"

#define FIVE "node,score\n0,0.5\n1,0.25\n2,0.85\n3,0.1\n4,0.2\n"
#define TWO "a=0.5 b=0.85 "

static const double half = 0.5;

TEST(ends_are_where_the_ids_are) {
    static const Sample samples[] = {
        {"tx,who,whom,amount\n901,a,b,2.5\n77,b,c,1\n", ABC, PATH,
         .note = "ends from column 'who' and column 'whom'"},
        {"date,who,whom\n2024-01-01,1,2\n2024-01-02,2,3\n", NULL, "1-2 2-3 ",
         .note = "the times in column 'date'"},
        {"step,nameOrig,oldbalanceOrg,nameDest\n1,a,0.5,b\n1,b,7,c\n", ABC, PATH,
         .note = "'nameDest'"},
        {"source,target,source_name,target_name\n7,8,a,b\n8,9,b,c\n", ABC, PATH,
         .note = "'source_name'"},
        {":START_ID(User),:TYPE,:END_ID(User)\na,KNOWS,b\nb,KNOWS,c\n", ABC, PATH,
         .note = "ends from"},
        {"edge_id,u,v\n1,1,2\n2,2,3\n", DIGITS, "1-2 2-3 ", .note = "'u' and column 'v'"},
        {"child,parent,depth\n1,2,1\n2,3,2\n", DIGITS, "1-2 2-3 ",
         .note = "'child' and column 'parent'"},
        {"i,j,start,end\n1,2,1,3\n2,3,1,2\n", DIGITS, "1-2 2-3 ", .note = "'i' and column 'j'"},
        {"tx,user_a,user_b\n3,1,2\n1,2,3\n", DIGITS, "1-2 2-3 ", .note = "ignored the column 'tx'"},
        {"head,relation,tail\n1,1,2\n3,2,1\n", DIGITS, "1-2 1-3 ", .note = "and column 'tail'"},
        {"a,knows,b\na,likes,c\n", ABC, "a-b a-c ", "and column 3", {.default_score = &half}},
        {"0,a,b\n1,b,c\n", ABC, PATH, .note = "ends from column 2 and column 3"},
        {"0,1\na,b\nb,c\n", ABC, PATH, .note = "took this as a header"},
        {"a\tknows\tb\nb\tlikes\tc\n", ABC, PATH, .note = "ends from column 1 and column 3"},
        {"user,item,stars\n1,x,2\n2,y,3\n",
         DIGITS,
         "1-x 2-y ",
         "ends from column 'user' and column 'item'",
         {.default_score = &half}}};
    CHECK(samples, true, MINT_OK);
}

TEST(a_named_column_keeps_its_meaning) {
    static const Sample samples[] = {
        {"who,whom,,x\na,b,2.5,0.01\nb,c,1,0\n", ABC, PATH, .note = "ignored the column 3"},
        {"V1,V2,V3,x\na,b,2.5,0.01\nb,c,1,0\n", ABC, WEIGHTED, .note = "ignored the column 'x'"},
        {"V1,V2,V3,time\na,b,2.5,7\nb,c,1,8\n", ABC, WEIGHTED, .note = "column 3 as the weight"},
        {"cov,a,b\n0,1,2\n0,2,3\n", FIVE, "1-2 2-3 ", .note = "'a' and column 'b'"},
        {"value,a,b\n2,1,2\n3,2,3\n", FIVE, "1-2*2 2-3*3 ", .note = "weights from column 'value'"},
        {"a,value,b\n1,4,2\n2,1,3\n", FIVE, "1-2*4 2-3 ", .note = "weights from column 'value'"},
        {"w,a,b\n2,1,2\n3,2,3\n", NULL, "1-2*2 2-3*3 ", .note = "weights from column 'w'"},
        {"v,w,count\n1,2,4\n2,3,1\n", FIVE, "1-2 2-3 ", .note = "'v' and column 'w'"},
        {"key,value,kind\n1,2,x\n2,3,y\n", FIVE, "1-2 2-3 ", .note = "'key' and column 'value'"},
        {"src_ip,dst_ip,start,end\n1,2,0,4\n2,3,1,4\n", FIVE, "1-2 2-3 ",
         .note = "'src_ip' and column 'dst_ip'"}};
    CHECK(samples, true, MINT_OK);
}

TEST(empty_fields_do_not_hide_a_header) {
    static const Sample samples[] = {
        {"who,whom,kind,,\na,b,x\nb,c,y\n", ABC, PATH, .note = "g:1: took this as a header"},
        {"who,whom,kind\na,b,x,\nb,c,y,\n", ABC, PATH, .note = "g:1: took this as a header"},
        {"Calls,May,\n\na,b\nb,c\n", ABC, PATH, .note = "g:3: the table starts here"},
        {"i,j,\na,b,2.5\nb,c,1\n", ABC, WEIGHTED, .note = "g:1: took this as a header"},
        {"1 2\n2 3\n", "id,0\n1,0.5\n2,0.25\n3,0.85\n", "1-2 2-3 ",
         .note = "s:1: took this as a header"}};
    CHECK(samples, true, MINT_OK);
}

TEST(tops_and_white_space) {
    static const Sample samples[] = {
        {"# 3\n# 2\n1 2\n2 3\n", DIGITS, .expected = "1-2 2-3 "},
        {"# 1\n1 2\n# 3\n2 3\n", DIGITS, .expected = "1-2 2-3 "},
        {"# 2019\n1 2\n# 2020\n2 3\n", DIGITS, .expected = "1-2 2-3 "},
        {"# weight src dst\n2.5 a b\n1 b c\n", ABC, .expected = WEIGHTED},
        {"# src dst calls\na b 2.5\nb c 1\n", ABC, WEIGHTED, .note = "column 3 as the weight"},
        {"from,to,weight\n,,(calls)\na,b,2.5\nb,c,1\n", ABC, WEIGHTED,
         .note = "g:2: took this line as more of the header"},
        {"from,to\na,b\nfrom,to\nb,c\n", ABC, PATH, .note = "g:3: skipped the header"},
        {"3 4\n1 2\n2 3\n2 1\n3 2\n", DIGITS, "1-2 2-3 ",
         .note = "g:1: took this line as the numbers"},
        {"3 3 2\n1 2\n2 3\n", DIGITS, "1-2 2-3 ", .note = "g:1: took this line as the numbers"},
        {"a\tb 2.5\nb\tc 1\n", ABC, WEIGHTED, .note = "weight"},
        {"a\tb\nb c\n", ABC, .expected = PATH},
        {"from,to,note\na,b,\"say \\\"x,y\\\"\"\nb,c,\n", ABC, PATH,
         .note = "ignored the column 'note'"},
        {"from\tto\tnote\na\tb\t\"open\nb\tc\tshut\"\n", ABC, PATH,
         .note = "g:2: a quote is not closed"},
        {"graph theory {}\n", NULL, .expected = "graph-theory "},
        {"% bip unweighted\n1 2\n1 3\n", DIGITS, .expected = "1-2 1-3 "}};
    CHECK(samples, true, MINT_OK);
}

TEST(a_title_is_no_row_of_the_header) {
    static const Sample samples[] = {{"Export of May\nuser_id follower_id w\n1 2 9\n2 3 1\n",
                                      DIGITS, "1-2*9 2-3 ", .note = "g:2: the table starts here"},
                                     {"Report, May\nid,start,end,\n1,3,1,\n2,3,2,\n", DIGITS,
                                      "1-3 2-3 ", .note = "g:2: the table starts here"},
                                     {"Report,,\n,ego,alter\n0,3,1\n1,3,2\n",
                                      DIGITS,
                                      "1-3 2-3 ",
                                      "g:2: the table starts here",
                                      {.default_score = &half}}};
    CHECK(samples, true, MINT_OK);
}

TEST(an_edge_list_needs_no_scores_to_be_one) {
    static const Sample samples[] = {
        {"ego|alter|strength|note\n1|3|7|\n2|3|1|met once\n4|1|2|\n", NULL, "1-3*7 3-2 1-4*2 ",
         .note = "weights from column 'strength'"},
        {"Export of May\nby the team\n\nweight,from,to\n2.5,a,b\n1,b,c\n", NULL, WEIGHTED,
         .note = "g:4: the table starts here"},
        {"id,source,target,note\n1,a,b,ok\n2,b,c,\n3,c,x,met once\n",
         ABC,
         PATH "c-x ",
         "ignored the column 'id'",
         {.default_score = &half}},
        {"\"from\" \"to\" \"note\"\n\"1\" \"a\" \"b\" \"\"\n\"2\" \"b\" \"c\" \"ok\"\n", NULL, PATH,
         .note = "ignored the column 'note'"},
        {"id,who,whom\n1,x,a\n2,y,x\n3,z,y\n",
         ABC,
         "a-x x-y y-z ",
         "'who' and column 'whom'",
         {.default_score = &half}},
        {"w,who,whom\n2,x,a\n5,y,b\n",
         ABC,
         "a-x*2 b-y*5 ",
         "weights from column 'w'",
         {.default_score = &half}}};
    CHECK(samples, true, MINT_OK);
}

TEST(lists_stay_lists_below_a_longer_line) {
    static const Sample samples[] = {
        {"node,friend1,friend2,friend3\na,b,c,x\nb,c,,\nc,,,\n",
         ABC,
         "a-b a-c a-x b-c ",
         "adjacency list",
         {.default_score = &half}},
        {"x\ny\tx\ta\nz\nw\ta\n", ABC, "x-y a-y a-w ", "adjacency list", {.default_score = &half}},
        {"x,y,z,w,a\ny,x,z,a\nz,x,y,w\nw,x,z,a\na,x,y,w\n",
         ABC,
         "x-y x-z x-w a-x y-z a-y z-w a-w ",
         "adjacency list",
         {.default_score = &half}}};
    CHECK(samples, true, MINT_OK);
}

TEST(weights_are_no_times_and_may_be_merged) {
    static const Sample samples[] = {
        {"a b 1700000000\nb c 1700000917\n", ABC, PATH, .note = "ignored the times in column 3"},
        {"a b 2.5 1700000000\nb c 1 1700000917\n", ABC, WEIGHTED, .note = "times in column 4"},
        {"a b 1700000000\nb c 1700000917\n", ABC, "a-b*1.7e+09 b-c*1.7e+09 ",
         .options = {.weight_column = "3"}},
        {"a b {'calls': 2.5}\nb c {'calls': 1}\n", ABC, WEIGHTED,
         .options = {.weight_column = "calls"}},
        {"from,to,weight\na,b,2\nb,c,1\nb,a,0.5\n",
         ABC,
         WEIGHTED,
         "adding up",
         {.merge = MINT_MERGE_SUM}},
        {"from,to,weight\na,b,2\nb,c,1\nb,a,2.5\n",
         ABC,
         WEIGHTED,
         "largest",
         {.merge = MINT_MERGE_MAX}},
        {"a b 7\nb c 7\nb a 7\na b 7\n",
         ABC,
         "a-b*3 b-c ",
         "adding up",
         {.merge = MINT_MERGE_SUM, .unweighted = true}}};
    CHECK(samples, true, MINT_OK);
}

TEST(other_tables_are_told_from_edge_lists) {
    static const Sample samples[] = {
        {"a b\nb a c\nc b\n", ABC, PATH, .note = "adjacency list"},
        {"a: b\nb: a, c\n", NULL, PATH, .note = "adjacency list"},
        {"1 2 3\n2\n3\n", DIGITS, "1-2 1-3 ", .note = "adjacency list"},
        {"1 2 3\n", DIGITS, "1-2 1-3 ", "adjacency list", {.format = GRAPH_ADJACENCY_LIST}},
        {"Friends of the club\na b\nb c\nc d\n", NULL, PATH "c-d ", .note = "title"},
        {",a,b,c\nc,0,1,0\na,0,2.5,0\nb,2.5,0,1\n",
         ABC,
         "b-c a-b*2.5 ",
         "matrix",
         {.format = GRAPH_MATRIX}},
        {"a,b,c\n0,2.5,\n,0,1\n,,0\n", ABC, WEIGHTED, .note = "matrix of 3"},
        {"Calls\n\n,a,b,c,\na,0,2.5,0,\nb,0,0,1,\nc,0,0,0,\n", ABC, WEIGHTED,
         .note = "g:3: read as an adj"},
        {"0 1 0\n1 0 1\n0 1 0\n", DIGITS, "1-2 2-3 ", .note = "numbered the nodes from 1"},
        {"\"\",\"V1\",\"V2\",\"V3\"\n\"1\",0,1,0\n\"2\",1,0,1\n\"3\",0,1,0\n", DIGITS, "1-2 2-3 ",
         .note = "matrix"},
        {"1 1 0\n1 1 1\n0 1 1\n", DIGITS, "1-2 2-3 ", .note = "matrix"},
        {"1,0.5,0\n0.5,1,2\n0,2,1\n", DIGITS, "1-2*0.5 2-3*2 ", .note = "matrix"},
        {",a,b,c\na,-,True,False\nb,True,NA,1\nc,0,1,-\n", ABC, PATH, .note = "matrix"},
        {"0 0 1 2 3\n1 2 2 3 4\n", FIVE, "0-1 0-2 1-2 2-3 3-4 ", .note = "transposed"},
        {",0,1\nsource,a,b\ntarget,b,c\nweight,2.5,1\n", ABC, WEIGHTED, .note = "transposed"}};
    CHECK(samples, true, MINT_OK);
}

TEST(few_scores_or_none_still_tell_the_format) {
    static const Sample samples[] = {
        {"a pp b\nb pd c d\ne\n", NULL, PATH "b-d ", .note = "SIF"},
        {"1\tinteracts with\t2\n2\tpp\t3\n", DIGITS, "1-2 2-3 ", "SIF", {.default_score = &half}},
        {"a -> b\nb -> c\n", NULL, PATH, .note = "SIF"},
        {"a hub 2\nb hub 3\n", NULL, "a-hub*2 hub-b*3 ", .note = "weight"},
        {"0 1 3\n1 0 2\n2 1 3\n3 0 2\n", NULL, "0-1 0-3 1-2 3-2 ", .note = "adjacency list"},
        {"1 2 3\n2 1 3\n3 1 2\n", DIGITS, "1-2 1-3 2-3 ", .note = "adjacency list"},
        {"3 4\n1 2\n2 3\n2 1\n3 2\n", NULL, "1-2 2-3 ", .note = "as the numbers of nodes"},
        {"3 2\na b\nb c\n", NULL, PATH, .note = "as the numbers of nodes"},
        {"4 2\n1 2\n2 3\n", NULL, "4-2 2-1 2-3 ", .note = "if it counts the nodes and edges"},
        {"a\tb 2.5\nb\tc 1\n", NULL, WEIGHTED, .note = "weight"},
        {"a\tRoom 2\nb\tRoom 2\n", NULL, "a-Room 2 Room 2-b ", .note = "'Room 2' as one id"},
        {"from,to\nx,y\n", ABC, "x-y ", "warning: g:2: no id matches", {.default_score = &half}}};
    CHECK(samples, true, MINT_OK);
}

TEST(numbers_that_could_be_read_otherwise_get_a_note) {
    static const Sample samples[] = {
        {"0,1\n0,2\n2,3\n", FIVE, "0-1 0-2 2-3 ", .note = "if it is a header"},
        {"0,2,3\n1,3,4\n2,4,1\n3,0,1\n", FIVE, "0-2*3 1-3*4 2-4 0-3 ",
         .note = "if it only numbers the rows"},
        {"0 1 2\n3 2 4\n", FIVE, "0-1*2 2-3*4 ", .note = "if each column is one"},
        {"0 1 0\n1 0 1\n0 1 0\n", NULL, "0-1 ", SETTING("graph-format") " matrix",
         .options = {.weight_column = "3", .merge = MINT_MERGE_SUM}}};
    CHECK(samples, true, MINT_OK);
}

TEST(doubts_about_graphs_stop_the_run) {
    static const Sample samples[] = {
        {"0,1\n1,2\n2,3\n", DIGITS, .expected = "a header from pandas or an edge?"},
        {"0,2,3\n1,3,1\n2,1,2\n3,1,3\n", DIGITS, .expected = "or column 2 and column 3"},
        {"a knows b\nb knows c\n", NULL, .expected = "sif or edgelist"},
        {"a pp b\nb pp\n", ABC, "g:2: the relation 'pp' needs", .options = {.format = GRAPH_SIF}},
        {"from,to\na,b;c\n", ABC, .expected = "there is one for 'b', but 'b;c' is another id"},
        {"from,to\n@a,@b\n", ABC, "'@a' is another id", .options = {.default_score = &half}},
        {"id,ego,alter\n1,2,3\n2,3,1\n", DIGITS,
         .expected = "could be column 'id' and column 'ego', or column 'ego' and column 'alter'"},
        {"id,ego,alter\n1,7,3\n2,8,1\n3,5,8\n", DIGITS, "or column 'ego' and column 'alter'",
         .options = {.default_score = &half}},
        {"from,to,moderator\na,x,b\nb,y,c\n", ABC, .expected = "2 nodes have no score"},
        {"1 2 3\n2 3\n", DIGITS, .expected = SETTING("graph-format") " adjlist or edgelist"},
        {"a b c\nb c a\n", ABC, .expected = "adjlist or transposed"},
        {"from,to,in_weight,out_weight\na,b,1,2\n", ABC, .expected = "the weight could be"},
        {"7,8\n8,9\n", ABC, "the graph has '7', '8', '9', and s has 'a', 'b', 'c'",
         .options = {.header = HEADER_NO, .default_score = &half}},
        {"1 2\n3 4\n4 5\n", FIVE,
         .expected = "'5' (the graph seems to count from 1, and the scores from 0)"},
        {"a b 1e15\nb a 1e15\n", ABC, "g:2: the weights of 'a' - 'b' sum",
         .options = {.merge = MINT_MERGE_SUM}},
        {"a b\nb c\n", ABC, "a square table", .options = {.format = GRAPH_MATRIX}},
        {"0 1 0\n1 0 1\n0 1 0\n", NULL, "on line 1; if this is an adjacency matrix",
         .options = {.weight_column = "3"}},
        {"4 3\n2\n1 3\n2 4\n3\n", NULL, .expected = "METIS"},
        {"1 a\n2 b\n#\n1 2\n", NULL, .expected = "TGF"},
        {"# a\nb\n# b\nc\n", NULL, .expected = "LGL"},
        {"# 1\n2 3\n3 1\n# 2\n3 2\n", DIGITS, .expected = "LGL"},
        {"# 1\n2 3\n# 2\n3 2\n", DIGITS, .expected = "If it is an edge list, give"},
        {"# a\nb 0.5\n# b\nc 2\n", ABC, .expected = "LGL"},
        {"c made by hand\np edge 2 1\ne 1 2\n", NULL, .expected = "DIMACS"},
        {"nodedef>name VARCHAR\na\n", NULL, .expected = "GDF"}};
    CHECK(samples, true, MINT_BAD_INPUT);
}

TEST(scores_are_where_the_probabilities_are) {
    static const Sample samples[] = {
        {"id,y_true,y_pred,y_prob\na,0,0,0.5\nb,1,1,0.85\n", NULL, TWO,
         .note = "from column 'y_prob'"},
        {"id,p0,p1\na,0.5,0.5\nb,0.15,0.85\n", NULL, TWO, .note = "from column 'p1'"},
        {"id,0,1\na,0.5,0.5\nb,0.15,0.85\n", NULL, TWO, .note = "from column '1'"},
        {"id,spam,ham\na,0.5,0.5\nb,0.85,0.15\n", NULL, TWO, .note = "from column 'spam'"},
        {"id,score,probability\na,500,0.5\nb,850,0.85\n", NULL, TWO, .note = "not column 'score'"},
        {"id,handle,score\n1,a,0.5\n2,b,0.85\n", "a b\n", TWO, .note = "ids from column 'handle'"},
        {",score,account_id\n0,0.5,1\n1,0.85,0\n", "0 1\n", .expected = "1=0.5 0=0.85 "},
        {",score,rank\n1,0.5,2\n2,0.85,1\n", "1 2\n", .expected = "1=0.5 2=0.85 "},
        {"Report,\nid,p_bot\na,0.5\nb,0.85\n", NULL, TWO, .note = "s:2: the table starts here"},
        {"0,a,0.5\n1,b,0.85\n", "a b\n", TWO, .note = "ids from column 2"},
        {",score\n,mean\nnode,\na,0.5\nb,0.85\n", NULL, TWO, .note = "more of the header"},
        {"node,score\n,-\na,0.5\nb,0.85\n", NULL, TWO, .note = "more of the header"},
        {"0,1\n7,0.5\n", NULL, "0=1 7=0.5 ", .note = "if it is a header from pandas"},
        {"0,1\n0,0.5\n1,1\n2,0\n", NULL, .expected = "0=0.5 1=1 2=0 "},
        {"id,class_0,class_1\na,0.5,0.5\nb,0.15,0.85\n", NULL, .expected = TWO},
        {"id,label,confidence\na,ham,0.9\nb,spam,0.85\n", NULL, "a=0.1 b=0.85 ",
         .note = "as the confidence in"},
        {"id,label,score\na,LABEL_0,0.9\nb,LABEL_0,0.75\n", NULL, .expected = "a=0.1 b=0.25 "},
        {"id,prediction,confidence\na,0,0.9\nb,1,0.85\n", NULL, .expected = "a=0.1 b=0.85 "},
        {"a __label__ham 0.5\nb __label__spam 0.85\n", NULL, TWO, .note = "as the confidence in"},
        {"id,p_lower,p_mid,p_upper\na,0.4,0.5,0.6\nb,0.8,0.85,0.9\n", NULL, .expected = TWO},
        {"id,is_human,score\na,1,0.9\nb,0,0.85\n", NULL, "a=0.1 b=0.85 ",
         .options = {.confidence_in = "2"}},
        {"id,label,score\na,0,0.9\nb,1,0.85\n",
         NULL,
         "a=0.9 b=0.85 ",
         "may be the confidence",
         {.score_column = "3"}},
        {"id,label,score\na,0,0.6\nb,1,0.85\n", NULL, .expected = "a=0.6 b=0.85 "},
        {"id,truth,score\na,0,0.9\nb,1,0.85\n", NULL, .expected = "a=0.9 b=0.85 "},
        {"# score,node\n0.5,a\n0.85,b\n", NULL, .expected = TWO},
        {"node,score\n#a,0.5\nb,0.85\n", "b #a\n", .expected = "#a=0.5 b=0.85 "},
        {"node,score\na,0.5\n#c,0.1\nb,0.85\n", "a b\n", TWO, .note = "s:3: skipped as a comment"},
        {"node,p_benign\na,0.5\nb,0.85\n", NULL, TWO, .note = "named for being benign"},
        {"node,score\na,0\nb,1\nc,1\nd,0\n", NULL, "a=0 b=1 c=1 d=0 ", .note = "only 0 and 1"}};
    CHECK(samples, false, MINT_OK);
}

TEST(doubts_about_scores_stop_the_run) {
    static const Sample samples[] = {
        {"id,prediction,spamminess\na,0,0.5\nb,1,0.85\n", NULL,
         .expected = "could be column 'prediction' or column 'spamminess'"},
        {"id,score_v1,score_v2\na,0.1,0.5\n", NULL,
         .expected = "say which with " SETTING("score-column")},
        {"id,user_id,score\n1,2,0.5\n2,1,0.85\n", "1 2\n",
         .expected = "could be column 'id' or column 'user_id'"},
        {",score,student\n1,0.5,2\n2,0.85,1\n", "1 2\n", .expected = "or column 'student'"},
        {"a,\nb,NA\nc,0.5\n", NULL, .expected = "s:1: the score of 'a' is missing"},
        {"node,rank,score\na,2,0.5\nb,1,0.85\n", "1 2\n",
         .expected = "among the numbers of column 'rank'"},
        {"id,label,score\na,human,0.9\nb,bot,0.85\nc,spam,0.7\n", NULL,
         .expected = "may be the confidence"},
        {"id,active,confidence\na,0,0.9\nb,1,0.85\n", NULL, .expected = "may be the confidence"},
        {"id,prediction_label,prediction_score\na,0,0.9\nb,1,0.85\n", NULL,
         .expected = SETTING("confidence-in") " 2; if not"},
        {"id,label,confidence\na,red,0.9\nb,blue,0.85\n", NULL,
         .expected = "s:2: cannot tell whether the class 'red'"},
        {"id,probability,prediction\na,\"[0.8,0.1,0.1]\",0\n", NULL,
         .expected = "of a vector, keep only"},
        {"id,sentiment_score,spam\na,0.7,0.1\n", NULL, .expected = "or column 'spam'"},
        {"0.5\n0.85\n", NULL, .expected = "each score needs its node's id"}};
    CHECK(samples, false, MINT_BAD_INPUT);
}

TEST(every_allocation_may_fail) {
    Sample samples[] = {{"a b c\nb c\nc\n", .other = "id,name,score\n1,a,0.5\n2,b,0.1\n3,c,0\n"},
                        {",a,b,c\na,0,1,0\nb,1,0,1\nc,0,1,0\n", .other = ABC},
                        {"source,a,b\ntarget,b,c\n", .other = ABC},
                        {"% bip\n3 3 2\n1 2\n1 3\n", .other = DIGITS}};
    for (int k = 0; k < COUNT_OF(samples); k++)
        check_allocation_failures(read_sample, &samples[k]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(ends_are_where_the_ids_are),
        cmocka_unit_test(a_named_column_keeps_its_meaning),
        cmocka_unit_test(empty_fields_do_not_hide_a_header),
        cmocka_unit_test(tops_and_white_space),
        cmocka_unit_test(a_title_is_no_row_of_the_header),
        cmocka_unit_test(an_edge_list_needs_no_scores_to_be_one),
        cmocka_unit_test(lists_stay_lists_below_a_longer_line),
        cmocka_unit_test(weights_are_no_times_and_may_be_merged),
        cmocka_unit_test(other_tables_are_told_from_edge_lists),
        cmocka_unit_test(few_scores_or_none_still_tell_the_format),
        cmocka_unit_test(numbers_that_could_be_read_otherwise_get_a_note),
        cmocka_unit_test(doubts_about_graphs_stop_the_run),
        cmocka_unit_test(scores_are_where_the_probabilities_are),
        cmocka_unit_test(doubts_about_scores_stop_the_run),
        cmocka_unit_test(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
