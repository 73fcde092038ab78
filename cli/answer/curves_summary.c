/* The trade-off for people. */
#include "cli/answer/answer.h"
#include "cli/answer/curves.h"
#include "core/tolerance.h"
#include "formats/text/text.h"

enum { ROWS_SHOWN = 12 };

static int rows_shown(const Curves *curves) {
    return curves->tradeoff->rows < ROWS_SHOWN ? curves->tradeoff->rows : ROWS_SHOWN;
}

/* The first row, the last, and others at even distances between. */
static const CurveRow *shown_row(const Curves *curves, int k) {
    return &curves->row[k == 0 ? 0 : k * (curves->tradeoff->rows - 1) / (rows_shown(curves) - 1)];
}

static void write_expected(const Curves *curves, FILE *stream) {
    const char *heading = "%8s %8s %11s %9s %11s %11s %12s\n";
    fprintf(stream, heading, "", "", "", "", "benign", "loss of", "loss of top");
    fprintf(stream, heading, "budget", "removed", "loss", "gap", "nodes lost", "top scores",
            "score x deg");
    for (int k = 0; k < rows_shown(curves); k++) {
        const CurveRow *row = shown_row(curves, k);
        Loss best = row->expected[CURVE_BEST];
        char gap[32] = "proved";
        if (!proves_optimal(best.total, row->bound))
            snprintf(gap, sizeof gap, "%.3g%%", 100 * relative_gap(best.total, row->bound));
        fprintf(stream, "%8d %8d %11.6g %9s %11.6g %11.6g %12.6g\n", row->max_removed, row->removed,
                best.total, gap, best.l1, row->expected[CURVE_TOP_SCORES].total,
                row->expected[CURVE_TOP_SCORE_DEGREE].total);
    }
}

static void write_realised(const Curves *curves, FILE *stream) {
    const char *heading = "%8s %11s %11s%10s%10s %11s %12s\n";
    fputc('\n', stream);
    write_coverage(curves->instance->graph, &curves->row->realised[CURVE_BEST], stream);
    fputc('\n', stream);
    fprintf(stream, heading, "", "expected", "true", "", "", "true, of", "true, of top");
    fprintf(stream, heading, "budget", "loss", "loss", "precision", "recall", "top scores",
            "score x deg");
    for (int k = 0; k < rows_shown(curves); k++) {
        const CurveRow *row = shown_row(curves, k);
        const Realised *best = &row->realised[CURVE_BEST];
        fprintf(stream, "%8d %11.6g %11.6g", row->max_removed, best->expected.total,
                best->loss.total);
        write_percentage(best->precision, stream);
        write_percentage(best->recall, stream);
        fprintf(stream, " %11.6g %12.6g\n", row->realised[CURVE_TOP_SCORES].loss.total,
                row->realised[CURVE_TOP_SCORE_DEGREE].loss.total);
    }
}

/* Points to the first row shown that saves half as much as the last. */
static int write_conclusion(const Curves *curves, FILE *stream) {
    const CurveRow *last = shown_row(curves, rows_shown(curves) - 1), *row = curves->row;
    double start = row->expected[CURVE_BEST].total, end = last->expected[CURVE_BEST].total;
    if (is_tie(start, end)) {
        fputs("\nNo budget here lowers the loss; a higher alpha3 may.\n", stream);
        return last->max_removed;
    }
    for (int k = 1; row->expected[CURVE_BEST].total > (start + end) / 2; k++)
        row = shown_row(curves, k);
    fprintf(stream, "\nA budget of %d saves %.0f%% of what the last row saves.\n", row->max_removed,
            100 * (start - row->expected[CURVE_BEST].total) / (start - end));
    return row->max_removed;
}

int curves_write_summary(const Curves *curves, FILE *stream) {
    const Instance *instance = curves->instance;
    const Tradeoff *tradeoff = curves->tradeoff;
    int nodes = instance->graph->nodes;
    fprintf(stream, "At alpha %.4g,%.4g,%.4g and without a budget, %s removes %d of %d node%s.\n\n",
            instance->alpha.a1, instance->alpha.a2, instance->alpha.a3,
            tradeoff->optimum_is_proved ? "the optimum" : "the best decision found",
            tradeoff->optimum_removes, nodes, plural(nodes));
    write_expected(curves, stream);
    write_forced(instance, stream);
    if (curves->label)
        write_realised(curves, stream);
    return write_conclusion(curves, stream);
}
