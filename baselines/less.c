/* LESS by column generation. The cut of x is the mean cut of its level sets, so the LP for t asks
 * for the best mixture of sets, and by duality its value is
 *
 *     V(t) = min over prices of  profit(prices) + prices.node t + prices.cut rho,
 *
 * where the profit of the best set takes one minimum cut. Every cut thus bounds V from above at
 * every t, and its set serves every t's mixture. Only the most promising t is ever worked on. */
#include "baselines/less.h"

#include "baselines/less_mixture.h"
#include "core/memory.h"

#include <math.h>
#include <string.h>

enum { MAX_BONUSES = 8 };

typedef struct {
    double root;    /* sqrt(t) */
    double ceiling; /* >= V(t) / sqrt(t) */
    bool exact;     /* the ceiling is the value */
} Size;

typedef struct {
    int nodes;
    double rho;
    const Deadline *deadline;
    double *y; /* scaled to a maximum of 1 */
    Cutter *cutter;
    Size *size; /* by t */
    /* The sets found so far. Set k has node i when member[k nodes + i]. */
    SetTotals *set;
    bool *member;
    int sets;
    size_t set_capacity, member_capacity;
} Search;

static bool *members_of(const Search *search, int set) {
    return search->member + (size_t)set * (size_t)search->nodes;
}

static bool reserve_set(Search *search) {
    size_t sets = (size_t)search->sets + 1;
    return RESERVE(search->set, search->set_capacity, sets) &&
           RESERVE(search->member, search->member_capacity, sets * (size_t)search->nodes);
}

static mint_status best_mixture(const Search *search, int t, Mixture *mixture, mint_error *error) {
    if (!mixture_solve(search->set, search->sets, t, search->rho, mixture))
        return FAIL(error, MINT_FAILED, "LESS lost its precision: the weights differ too widely");
    return MINT_OK;
}

/* Puts the best set at these prices just past the known ones. With rho = 0, no set may be cut. */
static mint_status find_set(Search *search, Prices prices, mint_error *error) {
    if (!reserve_set(search))
        return OUT_OF_MEMORY(error);
    if (search->rho == 0)
        prices.cut = INFINITY;
    if (!cutter_best_set(search->cutter, prices, search->deadline, members_of(search, search->sets),
                         &search->set[search->sets]))
        return FAIL(error, MINT_STOPPED, "LESS was stopped before it had an answer");
    return MINT_OK;
}

static void lower_ceilings(Search *search, Prices prices, SetTotals best) {
    double base = best.gain + prices.cut * (search->rho - best.cut);
    for (int t = 1; t <= search->nodes; t++) {
        Size *size = &search->size[t];
        double ceiling = (base + prices.node * (t - best.size)) / size->root;
        if (ceiling < size->ceiling && !size->exact)
            size->ceiling = ceiling;
    }
}

/* The lowest t whose ceiling ties with the highest, or the highest itself while that may fall. */
static int most_promising(const Search *search) {
    const Size *size = search->size;
    int top = 1, lowest = 1;
    for (int t = 2; t <= search->nodes; t++)
        top = size[t].ceiling > size[top].ceiling ? t : top;
    if (!size[top].exact)
        return top;
    while (size[lowest].ceiling * (1 + LESS_TIE) < size[top].ceiling)
        lowest++;
    return lowest;
}

/* Either finds a set that t's mixture lacks, or proves that mixture optimal. */
static mint_status refine(Search *search, int t, mint_error *error) {
    Mixture mixture;
    RETURN_IF_FAILED(best_mixture(search, t, &mixture, error));
    RETURN_IF_FAILED(find_set(search, mixture.prices, error));
    SetTotals found = search->set[search->sets];
    lower_ceilings(search, mixture.prices, found);
    if (mixture_improved_by(&mixture, found)) {
        search->sets++;
    } else {
        search->size[t].ceiling = mixture.value / search->size[t].root;
        search->size[t].exact = true;
    }
    return MINT_OK;
}

static double x_of(const Search *search, const Mixture *mixture, int node) {
    double x = 0;
    for (int r = 0; r < MIXTURE_PARTS; r++)
        x += members_of(search, mixture->set[r])[node] ? mixture->share[r] : 0;
    return x;
}

static bool covers(const Search *search, const Mixture *mixture, const bool *member) {
    for (int i = 0; i < search->nodes; i++)
        if (member[i] && x_of(search, mixture, i) == 0)
            return false;
    return true;
}

/* The largest best set at optimal prices holds the support of every optimum, so an optimum that
 * covers it is a widest one. Until then that set gets a tiny bonus: either it enters the mixture,
 * or no optimum can use it and the prices move to where a smaller set is the largest. */
static mint_status widest_optimum(Search *search, int t, Mixture *mixture, mint_error *error) {
    for (int bonuses = 0;; search->sets++) {
        RETURN_IF_FAILED(best_mixture(search, t, mixture, error));
        RETURN_IF_FAILED(find_set(search, mixture->prices, error));
        SetTotals *found = &search->set[search->sets];
        if (mixture_improved_by(mixture, *found))
            continue;
        if (covers(search, mixture, members_of(search, search->sets)) || bonuses++ == MAX_BONUSES)
            return MINT_OK;
        found->gain += LESS_TIE * mixture->value;
    }
}

/* Starts from the empty set alone, with nothing known of any t. */
static bool search_start(Search *search, const Graph *graph, const double *y, double top,
                         const LessSettings *settings) {
    double whole = 0; /* no cut is greater */
    for (int e = 0; e < graph->edges; e++)
        whole += graph_weight(graph, e);
    *search = (Search){.nodes = graph->nodes,
                       .rho = fmin(settings->rho, whole),
                       .deadline = &settings->deadline,
                       .y = NEW(double, graph->nodes),
                       .size = NEW(Size, graph->nodes + 1)};
    if (!search->y || !search->size || !reserve_set(search))
        return false;
    for (int i = 0; i < graph->nodes; i++) {
        search->y[i] = y[i] / top;
        search->size[i + 1] = (Size){.root = sqrt(i + 1), .ceiling = INFINITY};
    }
    search->set[search->sets++] = (SetTotals){0};
    memset(search->member, 0, (size_t)graph->nodes * sizeof(bool));
    search->cutter = cutter_new(graph, search->y, settings->cut);
    return search->cutter != NULL;
}

mint_status less_solve(const Graph *graph, const double *y, const LessSettings *settings,
                       bool *removed, double *statistic, mint_error *error) {
    double top = 0;
    for (int i = 0; i < graph->nodes; i++) {
        top = y[i] > top ? y[i] : top;
        removed[i] = false;
    }
    *statistic = 0;
    if (top == 0)
        return MINT_OK;

    mint_status status;
    Search search;
    TRY(search_start(&search, graph, y, top, settings) ? MINT_OK : OUT_OF_MEMORY(error));
    int t = 1;
    for (; !search.size[t].exact; t = most_promising(&search))
        TRY(refine(&search, t, error));
    *statistic = top * search.size[t].ceiling;

    Mixture mixture;
    TRY(widest_optimum(&search, t, &mixture, error));
    for (int i = 0; i < graph->nodes; i++)
        removed[i] = x_of(&search, &mixture, i) > LESS_SUPPORT;
done:
    cutter_free(search.cutter);
    free(search.y);
    free(search.size);
    free(search.set);
    free(search.member);
    return status;
}
