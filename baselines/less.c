/* LESS by column generation (Dantzig and Wolfe 1960). The cut of x is the mean cut of its level
 * sets, so the LP for t asks for the best mixture of sets, and by duality its value is
 *
 *     V(t) = min over prices of  profit(prices) + prices.node t + prices.cut rho,
 *
 * where the profit of the best set takes one minimum cut. Every cut thus bounds V from above at
 * every t, and its set serves every t's mixture. Only the most promising t is ever worked on. */
#include "baselines/less.h"

#include "baselines/less/mixture.h"

#include <string.h>

enum { MAX_BONUSES = 8 }; /* tries to widen an optimum's support */

typedef struct {
    double root;  /* sqrt(t) */
    double upper; /* >= V(t) / sqrt(t) */
    bool exact;   /* the bound is attained */
} SizeBound;

/* The master problem: the columns so far, and what they show of each t. */
typedef struct {
    int nodes;
    double rho;
    const Deadline *deadline;
    MinCut *min_cut; /* on y scaled to a maximum of 1 */
    SizeBound *size; /* by t */
    /* The sets found so far. Set k has node i when member[k nodes + i]. */
    SetTotals *set;
    bool *member;
    int sets;
    size_t set_capacity, member_capacity;
} Master;

static bool *members_of(const Master *master, int set) {
    return master->member + (size_t)set * (size_t)master->nodes;
}

static bool reserve_set(Master *master) {
    size_t sets = (size_t)master->sets + 1;
    return RESERVE(master->set, master->set_capacity, sets) &&
           RESERVE(master->member, master->member_capacity, sets * (size_t)master->nodes);
}

/* Finds t's best mixture of the known sets, and puts the best set at its prices just past them.
 * With rho = 0, no set may be cut. */
static mint_status price_mixture(Master *master, int t, Mixture *mixture, mint_error *error) {
    if (!mixture_solve(master->set, master->sets, t, master->rho, mixture))
        return FAIL(error, MINT_FAILED, "LESS lost its precision: the weights differ too widely");
    if (!reserve_set(master))
        return OUT_OF_MEMORY(error);
    Prices prices = {mixture->prices.node, master->rho == 0 ? INFINITY : mixture->prices.cut};
    if (!min_cut_best_set(master->min_cut, prices, master->deadline,
                          members_of(master, master->sets), &master->set[master->sets]))
        return STOPPED(error, "LESS");
    return MINT_OK;
}

static void tighten_bounds(Master *master, Prices prices, SetTotals best) {
    double base = best.gain + prices.cut * (master->rho - best.cut);
    for (int t = 1; t <= master->nodes; t++) {
        SizeBound *size = &master->size[t];
        double upper = (base + prices.node * (t - best.size)) / size->root;
        if (upper < size->upper && !size->exact)
            size->upper = upper;
    }
}

/* The lowest t whose bound ties with the highest, or the highest itself while that may fall. */
static int next_size(const Master *master) {
    const SizeBound *size = master->size;
    int top = 1, lowest = 1;
    for (int t = 2; t <= master->nodes; t++)
        top = size[t].upper > size[top].upper ? t : top;
    if (!size[top].exact)
        return top;
    while (size[lowest].upper * (1 + EQUALITY_TOLERANCE) < size[top].upper)
        lowest++;
    return lowest;
}

/* Either finds a set that t's mixture lacks, or proves that mixture optimal. */
static mint_status refine(Master *master, int t, mint_error *error) {
    Mixture mixture;
    RETURN_IF_FAILED(price_mixture(master, t, &mixture, error));
    SetTotals found = master->set[master->sets];
    tighten_bounds(master, mixture.prices, found);
    if (mixture_improved_by(&mixture, found)) {
        master->sets++;
    } else {
        master->size[t].upper = mixture.value / master->size[t].root;
        master->size[t].exact = true;
    }
    return MINT_OK;
}

static double x_of(const Master *master, const Mixture *mixture, int node) {
    double x = 0;
    for (int r = 0; r < MIXTURE_PARTS; r++)
        x += members_of(master, mixture->set[r])[node] ? mixture->share[r] : 0;
    return x;
}

static bool covers(const Master *master, const Mixture *mixture, const bool *member) {
    for (int i = 0; i < master->nodes; i++)
        if (member[i] && x_of(master, mixture, i) == 0)
            return false;
    return true;
}

/* The largest best set at optimal prices holds the support of every optimum, so an optimum that
 * covers it is a widest one. Until then that set gets a tiny bonus: either it enters the mixture,
 * or no optimum can use it and the prices move to where a smaller set is the largest. */
static mint_status widest_optimum(Master *master, int t, Mixture *mixture, mint_error *error) {
    for (int bonuses = 0;; master->sets++) {
        RETURN_IF_FAILED(price_mixture(master, t, mixture, error));
        SetTotals *found = &master->set[master->sets];
        if (mixture_improved_by(mixture, *found))
            continue;
        if (covers(master, mixture, members_of(master, master->sets)) || bonuses++ == MAX_BONUSES)
            return MINT_OK;
        found->gain += EQUALITY_TOLERANCE * mixture->value;
    }
}

/* Starts from the empty set alone, with nothing known of any t. */
static bool master_init(Master *master, Arena *arena, const Graph *graph, const double *y,
                        double top, const LessSettings *settings) {
    double whole = 0; /* no cut is greater */
    for (int e = 0; e < graph->edges; e++)
        whole += graph_weight(graph, e);
    double *scaled = NEW_IN(arena, double, graph->nodes);
    *master = (Master){.nodes = graph->nodes,
                       .rho = fmin(settings->rho, whole),
                       .deadline = &settings->deadline,
                       .min_cut = min_cut_new(arena, graph, scaled, settings->cut),
                       .size = NEW_IN(arena, SizeBound, graph->nodes + 1)};
    if (arena->failed || !reserve_set(master))
        return false;
    for (int i = 0; i < graph->nodes; i++) {
        scaled[i] = y[i] / top;
        master->size[i + 1] = (SizeBound){.root = sqrt(i + 1), .upper = INFINITY};
    }
    master->set[master->sets++] = (SetTotals){0};
    memset(master->member, 0, (size_t)graph->nodes * sizeof(bool));
    return true;
}

mint_status less_solve(const Graph *graph, const double *y, const LessSettings *settings,
                       bool *removed, double *statistic, mint_error *error) {
    double top = 0;
    for (int i = 0; i < graph->nodes; i++) {
        top = y[i] > top ? y[i] : top;
        removed[i] = false;
    }
    *statistic = 0;
    if (settings->best_size)
        *settings->best_size = 0;
    if (top == 0)
        return MINT_OK;

    mint_status status;
    Arena arena = {0};
    Master master;
    TRY(master_init(&master, &arena, graph, y, top, settings) ? MINT_OK : OUT_OF_MEMORY(error));
    int t = 1;
    for (; !master.size[t].exact; t = next_size(&master))
        TRY(refine(&master, t, error));
    *statistic = top * master.size[t].upper;
    if (settings->best_size)
        *settings->best_size = t;

    Mixture mixture;
    TRY(widest_optimum(&master, t, &mixture, error));
    for (int i = 0; i < graph->nodes; i++)
        removed[i] = x_of(&master, &mixture, i) > LESS_SUPPORT;
done:
    arena_free(&arena);
    free(master.set);
    free(master.member);
    return status;
}
