/* Every method behind one call. */
#ifndef MINT_ALGORITHMS_SOLVE_H
#define MINT_ALGORITHMS_SOLVE_H

#include "algorithms/exact.h"
#include "algorithms/lp.h"
#include "algorithms/sdp.h"
#include "baselines/less.h"

typedef enum {
    METHOD_THRESHOLD,
    METHOD_LESS,
    METHOD_SDP,
    METHOD_LP,
    METHOD_EXACT,
    METHOD_COUNT
} Method;

/* "threshold", "less", "sdp", "lp", "exact", NULL. */
extern const char *const method_names[];

/* "forward", "undirected", NULL. */
extern const char *const less_cut_names[];

/* The seconds that a user who names no limit gets; 0 is none. */
static inline double default_time_limit(Method method) {
    return method == METHOD_EXACT ? 10 : 0;
}

/* `seed` and `deadline` here replace those in each method's own settings. */
typedef struct {
    Method method;
    uint64_t seed;
    Deadline deadline;
    double threshold;
    LessSettings less;
    SdpSettings sdp;
    LpSettings lp;
    ExactSettings exact;
} SolveSettings;

#define SOLVE_DEFAULTS                                                                             \
    ((SolveSettings){.method = METHOD_EXACT,                                                       \
                     .seed = 1,                                                                    \
                     .threshold = 0.5,                                                             \
                     .less = LESS_DEFAULTS,                                                        \
                     .sdp = SDP_DEFAULTS,                                                          \
                     .lp = LP_DEFAULTS})

typedef struct {
    Loss loss;          /* recomputed from the decision */
    double lower_bound; /* the method's own, or NAN */
    bool optimal;       /* the bound proves the decision best */
    LpResult lp;        /* for METHOD_LP */
    SdpResult sdp;      /* for METHOD_SDP */
    double statistic;   /* for METHOD_LESS */
} Solution;

/* Fills `removed`, one entry per node, obeying the instance's forced nodes. */
mint_status solve(const Instance *instance, const SolveSettings *settings, bool *removed,
                  Solution *solution, mint_error *error);

#endif
