/* The options that limit a decision: the budget, and the nodes that must stay or go. */
#ifndef MINT_CLI_OPTIONS_CONSTRAINTS_H
#define MINT_CLI_OPTIONS_CONSTRAINTS_H

#include "algorithms/solve.h"
#include "cli/options/command.h"
#include "formats/names.h"

typedef struct {
    const char *max_removed, *keep, *remove;
} ConstraintArguments;

extern const Option constraint_options[];

typedef struct {
    int max_removed;       /* forced removals included, and at most all nodes; or NO_BUDGET */
    unsigned char *forced; /* for Instance.forced: NULL without --keep and --remove */
} Constraints;

/* Fails on a budget that is neither a count nor a percentage. Call it before reading files. */
mint_status constraints_check(const ConstraintArguments *arguments, mint_error *error);

/* Reads the lists, and turns a percentage into a count, rounding down. Fails if they contradict
 * each other. Free `forced` in any case. */
mint_status constraints_read(const ConstraintArguments *arguments, const Names *names,
                             Constraints *constraints, mint_error *error);

#endif
