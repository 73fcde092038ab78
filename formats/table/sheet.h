/* A table with its columns: the one reader of edge lists, scores, node lists, labels and examples.
 *
 *     Wanted id = {ROLE_ID, given, SETTING("node-column")};
 *     TRY(sheet_open(&sheet, &text, &(SheetOptions){.wanted = {id}}, notes, error));
 *     TRY(sheet_choose(&sheet, &id, &column));
 *     while (sheet_next(&sheet, &status))
 *         ... table_field(&sheet.table, column) ...
 *     TRY(status);
 *
 * It passes over titles and comments, and knows headers of one row or more, in a comment, or as
 * ARFF declares them; the row names of R and pandas; and a header that comes again. */
#ifndef MINT_FORMATS_TABLE_SHEET_H
#define MINT_FORMATS_TABLE_SHEET_H

#include "formats/table/roles.h"
#include "formats/table/table.h"

enum { SHEET_SAMPLE = 1000, MAX_WANTED = 4 };

/* A column that a reader looks for. */
typedef struct {
    Role role;
    const char *requested; /* by the user: a name, or a number from 1; or NULL */
    const char *setting;   /* that gives it, for messages; or NULL */
} Wanted;

/* Zeroed, it finds out everything. */
typedef struct {
    Wanted wanted[MAX_WANTED]; /* what a header would name */
    HeaderPresence header;
    long header_line;   /* where the caller has found the header, or 0 */
    bool row_if_unsure; /* a first line of words above words is a row, rather than a header */
    bool examples;      /* features may be named by numbers, and a first line "word,," is a title */
    TableOptions table; /* comments are always on; a record with one of its `ids` is a row */
} SheetOptions;

typedef struct {
    char *name;    /* "" if it has none */
    bool is_index; /* it holds the row names of pandas or R */
    bool taken;    /* it has a use already; readers may set this */

    /* Counts over the sampled rows. */
    int filled;        /* cells that are not empty, NA or the like; the rest count among these */
    int distinct;      /* different values */
    int numbers;       /* and of these: */
    int fractions;     /*   not whole */
    int probabilities; /*   in [0, 1] */
    int prose;         /* several words */
    int known;         /* among the options' ids */
    int malicious, benign; /* usual names of a class, such as 1 and spam */
    double low, high;      /* of the numbers */
    bool counts_rows;      /* each is one more than the one above */
    bool repeats_current;  /* one equals the field of the sheet's current record */
    Excerpt first;
} SheetColumn;

typedef struct {
    Table table; /* holds the current row */
    const Notes *notes;
    mint_error *error; /* where every function that takes the sheet reports a failure */
    bool has_header;
    bool guessed;      /* the header, or its absence, rests on the shape of the first line alone */
    bool commented;    /* the header is a comment: "# source target" */
    bool numbers_name; /* a number is a column's name, if one has it, rather than its place */
    bool maybe_numbered; /* the first row is 0,1 or 0,1,2, which could be pandas' header */
    TablePlace top;      /* the header, or else the first row */
    TablePlace first_row;
    int fields;  /* of the header, with the empty ones at its end */
    int columns; /* up to the last with a name; without a header, as in the first row */
    SheetColumn *column;
    int sampled; /* rows */
    bool ragged; /* some sampled row has another number of fields than `fields` */
    bool titled; /* lines above the top were taken as a title */

    /* Private. */
    size_t capacity;
    bool noted_spill, noted_repeat;
} Sheet;

/* Stands before the first row, having sampled up to SHEET_SAMPLE. A text without a record is
 * MINT_BAD_INPUT. Close the sheet even after a failure; closing a zeroed one is harmless. */
mint_status sheet_open(Sheet *sheet, const Text *text, const SheetOptions *options,
                       const Notes *notes, mint_error *error);
void sheet_close(Sheet *sheet);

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

/* Counts the columns' values again, over up to `rows` rows from the first. */
mint_status sheet_sample(Sheet *sheet, int rows);

/* `return SHEET_FAIL(sheet, "cause");` names the header's line, and ROW_FAIL the current row's. */
#define SHEET_FAIL(sheet, ...)                                                                     \
    FAIL_AT((sheet)->error, (sheet)->table.text->name, (sheet)->top.line, __VA_ARGS__)
#define ROW_FAIL(sheet, ...) TABLE_FAIL(&(sheet)->table, (sheet)->error, __VA_ARGS__)

/* A note about a line, or about the whole file if `line` is 0. */
#define SHEET_NOTE(sheet, line, ...)                                                               \
    NOTE_AT((sheet)->notes, (sheet)->table.text->name, line, __VA_ARGS__)

/* ---- columns.c ---- */

/* The column with this number from 1, or with this name; or -1. Failing an exact match, case,
 * spaces, '_', '-' and '.' do not count. */
int sheet_find(const Sheet *sheet, const char *name);

/* Whether some column has a usual name for the role. */
bool sheet_names(const Sheet *sheet, Role role);

/* Takes the column, and gives it; or -1 if it is not there or already taken. */
int sheet_take(Sheet *sheet, int column);

/* Takes the best, or gives -1. MINT_BAD_INPUT if it has a rival. */
mint_status sheet_take_choice(Sheet *sheet, const Wanted *wanted, Choice choice, int *column);

/* Takes the column that the user gave. Or else, of those not yet taken, the one whose name speaks
 * for the role and whose values fit it best; -1 if there is none. A usual name is believed even if
 * the values are wrong, so that the reader can point to the row. MINT_BAD_INPUT if the given one is
 * absent or taken, or if two fit equally well. */
mint_status sheet_choose(Sheet *sheet, const Wanted *wanted, int *column);

/* Takes the column whose values are the options' ids. Names decide among several; MINT_BAD_INPUT
 * where they cannot. If none has any, it gives the likeliest, for the reader to complain of. */
mint_status sheet_choose_known_ids(Sheet *sheet, int *column);

/* Whether the column's values could have the role: 0 no, 1 at a pinch, 2 yes. */
int column_fit(const SheetColumn *column, Role role);

/* MINT_BAD_INPUT: the wanted column is not there, or cannot be told. It lists the columns. */
mint_status sheet_lacks(const Sheet *sheet, const Wanted *wanted);

/* MINT_BAD_INPUT: either column could be the wanted one. */
mint_status sheet_ask_which(const Sheet *sheet, const Wanted *wanted, int one, int other);

/* For messages: "column 'score'", or "column 3" if it has no name. */
Phrase column_title(const Sheet *sheet, int column);
#define TITLE(sheet, column) (column_title((sheet), (column)).text)

#endif
