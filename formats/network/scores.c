/* The table of scores. */
#include "core/memory.h"
#include "formats/network/draft.h"
#include "formats/network/header.h"
#include "formats/table/csv.h"

#include <string.h>

typedef struct {
    Wanted wanted_node, wanted_score;
    int node, score;
    int columns; /* the most that a row may have, or 0 */
} Layout;

static bool is_row(const Table *table, const void *context) {
    const Layout *layout = context;
    return table_field(table, layout->node)[0] && is_number(table_field(table, layout->score));
}

static bool is_named_header(const Table *table, const void *context) {
    const Layout *layout = context;
    return names_column(table, &layout->wanted_node) && names_column(table, &layout->wanted_score);
}

/* Whether the field is a failed attempt at a number, and so no name of a column. */
static bool is_bad_score(const char *field) {
    static const char *const missing[] = {"nan", "na", "n/a", "null", "none", "inf", "infinity"};
    for (int k = 0; k < COUNT_OF(missing); k++)
        if (same_column_name(field, missing[k]))
            return true;
    return !field[0] || strchr("0123456789#", field[0]);
}

static bool is_header(const Table *table, const Layout *layout) {
    if (is_named_header(table, layout) || (!table->field[0][0] && layout->node == 0))
        return true;
    return !is_row(table, layout) && !is_bad_score(table_field(table, layout->score));
}

/* The only column that can be the other one, or -1. An index counts if nothing else is left. */
static int other_column(const Header *header, int taken) {
    int named = header->columns - header->first;
    if (named == 2 && taken >= header->first)
        return taken == header->first ? taken + 1 : header->first;
    return named == 1 && taken < header->first ? header->first : -1;
}

/* Where the header's names say too little, the ids stand before the scores. */
static void guess_columns(const Header *header, Layout *layout) {
    if (layout->node < 0 && layout->score < 0 && header->columns - header->first <= 2)
        layout->score = header->columns - 1;
    if (layout->node < 0 && (layout->score == 1 || layout->score == header->first + 1))
        layout->node = layout->score - 1;
    if (layout->node < 0 && layout->score >= 0)
        layout->node = other_column(header, layout->score);
    if (layout->score < 0 && layout->node >= 0)
        layout->score = other_column(header, layout->node);
}

static mint_status read_header(const Table *table, Layout *layout, const Notes *notes,
                               mint_error *error) {
    if (!layout->wanted_score.given && table_find_column(table, source_names) >= 0 &&
        table_find_column(table, target_names) >= 0 && !is_named_header(table, layout))
        return TABLE_FAIL(table, error, "this header is an edge list's, not one of scores");
    Header header;
    RETURN_IF_FAILED(header_take(table, &header, error));
    RETURN_IF_FAILED(header_column(&header, &layout->wanted_node, notes, &layout->node, error));
    RETURN_IF_FAILED(header_column(&header, &layout->wanted_score, notes, &layout->score, error));
    bool guessed = layout->node < 0 || layout->score < 0;
    guess_columns(&header, layout);
    if (layout->score < 0)
        return header_ask_for(&header, &layout->wanted_score, error);
    if (layout->node < 0)
        return header_ask_for(&header, &layout->wanted_node, error);
    if (guessed)
        note(notes, "%s:%ld: took this as a header, with ids in column %d and scores in '%s'",
             table->text->name, table->line, layout->node + 1,
             SHOWN(header_name(&header, layout->score)));
    layout->columns = header.columns;
    return MINT_OK;
}

