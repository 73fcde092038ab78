/* The loss as a sparse binary quadratic function, which is all that the solvers see:
 *
 *     f(x) = constant + sum_i linear[i] x_i + sum_e coupling[e] x_u(e) x_v(e)
 */
#ifndef MINT_CORE_QUADRATIC_H
#define MINT_CORE_QUADRATIC_H

#include "core/instance.h"

typedef struct {
    const Graph *graph; /* only its structure matters */
    double constant;
    double *linear;      /* per node */
    double *coupling;    /* per edge */
    double largest_cost; /* of any node or edge, in the loss that f was last set to */
    Graph *own_graph;    /* `graph`, if it is to be freed with f; NULL if it is borrowed */
} Quadratic;

/* Twice the value of a node. Outside the LP, LP_HALF stands for "undecided". */
typedef enum { LP_ZERO = 0, LP_HALF = 1, LP_ONE = 2 } LpValue;

/* The LpValue that the instance forces on a node, or LP_HALF. */
static inline unsigned char forced_value(const Instance *instance, int node) {
    if (forced_of(instance, node) == NODE_FREE)
        return LP_HALF;
    return forced_of(instance, node) == NODE_REMOVED ? LP_ONE : LP_ZERO;
}

/* The zero function on `graph`, which it borrows, or NULL when memory runs out. */
Quadratic *quadratic_new(const Graph *graph);
void quadratic_free(Quadratic *f);

/* Makes f the loss of `instance`, whose graph must be f's. A forced node is folded into its
 * neighbours and left uncoupled, with the largest cost as a penalty for going the wrong way. So
 * every minimum obeys `forced`, and f equals the loss wherever x obeys it. */
void quadratic_set_loss(Quadratic *f, const Instance *instance);

/* Rounding in the coefficients of a costly edge can hide a far smaller loss. If f, the loss of
 * `instance`, has a cost far above `loss`, which some decision or LP solution attains, this caps
 * every cost nearer to it and returns true: solve again. The minima of f and of its LP stay as
 * they are, because each pays none or at least half of any cost. */
bool quadratic_cap_costs(Quadratic *f, const Instance *instance, double loss);

double quadratic_value(const Quadratic *f, const bool *x);

/* For each node: f with it at 1, less f with it at 0, the others being as in x. */
void quadratic_slopes(const Quadratic *f, const bool *x, double *slope);

/* f in spins s = 2 x - 1. Fills `cost`, in units of `scale`, with the coefficient of each edge's
 * s_u s_v and then of each node's s_i. Returns the constant, in f's own units. */
double quadratic_in_spins(const Quadratic *f, double scale, double *cost);

/* Coefficient k of nodes + edges: the linear ones, and then the couplings. */
static inline double quadratic_coefficient(const Quadratic *f, int k) {
    return k < f->graph->nodes ? f->linear[k] : f->coupling[k - f->graph->nodes];
}

/* The largest of their absolute values; and the sum of those, with the constant's. */
double quadratic_largest(const Quadratic *f);
double quadratic_magnitude(const Quadratic *f);

/* What rounding may add to a bound that is summed from f's coefficients, after some thousand passes
 * over them and `operations` more. */
double quadratic_rounding_error(const Quadratic *f, double operations);

/* The sum of |coupling| over a node's edges. */
double quadratic_strength(const Quadratic *f, int node);

/* f as a function of the nodes that `value`, an LpValue per node, leaves undecided. It has a graph
 * of its own, with nodes and edges in their old order. NULL when memory runs out. */
Quadratic *quadratic_restrict(const Quadratic *f, const unsigned char *value);

/* Copies the undecided nodes' entries of `whole`, which has `nodes` entries, to `part`. */
void decision_restrict(int nodes, const unsigned char *value, const bool *whole, bool *part);

/* The reverse, for decisions or for values. The other entries of `whole`, which may be `value`
 * itself, stay as they are. */
void decision_scatter(int nodes, const unsigned char *value, const void *part, void *whole);

/* The same, but decided nodes get their values. */
void decision_extend(int nodes, const unsigned char *value, const bool *part, bool *whole);

#endif
