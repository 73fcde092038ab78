/* Seeded problems with costs, directions, items, repeats and loops, given as a user would give
 * them, and their loss from the manual's formula alone. */
#ifndef MINT_TESTS_SUPPORT_REAL_PROBLEM_H
#define MINT_TESTS_SUPPORT_REAL_PROBLEM_H

#include "tests/support/check.h"

enum { REAL_NODES = 9, REAL_LINKS = 24 };

typedef struct {
    double p[REAL_NODES], cost[REAL_NODES], alpha[3];
    bool item[REAL_NODES], directed;
    signed char label[REAL_NODES];
    double arc[REAL_NODES][REAL_NODES]; /* w_ij, with the repeats added up */
    bool linked[REAL_NODES][REAL_NODES];
    mint_forced forced[REAL_NODES];
    mint_instance *instance;
    mint_settings *settings; /* they force the nodes */
} RealProblem;

RealProblem real_problem_new(uint64_t seed);
void real_problem_free(RealProblem *problem);

/* Under the scores, or with `truly` under the labels. */
mint_loss real_loss(const RealProblem *problem, const bool *removed, bool truly);

/* The least loss of the decisions that obey the forced nodes and remove at most so many. */
double real_optimum(const RealProblem *problem, int budget);

#define assert_same_loss(actual, expected)                                                         \
    do {                                                                                           \
        mint_loss found_ = (actual), right_ = (expected);                                          \
        assert_relative(found_.l1, right_.l1, 1e-11);                                              \
        assert_relative(found_.l2, right_.l2, 1e-11);                                              \
        assert_relative(found_.l3, right_.l3, 1e-11);                                              \
        assert_relative(found_.total, right_.total, 1e-11);                                        \
    } while (0)

#endif
