/* The rows of a table or a LIBSVM file as they were read, before a text becomes features. */
#ifndef MINT_LEARNERS_EXAMPLES_H
#define MINT_LEARNERS_EXAMPLES_H

#include "formats/table/classes.h"
#include "learners/coding.h"
#include "learners/layout.h"

/* It points into itself, so it must not move. */
typedef struct {
    char path[PATH_MAX];
    const char *name; /* for messages */
    Text file;
    bool is_libsvm;
    int first_index; /* of a LIBSVM file: 0 or 1, which becomes column 0 */
    Layout layout;   /* of a table */

    int rows;
    Matrix numbers; /* the features of all columns but the text */
    char **text;    /* [rows], or NULL */
    size_t text_capacity;

    /* Of a labelled file, whose rows of unknown class are left out. */
    Coding *coding; /* [layout.features] */
    Classes classes;
    bool *malicious;
    int rows_in_file, *row_in_file;
    size_t row_capacity;

    /* Of a file to score. */
    Names *ids;
    bool numbered; /* it has none, so they are the rows' numbers from 0 */
} Examples;

/* Start from zeroed Examples, and clear them even after a failure. A file has at least one row. */

/* Reads "spam", "hate" or a user's file. It has both classes. */
mint_status examples_read_labelled(const DatasetRequest *request, const Sources *sources,
                                   Examples *examples, mint_error *error);

/* Reads a file to score, which needs the features of `trained`. Its classes do not count. If it has
 * the text but not the other columns, `trained` loses those too. */
mint_status examples_read_like(const char *path, const DatasetRequest *request, Examples *trained,
                               const Notes *notes, Examples *examples, mint_error *error);

/* Reads all rows of the labelled file again, as rows to score. */
mint_status examples_read_again(Examples *trained, const Notes *notes, Examples *examples,
                                mint_error *error);

void examples_clear(Examples *examples);

/* ---- Between examples.c and the readers of the two formats ---- */

/* Counts the next row of a labelled file, and records its class if that is known. */
mint_status examples_add_class(Examples *examples, const char *label, long line, const char *title,
                               mint_error *error);

/* Gives row `examples->rows` its id; without `id`, its number. */
mint_status examples_add_id(Examples *examples, const char *id, long line, mint_error *error);

/* The first of each pair reads a labelled file. The second reads rows to score, from `layout` or
 * `text`, which are those of `examples` or of `trained`. */
mint_status table_read_labelled(const DatasetRequest *request, const Notes *notes,
                                Examples *examples, mint_error *error);
mint_status table_read_like(Layout *layout, const Examples *trained, const Notes *notes,
                            Examples *examples, mint_error *error);
mint_status libsvm_read_labelled(Examples *examples, mint_error *error);
mint_status libsvm_read_like(const Text *text, const Examples *trained, const Notes *notes,
                             Examples *examples, mint_error *error);

/* Says which columns of a labelled table give features. */
void table_describe(const Examples *examples, FILE *stream);

#endif
