/* The relaxation is the exact solver's (exact/triangle_sdp.h), with the budget's rows: one over all
 * nodes, and a few over the sets that its solution overdraws most. Each visit doubles the rounds of
 * its solver, rounds the vectors to decisions, and certifies a bound.
 *
 * With the pole e, the product (e + v_j) . (e + v_i) / 4 stands for the chance that nodes j and i
 * both go, and with e - v_i for the chance that j goes and i stays. Such a direction, e + v_i or
 * e - v_i, is called a *condition*. */
#include "algorithms/budget/semidefinite.h"

#include "algorithms/budget/dominance.h"
#include "algorithms/budget/swap.h"
#include "algorithms/exact/triangle_sdp.h"
#include "core/select.h"

#include <string.h>

enum {
    FIRST_VISIT_ROUNDS = 2,
    CERTIFIED_ROUNDS = 4, /* the least that are worth a certificate */
    MOST_ROUNDS = 1024,
    MOST_IDLE_VISITS = 2,  /* in a row, that close less than LEAST_GAIN of the gap */
    SEPARATIONS = 2,       /* of a row, in a visit */
    CONDITIONS_TRIED = 32, /* in a separation */
    LEAST_DIRECTIONS = 3   /* of rounding, in a visit */
};
static const double LEAST_GAIN = 0.03;
static const double LEAST_EXCESS = 0.002;  /* of a new row, as a share of the budget */
static const double ROUNDING_SHARE = 0.25; /* of the work of a visit's steps */
static const double NEARLY_EXACT = 1e-5;   /* a relative gap */
static const double ORDER_WORK = 10;       /* per node and edge */
static const double CONDITION_WORK = 10;   /* per node */

/* The relaxation of what the search node leaves undecided. */
typedef struct {
    SemidefiniteSearch *search;
    Effort *effort;
    int all_nodes, spare;
    Quadratic *f;
    TriangleSdp *sdp;
    Random random;
    bool *x;
    double *key;  /* per node, and one more */
    double bound; /* the best certified */
    bool can_certify;
} Relaxed;

static bool improve_and_offer(Relaxed *relaxed, const int *order, int count) {
    SemidefiniteSearch *search = relaxed->search;
    memset(relaxed->x, 0, (size_t)relaxed->f->graph->nodes);
    for (int k = 0; k < count; k++)
        relaxed->x[order[k]] = true;
    if (!swap_search(relaxed->f, relaxed->spare, relaxed->effort, relaxed->x))
        return false;
    double value = quadratic_value(relaxed->f, relaxed->x);
    if (value < search->upper) {
        search->upper = value;
        decision_extend(relaxed->all_nodes, search->node.value, relaxed->x, search->x);
    }
    return true;
}

/* Ranks the nodes along a direction. The best decision need not spend the budget, so local search
 * starts from the ranking's best prefix too. */
static bool round_along(Relaxed *relaxed, const Vector *direction) {
    const Graph *graph = relaxed->f->graph;
    int count = relaxed->spare < graph->nodes ? relaxed->spare : graph->nodes, best = 0;
    for (int i = 0; i < graph->nodes; i++)
        relaxed->key[i] = -vector_dot(direction, &relaxed->sdp->vector[i]);
    effort_add_pass(relaxed->effort, graph, ORDER_WORK);
    int *order = least_first(relaxed->key, graph->nodes, count);
    double *change = relaxed->key;
    bool ok = order && prefix_changes(relaxed->f, order, count, change);
    for (int k = 1; ok && k <= count; k++)
        best = change[k] < change[best] ? k : best;
    ok = ok && improve_and_offer(relaxed, order, best) &&
         (best == count || improve_and_offer(relaxed, order, count));
    free(order);
    return ok;
}

