/* The paper's LP, which is the roof dual of the quadratic function, solved by maximum flow. */
#ifndef MINT_ALGORITHMS_FLOW_ROOF_H
#define MINT_ALGORITHMS_FLOW_ROOF_H

#include "core/clock.h"
#include "core/quadratic.h"

/* An LP optimum with as few halves as any: it has none if an integral optimum exists. Some exact
 * minimum of the function agrees with all its zeros and ones at once. */
typedef struct {
    unsigned char *value; /* an LpValue per node; the caller's array */
    int half_nodes;
    double bound; /* the LP's value, constant included; rounded on the scale of f's coefficients */
} Relaxation;

/* Work space for any number of functions on one graph, which it borrows. */
typedef struct Roof Roof;

/* NULL when memory runs out. The number of threads changes no answer. */
Roof *roof_new(const Graph *graph, int threads);
void roof_free(Roof *roof);

/* Solves the LP of f, whose graph must be the work space's. Allocates nothing. Returns false if
 * `deadline`, which may be NULL, passes first. Then only the relaxation's bound is defined: it is
 * that of the flow so far, and at most the LP's value. */
bool roof_solve(Roof *roof, const Quadratic *f, const Deadline *deadline, Relaxation *relaxation);

/* The same, but starts from the flow of the last solve, if any: faster when f is much like that
 * function. Among tied optima, which one it gives may depend on what was solved before. */
bool roof_solve_near(Roof *roof, const Quadratic *f, const Deadline *deadline,
                     Relaxation *relaxation);

/* After a solve of f: wherever x_i = v, f(x) >= bound + reduced_cost[2 i + v]. */
void roof_reduced_costs(const Roof *roof, double *reduced_cost);

#endif
