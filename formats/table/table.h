/* The records of a delimited text, one at a time:
 *
 *     TRY(table_open(&table, &text, &(TableOptions){0}, error));
 *     while (table_next(&table, &status, error))
 *         ... table.field[0 .. table.count - 1], from line table.line ...
 *     TRY(status);
 *
 * Empty rows are skipped. A field in double quotes may hold separators, line ends and "" for a
 * quote; any other loses the spaces around it. */
#ifndef MINT_FORMATS_TABLE_TABLE_H
#define MINT_FORMATS_TABLE_TABLE_H

#include "formats/names.h"
#include "formats/table/roles.h"
#include "formats/text/number.h"
#include "formats/text/text.h"

enum { TABLE_MAX_COLUMNS = 1000000, MAX_TITLES = 20 /* lines above a table */ };

typedef enum { HEADER_AUTO, HEADER_YES, HEADER_NO } HeaderPresence;

/* Zeroed, it finds the separator and knows no comments. */
typedef struct {
    char separator;    /* ',', ';', '\t', '|', or ' ' for any run of spaces and tabs; 0: find it */
    bool comments;     /* skip lines that start with # or %, and a printed table's rules */
    const Names *ids;  /* first fields that start no comment, or NULL */
    bool marked_rows;  /* nor does a line such as "#tag,0.5" */
    bool apostrophes;  /* 'quote' as well, and a backslash escapes, as in ARFF */
    bool dictionaries; /* from the third field on, {...} is one field */
} TableOptions;

/* A place between records. Assign one to `next` to go back to it. */
typedef struct {
    size_t offset;
    long line;
} TablePlace;

typedef struct {
    const Text *text;     /* borrowed, and never changed */
    TableOptions options; /* with the separator that was found */
    TablePlace next;
    int usual_count; /* or 0; in a file of tabs, a row with fewer fields is split at blanks too */

    /* The current record, valid until the next. */
    TablePlace start;
    long line;
    char **field;
    int count;   /* of its fields */
    int width;   /* the same, less the empty ones at the end */
    bool quoted; /* whether its first field was in quotes */

    /* The last comment passed that could be a row, such as "#tag,0.5"; or 0. */
    long doubtful_comment;
    long text_quote; /* the last line with an open quote that was taken as text; or 0 */

    /* Private. */
    char *buffer;
    size_t buffer_capacity, field_capacity;
    bool stray_quote, marks_known, has_decimal_point, has_decimal_comma;
} Table;

/* Stands before the first record. A text without one is MINT_BAD_INPUT. Close the table even after
 * a failure; closing a zeroed one is harmless. */
mint_status table_open(Table *table, const Text *text, const TableOptions *options,
                       mint_error *error);
void table_close(Table *table);

/* Moves to the next record. False at the end, with `*status` MINT_OK, and on failure. */
bool table_next(Table *table, mint_status *status, mint_error *error);

/* A second reader that stands where `table` does, to look ahead with. Close it as any other. */
static inline Table table_ahead(const Table *table) {
    return (Table){.text = table->text,
                   .options = table->options,
                   .next = table->next,
                   .usual_count = table->usual_count};
}

/* For samples: passes over about 1 / `shares` of the rest of the text, to the start of a line. The
 * lines' numbers are then wrong. */
void table_skip_share(Table *table, int shares);

/* Cheap enough to call for every record. */
static inline void table_show_progress(const Table *table, const Notes *notes) {
    if (table->start.offset >> 20 != table->next.offset >> 20)
        text_show_progress(table->text, table->next.offset, table->text->size, notes);
}

/* The field, or "" where the record has no such column. */
static inline const char *table_field(const Table *table, int column) {
    return column >= 0 && column < table->count ? table->field[column] : "";
}

/* `return TABLE_FAIL(table, error, "cause");` names the file and the record's line. */
#define TABLE_FAIL(table, error, ...)                                                              \
    FAIL_AT((error), (table)->text->name, (table)->line, __VA_ARGS__)

/* Empty, or NA, NaN, null, ? and the like. */
bool is_missing(const char *field);

/* #N/A, #REF!, #NAME? and the like. */
bool is_spreadsheet_error(const char *from, const char *to);

/* The second of two probabilities that sum to 1, as Spark and NumPy write them: [0.9,0.1]. */
bool pair_parse(const char *field, Number *second);

/* Whether table_number would take the number as it is, without a further look at the file. */
bool table_trusts(const Table *table, const Number *number);

/* The field as a finite number (see number.h). Where 1,234 or 1.234 could mean thousands and the
 * rest of the file does not settle it, that is an error. `what` names the field: "the weight". */
mint_status table_number(Table *table, int column, const char *what, double *value,
                         mint_error *error);

#endif
