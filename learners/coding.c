#include "learners/coding.h"

#include "core/memory.h"
#include "formats/table/classes.h"
#include "formats/text/unicode.h"

enum {
    MOST_NUMBERED_VALUES = 20, /* in a category that is mostly numbers, such as 1, 2, 3, "4+" */
    NUMBERS_PER_TYPO = 10      /* with so many numbers for each word, the words are faults */
};

/* Besides NA and the like: a dash, and what a division by 0 leaves. */
static bool is_empty(const char *cell) {
    return is_missing(cell) || strcmp(cell, "-") == 0 ||
           (strchr("-iI#", cell[0]) && place_in_list(cell, "inf,infinity,#div/0!") >= 0);
}

static bool count_value(Coding *coding, const char *cell) {
    int known = names_count(coding->values),
        value = names_intern(&coding->values, case_folded(cell).text);
    if (value < 0 || !RESERVE(coding->feature, coding->capacity, value + 1))
        return false;
    coding->feature[value] = value == known ? 1 : coding->feature[value] + 1;
    return true;
}

/* Without a sum, which could overflow. */
static void update_mean(double *mean, int count, double value) {
    *mean += value / count - *mean / count;
}

bool coding_observe(Coding *coding, const char *cell) {
    Number number;
    double days;
    if (is_empty(cell)) {
        coding->empty++;
        return true;
    }
    coding->filled++;
    if (number_parse(cell, &number)) {
        update_mean(&coding->mean, ++coding->numbers + coding->booleans, number.value);
        bool only_numbers = coding->numbers == coding->filled && coding->values &&
                            names_count(coding->values) > MOST_NUMBERED_VALUES;
        return only_numbers || count_value(coding, cell);
    }
    if (boolean_value(cell) >= 0)
        update_mean(&coding->mean, coding->numbers + ++coding->booleans, boolean_value(cell));
    for (int form = 0; form < DATE_FORMS; form++)
        if (date_parse(cell, form, &days))
            update_mean(&coding->mean_date[form], ++coding->dates[form], days);
    return count_value(coding, cell);
}

static bool is_nearly_all(int count, const Coding *coding) {
    int others = coding->filled - count;
    return others < count && (others <= 1 || others * NUMBERS_PER_TYPO <= count);
}

static void choose_dates(Coding *coding) {
    int best = coding->date_form;
    for (int form = best + 1; form < DATE_FORMS; form++)
        if (coding->dates[form] == coding->dates[best] &&
            coding->mean_date[form] != coding->mean_date[best])
            coding->reason = "its dates could start with the day or with the month; write them "
                             "as 2020-01-31";
    coding->kind = coding->reason ? CODE_LEFT_OUT : CODE_DATE;
    coding->mean = coding->mean_date[best];
}

static void choose_categories(Coding *coding) {
    int values = names_count(coding->values), covered = 0;
    for (int k = 0; k < values; k++) {
        covered += coding->feature[k] > 1 ? coding->feature[k] : 0;
        coding->feature[k] = coding->feature[k] > 1 ? coding->width++ : -1;
    }
    if (2 * coding->numbers > coding->filled && values > MOST_NUMBERED_VALUES)
        coding->reason = "it mixes numbers and words; drop any units and thousands separators";
    else if (2 * covered <= coding->filled)
        coding->reason = "it holds neither plain numbers nor dates, and most values come once";
    else
        coding->kind = CODE_CATEGORY;
}

void coding_finish(Coding *coding) {
    for (int form = 0; form < DATE_FORMS; form++)
        if (coding->dates[form] > coding->dates[coding->date_form])
            coding->date_form = form;
    if (coding->filled == 0)
        coding->reason = "it is empty";
    else if (coding->numbers + coding->booleans == coding->filled ||
             is_nearly_all(coding->numbers, coding))
        coding->kind = CODE_NUMBER;
    else if (is_nearly_all(coding->dates[coding->date_form], coding))
        choose_dates(coding);
    else
        choose_categories(coding);
    if (coding->kind != CODE_CATEGORY)
        coding->width = coding->kind == CODE_LEFT_OUT ? 0 : 1 + (coding->empty > 0);
}

void coding_clear(Coding *coding) {
    names_free(coding->values);
    free(coding->feature);
    *coding = (Coding){0};
}

static mint_status read_number(Sheet *sheet, int column, double *value) {
    const char *cell = sheet->table.field[column];
    Number number;
    bool parsed = number_parse(cell, &number);
    *value = parsed ? number.value : boolean_value(cell);
    if (parsed ? table_trusts(&sheet->table, &number) : *value >= 0)
        return MINT_OK; /* without making a title, which costs more than reading the cell */
    return table_number(&sheet->table, column, TITLE(sheet, column), value, sheet->error);
}

static mint_status read_date(const Sheet *sheet, int column, int usual_form, double *days) {
    const char *cell = sheet->table.field[column];
    bool read = date_parse(cell, usual_form, days);
    for (int form = 0; !read && form < PLAIN_DATE_FORMS; form++)
        read = date_parse(cell, form, days);
    return read ? MINT_OK
                : ROW_FAIL(sheet,
                           "%s is '%s', which is not a date like those of the training "
                           "rows; write it as 2020-01-31",
                           TITLE(sheet, column), SHOWN(cell));
}

mint_status coding_apply(Coding *coding, Sheet *sheet, int column, int first, Matrix *matrix) {
    if (coding->kind == CODE_LEFT_OUT)
        return MINT_OK;
    const char *cell = sheet->table.field[column];
    bool empty = is_empty(cell), fine = true;
    coding->unfamiliar += empty && coding->empty == 0;
    if (coding->kind != CODE_CATEGORY) {
        double value = coding->mean;
        if (!empty)
            RETURN_IF_FAILED(coding->kind == CODE_NUMBER
                                 ? read_number(sheet, column, &value)
                                 : read_date(sheet, column, coding->date_form, &value));
        fine = matrix_add(matrix, first, value) &&
               (coding->width == 1 || matrix_add(matrix, first + 1, empty));
    } else if (!empty) {
        int value = names_index(coding->values, case_folded(cell).text);
        coding->unfamiliar += value < 0;
        if (value >= 0 && coding->feature[value] >= 0)
            fine = matrix_add(matrix, first + coding->feature[value], 1);
    }
    return fine ? MINT_OK : OUT_OF_MEMORY(sheet->error);
}

static void write_name(const char *name, const char *link, const char *value, FILE *stream) {
    const char *const part[] = {name, link, value};
    for (int k = 0; k < COUNT_OF(part); k++)
        for (const char *c = part[k]; *c; c++)
            fputc(*c == '\n' ? ' ' : *c, stream);
    fputc('\n', stream);
}

void coding_list(const Coding *coding, const char *name, FILE *stream) {
    for (int k = 0; coding->kind == CODE_CATEGORY && k < names_count(coding->values); k++)
        if (coding->feature[k] >= 0)
            write_name(name, "=", names_get(coding->values, k), stream);
    for (int k = 0; coding->kind != CODE_CATEGORY && k < coding->width; k++)
        write_name(name, k ? " is empty" : "", "", stream);
}
