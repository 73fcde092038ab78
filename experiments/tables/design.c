#include "experiments/tables/design.h"

const char *const policy_names[] = {"threshold", "less",    "sdp",        "lp",    "exact",
                                    "floor",     "nothing", "everything", "other", NULL};

const Policy *column_policy(int column) {
    return policy_named(policy_names[column]);
}

const char *policy_title(int column) {
    return column_policy(column)->title;
}

int policy_column(const Policy *policy) {
    int column = 0;
    while (column < POLICY_OTHER && column_policy(column) != policy)
        column++;
    return column;
}

const char *const variant_names[] = {"protocol",        "log-features", "theta-0.2", "no-selection",
                                     "less-undirected", "less-rho-15",  NULL};
const char *const variant_titles[] = {"the protocol",      "log(x + 0.1) features", "theta = 0.2",
                                      "no selection step", "the undirected cut",    "rho = 15"};

/* A set of columns. */
static unsigned variant_columns(int variant) {
    switch (variant) {
    case VARIANT_PROTOCOL:
        return SET_OF(POLICY_OTHER) - 1;
    case VARIANT_THETA:
        return SET_OF(POLICY_THRESHOLD);
    case VARIANT_UNDIRECTED:
    case VARIANT_RHO:
        return SET_OF(POLICY_LESS);
    default:
        return SET_OF(PAPER_METHODS) - 1;
    }
}

Setup variant_setup(int variant) {
    Setup setup = PROTOCOL_SETUP;
    setup.name = variant_names[variant];
    for (int column = 0, count = 0; column < POLICY_OTHER; column++)
        if (variant_columns(variant) & SET_OF(column))
            setup.policy[count++] = column_policy(column);
    setup.recipe.log_features = variant == VARIANT_LOG;
    setup.recipe.no_selection = variant == VARIANT_NO_SELECTION;
    if (variant == VARIANT_THETA)
        setup.theta = 0.2;
    if (variant == VARIANT_UNDIRECTED)
        setup.cut = LESS_UNDIRECTED;
    if (variant == VARIANT_RHO)
        setup.rho = 15;
    return setup;
}

bool variant_affects(int variant, int data) {
    if (variant == VARIANT_LOG)
        return data == DATA_SPAM;
    if (variant == VARIANT_THETA || variant == VARIANT_NO_SELECTION)
        return data == DATA_HATE;
    return true;
}

bool variant_has(int variant, int data, int policy) {
    return variant_affects(variant, data) && variant_columns(variant) & SET_OF(policy);
}

/* clang-format off */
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

#define ROW PaperRow
const Schema paper_schema = SCHEMA(
    WORD_FIELD(data, data_names), WORD_FIELD(graph, graph_names), WORD_FIELD(alpha, alpha_names),
    METHOD_FIELD, REAL_FIELD(loss, 6));
#undef ROW
/* clang-format on */

static void add_cells(Plan *plan, int variant, int data) {
    Job job = {
        .kind = &cells_job, .variant = variant, .data = data, .setup = variant_setup(variant)};
    for (job.graph = 0; job.graph < FAMILY_COUNT; job.graph++)
        for (job.split = 0; job.split < plan->experiment->splits; job.split++)
            plan_add(plan, job, "%sinstances.csv.gz",
                     variant == VARIANT_PROTOCOL ? "" : "sensitivity-");
}

void tables_plan(Plan *plan) {
    for (int variant = 0; variant < VARIANT_COUNT; variant++)
        for (int data = 0; data < PAPER_DATA; data++)
            if (variant_affects(variant, data))
                add_cells(plan, variant, data);
}
