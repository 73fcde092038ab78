/* Which columns of an edge list hold the weight and the covariance, and what its first line is. */
#include "formats/network/edge_list.h"

#include <limits.h>
#include <stdlib.h>

#define GIVE_HEADER "give " SETTING("graph-header") " yes"

/* ---- Weights and covariances ---- */

static bool holds_times(const Sheet *sheet, int column) {
    return column < sheet->columns && (role_rank(ROLE_TIME, sheet->column[column].name) > 0 ||
                                       column_fit(&sheet->column[column], ROLE_TIME) == 2);
}

/* Whether nothing gives the column a meaning: it lies past the last name, or has one such as
 * pandas' 2 and R's V3, or one in a comment. Words past the names have spilled from the column
 * before. */
static bool is_unnamed(const Sheet *sheet, int column) {
    if (!sheet->has_header || column >= sheet->fields)
        return true;
    const char *name = sheet->column[column].name;
    if (column >= sheet->columns || sheet->commented)
        return sheet->column[column].numbers == sheet->column[column].filled;
    return is_digits(name + (name[0] == 'V' || name[0] == 'X'));
}

/* Failing names, the weight and the covariance follow the ends, unless the user has moved any
 * column. Times are neither. */
static void place_unnamed_columns(EdgeList *list) {
    const NetworkOptions *options = list->draft->options;
    const Sheet *sheet = &list->sheet;
    int next = list->target + 1;
    bool unnamed = list->weight < 0 && list->covariance < 0 && list->source < list->target &&
                   is_unnamed(sheet, next) && !options->source_column && !options->target_column &&
                   !options->weight_column;
    list->most_fields = unnamed || !sheet->has_header ? INT_MAX : sheet->columns;
    list->dictionaries = list->most_fields == INT_MAX && list->source + list->target == 1;
    list->by_position = unnamed && !options->unweighted;
    if (!list->by_position || holds_times(sheet, next))
        return;
    list->weight = next;
    if (holds_times(sheet, next + 1))
        return;
    bool named = next + 1 < sheet->columns && !is_unnamed(sheet, next + 1);
    list->covariance = named ? -1 : next + 1;
    list->most_fields = named ? sheet->columns : next + 2;
}

/* ---- Saying what was chosen ---- */

static bool could_be_weight(const Sheet *sheet, int k) {
    const SheetColumn *column = &sheet->column[k];
    return column->numbers == column->filled && column->low >= 0 && !holds_times(sheet, k) &&
           role_rank(ROLE_ID, column->name) == 0;
}

/* Names the first column that has values and no use, or rather one that could be the weight. */
static Phrase describe_ignored(const EdgeList *list) {
    const Sheet *sheet = &list->sheet;
    Choice choice = NO_CHOICE;
    for (int k = 0; k < sheet->columns; k++) {
        const SheetColumn *column = &sheet->column[k];
        if (!column->taken && !column->is_index && k != list->weight && k != list->covariance &&
            (list->dictionaries ? column->numbers : column->filled) > 0)
            consider(&choice, k, 1 + could_be_weight(sheet, k));
    }
    if (choice.best < 0 || list->draft->options->unweighted || list->draft->options->weight_column)
        return (Phrase){""};
    bool advise = list->weight < 0 && could_be_weight(sheet, choice.best);
    return phrase_of("; ignored the %s%s%s", holds_times(sheet, choice.best) ? "times in " : "",
                     TITLE(sheet, choice.best),
                     advise ? ", which " SETTING("weight-column") " can make the weight" : "");
}

/* One line, unless the file is as plain as "source,target,weight". */
static void describe_layout(const EdgeList *list) {
    const NetworkOptions *options = list->draft->options;
    const Sheet *sheet = &list->sheet;
    const SheetColumn *column = sheet->column;
    bool usual_ends =
        (options->source_column && options->target_column) ||
        (sheet->has_header ? role_rank(ROLE_SOURCE, column[list->source].name) >= RANK_USUAL &&
                                 role_rank(ROLE_TARGET, column[list->target].name) >= RANK_USUAL
                           : list->target == 1);
    bool named_weight = list->weight >= 0 && !list->by_position;
    bool usual_weight = !named_weight || options->weight_column ||
                        role_rank(ROLE_WEIGHT, column[list->weight].name) == RANK_OWN;
    Phrase ignored = describe_ignored(list);
    if (!usual_ends || !usual_weight || ignored.text[0])
        DRAFT_NOTE(list->draft, sheet->top.line, "%sends from %s and %s%s%s",
                   sheet->has_header && !usual_ends ? "took this as a header: " : "",
                   TITLE(sheet, list->source), TITLE(sheet, list->target),
                   named_weight ? PHRASE(", weights from %s", TITLE(sheet, list->weight)) : "",
                   ignored.text);
}

/* ---- The first line ---- */

static mint_status ask_about_header(const EdgeList *list, const char *doubt) {
    const SheetColumn *column = list->sheet.column;
    return SHEET_FAIL(&list->sheet, "is '%s' - '%s' a header or an edge? %s; " GIVE_HEADER " or no",
                      SHOWN(column[list->source].name), SHOWN(column[list->target].name), doubt);
}

