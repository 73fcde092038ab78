/* Each rule of formats/table/rules.h has a table that gets its layout with the rule, and another
 * without it. */
#include "formats/table/rules.h"
#include "tests/support/network_samples.h"
#include "tests/support/text.h"

typedef struct {
    const char *rule;
    TableKind kind;
    const char *ids; /* of the other file, between spaces; or NULL */
    const char *text;
    const char *expected; /* the first row's line and each column's use; or a part of the error */
    LayoutRequest request;
} Fixture;

#define EDGES TABLE_EDGES
#define SCORES TABLE_SCORES
#define LABELS TABLE_LABELS
#define LIST TABLE_LIST
#define EXAMPLES TABLE_EXAMPLES
#define ABC_IDS "a b c"
#define SIX_IDS "0 1 2 3 4 5"

/* clang-format off */
static const Fixture fixtures[] = {
    {"titles_are_unlike_the_rows", EDGES, ABC_IDS, "Friends of the club\na b\nb c\n", .expected = "2: source target"},
    {"telling_names_end_the_titles", EDGES, ABC_IDS, "By,Ann\nDate,today\nfrom,to\na,b\n", .expected = "4: source target"},

    {"user_tells_the_header", EDGES, SIX_IDS, "0 1\n1 2\n", "2: source target", {.header = HEADER_YES}},
    {"comment_names_the_columns", SCORES, NULL, "# score,node\n1,7\n0,8\n", .expected = "2: score id"},
    {"line_names_two_roles", LIST, "node a", "node,score,decision\nnode,0.9,remove\na,0.1,keep\n", .expected = "2: id . decision"},
    {"line_has_a_blank_corner", SCORES, NULL, ",0\na,0.5\nb,0.85\n", .expected = "2: id score"},
    {"own_name_is_above_numbers", LABELS, "who a", "who,label\nwho,1\na,0\n", .expected = "2: id class"},
    {"line_has_known_ids", EDGES, ABC_IDS, "a b\nb c\n", .expected = "1: source target"},
    {"line_lacks_the_row_names", EDGES, NULL, "\"who\" \"whom\"\n\"r1\" \"a\" \"b\"\n\"r2\" \"b\" \"c\"\n", "2: . source target", {.row_if_unsure = true}},
    {"line_numbers_the_columns", EDGES, ABC_IDS, "0,1\na,b\nb,c\n", .expected = "2: source target"},
    {"words_are_above_numbers", SCORES, NULL, "handle,spamminess\na,0.5\n", .expected = "2: id score"},
    {"line_names_one_role", EDGES, NULL, "source,friend\na,b\nb,c\n", "2: source target", {.row_if_unsure = true}},
    {"one_feature_is_named_by_a_number", EXAMPLES, NULL, "2020,y\n5,1\n7,0\n", .expected = "2: feature class"},
    {"words_above_words_may_be_a_row", EDGES, NULL, "a b\nb c\n", "1: source target", {.row_if_unsure = true}},
    {"words_above_words_are_names", EDGES, ABC_IDS, "who,whom\na,b\nb,c\n", .expected = "2: source target"},
    {"zero_and_one_may_be_names", SCORES, NULL, "0,1\n0,1\n1,0\n2,0\n", .expected = "2: id score"},

    {"header_goes_on_below", SCORES, NULL, "node,score\n,(%)\na,0.5\nb,0.85\n", .expected = "3: id score"},
    {"first_line_counts_nodes_and_edges", EDGES, "1 2 3", "3 4\n1 2\n2 3\n2 1\n3 2\n", .expected = "2: source target"},
    {"unnamed_first_columns_are_an_index", EDGES, SIX_IDS, ",who,whom\n2,0,1\n5,1,2\n", .expected = "2: . source target"},
    {"header_is_of_the_other_file", SCORES, NULL, "source,target,weight\n1,2,0.5\n", .expected = "this header is an edge list's"},

    {"weight_has_its_name", EDGES, SIX_IDS, "who,value,whom\n1,4,2\n2,1,3\n", .expected = "2: source weight target"},
    {"covariance_has_its_name", EDGES, ABC_IDS, "from,to,cov\na,b,0.1\n", .expected = "2: source target covariance"},
    {"column_says_directed", EDGES, ABC_IDS, "Source,Target,Type\na,b,Undirected\n", .expected = "2: source target direction"},
    {"column_describes_the_edge", EDGES, SIX_IDS, "rating,who,whom\n5,1,2\n3,2,3\n", .expected = "2: . source target"},
    {"ends_are_named_as_a_pair", EDGES, SIX_IDS, "id_1,id_2,target\n0,1,1\n2,3,0\n", .expected = "2: source target ."},
    {"source_has_its_name", EDGES, ABC_IDS, "friend,source\na,b\n", .expected = "2: target source"},
    {"target_has_its_name", EDGES, ABC_IDS, "who,via,target\na,b,c\n", .expected = "2: source . target"},
    {"ends_share_one_column", EDGES, ABC_IDS, "SUID,interaction,name\n7,knows,a (knows) b\n", .expected = "2: . . target"},
    {"row_numbers_are_no_end", EDGES, "1 2 3", "id,who,whom\n2,1,2\n3,2,3\n4,3,1\n", .expected = "2: . source target"},
    {"ends_hold_the_scored_ids", EDGES, SIX_IDS, "0 R7 1\n0 R8 2\n1 R9 3\n", "1: source . target", {.ids_are_partial = true}},
    {"ends_cover_the_most_scores", EDGES, SIX_IDS, "phase,who,whom\n1,0,1\n1,2,3\n1,4,5\n", .expected = "2: . source target"},
    {"ends_come_first", EDGES, NULL, "7 8\n8 9\n", .expected = "1: source target"},
    {"users_and_items_are_two_kinds", EDGES, SIX_IDS, "item_id,user_id\n1,0\n0,0\n", "2: target source", {.bipartite = true}},
    {"times_are_no_weights", EDGES, ABC_IDS, "a b 20250303\nb c 20250302\n", .expected = "1: source target ."},
    {"weight_and_covariance_follow_the_ends", EDGES, ABC_IDS, "a b 2.5 0.1\n", .expected = "1: source target weight covariance"},

    {"column_is_a_cost", SCORES, NULL, "node,cost,spamminess\na,0.5,0.1\n", .expected = "2: id . score"},
    {"bare_scores_go_by_number", SCORES, "0 1", "0.5\n0.1\n0.2\n", .expected = "not numbered from 0 to 2 or from 1 to 3"},
    {"score_has_its_name", SCORES, NULL, "node,share,score\na,0.5,0.1\n", .expected = "2: id . score"},
    {"prediction_gives_way", SCORES, NULL, "id,prediction,confidence\na,0,0.9\nb,1,0.85\n", .expected = "2: id predicted score"},
    {"score_holds_probabilities", SCORES, NULL, "id,spam,ham\na,0.85,0.15\n", .expected = "2: id score ."},
    {"score_is_beside_the_id", SCORES, NULL, "a,1\nb,0\n", .expected = "1: id score"},

    {"list_is_one_line_of_ids", LIST, ABC_IDS, "a, b\n", .expected = "1: id id"},
    {"ids_have_the_likeliest_name", SCORES, NULL, "age,score,user_id\n3,0.5,a\n4,0.1,b\n", .expected = "2: . score id"},
    {"named_ids_are_no_features", EXAMPLES, NULL, "x,txId,label\n1,70,1\n2,31,0\n", .expected = "2: feature id class"},
    {"ids_match_the_other_file", EXAMPLES, "59 26 35", "59,9,1\n26,1,0\n35,1,0\n", .expected = "1: id feature class"},

    {"column_repeats_the_ids", EXAMPLES, NULL, "Id,Label,x,is_bot\n0,0,1,0\n1,1,1,0\n2,2,5,1\n", .expected = "2: id . feature class"},
    {"column_marks_a_split", EXAMPLES, NULL, "x,y,train_mask\n1,1,0\n1,0,1\n", .expected = "2: feature class ."},
    {"class_would_leak", EXAMPLES, NULL, "node,x,is_bot\na,1,1\nb,2,0\n", "2: id feature .", {.classless = true}},
    {"text_has_its_name_or_sentences", EXAMPLES, NULL, "x,said,label\n1,win a prize,1\n1,see you soon,0\n", .expected = "2: feature text class"},
    {"class_has_its_name", EXAMPLES, NULL, "class,x,n\n1,0.5,1\n2,0.7,0\n", .expected = "2: class feature feature"},
    {"class_has_usual_values", EXAMPLES, NULL, "x,kind,verified\n1,bot,0\n1,human,1\n", .expected = "2: feature class feature"},
    {"class_is_last_or_hinted", EXAMPLES, NULL, "0.5,3,1\n0.7,4,0\n", .expected = "1: feature feature class"},
    {"class_is_what_is_left", LABELS, ABC_IDS, "node,colour\na,red\nb,blue\n", .expected = "2: id class"},
    {"text_is_what_is_left", EXAMPLES, NULL, "label,said\n1,win\n0,hello\n", .expected = "2: class text"},
    {"column_repeats_the_class", EXAMPLES, NULL, "x,label,label_num\n1,spam,1\n1,ham,0\n", .expected = "2: feature class ."},
    {"decision_has_its_name_or_values", LIST, ABC_IDS, "id,banned\na,0\nb,1\n", .expected = "2: id decision"},
    {"ids_are_accounts_or_come_first", EXAMPLES, NULL, "Index,Address,x,label\n1,0xb,1,1\n2,0xa,1,0\n", .expected = "2: . id feature class"},
    {"index_gives_the_ids", EXAMPLES, NULL, ",x,label\n7,1,1\n3,1,0\n", .expected = "2: id feature class"},

    {"first_line_could_be_an_edge", EDGES, "from to", "from to\n", .expected = "a header or an edge?"},
    {"score_has_a_rival", SCORES, NULL, "name,scores.overall,scores.spammer\na,0.1,0.3\n", .expected = "the score could be"},
    {"decimal_commas_split_the_scores", SCORES, NULL, "a,0,5\nb,0,85\n", .expected = "quote the scores"},
    {"scores_may_be_confidences", SCORES, NULL, "id,label,confidence\na,ham,0.9\nb,spam,0.85\n", .expected = "2: id predicted score"},
    {"ids_have_a_rival", SCORES, "1 2", "id,user_id,score\n1,2,0.5\n2,1,0.85\n", .expected = "column 'id' or column 'user_id'"},
    {"graph_must_number_the_rows", EXAMPLES, "1 2", "x,label\n0.5,1\n0.7,0\n", .expected = "the rows need ids"},
    {"class_has_a_rival", LABELS, ABC_IDS, "node,label,true_label\na,0,1\nb,1,0\n", .expected = "column 'label' or column 'true_label'"},
    {"minus_one_may_be_unknown", LABELS, ABC_IDS, "a,1\nb,0\nc,-1\n", .expected = "both 0 and -1"},
    {"strictness_allows_no_guess", SCORES, NULL, "node,risk\na,0.5\n", "'risk' would be taken as the score", {.strict = true}}};
