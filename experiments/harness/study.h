/* A study is one part of what `mint reproduce` does: jobs that compute rows, and the tables, pages
 * and pictures that it draws from those rows once they are stored. */
#ifndef MINT_EXPERIMENTS_HARNESS_STUDY_H
#define MINT_EXPERIMENTS_HARNESS_STUDY_H

#include "experiments/harness/plan.h"
#include "experiments/harness/results.h"

typedef struct Study Study;

/* A page as the front page lists it. */
typedef struct {
    const char *file, *title, *content;
} PageLink;

enum { MAX_STUDY_PAGES = 4 };

struct Study {
    PageLink pages[MAX_STUDY_PAGES];
    int first_format;   /* of the results that have it; 0 if all do */
    const Study *needs; /* an earlier one on whose findings it builds, or NULL */
    void (*plan)(Plan *plan);

    /* Reads its stored rows and analyses them. The findings are `size` bytes, zeroed at first, and
     * are cleared even after a failure. `clear` may be NULL. */
    size_t size;
    mint_status (*load)(const Results *results, const void *needed, void *findings,
                        mint_error *error);
    void (*clear)(void *findings);

    /* Writes its tables and pages. */
    mint_status (*save)(const void *findings, const Store *store, mint_error *error);

    /* Draws one of its figures, in a worker of its own. */
    int figures;
    mint_status (*draw)(const void *findings, int figure, const Store *store, mint_error *error);
};

#endif
