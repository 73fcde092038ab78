/* What each column of a user's CSV is for. */
#ifndef MINT_LEARNERS_LAYOUT_H
#define MINT_LEARNERS_LAYOUT_H

#include "learners/dataset.h"
#include "learners/heading.h"

typedef struct {
    Heading heading;
    int label, id, text; /* columns, or -1 */
    int numeric_count;   /* 0 where there is a text column */
    int *numeric;        /* the column of each feature */
    bool *spoken_for;    /* [heading.width]: whether the column has a use, or is to be ignored */
} Layout;

/* Both take a table that was just opened, and leave it before its first row. Start from a zeroed
 * Layout, and clear it even after a failure. */

/* Of a labelled file: by the request, and else by the columns' names and contents. */
mint_status layout_find(Table *table, const DatasetRequest *request, const Notes *notes,
                        Layout *layout, mint_error *error);

/* Of a file to score, which must have the features of `trained`: by name, in any order; or by
 * position if `trained` has no header. */
mint_status layout_match(Table *table, const DatasetRequest *request, const Layout *trained,
                         const Notes *notes, Layout *layout, mint_error *error);

void layout_clear(Layout *layout);

#endif
