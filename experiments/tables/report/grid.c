#include "experiments/tables/report/grid.h"

#include "core/memory.h"

enum { CELLS = VARIANT_COUNT * DATA_COUNT * GRAPH_COUNT * ALPHA_COUNT * POLICY_COUNT };

typedef struct {
    const InstanceRow *last; /* valid while the grid is built */
    int rows;
    double removed, proven; /* sums */
    double *loss;           /* per split, the mean */
} CellSums;

struct Grid {
    int splits, graphs;
    CellSums cell[CELLS];
};

static int position(CellKey key) {
    int table = (key.variant * DATA_COUNT + key.data) * GRAPH_COUNT + key.graph;
    return (table * ALPHA_COUNT + key.alpha) * POLICY_COUNT + key.policy;
}

static mint_status report_hole(const Grid *grid, const InstanceRow *row, int rows_so_far,
                               mint_error *error) {
    return FAIL(error, MINT_BAD_INPUT,
                "the rows of %s %s %s %s %s are not those of %d splits x %d graphs: they go wrong "
                "at split %d, instance %d",
                variant_names[row->variant], data_names[row->data], graph_names[row->graph],
                alpha_names[row->alpha], policy_names[row->policy], grid->splits, grid->graphs,
                rows_so_far / grid->graphs, rows_so_far % grid->graphs);
}

static mint_status add_row(Grid *grid, const InstanceRow *row, mint_error *error) {
    CellKey key = {row->variant, row->data, row->graph, row->alpha, row->policy};
    CellSums *sums = &grid->cell[position(key)];
    if (row->split >= grid->splits || row->split != sums->rows / grid->graphs ||
        row->index != sums->rows % grid->graphs)
        return report_hole(grid, row, sums->rows, error);
    if (!sums->loss)
        sums->loss = NEW(double, grid->splits);
    if (!sums->loss)
        return OUT_OF_MEMORY(error);
    sums->last = row;
    sums->rows++;
    sums->loss[row->split] += row->loss / grid->graphs;
    sums->removed += row->removed;
    sums->proven += row->optimal == 1;
    return MINT_OK;
}

mint_status grid_new(const Records *rows, int splits, int graphs, Grid **grid, mint_error *error) {
    Grid *made = *grid = NEW(Grid, 1);
    if (!made)
        return OUT_OF_MEMORY(error);
    made->splits = splits;
    made->graphs = graphs;
    FOR_EACH (const InstanceRow, row, rows)
        RETURN_IF_FAILED(add_row(made, row, error));
    for (const CellSums *sums = made->cell; sums < made->cell + CELLS; sums++)
        if (sums->last && sums->rows != splits * graphs)
            return report_hole(made, sums->last, sums->rows, error);
    return MINT_OK;
}

void grid_free(Grid *grid) {
    for (int k = 0; grid && k < CELLS; k++)
        free(grid->cell[k].loss);
    free(grid);
}

bool grid_has(const Grid *grid, CellKey key) {
    return grid->cell[position(key)].rows > 0;
}

Interval grid_loss(const Grid *grid, CellKey key) {
    Moments moments = {0};
    for (int split = 0; split < grid->splits; split++)
        moments_add(&moments, grid->cell[position(key)].loss[split]);
    return prediction_interval(moments);
}

double grid_split_loss(const Grid *grid, CellKey key, int split) {
    return grid->cell[position(key)].loss[split];
}

Interval grid_difference(const Grid *grid, CellKey key, int other_policy) {
    const double *ours = grid->cell[position(key)].loss;
    key.policy = other_policy;
    const double *theirs = grid->cell[position(key)].loss;
    Moments moments = {0};
    for (int split = 0; split < grid->splits; split++)
        moments_add(&moments, ours[split] - theirs[split]);
    return confidence_interval(moments);
}

double grid_removed(const Grid *grid, CellKey key) {
    const CellSums *sums = &grid->cell[position(key)];
    return sums->removed / sums->rows;
}

double grid_proven(const Grid *grid, CellKey key) {
    const CellSums *sums = &grid->cell[position(key)];
    return sums->proven / sums->rows;
}
