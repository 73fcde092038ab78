/* The trade-off's numbers, as a CSV file and as a picture. */
#include "cli/answer/curves.h"

#include "core/memory.h"
#include "formats/table/csv.h"
#include "plots/tradeoff.h"

#include <math.h>

/* Writes either the header or one row, so that each name stands beside its value. */
typedef struct {
    FILE *stream;
    bool is_header;
} Line;

static void put(Line line, const char *prefix, const char *name, double value) {
    if (line.is_header) {
        fprintf(line.stream, ",%s%s", prefix, name);
    } else {
        fputc(',', line.stream);
        csv_write_number(line.stream, value);
    }
}

static void put_realised(Line line, const char *prefix, const mint_realised *realised) {
    put(line, prefix, "realised_loss", realised->loss.total);
    put(line, prefix, "precision", realised->precision);
    put(line, prefix, "recall", realised->recall);
}

/* A released column keeps its place, so new ones come last. */
static void write_line(Line line, const mint_tradeoff_row *row, bool labelled) {
    const mint_outcome *curve = row->curve, *best = &curve[MINT_CURVE_BEST];
    fputs(line.is_header ? "max_removed" : PHRASE("%d", row->max_removed), line.stream);
    put(line, "", "removed", best->removed);
    put(line, "", "loss", best->loss.total);
    put(line, "", "lower_bound", row->lower_bound);
    put(line, "", "l1", best->loss.l1);
    put(line, "", "l2", best->loss.l2);
    put(line, "", "l3", best->loss.l3);
    put(line, "", "optimal", row->optimal);
    put(line, "top_score_", "loss", curve[MINT_CURVE_TOP_SCORES].loss.total);
    put(line, "top_score_degree_", "loss", curve[MINT_CURVE_TOP_SCORE_DEGREE].loss.total);
    if (labelled) {
        put_realised(line, "", &best->realised);
        put_realised(line, "top_score_", &curve[MINT_CURVE_TOP_SCORES].realised);
        put_realised(line, "top_score_degree_", &curve[MINT_CURVE_TOP_SCORE_DEGREE].realised);
        put(line, "realised_", "l1", best->realised.loss.l1);
        put(line, "realised_", "l2", best->realised.loss.l2);
        put(line, "realised_", "l3", best->realised.loss.l3);
        put_realised(line, "greedy_", &curve[MINT_CURVE_GREEDY].realised);
    }
    put(line, "greedy_", "loss", curve[MINT_CURVE_GREEDY].loss.total);
    put(line, "", "expected_precision", best->expected_precision);
    fputc('\n', line.stream);
}

void curves_write_csv(const Problem *problem, const mint_tradeoff *tradeoff, FILE *stream) {
    bool labelled = problem->labels.label != NULL;
    write_line((Line){stream, true}, tradeoff->row, labelled);
    for (int k = 0; k < tradeoff->rows; k++)
        write_line((Line){stream, false}, &tradeoff->row[k], labelled);
}

enum { EXPECTED, REALISED, NODES_LOST, LINKS_CUT, LINKS_LEFT, PRECISION, QUANTITIES };

static CurveValues values_of(const mint_tradeoff_row *row, int quantity) {
    CurveValues values = {.bound = quantity == EXPECTED ? row->lower_bound : NAN};
    for (int curve = 0; curve < MINT_CURVES; curve++) {
        mint_loss loss = row->curve[curve].loss;
        const mint_realised *realised = &row->curve[curve].realised;
        values.value[curve] =
            (double[QUANTITIES]){loss.total, realised->loss.total,     loss.l1, loss.l2,
                                 loss.l3,    100 * realised->precision}[quantity];
    }
    return values;
}

mint_status curves_draw(const Problem *problem, const mint_tradeoff *tradeoff, const char *title,
                        const char *prefix, mint_error *error) {
    static const char *const titles[QUANTITIES] = {"Expected loss",
                                                   "Loss by the true labels",
                                                   "Expected benign nodes lost",
                                                   "Expected benign links cut",
                                                   "Expected malicious links left",
                                                   "True precision (%)"};
    mint_size size = mint_instance_size(problem->instance);
    bool labelled = problem->labels.label != NULL;
    int rows = tradeoff->rows, *budget = NEW(int, rows);
    CurveValues *values = NEW(CurveValues, QUANTITIES * rows);
    CurvePanel panel[QUANTITIES];
    char subtitle[160];
    TradeoffPlot plot = {title, subtitle, rows, budget, 0, labelled ? 2 : 1, panel};
    mint_status status;
    TRY(budget && values ? MINT_OK : OUT_OF_MEMORY(error));
    snprintf(subtitle, sizeof subtitle, "%d nodes, %d edges, alpha %.4g,%.4g,%.4g",
             size.nodes - size.items, size.edges, problem->alpha.a1, problem->alpha.a2,
             problem->alpha.a3);
    for (int k = 0; k < rows; k++)
        budget[k] = tradeoff->row[k].max_removed;
    for (int quantity = 0; quantity < QUANTITIES; quantity++) {
        for (int k = 0; k < rows; k++)
            values[quantity * rows + k] = values_of(&tradeoff->row[k], quantity);
        if (labelled || (quantity != REALISED && quantity != PRECISION))
            panel[plot.panels++] = (CurvePanel){titles[quantity], &values[quantity * rows]};
    }
    TRY(plot_tradeoff(prefix, &plot, error));
done:
    free(budget);
    free(values);
    return status;
}