/* clang-format on */

static const char *switched_off = "";

bool rule_is_on(const char *rule) {
    return strcmp(rule, switched_off) != 0;
}

static const char *use_of(const Layout *layout, int k) {
    static const char *const uses[ROLES] = {[ROLE_ID] = "id",
                                            [ROLE_SOURCE] = "source",
                                            [ROLE_TARGET] = "target",
                                            [ROLE_WEIGHT] = "weight",
                                            [ROLE_COVARIANCE] = "covariance",
                                            [ROLE_SCORE] = "score",
                                            [ROLE_CLASS] = "class",
                                            [ROLE_TEXT] = "text",
                                            [ROLE_DECISION] = "decision",
                                            [ROLE_PREDICTED] = "predicted",
                                            [ROLE_DIRECTION] = "direction"};
    Role use = layout->sheet->column[k].use;
    return uses[use]                                                    ? uses[use]
           : use == ROLE_NONE && layout->request.kind == TABLE_EXAMPLES ? "feature"
                                                                        : ".";
}

static mint_status infer(const Fixture *fixture, Line *outcome) {
    mint_status status;
    mint_error error = {{0}};
    Text text = {0};
    Sheet sheet = {0};
    Layout layout;
    Names *ids = NULL;
    Phrase words = phrase_of("%s", fixture->ids ? fixture->ids : "");
    for (char *rest = words.text; fixture->ids && rest;)
        TRY(names_intern(&ids, strsep(&rest, " ")) < 0 ? MINT_NO_MEMORY : MINT_OK);
    LayoutRequest request = fixture->request;
    request.kind = fixture->kind;
    request.ids = fixture->kind == TABLE_SCORES ? NULL : ids;
    TRY(text_from_bytes("t", fixture->text, strlen(fixture->text), NULL, &text, &error));
    TRY(layout_open(&layout, &sheet, &text, &request, NULL, &error));
    layout.request.ids = ids;
    TRY(layout_infer(&layout));
    append(outcome, PHRASE("%ld:", sheet.first_row.line));
    for (int k = 0; k < sheet.columns; k++)
        append(outcome, PHRASE(" %s", use_of(&layout, k)));
done:
    append(outcome, error.message);
    sheet_close(&sheet);
    text_free(&text);
    names_free(ids);
    return status;
}

