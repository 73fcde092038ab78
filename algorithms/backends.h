/* Choosing a back end from the table in methods.h. This is a file of its own so that libmint, which
 * uses the defaults, does not come to need GLPK. */
#ifndef MINT_ALGORITHMS_BACKENDS_H
#define MINT_ALGORITHMS_BACKENDS_H

#include "algorithms/solve.h"

typedef enum { DEFAULT_BACKEND = -1, BACKENDS(ID_COLUMN) BACKEND_COUNT } Backend;

extern const char *const backend_names[]; /* ends with NULL */
extern const char *const backend_titles[BACKEND_COUNT];
extern const Method backend_methods[BACKEND_COUNT]; /* the one that each was written for */

/* Has the back end's method use it. DEFAULT_BACKEND changes nothing. */
void backend_select(Backend backend, SolveSettings *settings);

#endif