/* Where the user has not said what the first line is, the scores must bear the guess out. */
static mint_status check_first_line(const EdgeList *list) {
    const Draft *draft = list->draft;
    const Sheet *sheet = &list->sheet;
    if (sheet->maybe_numbered && draft_knows_ids(draft) && !draft_has_score(draft, "0"))
        return SHEET_FAIL(
            sheet, "is this line a header from pandas or an edge? '0' has no score; %s or no",
            GIVE_HEADER);
    if (!sheet->has_header && (sheet->guessed || sheet->maybe_numbered))
        DRAFT_NOTE(draft, sheet->top.line,
                   "took this line as an edge; if it is a header, " GIVE_HEADER);
    if (!sheet->has_header || sheet->commented || draft->options->header != HEADER_AUTO)
        return MINT_OK;
    for (int k = 0; k < sheet->columns; k++)
        if (sheet->column[k].numbers > 0 && !is_number(sheet->column[k].name))
            return MINT_OK; /* a word above numbers is a name */
    const char *source = sheet->column[list->source].name;
    if (list->target == 1 && !draft->options->source_column && draft_has_score(draft, source) &&
        draft_has_score(draft, sheet->column[1].name))
        return ask_about_header(list, "Both have scores");
    if (sheet->guessed && draft->options->default_score && draft->scored > 0 &&
        !sheet->column[0].is_index && role_rank(ROLE_SOURCE, source) == 0)
        return ask_about_header(list, "Neither has a score");
    return MINT_OK;
}

mint_status confirm_header(const EdgeList *list) {
    const Draft *draft = list->draft;
    if (!list->sheet.guessed || !list->sheet.has_header)
        return MINT_OK;
    if (!draft->options->default_score)
        RETURN_IF_FAILED(draft_check_ids_match(draft));
    if (draft->edges + draft->loops == 0)
        return ask_about_header(list, "Neither has a score, and no edge follows");
    if (find_node(draft->names, list->sheet.column[list->source].name) >= 0 ||
        find_node(draft->names, list->sheet.column[list->target].name) >= 0)
        return ask_about_header(list, "It looks like a header, but other edges name one of them");
    return MINT_OK;
}

/* Many files start with "NODES EDGES", or "NODES NODES EDGES" as in Matrix Market. Such a line is
 * skipped if it could be no edge; if it could, that is said. */
static mint_status skip_size_line(Sheet *sheet, const Draft *draft) {
    mint_status status;
    Table rows = table_ahead(&sheet->table);
    if (!table_next(&rows, &status, draft->error))
        goto done;
    const char *first = rows.field[0], *last = rows.field[rows.width - 1];
    if (!is_digits(first) || !is_digits(last) ||
        !(rows.width == 2 || (rows.width == 3 && strcmp(first, rows.field[1]) == 0)))
        goto done;
    long nodes = strtol(first, NULL, 10), edges = strtol(last, NULL, 10), count = 0;
    bool scored =
        draft_has_score(draft, last) && (draft_has_score(draft, first) || draft->may_lack_scores);
    bool like_the_rest = !draft_knows_ids(draft) && sheet->column[0].numbers > 1 && edges <= nodes;
    bool could_be_edge = rows.width == 2 && (scored || like_the_rest);
    /* The nodes must be as many as the scores, or enough for every id below. */
    bool as_scored = nodes == draft->scored, enough = edges > 1;
    TablePlace second = rows.next;
    for (; (as_scored || enough) && count <= edges && table_next(&rows, &status, draft->error);
         count++)
        enough &= strtol(rows.field[0], NULL, 10) <= nodes &&
                  strtol(table_field(&rows, 1), NULL, 10) <= nodes;
    if (nodes == 0 || !(as_scored || enough) || count != edges || status != MINT_OK)
        goto done;
    if (could_be_edge) {
        DRAFT_NOTE(draft, sheet->top.line,
                   "took this line as an edge; if it counts the nodes and edges, " GIVE_HEADER);
    } else {
        DRAFT_NOTE(draft, sheet->top.line, "took this line as the numbers of nodes and edges");
        sheet->table.next = sheet->first_row = second;
        status = sheet_sample(sheet, SHEET_SAMPLE);
    }
done:
    table_close(&rows);
    return status;
}

SheetOptions edge_sheet_options(const Draft *draft) {
    const NetworkOptions *options = draft->options;
    return (SheetOptions){
        .wanted = {{ROLE_SOURCE, options->source_column, SETTING("source-column")},
                   {ROLE_TARGET, options->target_column, SETTING("target-column")},
                   {ROLE_WEIGHT, options->weight_column, SETTING("weight-column")}},
        .header = options->header,
        .row_if_unsure = draft->scored == 0,
        .table = {.ids = draft->names, .dictionaries = true}};
}

mint_status open_edge_list(EdgeList *list) {
    const Draft *draft = list->draft;
    const NetworkOptions *options = draft->options;
    Sheet *sheet = &list->sheet;
    SheetOptions reading = edge_sheet_options(draft);
    Wanted *weight = &reading.wanted[2], covariance = {.role = ROLE_COVARIANCE};
    if (memchr(draft->text->bytes, '{', strcspn(draft->text->bytes, "\n")))
        weight->requested = NULL; /* it is a key of networkx's dictionaries */
    RETURN_IF_FAILED(sheet_open(sheet, draft->text, &reading, draft->notes, draft->error));
    if (sheet->guessed && sheet_names(sheet, ROLE_ID) && sheet_names(sheet, ROLE_SCORE))
        return SHEET_FAIL(sheet, "this header is one of scores, not an edge list's");
    if (!sheet->has_header && options->header == HEADER_AUTO)
        RETURN_IF_FAILED(skip_size_line(sheet, draft));
    if (weight->requested)
        RETURN_IF_FAILED(sheet_choose(sheet, weight, &list->weight));
    RETURN_IF_FAILED(choose_ends(list, reading.wanted));
    if (!weight->requested && !options->unweighted)
        RETURN_IF_FAILED(sheet_choose(sheet, weight, &list->weight));
    RETURN_IF_FAILED(sheet_choose(sheet, &covariance, &list->covariance));
    list->weight = options->unweighted ? -1 : list->weight;
    place_unnamed_columns(list);
    RETURN_IF_FAILED(check_first_line(list));
    describe_layout(list);
    return MINT_OK;
}
