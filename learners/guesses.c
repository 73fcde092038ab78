#include "learners/guesses.h"

#include "core/memory.h"
#include "learners/coding.h"

#include <limits.h>

enum {
    FEW_VALUES = 10,     /* more than a class or a boolean has, however it is spelled */
    LEAST_ID_ROWS = 12,  /* in fewer, any column could happen to count the rows */
    RANK_CLASS_WORD = 6, /* of a name such as fraud or is_bot, with no other word */
};

int count_free(const Sheet *sheet) {
    int count = 0;
    for (int k = 0; k < sheet->columns; k++)
        count += !sheet->column[k].taken;
    return count;
}

/* Of a sheet that has a free column. */
static int last_free(const Sheet *sheet) {
    int column = sheet->columns - 1;
    while (sheet->column[column].taken)
        column--;
    return column;
}

/* Mostly neither numbers, booleans nor dates. For the last two the first cell speaks for all. */
static bool holds_words(const SheetColumn *column) {
    return column_fit(column, ROLE_TEXT) > 0 && !is_date(column->first.text) &&
           (boolean_value(column->first.text) < 0 || column->distinct > FEW_VALUES);
}

/* ---- Ids ---- */

/* A foreign id, such as group_id, is neither the rows' own nor a feature. A usual name ranks above
 * all of these. */
enum { NO_ID, FOREIGN_ID, ROW_INDEX, UNIQUE_ID };

static int id_merit(const Sheet *sheet, const SheetColumn *column) {
    int rank = role_rank(ROLE_ID, column->name);
    if (rank >= RANK_USUAL) /* two people may have one name */
        return same_column_name(column->name, "name") && column->distinct < column->filled
                   ? RANK_USUAL
                   : rank;
    if (column->is_index)
        return ROW_INDEX;
    if (rank == 0 || column_fit(column, ROLE_ID) == 0 || same_column_name(column->name, "nodes"))
        return NO_ID;
    if (column->distinct == sheet->sampled)
        return UNIQUE_ID;
    return column->distinct > FEW_VALUES ? FOREIGN_ID : NO_ID;
}

void take_named_ids(ExampleLayout *layout) {
    Sheet *sheet = &layout->sheet;
    Choice choice = NO_CHOICE;
    for (int k = 0; k < sheet->columns; k++) {
        int merit = id_merit(sheet, &sheet->column[k]);
        if (merit != NO_ID && sheet_take(sheet, k) >= 0)
            consider(&choice, k, merit);
    }
    if (layout->id < 0 && choice.merit > FOREIGN_ID) {
        layout->id = choice.best;
        layout->rival_id = choice.merit == UNIQUE_ID ? choice.rival : -1;
    }
}

/* Such as customer, member_no or AcctNumber, which may as well be features unless they all differ.
 * In the first column a bare "no" or "key" will do. */
static bool names_an_account(const char *name, bool first) {
    static const char *const nouns[] = {"",       "user",   "account", "acct",   "customer",
                                        "client", "member", "author",  "node",   "handle",
                                        "login",  "email",  "address", "wallet", "phone"};
    static const char *const endings[] = {"", "id", "no", "nr", "num", "number", "key", "code"};
    for (int n = !first; n < COUNT_OF(nouns); n++)
        for (int e = n == 0; e < COUNT_OF(endings); e++)
            if (same_column_name(name, PHRASE("%s%s", nouns[n], endings[e])))
                return true;
    return false;
}

/* Distinct whole numbers that leave next to no gaps. */
static bool numbers_rows(const Sheet *sheet, const SheetColumn *column) {
    const Text *text = sheet->table.text;
    return sheet->sampled >= LEAST_ID_ROWS && role_rank(ROLE_TIME, column->name) == 0 &&
           column->high - column->low < (double)text_line_at(text, text->size);
}

