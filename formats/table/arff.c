/* Weka's ARFF: "@attribute NAME TYPE" for each column, then "@data" and rows with commas. */
#include "formats/table/sheet.h"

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

mint_status arff_read_header(Sheet *sheet, const Text *text) {
    const char *at = next_line(skip_comments(text->bytes));
    sheet->has_header = true;
    sheet->top = (TablePlace){.line = text_line_at(text, (size_t)(at - text->bytes))};
    sheet->table =
        (Table){.text = text, .options = {.separator = ',', .comments = true, .apostrophes = true}};
    for (int k = 0; starts_with(at, "@attribute") && k < TABLE_MAX_COLUMNS;
         k++, at = next_line(at)) {
        const char *name = at + strlen("@attribute");
        name += strspn(name, " \t");
        const char *stops = *name == '\'' ? "'\n" : *name == '"' ? "\"\n" : " \t{\n";
        name += *name == '\'' || *name == '"';
        RETURN_IF_FAILED(sheet_add_columns(sheet, 1));
        RETURN_IF_FAILED(sheet_extend_name(sheet, k, name, strcspn(name, stops)));
    }
    const char *rows = strchrnul(at, '\n');
    sheet->table.line = text_line_at(text, (size_t)(at - text->bytes));
    sheet->first_row = (TablePlace){(size_t)(rows - text->bytes), sheet->table.line};
    if (!starts_with(at, "@data"))
        return ROW_FAIL(sheet, "ARFF has @attribute or @data here");
    if (*skip_comments(rows) == '{')
        return ROW_FAIL(sheet, "this is sparse ARFF; save it dense, or as LIBSVM");
    return MINT_OK;
}
