/* The names and the rows of a sheet. */
#include "formats/table/sheet.h"

#include "core/memory.h"
#include "formats/ids.h"

#include <stdio.h>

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

void sheet_close(Sheet *sheet) {
    table_close(&sheet->table);
    sheet_forget_values(sheet);
    for (int k = 0; k < sheet->fields; k++)
        if (sheet->column[k].name[0])
            free(sheet->column[k].name);
    free(sheet->column);
    *sheet = (Sheet){0};
}

bool sheet_repeats_header(const Sheet *sheet, const Table *record) {
    if (!sheet->has_header || record->width != sheet->columns || sheet->columns < 2)
        return false;
    for (int k = 0; k < sheet->columns; k++)
        if (strcmp(record->field[k], sheet->column[k].name) != 0 || is_number(record->field[k]))
            return false;
    return !record->options.ids || find_node(record->options.ids, record->field[0]) < 0;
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
        if (!sheet_repeats_header(sheet, table))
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
