#include "formats/network/edge_layout.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

/* ---- Weights and covariances ---- */

static bool holds_times(const Sheet *sheet, int column) {
    return column < sheet->columns && (role_rank(ROLE_TIME, sheet->column[column].name) > 0 ||
                                       column_fit(&sheet->column[column], ROLE_TIME) == 2);
}

/* Whether nothing gives the column a meaning: it has no name, or one such as pandas' 2 and R's V3,
 * or one in a comment. Words without a name have spilled from the column before. */
static bool is_unnamed(const Sheet *sheet, int column) {
    if (!sheet->has_header || column >= sheet->fields)
        return true;
    const char *name = sheet->column[column].name;
    if (!name[0] || sheet->commented)
        return sheet->column[column].numbers == sheet->column[column].filled;
    return is_digits(name + (name[0] == 'V' || name[0] == 'X'));
}

/* Failing names, the weight and the covariance follow the ends, unless the user has moved any
 * column. Times are neither. */
static mint_status choose_values(Sheet *sheet, const NetworkOptions *options, const Wanted *weight,
                                 EdgeLayout *layout, mint_error *error) {
    if (!options->unweighted && !weight->requested)
        RETURN_IF_FAILED(sheet_choose(sheet, weight, &layout->weight, error));
    RETURN_IF_FAILED(
        sheet_choose(sheet, &(Wanted){.role = ROLE_COVARIANCE}, &layout->covariance, error));
    int next = layout->target + 1;
    bool unnamed = layout->weight < 0 && layout->covariance < 0 &&
                   layout->source < layout->target && is_unnamed(sheet, next) &&
                   !options->source_column && !options->target_column && !options->weight_column;
    layout->most_fields = unnamed || !sheet->has_header ? INT_MAX : sheet->columns;
    layout->dictionaries = layout->most_fields == INT_MAX && layout->source + layout->target == 1;
    layout->by_position = unnamed && !options->unweighted;
    if (options->unweighted)
        layout->weight = -1;
    if (!layout->by_position || holds_times(sheet, next))
        return MINT_OK;
    layout->weight = next;
    if (!holds_times(sheet, next + 1)) {
        layout->covariance = next + 1;
        layout->most_fields = next + 2;
    }
    return MINT_OK;
}

/* ---- Saying what was chosen ---- */

static bool could_be_weight(const Sheet *sheet, int k) {
    const SheetColumn *column = &sheet->column[k];
    return column->numbers == column->filled && column->low >= 0 && !holds_times(sheet, k) &&
           role_rank(ROLE_ID, column->name) == 0;
}

/* The first column that has values and no use, or rather one that could be the weight; or -1. */
static int find_ignored(const Sheet *sheet, const EdgeLayout *layout) {
    int ignored = -1;
    for (int k = 0; k < sheet->columns; k++) {
        const SheetColumn *column = &sheet->column[k];
        if (column->taken || column->is_index || column->filled == 0 || k == layout->weight ||
            k == layout->covariance || (layout->dictionaries && column->numbers == 0))
            continue;
        if (could_be_weight(sheet, k))
            return k;
        ignored = ignored < 0 ? k : ignored;
    }
    return ignored;
}

