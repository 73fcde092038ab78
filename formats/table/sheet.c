/* The rows of a sheet, and what a sample of them says about each column. */
#include "formats/table/sheet.h"

#include "core/memory.h"
#include "formats/ids.h"
#include "formats/table/classes.h"
#include "formats/table/header.h"
#include "formats/text/records.h"
#include "formats/text/unicode.h"

#include <math.h>
#include <stdio.h>

enum { SAMPLE_CELLS = 100000, FEWEST_SAMPLED = 4 };

mint_status sheet_add_columns(Sheet *sheet, int count) {
    if (!RESERVE(sheet->column, sheet->capacity, sheet->fields + count))
        return OUT_OF_MEMORY(sheet->error);
    for (sheet->columns += count; sheet->fields < sheet->columns; sheet->fields++)
        sheet->column[sheet->fields] = (SheetColumn){.name = ""}; /* any other is allocated */
    return MINT_OK;
}

mint_status sheet_extend_name(Sheet *sheet, int column, const char *more, size_t length) {
    char *old = sheet->column[column].name, *name = old;
    if (length > 0 && asprintf(&name, "%s%s%.*s", old, *old ? " " : "", (int)length, more) < 0)
        return OUT_OF_MEMORY(sheet->error);
    if (length > 0 && *old)
        free(old);
    sheet->column[column].name = name;
    return MINT_OK;
}

static void count_cell(SheetColumn *column, const char *cell, const Names *ids) {
    Number number;
    Meaning meaning = class_meaning(cell);
    if (column->filled++ == 0)
        column->first = excerpt_of(cell);
    column->known += ids && match_node(ids, cell) >= 0;
    column->malicious += meaning == MEANS_MALICIOUS;
    column->benign += meaning == MEANS_BENIGN;
    column->prose += strchr(cell, ' ') != strrchr(cell, ' ') && (*cell < '0' || *cell > '9');
    if (!number_parse(cell, &number))
        return;
    column->counts_rows =
        column->numbers == 0 || (column->counts_rows && number.value == column->high + 1);
    column->numbers++;
    column->fractions += number.value != floor(number.value);
    column->probabilities += number.value >= 0 && number.value <= 1;
    column->low = fmin(column->low, number.value);
    column->high = fmax(column->high, number.value);
}

mint_status sheet_sample(Sheet *sheet, int rows) {
    mint_status status = MINT_OK;
    Table ahead = table_ahead(&sheet->table);
    ahead.next = sheet->first_row;
    sheet->ragged = false;
    Names *seen = NULL; /* "column:value" */
    for (SheetColumn *c = sheet->column; c < sheet->column + sheet->columns; c++)
        *c = (SheetColumn){c->name, c->is_index, c->taken, .low = INFINITY, .high = -INFINITY};
    if (rows <= SHEET_SAMPLE && rows * sheet->columns > SAMPLE_CELLS)
        rows = FEWEST_SAMPLED + SAMPLE_CELLS / sheet->columns;
    for (sheet->sampled = 0; sheet->sampled < rows && table_next(&ahead, &status, sheet->error);
         sheet->sampled++) {
        sheet->ragged |= ahead.count != sheet->fields;
        for (int k = 0; k < sheet->columns && k < ahead.width; k++) {
            const char *cell = ahead.field[k];
            sheet->column[k].repeats_current |= strcmp(cell, table_field(&sheet->table, k)) == 0;
            if (is_missing(cell))
                continue;
            int before = names_count(seen);
            if (names_intern(&seen, PHRASE("%d:%.*s", k, COMPARED_BYTES, cell)) < 0)
                TRY(OUT_OF_MEMORY(sheet->error));
            sheet->column[k].distinct += names_count(seen) > before;
            count_cell(&sheet->column[k], cell, ahead.options.ids);
        }
    }
    for (SheetColumn *c = sheet->column; c < sheet->column + sheet->columns; c++)
        c->counts_rows &= c->numbers == sheet->sampled && c->numbers > 1 && c->fractions == 0;
done:
    names_free(seen);
    table_close(&ahead);
    return status == MINT_BAD_INPUT ? MINT_OK : status; /* the reader will come to that row */
}

