#include "experiments/tables/report/plateau.h"

#include <math.h>

#define ROW Plateau
const Schema plateau_schema =
    SCHEMA(WORD_FIELD(data, data_names), METHOD_FIELD, OPTIONAL_FIELD(loss, FIELD_FIXED, 2, NULL),
           INT_FIELD(families), OPTIONAL_FIELD(echo, FIELD_FIXED, 2, NULL),
           OPTIONAL_FIELD(mean_p, FIELD_FIXED, 4, NULL));
#undef ROW

static double implied_mean_p(double loss) {
    return 1 - loss / (paper_alphas[ALPHA_1_2_7].a1 * PAPER_NODES);
}

Plateau plateau_in_paper(const Paper *paper, int data, int policy) {
    Plateau plateau = {data, policy, .loss = NAN, .echo = NAN};
    for (int family = 0; family < FAMILY_COUNT; family++) {
        double loss = paper->loss[setting_of(data, family, ALPHA_1_2_7)][policy];
        int repeats = 0;
        for (int other = 0; other < FAMILY_COUNT; other++)
            repeats += paper->loss[setting_of(data, other, ALPHA_1_2_7)][policy] == loss;
        if (repeats > 1 && repeats > plateau.families) {
            plateau.loss = loss;
            plateau.families = repeats;
        }
    }
    double scale = paper_alphas[ALPHA_EQUAL].a1 / paper_alphas[ALPHA_1_2_7].a1;
    for (int family = 0; family < FAMILY_COUNT; family++) {
        double loss = paper->loss[setting_of(data, family, ALPHA_EQUAL)][policy];
        if (fabs(loss - scale * plateau.loss) <= (1 + scale) * PAPER_ROUNDING)
            plateau.echo = loss;
    }
    plateau.mean_p = implied_mean_p(plateau.loss);
    return plateau;
}

Interval our_mean_p(const Grid *grid, int data) {
    Interval loss =
        grid_loss(grid, setting_cell(setting_of(data, BA_1, ALPHA_1_2_7), POLICY_EVERYTHING));
    return (Interval){implied_mean_p(loss.mean), implied_mean_p(loss.high),
                      implied_mean_p(loss.low)};
}

bool plateaus_conflict(Plateau a, Plateau b) {
    double rounding = 3 * PAPER_ROUNDING; /* two roundings, and room for 0.01 in binary */
    return plateau_is_possible(a) && plateau_is_possible(b) && fabs(a.loss - b.loss) > rounding;
}