/* A node drawn in proportion to how undecided it is, times its degree. */
static int draw_undecided(Relaxed *relaxed) {
    int drawn = 0;
    double total = 0;
    for (int i = 0; i < relaxed->f->graph->nodes; i++) {
        double spin = vector_spin(&relaxed->sdp->vector[i]);
        double weight = (1 - spin * spin) * graph_degree(relaxed->f->graph, i);
        total += weight;
        drawn = total * random_uniform(&relaxed->random) < weight ? i : drawn;
    }
    return drawn;
}

/* The k-th of a series: the pole itself, and then both conditions on each node that is drawn. */
static void next_condition(Relaxed *relaxed, int k, Vector *condition) {
    if (k % 2)
        *condition = relaxed->sdp->vector[draw_undecided(relaxed)];
    else if (k > 0)
        vector_add(condition, -2, condition);
    condition->axis[0] += k > 0 && k % 2 == 0 ? 2.0F : 1.0F;
    relaxed->effort->spent += CONDITION_WORK * relaxed->f->graph->nodes;
}

static bool round_vectors(Relaxed *relaxed, double work) {
    double end = relaxed->effort->spent + work;
    Vector condition = {0};
    for (int k = 0; k < LEAST_DIRECTIONS || relaxed->effort->spent < end; k++) {
        next_condition(relaxed, k, &condition);
        if (!round_along(relaxed, &condition))
            return false;
        if (effort_exhausted(relaxed->effort))
            break;
    }
    return true;
}

/* Some of the "chances" are negative, and make room for the others. Marks those others in x, and
 * returns by how much they exceed the budget under this condition. */
static double find_excess(Relaxed *relaxed, const Vector *condition) {
    double excess = -2.0 * relaxed->spare * vector_spin(condition);
    for (int j = 0; j < relaxed->f->graph->nodes; j++) {
        float chance = vector_spin(condition) + vector_dot(condition, &relaxed->sdp->vector[j]);
        relaxed->x[j] = chance > 0;
        excess += chance > 0 ? chance : 0;
    }
    return excess / 4;
}

static bool separate_row(Relaxed *relaxed) {
    if (relaxed->sdp->rows == MAX_BUDGET_ROWS)
        return true;
    Vector condition = {0}, worst = {0};
    double most = 0;
    for (int k = 0; k <= CONDITIONS_TRIED; k++) {
        next_condition(relaxed, k, &condition);
        double excess = k > 0 ? find_excess(relaxed, &condition) : 0;
        if (excess > most) {
            most = excess;
            worst = condition;
        }
    }
    return find_excess(relaxed, &worst) <= LEAST_EXCESS * relaxed->spare ||
           triangle_sdp_add_row(relaxed->sdp, relaxed->f->graph->nodes, relaxed->x, relaxed->spare,
                                0);
}

static bool certify(Relaxed *relaxed, const Quadratic *f, double *bound) {
    Certificate certificate = {0};
    bool ok = triangle_sdp_certify(relaxed->sdp, f, -INFINITY, relaxed->effort, &certificate);
    *bound = certificate.bound;
    return ok;
}

/* A bound that merely converges to the optimum never proves it. So take the decision x at which the
 * vectors have settled, and bound  g = f - margin * (the nodes that differ from x).  Every other
 * decision then has f >= that bound + margin. */
static bool certify_with_margin(Relaxed *relaxed, double margin, double *bound) {
    int nodes = relaxed->f->graph->nodes;
    Quadratic g = *relaxed->f;
    g.linear = relaxed->key;
    for (int i = 0; i < nodes; i++) {
        relaxed->x[i] = vector_spin(&relaxed->sdp->vector[i]) > 0;
        g.linear[i] = relaxed->f->linear[i] + (relaxed->x[i] ? margin : -margin);
        g.constant -= relaxed->x[i] * margin;
    }
    bool ok = certify(relaxed, &g, bound);
    *bound = fmin(quadratic_value(relaxed->f, relaxed->x),
                  *bound + margin - quadratic_rounding_error(&g, 0));
    return ok;
}

