/* Branch and bound. A visit to a leaf takes the first of these steps that applies:
 *
 *     fix by flow   the nodes that the LP decides (Hammer, Hansen, Simeone 1984)
 *     split         into components, whose minima add
 *     bound         by the SDP with triangle inequalities; then anneal, and fix nodes by probing
 *     branch        on one node, once the bound has stalled
 *
 * A leaf is pruned when  lower >= min(upper, cutoff) - tolerance * (its share of the nodes). */
#include "algorithms/exact/search.h"

#include "algorithms/exact/anneal.h"
#include "algorithms/exact/lattice.h"
#include "algorithms/exact/tree.h"
#include "algorithms/flow/presolve.h"
#include "core/tolerance.h"

#include <assert.h>
#include <string.h>

/* Work space for one visit to a leaf. Every step returns false when memory runs out. */
typedef struct {
    TreeSearch *search;
    Subproblem *leaf;
    double tolerance; /* per node */
    double noise;     /* the rounding error in a value of f */
    double fullness;  /* the tree's size over the size that it should keep to */
    unsigned char *value;
    bool *trial;
    int *order, *component;
    Certificate certificate;
} Visit;

/* Each product is then 0 or 1/2, whichever costs less. */
double lp_at_halves(const Quadratic *f) {
    double sum = 0;
    for (int i = 0; i < f->graph->nodes; i++)
        sum += f->linear[i];
    for (int e = 0; e < f->graph->edges; e++)
        sum += fmin(0, f->coupling[e]);
    return f->constant + sum / 2;
}

/* For a leaf whose LP is known to have the optimum x = 1/2. */
static void start_at_halves(Subproblem *leaf) {
    leaf->lower = lp_at_halves(leaf->f);
    leaf->all_halves = true;
}

static Subproblem *add_child(Visit *visit) {
    effort_add_pass(&visit->search->effort, visit->leaf->f->graph, WORK_OF_CHILD);
    return subproblem_add_child(visit->leaf, visit->value);
}

/* Replaces the leaf by what `value` leaves of it. `excluded` bounds the decisions that are lost. */
static bool fix_nodes(Visit *visit, double excluded) {
    if (!add_child(visit))
        return false;
    visit->leaf->excluded = excluded;
    subproblem_divide(visit->leaf, TREE_OR);
    return true;
}

static bool fix_by_flow(Visit *visit) {
    Subproblem *leaf = visit->leaf;
    Effort *effort = &visit->search->effort;
    Relaxation lp = {.value = visit->value};
    mint_status status = roof_solve_once(leaf->f, 1, &effort->deadline, &lp);
    effort_add_pass(effort, leaf->f->graph, WORK_OF_FLOW);
    if (status != MINT_OK)
        return status == MINT_STOPPED;
    leaf->lower = fmax(leaf->lower, lp.bound);
    leaf->all_halves = lp.half_nodes == leaf->nodes;
    if (leaf->all_halves)
        return true;
    if (!fix_nodes(visit, INFINITY)) /* a minimum survives */
        return false;
    leaf->child[0]->all_halves = true;
    return true;
}

/* Divides the components in two, near the middle node. The first part takes the constant. */
static bool split(Visit *visit) {
    Subproblem *leaf = visit->leaf;
    int middle = visit->component[visit->order[leaf->nodes / 2]], border = middle > 0 ? middle : 1;
    for (int side = 0; side < 2; side++) {
        for (int i = 0; i < leaf->nodes; i++)
            visit->value[i] = (visit->component[i] >= border) == side ? LP_HALF : LP_ZERO;
        Subproblem *part = add_child(visit);
        if (!part)
            return false;
        start_at_halves(part);
        leaf->f->constant = 0;
    }
    assert(fabs(leaf->child[0]->upper + leaf->child[1]->upper - leaf->upper) <= 2 * visit->noise);
    subproblem_divide(leaf, TREE_AND);
    return true;
}

static bool improve_decision(Visit *visit, const bool *start, int sweeps) {
    Subproblem *leaf = visit->leaf;
    TreeSearch *search = visit->search;
    if (!anneal_into(leaf->f, sweeps, &search->random, &search->effort, start, leaf->best))
        return false;
    leaf->upper = fmin(leaf->upper, quadratic_value(leaf->f, leaf->best));
    return true;
}

