/* A policy is a way to decide that the experiments compare: a method, ours or the user's, or a
 * reference decision. */
#ifndef MINT_EXPERIMENTS_HARNESS_POLICY_H
#define MINT_EXPERIMENTS_HARNESS_POLICY_H

#include "algorithms/solve.h"

typedef struct Policy Policy;

struct Policy {
    const char *name, *title;
    /* As solve(). settings->method is `method`. */
    mint_status (*decide)(const Policy *policy, const Instance *instance,
                          const SolveSettings *settings, bool *removed, Solution *solution,
                          mint_error *error);
    int method;         /* the Method whose settings it reads, or NO_METHOD */
    bool ignores_alpha; /* so one decision serves all alphas */
    bool sees_truth;    /* it decides under P, where the others have P-hat */
    void *state;        /* for `decide` */
};

enum { NO_METHOD = -1 };

/* The names of the built-in policies, ending with NULL: each method; "floor", the optimum under P,
 * which no method can beat; and removing "nothing" or "everything". */
extern const char *const built_in_policies[];

/* The built-in policy of that name, or NULL. */
const Policy *policy_named(const char *name);

bool policy_keeps_budget(const Policy *policy);

#endif
