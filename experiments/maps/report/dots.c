#include "experiments/maps/report/dots.h"

#include "core/memory.h"
#include "formats/output.h"

mint_status map_load(const char *prefix, SimplexPlot kind, Records *rows, mint_error *error) {
    char path[PATH_MAX];
    mint_status status = MINT_OK;
    Records decisions = {0};
    TRY(path_format(path, error, "%s.csv", prefix));
    TRY(records_load(kind == PLOT_DIFFERENCE ? &sweep_schema : &simplex_schema, path, rows, error));
    TRY(path_format(path, error, "%s-decision.csv", prefix));
    TRY(records_load(&decision_schema, path, &decisions, error));
    if (decisions.count != rows->count)
        TRY(FAIL(error, MINT_BAD_INPUT, "%s: it has %d rows, and %s.csv has %d", path,
                 decisions.count, prefix, rows->count));
    for (int k = 0; k < rows->count; k++)
        ((MapRow *)rows->item)[k].removed_share = ((MapRow *)decisions.item)[k].removed_share;
done:
    free(decisions.item);
    return status;
}

static double plotted_value(const MapRow *row, SimplexPlot kind) {
    if (kind == PLOT_INTEGRALITY)
        return row->integral;
    return kind == PLOT_DECISION ? row->removed_share : row->normalised;
}

static mint_status draw(const char *prefix, SimplexPlot kind, int panels,
                        const Records *const *rows, const char *const *titles, mint_error *error) {
    int points = 0;
    for (int k = 0; k < panels; k++)
        points += rows[k]->count;
    mint_status status = MINT_OK;
    Alpha *alpha = NEW(Alpha, points);
    double *value = NEW(double, points);
    if (!alpha || !value)
        TRY(OUT_OF_MEMORY(error));
    SimplexPanel panel[PANELS];
    for (int k = 0, at = 0; k < panels; k++) {
        panel[k] = (SimplexPanel){titles[k], rows[k]->count, alpha + at, value + at};
        FOR_EACH (const MapRow, row, rows[k]) {
            alpha[at] = row->alpha;
            value[at++] = plotted_value(row, kind);
        }
    }
    TRY(plot_simplex(prefix, kind, panels, panel, error));
done:
    free(alpha);
    free(value);
    return status;
}

mint_status map_draw(const char *prefix, SimplexPlot kind, int panels, const Records *const *rows,
                     const char *const *titles, mint_error *error) {
    char decision[PATH_MAX];
    RETURN_IF_FAILED(path_format(decision, error, "%s-decision", prefix));
    RETURN_IF_FAILED(draw(prefix, kind, panels, rows, titles, error));
    return draw(decision, PLOT_DECISION, panels, rows, titles, error);
}

const char *map_title(const char *graph, const char *data, char title[256]) {
    snprintf(title, 256, "%s, %s", graph, data);
    return title;
}

MapTotals map_totals(const Records *map) {
    MapTotals totals = {0};
    FOR_EACH (const MapRow, row, map) {
        totals.fractional += !row->integral;
        totals.nearly_all += row->removed_share >= NEARLY_ALL;
        totals.threshold_wins += row->normalised < -TIED_DIFFERENCE;
    }
    return totals;
}
