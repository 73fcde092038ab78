#include "algorithms/exact/search.h"

#include "algorithms/exact/anneal.h"
#include "algorithms/exact/certify.h"
#include "algorithms/exact/envelope.h"
#include "algorithms/exact/saddle.h"
#include "core/memory.h"

#include <math.h>
#include <string.h>

enum {
    MIN_LIFTED_NODES = 16, /* below this, flows and branching are quicker */
    SMALL_LEAF_SWEEPS = 20,
    MAX_BLOCK_NODES = 512
};
static const double ANNEALING_SHARE = 0.15; /* of a visit's work */
static const double WORTH_NARROWING = 0.02; /* the share of nodes decided that repays a new leaf */
static const double BRANCHING_GAIN = 50;    /* a branching closes about this / nodes of the gap */
static const double NODES_PER_WAIT = 150;   /* a leaf has a visit for so many before it branches */

/* Work space for one visit to a leaf. Every step returns false when memory runs out. */
typedef struct {
    TreeSearch *search;
    Task *leaf;
    double fullness; /* the tree's size over the size that it should keep to */
    unsigned char *value;
    bool *trial;
    int *order, *rank;
    double (*given)[2];
} Visit;

static Task *add_child(Visit *visit, double lower) {
    Task *child = task_add_child(visit->leaf, visit->value);
    effort_add_pass(&visit->search->effort, visit->leaf->f->graph, 20);
    if (child)
        child->lower = lower;
    return child;
}

/* Replaces the leaf by what `value` leaves of it. `excluded` bounds the decisions that are lost. */
static bool narrow(Visit *visit, double excluded) {
    if (!add_child(visit, visit->leaf->lower))
        return false;
    visit->leaf->excluded = excluded;
    task_divide(visit->leaf, TASK_EITHER);
    return true;
}

static bool fix_by_flow(Visit *visit) {
    Task *leaf = visit->leaf;
    Effort *effort = &visit->search->effort;
    Roof *roof = roof_new(leaf->f->graph);
    if (!roof)
        return false;
    Relaxation lp = {.value = visit->value};
    bool solved = roof_solve(roof, leaf->f, &effort->deadline, &lp);
    roof_free(roof);
    effort_add_pass(effort, leaf->f->graph, 100);
    if (!solved)
        return true;
    leaf->lower = fmax(leaf->lower, lp.bound);
    leaf->all_halves = lp.half_nodes == leaf->nodes;
    if (leaf->all_halves)
        return true;
    if (!narrow(visit, INFINITY)) /* a minimum survives */
        return false;
    leaf->child[0]->all_halves = true;
    return true;
}

/* The parts are order[0 .. border) and the rest. The first takes the constant. */
static bool split(Visit *visit, int border) {
    Task *leaf = visit->leaf;
    for (int side = 0; side < 2; side++) {
        for (int i = 0; i < leaf->nodes; i++)
            visit->value[i] = (visit->rank[i] >= border) == side ? LP_HALF : LP_ZERO;
        Task *part = add_child(visit, -INFINITY);
        if (!part)
            return false;
        part->all_halves = true;
        part->lower = value_at_halves(part->f);
        leaf->f->constant = 0;
    }
    task_divide(leaf, TASK_BOTH);
    return true;
}

static bool improve_decision(Visit *visit, int sweeps) {
    Task *leaf = visit->leaf;
    TreeSearch *search = visit->search;
    if (!anneal_into(leaf->f, sweeps, &search->random, &search->effort, visit->trial, leaf->best))
        return false;
    leaf->upper = fmin(leaf->upper, quadratic_value(leaf->f, leaf->best));
    return true;
}

/* The node with the most coupling, discounted by how nearly the lift has decided it. */
static int branching_node(const Task *leaf) {
    int chosen = 0;
    double most = 0;
    for (int i = 0; i < leaf->nodes; i++) {
        double lean = leaf->lift ? vector_lean(&leaf->lift->vector[i]) : 0;
        double score = coupling_strength(leaf->f, i) * (1 - lean * lean);
        if (score > most) {
            most = score;
            chosen = i;
        }
    }
    return chosen;
}

static bool branch(Visit *visit) {
    Task *leaf = visit->leaf;
    int node = branching_node(leaf);
    memset(visit->value, LP_HALF, (size_t)leaf->nodes);
    for (int side = 0; side < 2; side++) {
        visit->value[node] = side ? LP_ONE : LP_ZERO;
        if (!add_child(visit, leaf->lower))
            return false;
    }
    task_divide(leaf, TASK_EITHER);
    visit->search->branchings++;
    return true;
}

static bool start_lift(TreeSearch *search, Task *leaf) {
    Envelope whole = {0};
    leaf->lift = lift_new(leaf->f, &search->random);
    bool ok = leaf->lift && envelope_lay_out(&whole, leaf->f->graph, NULL);
    if (ok && whole.steps > search->factor_steps) {
        int size = envelope_block_size(leaf->nodes, search->factor_steps);
        ok = lift_use_blocks(leaf->lift, leaf->f, size < MAX_BLOCK_NODES ? size : MAX_BLOCK_NODES,
                             &search->effort);
    }
    envelope_free(&whole);
    return ok;
}

/* Moves the lift, and anneals from the decision that it leans to. A large leaf's certificate is
 * costly, so its visits grow longer. */
