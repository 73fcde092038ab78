/* The rules that infer a table's layout, in the order in which they apply. Each is a function in
 * rules/, and has a table in tests/formats/test_rules.c that is misread without it. Beside a rule
 * stand the kinds of table that it applies to. There are four forms:
 *
 *     HEADER   If it holds, and none did before, the first line is or is not a header.
 *     CHOOSE   It gives each free column a merit. A role that is still open goes to the best,
 *              and two equals stop the run.
 *     ASIDE    A free column of which it holds gets no role.
 *     STEP     Anything else: it changes the layout, or stops the run.
 */
#ifndef MINT_FORMATS_TABLE_RULES_H
#define MINT_FORMATS_TABLE_RULES_H

#include "formats/table/layout.h"

enum {
    LEARNERS = TABLE_EXAMPLES | TABLE_NEW_ROWS,
    CLASSES = TABLE_LABELS | TABLE_EXAMPLES,
    NODES = TABLE_SCORES | TABLE_LABELS | TABLE_LIST,
    ANY_TABLE = TABLE_EDGES | NODES | LEARNERS
};

/* clang-format off */
#define LAYOUT_RULES(STAGE, HEADER, CHOOSE, ASIDE, STEP) \
    STAGE(TITLES) /* rules/titles.c */ \
    STEP(titles_are_unlike_the_rows, ANY_TABLE) \
    STEP(telling_names_end_the_titles, ANY_TABLE) \
    \
    STAGE(FIRST_LINE) /* rules/header.c */ \
    STEP(user_tells_the_header, ANY_TABLE) \
    STEP(comment_names_the_columns, ANY_TABLE) \
    HEADER(line_names_two_roles, ANY_TABLE, IS_HEADER) \
    HEADER(line_has_a_blank_corner, ANY_TABLE, IS_HEADER) \
    HEADER(own_name_is_above_numbers, ANY_TABLE, IS_HEADER) \
    HEADER(line_has_known_ids, ANY_TABLE, IS_ROW) \
    HEADER(line_lacks_the_row_names, ANY_TABLE, SEEMS_HEADER) \
    HEADER(line_numbers_the_columns, ANY_TABLE, SEEMS_HEADER) \
    HEADER(words_are_above_numbers, ANY_TABLE, SEEMS_HEADER) \
    HEADER(line_names_one_role, ANY_TABLE, SEEMS_HEADER) \
    HEADER(one_feature_is_named_by_a_number, LEARNERS, SEEMS_HEADER) \
    HEADER(words_above_words_may_be_a_row, ANY_TABLE, SEEMS_ROW) \
    HEADER(words_above_words_are_names, ANY_TABLE, SEEMS_HEADER) \
    STEP(zero_and_one_may_be_names, ANY_TABLE) \
    \
    STAGE(NAMES) /* rules/names.c */ \
    STEP(header_goes_on_below, ANY_TABLE) \
    STEP(first_line_counts_nodes_and_edges, TABLE_EDGES) \
    STEP(unnamed_first_columns_are_an_index, ANY_TABLE) \
    STEP(header_is_of_the_other_file, TABLE_EDGES | TABLE_SCORES) \
    \
    STAGE(COLUMNS) \
    /* rules/ends.c, rules/sides.c, rules/weights.c */ \
    CHOOSE(weight_has_its_name, TABLE_EDGES, ROLE_WEIGHT) \
    CHOOSE(covariance_has_its_name, TABLE_EDGES, ROLE_COVARIANCE) \
    CHOOSE(column_says_directed, TABLE_EDGES, ROLE_DIRECTION) \
    ASIDE(column_describes_the_edge, TABLE_EDGES, NULL) \
    STEP(ends_are_named_as_a_pair, TABLE_EDGES) \
    CHOOSE(source_has_its_name, TABLE_EDGES, ROLE_SOURCE) \
    CHOOSE(target_has_its_name, TABLE_EDGES, ROLE_TARGET) \
    STEP(ends_share_one_column, TABLE_EDGES) \
    STEP(row_numbers_are_no_end, TABLE_EDGES) \
    STEP(ends_hold_the_scored_ids, TABLE_EDGES) \
    STEP(ends_cover_the_most_scores, TABLE_EDGES) \
    STEP(ends_come_first, TABLE_EDGES) \
    STEP(users_and_items_are_two_kinds, TABLE_EDGES) \
    STEP(times_are_no_weights, TABLE_EDGES) \
    STEP(weight_and_covariance_follow_the_ends, TABLE_EDGES) \
    /* rules/scores.c */ \
    ASIDE(column_is_a_cost, TABLE_SCORES, NULL) \
    STEP(bare_scores_go_by_number, TABLE_SCORES) \
    CHOOSE(score_has_its_name, TABLE_SCORES, ROLE_SCORE) \
    STEP(prediction_gives_way, TABLE_SCORES) \
    CHOOSE(score_holds_probabilities, TABLE_SCORES, ROLE_SCORE) \
    CHOOSE(score_is_beside_the_id, TABLE_SCORES, ROLE_SCORE) \
    /* rules/ids.c */ \
    STEP(list_is_one_line_of_ids, TABLE_LIST) \
    CHOOSE(ids_have_the_likeliest_name, NODES, ROLE_ID) \
    STEP(named_ids_are_no_features, LEARNERS) \
    STEP(ids_match_the_other_file, NODES | LEARNERS) \
    /* rules/classes.c */ \
    ASIDE(column_repeats_the_ids, CLASSES, "it repeats the ids") \
    ASIDE(column_marks_a_split, CLASSES, "it marks the rows for training or testing") \
    ASIDE(class_would_leak, TABLE_EXAMPLES, "it is named like a class") \
    CHOOSE(text_has_its_name_or_sentences, LEARNERS, ROLE_TEXT) \
    CHOOSE(class_has_its_name, CLASSES, ROLE_CLASS) \
    CHOOSE(class_has_usual_values, CLASSES, ROLE_CLASS) \
    CHOOSE(class_is_last_or_hinted, TABLE_EXAMPLES, ROLE_CLASS) \
    CHOOSE(class_is_what_is_left, TABLE_LABELS, ROLE_CLASS) \
    CHOOSE(text_is_what_is_left, LEARNERS, ROLE_TEXT) \
    ASIDE(column_repeats_the_class, TABLE_EXAMPLES, "it is named like the class") \
    CHOOSE(decision_has_its_name_or_values, TABLE_LIST, ROLE_DECISION) \
    /* rules/ids.c */ \
    CHOOSE(ids_are_accounts_or_come_first, LEARNERS, ROLE_ID) \
    STEP(index_gives_the_ids, LEARNERS) \
    \
    STAGE(CHECKS) \
    STEP(first_line_could_be_an_edge, TABLE_EDGES) \
    STEP(score_has_a_rival, TABLE_SCORES) \
    STEP(decimal_commas_split_the_scores, TABLE_SCORES) \
    STEP(scores_may_be_confidences, TABLE_SCORES) \
    STEP(ids_have_a_rival, NODES | LEARNERS) \
    STEP(graph_must_number_the_rows, LEARNERS) \
    STEP(class_has_a_rival, CLASSES) \
    STEP(minus_one_may_be_unknown, CLASSES) \
    STEP(strictness_allows_no_guess, ANY_TABLE)

