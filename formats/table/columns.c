/* Finding a column by its name, and naming columns in messages. */
#include "formats/table/sheet.h"

#include <stdlib.h>

enum { MOST_LISTED = 8 }; /* columns in a message */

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

int sheet_count_free(const Sheet *sheet) {
    int count = 0;
    for (int k = 0; k < sheet->columns; k++)
        count += sheet->column[k].use == ROLE_NONE;
    return count;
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
    return SHEET_FAIL(sheet, "cannot tell the %s among the columns %s; %s", noun,
                      list_columns(sheet).text,
                      wanted->setting ? PHRASE("give %s", setting)
                                      : PHRASE("name it '%s'", role_name(wanted->role).text));
}

mint_status sheet_ask_which(const Sheet *sheet, const Wanted *wanted, int one, int other) {
    const char *name = sheet->column[one].name;
    if (name[0] && same_column_name(name, sheet->column[other].name))
        return SHEET_FAIL(sheet, "columns %d and %d are both called '%s'", one + 1, other + 1,
                          SHOWN(name));
    return SHEET_FAIL(sheet, "the %s could be %s or %s; %s", role_noun(wanted->role),
                      TITLE(sheet, one), TITLE(sheet, other),
                      wanted->setting
                          ? PHRASE("say which with %s", wanted->setting)
                          : PHRASE("keep just one of them%s, or have a header call it '%s'",
                                   wanted->role == ROLE_ID ? ", for one id a line" : "",
                                   role_name(wanted->role).text));
}
