#include "formats/records.h"

#include "core/memory.h"
#include "formats/output.h"
#include "formats/table/csv.h"
#include "formats/text/read.h"
#include "formats/text/text.h"

#include <math.h>
#include <string.h>

/* Makes room for one more record, zeroed, without counting it yet. */
static char *next_record(Records *records, size_t size) {
    size_t used = (size_t)records->count * size;
    if (used + size > records->capacity &&
        !grow_array(&records->item, &records->capacity, used + size, 1))
        return NULL;
    return memset((char *)records->item + used, 0, size);
}

bool records_add(Records *records, const void *record, size_t size) {
    char *slot = next_record(records, size);
    if (!slot)
        return false;
    memcpy(slot, record, size);
    records->count++;
    return true;
}

void record_write_header(const Schema *schema, FILE *stream) {
    for (const Field *field = schema->fields; field->name; field++)
        fprintf(stream, "%s%c", field->name, field[1].name ? ',' : '\n');
}

static void write_field(const Field *field, const void *value, FILE *stream) {
    if (field->type == FIELD_TEXT) {
        csv_write_text(stream, *(const char *const *)value);
    } else if (field->type == FIELD_CHARS) {
        csv_write_text(stream, value);
    } else if (field->type == FIELD_INT || field->type == FIELD_WORD) {
        int number = *(const int *)value;
        if (number >= 0 && field->words)
            fputs(field->words[number], stream);
        else if (number >= 0)
            fprintf(stream, "%d", number);
    } else if (!isnan(*(const double *)value)) {
        fprintf(stream, field->type == FIELD_REAL ? "%.*g" : "%.*f", field->digits,
                *(const double *)value + 0.0); /* + 0.0: no -0 */
    }
}

void record_write(const Schema *schema, const void *record, FILE *stream) {
    for (const Field *field = schema->fields; field->name; field++) {
        write_field(field, (const char *)record + field->offset, stream);
        fputc(field[1].name ? ',' : '\n', stream);
    }
}

static bool parse_field(const Field *field, const char *text, void *value) {
    bool empty = text[0] == '\0';
    if (field->type == FIELD_WORD) {
        int k = 0;
        while (field->words[k] && strcmp(text, field->words[k]) != 0)
            k++;
        *(int *)value = empty ? -1 : k;
        return empty ? field->optional : field->words[k] != NULL;
    }
    char *end;
    double number = strtod(text, &end);
    if (empty ? !field->optional : *end || !isfinite(number))
        return false;
    if (field->type != FIELD_INT)
        *(double *)value = empty ? NAN : number;
    else if (number >= 0 && number <= INT_MAX && number == floor(number))
        *(int *)value = empty ? -1 : (int)number;
    else
        return false;
    return true;
}

mint_status records_parse(const Schema *schema, char *text, const char *name, int first_line,
                          Records *records, mint_error *error) {
    for (long line = first_line; text[0]; line++) {
        char *rest = strsep(&text, "\n"), *record = next_record(records, schema->size);
        if (!record)
            return OUT_OF_MEMORY(error);
        if (!text)
            return FAIL_AT(error, name, line, "the line is cut off");
        for (const Field *field = schema->fields; field->name; field++) {
            const char *value = strsep(&rest, ",");
            if (!value)
                return FAIL_AT(error, name, line, "the column %s is missing", field->name);
            if (!parse_field(field, value, record + field->offset))
                return FAIL_AT(error, name, line, "'%s' is no valid %s", SHOWN(value), field->name);
        }
        if (rest)
            return FAIL_AT(error, name, line, "there are too many columns");
        records->count++;
    }
    return MINT_OK;
}

mint_status records_save(const Schema *schema, const Records *records, const char *path,
                         mint_error *error) {
    Output output;
    RETURN_IF_FAILED(output_open(&output, path, error));
    record_write_header(schema, output.stream);
    for (size_t k = 0; k < (size_t)records->count; k++)
        record_write(schema, (const char *)records->item + k * schema->size, output.stream);
    return output_commit(&output, error);
}

mint_status records_load(const Schema *schema, const char *path, Records *records,
                         mint_error *error) {
    mint_status status = MINT_OK;
    Text text = {0};
    TRY(text_read(path, NULL, &text, error));
    char *rest = text.bytes, *header = strsep(&rest, "\n");
    for (const Field *field = schema->fields; field->name; field++) {
        const char *name = strsep(&header, ",");
        if (!name || strcmp(name, field->name) != 0)
            TRY(FAIL_AT(error, path, 1, "column %td should be %s", field - schema->fields + 1,
                        field->name));
    }
    if (!rest || !rest[0])
        TRY(FAIL_AT(error, path, 1, "there are no rows"));
    TRY(records_parse(schema, rest, path, 2, records, error));
done:
    text_free(&text);
    return status;
}
