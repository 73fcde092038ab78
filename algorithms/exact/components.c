/* Decomposition into components: min f = constant + the sum of each component's minimum. */
#include "algorithms/exact/components.h"

#include "algorithms/exact/anneal.h"
#include "algorithms/flow/cycles.h"
#include "algorithms/linalg/ordering.h"
#include "core/arena.h"

#include <math.h>
#include <string.h>

enum {
    MAX_GROUPS = 16,      /* besides the last, which has the largest component */
    MIN_GROUP_NODES = 32, /* fewer are solved sooner than a thread starts */
    SWEEPS_BEFORE_CYCLES = 150,
    SWEEPS_AFTER_CYCLES = 1000,
    MOST_LAST_SWEEPS = 64000
};
/* The tree is of no use on a component that is too large to factor, if the cycles leave this share
 * of the LP's gap. */
static const double HOPELESS_GAP = 0.25;

/* Some components, which one search solves. */
typedef struct {
    unsigned char *value; /* per node of the whole: LP_HALF for the group's, else LP_ZERO */
    double upper, lower;  /* on its function, less the constant; its part of `best` has the upper */
    long branchings;
    bool finished, failed;
} Group;

typedef struct {
    const Quadratic *f;
    const TreeSearch *search;
    bool *start, *best; /* each group writes only its own nodes of `best` */
    int threads, groups, unfinished;
    int largest; /* the nodes of the largest component */
    Group group[MAX_GROUPS + 1], *waiting[MAX_GROUPS + 1];
} Decomposition;

static bool anneal(const Quadratic *f, int sweeps, TreeSearch *search, bool *best) {
    return effort_exhausted(&search->effort) ||
           anneal_into(f, sweeps, &search->random, &search->effort, best, best);
}

/* One slow cooling gains more than several fast ones, so it is sized to the work or time that is
 * left, by what a short one takes. */
static bool anneal_to_the_limit(const Quadratic *f, TreeSearch *search, bool *best) {
    const Effort *effort = &search->effort;
    double spent = effort->spent, start = wall_seconds();
    if (!anneal(f, SWEEPS_BEFORE_CYCLES, search, best))
        return false;
    double now = wall_seconds(), times = 0.9 * effort_left(effort) / (effort->spent - spent);
    if (effort->limit == 0 && effort->deadline.at > 0)
        times = (effort->deadline.at - now) / (now - start);
    double sweeps = fmin(MOST_LAST_SWEEPS, SWEEPS_BEFORE_CYCLES * times);
    return effort_exhausted(effort) || anneal(f, (int)sweeps, search, best);
}

/* For a function of at least LARGE_GRAPH_EDGES edges. */
static bool anneal_and_pack_cycles(const Quadratic *f, TreeSearch *search, int threads,
                                   bool is_huge, bool *best, double *lower) {
    if (!anneal(f, SWEEPS_BEFORE_CYCLES, search, best) ||
        !pack_cycles(f, threads, &search->effort, lower))
        return false;
    double upper = quadratic_value(f, best);
    return is_huge && upper - *lower > HOPELESS_GAP * (upper - lp_at_halves(f))
               ? anneal_to_the_limit(f, search, best)
               : anneal(f, SWEEPS_AFTER_CYCLES, search, best);
}

/* Improves `best`, and sets `lower` to a bound on f. */
static bool minimise(const Quadratic *f, TreeSearch *search, int threads, bool is_huge, bool *best,
                     double *lower) {
    double gap = INFINITY;
    *lower = -INFINITY;
    if (f->graph->edges >= LARGE_GRAPH_EDGES &&
        !anneal_and_pack_cycles(f, search, threads, is_huge, best, lower))
        return false;
    if (!deadline_passed(&search->effort.deadline) && !search_minimise(f, search, best, &gap))
        return false;
    *lower = fmax(*lower, quadratic_value(f, best) - gap);
    return true;
}

/* Gives a group its share of the time, so that a hopeless one cannot starve the others. Every
 * attempt starts alike, so one that finishes has the same result whenever it runs. */
