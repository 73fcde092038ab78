/* A user's own problem: the network, and what the options say about its nodes. */
#ifndef MINT_CLI_OPTIONS_PROBLEM_H
#define MINT_CLI_OPTIONS_PROBLEM_H

#include "cli/options/constraints.h"
#include "cli/options/labels.h"
#include "cli/options/network.h"
#include "formats/output_set.h"

#define ALPHA_HELP                                                                                 \
    "the costs of a benign node lost, a benign link cut and a malicious link left, as "            \
    "0.2,0.7,0.1 or 2-7-1 or equal"

/* A command offers the options of those parts that it needs. The others stay zeroed. */
typedef struct {
    const char *alpha;
    const char *decision; /* a list of nodes that is to be judged, and binds no other decision */
    ConstraintArguments constraints;
    LabelArguments labels;
    NetworkArguments network;
} ProblemArguments;

#define ALPHA_OPTION(offset)                                                                       \
    { "alpha", OPTION_TEXT, offset, "A", .required = true, .help = ALPHA_HELP }

enum { PROBLEM_INPUTS = 6 };

/* It points into itself, so it must not move. */
typedef struct {
    Network network;
    mint_instance *instance; /* a view of the network */
    mint_settings *settings; /* with the constraints and threads */
    double weights[3];       /* alpha as it was typed, for the library, which scales it, */
    Alpha alpha;             /* and scaled */
    int threads;
    Constraints constraints;
    Labels labels;
    bool *decision; /* per node, or NULL */
    const char *input[PROBLEM_INPUTS];
    OutputSet outputs; /* for the command to fill; none of them can replace an input */
} Problem;

/* Reads the operands GRAPH and SCORES, and the files that the options name. It first checks all
 * that needs no file. Start from a zeroed problem, and free it even after a failure; that drops the
 * outputs which were not committed. */
mint_status problem_read(const ProblemArguments *arguments, const char *const *operands,
                         int threads, Problem *problem, mint_error *error);
void problem_free(Problem *problem);

/* For what lies outside the library: exports, dotted maps and experiments. It borrows all. */
Instance problem_instance(const Problem *problem);

#endif