/* The node with the most coupling, discounted by how nearly the SDP has decided it. */
static int branching_node(const Subproblem *leaf) {
    int chosen = 0;
    double most = 0;
    for (int i = 0; i < leaf->nodes; i++) {
        double spin = leaf->sdp ? vector_spin(&leaf->sdp->vector[i]) : 0;
        double score = quadratic_strength(leaf->f, i) * (1 - spin * spin);
        if (score > most) {
            most = score;
            chosen = i;
        }
    }
    return chosen;
}

static bool branch(Visit *visit) {
    Subproblem *leaf = visit->leaf;
    int node = branching_node(leaf);
    memset(visit->value, LP_HALF, (size_t)leaf->nodes);
    for (int side = 0; side < 2; side++) {
        visit->value[node] = side ? LP_ONE : LP_ZERO;
        if (!add_child(visit))
            return false;
    }
    subproblem_divide(leaf, TREE_OR);
    visit->search->branchings++;
    return true;
}

static bool start_sdp(TreeSearch *search, Subproblem *leaf) {
    double max_work = search->factor_steps > 0 ? search->factor_steps : MAX_FACTOR_WORK;
    bool fits;
    leaf->sdp = triangle_sdp_new(leaf->f, &search->random);
    if (!leaf->sdp || !triangle_sdp_fits(leaf->f, max_work, &search->effort, &fits))
        return false;
    double size = fmin(MAX_BLOCK_NODES, sqrt(max_work / WORK_OF_BLOCK_ENTRY / leaf->nodes));
    return fits || triangle_sdp_use_blocks(leaf->sdp, leaf->f, (int)size, &search->effort);
}

/* Improves the SDP's iterate, and anneals from the signs of its spins. A large leaf's certificate
 * is costly, so its visits grow longer. */
static bool improve_sdp_and_decision(Visit *visit) {
    Subproblem *leaf = visit->leaf;
    Effort *effort = &visit->search->effort;
    double rounds = FIRST_ROUNDS + fmin(leaf->visits++, leaf->nodes / NODES_PER_ROUND);
    double before = effort->spent;
    if (!triangle_sdp_improve(leaf->sdp, leaf->f, (int)fmin(rounds, MAX_ROUNDS), effort))
        return false;
    for (int i = 0; i < leaf->nodes; i++)
        visit->trial[i] = vector_spin(&leaf->sdp->vector[i]) > 0;
    double visit_work = (leaf->work + effort->spent - before) / leaf->visits;
    double sweep_work =
        WORK_OF_SWEEP_NODE * leaf->nodes + WORK_OF_SWEEP_EDGE * leaf->f->graph->edges;
    double sweeps = fmin(MAX_SWEEPS, ANNEALING_SHARE * visit_work / sweep_work);
    return improve_decision(visit, visit->trial, (int)sweeps);
}

/* Raises the leaf's bound, and decides in `value` each node whose other value would be pruned.
 * Returns the share of the leaf that they make up, and in `excluded` a bound on those values. */
static double apply_certificate(Visit *visit, double *excluded) {
    Subproblem *leaf = visit->leaf;
    const Graph *graph = leaf->f->graph;
    Lattice lattice = lattice_of(leaf->f);
    double fixed = 0;
    *excluded = INFINITY;
    for (int i = 0; i < leaf->nodes; i++) {
        double at_zero = lattice_round_up(lattice, visit->certificate.conditional[i][0]);
        double at_one = lattice_round_up(lattice, visit->certificate.conditional[i][1]);
        leaf->lower = fmax(leaf->lower, fmin(at_zero, at_one));
        visit->value[i] = LP_HALF;
        if (subproblem_is_pruned_by(leaf, fmax(at_zero, at_one), visit->tolerance)) {
            visit->value[i] = at_one > at_zero ? LP_ZERO : LP_ONE;
            *excluded = fmin(*excluded, fmax(at_zero, at_one));
            fixed += 1 + graph_degree(graph, i);
        }
    }
    return fixed / pair_count(graph);
}

/* A leaf branches once it has had a minimum number of visits, and the last one gained less than a
 * branching would. That minimum doubles whenever the tree grows by its allowance of memory, so
 * memory grows as the logarithm of time. */
