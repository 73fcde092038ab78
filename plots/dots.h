/* A dotted map's files: PREFIX.csv and PREFIX-decision.csv, each with its three pictures. */
#ifndef MINT_PLOTS_DOTS_H
#define MINT_PLOTS_DOTS_H

#include "algorithms/dots.h"
#include "formats/records.h"
#include "plots/plots.h"

/* `kind` is PLOT_INTEGRALITY or PLOT_DIFFERENCE. */

/* Sorts the MapRows by sample, works out their differences, and writes both tables. */
mint_status map_save(const char *prefix, SimplexPlot kind, Records *rows, mint_error *error);

/* Reads both tables into empty `rows`. */
mint_status map_load(const char *prefix, SimplexPlot kind, Records *rows, mint_error *error);

/* Draws maps side by side: as PREFIX by their kind, and as PREFIX-decision. */
mint_status map_draw(const char *prefix, SimplexPlot kind, int panels, const Records *const *rows,
                     const char *const *titles, mint_error *error);

/* Such as "BA-1, Spam". Returns `title`. */
const char *map_title(const char *graph, const char *data, char title[256]);

/* Counts over the rows of a map. */
typedef struct {
    int fractional, nearly_all, threshold_wins;
} MapTotals;

MapTotals map_totals(const Records *map);

#endif
