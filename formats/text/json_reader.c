#include "formats/text/json_reader.h"

#include "core/memory.h"

#include <ctype.h>
#include <utf8proc.h>

enum { MAX_DEPTH = 100, MAX_FIELDS = 1000000, MAX_PREFIX = 1000 /* bytes before a nested name */ };

#define JSON_FAIL(reader, ...)                                                                     \
    FAIL_AT((reader)->error, (reader)->text->name, (reader)->place.line, __VA_ARGS__)

JsonReader json_reader_of(const Text *text, const Notes *notes, mint_error *error) {
    return (JsonReader){text, notes, error, .place = {text->bytes, 1}};
}

void json_reader_free(JsonReader *reader) {
    free(reader->buffer);
    free(reader->field);
}

char json_peek(JsonReader *reader) {
    JsonPlace *place = &reader->place;
    for (; *place->at == ' ' || *place->at == '\n' || *place->at == '\t'; place->at++)
        place->line += *place->at == '\n';
    return *place->at;
}

static mint_status unexpected(const JsonReader *reader, const char *expected) {
    const char *at = reader->place.at;
    if (!*at)
        return JSON_FAIL(reader, "not valid JSON: the file is cut off");
    Excerpt found = excerpt_of(PHRASE("%.*s", (int)strcspn(at + 1, "\n ,:") + 1, at));
    return JSON_FAIL(reader, "not valid JSON: '%s' where %s should be", found.text, expected);
}

mint_status json_expect_end(JsonReader *reader) {
    return json_peek(reader) ? unexpected(reader, "the end of the file") : MINT_OK;
}

bool json_has_next(JsonReader *reader, long index, char closer, mint_status *status) {
    *status = MINT_OK;
    if (index == 0) {
        json_peek(reader);
        reader->place.at++;
        reader->depth++;
    }
    char next = json_peek(reader);
    if (reader->depth > MAX_DEPTH)
        *status = JSON_FAIL(reader, "nested deeper than the limit of %d levels", MAX_DEPTH);
    else if (index > 0 && next != ',' && next != closer)
        *status = unexpected(reader, closer == ']' ? "a comma or ]" : "a comma or }");
    else if (index > 0 || next == closer)
        reader->place.at++;
    reader->depth -= next == closer;
    return *status == MINT_OK && next != closer;
}

/* ---- Strings and words ---- */

/* The number that \uXXXX gives, or -1. */
static int32_t code_unit(const char *at) {
    if (at[0] != '\\' || at[1] != 'u' || !isxdigit((unsigned char)at[2]) ||
        !isxdigit((unsigned char)at[3]) || !isxdigit((unsigned char)at[4]) ||
        !isxdigit((unsigned char)at[5]))
        return -1;
    return (int32_t)strtol((char[]){at[2], at[3], at[4], at[5], 0}, NULL, 16);
}

/* Steps over the escape at `*at` and gives its character, or gives -1. */
static int32_t take_escape(const char **at) {
    static const char letters[] = "\"\\/bfnrt", meanings[] = "\"\\/\b\f\n\r\t";
    const char *letter = (*at)[1] ? strchr(letters, (*at)[1]) : NULL;
    int32_t code = letter ? meanings[letter - letters] : code_unit(*at);
    if (code < 0)
        return code;
    *at += letter ? 2 : 6;
    if (code >> 10 == 0xd800 >> 10 && code_unit(*at) >> 10 == 0xdc00 >> 10) { /* a surrogate pair */
        code = 0x10000 + ((code & 0x3ff) << 10) + (code_unit(*at) & 0x3ff);
        *at += 6;
    }
    return code == 0 ? NUL_SUBSTITUTE : utf8proc_codepoint_valid(code) ? code : 0xfffd;
}

static mint_status skip_string(JsonReader *reader) {
    const char **at = &reader->place.at;
    for (++*at; **at != '"';)
        if ((unsigned char)**at < ' ')
            return **at ? JSON_FAIL(reader, "not valid JSON: a string is not closed, or holds a "
                                            "control character")
                        : unexpected(reader, "");
        else if (**at != '\\')
            ++*at;
        else if (take_escape(at) < 0)
            return unexpected(reader, "an escape such as \\n");
    ++*at;
    return MINT_OK;
}

static const char *skip_digits(const char *at) {
    while (*at >= '0' && *at <= '9')
        at++;
    return at;
}

/* A number, true, and the like. */
static mint_status skip_word(JsonReader *reader) {
    static const char *const words[] = {"true", "false", "null", "NaN", "Infinity", "-Infinity"};
    const char *start = reader->place.at + (*reader->place.at == '-'), *at = skip_digits(start);
    for (int k = 0; at == start && k < COUNT_OF(words); k++)
        if (strncmp(reader->place.at, words[k], strlen(words[k])) == 0) {
            reader->place.at += strlen(words[k]);
            return MINT_OK;
        }
    if (at == start)
        return unexpected(reader, "a value");
    if (*at == '.' && skip_digits(at + 1) > at + 1)
        at = skip_digits(at + 1);
    if (*at == 'e' || *at == 'E') {
        const char *power = at + 1 + (at[1] == '+' || at[1] == '-');
        at = skip_digits(power) > power ? skip_digits(power) : at;
    }
    reader->place.at = at;
    return MINT_OK;
}

