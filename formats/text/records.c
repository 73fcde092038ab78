#include "formats/text/records.h"

#include "core/memory.h"
#include "formats/names.h"
#include "formats/text/json_reader.h"
#include "formats/text/read.h"

#include <ctype.h>

enum { MAX_COLUMNS = 100000, MAX_LONE_RECORD = 1 << 16 /* bytes */ };

typedef struct {
    JsonReader json;
    Names *columns;
    int *field_of; /* for each column: its field in the current record, plus 1; or 0 */
    Text rows;
    size_t capacity;
    long line; /* that `rows` has reached */
} Conversion;

static const char *skip_space(const char *at) {
    return at + strspn(at, " \t\n");
}

bool starts_as_json(const Text *text) {
    const char *at = skip_space(text->bytes);
    bool in_array = *at == '[';
    at = skip_space(at + in_array);
    if (text->records || *at != '{')
        return false;
    at = skip_space(at + 1);
    return *at == '"' || (in_array && *at == '}');
}

/* An object that stands alone is more often a graph, or maps ids to values. */
static mint_status is_lone_record(JsonReader *json, bool *found) {
    static const char *const names[] = {"node", "id", "source", "from"};
    RETURN_IF_FAILED(json_read_record(json));
    bool has_array = false;
    for (int k = 0; k < json->fields; k++) {
        has_array |= !json->field[k].is_string && json_field_value(json, k)[0] == '[';
        for (int n = 0; n < COUNT_OF(names); n++)
            *found |= strcasecmp(json_field_name(json, k), names[n]) == 0;
    }
    *found &= !has_array;
    return MINT_OK;
}

static mint_status holds_records(JsonReader *json, bool *found) {
    JsonPlace start = json->place;
    if (json_peek(json) == '[') {
        json->place.at++;
        *found = json_peek(json) == '{';
        return MINT_OK;
    }
    RETURN_IF_FAILED(json_skip(json));
    *found = json_peek(json) != '\0';
    json->place = start;
    return *found || json->text->size > MAX_LONE_RECORD ? MINT_OK : is_lone_record(json, found);
}

static mint_status visit_record(Conversion *conversion, mint_status (*visit)(Conversion *)) {
    JsonReader *json = &conversion->json;
    bool is_object = json_peek(json) == '{';
    RETURN_IF_FAILED(json_read_record(json));
    if (!is_object)
        return FAIL_AT(json->error, json->text->name, json->record_line,
                       "each JSON record must be an object, which '%s' is not",
                       SHOWN(json_field_value(json, 0)));
    return visit(conversion);
}

static mint_status visit_records(Conversion *conversion, mint_status (*visit)(Conversion *)) {
    mint_status status;
    JsonReader *json = &conversion->json;
    json->place = (JsonPlace){json->text->bytes, 1};
    while (json_peek(json)) {
        if (json_peek(json) != '[') {
            RETURN_IF_FAILED(visit_record(conversion, visit));
            continue;
        }
        for (long k = 0; json_has_next(json, k, ']', &status); k++)
            RETURN_IF_FAILED(visit_record(conversion, visit));
        RETURN_IF_FAILED(status);
    }
    return MINT_OK;
}

static mint_status add_columns(Conversion *conversion) {
    const JsonReader *json = &conversion->json;
    for (int k = 0; k < json->fields; k++)
        if (names_intern(&conversion->columns, json_field_name(json, k)) < 0)
            return OUT_OF_MEMORY(json->error);
    if (names_count(conversion->columns) <= MAX_COLUMNS)
        return MINT_OK;
    return FAIL_AT(json->error, json->text->name, json->record_line,
                   "the JSON records have more than the limit of %d different members",
                   MAX_COLUMNS);
}

static bool needs_quotes(const char *cell) {
    while (isalnum((unsigned char)*cell) || *cell == '.' || *cell == '-' || *cell == '_')
        cell++;
    return *cell != '\0';
}