static bool work_on_lift(Visit *visit) {
    Task *leaf = visit->leaf;
    Effort *effort = &visit->search->effort;
    int rounds = 2 + (int)fmin(leaf->visits++, fmin(6, leaf->nodes / 400.0));
    double before = effort->spent;
    if (!saddle_approach(leaf->lift, leaf->f, rounds, effort))
        return false;
    for (int i = 0; i < leaf->nodes; i++)
        visit->trial[i] = vector_lean(&leaf->lift->vector[i]) > 0;
    double visit_steps = (leaf->work + effort->spent - before) / leaf->visits;
    double sweep_steps = 6.0 * leaf->nodes;
    return improve_decision(visit, (int)fmin(1e6, ANNEALING_SHARE * visit_steps / sweep_steps));
}

/* Raises the leaf's bound, and decides in `value` each node whose other value cannot help. Returns
 * how many there are, and in `excluded` a bound on all that this rules out. */
static int apply_certificate(Visit *visit, double *excluded) {
    Task *leaf = visit->leaf;
    Lattice lattice = lattice_of(leaf->f);
    int decided = 0;
    for (int i = 0; i < leaf->nodes; i++) {
        double at_zero = lattice_round_up(lattice, visit->given[i][0]);
        double at_one = lattice_round_up(lattice, visit->given[i][1]);
        leaf->lower = fmax(leaf->lower, fmin(at_zero, at_one));
        visit->value[i] = LP_HALF;
        if (task_is_settled_by(leaf, fmax(at_zero, at_one), visit->search->tolerance)) {
            visit->value[i] = at_one > at_zero ? LP_ZERO : LP_ONE;
            *excluded = fmin(*excluded, fmax(at_zero, at_one));
            decided++;
        }
    }
    return decided;
}

/* Once the lift gains less than branching would. The wait doubles whenever the tree grows by its
 * allowance, so that memory grows only with the logarithm of the time. */
static bool is_time_to_branch(const Visit *visit, double gain, double gap) {
    const Task *leaf = visit->leaf;
    return leaf->visits > ldexp(fmax(1, leaf->nodes / NODES_PER_WAIT), (int)visit->fullness) &&
           !(gain * leaf->nodes > BRANCHING_GAIN * fmax(0, gap));
}

static bool bound_by_lift(Visit *visit) {
    Task *leaf = visit->leaf;
    TreeSearch *search = visit->search;
    if ((!leaf->lift && !start_lift(search, leaf)) || !work_on_lift(visit))
        return false;
    Certificate certificate = {.given = visit->given};
    double target = fmin(leaf->target, leaf->upper), excluded = INFINITY;
    if (!certify(leaf->lift, leaf->f, target, &search->effort, &certificate))
        return false;
    int decided = apply_certificate(visit, &excluded);
    if (task_is_settled_by(leaf, leaf->lower, search->tolerance) ||
        effort_exhausted(&search->effort))
        return true;
    double gain = certificate.bound - leaf->certified;
    leaf->certified = certificate.bound;
    if (decided > WORTH_NARROWING * leaf->nodes)
        return narrow(visit, excluded);
    return !is_time_to_branch(visit, gain, target - certificate.bound) || branch(visit);
}

static bool advance(Visit *visit) {
    Task *leaf = visit->leaf;
    if (leaf->nodes == 0)
        leaf->lower = leaf->upper;
    if (task_is_settled_by(leaf, leaf->lower, visit->search->tolerance))
        return true;
    if (!leaf->all_halves)
        return fix_by_flow(visit);
    int border = breadth_first_order(leaf->f->graph, NULL, 0, visit->order, visit->rank);
    if (border > 0)
        return split(visit, border);
    if (leaf->nodes >= MIN_LIFTED_NODES)
        return bound_by_lift(visit);
    memcpy(visit->trial, leaf->best, (size_t)leaf->nodes);
    return improve_decision(visit, SMALL_LEAF_SWEEPS) && branch(visit);
}

bool search_run(TreeSearch *search, Task *root) {
    Visit visit = {.search = search,
                   .value = NEW(unsigned char, root->nodes),
                   .given = allocate_zeroed((size_t)root->nodes, sizeof *visit.given),
                   .trial = NEW(bool, root->nodes),
                   .order = NEW(int, root->nodes),
                   .rank = NEW(int, root->nodes)};
    bool ok = visit.given && visit.value && visit.trial && visit.order && visit.rank;
    double allowance = search->spare_bytes + 8 * (double)root->bytes;
    while (ok && root->kind != TASK_CLOSED && !effort_exhausted(&search->effort)) {
        double before = search->effort.spent;
        search->effort.spent += 1000;
        visit.fullness = (double)root->bytes / allowance;
        visit.leaf = tree_next_leaf(root, visit.fullness >= 1);
        ok = advance(&visit);
        if (ok)
            tree_update(visit.leaf, search->effort.spent - before, search->tolerance);
    }
    tree_close(root);
    free(visit.given);
    free(visit.value);
    free(visit.trial);
    free(visit.order);
    free(visit.rank);
    return ok;
}

bool search_minimise(const Quadratic *f, TreeSearch *search, bool *best, double *gap) {
    size_t nodes = (size_t)f->graph->nodes;
    Quadratic shifted = *f;
    shifted.constant = 0;
    unsigned char *all = NEW(unsigned char, nodes);
    Task *root = all ? task_new(&shifted, memset(all, LP_HALF, nodes), best) : NULL;
    free(all);
    if (!root)
        return false;
    root->all_halves = true;
    root->lower = value_at_halves(&shifted);
    double tolerance = search->tolerance;
    search->tolerance /= root->nodes;
    bool ok = search_run(search, root);
    search->tolerance = tolerance;
    memcpy(best, root->best, nodes);
    *gap = fmax(0, quadratic_value(&shifted, best) - root->lower);
    tree_free(root);
    return ok;
}