/* Adds the text from `from` to `to` to the buffer, and a NUL: a string without its quotes and
 * escapes, and an array on one line. It has been checked, and can only shrink. */
static mint_status keep(JsonReader *reader, const char *from, const char *to) {
    if (!RESERVE(reader->buffer, reader->buffer_capacity, reader->used + (size_t)(to - from) + 1))
        return OUT_OF_MEMORY(reader->error);
    char *copy = reader->buffer + reader->used;
    bool is_string = from < to && *from == '"';
    for (from += is_string; from < to - is_string;)
        if (is_string && *from == '\\')
            copy += utf8proc_encode_char(take_escape(&from), (uint8_t *)copy);
        else if (*from == '\n')
            from += strspn(from, " \t\n");
        else
            *copy++ = *from++;
    *copy++ = '\0';
    reader->used = (size_t)(copy - reader->buffer);
    return MINT_OK;
}

static mint_status pass_name(JsonReader *reader, bool kept) {
    if (json_peek(reader) != '"')
        return unexpected(reader, "a name in double quotes");
    const char *start = reader->place.at;
    RETURN_IF_FAILED(skip_string(reader));
    RETURN_IF_FAILED(kept ? keep(reader, start, reader->place.at) : MINT_OK);
    if (json_peek(reader) != ':')
        return unexpected(reader, "a colon");
    reader->place.at++;
    return MINT_OK;
}

mint_status json_read_name(JsonReader *reader, const char **name) {
    reader->used = 0;
    mint_status status = pass_name(reader, true);
    *name = reader->buffer;
    return status;
}

mint_status json_skip(JsonReader *reader) {
    mint_status status;
    char first = json_peek(reader);
    if (first != '{' && first != '[')
        return first == '"' ? skip_string(reader) : skip_word(reader);
    for (long k = 0; json_has_next(reader, k, first == '{' ? '}' : ']', &status); k++) {
        RETURN_IF_FAILED(first == '{' ? pass_name(reader, false) : MINT_OK);
        RETURN_IF_FAILED(json_skip(reader));
    }
    return status;
}

/* ---- Records ---- */

static mint_status read_field(JsonReader *reader, size_t name) {
    if (reader->fields == MAX_FIELDS)
        return JSON_FAIL(reader, "an object has more than the limit of %d members", MAX_FIELDS);
    if (!RESERVE(reader->field, reader->field_capacity, reader->fields + 1))
        return OUT_OF_MEMORY(reader->error);
    const char *start = reader->place.at;
    reader->field[reader->fields++] = (JsonField){name, reader->used, *start == '"'};
    RETURN_IF_FAILED(json_skip(reader));
    return keep(reader, start, *start == 'n' ? start : reader->place.at);
}

/* Reads the value whose name is at that offset in the buffer. */
static mint_status read_fields(JsonReader *reader, size_t name) {
    mint_status status;
    if (json_peek(reader) != '{')
        return read_field(reader, name);
    size_t length = strlen(reader->buffer + name);
    if (length > MAX_PREFIX)
        return JSON_FAIL(reader, "an object's name is longer than the limit of %d bytes",
                         MAX_PREFIX);
    for (long k = 0; json_has_next(reader, k, '}', &status); k++) {
        size_t member = reader->used;
        if (!RESERVE(reader->buffer, reader->buffer_capacity, member + length + 1))
            return OUT_OF_MEMORY(reader->error);
        memcpy(reader->buffer + member, reader->buffer + name, length);
        reader->buffer[member + length] = '.';
        reader->used += length + (length > 0);
        RETURN_IF_FAILED(pass_name(reader, true));
        RETURN_IF_FAILED(read_fields(reader, member));
    }
    return status;
}

mint_status json_read_record(JsonReader *reader) {
    const Text *text = reader->text;
    json_peek(reader);
    const char *start = reader->place.at;
    reader->record_line = reader->place.line;
    reader->used = 0;
    reader->fields = 0;
    RETURN_IF_FAILED(keep(reader, start, start)); /* the record's own name is empty */
    RETURN_IF_FAILED(read_fields(reader, 0));
    size_t done = (size_t)(reader->place.at - text->bytes);
    if (done >> 20 != (size_t)(start - text->bytes) >> 20)
        text_show_progress(text, done, text->size, reader->notes);
    return MINT_OK;
}

const char *json_unwrapped(const char *name) {
    static const char *const wrappers[] = {"data.", "attributes.", "properties.", "metadata."};
    for (int k = 0; strchr(name, '.') && k < COUNT_OF(wrappers); k++)
        if (starts_with(name, wrappers[k]))
            name += strlen(wrappers[k]);
    return name;
}
