/* What each column of a table of examples is for. */
#ifndef MINT_LEARNERS_LAYOUT_H
#define MINT_LEARNERS_LAYOUT_H

#include "formats/table/layout.h"
#include "learners/dataset.h"

#define WANTED_ID(requested) (&(Wanted){ROLE_ID, (requested), SETTING("id-column")})

/* Start from a zeroed one, do not move it, and clear it even after a failure. */
typedef struct {
    Sheet sheet; /* before its first row */
    Layout roles;
    int label, id, text; /* its columns with these roles, or -1 */
    int features;
    int *feature; /* the other columns that are to give features */
} ExampleLayout;

/* Of a labelled table: by the request, and else by the columns' names and values. */
mint_status layout_find(const Text *text, const DatasetRequest *request, const Notes *notes,
                        ExampleLayout *layout, mint_error *error);

/* Of a table to score, which needs the features of `trained`: by name, in any order; or in their
 * order if `trained` has no header. One with the text but not all the others gets 0 features. */
mint_status layout_match(const Text *text, const DatasetRequest *request,
                         const ExampleLayout *trained, const Notes *notes, ExampleLayout *layout,
                         mint_error *error);

/* The class of the sheet's current row, which may be one that means unknown. */
static inline const char *layout_class(const ExampleLayout *layout) {
    return layout_field(&layout->roles, ROLE_CLASS);
}

void layout_clear(ExampleLayout *layout);

#endif
