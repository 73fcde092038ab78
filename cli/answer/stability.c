#include "cli/answer/stability.h"

#include <math.h>

/* Writes a limit with enough digits to tell it from the weight, rounded towards the weight so that
 * the range as printed is still proved. Returns the mark of its footnote. */
static const char *write_limit(mint_weight_limit limit, double weight, FILE *stream) {
    static const char *const mark[] = {[MINT_BEYOND_NOTHING] = "",
                                       [MINT_BEYOND_CHANGE] = "",
                                       [MINT_BEYOND_FRACTIONAL] = "*",
                                       [MINT_BEYOND_UNSEARCHED] = "?"};
    double value = limit.weight, move = fabs(value - weight);
    if (isinf(value)) {
        fprintf(stream, " %14s", "any");
        return "";
    }
    if (fmin(value, move) > 1e-300) {
        double unit = pow(10, floor(log10(fmin(value, move))) - 2);
        value = unit * (value < weight ? ceil(value / unit - 1e-9) : floor(value / unit + 1e-9));
    }
    fprintf(stream, " %14.*g", move > 0 ? 12 : 6, value);
    return mark[limit.beyond];
}

static bool has_limit(const mint_stability *stability, mint_beyond beyond) {
    for (int k = 0; k < 3; k++)
        if (stability->low[k].beyond == beyond || stability->high[k].beyond == beyond)
            return true;
    return false;
}

void write_stability(const mint_stability *stability, Alpha alpha, FILE *stream) {
    if (stability->status != MINT_STABILITY_PROVED) {
        fprintf(stream, "\nStability is unknown: %s.\n",
                stability->status == MINT_STABILITY_STOPPED
                    ? "the search was stopped before the LP was solved"
                    : "the LP does not prove this decision optimal");
        return;
    }
    static const char *const name[] = {"alpha1, benign nodes lost", "alpha2, benign links cut",
                                       "alpha3, malicious links left"};
    const double weight[] = {alpha.a1, alpha.a2, alpha.a3};
    fprintf(stream, "\nThe decision stays optimal while one weight moves and the others stay:\n");
    fprintf(stream, "%-28s %10s %14s  %14s\n", "", "now", "down to", "up to");
    for (int k = 0; k < 3; k++) {
        fprintf(stream, "%-28s %10.6g", name[k], weight[k]);
        fprintf(stream, "%1s", write_limit(stability->low[k], weight[k], stream));
        fprintf(stream, "%s\n", write_limit(stability->high[k], weight[k], stream));
    }
    if (has_limit(stability, MINT_BEYOND_FRACTIONAL))
        fprintf(stream, "* The LP's proof ends here; the decision may hold further.\n");
    if (has_limit(stability, MINT_BEYOND_UNSEARCHED))
        fprintf(stream, "? The search was stopped before it had found this limit.\n");
}

static json_t *range_json(mint_weight_limit low, mint_weight_limit high) {
    static const char *const beyond_names[] = {"nothing", "change", "fractional", "unsearched"};
    return json_pack("{sf so ss ss}", "low", low.weight, "high",
                     isinf(high.weight) ? json_null() : json_real(high.weight), "below",
                     beyond_names[low.beyond], "above", beyond_names[high.beyond]);
}

json_t *stability_json(const mint_stability *stability) {
    const mint_weight_limit *low = stability->low, *high = stability->high;
    if (stability->status != MINT_STABILITY_PROVED)
        return json_null();
    return json_pack("[ooo]", range_json(low[0], high[0]), range_json(low[1], high[1]),
                     range_json(low[2], high[2]));
}
