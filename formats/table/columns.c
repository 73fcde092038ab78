/* Choosing a column for a role, by its name and its values. */
#include "formats/table/sheet.h"

#include <stdlib.h>

enum { MOST_LISTED = 8 /* columns in a message */, MOST_CLASSES = 10 };

/* Seconds since 1970, from 1990 to 2050. */
static const double EARLIEST_TIME = 6.3e8, LATEST_TIME = 2.5e9;

Phrase column_title(const Sheet *sheet, int column) {
    if (column >= 0 && column < sheet->columns && sheet->column[column].name[0])
        return phrase_of("column '%s'", SHOWN(sheet->column[column].name));
    return phrase_of("column %d", column + 1);
}

int sheet_find(const Sheet *sheet, const char *name) {
    long number = is_digits(name) ? strtol(name, NULL, 10) : 0;
    Choice choice = NO_CHOICE;
    for (int k = 0; k < sheet->columns; k++) {
        const char *its = sheet->column[k].name;
        consider(&choice, k, strcmp(its, name) == 0 ? 2 : *its && same_column_name(its, name));
    }
    bool by_place =
        number >= 1 && number <= sheet->columns && !(sheet->numbers_name && choice.merit == 2);
    return by_place ? (int)number - 1 : choice.best;
}

bool sheet_names(const Sheet *sheet, Role role) {
    for (int k = 0; k < sheet->columns; k++)
        if (role_rank(role, sheet->column[k].name) >= RANK_USUAL)
            return true;
    return false;
}

static bool is_most(int count, const SheetColumn *column) {
    return 2 * count > column->filled;
}

static bool holds_unix_times(const SheetColumn *column) {
    double unit = column->low > LATEST_TIME ? 1000 : 1;
    return column->numbers == column->filled && column->distinct > 1 &&
           column->low > EARLIEST_TIME * unit && column->high < LATEST_TIME * unit;
}

int column_fit(const SheetColumn *column, Role role) {
    if (column->filled == 0) /* Neo4j lists all nodes above the first edge */
        return role == ROLE_SOURCE || role == ROLE_TARGET;
    switch (role) {
    case ROLE_ID:
        return is_most(column->fractions, column) ? 0 : 1 + (column->distinct == column->filled);
    case ROLE_SOURCE:
    case ROLE_TARGET:
        return is_most(column->fractions, column) ? 0 : 1 + (column->known > 0);
    case ROLE_WEIGHT:
    case ROLE_COVARIANCE:
        return 2 * is_most(column->numbers, column);
    case ROLE_TIME:
        return holds_unix_times(column) ? 2 : 1;
    case ROLE_SCORE:
        return is_most(column->probabilities, column) ? 1 + (column->fractions > 0) : 0;
    case ROLE_CLASS:
        return column->fractions > 0 || column->distinct > MOST_CLASSES ? 0 : 2;
    case ROLE_TEXT:
        return 2 * !is_most(column->numbers, column);
    default:
        return 2;
    }
}

static Phrase list_columns(const Sheet *sheet) {
    if (!sheet->has_header)
        return phrase_of("1 to %d, as there is no header", sheet->columns);
    Phrase list = {""};
    for (int k = 0; k < sheet->columns && k < MOST_LISTED; k++)
        phrase_list(&list, PHRASE("'%s'", SHOWN(sheet->column[k].name)));
    int more = sheet->columns - MOST_LISTED;
    return more > 0 ? phrase_of("%s and %d more", list.text, more) : list;
}

mint_status sheet_lacks(const Sheet *sheet, const Wanted *wanted) {
    const char *noun = role_noun(wanted->role), *setting = wanted->setting ? wanted->setting : noun;
    if (wanted->requested)
        return SHEET_FAIL(sheet, "%s is '%s', but the columns are %s", setting,
                          SHOWN(wanted->requested), list_columns(sheet).text);
    return SHEET_FAIL(sheet, "cannot tell the %s among the columns %s; %s %s", noun,
                      list_columns(sheet).text, wanted->setting ? "give" : "name it", setting);
}

