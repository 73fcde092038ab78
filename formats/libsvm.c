#include "formats/libsvm.h"

#include "core/memory.h"
#include "formats/text/number.h"

#include <string.h>

static const char BLANKS[] = " \t", DIGITS[] = "0123456789";

static bool starts_with_pair(const char *text) {
    size_t digits = strspn(text, DIGITS);
    return (digits > 0 && text[digits] == ':') || strncmp(text, "qid:", 4) == 0;
}

bool libsvm_recognise(const Text *text) {
    for (const char *line = text->bytes; *line; line += strcspn(line, "\n")) {
        line += strspn(line, " \t\n");
        const char *rest = starts_with_pair(line) ? line : line + strcspn(line, " \t\n#,;|\"");
        rest += strspn(rest, BLANKS);
        if (!*rest || *rest == '\n' || *rest == '#')
            continue;
        /* The 12:30 that starts a table's row is no pair. */
        return starts_with_pair(rest) && strcspn(rest, " \t\n") == strcspn(rest, " \t\n,;|");
    }
    return false;
}

#define READER_FAIL(reader, error, ...)                                                            \
    FAIL_AT((error), (reader)->text->name, (reader)->line, __VA_ARGS__)

static mint_status add_pair(LibsvmReader *reader, const char *pair, mint_error *error) {
    if (!starts_with_pair(pair))
        return READER_FAIL(reader, error, "'%s' is not index:value", SHOWN(pair));
    if (pair[0] == 'q')
        return MINT_OK;
    char *colon;
    long index = strtol(pair, &colon, 10);
    int count = reader->row.count;
    Number number;
    if (index > LIBSVM_MAX_INDEX)
        return READER_FAIL(reader, error, "the index of '%s' is above the limit, %d", SHOWN(pair),
                           LIBSVM_MAX_INDEX);
    if (count > 0 && index <= reader->entry[count - 1].column)
        return READER_FAIL(reader, error, "index %ld follows %d; the indices must ascend", index,
                           reader->entry[count - 1].column);
    if (!number_parse(colon + 1, &number) || number.mark == ',')
        return READER_FAIL(reader, error, "the value at index %ld is '%s', not a finite number",
                           index, SHOWN(colon + 1));
    if (!RESERVE(reader->entry, reader->entry_capacity, count + 1))
        return OUT_OF_MEMORY(error);
    reader->entry[count] = (SparseEntry){(int)index, number.value};
    reader->row = (SparseRow){reader->entry, count + 1};
    return MINT_OK;
}

static mint_status parse_line(LibsvmReader *reader, const char *line, size_t length,
                              mint_error *error) {
    if (!RESERVE(reader->buffer, reader->buffer_capacity, length + 1))
        return OUT_OF_MEMORY(error);
    char *rest = memcpy(reader->buffer, line, length);
    rest[length] = '\0';
    reader->row = (SparseRow){0};
    reader->label = starts_with_pair(rest) ? "" : strsep(&rest, BLANKS);
    for (const char *pair; (pair = strsep(&rest, BLANKS));)
        if (*pair)
            RETURN_IF_FAILED(add_pair(reader, pair, error));
    return MINT_OK;
}

bool libsvm_next(LibsvmReader *reader, mint_status *status, mint_error *error) {
    *status = MINT_OK;
    while (reader->offset < reader->text->size) {
        const char *line = reader->text->bytes + reader->offset;
        reader->offset += strcspn(line, "\n") + 1;
        reader->line++;
        line += strspn(line, BLANKS);
        size_t length = strcspn(line, "#\n");
        if (length > 0) {
            *status = parse_line(reader, line, length, error);
            return *status == MINT_OK;
        }
    }
    return false;
}

void libsvm_close(LibsvmReader *reader) {
    free(reader->buffer);
    free(reader->entry);
    *reader = (LibsvmReader){0};
}

void libsvm_write_row(FILE *stream, bool positive, SparseRow row) {
    fputs(positive ? "+1" : "-1", stream);
    for (int k = 0; k < row.count; k++) {
        char digits[32];
        snprintf(digits, sizeof digits, "%.15g", row.entry[k].value);
        if (strtod(digits, NULL) != row.entry[k].value)
            snprintf(digits, sizeof digits, "%.17g", row.entry[k].value);
        fprintf(stream, " %d:%s", row.entry[k].column + 1, digits);
    }
    fputc('\n', stream);
}