static bool is_time_to_branch(const Visit *visit, double gain, double gap) {
    const Subproblem *leaf = visit->leaf;
    return leaf->visits > ldexp(fmax(1, leaf->nodes / NODES_PER_VISIT), (int)visit->fullness) &&
           !(gain * leaf->nodes > BRANCHING_GAIN * fmax(0, gap));
}

static bool bound_by_sdp(Visit *visit) {
    Subproblem *leaf = visit->leaf;
    TreeSearch *search = visit->search;
    if ((!leaf->sdp && !start_sdp(search, leaf)) || !improve_sdp_and_decision(visit))
        return false;
    Certificate *certificate = &visit->certificate;
    double cutoff = fmin(leaf->cutoff, leaf->upper), excluded;
    if (!triangle_sdp_certify(leaf->sdp, leaf->f, cutoff, &search->effort, certificate))
        return false;
    double fixed_share = apply_certificate(visit, &excluded);
    if (subproblem_is_pruned_by(leaf, leaf->lower, visit->tolerance) ||
        effort_exhausted(&search->effort))
        return true;
    double gain = certificate->bound - leaf->certified;
    leaf->certified = certificate->bound;
    if (fixed_share > MIN_FIXED_SHARE)
        return fix_nodes(visit, excluded);
    return !is_time_to_branch(visit, gain, cutoff - certificate->bound) || branch(visit);
}

static bool visit_leaf(Visit *visit) {
    Subproblem *leaf = visit->leaf;
    if (leaf->nodes == 0)
        leaf->lower = leaf->upper;
    if (subproblem_is_pruned_by(leaf, leaf->lower, visit->tolerance))
        return true;
    if (!leaf->all_halves)
        return fix_by_flow(visit);
    if (graph_components(leaf->f->graph, visit->component, visit->order) > 1)
        return split(visit);
    if (leaf->nodes >= MIN_SDP_NODES)
        return bound_by_sdp(visit);
    return improve_decision(visit, leaf->best, SMALL_LEAF_SWEEPS) && branch(visit);
}

static bool explore(Visit *visit, Subproblem *root) {
    TreeSearch *search = visit->search;
    double allowance = (search->spare_bytes > 0 ? search->spare_bytes : TREE_BYTES) +
                       TREE_ROOTS * (double)root->bytes;
    while (root->kind != TREE_CLOSED && !effort_exhausted(&search->effort)) {
        double before = search->effort.spent;
        search->effort.spent += WORK_OF_VISIT;
        visit->fullness = (double)root->bytes / allowance;
        visit->leaf = tree_next_leaf(root, visit->fullness >= 1);
        if (!visit_leaf(visit))
            return false;
        assert(visit->leaf->lower <= visit->leaf->upper + visit->noise);
        tree_update(visit->leaf, search->effort.spent - before, visit->tolerance);
        assert(root->lower <= root->upper + visit->noise);
    }
    return true;
}

bool search_minimise(const Quadratic *f, TreeSearch *search, bool *best, double *gap) {
    size_t nodes = (size_t)f->graph->nodes;
    Quadratic shifted = *f;
    shifted.constant = 0; /* keeps its rounding out of the gap */
    Arena arena = {0};
    Visit visit = {.search = search,
                   .tolerance = search->tolerance / fmax(1, (double)nodes),
                   .noise = rounding_error(pair_count(f->graph), quadratic_magnitude(&shifted)),
                   .value = NEW_IN(&arena, unsigned char, nodes),
                   .certificate.conditional = arena_allocate(&arena, nodes, sizeof(double[2])),
                   .trial = NEW_IN(&arena, bool, nodes),
                   .order = NEW_IN(&arena, int, nodes),
                   .component = NEW_IN(&arena, int, nodes)};
    Subproblem *root =
        arena.failed ? NULL : subproblem_new(&shifted, memset(visit.value, LP_HALF, nodes), best);
    bool ok = root != NULL;
    if (ok) {
        start_at_halves(root);
        ok = explore(&visit, root);
        tree_close(root);
        memcpy(best, root->best, nodes);
        *gap = fmax(0, quadratic_value(&shifted, best) - root->lower);
    }
    tree_free(root);
    return arena_free(&arena) && ok;
}
