/* The rest of the header, and first lines that are neither header nor row. */
#include "formats/ids.h"
#include "formats/table/rules.h"

#include <stdlib.h>

#define GIVE_HEADER "give " SETTING("graph-header") " yes"

enum { MAX_HEADER_ROWS = 4 };

/* In a second row of a header: "(kg)", "%", "float". */
static bool is_unit(const char *field) {
    const char *types = "float,double,real,numeric,number,int,integer,continuous,probability";
    return strspn(field, "([%") > 0 || strcmp(field, "-") == 0 || place_in_list(field, types) >= 0;
}

mint_status add_names(Sheet *sheet, const Table *record, int shift) {
    for (int k = 0; k < record->width && k + shift < sheet->columns; k++) {
        const char *name = record->field[k];
        if (!sheet->column[k + shift].name[0] || !is_unit(name))
            RETURN_IF_FAILED(sheet_extend_name(sheet, k + shift, name, strlen(name)));
    }
    return MINT_OK;
}

/* Whether the current record is more of the header. It has no number and no id, and stands above
 * numbers; and it gives their unit, names what had no name, or leaves the first column to another
 * row, as pandas does. */
static bool continues_header(const Sheet *sheet) {
    const Table *table = &sheet->table;
    bool above_numbers = false, telling = role_rank(ROLE_ID, table->field[0]) >= RANK_USUAL;
    for (int k = 0; k < sheet->columns; k++) {
        const char *field = table_field(table, k);
        const SheetColumn *column = &sheet->column[k];
        if (is_number(field) || (table->options.ids && find_node(table->options.ids, field) >= 0))
            return false;
        bool numeric = column->numbers > 0 && column->numbers + 1 >= column->filled;
        above_numbers |= numeric;
        telling |= numeric && !is_missing(field) && (is_unit(field) || !table->field[0][0]);
        telling |= !column->name[0] && (k > 0 ? numeric && !is_missing(field) : table->width == 1);
    }
    return above_numbers && telling;
}

mint_status header_goes_on_below(Layout *layout) {
    Sheet *sheet = layout->sheet;
    Table *table = &sheet->table;
    mint_status status = MINT_OK;
    if (!sheet->has_header || layout->commented || !layout->header_known || table->text->records)
        return MINT_OK;
    for (int rows = 1; rows < MAX_HEADER_ROWS && table_next(table, &status, sheet->error); rows++) {
        sheet->first_row = table->next;
        RETURN_IF_FAILED(sheet_profile(sheet, FIRST_ROWS, NULL));
        if (!continues_header(sheet)) {
            sheet->first_row = table->start;
            break;
        }
        RETURN_IF_FAILED(add_names(sheet, table, 0));
        SHEET_NOTE(sheet, table->line, "took this line as more of the header");
    }
    return status;
}

mint_status unnamed_first_columns_are_an_index(Layout *layout) {
    SheetColumn *column = layout->sheet->column;
    for (int k = 0; layout->sheet->has_header && k < layout->sheet->columns; k++)
        column[k].is_index = starts_with(column[k].name, "Unnamed: ") ||
                             ((k == 0 || column[k - 1].is_index) && !column[k].name[0]) ||
                             (k == 0 && same_column_name(column[k].name, "index"));
    return MINT_OK;
}

mint_status header_is_of_the_other_file(Layout *layout) {
    const Sheet *sheet = layout->sheet;
    bool of_edges = sheet_names(sheet, ROLE_SOURCE) && sheet_names(sheet, ROLE_TARGET);
    bool of_scores = false;
    for (int k = 0; k < sheet->columns; k++)
        of_scores |= role_rank(ROLE_SCORE, sheet->column[k].name) > 0;
    if (layout->request.kind == TABLE_SCORES && of_edges && !of_scores &&
        !layout->request.given[ROLE_SCORE])
        return SHEET_FAIL(sheet, "this header is an edge list's, not one of scores");
    if (layout->request.kind == TABLE_EDGES && layout->guessed && sheet_names(sheet, ROLE_ID) &&
        sheet_names(sheet, ROLE_SCORE))
        return SHEET_FAIL(sheet, "this header is one of scores, not an edge list's");
    return MINT_OK;
}

