/* What each column holds, counted in one pass. Nothing here decides anything. */
#include "formats/ids.h"
#include "formats/table/classes.h"
#include "formats/table/sheet.h"

#include <limits.h>
#include <math.h>

enum { FIRST = 50, LEADING = 1000, SPREAD = 2000 }; /* rows */
enum { SAMPLE_CELLS = 100000, FEWEST_SAMPLED = 4 };
enum {
    MANY_VALUES = 100,
    NARROW = 8 /* columns */,
    COUNTED_AT_EACH_END = 1000 /* columns of a very wide table */
};

/* From 1900 to 2099, with or without dashes, and perhaps with a time of day after it. */
static bool starts_with_date(const char *cell, size_t length) {
    if (length < 8 || (strncmp(cell, "19", 2) != 0 && strncmp(cell, "20", 2) != 0))
        return false;
    size_t digits = strspn(cell, "0123456789");
    bool dashes = digits == 4 && length >= 10 && cell[4] == '-' && cell[7] == '-';
    if (!dashes && !(digits == length && (length == 8 || length == 14)))
        return false;
    const char *month = cell + 4 + dashes, *day = month + 2 + dashes;
    return strncmp(month, "01", 2) >= 0 && strncmp(month, "12", 2) <= 0 &&
           strncmp(day, "01", 2) >= 0 && strncmp(day, "31", 2) <= 0;
}

/* `follows`: the cell is in the row below the last one counted. */
static void count_number(SheetColumn *column, double value, bool follows) {
    bool goes_on = follows ? value == column->high + 1 : value > column->high;
    column->counts_rows = column->numbers++ == 0 || (column->counts_rows && goes_on);
    column->fractions += value != floor(value);
    column->probabilities += value >= 0 && value <= 1;
    column->minus_ones += value == -1;
    column->low = value < column->low ? value : column->low;
    column->high = value > column->high ? value : column->high;
}

/* The FNV-1a hash of the cell, or of its meaning if it is a usual class: spam and 1 agree. */
static void add_to_digest(SheetColumn *column, const char *cell, Meaning meaning) {
    if (meaning == MEANS_MALICIOUS || meaning == MEANS_BENIGN)
        cell = meaning == MEANS_MALICIOUS ? "1" : "0";
    do
        column->digest = (column->digest ^ (uint8_t)*cell) * 0x100000001b3U;
    while (*cell++);
}

/* False when memory runs out. */
static bool count_cell(SheetColumn *column, const char *cell, const Names *ids, bool follows) {
    size_t length = strnlen(cell, MAX_ID_BYTES);
    int value = column->values ? names_add(column->values, cell, length) : INT_MAX;
    if (value < 0)
        return false;
    bool fresh = value == column->distinct;
    column->distinct += fresh;
    if (fresh && value < FEW_VALUES)
        column->meaning[value] = (unsigned char)class_meaning(cell);
    Meaning meaning = value < FEW_VALUES ? column->meaning[value] : MEANS_OTHER;
    if (column->filled++ == 0)
        column->first = excerpt_of(cell);
    bool known = names_count(ids) > 0 && (column->values || !is_most(column->fractions, column)) &&
                 match_node(ids, cell) >= 0;
    column->known += known;
    column->covered += known && fresh;
    column->malicious += meaning == MEANS_MALICIOUS;
    column->benign += meaning == MEANS_BENIGN;
    column->dates += starts_with_date(cell, length);
    add_to_digest(column, cell, meaning);
    Number number;
    if (number_parse(cell, &number) || pair_parse(cell, &number))
        count_number(column, number.value, follows);
    else
        column->prose += strchr(cell, ' ') != strrchr(cell, ' ') && (*cell < '0' || *cell > '9');
    return true;
}

/* Many values are worth their memory only while they could be the ids or the texts of the rows. */
static void drop_idle_values(SheetColumn *column) {
    if (column->values && column->distinct > MANY_VALUES &&
        (is_most(column->fractions, column) || column->distinct < column->filled / 4)) {
        names_free(column->values);
        column->values = NULL;
    }
}

static bool count_row(Sheet *sheet, const Table *row, Extent extent, const Names *ids,
                      bool follows) {
    sheet->sampled++;
    sheet->ragged |= row->count != sheet->fields;
    for (int k = 0; k < sheet->columns && k < row->width; k++) {
        if (!is_missing(row->field[k]) &&
            !count_cell(&sheet->column[k], row->field[k], ids, follows))
            return false;
        if (extent == ALL_ROWS)
            drop_idle_values(&sheet->column[k]);
    }
    return true;
}

void sheet_forget_values(Sheet *sheet) {
    for (int k = 0; k < sheet->fields; k++) {
        names_free(sheet->column[k].values);
        sheet->column[k].values = NULL;
    }
}

/* In a long, narrow table, numbers are counted without hashing. */
static bool start_profile(Sheet *sheet, Extent extent) {
    const Text *text = sheet->table.text;
    size_t rows =
        extent == ALL_ROWS && sheet->columns <= NARROW ? (size_t)text_line_at(text, text->size) : 0;
    sheet_forget_values(sheet);
    sheet->sampled = 0;
    sheet->ragged = false;
    for (int k = 0; k < sheet->columns; k++) {
        SheetColumn *c = &sheet->column[k];
        *c = (SheetColumn){c->name,   c->is_index,     c->use,
                           c->reason, .low = INFINITY, .high = -INFINITY};
        if (k >= COUNTED_AT_EACH_END && k < sheet->columns - COUNTED_AT_EACH_END)
            c->distinct = MANY_VALUES + 1;
        else if (!(c->values = names_new()) || (rows > 0 && !names_expect(c->values, rows / 2 + 1)))
            return false;
    }
    return true;
}

mint_status sheet_profile(Sheet *sheet, Extent extent, const Names *ids) {
    mint_status status = MINT_OK;
    Table row = table_ahead(&sheet->table);
    row.next = sheet->first_row;
    int most = extent == ALL_ROWS ? INT_MAX : FEWEST_SAMPLED + SAMPLE_CELLS / sheet->columns;
    int leading = extent == FIRST_ROWS ? FIRST : extent == SOME_ROWS ? LEADING : INT_MAX;
    int spread = extent != SOME_ROWS ? 0 : most < SPREAD ? most : SPREAD;
    bool fine = start_profile(sheet, extent);
    while (fine && sheet->sampled < leading && sheet->sampled < most &&
           table_next(&row, &status, NULL))
        fine = sheet_repeats_header(sheet, &row) || count_row(sheet, &row, extent, ids, true);
    sheet->complete = row.next.offset >= row.text->size;
    for (; fine && spread > 0 && status != MINT_NO_MEMORY; spread--) {
        table_skip_share(&row, spread); /* it may land within a quoted field, and find no row */
        if (table_next(&row, &status, NULL) && row.count == sheet->fields &&
            !sheet_repeats_header(sheet, &row))
            fine = count_row(sheet, &row, extent, ids, false);
    }
    for (SheetColumn *c = sheet->column; c < sheet->column + sheet->columns; c++)
        c->counts_rows &= c->numbers == sheet->sampled && c->numbers > 1 && c->fractions == 0;
    table_close(&row);
    /* A row that cannot be split is left to the reader. */
    return fine && status != MINT_NO_MEMORY ? MINT_OK : OUT_OF_MEMORY(sheet->error);
}
