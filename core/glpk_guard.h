/* GLPK made fit for a library: silent, and returning errors where it would abort. */
#ifndef MINT_CORE_GLPK_GUARD_H
#define MINT_CORE_GLPK_GUARD_H

#include "core/clock.h"
#include "core/error.h"

#include <glpk.h>

/* Returns what `work` returns. If GLPK aborts inside it, returns MINT_NO_MEMORY or MINT_FAILED
 * with GLPK's message; `work` is then cut short, so its caller must own whatever it allocates.
 *
 * This thread's GLPK environment is freed at the end, with every GLPK object in it: `work` need
 * delete none and may keep none, and calls must not nest. Threads may call this at once. */
mint_status glpk_guard(mint_status (*work)(void *context, mint_error *error), void *context,
                       mint_error *error);

/* Within `work`: the dual simplex method from the LP's current basis, until the optimum or the
 * objective limit of `options`. Only then is it MINT_OK. `method` names the caller in messages. */
mint_status glpk_optimise(glp_prob *lp, glp_smcp options, const Deadline *deadline,
                          const char *method, mint_error *error);

#endif
