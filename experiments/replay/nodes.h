/* A draw: all that the decisions need to know of the data and the models. Draws are stored with the
 * results, so that the replay runs without the raw data. */
#ifndef MINT_EXPERIMENTS_REPLAY_NODES_H
#define MINT_EXPERIMENTS_REPLAY_NODES_H

#include "experiments/replay/design.h"

/* A DrawKey as rows hold it: an int has no room for the seed. */
typedef struct {
    int data, models, order;
    double seed;
} KeyColumns;

#define KEY_FIELD(field, type, words)                                                              \
    { #field, offsetof(ROW, key.field), type, 10, words, false }
#define KEY_FIELDS                                                                                 \
    KEY_FIELD(data, FIELD_WORD, data_names), KEY_FIELD(models, FIELD_WORD, models_names),          \
        KEY_FIELD(seed, FIELD_REAL, NULL), KEY_FIELD(order, FIELD_INT, NULL)

static inline KeyColumns key_columns(DrawKey key) {
    return (KeyColumns){key.data, key.models, key.order, key.seed};
}

static inline bool key_is(KeyColumns columns, DrawKey key) {
    return columns.data == key.data && columns.models == key.models && columns.order == key.order &&
           columns.seed == key.seed;
}

/* One node of a draw. What belongs to the whole draw is repeated on each. */
typedef struct {
    KeyColumns key;
    double theta, fitted_theta; /* from the code's grid, or NAN; and as `paper` fits it */
    double last_hyperplane;     /* the hyperplane's extra coordinate */
    int node, malicious, data_row;
    double estimate, truth; /* P-hat; and P, clipped, or NAN */
    double hyperplane;
} NodeRow;

extern const Schema node_schema;
extern const Schema node_list_schema; /* node, malicious, data_row, estimate, truth */

/* The code keeps the probabilities that it scores by away from 0 and 1. */
double clip_probability(double p);

/* Finds the PAPER_NODES rows of a draw among NodeRows, and checks them. MINT_UNAVAILABLE if there
 * are none, or they lack a P that is needed. */
mint_status nodes_find(const Records *rows, DrawKey key, bool needs_truth, const NodeRow **node,
                       mint_error *error);

/* The name of a data set's stored draws within the results. */
const char *nodes_file(int data);

#endif
