#include "experiments/harness/report/markdown.h"

#include "formats/output.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

mint_status page_save(const Store *store, const char *name, PageWriter write, const void *content,
                      mint_error *error) {
    char path[PATH_MAX];
    Output page;
    RETURN_IF_FAILED(store_draft(store, name, path, error));
    RETURN_IF_FAILED(output_open(&page, path, error));
    write(content, page.stream);
    return output_commit(&page, error);
}

void markdown_table(FILE *out, int text_columns, const char *titles, ...) {
    char line[1024];
    va_list arguments;
    va_start(arguments, titles);
    vsnprintf(line, sizeof line, titles, arguments);
    va_end(arguments);
    fprintf(out, "\n| %s |\n|", line);
    int column = 0;
    for (const char *bar = line; bar; bar = strchr(bar + 1, '|'))
        fputs(column++ < text_columns ? "---|" : "--:|", out);
    fputc('\n', out);
}

void markdown_number(FILE *out, const char *format, double value) {
    fputc(' ', out);
    if (!isnan(value))
        fprintf(out, format, value);
    fputs(" |", out);
}
