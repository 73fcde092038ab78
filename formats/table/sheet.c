/* The rows of a sheet, and what a sample of them says about each column. */
#include "formats/table/sheet.h"

#include "core/memory.h"
#include "formats/ids.h"
#include "formats/table/classes.h"
#include "formats/table/header.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

enum { SAMPLE_CELLS = 100000, FEWEST_SAMPLED = 4, COMPARED_BYTES = 200 };

static void free_columns(Sheet *sheet) {
    for (int k = 0; sheet->column && k < sheet->fields; k++)
        free(sheet->column[k].name);
    free(sheet->column);
}

mint_status sheet_set_columns(Sheet *sheet, int columns, mint_error *error) {
    free_columns(sheet);
    sheet->columns = sheet->fields = columns;
    sheet->column = NEW(SheetColumn, columns);
    bool allocated = sheet->column != NULL;
    for (int k = 0; allocated && k < columns; k++) {
        sheet->column[k].name = NEW(char, 1);
        allocated = sheet->column[k].name != NULL;
    }
    return allocated ? MINT_OK : OUT_OF_MEMORY(error);
}

mint_status column_extend_name(SheetColumn *column, const char *more, size_t length,
                               mint_error *error) {
    char *name = NEW(char, strlen(column->name) + length + 2);
    if (!name)
        return OUT_OF_MEMORY(error);
    memcpy(stpcpy(stpcpy(name, column->name), column->name[0] && length ? " " : ""), more, length);
    free(column->name);
    column->name = name;
    return MINT_OK;
}

static void count_cell(SheetColumn *column, const char *cell, const Names *ids) {
    Number number;
    const char *space = strchr(cell, ' ');
    Meaning meaning = class_meaning(cell);
    column->filled++;
    column->known += ids && match_node(ids, cell) >= 0;
    column->malicious += meaning == MEANS_MALICIOUS;
    column->benign += meaning == MEANS_BENIGN;
    column->prose += space && strchr(space + 1, ' ') && (*cell < '0' || *cell > '9');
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

mint_status sheet_sample(Sheet *sheet, int rows, mint_error *error) {
    mint_status status = MINT_OK;
    Table ahead = table_ahead(&sheet->table);
    ahead.next = sheet->first_row;
    Names *seen = NULL; /* "column:value" */
    for (SheetColumn *c = sheet->column; c < sheet->column + sheet->columns; c++)
        *c = (SheetColumn){c->name, c->is_index, c->taken, .low = INFINITY, .high = -INFINITY};
    if (rows <= SHEET_SAMPLE && rows * sheet->columns > SAMPLE_CELLS)
        rows = FEWEST_SAMPLED + SAMPLE_CELLS / sheet->columns;
    for (sheet->sampled = 0; sheet->sampled < rows && table_next(&ahead, &status, error);
         sheet->sampled++)
        for (int k = 0; k < sheet->columns && k < ahead.width; k++) {
            if (is_missing(ahead.field[k]))
                continue;
            char key[COMPARED_BYTES];
            snprintf(key, sizeof key, "%d:%s", k, ahead.field[k]);
            int before = names_count(seen);
            TRY(names_intern(&seen, key) >= 0 ? MINT_OK : OUT_OF_MEMORY(error));
            sheet->column[k].distinct += names_count(seen) > before;
            count_cell(&sheet->column[k], ahead.field[k], ahead.options.ids);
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
    *sheet = (Sheet){.notes = notes};
    RETURN_IF_FAILED(is_arff(text) ? arff_read_header(sheet, text, error)
                                   : header_read(sheet, text, options, error));
    RETURN_IF_FAILED(sheet_sample(sheet, SHEET_SAMPLE, error));
    for (const SheetColumn *last = &sheet->column[sheet->columns - 1];
         sheet->columns > 1 && !last->name[0] && (sheet->has_header || last->filled == 0); last--)
        sheet->columns--;
    for (int k = 0; sheet->has_header && k < sheet->columns; k++) {
        const char *name = sheet->column[k].name;
        sheet->column[k].is_index = starts_with(name, "Unnamed: ") ||
                                    ((k == 0 || sheet->column[k - 1].is_index) && !name[0]) ||
                                    (k == 0 && same_column_name(name, "index"));
    }
    sheet->table.next = sheet->first_row;
    sheet->table.usual_count = sheet->fields;
    sheet->table.doubtful_comment = sheet->table.text_quote = 0;
    return MINT_OK;
}

void sheet_close(Sheet *sheet) {
    table_close(&sheet->table);
    free_columns(sheet);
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

/* Words cut at a separator, rather than the decimals of a number. */
static bool spills(const Sheet *sheet) {
    const Table *table = &sheet->table;
    return table->width > sheet->columns && table->width <= sheet->fields &&
           !is_number(table->field[sheet->columns - 1]);
}

bool sheet_next(Sheet *sheet, mint_status *status, mint_error *error) {
    Table *table = &sheet->table;
    const char *name = table->text->name;
    while (table_next(table, status, error)) {
        table_show_progress(table, sheet->notes);
        if (!sheet->noted_spill && spills(sheet)) {
            note(sheet->notes, "%s:%ld: ignored what spills past %s, here and below", name,
                 table->line, TITLE(sheet, sheet->columns - 1));
            sheet->noted_spill = true;
        }
        if (!repeats_header(sheet))
            return true;
        if (!sheet->noted_repeat)
            note(sheet->notes, "%s:%ld: skipped the header where it comes again", name,
                 table->line);
        sheet->noted_repeat = true;
    }
    if (*status == MINT_OK && table->doubtful_comment > 0)
        note(sheet->notes,
             "%s:%ld: skipped as a comment, like any other such line; quote an id that starts a "
             "line with # or %%",
             name, table->doubtful_comment);
    if (*status == MINT_OK && table->text_quote > 0)
        note(sheet->notes, "%s:%ld: a quote is not closed in its field, so took it as text", name,
             table->text_quote);
    table->doubtful_comment = table->text_quote = 0;
    return false;
}

mint_status sheet_check_width(const Sheet *sheet, mint_error *error) {
    if (sheet->table.width <= sheet->columns || spills(sheet))
        return MINT_OK;
    return TABLE_FAIL(&sheet->table, error,
                      "%d fields, but the table has %d columns; every column needs a name, and a "
                      "field that holds the separator needs quotes",
                      sheet->table.width, sheet->columns);
}
