/* The claims that rest on the loss tables' instances. */
#include "core/memory.h"
#include "experiments/report/rules.h"

static const double NEARLY_ALL_SETTINGS = 0.9;
static const double LARGE_MARGIN = 1.5; /* a factor between two losses */
static const double TIE = 0.01;

enum { SETTINGS_PER_ALPHA = SETTINGS / PAPER_ALPHAS };

int beats_baselines(const Evidence *evidence, int policy, Facts *facts) {
    const Tables *tables = evidence->tables;
    int printed_lower = 0, lower = 0, surely_lower = 0;
    for (int setting = 0; setting < SETTINGS; setting++) {
        const double *printed = tables->paper.loss[setting];
        printed_lower += printed[policy] < fmin(printed[POLICY_THRESHOLD], printed[POLICY_LESS]);
        CellKey key = setting_cell(setting, policy);
        Interval threshold = grid_difference(tables->grid, key, POLICY_THRESHOLD);
        Interval less = grid_difference(tables->grid, key, POLICY_LESS);
        lower += threshold.mean < 0 && less.mean < 0;
        surely_lower += threshold.high < 0 && less.high < 0;
    }
    fact_text(facts, "method", "%s", policy_title(policy));
    fact_number(facts, "settings", SETTINGS);
    fact_number(facts, "printed_lower", printed_lower);
    fact_number(facts, "lower", lower);
    fact_number(facts, "intervals", tables->splits > 1);
    fact_number(facts, "surely_lower", surely_lower);
    fact_number(facts, "nearly_all", NEARLY_ALL_SETTINGS);
    if (tables->splits == 1)
        return CLAIM_UNTESTED;
    if (lower < NEARLY_ALL_SETTINGS * SETTINGS)
        return CLAIM_FAILS;
    return surely_lower < NEARLY_ALL_SETTINGS * SETTINGS ? CLAIM_UNCLEAR : CLAIM_HOLDS;
}

static void our_losses(const Tables *tables, int setting, double loss[PAPER_METHODS]) {
    for (int policy = 0; policy < PAPER_METHODS; policy++)
        loss[policy] = grid_loss(tables->grid, setting_cell(setting, policy)).mean;
}

/* The range of a ratio between losses over the settings at one alpha: ours, and the printed one. */
static Range ratio_facts(const Tables *tables, int alpha, double (*ratio)(const double *loss),
                         Facts *facts) {
    Range printed = EMPTY_RANGE, ours = EMPTY_RANGE;
    for (int setting = alpha; setting < SETTINGS; setting += PAPER_ALPHAS) {
        double loss[PAPER_METHODS];
        our_losses(tables, setting, loss);
        range_add(&ours, ratio(loss));
        range_add(&printed, ratio(tables->paper.loss[setting]));
    }
    fact_span(facts, "printed", printed);
    fact_span(facts, "ours", ours);
    fact_number(facts, "large", LARGE_MARGIN);
    fact_number(facts, "settings", SETTINGS_PER_ALPHA);
    return ours;
}

static double baselines_over_sdp(const double *loss) {
    return fmin(loss[POLICY_THRESHOLD], loss[POLICY_LESS]) / loss[POLICY_SDP];
}

static double sdp_over_lp(const double *loss) {
    return loss[POLICY_SDP] / loss[POLICY_LP];
}

static double others_over_lp(const double *loss) {
    return fmin(fmin(loss[POLICY_THRESHOLD], loss[POLICY_LESS]), loss[POLICY_SDP]) /
           loss[POLICY_LP];
}

int large_margin(const Evidence *evidence, int alpha, Facts *facts) {
    return holds_if(ratio_facts(evidence->tables, alpha, baselines_over_sdp, facts).low >=
                    LARGE_MARGIN);
}

int sdp_is_close(const Evidence *evidence, int alpha, Facts *facts) {
    return holds_if(ratio_facts(evidence->tables, alpha, sdp_over_lp, facts).high < LARGE_MARGIN);
}

int lp_is_best(const Evidence *evidence, int alpha, Facts *facts) {
    int printed = 0, best = 0, alone = 0;
    for (int setting = alpha; setting < SETTINGS; setting += PAPER_ALPHAS) {
        double loss[PAPER_METHODS];
        our_losses(evidence->tables, setting, loss);
        printed += others_over_lp(evidence->tables->paper.loss[setting]) > 1;
        best += others_over_lp(loss) >= 1 - TIE;
        alone += others_over_lp(loss) > 1 + TIE;
    }
    fact_number(facts, "printed", printed);
    fact_number(facts, "best", best);
    fact_number(facts, "always_tied", best - alone == SETTINGS_PER_ALPHA);
    fact_number(facts, "settings", SETTINGS_PER_ALPHA);
    fact_number(facts, "tie", TIE);
    return holds_if(best == SETTINGS_PER_ALPHA);
}

int mostly_of_one_kind(const Evidence *evidence, int alpha, Facts *facts) {
    bool integral = alpha == ALPHA_1_2_7;
    int instances = 0, of_that_kind = 0;
    FOR_EACH (const InstanceRow, row, &evidence->tables->instances)
        if (row->variant == VARIANT_PROTOCOL && row->policy == POLICY_LP && row->alpha == alpha) {
            instances++;
            of_that_kind += (row->ending == LP_INTEGRAL) == integral;
        }
    fact_number(facts, "count", of_that_kind);
    fact_number(facts, "others", instances - of_that_kind);
    fact_number(facts, "instances", instances);
    return holds_if(2 * of_that_kind > instances);
}

/* V_SDP <= V* <= E[loss of one rounding] <= 0.878 V_SDP + 0.122 c, at every alpha. */
int guarantee_holds(const Evidence *evidence, int unused, Facts *facts) {
    (void)unused;
    double *looseness = NEW(double, evidence->tables->instances.count), worst = 0;
    if (!looseness)
        return -1;
    int instances = 0, kept = 0;
    const InstanceRow *sdp[ALPHA_COUNT] = {0}; /* an instance's SDP rows precede its exact ones */
    FOR_EACH (const InstanceRow, row, &evidence->tables->instances) {
        if (row->variant == VARIANT_PROTOCOL && row->policy == POLICY_SDP)
            sdp[row->alpha] = row;
        const InstanceRow *relaxed = sdp[row->alpha];
        if (row->policy != POLICY_EXACT || !relaxed)
            continue;
        double slack =
            1e-7 * fmax(row->objective, fabs(relaxed->guarantee)); /* the rows have nine digits */
        kept += relaxed->bound <= row->objective + slack &&
                row->bound <= relaxed->expected + slack &&
                relaxed->expected <= relaxed->guarantee + slack;
        looseness[instances] = relaxed->guarantee / row->objective;
        worst = fmax(worst, looseness[instances++]);
    }
    fact_number(facts, "kept", kept);
    fact_number(facts, "instances", instances);
    double typical = median(looseness, instances);
    fact_number(facts, "median", typical);
    fact_number(facts, "loose", typical >= LARGE_MARGIN);
    fact_number(facts, "worst", worst);
    free(looseness);
    return holds_if(kept == instances);
}
