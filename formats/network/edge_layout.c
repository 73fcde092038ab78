#include "formats/network/edge_layout.h"

#include <limits.h>
#include <stdio.h>
#include <stdlib.h>

static mint_status ask_about_header(const Sheet *sheet, const EdgeLayout *layout, const char *doubt,
                                    mint_error *error) {
    return SHEET_FAIL(
        sheet, error,
        "is '%s' - '%s' a header or an edge? %s; give " SETTING("graph-header") " yes or no",
        SHOWN(sheet->column[layout->source].name), SHOWN(sheet->column[layout->target].name),
        doubt);
}

/* ---- The two ends ---- */

/* The first column from `start` on that could be an end, with at least so many ids of the scores;
 * or -1. */
static int next_end(const Sheet *sheet, int start, int known) {
    for (int k = start; k < sheet->columns; k++) {
        const SheetColumn *column = &sheet->column[k];
        if (!column->taken && !column->is_index && column->known >= known &&
            (known == 0 || role_rank(ROLE_WEIGHT, column->name) < RANK_USUAL))
            return k;
    }
    return -1;
}

static bool has_known(const Sheet *sheet, int column) {
    return column >= 0 && sheet->column[column].known > 0;
}

static mint_status ask_about_ends(const Sheet *sheet, Edge one, Edge other, mint_error *error) {
    return SHEET_FAIL(sheet, error,
                      "the ends of the edges could be %s and %s, or %s and %s; say which "
                      "with " SETTING("source-column") " and " SETTING("target-column"),
                      TITLE(sheet, one.u), TITLE(sheet, one.v), TITLE(sheet, other.u),
                      TITLE(sheet, other.v));
}

/* The first two columns, unless the first numbers the rows, or the scores' ids are elsewhere. */
static mint_status guess_ends(const Sheet *sheet, const Draft *draft, Edge *ends,
                              mint_error *error) {
    int u = next_end(sheet, 0, 0), v = next_end(sheet, u + 1, 0), w = next_end(sheet, v + 1, 0);
    *ends = v >= 0 ? (Edge){u, v} : (Edge){0, sheet->columns - 1};
    if (v < 0 || w < 0)
        return MINT_OK;
    const SheetColumn *first = &sheet->column[u], *third = &sheet->column[w];
    bool named_as_key =
        has_word(first->name, "edge,link,row,no,key") || same_column_name(first->name, "id");
    if (first->counts_rows && third->fractions == 0 &&
        (draft->scored == 0 || (has_known(sheet, v) && third->known == third->filled))) {
        if (draft->scored > 0 && first->known < first->filled &&
            (named_as_key || !draft->may_lack_scores) &&
            sheet->column[v].known == sheet->column[v].filled &&
            (named_as_key || first->known + 1 < first->filled))
            *ends = (Edge){v, w};
        else if (named_as_key)
            return ask_about_ends(sheet, *ends, (Edge){v, w}, error);
        return MINT_OK;
    }
    if (has_known(sheet, u) + has_known(sheet, v) >= (draft->may_lack_scores ? 1 : 2))
        return MINT_OK;
    int most = sheet->sampled / 2 + 1, a = next_end(sheet, 0, most),
        b = next_end(sheet, a + 1, most);
    int c = b < 0 ? -1 : next_end(sheet, b + 1, most);
    if (c >= 0 && sheet->has_header && sheet->column[c].numbers == 0)
        return ask_about_ends(sheet, (Edge){a, b}, (Edge){a, c}, error);
    if (b >= 0 && (sheet->has_header || sheet->column[b].numbers == 0 || a > v - 1))
        *ends = (Edge){a, b};
    return MINT_OK;
}

