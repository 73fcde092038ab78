#include "experiments/rows.h"

const char *const ending_names[] = {"integral", "perturbed", "rounded", NULL};
static const char *const outcome_names[] = {"solved", "time", "memory", NULL};

/* clang-format off */

#define ROW PoolRow
const Schema pool_schema = SCHEMA(
    INT_FIELD(split), REAL_FIELD(theta, 6), REAL_FIELD(theta_truth, 6),
    INT_FIELD(malicious), REAL_FIELD(estimate, 6), REAL_FIELD(truth, 6));
#undef ROW

#define ROW InstanceRow
const Schema instance_schema = SCHEMA(
    WORD_FIELD(variant, variant_names), WORD_FIELD(data, data_names),
    WORD_FIELD(graph, graph_names), INT_FIELD(split), INT_FIELD(index),
    WORD_FIELD(alpha, alpha_names), METHOD_FIELD,
    REAL_FIELD(loss, 9), INT_FIELD(removed),
    OPTIONAL_FIELD(objective, FIELD_REAL, 9, NULL), OPTIONAL_FIELD(bound, FIELD_REAL, 9, NULL),
    OPTIONAL_FIELD(optimal, FIELD_INT, 0, NULL),
    OPTIONAL_FIELD(ending, FIELD_WORD, 0, ending_names),
    OPTIONAL_FIELD(expected, FIELD_REAL, 9, NULL), OPTIONAL_FIELD(guarantee, FIELD_REAL, 9, NULL));
#undef ROW

#define ROW MapRow
#define ALPHA_FIELD(name, field) {name, offsetof(ROW, alpha.field), FIELD_FIXED, 9, NULL, false}
#define ALPHA_FIELDS ALPHA_FIELD("alpha1", a1), ALPHA_FIELD("alpha2", a2), ALPHA_FIELD("alpha3", a3)
#define LP_FIELDS ALPHA_FIELDS, INT_FIELD(integral), INT_FIELD(half_nodes), REAL_FIELD(lp_bound, 12)
#define LOSS_FIELDS REAL_FIELD(lp_loss, 12), REAL_FIELD(threshold_loss, 12)
const Schema map_part_schema = SCHEMA(
    INT_FIELD(sample), LP_FIELDS, REAL_FIELD(removed_share, 6), LOSS_FIELDS);
const Schema simplex_schema = SCHEMA(LP_FIELDS);
const Schema sweep_schema = SCHEMA(
    LP_FIELDS, LOSS_FIELDS, REAL_FIELD(difference, 12), REAL_FIELD(normalised, 9));
const Schema decision_schema = SCHEMA(ALPHA_FIELDS, REAL_FIELD(removed_share, 6));
#undef ROW

#define ROW SurveyRow
const Schema survey_schema = SCHEMA(
    WORD_FIELD(graph, graph_names), INT_FIELD(index), WORD_FIELD(ending, ending_names),
    INT_FIELD(alphas), INT_FIELD(proven), INT_FIELD(at_optimum),
    REAL_FIELD(mean_excess, 6), REAL_FIELD(largest_excess, 6));
#undef ROW

#define ROW TimingRow
const Schema timing_schema = SCHEMA(
    WORD_FIELD(data, data_names), WORD_FIELD(graph, graph_names), INT_FIELD(index),
    WORD_FIELD(alpha, alpha_names), WORD_FIELD(backend, backend_names),
    REAL_FIELD(seconds, 4), REAL_FIELD(bound, 15), REAL_FIELD(objective, 15),
    OPTIONAL_FIELD(integral, FIELD_INT, 0, NULL));
#undef ROW

#define ROW TrialRow
const Schema trial_schema = SCHEMA(
    WORD_FIELD(graph, graph_names), WORD_FIELD(backend, backend_names),
    WORD_FIELD(outcome, outcome_names), OPTIONAL_FIELD(seconds, FIELD_REAL, 4, NULL),
    REAL_FIELD(limit_seconds, 6), REAL_FIELD(limit_gigabytes, 6));
#undef ROW

#define ROW PaperRow
const Schema paper_schema = SCHEMA(
    WORD_FIELD(data, data_names), WORD_FIELD(graph, graph_names), WORD_FIELD(alpha, alpha_names),
    METHOD_FIELD, REAL_FIELD(loss, 6));
#undef ROW

/* clang-format on */

mint_status pool_from_rows(const Records *rows, int split, Pool **pool, mint_error *error) {
    int count = 0;
    FOR_EACH (const PoolRow, row, rows)
        count += row->split == split;
    if (count == 0)
        return FAIL(error, MINT_UNAVAILABLE, "there is no pool for split %d", split);
    Pool *made = *pool = pool_new(count);
    if (!made)
        return OUT_OF_MEMORY(error);
    int at = 0;
    FOR_EACH (const PoolRow, row, rows) {
        if (row->split != split)
            continue;
        if (row->malicious > 1 || !(row->estimate >= 0 && row->estimate <= 1) ||
            !(row->truth >= 0 && row->truth <= 1))
            return FAIL(error, MINT_BAD_INPUT, "line %td: a label or probability is outside [0, 1]",
                        row - (const PoolRow *)rows->item + 2);
        made->theta = row->theta;
        made->theta_truth = row->theta_truth;
        made->malicious[at] = row->malicious;
        made->estimate[at] = row->estimate;
        made->truth[at++] = row->truth;
    }
    return MINT_OK;
}