static bool passes(const Fixture *fixture, const char *without, Line *outcome) {
    switched_off = without;
    mint_status status = infer(fixture, outcome);
    switched_off = "";
    return status == MINT_OK ? strcmp(outcome->text, fixture->expected) == 0
                             : strstr(outcome->text, fixture->expected) != NULL;
}

TEST(each_rule_has_a_table_that_needs_it) {
#define NO_NAME(stage)
#define NAME(rule, ...) #rule,
    static const char *const rules[] = {LAYOUT_RULES(NO_NAME, NAME, NAME, NAME, NAME)};
    assert_int_equal(COUNT_OF(fixtures), COUNT_OF(rules));
    int wrong = 0;
    for (int k = 0; k < COUNT_OF(rules); k++) {
        Line with = {0}, without = {0};
        assert_string_equal(fixtures[k].rule, rules[k]);
        bool needs_it = !passes(&fixtures[k], rules[k], &without);
        if (passes(&fixtures[k], "", &with) && needs_it)
            continue;
        print_error("%s\nwith it: %s\nwithout: %s\n\n", rules[k], with.text, without.text);
        wrong++;
    }
    assert_int_equal(wrong, 0);
}

static mint_status infer_any(void *fixture) {
    mint_status status = infer(fixture, &(Line){0});
    return status == MINT_BAD_INPUT ? MINT_OK : status;
}

TEST(every_allocation_may_fail) {
    for (int k = 0; k < COUNT_OF(fixtures); k++)
        check_allocation_failures(infer_any, (void *)&fixtures[k]);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_rule_has_a_table_that_needs_it),
        cmocka_unit_test(every_allocation_may_fail),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
