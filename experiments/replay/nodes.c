#include "experiments/replay/nodes.h"

#include <inttypes.h>
#include <math.h>

/* clang-format off */
#define ROW NodeRow
#define NODE_FIELDS INT_FIELD(node), INT_FIELD(malicious), INT_FIELD(data_row), \
    REAL_FIELD(estimate, 6), OPTIONAL_FIELD(truth, FIELD_REAL, 6, NULL)
const Schema node_schema = SCHEMA(
    KEY_FIELDS, OPTIONAL_FIELD(theta, FIELD_REAL, 6, NULL), REAL_FIELD(fitted_theta, 6),
    NODE_FIELDS, REAL_FIELD(hyperplane, 9), REAL_FIELD(last_hyperplane, 9));
const Schema node_list_schema = SCHEMA(NODE_FIELDS);
#undef ROW
/* clang-format on */

double clip_probability(double p) {
    return fmin(fmax(p, 1e-4), 0.9999);
}

static bool is_sound(const NodeRow *row, DrawKey key, int node) {
    return key_is(row->key, key) && row->node == node && row->malicious <= 1 &&
           row->estimate >= 0 && row->estimate <= 1 && !(row->truth < 0 || row->truth > 1) &&
           (key.models < MODELS_UNCONVERGED || !isnan(row->theta));
}

mint_status nodes_find(const Records *rows, DrawKey key, bool needs_truth, const NodeRow **node,
                       mint_error *error) {
    const NodeRow *row = rows->item;
    int first = 0;
    while (first < rows->count && !key_is(row[first].key, key))
        first++;
    if (first == rows->count || (needs_truth && isnan(row[first].truth)))
        return FAIL(error, MINT_UNAVAILABLE, "there is no draw%s for seed %" PRIu32,
                    first < rows->count ? " with P" : "", key.seed);
    for (int i = 0, at = first; i < PAPER_NODES; i++, at++)
        if (at == rows->count || !is_sound(&row[at], key, i) ||
            isnan(row[at].truth) != isnan(row[first].truth))
            return FAIL(error, MINT_BAD_INPUT,
                        "line %d: node %d of the draw for seed %" PRIu32
                        " is missing, or has a value out of range",
                        at + 2, i, key.seed);
    *node = row + first;
    return MINT_OK;
}

const char *nodes_file(int data) {
    return data == DATA_SPAM ? "protocols/spam-draws.csv.gz" : "protocols/hate-draws.csv.gz";
}
