/* Arrays of structs as CSV. One table of fields describes a file for writing and for reading. */
#ifndef MINT_FORMATS_RECORDS_H
#define MINT_FORMATS_RECORDS_H

#include "core/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

/* An empty field stands for NAN in a double, and for -1 in an int. */
typedef enum {
    FIELD_INT,   /* int >= 0 */
    FIELD_REAL,  /* double, to `digits` significant digits */
    FIELD_FIXED, /* double, to `digits` decimals */
    FIELD_WORD,  /* int, an index into `words` */
    FIELD_TEXT,  /* const char *; can be written, not read */
    FIELD_CHARS  /* an array of char; likewise */
} FieldType;

typedef struct {
    const char *name; /* NULL ends a table */
    size_t offset;
    FieldType type;
    int digits;
    const char *const *words; /* ends with NULL */
    bool optional;            /* whether it may be empty */
} Field;

typedef struct {
    const Field *fields;
    size_t size; /* of the struct */
} Schema;

/* Table entries for a field of ROW, which each schema defines in turn. */
#define INT_FIELD(field)                                                                           \
    { #field, offsetof(ROW, field), FIELD_INT, 0, NULL, false }
#define REAL_FIELD(field, digits)                                                                  \
    { #field, offsetof(ROW, field), FIELD_REAL, digits, NULL, false }
#define TEXT_FIELD(field)                                                                          \
    { #field, offsetof(ROW, field), FIELD_TEXT, 0, NULL, false }
#define CHARS_FIELD(field)                                                                         \
    { #field, offsetof(ROW, field), FIELD_CHARS, 0, NULL, false }
#define WORD_FIELD(field, words)                                                                   \
    { #field, offsetof(ROW, field), FIELD_WORD, 0, words, false }
#define OPTIONAL_FIELD(field, type, digits, words)                                                 \
    { #field, offsetof(ROW, field), type, digits, words, true }
#define SCHEMA(...)                                                                                \
    { (const Field[]){__VA_ARGS__, {0}}, sizeof(ROW) }

/* Starts zeroed; release it with free(records.item). */
typedef struct {
    void *item;
    int count;
    size_t capacity; /* in bytes */
} Records;

/* `FOR_EACH(const MapRow, row, &records) ...` */
#define FOR_EACH(type, name, records)                                                              \
    for (__typeof__(type) *(name) = (records)->item,                                               \
                          *end_ = (name) ? (name) + (records)->count : NULL;                       \
         (name) != end_; (name)++)

/* Appends a copy of `size` bytes. False when memory runs out. */
bool records_add(Records *records, const void *record, size_t size);

void record_write_header(const Schema *schema, FILE *stream);
void record_write(const Schema *schema, const void *record, FILE *stream);

/* Appends the lines of `text`, which it cuts up. `name` and `first_line` are for messages. */
mint_status records_parse(const Schema *schema, char *text, const char *name, int first_line,
                          Records *records, mint_error *error);

/* A whole file with its header; gzip if its name ends in .gz. Reading appends. */
mint_status records_save(const Schema *schema, const Records *records, const char *path,
                         mint_error *error);
mint_status records_load(const Schema *schema, const char *path, Records *records,
                         mint_error *error);

#endif