/* A line break becomes a vertical tab, which is white space too but keeps the row on its line. */
static mint_status write_cell(Conversion *conversion, const char *cell, char after) {
    Text *rows = &conversion->rows;
    if (rows->size > TEXT_MAX_SIZE)
        return FAIL_AT(conversion->json.error, rows->name, 0,
                       "as a table, larger than the limit of %zu bytes", TEXT_MAX_SIZE);
    if (!RESERVE(rows->bytes, conversion->capacity, rows->size + 2 * strlen(cell) + sizeof "\"\","))
        return OUT_OF_MEMORY(conversion->json.error);
    char *to = rows->bytes + rows->size;
    bool quoted = needs_quotes(cell);
    if (quoted)
        *to++ = '"';
    for (; *cell; cell++) {
        if (*cell == '"')
            *to++ = '"';
        *to++ = (char)(*cell == '\n' || *cell == '\r' ? '\v' : *cell);
    }
    if (quoted)
        *to++ = '"';
    *to++ = after;
    *to = '\0';
    rows->size = (size_t)(to - rows->bytes);
    conversion->line += after == '\n';
    return MINT_OK;
}

/* "properties.weight" is called "weight", unless another column is. */
static mint_status write_header(Conversion *conversion) {
    mint_status status = MINT_OK;
    Names *shortened = NULL;
    for (int k = 0, count = names_count(conversion->columns); k < count; k++) {
        const char *name = names_get(conversion->columns, k), *plain = json_unwrapped(name);
        if (names_index(conversion->columns, plain) < 0 && names_index(shortened, plain) < 0) {
            TRY(names_intern(&shortened, plain) < 0 ? OUT_OF_MEMORY(conversion->json.error)
                                                    : MINT_OK);
            name = plain;
        }
        TRY(write_cell(conversion, name, k + 1 < count ? ',' : '\n'));
    }
done:
    names_free(shortened);
    return status;
}

static mint_status write_row(Conversion *conversion) {
    const JsonReader *json = &conversion->json;
    for (int k = 0; k < json->fields; k++) {
        int *field =
            &conversion->field_of[names_index(conversion->columns, json_field_name(json, k))];
        if (*field > 0)
            return FAIL_AT(json->error, json->text->name, json->record_line,
                           "the record has '%s' twice", SHOWN(json_field_name(json, k)));
        *field = k + 1;
    }
    while (conversion->line < json->record_line)
        RETURN_IF_FAILED(write_cell(conversion, "", '\n'));
    for (int k = 0, count = names_count(conversion->columns); k < count; k++) {
        int field = conversion->field_of[k];
        conversion->field_of[k] = 0;
        RETURN_IF_FAILED(write_cell(conversion, field > 0 ? json_field_value(json, field - 1) : "",
                                    k + 1 < count ? ',' : '\n'));
    }
    return MINT_OK;
}

mint_status records_to_rows(Text *text, const Notes *notes, mint_error *error) {
    mint_status status = MINT_OK;
    Conversion conversion = {json_reader_of(text, notes, error),
                             .rows = {text->name, .records = true}};
    bool found = false;
    TRY(starts_as_json(text) ? holds_records(&conversion.json, &found) : MINT_OK);
    if (!found)
        goto done;
    TRY(visit_records(&conversion, add_columns));
    if (!conversion.columns)
        TRY(FAIL_AT(error, text->name, 1, "the JSON records are empty"));
    conversion.field_of = NEW(int, names_count(conversion.columns));
    TRY(conversion.field_of ? write_header(&conversion) : OUT_OF_MEMORY(error));
    TRY(visit_records(&conversion, write_row));
    text_free(text);
    *text = conversion.rows;
    conversion.rows.bytes = NULL;
done:
    json_reader_free(&conversion.json);
    names_free(conversion.columns);
    free(conversion.field_of);
    text_free(&conversion.rows);
    return status;
}

mint_status refuse_json(const Text *text, mint_error *error) {
    JsonReader json = json_reader_of(text, NULL, NULL); /* [[Main Page]] is an id */
    bool is_array = json_peek(&json) == '[' && json_skip(&json) == MINT_OK && !json_peek(&json) &&
                    strchr(text->bytes, ',');
    if (!is_array && !starts_as_json(text))
        return MINT_OK;
    return FAIL_AT(error, text->name, 1,
                   "this is JSON, but not a table; write an object for each row, as pandas' "
                   "to_json(orient=\"records\") does, or save it as CSV");
}