/* Names are believed unless their columns have no id of the scores, and two others do. */
static mint_status choose_ends(Sheet *sheet, const Draft *draft, const Wanted *wanted,
                               EdgeLayout *layout, mint_error *error) {
    int *end[] = {&layout->source, &layout->target};
    for (int k = 0; k < 2; k++)
        if (wanted[k].given)
            RETURN_IF_FAILED(sheet_choose(sheet, &wanted[k], end[k], error));
    for (int k = 0; k < 2; k++)
        if (!wanted[k].given)
            RETURN_IF_FAILED(sheet_choose(sheet, &wanted[k], end[k], error));
    int firm = 0; /* ends that the user gave, or that the values or a usual name back */
    for (int k = 0; k < 2; k++) {
        SheetColumn *column = *end[k] < 0 ? NULL : &sheet->column[*end[k]];
        if (!column)
            continue;
        bool usual = role_rank(wanted[k].role, column->name) >= RANK_USUAL;
        bool ids_elsewhere = next_end(sheet, 0, sheet->sampled / 2 + 1) >= 0;
        column->taken = wanted[k].given || column->known > 0 ||
                        (column->filled == 0 && *end[1 - k] >= 0) ||
                        ((usual || *end[1 - k] >= 0) && !ids_elsewhere) ||
                        (usual && (draft->may_lack_scores || has_known(sheet, *end[1 - k]) ||
                                   sheet->column[next_end(sheet, 0, 1)].numbers > 0));
        firm += column->taken;
        *end[k] = column->taken ? *end[k] : -1;
    }
    if (firm == 0) {
        Edge ends;
        RETURN_IF_FAILED(guess_ends(sheet, draft, &ends, error));
        *end[0] = ends.u;
        *end[1] = ends.v;
    }
    for (int k = 0; k < 2 && firm == 1; k++) {
        int start = wanted[1 - k].given && !sheet->has_header && k == 1 ? *end[0] : 0;
        int first = next_end(sheet, start, 0),
            known = next_end(sheet, start, sheet->sampled / 2 + 1);
        if (*end[k] < 0 && first >= 0 && sheet->column[first].counts_rows &&
            same_column_name(sheet->column[first].name, "id") &&
            next_end(sheet, first + 1, sheet->sampled) >= 0)
            return sheet_ask_which(sheet, &wanted[k], first,
                                   next_end(sheet, first + 1, sheet->sampled), error);
        if (*end[k] < 0)
            *end[k] =
                known >= 0 && !has_known(sheet, first) && !draft->may_lack_scores ? known : first;
    }
    if (!sheet->has_header && sheet->columns == 1 && firm == 0) { /* its rows will be refused */
        layout->target = 1;
        return MINT_OK;
    }
    if (*end[0] < 0 || *end[1] < 0 || *end[0] == *end[1])
        return sheet_lacks(sheet, &wanted[*end[0] >= 0], error);
    sheet->column[*end[0]].taken = sheet->column[*end[1]].taken = true;
    return MINT_OK;
}

/* ---- Weights and covariances ---- */

/* Such as pandas' 0, 1, 2 and R's V1, V2, V3. */
static bool is_placeholder(const char *name) {
    return is_digits(name + (name[0] == 'V' || name[0] == 'X'));
}

static bool holds_times(const Sheet *sheet, int column) {
    return column < sheet->columns && (role_rank(ROLE_TIME, sheet->column[column].name) > 0 ||
                                       column_fit(&sheet->column[column], ROLE_TIME) == 2);
}

/* The weight and the covariance follow the ends, where nothing names them. Times are neither. */
static void place_unnamed_values(const Sheet *sheet, EdgeLayout *layout) {
    int next = layout->target + 1;
    layout->by_position = true;
    layout->weight = holds_times(sheet, next) ? -1 : next;
    layout->covariance = layout->weight < 0 || holds_times(sheet, next + 1) ? -1 : next + 1;
    layout->most_fields = layout->covariance < 0 ? INT_MAX : next + 2;
}

static void describe_layout(const Sheet *sheet, const NetworkOptions *options,
                            const EdgeLayout *layout) {
    int unused = -1, amount = -1;
    for (int k = sheet->columns - 1; k >= 0; k--) {
        const SheetColumn *column = &sheet->column[k];
        if (column->taken || column->is_index || column->filled == 0 || k == layout->weight ||
            k == layout->covariance ||
            (!sheet->has_header &&
             (options->unweighted || options->source_column || options->weight_column ||
              (layout->dictionaries && column->numbers == 0))))
            continue;
        unused = k;
        if (column->numbers == column->filled && column->low >= 0 && !holds_times(sheet, k) &&
            role_rank(ROLE_ID, column->name) == 0 && layout->weight < 0 && !options->unweighted)
            amount = k;
    }
    bool plain =
        sheet->has_header
            ? (options->source_column && options->target_column) ||
                  (role_rank(ROLE_SOURCE, sheet->column[layout->source].name) >= RANK_USUAL &&
                   role_rank(ROLE_TARGET, sheet->column[layout->target].name) >= RANK_USUAL)
            : layout->target == 1 || options->source_column || options->target_column;
    bool weighted = layout->weight >= 0 && !layout->by_position;
    if (weighted && !options->weight_column)
        plain &= role_rank(ROLE_WEIGHT, sheet->column[layout->weight].name) == RANK_OWN;
    if (plain && (unused < 0 || options->unweighted))
        return;
    char rest[2 * sizeof(ColumnTitle) + 100] = "", *end = rest;
    if (weighted)
        end += sprintf(end, ", weights from %s", TITLE(sheet, layout->weight));
    if (amount >= 0)
        sprintf(end, "; ignored the %s, which " SETTING("weight-column") " can make the weight",
                TITLE(sheet, amount));
    else if (unused >= 0)
        sprintf(end, "; ignored the %s%s", holds_times(sheet, unused) ? "times in " : "",
                TITLE(sheet, unused));
    note(sheet->notes, "%s:%ld: %sends from %s and %s%s", sheet->table.text->name, sheet->top.line,
         sheet->has_header && !plain ? "took this as a header: " : "", TITLE(sheet, layout->source),
         TITLE(sheet, layout->target), rest);
}

