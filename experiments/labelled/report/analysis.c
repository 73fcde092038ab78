#include "experiments/labelled/report/analysis.h"

#include "experiments/harness/statistics.h"

#include <math.h>

/* Less than any one mistake costs. It stands for a loss of 0 in a logarithm. */
static const double LEAST_LOSS = 0.005;

Summary outcomes_summary(const Outcomes *outcomes, int scores, int alpha, int rule) {
    double loss = 0, removed = 0, caught = 0, judged = 0, gap = 0;
    for (int split = 0; split < outcomes->splits; split++) {
        const LabelledRow *row = outcomes->row[scores][split][alpha];
        loss += row[rule].loss;
        removed += row[rule].removed;
        caught += row[rule].caught;
        judged += row[rule_of(WAY_EVERYTHING, 0)].removed;
        gap = fmax(gap, row[rule].gap);
    }
    return (Summary){loss / outcomes->splits, removed / judged,
                     removed > 0 ? caught / removed : NAN, gap};
}

static int rule_of_contender(const Outcomes *outcomes, Contender contender, int alpha, int budget) {
    if (contender.decider != BY_SIMPLE_RULE)
        return rule_of(contender.decider == BY_SOLVER ? WAY_SOLVER : WAY_GREEDY, budget);
    int best = rule_of(WAY_NOTHING, 0);
    for (int rule = 0; rule < RULES; rule++)
        if (labelled_rules[rule].budget == budget && labelled_rules[rule].way > WAY_GREEDY &&
            outcomes_summary(outcomes, contender.scores, alpha, rule).loss <
                outcomes_summary(outcomes, contender.scores, alpha, best).loss)
            best = rule;
    return best;
}

static double log_of_loss(const Outcomes *outcomes, Contender contender, int split, int setting) {
    int alpha = setting / BUDGETS,
        rule = rule_of_contender(outcomes, contender, alpha, setting % BUDGETS);
    return log(fmax(outcomes->row[contender.scores][split][alpha][rule].loss, LEAST_LOSS));
}

static Saving saving_over(const Outcomes *outcomes, Contender from, Contender to, int first,
                          int settings) {
    Moments log_ratios = {0};
    for (int split = 0; split < outcomes->splits; split++) {
        double sum = 0;
        for (int setting = first; setting < first + settings; setting++)
            sum += log_of_loss(outcomes, to, split, setting) -
                   log_of_loss(outcomes, from, split, setting);
        moments_add(&log_ratios, sum / settings);
    }
    Interval interval = confidence_interval(log_ratios);
    Saving saving = {-expm1(interval.mean), VERDICT_LEVEL};
    if (interval.high < 0 && saving.share >= LEAST_GAIN)
        saving.verdict = VERDICT_BETTER;
    if (interval.low > 0 && saving.share <= -LEAST_GAIN)
        saving.verdict = VERDICT_WORSE;
    return saving;
}

Saving outcomes_saving(const Outcomes *outcomes, Contender from, Contender to) {
    return saving_over(outcomes, from, to, 0, SETTINGS);
}

Saving outcomes_saving_at(const Outcomes *outcomes, Contender from, Contender to, int alpha,
                          int budget) {
    return saving_over(outcomes, from, to, alpha * BUDGETS + budget, 1);
}

double outcomes_index(const Outcomes *outcomes, Contender contender) {
    const Contender base = {first_scoring(outcomes), BY_SIMPLE_RULE};
    return 100 * (1 - outcomes_saving(outcomes, base, contender).share);
}
