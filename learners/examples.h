/* The rows of a CSV or LIBSVM file as they were read, before a text becomes features. */
#ifndef MINT_LEARNERS_EXAMPLES_H
#define MINT_LEARNERS_EXAMPLES_H

#include "formats/table/classes.h"
#include "learners/layout.h"

/* It points into itself, so it must not move. */
typedef struct {
    char path[PATH_MAX];
    const char *name; /* for messages */
    bool is_libsvm;
    int first_index; /* of a LIBSVM file: 0 or 1, which becomes column 0 */
    Layout layout;   /* of a CSV */

    int rows;
    Matrix numbers; /* empty where there are texts */
    char **text;    /* [rows], or NULL */
    size_t text_capacity;

    Classes classes; /* of a labelled file */
    bool *malicious;
    Names *ids; /* of a file to score; its rows' numbers from 0 where it has none */
} Examples;

/* Start from zeroed Examples, and clear them even after a failure. A file has at least one row. */

/* Reads "spam", "hate" or a user's file. It has both classes. */
mint_status examples_read_labelled(const DatasetRequest *request, const Sources *sources,
                                   Examples *examples, mint_error *error);

/* Reads a file to score, whose features must be those of `trained`. Its classes do not count. */
mint_status examples_read_like(const char *path, const DatasetRequest *request,
                               const Examples *trained, const Notes *notes, Examples *examples,
                               mint_error *error);

void examples_clear(Examples *examples);

#endif
