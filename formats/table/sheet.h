/* A table with its columns, and a profile of what each holds. layout.h opens one, and says what the
 * columns are for:
 *
 *     while (sheet_next(&sheet, &status))
 *         ... table_field(&sheet.table, column) ...
 *     TRY(status);
 */
#ifndef MINT_FORMATS_TABLE_SHEET_H
#define MINT_FORMATS_TABLE_SHEET_H

#include "formats/table/roles.h"
#include "formats/table/table.h"

#include <stdint.h>

enum { FEW_VALUES = 10 }; /* more than a class or a boolean has, however it is spelled */

typedef struct {
    char *name;         /* "" if it has none */
    bool is_index;      /* it holds the row names of pandas or R */
    Role use;           /* ROLE_NONE while it is free */
    const char *reason; /* why it is set aside, if the user should hear of that */

    /* The profile: counts over the sampled rows. */
    int filled;        /* cells that are not empty, NA or the like; the rest count among these */
    int distinct;      /* different values; it may stop past 100 where they can be no ids */
    int numbers;       /* and of these: */
    int fractions;     /*   not whole */
    int probabilities; /*   in [0, 1] */
    int minus_ones;    /*   -1 */
    int dates;         /* 20250131, or 2025-01-31 and so on */
    int prose;         /* several words */
    int malicious, benign; /* usual names of a class, such as 1 and spam */
    int known, covered;    /* cells that are ids of the other file; different such ids */
    double low, high;      /* of the numbers */
    bool counts_rows;      /* each is one more than the one above */
    uint64_t digest;       /* the same for two columns that say the same in each row */
    Excerpt first;
    Names *values;                     /* or NULL, once they are not counted */
    unsigned char meaning[FEW_VALUES]; /* of the first values */
} SheetColumn;

static inline bool is_most(int count, const SheetColumn *column) {
    return 2 * count > column->filled;
}

static inline bool is_unique(const SheetColumn *column) {
    return column->distinct == column->filled && !is_most(column->fractions, column);
}

static inline bool holds_only_classes(const SheetColumn *column) {
    return column->malicious + column->benign == column->filled;
}

typedef struct {
    Table table; /* holds the current row */
    const Notes *notes;
    mint_error *error; /* where every function that takes the sheet reports a failure */
    bool has_header;
    bool numbers_name; /* a number is a column's name, if one has it, rather than its place */
    TablePlace top;    /* the header, or else the first row */
    TablePlace first_row;
    int fields;  /* of the header, with the empty ones at its end */
    int columns; /* up to the last with a name; without a header, as in the first row */
    SheetColumn *column;
    int sampled;   /* the rows of the profile */
    bool complete; /* they are all the rows */
    bool ragged;   /* one of them has another number of fields than `fields` */

    /* Private. */
    size_t capacity;
    bool noted_spill, noted_repeat;
} Sheet;

/* Closing a zeroed one is harmless. */
void sheet_close(Sheet *sheet);

/* Adds so many columns without a name. */
mint_status sheet_add_columns(Sheet *sheet, int count);

/* Adds the `length` bytes to the column's name, after a space if it has one. */
mint_status sheet_extend_name(Sheet *sheet, int column, const char *more, size_t length);

/* Whether the record is the header again, as where files were joined end to end. */
bool sheet_repeats_header(const Sheet *sheet, const Table *record);

/* Moves to the next row. False at the end, with `*status` MINT_OK, and on failure. A row may be
 * short. Text that spills into unnamed columns gets a note; anything else is left to the reader. */
bool sheet_next(Sheet *sheet, mint_status *status);

/* Goes back to before the first row. The sheet gives no more notes, having given them once. */
static inline void sheet_rewind(Sheet *sheet) {
    sheet->table.next = sheet->first_row;
    sheet->notes = NULL;
}

/* Fails if the current row reaches past the columns, other than by such a spill. */
mint_status sheet_check_width(const Sheet *sheet);

/* `return SHEET_FAIL(sheet, "cause");` names the header's line, and ROW_FAIL the current row's. */
#define SHEET_FAIL(sheet, ...)                                                                     \
    FAIL_AT((sheet)->error, (sheet)->table.text->name, (sheet)->top.line, __VA_ARGS__)
#define ROW_FAIL(sheet, ...) TABLE_FAIL(&(sheet)->table, (sheet)->error, __VA_ARGS__)

/* A note about a line, or about the whole file if `line` is 0. */
#define SHEET_NOTE(sheet, line, ...)                                                               \
    NOTE_AT((sheet)->notes, (sheet)->table.text->name, line, __VA_ARGS__)

/* ---- profile.c ---- */

typedef enum {
    FIRST_ROWS, /* a few, to compare the line above them with */
    SOME_ROWS,  /* a few thousand from all over the file, so that its order does not matter */
    ALL_ROWS
} Extent;

/* Profiles each column from `first_row` on. `ids` are those of the other file, or NULL. */
mint_status sheet_profile(Sheet *sheet, Extent extent, const Names *ids);

/* Frees the columns' values, and keeps their counts. */
void sheet_forget_values(Sheet *sheet);

/* ---- arff.c ---- */

bool is_arff(const Text *text);

/* Opens the sheet's table, and names its columns. */
mint_status arff_read_header(Sheet *sheet, const Text *text);

/* ---- columns.c ---- */

/* A column that a reader looks for. */
typedef struct {
    Role role;
    const char *requested; /* by the user: a name, or a number from 1; or NULL */
    const char *setting;   /* that gives it, for messages; or NULL */
} Wanted;

/* The column with this number from 1, or with this name; or -1. Failing an exact match, case,
 * spaces, '_', '-' and '.' do not count. */
int sheet_find(const Sheet *sheet, const char *name);

/* Whether some column has a usual name for the role. */
bool sheet_names(const Sheet *sheet, Role role);

/* The columns that have no use yet. */
int sheet_count_free(const Sheet *sheet);

/* MINT_BAD_INPUT: the wanted column is not there, or cannot be told. It lists the columns. */
mint_status sheet_lacks(const Sheet *sheet, const Wanted *wanted);

/* MINT_BAD_INPUT: either column could be the wanted one. */
mint_status sheet_ask_which(const Sheet *sheet, const Wanted *wanted, int one, int other);

/* For messages: "column 'score'", or "column 3" if it has no name. */
Phrase column_title(const Sheet *sheet, int column);
#define TITLE(sheet, column) (column_title((sheet), (column)).text)

#endif
