/* Our cells against the printed ones, on logarithmic axes. */
#ifndef MINT_PLOTS_CELLS_H
#define MINT_PLOTS_CELLS_H

#include "core/error.h"

enum { CELL_SERIES = 2, CELLS_IN_SERIES = 24 };

typedef struct {
    char title[64], subtitle[64];
    double printed[CELL_SERIES][CELLS_IN_SERIES], ours[CELL_SERIES][CELLS_IN_SERIES];
} CellPanel;

typedef struct {
    int rows, columns;
    const CellPanel *panel; /* row by row */
    const char *series[CELL_SERIES];
} CellFigure;

/* Writes PREFIX.png, .svg and .pdf. MINT_BAD_INPUT if a loss is not finite. */
mint_status plot_cell_figure(const char *prefix, const CellFigure *cells, mint_error *error);

#endif