static mint_status choose_values(Sheet *sheet, const NetworkOptions *options, const Wanted *weight,
                                 EdgeLayout *layout, mint_error *error) {
    int next = layout->target + 1;
    bool moved = options->source_column || options->target_column || options->weight_column;
    layout->dictionaries = !sheet->has_header && layout->source < 2 && layout->target < 2;
    layout->most_fields = sheet->has_header ? sheet->columns : INT_MAX;
    if (!options->unweighted && !weight->given)
        RETURN_IF_FAILED(sheet_choose(sheet, weight, &layout->weight, error));
    RETURN_IF_FAILED(
        sheet_choose(sheet, &(Wanted){.role = ROLE_COVARIANCE}, &layout->covariance, error));
    bool rest_unnamed = !sheet->has_header || next == sheet->columns ||
                        (sheet->commented && sheet->column[next].numbers > 0) ||
                        is_placeholder(sheet->column[next].name);
    if (rest_unnamed && !moved && layout->source < layout->target && layout->weight < 0 &&
        layout->covariance < 0 &&
        (sheet->fields == sheet->columns || !sheet->has_header ||
         sheet->column[next].numbers > 0)) {
        layout->dictionaries = layout->target == 1;
        layout->most_fields = INT_MAX;
        if (!options->unweighted)
            place_unnamed_values(sheet, layout);
    }
    if (options->unweighted)
        layout->weight = -1;
    return MINT_OK;
}

/* ---- The first line ---- */

static bool has_name(const Sheet *sheet, Role role) {
    for (int k = 0; k < sheet->columns; k++)
        if (role_rank(role, sheet->column[k].name) >= RANK_USUAL)
            return true;
    return false;
}

/* Where the first line's role was not told, the scores must bear it out. */
static mint_status check_first_line(const Sheet *sheet, const Draft *draft,
                                    const EdgeLayout *layout, mint_error *error) {
    if (!sheet->has_header && sheet->guessed)
        note(draft->notes,
             "%s:%ld: took this line as an edge; if it is a header, give " SETTING(
                 "graph-header") " yes",
             draft->graph_name, sheet->top.line);
    if (!sheet->has_header || sheet->commented || draft->options->header != HEADER_AUTO)
        return MINT_OK;
    const SheetColumn *source = &sheet->column[layout->source],
                      *target = &sheet->column[layout->target];
    if (draft_has_score(draft, source->name) && draft_has_score(draft, target->name) &&
        sheet->columns == 2 && !draft->options->source_column)
        return ask_about_header(sheet, layout, "Both have scores", error);
    bool above_numbers = false;
    for (int k = 0; k < sheet->columns; k++)
        above_numbers |= sheet->column[k].numbers > 0;
    if (sheet->guessed && draft->options->default_score && draft->scored > 0 && !above_numbers &&
        !sheet->column[0].is_index && role_rank(ROLE_SOURCE, source->name) == 0)
        return ask_about_header(sheet, layout, "Neither has a score", error);
    return MINT_OK;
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
    bool keyed = options->weight_column && memchr(text->bytes, '{', strcspn(text->bytes, "\n"));
    if (keyed) /* the name is a key of networkx's dictionaries */
        reading.wanted[2].given = NULL;
    *layout = (EdgeLayout){.weight = -1};
    RETURN_IF_FAILED(sheet_open(sheet, text, &reading, draft->notes, error));
    if (sheet->guessed && has_name(sheet, ROLE_ID) && has_name(sheet, ROLE_SCORE))
        return SHEET_FAIL(sheet, error, "this header is one of scores, not an edge list's");
    if (reading.wanted[2].given)
        RETURN_IF_FAILED(sheet_choose(sheet, &reading.wanted[2], &layout->weight, error));
    RETURN_IF_FAILED(choose_ends(sheet, draft, reading.wanted, layout, error));
    RETURN_IF_FAILED(choose_values(sheet, options, &reading.wanted[2], layout, error));
    RETURN_IF_FAILED(check_first_line(sheet, draft, layout, error));
    describe_layout(sheet, options, layout);
    return MINT_OK;
}

mint_status confirm_edge_layout(const Sheet *sheet, const Draft *draft, const EdgeLayout *layout,
                                mint_error *error) {
    if (!sheet->guessed || !sheet->has_header)
        return MINT_OK;
    RETURN_IF_FAILED(draft_check_ids_match(draft, error));
    if (draft->edges + draft->loops == 0)
        return ask_about_header(sheet, layout, "Neither has a score, and no edge follows", error);
    if (find_node(draft->names, sheet->column[layout->source].name) >= 0 ||
        find_node(draft->names, sheet->column[layout->target].name) >= 0)
        return ask_about_header(sheet, layout,
                                "It looks like a header, but other edges name one of them", error);
    return MINT_OK;
}
