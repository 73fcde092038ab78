/* The rows of a table or a LIBSVM file as they were read, before a text becomes features. */
#ifndef MINT_LEARNERS_EXAMPLES_H
#define MINT_LEARNERS_EXAMPLES_H

#include "formats/labels.h"
#include "formats/table/classes.h"
#include "learners/coding.h"
#include "learners/layout.h"

/* Numbered in the order of first appearance, and named by class_spelling. */
typedef struct {
    Phrase title; /* for messages: "column 'label'" */
    Names *names;
    long *first_line; /* of each class */
    int positive;     /* the malicious one */
    int rows, *of_row;
    size_t line_capacity, row_capacity;
} Classes;

/* It points into itself, so it must not move. */
typedef struct {
    char path[PATH_MAX];
    const char *name; /* for messages */
    const Notes *notes;
    mint_error *error; /* both are those of the call that reads the file */
    Text file;
    bool is_libsvm;
    int first_index;      /* of a LIBSVM file: 0 or 1, which becomes column 0 */
    ExampleLayout layout; /* of a table */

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

    /* Of a table whose classes are in another file. */
    Text labels_file;
    signed char *label; /* [rows_in_file] */
    LabelNames label_names;

    /* Of a file to score. */
    Names *ids;
    bool numbered; /* it has none, so they are the rows' numbers from 0 */
} Examples;

static inline LabelOptions label_options_of(const DatasetRequest *request) {
    return (LabelOptions){
        .column = request->label, .positive = request->positive, .strict = request->strict};
}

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

/* ---- Between the files examples*.c ---- */

#define EXAMPLES_FAIL(examples, line, ...)                                                         \
    FAIL_AT((examples)->error, (examples)->name, line, __VA_ARGS__)
#define EXAMPLES_NOTE(examples, ...) NOTE_AT((examples)->notes, (examples)->name, 0, __VA_ARGS__)

/* Counts the next row of a labelled file, and records its class if that is known. */
mint_status examples_add_class(Examples *examples, const char *label, long line);

/* The class's number, or -1. */
static inline int classes_find(const Classes *classes, const char *label) {
    return names_index(classes->names, class_spelling(label).text);
}

/* Sets classes.positive to the class `requested` or, where that is NULL, to the malicious one of a
 * usual pair. MINT_BAD_INPUT when there is none, or no other. */
mint_status examples_choose_positive(Examples *examples, const char *requested);

/* Of the classes 1 and -1, some data mean fraud by the one and some by the other. Says which was
 * taken, if the class taken as benign is -1. */
void note_signed_classes(const Notes *notes, const char *file, const char *malicious,
                         const char *benign);

/* Gives row `examples->rows` its id; without `id`, its number. */
mint_status examples_add_id(Examples *examples, const char *id, long line);

/* The first of each pair reads a labelled file. The second reads rows to score, from `layout` or
 * `text`, which are those of `examples` or of `trained`. */
mint_status table_read_labelled(Examples *examples, const DatasetRequest *request);
mint_status table_read_like(Examples *examples, ExampleLayout *layout, Examples *trained);
mint_status libsvm_read_labelled(Examples *examples);
mint_status libsvm_read_like(Examples *examples, const Text *text, const Examples *trained);

/* Says which columns of a labelled table give features. */
Phrase table_describe(const Examples *examples);

#endif
