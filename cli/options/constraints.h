/* The options that limit a decision: the budget, and the nodes that must stay or go. */
#ifndef MINT_CLI_OPTIONS_CONSTRAINTS_H
#define MINT_CLI_OPTIONS_CONSTRAINTS_H

#include "algorithms/solve.h"
#include "cli/options/command.h"
#include "formats/names.h"

typedef struct {
    const char *max_removed, *keep, *remove;
    double min_score;
} ConstraintArguments;

extern const Option constraint_options[];

/* All but --max-removed. */
#define FORCING_OPTIONS (constraint_options + 1)

#define MIN_SCORE_OPTION(offset)                                                                   \
    {                                                                                              \
        "min-score", OPTION_REAL, offset, "P",                                                     \
            .low = 0, .high = 1,                                                                   \
            .help = "a node that scores below P stays, unless it is under --remove"                \
    }

typedef struct {
    int max_removed;       /* forced removals included, and at most all nodes; or NO_BUDGET */
    double min_score;      /* 0 for none */
    int kept, removed;     /* the nodes of the two lists */
    unsigned char *forced; /* as mint_forced_nodes gives them; NULL where all are free */
} Constraints;

typedef struct {
    double amount;
    bool is_percent;
} Budget;

/* Fails on a --max-removed that is neither a count nor a percentage. */
mint_status budget_parse(const char *text, Budget *budget, mint_error *error);

/* Reads the lists, turns a percentage into a count, and puts all into `settings`. Fails if they
 * contradict each other. Free `forced` in any case. */
mint_status constraints_read(const ConstraintArguments *arguments, const mint_instance *instance,
                             const Names *names, bool strict, mint_settings *settings,
                             Constraints *constraints, mint_error *error);

#endif
