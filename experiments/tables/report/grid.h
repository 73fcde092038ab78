/* Instance rows, gathered into cells. */
#ifndef MINT_EXPERIMENTS_TABLES_REPORT_GRID_H
#define MINT_EXPERIMENTS_TABLES_REPORT_GRID_H

#include "experiments/harness/statistics.h"
#include "experiments/tables/design.h"

typedef struct {
    int variant, data, graph, alpha, policy;
} CellKey;

/* The paper's tables have 48 settings (data set, family, alpha), with a cell for each method. */
enum { SETTINGS_PER_DATA = FAMILY_COUNT * PAPER_ALPHAS, SETTINGS = PAPER_DATA * SETTINGS_PER_DATA };

static inline CellKey setting_cell(int setting, int policy) {
    return (CellKey){VARIANT_PROTOCOL, setting / SETTINGS_PER_DATA,
                     setting / PAPER_ALPHAS % FAMILY_COUNT, setting % PAPER_ALPHAS, policy};
}

static inline int setting_of(int data, int family, int alpha) {
    return data * SETTINGS_PER_DATA + family * PAPER_ALPHAS + alpha;
}

typedef struct Grid Grid;

/* Takes InstanceRows. MINT_BAD_INPUT unless each cell that has a row has every instance of every
 * split, once and in order: a hole is never averaged away. Free the grid even after a failure. */
mint_status grid_new(const Records *rows, int splits, int graphs, Grid **grid, mint_error *error);
void grid_free(Grid *grid);

bool grid_has(const Grid *grid, CellKey key);

/* The rest need a cell that the grid has. */

/* The mean loss, and where one split's mean would fall. */
Interval grid_loss(const Grid *grid, CellKey key);

double grid_split_loss(const Grid *grid, CellKey key, int split);

/* The mean of the cell's loss less that of another policy on the same instances, with its
 * confidence interval. */
Interval grid_difference(const Grid *grid, CellKey key, int other_policy);

/* The mean number of removed nodes, and the share of decisions that were proven optimal. */
double grid_removed(const Grid *grid, CellKey key);
double grid_proven(const Grid *grid, CellKey key);

#endif
