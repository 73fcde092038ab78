/* A user's own problem: the network, and what the options say about its nodes. */
#ifndef MINT_CLI_OPTIONS_PROBLEM_H
#define MINT_CLI_OPTIONS_PROBLEM_H

#include "cli/answer/delivery.h"
#include "cli/options/constraints.h"
#include "cli/options/labels.h"
#include "cli/options/network.h"

#define ALPHA_HELP                                                                                 \
    "the costs of a benign node lost, a benign link cut and a malicious link left, as "            \
    "0.2,0.7,0.1 or 2-7-1 or equal"

/* A command offers the options of those parts that it needs. The others stay zeroed. */
typedef struct {
    ConstraintArguments constraints;
    LabelArguments labels;
    NetworkArguments network;
} ProblemArguments;

typedef struct {
    Network network;
    Constraints constraints;
    signed char *label; /* per node, or NULL without --labels */
} Problem;

/* Reads the operands GRAPH and SCORES, and the files that the options name. It first checks all
 * that needs no file, and lists the files in `delivery`, so that no output replaces one. Start from
 * a zeroed problem, and free it even after a failure. */
mint_status problem_read(const ProblemArguments *arguments, const char *const *operands,
                         int threads, Delivery *delivery, Problem *problem, mint_error *error);
void problem_free(Problem *problem);

static inline Instance problem_instance(const Problem *problem, Alpha alpha) {
    return (Instance){problem->network.graph, problem->network.score, alpha,
                      problem->constraints.forced, problem->network.cost};
}

#endif