static bool raise_bound(Relaxed *relaxed) {
    double bound, upper = relaxed->search->upper;
    if (!certify(relaxed, relaxed->f, &bound))
        return false;
    relaxed->can_certify = isfinite(bound);
    relaxed->bound = fmax(relaxed->bound, bound);
    if (bound >= cutoff_below(upper) || upper - bound > NEARLY_EXACT * upper)
        return true;
    if (!certify_with_margin(relaxed, 4 * (upper - bound), &bound))
        return false;
    relaxed->bound = fmax(relaxed->bound, bound);
    return true;
}

static bool visit(Relaxed *relaxed) {
    TriangleSdp *sdp = relaxed->sdp;
    Effort *effort = relaxed->effort;
    double before = effort->spent;
    int rounds = sdp->rounds > 0 ? sdp->rounds : FIRST_VISIT_ROUNDS;
    for (int k = 0; k < SEPARATIONS && !effort_exhausted(effort); k++)
        if ((sdp->rounds > 0 && !separate_row(relaxed)) ||
            !triangle_sdp_improve(sdp, relaxed->f, rounds / SEPARATIONS, effort))
            return false;
    if (deadline_passed(&effort->deadline))
        return true;
    if (!round_vectors(relaxed, ROUNDING_SHARE * (effort->spent - before)))
        return false;
    return sdp->rounds < CERTIFIED_ROUNDS || !relaxed->can_certify || effort_exhausted(effort) ||
           raise_bound(relaxed);
}

static bool visit_while_it_pays(Relaxed *relaxed) {
    const double *upper = &relaxed->search->upper;
    double *bound = &relaxed->search->node.bound;
    for (int idle = 0; idle < MOST_IDLE_VISITS && relaxed->sdp->rounds < MOST_ROUNDS &&
                       *bound < cutoff_below(*upper) && !effort_exhausted(relaxed->effort);) {
        double old_upper = *upper, old_bound = relaxed->bound, gap = *upper - *bound;
        if (!visit(relaxed))
            return false;
        *bound = fmax(*bound, relaxed->bound);
        bool gained = relaxed->sdp->rounds < CERTIFIED_ROUNDS ||
                      fmax(old_upper - *upper, relaxed->bound - old_bound) > LEAST_GAIN * gap;
        idle = gained ? 0 : idle + 1;
    }
    return true;
}

static bool start(Relaxed *relaxed, Arena *arena) {
    int nodes = relaxed->f->graph->nodes;
    relaxed->x = NEW_IN(arena, bool, nodes);
    relaxed->key = NEW_IN(arena, double, nodes + 1);
    relaxed->sdp = triangle_sdp_new(relaxed->f, &relaxed->random);
    return !arena->failed && relaxed->sdp &&
           triangle_sdp_add_row(relaxed->sdp, nodes, NULL, relaxed->spare,
                                relaxed->search->node.price);
}

bool semidefinite_search(const Quadratic *f, int max_removed, Effort *effort,
                         SemidefiniteSearch *search) {
    int nodes = f->graph->nodes;
    unsigned char *value = search->node.value;
    Relaxed relaxed = {search,
                       effort,
                       nodes,
                       .spare = max_removed - count_value(nodes, value, LP_ONE),
                       .random = {seed_for(search->seed, "budget", 0)},
                       .bound = -INFINITY,
                       .can_certify = true};
    if (relaxed.spare < 0)
        return true;
    Arena arena = {0};
    bool ok = keep_dominated(f, relaxed.spare, value, effort) &&
              (relaxed.f = quadratic_restrict(f, value));
    if (ok && relaxed.f->graph->nodes > 0)
        ok = start(&relaxed, &arena) && visit_while_it_pays(&relaxed);
    triangle_sdp_free(relaxed.sdp);
    quadratic_free(relaxed.f);
    arena_free(&arena);
    return ok;
}