#define DECLARE_STAGE(stage)
#define DECLARE_HEADER(rule, kinds, verdict) bool rule(const Layout *layout);
#define DECLARE_CHOOSE(rule, kinds, role) int rule(const Layout *layout, int k);
#define DECLARE_ASIDE(rule, kinds, reason) bool rule(const Layout *layout, int k);
#define DECLARE_STEP(rule, kinds) mint_status rule(Layout *layout);
LAYOUT_RULES(DECLARE_STAGE, DECLARE_HEADER, DECLARE_CHOOSE, DECLARE_ASIDE, DECLARE_STEP)
/* clang-format on */

/* Always true. It is a weak symbol, so that the tests can switch each rule off. */
bool rule_is_on(const char *rule);

/* ---- What the rules share ---- */

/* The column with the role, which it must have. */
static inline SheetColumn *column_of(const Layout *layout, Role role) {
    return &layout->sheet->column[layout->column[role]];
}

static inline bool is_free(const SheetColumn *column) {
    return column->use == ROLE_NONE && !column->is_index;
}

/* Whether the other file's ids can tell an id from anything else. */
static inline bool knows_ids(const Layout *layout) {
    return names_count(layout->request.ids) > 0 && !layout->request.ids_are_partial;
}

bool is_known_id(const Layout *layout, const char *field);

/* MINT_BAD_INPUT: either column could have the role. */
mint_status ask_which(const Layout *layout, Role role, int one, int other);

/* Mostly neither numbers, booleans nor dates. */
bool holds_words(const SheetColumn *column);

/* Whether the ends of the edges could be found without this column. */
bool has_ends_without(const Layout *layout, int k);

/* pandas' 2 and R's V3, which stand in for a name. */
static inline bool is_placeholder(const char *name) {
    return is_digits(name + (name[0] == 'V' || name[0] == 'X'));
}

/* Whether it could hold the ids of the table's rows. */
bool could_be_ids(const Layout *layout, int k);

/* The roles that a header of this kind of table would name; it ends with ROLE_NONE. */
const Role *wanted_roles(const Layout *layout);

/* How many of them the record names: as the user did, or with at least this rank. */
int count_named(const Layout *layout, const Table *record, int rank);

/* Whether the record has a known id in its first two fields, or two further on. */
bool has_known_ids(const Table *record);

/* Whether each record below the sheet's current one has a field more, as R writes row names. */
mint_status find_row_names(const Sheet *sheet, bool *row_names);

/* Adds the record's fields to the names of the columns from `shift` on. */
mint_status add_names(Sheet *sheet, const Table *record, int shift);

#endif
