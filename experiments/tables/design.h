/* The paper's loss tables: their policies, variants, rows and job. */
#ifndef MINT_EXPERIMENTS_TABLES_DESIGN_H
#define MINT_EXPERIMENTS_TABLES_DESIGN_H

#include "experiments/harness/plan.h"

/* The columns of our tables, from left to right: the paper's four, and the references beside them.
 * POLICY_OTHER is any further one, which only `mint cell` runs. */
enum { POLICY_THRESHOLD, POLICY_LESS, POLICY_SDP, POLICY_LP, PAPER_METHODS };
enum {
    POLICY_EXACT = PAPER_METHODS,
    POLICY_FLOOR,
    POLICY_NOTHING,
    POLICY_EVERYTHING,
    POLICY_OTHER,
    POLICY_COUNT
};
extern const char *const policy_names[];

/* A column's policy and title; and a policy's column. */
const Policy *column_policy(int column);
const char *policy_title(int column);
int policy_column(const Policy *policy);

#define METHOD_FIELD                                                                               \
    { "method", offsetof(ROW, policy), FIELD_WORD, 0, policy_names, false }

/* The protocol, and the one-change variants of the sensitivity study. */
enum {
    VARIANT_PROTOCOL,
    VARIANT_LOG,
    VARIANT_THETA,
    VARIANT_NO_SELECTION,
    VARIANT_UNDIRECTED,
    VARIANT_RHO,
    VARIANT_COUNT
};
extern const char *const variant_names[], *const variant_titles[];

Setup variant_setup(int variant);

/* Whether the variant is run on a data set, and whether a given policy is among those run. */
bool variant_affects(int variant, int data);
bool variant_has(int variant, int data, int policy);

/* One policy's decision on one instance at one alpha. */
typedef struct {
    int variant, data, graph, split, index, alpha, policy;
    double loss; /* under P */
    int removed;
    double objective, bound; /* under the probabilities that the policy decides by */
    int optimal;
    int ending;                 /* MINT-LP's LpEnding */
    double expected, guarantee; /* MINT's */
} InstanceRow;

extern const Schema instance_schema;
/* A value that the paper prints. */
typedef struct {
    int data, graph, alpha, policy;
    double loss;
} PaperRow;

extern const Schema paper_schema;

/* data, setup, graph, split: every index and alpha. */
extern const JobKind cells_job;

void tables_plan(Plan *plan);

#endif