/* Leaves the table before its first row. */
static mint_status find_layout(Table *table, const Draft *draft, Layout *layout,
                               mint_error *error) {
    const NetworkOptions *options = draft->options;
    *layout = (Layout){.wanted_node = {options->node_column, node_names, "--node-column"},
                       .wanted_score = {options->score_column, score_names, "--score-column"}};
    layout->node = wanted_position(&layout->wanted_node, 0);
    layout->score = wanted_position(&layout->wanted_score, layout->node == 1 ? 0 : 1);
    if (!options->node_column && layout->score == 0)
        layout->node = 1;
    RETURN_IF_FAILED(
        skip_titles(table, &(Recogniser){is_named_header, is_row, layout}, draft->notes, error));
    if (is_header(table, layout) || is_given_by_name(&layout->wanted_node) ||
        is_given_by_name(&layout->wanted_score))
        return read_header(table, layout, draft->notes, error);
    table->next = table->start;
    if (options->score_column)
        return MINT_OK;
    /* A number in a third column could be the score as well, or the half of "0,85". */
    for (int k = 2; k < table->width; k++)
        if (is_number(table->field[k]))
            return TABLE_FAIL(table, error,
                              "there is no header to tell the score among %d columns; give "
                              "--score-column 2, or another number",
                              table->width);
    layout->columns = table->width > 2 ? 0 : 2;
    return MINT_OK;
}

static mint_status read_score(const Table *table, int column, const char *id, double *score,
                              mint_error *error) {
    const char *field = table_field(table, column);
    Number number;
    if (!field[0])
        return TABLE_FAIL(table, error, "the score of '%s' is missing", SHOWN(id));
    if (!number_parse(field, &number))
        return TABLE_FAIL(table, error, "the score of '%s' is '%s', not a number in [0, 1]",
                          SHOWN(id), SHOWN(field));
    *score = number.value;
    if (*score < 0 || *score > 1)
        return TABLE_FAIL(table, error, "the score of '%s' is %s, outside [0, 1]%s", SHOWN(id),
                          SHOWN(field),
                          *score > 1 && *score <= 100 ? "; a percentage needs its % sign" : "");
    return MINT_OK;
}

/* Only a message needs it, so it is looked up again. */
static long first_line_of(Table *table, TablePlace top, int column, const char *id) {
    mint_status status;
    table->next = top;
    while (table_next(table, &status, NULL) &&
           strcmp(csv_unguarded(table_field(table, column)), id) != 0)
        continue;
    return table->line;
}

static mint_status read_row(Draft *draft, Table *table, const Layout *layout, TablePlace top,
                            mint_error *error) {
    const char *id = csv_unguarded(table_field(table, layout->node));
    int node;
    double score;
    RETURN_IF_FAILED(check_row_width(table, layout->columns, error));
    RETURN_IF_FAILED(draft_add_node(draft, id, table->text->name, table->line, &node, error));
    RETURN_IF_FAILED(read_score(table, layout->score, id, &score, error));
    if (node == draft->scored) {
        if (!RESERVE(draft->score, draft->score_capacity, node + 1))
            return OUT_OF_MEMORY(error);
        draft->score[draft->scored++] = score;
    }
    if (draft->score[node] == score)
        return MINT_OK;
    long line = table->line;
    id = names_get(draft->names, node);
    return FAIL_AT(error, table->text->name, line,
                   "'%s' has two different scores: %.15g here, and %.15g on line %ld", SHOWN(id),
                   score, draft->score[node], first_line_of(table, top, layout->node, id));
}

mint_status read_scores(Draft *draft, const Text *text, mint_error *error) {
    mint_status status;
    Table table;
    Layout layout;
    TRY(table_open(&table, text, &(TableOptions){.comments = true}, error));
    TRY(find_layout(&table, draft, &layout, error));
    if (layout.node == layout.score)
        TRY(TABLE_FAIL(&table, error, "the ids and the scores are both in column %d",
                       layout.node + 1));
    TablePlace top = table.next;
    while (table_next(&table, &status, error))
        TRY(read_row(draft, &table, &layout, top, error));
    TRY(status);
    note_doubtful_comment(&table, draft->notes);
    if (draft->scored == 0)
        TRY(FAIL_AT(error, text->name, top.line - 1, "there is a header, but no scores below it"));
done:
    table_close(&table);
    return status;
}
