#include "plots/dots.h"

#include "core/memory.h"
#include "formats/output.h"

#include <math.h>

/* clang-format off */
#define ROW MapRow
#define ALPHA_FIELD(name, field) {name, offsetof(ROW, alpha.field), FIELD_FIXED, 9, NULL, false}
#define ALPHA_FIELDS ALPHA_FIELD("alpha1", a1), ALPHA_FIELD("alpha2", a2), ALPHA_FIELD("alpha3", a3)
#define LP_FIELDS ALPHA_FIELDS, INT_FIELD(integral), INT_FIELD(half_nodes), REAL_FIELD(lp_bound, 12)
static const Schema simplex_schema = SCHEMA(LP_FIELDS);
static const Schema sweep_schema = SCHEMA(
    LP_FIELDS, REAL_FIELD(lp_loss, 12), REAL_FIELD(threshold_loss, 12),
    REAL_FIELD(difference, 12), REAL_FIELD(normalised, 9));
static const Schema decision_schema = SCHEMA(ALPHA_FIELDS, REAL_FIELD(removed_share, 6));
#undef ROW
/* clang-format on */

static int by_sample(const void *a, const void *b) {
    return ((const MapRow *)a)->sample - ((const MapRow *)b)->sample;
}

/* Dividing the differences by the largest size keeps the sign, which says who wins. */
static void find_differences(Records *rows) {
    double largest = 0;
    FOR_EACH (MapRow, row, rows) {
        row->difference = row->threshold_loss - row->lp_loss;
        largest = fmax(largest, fabs(row->difference));
    }
    FOR_EACH (MapRow, row, rows)
        row->normalised = largest > 0 ? row->difference / largest : 0;
}

static const Schema *schema_of(SimplexPlot kind) {
    return kind == PLOT_DIFFERENCE ? &sweep_schema : &simplex_schema;
}

mint_status map_save(const char *prefix, SimplexPlot kind, Records *rows, mint_error *error) {
    qsort(rows->item, (size_t)rows->count, sizeof(MapRow), by_sample);
    find_differences(rows);
    char path[PATH_MAX];
    RETURN_IF_FAILED(path_format(path, error, "%s.csv", prefix));
    RETURN_IF_FAILED(records_save(schema_of(kind), rows, path, error));
    RETURN_IF_FAILED(path_format(path, error, "%s-decision.csv", prefix));
    return records_save(&decision_schema, rows, path, error);
}

mint_status map_load(const char *prefix, SimplexPlot kind, Records *rows, mint_error *error) {
    char path[PATH_MAX];
    mint_status status = MINT_OK;
    Records decisions = {0};
    TRY(path_format(path, error, "%s.csv", prefix));
    TRY(records_load(schema_of(kind), path, rows, error));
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
    SimplexPanel *panel = NEW(SimplexPanel, panels);
    if (!alpha || !value || !panel)
        TRY(OUT_OF_MEMORY(error));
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
    free(panel);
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
