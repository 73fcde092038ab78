/* JSON, read a value at a time:
 *
 *     for (long k = 0; json_has_next(&reader, k, ']', &status); k++)
 *         TRY(json_read_record(&reader));
 *     TRY(status);
 *
 * A library's tree takes fifteen times the file's size, and loses the lines and the digits of long
 * ids. Python's NaN and Infinity are read as words. */
#ifndef MINT_FORMATS_TEXT_JSON_READER_H
#define MINT_FORMATS_TEXT_JSON_READER_H

#include "formats/text/text.h"

typedef struct {
    const char *at;
    long line;
} JsonPlace;

typedef struct {
    size_t name, value; /* offsets in the reader's buffer */
    bool is_string;
} JsonField;

/* Start it with json_reader_of. Assign to `place` to go back or ahead. */
typedef struct {
    const Text *text;
    const Notes *notes; /* for progress */
    mint_error *error;
    JsonPlace place;

    /* The current record. */
    JsonField *field;
    int fields;
    long record_line;

    /* Private. */
    char *buffer;
    size_t used, buffer_capacity, field_capacity;
    int depth;
} JsonReader;

JsonReader json_reader_of(const Text *text, const Notes *notes, mint_error *error);
void json_reader_free(JsonReader *reader);

/* Moves past white space, and gives the next character; NUL at the end. */
char json_peek(JsonReader *reader);

/* Moves to entry `index` of the array or object that `closer` ends; for entry 0, the reader stands
 * at the opening bracket. False past the last entry, with `*status` MINT_OK, and on failure. */
bool json_has_next(JsonReader *reader, long index, char closer, mint_status *status);

/* Reads a member's name and its colon. The name lasts until the reader is next used. */
mint_status json_read_name(JsonReader *reader, const char **name);

/* Checks a value, and moves past it. */
mint_status json_skip(JsonReader *reader);

/* Reads a value as the current record. The members of {"a": 1, "b": {"c": null}} become the fields
 * a = "1" and b.c = "". An array stays as its text. What is no object is one field without a name.
 */
mint_status json_read_record(JsonReader *reader);

/* Fails unless the text ends here. */
mint_status json_expect_end(JsonReader *reader);

static inline const char *json_field_name(const JsonReader *reader, int field) {
    return reader->buffer + reader->field[field].name;
}

static inline const char *json_field_value(const JsonReader *reader, int field) {
    return reader->buffer + reader->field[field].value;
}

/* "weight" for "properties.weight": the name without the objects that only hold attributes. */
const char *json_unwrapped(const char *name);

#endif