mint_status sheet_ask_which(const Sheet *sheet, const Wanted *wanted, int one, int other) {
    const char *name = sheet->column[one].name;
    if (name[0] && same_column_name(name, sheet->column[other].name))
        return SHEET_FAIL(sheet, "columns %d and %d are both called '%s'", one + 1, other + 1,
                          SHOWN(name));
    return SHEET_FAIL(sheet, "the %s could be %s or %s; %s", role_noun(wanted->role),
                      TITLE(sheet, one), TITLE(sheet, other),
                      wanted->setting ? PHRASE("say which with %s", wanted->setting)
                                      : "keep just one of them");
}

/* Higher is better; 0 rules the column out. Values count before names. But a usual name mostly
 * outweighs them, so that a repeated id is reported with its row, and no other column is taken. */
static int merit_of(const SheetColumn *column, Role role) {
    int rank = column->taken ? 0 : role_rank(role, column->name), fit = column_fit(column, role);
    if (rank == 0 || (fit == 0 && (rank < RANK_USUAL || role == ROLE_TEXT)))
        return 0;
    if (rank >= RANK_USUAL && role != ROLE_SCORE && (role != ROLE_CLASS || fit > 0))
        fit = 2;
    return fit * (RANK_OWN + 1) + rank;
}

int sheet_take(Sheet *sheet, int column) {
    if (column < 0 || column >= sheet->columns || sheet->column[column].taken)
        return -1;
    sheet->column[column].taken = true;
    return column;
}

mint_status sheet_take_choice(Sheet *sheet, const Wanted *wanted, Choice choice, int *column) {
    *column = sheet_take(sheet, choice.best);
    return choice.rival < 0 ? MINT_OK : sheet_ask_which(sheet, wanted, choice.best, choice.rival);
}

static mint_status take_requested(Sheet *sheet, const Wanted *wanted, int *column) {
    Choice choice = {.best = sheet_find(sheet, wanted->requested), .rival = -1};
    if (choice.best < 0)
        return sheet_lacks(sheet, wanted);
    if (sheet->column[choice.best].taken)
        return SHEET_FAIL(sheet, "%s cannot be the %s, as it already has another use",
                          TITLE(sheet, choice.best), role_noun(wanted->role));
    for (int k = choice.best + 1; k < sheet->columns && !is_digits(wanted->requested); k++)
        if (strcmp(sheet->column[k].name, sheet->column[choice.best].name) == 0)
            choice.rival = k;
    return sheet_take_choice(sheet, wanted, choice, column);
}

mint_status sheet_choose(Sheet *sheet, const Wanted *wanted, int *column) {
    if (wanted->requested)
        return take_requested(sheet, wanted, column);
    Choice choice = NO_CHOICE;
    for (int k = 0; k < sheet->columns; k++)
        consider(&choice, k, merit_of(&sheet->column[k], wanted->role));
    return sheet_take_choice(sheet, wanted, choice, column);
}

/* Having known ids counts most, then a name. Row numbers can pass for ids, so they come late, and
 * a column of classes comes last. */
static int merit_as_known_ids(const Sheet *sheet, int k) {
    enum { INDEX = 1, NAMED = 3, HAS_KNOWN = 5 }; /* beside column_fit's 0 to 2 */
    const SheetColumn *column = &sheet->column[k];
    if (k > 0 && column->malicious + column->benign == column->filled &&
        (!sheet->has_header || role_rank(ROLE_CLASS, column->name) > 0))
        return 0;
    int rank = role_rank(ROLE_ID, column->name);
    int unnamed = column->is_index ? INDEX : column_fit(column, ROLE_ID);
    return HAS_KNOWN * (column->known > 0) + (rank > 0 ? NAMED + (rank == RANK_OWN) : unnamed);
}

mint_status sheet_choose_known_ids(Sheet *sheet, int *column) {
    Choice choice = NO_CHOICE;
    for (int k = 0; k < sheet->columns; k++) /* the number of known ids breaks ties */
        consider(&choice, k,
                 1 + merit_as_known_ids(sheet, k) * (sheet->sampled + 1) + sheet->column[k].known);
    *column = sheet_take(sheet, choice.best);
    if (choice.rival >= 0 && sheet->column[choice.rival].known > 0)
        return SHEET_FAIL(sheet,
                          "the ids could be %s or %s; give one id a line, or a header that calls "
                          "their column 'node'",
                          TITLE(sheet, choice.best), TITLE(sheet, choice.rival));
    return MINT_OK;
}
