/* What mint compare and mint jobs compare share: from options to a planned comparison. */
#ifndef MINT_CLI_EXPERIMENTS_COMPARISON_H
#define MINT_CLI_EXPERIMENTS_COMPARISON_H

#include "cli/experiments/subject.h"
#include "experiments/compare/design.h"

typedef struct {
    WordList data, graph, alpha, noise, max_removed, method, external;
    SubjectArguments subject; /* without its data and graph */
    int splits, graphs, axis;
    double threshold, time_limit;
    const char *against, *output, *save_instances;
    RunArguments run;
} CompareArguments;

extern const Option grid_options[], compared_method_options[], compare_output_options[],
    own_network_options[];
extern const Command compare_command;

/* The groups of a command whose arguments have a CompareArguments at `offset`, but for Running. */
/* clang-format off */
#define COMPARE_GROUPS(offset) \
    {"The grid; all combinations of repeated options are run", grid_options, offset}, \
    {"Methods", compared_method_options, offset}, \
    {"Outputs", compare_output_options, offset}, \
    {"Your own scores", own_network_options, offset}, \
    {"Learning", learner_options, (offset) + offsetof(CompareArguments, subject.learner)}, \
    {"Reading your network", network_options, \
     (offset) + offsetof(CompareArguments, subject.problem.network)}
/* clang-format on */

/* It points into itself, so it must not move. */
typedef struct {
    Harness harness;
    Comparison comparison;
    Arena arena; /* holds the arrays of that, and these */
    DataChoice *data;
    GraphChoice *graph;
    OutsideMethod *outside;
    int outsiders;
} CompareRun;

/* Opens the harness with the comparison's plan. Close the run even after a failure. */
mint_status comparison_open(CompareRun *run, const CompareArguments *arguments, mint_error *error);
void comparison_close(CompareRun *run);

#endif