/* One line, unless the file is as plain as "source,target,weight". */
static void describe_layout(const Sheet *sheet, const NetworkOptions *options,
                            const EdgeLayout *layout) {
    const SheetColumn *column = sheet->column;
    bool usual_ends =
        (options->source_column && options->target_column) ||
        (sheet->has_header ? role_rank(ROLE_SOURCE, column[layout->source].name) >= RANK_USUAL &&
                                 role_rank(ROLE_TARGET, column[layout->target].name) >= RANK_USUAL
                           : layout->target == 1);
    bool named_weight = layout->weight >= 0 && !layout->by_position;
    int ignored = options->unweighted || options->weight_column ? -1 : find_ignored(sheet, layout);
    if (usual_ends && ignored < 0 &&
        (!named_weight || options->weight_column ||
         role_rank(ROLE_WEIGHT, column[layout->weight].name) == RANK_OWN))
        return;
    char rest[2 * sizeof(ColumnTitle) + 100] = "", *end = rest;
    if (named_weight)
        end += sprintf(end, ", weights from %s", TITLE(sheet, layout->weight));
    if (ignored >= 0)
        sprintf(end, "; ignored the %s%s%s", holds_times(sheet, ignored) ? "times in " : "",
                TITLE(sheet, ignored),
                layout->weight < 0 && could_be_weight(sheet, ignored)
                    ? ", which " SETTING("weight-column") " can make the weight"
                    : "");
    note(sheet->notes, "%s:%ld: %sends from %s and %s%s", sheet->table.text->name, sheet->top.line,
         sheet->has_header && !usual_ends ? "took this as a header: " : "",
         TITLE(sheet, layout->source), TITLE(sheet, layout->target), rest);
}

/* ---- The first line ---- */

static mint_status ask_about_header(const Sheet *sheet, const EdgeLayout *layout, const char *doubt,
                                    mint_error *error) {
    return SHEET_FAIL(
        sheet, error,
        "is '%s' - '%s' a header or an edge? %s; give " SETTING("graph-header") " yes or no",
        SHOWN(sheet->column[layout->source].name), SHOWN(sheet->column[layout->target].name),
        doubt);
}

/* Where the user has not said what the first line is, the scores must bear the guess out. */
static mint_status check_first_line(const Sheet *sheet, const Draft *draft,
                                    const EdgeLayout *layout, mint_error *error) {
    if (sheet->maybe_numbered && draft_knows_ids(draft) && !draft_has_score(draft, "0"))
        return SHEET_FAIL(
            sheet, error,
            "is this line a header from pandas or an edge? '0' has no score; give " SETTING(
                "graph-header") " yes or no");
    if (!sheet->has_header && (sheet->guessed || sheet->maybe_numbered))
        note(draft->notes,
             "%s:%ld: took this line as an edge; if it is a header, give " SETTING(
                 "graph-header") " yes",
             draft->graph_name, sheet->top.line);
    if (!sheet->has_header || sheet->commented || draft->options->header != HEADER_AUTO)
        return MINT_OK;
    const char *source = sheet->column[layout->source].name;
    bool above_numbers = false;
    for (int k = 0; k < sheet->columns; k++)
        above_numbers |= sheet->column[k].numbers > 0 && !is_number(sheet->column[k].name);
    if (draft_has_score(draft, source) &&
        draft_has_score(draft, sheet->column[layout->target].name) && layout->target == 1 &&
        !above_numbers && !draft->options->source_column)
        return ask_about_header(sheet, layout, "Both have scores", error);
    if (sheet->guessed && draft->options->default_score && draft->scored > 0 && !above_numbers &&
        !sheet->column[0].is_index && role_rank(ROLE_SOURCE, source) == 0)
        return ask_about_header(sheet, layout, "Neither has a score", error);
    return MINT_OK;
}

/* Many files start with "NODES EDGES", or "NODES NODES EDGES" as in Matrix Market. Such a line is
 * skipped if it could be no edge; if it could, that is said. */
