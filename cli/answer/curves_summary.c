/* The trade-off for people. */
#include "cli/answer/answer.h"
#include "cli/answer/curves.h"

enum { ROWS_SHOWN = 12 };

/* The first row, the last, others at even distances between, and the suggested one. */
static bool is_shown(const mint_tradeoff *tradeoff, int row) {
    for (int k = 0; k < ROWS_SHOWN; k++)
        if (row == k * (tradeoff->rows - 1) / (ROWS_SHOWN - 1))
            return true;
    return row == suggested_row(tradeoff);
}

static void write_expected(const mint_tradeoff *tradeoff, FILE *stream) {
    const char *heading = "%8s %8s %11s %9s %11s %11s %12s %11s%10s\n";
    fprintf(stream, heading, "", "", "", "", "benign", "loss of", "loss of top", "loss of",
            "expected");
    fprintf(stream, heading, "budget", "removed", "loss", "gap", "nodes lost", "top scores",
            "score x deg", "greedy", "precision");
    for (int k = 0; k < tradeoff->rows; k++) {
        const mint_tradeoff_row *row = &tradeoff->row[k];
        const mint_outcome *curve = row->curve, *best = &curve[MINT_CURVE_BEST];
        if (!is_shown(tradeoff, k))
            continue;
        fprintf(stream, "%8d %8d %11.6g %9s %11.6g %11.6g %12.6g %11.6g", row->max_removed,
                best->removed, best->loss.total,
                row->optimal ? "proved" : PHRASE("%.3g%%", 100 * row->gap), best->loss.l1,
                curve[MINT_CURVE_TOP_SCORES].loss.total,
                curve[MINT_CURVE_TOP_SCORE_DEGREE].loss.total, curve[MINT_CURVE_GREEDY].loss.total);
        write_percentage(best->expected_precision, stream);
        fputc('\n', stream);
    }
}

/* The first row leaves no choice, so it does not count. */
static void write_greedy_ties(const mint_tradeoff *tradeoff, FILE *stream) {
    int ties = 0, budgets = tradeoff->rows - 1;
    for (int k = 1; k < tradeoff->rows; k++)
        ties += tradeoff->row[k].greedy_ties;
    if (ties > 0)
        fprintf(stream, "Greedy removal ties the best decision at %s.\n",
                ties == budgets ? "every budget"
                                : PHRASE("%d of the %d budgets above %d", ties, budgets,
                                         tradeoff->row[0].max_removed));
}

static void write_realised(const Problem *problem, const mint_tradeoff *tradeoff, FILE *stream) {
    const char *heading = "%8s %11s %11s%10s%10s %11s %12s %11s\n";
    fputc('\n', stream);
    write_coverage(problem, &tradeoff->row->curve[MINT_CURVE_BEST].realised, stream);
    fputc('\n', stream);
    fprintf(stream, heading, "", "expected", "true", "", "", "true, of", "true, of top",
            "true, of");
    fprintf(stream, heading, "budget", "loss", "loss", "precision", "recall", "top scores",
            "score x deg", "greedy");
    for (int k = 0; k < tradeoff->rows; k++) {
        const mint_outcome *curve = tradeoff->row[k].curve;
        const mint_realised *best = &curve[MINT_CURVE_BEST].realised;
        if (!is_shown(tradeoff, k))
            continue;
        fprintf(stream, "%8d %11.6g %11.6g", tradeoff->row[k].max_removed, best->expected.total,
                best->loss.total);
        write_percentage(best->precision, stream);
        write_percentage(best->recall, stream);
        fprintf(stream, " %11.6g %12.6g %11.6g\n", curve[MINT_CURVE_TOP_SCORES].realised.loss.total,
                curve[MINT_CURVE_TOP_SCORE_DEGREE].realised.loss.total,
                curve[MINT_CURVE_GREEDY].realised.loss.total);
    }
}

static double loss_of_row(const mint_tradeoff *tradeoff, int row) {
    return tradeoff->row[row].curve[MINT_CURVE_BEST].loss.total;
}

static mint_status write_conclusion(const Problem *problem, const mint_tradeoff *tradeoff,
                                    FILE *stream, mint_error *error) {
    int row = tradeoff->half_saved;
    if (row < 0) {
        fputs("\nNo budget here lowers the loss; a higher alpha3 may.\n", stream);
        return MINT_OK;
    }
    double start = loss_of_row(tradeoff, 0), end = loss_of_row(tradeoff, tradeoff->rows - 1);
    fprintf(stream, "\nA budget of %d saves %.0f%% of what the last row saves.\n",
            tradeoff->row[row].max_removed,
            100 * (start - loss_of_row(tradeoff, row)) / (start - end));
    mint_review review;
    RETURN_IF_FAILED(mint_review_decision(problem->instance, problem->settings,
                                          tradeoff->removed[row], &review, error));
    warn_of_benign(&review, "", stream);
    return MINT_OK;
}

mint_status curves_write_summary(const Problem *problem, const mint_tradeoff *tradeoff,
                                 FILE *stream, mint_error *error) {
    int nodes = count_accounts(problem);
    fprintf(stream, "At alpha %.4g,%.4g,%.4g and without a budget, %s removes %d of %d node%s.\n\n",
            problem->alpha.a1, problem->alpha.a2, problem->alpha.a3,
            tradeoff->optimum_is_proved ? "the optimum" : "the best decision found",
            tradeoff->optimum_removes, nodes, plural(nodes));
    write_expected(tradeoff, stream);
    write_greedy_ties(tradeoff, stream);
    write_forced(problem, stream);
    if (problem->labels.label)
        write_realised(problem, tradeoff, stream);
    return write_conclusion(problem, tradeoff, stream, error);
}
