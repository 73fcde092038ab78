/* The loss as a sparse binary quadratic function, which is all that the solvers see:
 *
 *     f(x) = constant + sum_i linear[i] x_i + sum_e coupling[e] x_u(e) x_v(e)
 */
#ifndef MINT_CORE_QUADRATIC_H
#define MINT_CORE_QUADRATIC_H

#include "core/instance.h"

typedef struct {
    const Graph *graph; /* borrowed; only its structure matters */
    double constant;
    double *linear;   /* per node */
    double *coupling; /* per edge */
} Quadratic;

/* The zero function on `graph`, or NULL when memory runs out. */
Quadratic *quadratic_new(const Graph *graph);
void quadratic_free(Quadratic *f);

/* Makes f the loss of `instance`, whose graph must be f's. A forced node is folded into its
 * neighbours and left uncoupled, with a penalty of 1 for going the wrong way. So every minimum
 * obeys `forced`, and f equals the loss wherever x obeys it. */
void quadratic_set_loss(Quadratic *f, const Instance *instance);

/* The same with no node, edge or penalty costing more than `cap`. Rounding in a heavy edge's
 * coefficients can drown a far smaller loss; a cap above some decision's loss cures that, and
 * leaves the minima as they are. */
void quadratic_set_capped_loss(Quadratic *f, const Instance *instance, double cap);

double quadratic_value(const Quadratic *f, const bool *x);

#endif
