/* Weka's ARFF: "@attribute NAME TYPE" for each column, then "@data" and rows with commas. */
#include "formats/table/header.h"

#include <string.h>

/* The next line that is neither blank nor a comment, from the start of one. */
static const char *skip_comments(const char *at) {
    for (at += strspn(at, " \t\n"); *at == '%'; at += strspn(at, " \t\n"))
        at = strchrnul(at, '\n');
    return at;
}

static const char *next_line(const char *at) {
    return skip_comments(strchrnul(at, '\n'));
}

bool is_arff(const Text *text) {
    const char *first = skip_comments(text->bytes);
    return starts_with(first, "@relation") && starts_with(next_line(first), "@attribute");
}

mint_status arff_read_header(Sheet *sheet, const Text *text, mint_error *error) {
    const char *first = next_line(skip_comments(text->bytes)), *at = first;
    int columns = 0;
    for (; starts_with(at, "@attribute") && columns < TABLE_MAX_COLUMNS; at = next_line(at))
        columns++;
    const char *rows = strchrnul(at, '\n');
    long line = text_line_at(text, (size_t)(at - text->bytes));
    if (!starts_with(at, "@data"))
        return FAIL_AT(error, text->name, line, "ARFF has @attribute or @data here");
    if (*skip_comments(rows) == '{')
        return FAIL_AT(error, text->name, line, "this is sparse ARFF; save it dense, or as LIBSVM");
    RETURN_IF_FAILED(sheet_set_columns(sheet, columns, error));
    at = first;
    for (int k = 0; k < columns; k++, at = next_line(at)) {
        const char *name = at + strlen("@attribute");
        name += strspn(name, " \t");
        const char *stops = *name == '\'' ? "'\n" : *name == '"' ? "\"\n" : " \t{\n";
        name += *name == '\'' || *name == '"';
        RETURN_IF_FAILED(column_extend_name(&sheet->column[k], name, strcspn(name, stops), error));
    }
    sheet->has_header = true;
    sheet->top = (TablePlace){.line = text_line_at(text, (size_t)(first - text->bytes))};
    sheet->first_row = (TablePlace){(size_t)(rows - text->bytes), line};
    sheet->table =
        (Table){.text = text, .options = {.separator = ',', .comments = true, .apostrophes = true}};
    return MINT_OK;
}
