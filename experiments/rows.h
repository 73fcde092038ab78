/* The raw rows that jobs produce and reports are drawn from. docs/results.md explains each column.
 */
#ifndef MINT_EXPERIMENTS_ROWS_H
#define MINT_EXPERIMENTS_ROWS_H

#include "experiments/records.h"
#include "experiments/study.h"

/* One row of a pool. The split's thresholds are repeated on each. */
typedef struct {
    int split;
    double theta, theta_truth;
    int malicious;
    double estimate, truth;
} PoolRow;

extern const Schema pool_schema;

/* The pool of one split. MINT_UNAVAILABLE if it has no rows. */
mint_status pool_from_rows(const Records *rows, int split, Pool **pool, mint_error *error);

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
extern const char *const ending_names[];

/* One alpha of a map. The four schemas are views of it. */
typedef struct {
    int sample;
    Alpha alpha;
    int integral, half_nodes;
    double lp_bound;
    double removed_share;
    double lp_loss, threshold_loss, difference, normalised; /* under P; loss-difference maps only */
} MapRow;

extern const Schema map_part_schema, simplex_schema, sweep_schema, decision_schema;

/* The alphas of one graph at which Algorithm 3 ends in one way. An excess is MINT-LP's loss under
 * P-hat over the exact solver's, less 1. */
typedef struct {
    int graph, index, ending;
    int alphas, proven, at_optimum;
    double mean_excess, largest_excess;
} SurveyRow;

extern const Schema survey_schema;

enum { TIMED_BACKENDS = BACKEND_FLOW + 1 }; /* those of MINT and MINT-LP */

/* One back end on one instance. */
typedef struct {
    int data, graph, index, alpha, backend;
    double seconds, bound, objective;
    int integral;
} TimingRow;

extern const Schema timing_schema;

/* The back ends that are tried on the real networks. */
enum {
    TRIED_BACKENDS = SET_OF(BACKEND_CSDP) | SET_OF(BACKEND_LOWRANK) | SET_OF(BACKEND_LESS_GLPK) |
                     SET_OF(BACKEND_LESS_CUTS)
};

enum { TRIAL_SOLVED, TRIAL_TIME, TRIAL_MEMORY };

/* One back end's attempt on a real network. */
typedef struct {
    int graph, backend, outcome;
    double seconds, limit_seconds, limit_gigabytes;
} TrialRow;

extern const Schema trial_schema;

/* A value that the paper prints. */
typedef struct {
    int data, graph, alpha, policy;
    double loss;
} PaperRow;

extern const Schema paper_schema;

/* Table entries for a field of ROW, which each schema defines in turn. */
#define INT_FIELD(field)                                                                           \
    { #field, offsetof(ROW, field), FIELD_INT, 0, NULL, false }
#define REAL_FIELD(field, digits)                                                                  \
    { #field, offsetof(ROW, field), FIELD_REAL, digits, NULL, false }
#define TEXT_FIELD(field)                                                                          \
    { #field, offsetof(ROW, field), FIELD_TEXT, 0, NULL, false }
#define CHARS_FIELD(field)                                                                         \
    { #field, offsetof(ROW, field), FIELD_CHARS, 0, NULL, false }
#define WORD_FIELD(field, words)                                                                   \
    { #field, offsetof(ROW, field), FIELD_WORD, 0, words, false }
#define OPTIONAL_FIELD(field, type, digits, words)                                                 \
    { #field, offsetof(ROW, field), type, digits, words, true }
#define METHOD_FIELD                                                                               \
    { "method", offsetof(ROW, policy), FIELD_WORD, 0, policy_names, false }
#define SCHEMA(...)                                                                                \
    { (const Field[]){__VA_ARGS__, {0}}, sizeof(ROW) }

#endif