mint_status sheet_open(Sheet *sheet, const Text *text, const SheetOptions *options,
                       const Notes *notes, mint_error *error) {
    *sheet = (Sheet){.notes = notes, .error = error};
    RETURN_IF_FAILED(refuse_json(text, error));
    RETURN_IF_FAILED(is_arff(text) ? arff_read_header(sheet, text)
                                   : header_read(sheet, text, options));
    RETURN_IF_FAILED(sheet_sample(sheet, SHEET_SAMPLE));
    for (const SheetColumn *last = &sheet->column[sheet->columns - 1];
         sheet->columns > 1 && !last->name[0] && (sheet->has_header || last->filled == 0); last--)
        sheet->columns--;
    for (int k = 0; sheet->has_header && k < sheet->columns; k++) {
        const char *name = sheet->column[k].name;
        sheet->numbers_name |= options->examples && name[0] && !is_number(name);
        sheet->column[k].is_index = starts_with(name, "Unnamed: ") ||
                                    ((k == 0 || sheet->column[k - 1].is_index) && !name[0]) ||
                                    (k == 0 && same_column_name(name, "index"));
    }
    sheet->table.next = sheet->first_row;
    sheet->table.usual_count = sheet->columns;
    sheet->table.doubtful_comment = sheet->table.text_quote = 0;
    return MINT_OK;
}

void sheet_close(Sheet *sheet) {
    table_close(&sheet->table);
    for (int k = 0; k < sheet->fields; k++)
        if (sheet->column[k].name[0])
            free(sheet->column[k].name);
    free(sheet->column);
    *sheet = (Sheet){0};
}

/* As where files were joined end to end. */
static bool repeats_header(const Sheet *sheet) {
    const Table *table = &sheet->table;
    if (!sheet->has_header || table->width != sheet->columns || sheet->columns < 2)
        return false;
    for (int k = 0; k < sheet->columns; k++)
        if (strcmp(table->field[k], sheet->column[k].name) != 0 || is_number(table->field[k]))
            return false;
    return !table->options.ids || find_node(table->options.ids, table->field[0]) < 0;
}

/* Whether a text with a separator in it runs on into the unnamed columns at the end. */
static bool spills(const Sheet *sheet) {
    const Table *table = &sheet->table;
    return table->width > sheet->columns && table->width <= sheet->fields &&
           !is_number(table->field[sheet->columns - 1]);
}

bool sheet_next(Sheet *sheet, mint_status *status) {
    Table *table = &sheet->table;
    while (table_next(table, status, sheet->error)) {
        table_show_progress(table, sheet->notes);
        if (!sheet->noted_spill && spills(sheet)) {
            SHEET_NOTE(sheet, table->line, "ignored what spills past %s, here and below",
                       TITLE(sheet, sheet->columns - 1));
            sheet->noted_spill = true;
        }
        if (!repeats_header(sheet))
            return true;
        if (!sheet->noted_repeat)
            SHEET_NOTE(sheet, table->line, "skipped the header where it comes again");
        sheet->noted_repeat = true;
    }
    if (*status == MINT_OK && table->doubtful_comment > 0)
        SHEET_NOTE(sheet, table->doubtful_comment,
                   "skipped as a comment, like any other such line; quote an id that starts a "
                   "line with # or %%");
    if (*status == MINT_OK && table->text_quote > 0)
        SHEET_NOTE(sheet, table->text_quote,
                   "a quote is not closed in its field, so took it as text");
    table->doubtful_comment = table->text_quote = 0;
    return false;
}

mint_status sheet_check_width(const Sheet *sheet) {
    if (sheet->table.width <= sheet->columns || spills(sheet))
        return MINT_OK;
    return ROW_FAIL(sheet,
                    "%d fields, but the table has %d columns; every column needs a name, and a "
                    "field that holds the separator needs quotes",
                    sheet->table.width, sheet->columns);
}
