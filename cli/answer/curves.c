/* The trade-off's numbers, as a CSV file and as a picture. */
#include "cli/answer/curves.h"

#include "core/memory.h"
#include "core/tolerance.h"
#include "formats/table/csv.h"

/* `removed` is work space. False when memory runs out. */
static bool measure_row(const Curves *curves, const Incumbent *best, bool *removed, CurveRow *row) {
    const Instance *instance = curves->instance;
    *row = (CurveRow){
        .max_removed = best->max_removed,
        .removed = count_removed(instance->graph->nodes, best->removed),
        .bound = best->bound,
        .expected = {best->loss, best->ranked[BY_SCORE], best->ranked[BY_SCORE_TIMES_DEGREE]}};
    if (!curves->label)
        return true;
    row->realised[CURVE_BEST] = realised_loss(instance, curves->label, best->removed);
    for (int curve = CURVE_TOP_SCORES; curve < CURVES; curve++) {
        Ranking ranking = curve == CURVE_TOP_SCORES ? BY_SCORE : BY_SCORE_TIMES_DEGREE;
        if (!ranking_decide(instance, ranking, -1, row->max_removed, removed))
            return false;
        row->realised[curve] = realised_loss(instance, curves->label, removed);
    }
    return true;
}

mint_status curves_measure(Curves *curves, mint_error *error) {
    bool *removed = NEW(bool, curves->instance->graph->nodes);
    curves->row = NEW(CurveRow, curves->tradeoff->rows);
    bool allocated = removed && curves->row;
    for (int k = 0; allocated && k < curves->tradeoff->rows; k++)
        allocated = measure_row(curves, &curves->tradeoff->row[k], removed, &curves->row[k]);
    free(removed);
    return allocated ? MINT_OK : OUT_OF_MEMORY(error);
}

static void write_numbers(const double *number, int count, FILE *stream) {
    for (int k = 0; k < count; k++) {
        fputc(',', stream);
        csv_write_number(stream, number[k]);
    }
}

void curves_write_csv(const Curves *curves, FILE *stream) {
    static const char *const prefix[CURVES] = {"", "top_score_", "top_score_degree_"};
    fputs("max_removed,removed,loss,lower_bound,l1,l2,l3,optimal,top_score_loss,"
          "top_score_degree_loss",
          stream);
    for (int curve = 0; curves->label && curve < CURVES; curve++)
        fprintf(stream, ",%srealised_loss,%sprecision,%srecall", prefix[curve], prefix[curve],
                prefix[curve]);
    fputs(curves->label ? ",realised_l1,realised_l2,realised_l3\n" : "\n", stream);

    for (const CurveRow *row = curves->row; row < curves->row + curves->tradeoff->rows; row++) {
        Loss best = row->expected[CURVE_BEST], real = row->realised[CURVE_BEST].loss;
        const double numbers[] = {best.total,
                                  row->bound,
                                  best.l1,
                                  best.l2,
                                  best.l3,
                                  proves_optimal(best.total, row->bound),
                                  row->expected[CURVE_TOP_SCORES].total,
                                  row->expected[CURVE_TOP_SCORE_DEGREE].total};
        fprintf(stream, "%d,%d", row->max_removed, row->removed);
        write_numbers(numbers, COUNT_OF(numbers), stream);
        for (const Realised *of = row->realised; curves->label && of < row->realised + CURVES; of++)
            write_numbers((double[]){of->loss.total, of->precision, of->recall}, 3, stream);
        if (curves->label)
            write_numbers((double[]){real.l1, real.l2, real.l3}, 3, stream);
        fputc('\n', stream);
    }
}

enum { EXPECTED, REALISED, NODES_LOST, LINKS_CUT, LINKS_LEFT, PRECISION, QUANTITIES };

static CurveValues values_of(const CurveRow *row, int quantity) {
    CurveValues values = {.bound = quantity == EXPECTED ? row->bound : NAN};
    for (int curve = 0; curve < CURVES; curve++) {
        Loss loss = row->expected[curve];
        const Realised *realised = &row->realised[curve];
        values.value[curve] =
            (double[QUANTITIES]){loss.total, realised->loss.total,     loss.l1, loss.l2,
                                 loss.l3,    100 * realised->precision}[quantity];
    }
    return values;
}

mint_status curves_draw(const Curves *curves, const char *title, const char *prefix,
                        mint_error *error) {
    static const char *const titles[QUANTITIES] = {"Expected loss",
                                                   "Loss by the true labels",
                                                   "Expected benign nodes lost",
                                                   "Expected benign links cut",
                                                   "Expected malicious links left",
                                                   "True precision (%)"};
    const Instance *instance = curves->instance;
    int rows = curves->tradeoff->rows, *budget = NEW(int, rows);
    CurveValues *values = NEW(CurveValues, QUANTITIES * rows);
    CurvePanel panel[QUANTITIES];
    char subtitle[160];
    TradeoffPlot plot = {title, subtitle, rows, budget, 0, curves->label ? 2 : 1, panel};
    mint_status status;
    TRY(budget && values ? MINT_OK : OUT_OF_MEMORY(error));
    snprintf(subtitle, sizeof subtitle, "%d nodes, %d edges, alpha %.4g,%.4g,%.4g",
             instance->graph->nodes, instance->graph->edges, instance->alpha.a1, instance->alpha.a2,
             instance->alpha.a3);
    for (int k = 0; k < rows; k++)
        budget[k] = curves->row[k].max_removed;
    for (int quantity = 0; quantity < QUANTITIES; quantity++) {
        for (int k = 0; k < rows; k++)
            values[quantity * rows + k] = values_of(&curves->row[k], quantity);
        if (curves->label || (quantity != REALISED && quantity != PRECISION))
            panel[plot.panels++] = (CurvePanel){titles[quantity], &values[quantity * rows]};
    }
    TRY(plot_tradeoff(prefix, &plot, error));
done:
    free(budget);
    free(values);
    return status;
}