/* ---- The first line of an edge list ---- */

/* Many files start with "NODES EDGES", or "NODES NODES EDGES" as in Matrix Market. Such a line is
 * skipped if it could be no edge; if it could, that is said. */
mint_status first_line_counts_nodes_and_edges(Layout *layout) {
    const LayoutRequest *request = &layout->request;
    Sheet *sheet = layout->sheet;
    const Table *top = &sheet->table;
    if (sheet->has_header || request->header != HEADER_AUTO)
        return MINT_OK;
    const char *first = top->field[0], *last = top->field[top->width - 1];
    if (!is_digits(first) || !is_digits(last) ||
        !(top->width == 2 || (top->width == 3 && strcmp(first, top->field[1]) == 0)))
        return MINT_OK;
    long nodes = strtol(first, NULL, 10), edges = strtol(last, NULL, 10), count = 0;
    /* The nodes must be as many as the scores, or enough for every id below. */
    bool as_scored = nodes == names_count(request->ids), enough = edges > 1;
    mint_status status = MINT_OK;
    Table rows = table_ahead(top);
    for (; (as_scored || enough) && count <= edges && table_next(&rows, &status, sheet->error);
         count++)
        enough &= strtol(rows.field[0], NULL, 10) <= nodes &&
                  strtol(table_field(&rows, 1), NULL, 10) <= nodes;
    table_close(&rows);
    if (nodes == 0 || !(as_scored || enough) || count != edges || status != MINT_OK)
        return status;
    bool scored =
        is_known_id(layout, last) && (is_known_id(layout, first) || request->ids_are_partial);
    bool like_the_rest = !knows_ids(layout) && sheet->column[0].numbers > 0 && edges <= nodes;
    if (top->width == 2 && (scored || like_the_rest)) {
        SHEET_NOTE(sheet, top->line,
                   "took this line as an edge; if it counts the nodes and edges, " GIVE_HEADER);
        return MINT_OK;
    }
    SHEET_NOTE(sheet, top->line, "took this line as the numbers of nodes and edges");
    sheet->first_row = top->next;
    layout->titled = true;
    return MINT_OK;
}

mint_status layout_ask_about_header(const Layout *layout, const char *doubt) {
    return SHEET_FAIL(layout->sheet,
                      "is '%s' - '%s' a header or an edge? %s; " GIVE_HEADER " or no",
                      SHOWN(column_of(layout, ROLE_SOURCE)->name),
                      SHOWN(column_of(layout, ROLE_TARGET)->name), doubt);
}

/* Where the user has not said what the first line is, the scores must bear the guess out. */
mint_status first_line_could_be_an_edge(Layout *layout) {
    const LayoutRequest *request = &layout->request;
    const Sheet *sheet = layout->sheet;
    if (layout->maybe_numbered && knows_ids(layout) && !is_known_id(layout, "0"))
        return SHEET_FAIL(
            sheet, "is this line a header from pandas or an edge? '0' has no score; %s or no",
            GIVE_HEADER);
    if (!sheet->has_header && (layout->guessed || layout->maybe_numbered))
        SHEET_NOTE(sheet, sheet->top.line,
                   "took this line as an edge; if it is a header, " GIVE_HEADER);
    if (!sheet->has_header || layout->commented || request->header != HEADER_AUTO ||
        sheet->table.text->records)
        return MINT_OK;
    for (int k = 0; k < sheet->columns; k++)
        if (sheet->column[k].numbers > 0 && !is_number(sheet->column[k].name))
            return MINT_OK; /* a word above numbers is a name */
    const char *source = column_of(layout, ROLE_SOURCE)->name;
    if (layout->column[ROLE_TARGET] == 1 && !request->given[ROLE_SOURCE] &&
        is_known_id(layout, source) && is_known_id(layout, sheet->column[1].name))
        return layout_ask_about_header(layout, "Both have scores");
    if (layout->guessed && request->default_score && !sheet->column[0].is_index &&
        role_rank(ROLE_SOURCE, source) == 0 && role_rank(ROLE_ID, source) == 0 &&
        !layout->two_kinds)
        return layout_ask_about_header(layout, "Neither has a score");
    return MINT_OK;
}