static mint_status skip_size_line(Sheet *sheet, const Draft *draft, mint_error *error) {
    mint_status status;
    Table rows = table_ahead(&sheet->table);
    if (!table_next(&rows, &status, error) || !is_digits(rows.field[0]) ||
        !is_digits(rows.field[rows.width - 1]) ||
        rows.width != 2 + (strcmp(rows.field[0], table_field(&rows, 1)) == 0 && rows.width > 2))
        goto done;
    long nodes = strtol(rows.field[0], NULL, 10),
         edges = strtol(rows.field[rows.width - 1], NULL, 10), count = 0;
    bool could_be_edge = rows.width == 2 && sheet->column[0].numbers > 1 &&
                         !draft_knows_ids(draft) && edges <= nodes;
    could_be_edge |= rows.width == 2 && draft_has_score(draft, rows.field[1]) &&
                     (draft_has_score(draft, rows.field[0]) || draft->may_lack_scores);
    /* The nodes must be as many as the scores, or enough for every id below. */
    bool as_scored = nodes == draft->scored, enough = edges > 1;
    TablePlace second = rows.next;
    for (; (as_scored || enough) && count <= edges && table_next(&rows, &status, error); count++)
        enough &= strtol(rows.field[0], NULL, 10) <= nodes &&
                  strtol(table_field(&rows, 1), NULL, 10) <= nodes;
    if (nodes == 0 || !(as_scored || enough) || count != edges || status != MINT_OK)
        goto done;
    note(draft->notes, "%s:%ld: %s", draft->graph_name, sheet->top.line,
         could_be_edge
             ? "took this line as an edge; if it counts the nodes and edges, give " SETTING(
                   "graph-header") " yes"
             : "took this line as the numbers of nodes and edges");
    if (!could_be_edge) {
        sheet->table.next = sheet->first_row = second;
        status = sheet_sample(sheet, SHEET_SAMPLE, error);
    }
done:
    table_close(&rows);
    return status;
}

mint_status open_edge_list(Sheet *sheet, const Text *text, const Draft *draft, EdgeLayout *layout,
                           mint_error *error) {
    const NetworkOptions *options = draft->options;
    SheetOptions reading = {
        .wanted = {{ROLE_SOURCE, options->source_column, SETTING("source-column")},
                   {ROLE_TARGET, options->target_column, SETTING("target-column")},
                   {ROLE_WEIGHT, options->weight_column, SETTING("weight-column")}},
        .header = options->header,
        .row_if_unsure = draft->scored == 0,
        .table = {.ids = draft->names, .dictionaries = true}};
    Wanted *weight = &reading.wanted[2];
    if (memchr(text->bytes, '{', strcspn(text->bytes, "\n")))
        weight->requested = NULL; /* it is a key of networkx's dictionaries */
    *layout = (EdgeLayout){.weight = -1};
    RETURN_IF_FAILED(sheet_open(sheet, text, &reading, draft->notes, error));
    if (sheet->guessed && sheet_names(sheet, ROLE_ID) && sheet_names(sheet, ROLE_SCORE))
        return SHEET_FAIL(sheet, error, "this header is one of scores, not an edge list's");
    if (!sheet->has_header && options->header == HEADER_AUTO)
        RETURN_IF_FAILED(skip_size_line(sheet, draft, error));
    if (weight->requested)
        RETURN_IF_FAILED(sheet_choose(sheet, weight, &layout->weight, error));
    RETURN_IF_FAILED(choose_ends(sheet, draft, reading.wanted, layout, error));
    RETURN_IF_FAILED(choose_values(sheet, options, weight, layout, error));
    RETURN_IF_FAILED(check_first_line(sheet, draft, layout, error));
    describe_layout(sheet, options, layout);
    return MINT_OK;
}

mint_status confirm_edge_layout(const Sheet *sheet, const Draft *draft, const EdgeLayout *layout,
                                mint_error *error) {
    if (!sheet->guessed || !sheet->has_header)
        return MINT_OK;
    if (!draft->options->default_score)
        RETURN_IF_FAILED(draft_check_ids_match(draft, error));
    if (draft->edges + draft->loops == 0)
        return ask_about_header(sheet, layout, "Neither has a score, and no edge follows", error);
    if (find_node(draft->names, sheet->column[layout->source].name) >= 0 ||
        find_node(draft->names, sheet->column[layout->target].name) >= 0)
        return ask_about_header(sheet, layout,
                                "It looks like a header, but other edges name one of them", error);
    return MINT_OK;
}
