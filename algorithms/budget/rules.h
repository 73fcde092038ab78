/* The simple rules at many budgets. The best of them is each budget's first decision. */
#ifndef MINT_ALGORITHMS_BUDGET_RULES_H
#define MINT_ALGORITHMS_BUDGET_RULES_H

#include "algorithms/budget/problem.h"
#include "baselines/threshold.h"
#include "core/prefixes.h"

enum { GREEDY_RULE = RANKINGS, SIMPLE_RULES }; /* after the values of Ranking */

/* A ranking spends each budget whole, and greedy removal stops at its best decision within it. */
typedef struct {
    Prefixes prefixes[SIMPLE_RULES];
    Loss *loss[SIMPLE_RULES]; /* per budget */
    GreedyStep *greedy;       /* on the problem's free nodes, up to the last budget */
} Rules;

/* Given `count` incumbents with rising budgets and with their arrays, gives each the best of the
 * rules' decisions. False when memory runs out. Free the rules in any case. */
bool rules_start(Rules *rules, const FreeProblem *problem, int threads, Incumbent *incumbent,
                 int count);
void rules_free(Rules *rules);

#endif
