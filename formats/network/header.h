/* The top of a table: titles, the header, and the columns that it names. */
#ifndef MINT_FORMATS_NETWORK_HEADER_H
#define MINT_FORMATS_NETWORK_HEADER_H

#include "formats/table/table.h"

/* The usual names of columns, best first and ended by NULL. */
extern const char *const source_names[],
    *const target_names[], *const weight_names[], *const covariance_names[],
                                                      *const node_names[], *const score_names[];

/* A column that a reader wants. */
typedef struct {
    const char *given; /* by the user: a name, or a number from 1; or NULL */
    const char *const *names;
    const char *option; /* that gives it */
} Wanted;

/* The position, from 0, that the user gave as a number, or else `otherwise`. */
int wanted_position(const Wanted *wanted, int otherwise);

static inline bool is_given_by_name(const Wanted *wanted) {
    return wanted->given && wanted_position(wanted, -1) < 0;
}

/* Whether the current record holds the name that the user gave or, failing one, a usual name. */
bool names_column(const Table *table, const Wanted *wanted);

/* How a reader tells its records apart. */
typedef struct {
    bool (*is_named_header)(const Table *table, const void *context);
    bool (*is_surely_row)(const Table *table, const void *context);
    const void *context;
} Recogniser;

/* Moves to the header if one has known names, and else to the first record that is no title. */
mint_status skip_titles(Table *table, const Recogniser *recogniser, const Notes *notes,
                        mint_error *error);

/* The current record as a header. Columns are counted as the rows have them. */
typedef struct {
    const Table *table;
    int shift;   /* 1 where R's write.table gives the rows names and the header none for them */
    int first;   /* the first column after such row names or an unnamed index */
    int columns; /* up to the last one with a name */
} Header;

mint_status header_take(const Table *table, Header *header, mint_error *error);

static inline const char *header_name(const Header *header, int column) {
    return table_field(header->table, column - header->shift);
}

/* Sets `*column`, to -1 if there is none. Fails if the user gave a name that is not there, or if
 * two columns have the name; notes the choice where several have usual ones. */
mint_status header_column(const Header *header, const Wanted *wanted, const Notes *notes,
                          int *column, mint_error *error);

/* MINT_BAD_INPUT: lists the columns, and asks for the option. */
mint_status header_ask_for(const Header *header, const Wanted *wanted, mint_error *error);

/* Fails if the current row reaches past `columns`, unless that is 0. */
mint_status check_row_width(const Table *table, int columns, mint_error *error);

/* Notes a skipped comment that may have been meant as a row. */
void note_doubtful_comment(const Table *table, const Notes *notes);

#endif
