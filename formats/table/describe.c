/* What was guessed and what was ignored: a note, or under strictness an error. */
#include "formats/table/rules.h"

enum { MOST_LISTED = 4 }; /* ignored columns */

/* Whether the column with the role, if any, was given or has a name of at least this rank. */
static bool is_named(const Layout *layout, Role role, int rank) {
    int k = layout->column[role];
    if (k < 0 || layout->request.given[role])
        return true;
    const char *name = k < layout->sheet->columns ? layout->sheet->column[k].name : "";
    return role_rank(role, name) >= rank || (role == ROLE_ID && same_column_name(name, "id"));
}

mint_status strictness_allows_no_guess(Layout *layout) {
#define STRICT "under " SETTING("strict") " nothing is guessed, but "
    const Sheet *sheet = layout->sheet;
    if (!layout->request.strict)
        return MINT_OK;
    if (layout->titled)
        return SHEET_FAIL(sheet, STRICT "some lines would be skipped above the rows; delete them");
    bool names_one = false;
    for (Role role = ROLE_ID; role <= ROLE_PREDICTED; role++) {
        int k = layout->column[role];
        Wanted wanted = layout_wanted(layout, role);
        bool unused = role == ROLE_TIME || (role == ROLE_WEIGHT && layout->request.unweighted);
        if (k < 0 || k >= sheet->columns || unused)
            continue;
        names_one |= !wanted.requested || !is_digits(wanted.requested);
        if (is_named(layout, role, RANK_OWN))
            continue;
        Phrase ways = phrase_of("%s", wanted.setting ? PHRASE("give %s", wanted.setting) : "");
        if (role_name(role).text[0])
            phrase_list(&ways, PHRASE("%shave a header call it '%s'", wanted.setting ? "or " : "",
                                      role_name(role).text));
        return SHEET_FAIL(sheet, STRICT "%s would be taken as the %s; %s", TITLE(sheet, k),
                          role_noun(role), ways.text);
    }
    if (layout->request.kind == TABLE_SCORES && layout->column[ROLE_ID] < 0)
        return SHEET_FAIL(sheet, STRICT "the scores have no ids; add a column 'node'");
    if (layout->guessed && !names_one)
        return SHEET_FAIL(sheet, STRICT "this line could be a header or a row; %s",
                          layout->request.kind == TABLE_EDGES
                              ? "give " SETTING("graph-header") " yes or no"
                              : "give the columns by their names");
    for (int k = 0; layout->request.kind == TABLE_EXAMPLES && k < sheet->columns; k++)
        if (sheet->column[k].reason)
            return SHEET_FAIL(sheet,
                              STRICT "%s would be left out, as %s; give " SETTING(
                                  "ignore-columns") ", or rename it",
                              TITLE(sheet, k), sheet->column[k].reason);
    return MINT_OK;
}

/* ---- The note ---- */

static bool is_ignored(const Layout *layout, int k) {
    const SheetColumn *column = &layout->sheet->column[k];
    bool dictionaries = layout->open_ended && column->first.text[0] == '{';
    return (column->use == ROLE_NONE || column->use == ROLE_ASIDE || column->use == ROLE_TIME) &&
           !column->is_index && column->filled > 0 && !dictionaries;
}

/* The role that a setting could give to the ignored column, or ROLE_NONE. */
static Role possible_role(const Layout *layout, int k) {
    const SheetColumn *column = &layout->sheet->column[k];
    if (layout->request.kind == TABLE_EDGES)
        return layout->column[ROLE_WEIGHT] < 0 && column->numbers == column->filled &&
                       column->low >= 0 && column->use != ROLE_TIME &&
                       role_rank(ROLE_ID, column->name) == 0
                   ? ROLE_WEIGHT
                   : ROLE_NONE;
    if (layout->request.kind != TABLE_SCORES)
        return ROLE_NONE;
    if (role_rank(ROLE_COST, column->name) > 0)
        return layout->column[ROLE_COST] < 0 ? ROLE_COST : ROLE_NONE;
    bool like_scores = role_rank(ROLE_SCORE, column->name) > 0 ||
                       (is_most(column->probabilities, column) && column->fractions > 0);
    return like_scores && !layout->request.given[ROLE_SCORE] ? ROLE_SCORE : ROLE_NONE;
}

/* It names the first column that could have each role, and then lists the others. */
static Phrase describe_ignored(const Layout *layout) {
    const Sheet *sheet = layout->sheet;
    Phrase passed_over = {""}, usable = {""}, rest = {""};
    int count = 0;
    for (int k = 0; k < sheet->columns; k++) {
        if (!is_ignored(layout, k))
            continue;
        Role role = possible_role(layout, k);
        if (role == ROLE_SCORE && !passed_over.text[0])
            passed_over = phrase_of(", not %s", TITLE(sheet, k));
        else if (role != ROLE_NONE && role != ROLE_SCORE && !usable.text[0])
            usable = phrase_of("; ignored the %s, which %s can make the %s", TITLE(sheet, k),
                               layout_wanted(layout, role).setting, role_noun(role));
        else if (count++ < MOST_LISTED)
            phrase_list(&rest,
                        PHRASE("the %s%s", sheet->column[k].use == ROLE_TIME ? "times in " : "",
                               TITLE(sheet, k)));
    }
    return phrase_of("%s%s%s%s%s", passed_over.text, usable.text, count > 0 ? "; ignored " : "",
                     rest.text,
                     count > MOST_LISTED ? PHRASE(" and %d more", count - MOST_LISTED) : "");
}

void layout_describe(const Layout *layout) {
    const LayoutRequest *request = &layout->request;
    const Sheet *sheet = layout->sheet;
    const int *column = layout->column;
    bool edges = request->kind == TABLE_EDGES, scores = request->kind == TABLE_SCORES;
    Role one = edges ? ROLE_SOURCE : ROLE_ID, other = edges    ? ROLE_TARGET
                                                      : scores ? ROLE_SCORE
                                                               : ROLE_CLASS;
    bool usual = (is_named(layout, one, RANK_USUAL) && is_named(layout, other, RANK_USUAL)) ||
                 (!sheet->has_header && column[one] == 0 && column[other] == 1);
    bool named_weight = column[ROLE_WEIGHT] >= 0 && !layout->open_ended && !request->unweighted;
    Phrase ignored = request->unweighted || request->given[ROLE_WEIGHT] ? (Phrase){""}
                                                                        : describe_ignored(layout);
    if (usual && !ignored.text[0] && (!named_weight || is_named(layout, ROLE_WEIGHT, RANK_OWN)))
        return;
    SHEET_NOTE(sheet, sheet->top.line, "%s%s from %s%s %s%s%s",
               sheet->has_header &&
                       (edges ? !usual && !sheet->table.text->records : layout->guessed)
                   ? "took this as a header: "
                   : "",
               edges ? "ends" : "ids", TITLE(sheet, column[one]),
               edges    ? " and"
               : scores ? ", scores from"
                        : ", classes from",
               TITLE(sheet, column[other]),
               named_weight ? PHRASE(", weights from %s", TITLE(sheet, column[ROLE_WEIGHT])) : "",
               ignored.text);
}