int guess_unnamed_id(Sheet *sheet, bool has_features) {
    if (!has_features && count_free(sheet) < 2)
        return -1;
    for (int k = 0; k < sheet->columns; k++) {
        const SheetColumn *column = &sheet->column[k];
        bool words = column->numbers < sheet->sampled;
        if (column->taken || column->distinct < sheet->sampled ||
            (words ? column->prose > 0 || !holds_words(column) : column->fractions > 0))
            continue;
        if (names_an_account(column->name, k == 0) ||
            (k == 0 && (words || numbers_rows(sheet, column))))
            return sheet_take(sheet, k);
    }
    return -1;
}

/* ---- The text ---- */

int guess_text(Sheet *sheet) {
    Choice choice = NO_CHOICE;
    int left = count_free(sheet);
    for (int k = 0; k < sheet->columns; k++) {
        const SheetColumn *column = &sheet->column[k];
        int rank = role_rank(ROLE_TEXT, column->name);
        bool varied = 4 * column->distinct > column->filled || left <= 2; /* unlike a category */
        int merit = rank >= RANK_USUAL ? rank : 2 * column->prose > column->filled && varied;
        if (!column->taken && holds_words(column))
            consider(&choice, k, merit);
    }
    return sheet_take(sheet, choice.best);
}

int guess_lone_text(Sheet *sheet) {
    int column = count_free(sheet) == 1 ? last_free(sheet) : -1;
    return column >= 0 && holds_words(&sheet->column[column]) ? sheet_take(sheet, column) : -1;
}

/* ---- The class ---- */

/* How strongly a column that has no usual name suggests itself. */
enum { UNLIKELY, POSSIBLE, HINTED, LIKELY, CLEAR };

static int class_merit(const Sheet *sheet, int k, bool positive_given) {
    const SheetColumn *column = &sheet->column[k];
    int rank = role_rank(ROLE_CLASS, column->name);
    bool usual_values = 2 * (column->malicious + column->benign) > column->filled &&
                        column->malicious > 0 && column_fit(column, ROLE_CLASS) > 0;
    const char *last_name = sheet->column[last_free(sheet)].name;
    bool last = k == last_free(sheet);
    if (usual_values &&
        (rank >= RANK_CLASS_WORD || same_column_name(column->name, "y") || holds_words(column)))
        return CLEAR;
    if ((last || rank > 0) && column_fit(column, ROLE_CLASS) > 0)
        return usual_values || positive_given ? LIKELY : POSSIBLE;
    /* Such a name rivals a last column like has_photo or verified, and beats one of counts. */
    if (column->malicious > 0 && column->distinct == 2 &&
        place_in_list(column->name, "outcome,result,status,flag") >= 0)
        return has_word(last_name, "has") || names_benign(last_name) ? LIKELY : HINTED;
    if (last)
        return positive_given && column->fractions == 0 ? POSSIBLE : UNLIKELY;
    return usual_values && !sheet->has_header && k == 0 ? POSSIBLE : UNLIKELY;
}

/* In a file sorted by class, or labelled in part, the first rows may not show the classes. */
static bool sample_hides_classes(const Sheet *sheet) {
    for (int k = 0; k < sheet->columns; k++)
        if (!sheet->column[k].taken && sheet->column[k].distinct < 2 &&
            (role_rank(ROLE_CLASS, sheet->column[k].name) > 0 || k == 0 || k + 1 == sheet->columns))
            return true;
    return false;
}

mint_status guess_class(Sheet *sheet, const Wanted *wanted, bool positive_given, int *column) {
    for (int k = 0; k < sheet->columns; k++)
        if (!sheet->column[k].taken && role_rank(ROLE_CLASS, sheet->column[k].name) >= RANK_USUAL)
            return sheet_choose(sheet, wanted, column);
    if (sample_hides_classes(sheet))
        RETURN_IF_FAILED(sheet_sample(sheet, INT_MAX));
    Choice choice = NO_CHOICE;
    for (int k = 0; k < sheet->columns; k++)
        consider(&choice, k,
                 sheet->column[k].taken ? UNLIKELY : class_merit(sheet, k, positive_given));
    return choice.best < 0 ? sheet_lacks(sheet, wanted)
                           : sheet_take_choice(sheet, wanted, choice, column);
}