static void attempt_group(void *context, int index, int thread) {
    (void)thread;
    const Decomposition *whole = context;
    Group *group = whole->waiting[index];
    TreeSearch search = *whole->search;
    search.tolerance /= whole->groups;
    search.effort.deadline = deadline_share(
        search.effort.deadline, fmin(1, (double)whole->threads / (whole->unfinished - index)));
    if (deadline_passed(&search.effort.deadline) && isfinite(group->upper))
        return;
    Quadratic *copy = whole->groups > 1 ? quadratic_restrict(whole->f, group->value) : NULL;
    int nodes = whole->f->graph->nodes;
    bool *best = NEW(bool, nodes);
    group->failed = !best || (!copy && whole->groups > 1);
    if (!group->failed) {
        Quadratic f = copy ? *copy : *whole->f;
        double lower;
        f.constant = 0;
        decision_restrict(nodes, group->value, whole->start, best);
        bool is_huge =
            group == &whole->group[whole->groups - 1] && whole->largest > ORDERING_MAX_SIZE;
        group->failed = !minimise(&f, &search, whole->threads, is_huge, best, &lower);
        group->finished = !deadline_passed(&search.effort.deadline);
        double upper = quadratic_value(&f, best);
        if (group->finished || upper < group->upper) {
            decision_scatter(nodes, group->value, best, whole->best);
            group->upper = upper;
        }
        group->lower = group->finished ? lower : fmax(group->lower, lower);
        group->branchings = search.branchings;
    }
    quadratic_free(copy);
    free(best);
}

/* Replaces each component's size by its group, and returns the number of groups. The largest
 * component comes last, since it can use any time that the others leave. */
static int assign_groups(int nodes, int components, int *size) {
    int largest = 0;
    for (int c = 1; c < components; c++)
        largest = size[c] > size[largest] ? c : largest;
    int others = nodes - size[largest], quota = others / MAX_GROUPS + MIN_GROUP_NODES;
    int last = 0, filled = 0;
    for (int c = 0; c < components; c++) {
        filled += c == largest ? 0 : size[c];
        size[c] = last;
        if (filled >= quota)
            last++, filled = 0;
    }
    size[largest] = last;
    return last + 1;
}

/* A limit on work is left to one search, which spends it where the gap is. */
static bool form_groups(Decomposition *whole, Arena *arena) {
    int nodes = whole->f->graph->nodes;
    int *component = NEW_IN(arena, int, nodes), *group_of = NEW_IN(arena, int, nodes);
    if (!arena->failed) {
        int components = graph_components(whole->f->graph, component, group_of);
        memset(group_of, 0, (size_t)components * sizeof *group_of);
        for (int i = 0; i < nodes; i++)
            whole->largest = (int)fmax(whole->largest, ++group_of[component[i]]);
        if (whole->search->effort.limit == 0)
            whole->groups = assign_groups(nodes, components, group_of);
        else
            memset(group_of, 0, (size_t)components * sizeof *group_of);
    }
    for (int g = 0; g < whole->groups; g++)
        whole->group[g] =
            (Group){NEW_IN(arena, unsigned char, nodes), .upper = INFINITY, .lower = -INFINITY};
    for (int i = 0; !arena->failed && i < nodes; i++)
        whole->group[group_of[component[i]]].value[i] = LP_HALF;
    return !arena->failed;
}

static bool attempt_groups(Decomposition *whole) {
    do {
        whole->unfinished = 0;
        for (Group *group = whole->group; group < whole->group + whole->groups; group++)
            if (!group->finished)
                whole->waiting[whole->unfinished++] = group;
        parallel_polling(whole->threads, whole->unfinished, attempt_group, whole,
                         &whole->search->effort.deadline);
        for (int k = 0; k < whole->unfinished; k++)
            if (whole->waiting[k]->failed)
                return false;
    } while (whole->unfinished > 0 && !deadline_passed(&whole->search->effort.deadline));
    return true;
}

bool components_minimise(const Quadratic *f, TreeSearch *search, int threads, bool *best,
                         double *gap) {
    size_t nodes = (size_t)f->graph->nodes;
    Arena arena = {0};
    Decomposition whole = {f,
                           search,
                           .start = NEW_IN(&arena, bool, nodes),
                           .best = best,
                           .threads = threads > 1 ? threads : 1,
                           .groups = 1};
    bool ok = form_groups(&whole, &arena);
    if (ok) {
        memcpy(whole.start, best, nodes);
        ok = attempt_groups(&whole);
    }
    *gap = 0;
    for (Group *group = whole.group; group < whole.group + whole.groups; group++) {
        *gap += group->upper - group->lower;
        search->branchings += group->branchings;
    }
    return arena_free(&arena) && ok;
}
