/* Decision rows, gathered into the cells of each draw. */
#ifndef MINT_EXPERIMENTS_REPLAY_REPORT_MEANS_H
#define MINT_EXPERIMENTS_REPLAY_REPORT_MEANS_H

#include "experiments/replay/design.h"
#include "experiments/tables/report/cells.h"

/* Set `size` and `paper`, and zero the rest. Release it with free(draws.item). */
typedef struct {
    ReplaySize size;
    const Paper *paper;
    Records draws;
} Means;

/* Takes DecisionRows. MINT_BAD_INPUT unless they are exactly those of the DrawRuns at
 * alpha[alphas], in order: a hole is never averaged away. */
mint_status means_gather(Means *means, const Records *runs, int alphas, const Alpha *alpha,
                         const Records *rows, mint_error *error);

/* The rest need runs that were gathered. */

/* The mean at size.seed and, `with_interval`, where the mean at one more seed would fall. */
Cell means_cell(const Means *means, const Reading *reading, CellKey key, bool with_interval);

/* A cell's loss, and a column's median error, on one draw: over all of its graphs, or over the
 * first few_graphs(). */
typedef enum { ALL_GRAPHS, FEW_GRAPHS } Extent;
double means_loss(const Means *means, const Reading *reading, DrawKey draw, CellKey key,
                  Extent extent);
double means_error(const Means *means, const Reading *reading, DrawKey draw, int policy,
                   Extent extent);

#endif
