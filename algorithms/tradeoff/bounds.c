/* The rows' bounds by one dual (budget/dual.h). A flow at any price bounds every budget, and
 * decides most nodes of the row that it was run for. */
#include "algorithms/budget/dominance.h"
#include "algorithms/budget/node.h"
#include "algorithms/tradeoff/solver.h"
#include "core/tolerance.h"

#include <string.h>

static const double SMALL_BUDGET = 0.05; /* of the nodes */
static const double PRICE_MARGIN = 0.95; /* the best price is above this share of its guess */
static const double PRICE_RISE = 1.1;    /* the least, between two tries of dominance */
static const double FEW_NODES = 0.25;    /* the most that are worth a dual of their own */
static const double CLOSE_ENOUGH = 1e-5; /* a relative gap, for the small budgets' first turn */

/* One function serves rows of very different losses, so its costs cannot be capped to suit each.
 * Its rounding is taken off their bounds instead: that of the sums, whose errors of random sign
 * grow as a square root, and that of the flow, which takes a few dozen roundings for a tie. */
static double rounding_allowance(const Quadratic *whole) {
    enum { TIE_ROUNDINGS = 256 };
    const Graph *graph = whole->graph;
    return rounding_error(sqrt((double)graph->nodes + graph->edges) + TIE_ROUNDINGS,
                          quadratic_magnitude(whole));
}

typedef struct {
    TradeoffSolver *solver;
    Effort effort;
    double allowance;
    double *reduced_cost; /* two per free node */
} Bounding;

static int spare_of(const TradeoffSolver *solver, int index) {
    return spare_budget(&solver->problem, &solver->row[index]);
}

static double price_guess(const TradeoffSolver *solver, int index) {
    return greedy_price(solver->greedy, spare_of(solver, index));
}

/* The rows up to `last`, by a dual of `part`, which is the loss with `price` already charged. */
static bool bound_by_part(Bounding *bounding, const Quadratic *part, double price, int last) {
    TradeoffSolver *solver = bounding->solver;
    BudgetDual dual;
    mint_status status = dual_open(&dual, part, 1) ? MINT_OK : MINT_NO_MEMORY;
    for (int k = last; k > 0 && status == MINT_OK && !effort_exhausted(&bounding->effort); k--) {
        int spare = spare_of(solver, k);
        status = dual_maximise(&dual, spare, fmax(0, price_guess(solver, k) - price), INFINITY,
                               &bounding->effort);
        double refund = price * spare, allowance = bounding->allowance + rounding_error(4, refund);
        solver->row[k].bound =
            fmax(solver->row[k].bound, dual_bracket(&dual, spare).bound - refund - allowance);
    }
    dual_close(&dual);
    return status != MINT_NO_MEMORY;
}

/* A small budget has a high price. Dominance at that price keeps nearly every node, and holds at
 * all higher prices too, so the smaller budgets need no flow on the whole graph. */
static bool bound_at_high_prices(Bounding *bounding, int last) {
    const Quadratic *f = bounding->solver->problem.f;
    int nodes = f->graph->nodes;
    Quadratic priced = *f, *part = NULL;
    Arena arena = {0};
    unsigned char *value = NEW_IN(&arena, unsigned char, nodes);
    priced.linear = NEW_IN(&arena, double, nodes);
    bool ok = !arena.failed;
    if (ok)
        memset(value, LP_HALF, (size_t)nodes);
    double price = 0;
    for (; ok && !part && last > 0 && !effort_exhausted(&bounding->effort); last--) {
        double guess = PRICE_MARGIN * price_guess(bounding->solver, last);
        if (guess <= PRICE_RISE * price)
            continue;
        price = guess;
        for (int i = 0; i < nodes; i++)
            priced.linear[i] = f->linear[i] + price;
        ok = keep_dominated(&priced, nodes, value, &bounding->effort);
        if (ok && count_value(nodes, value, LP_HALF) <= FEW_NODES * nodes)
            ok = (part = quadratic_restrict(&priced, value)) &&
                 bound_by_part(bounding, part, price, last);
    }
    quadratic_free(part);
    arena_free(&arena);
    return ok;
}

/* Decides each node whose other value the last flow shows to cost more than the row's decision. */
static bool decide_by_reduced_costs(Bounding *bounding, int index) {
    TradeoffSolver *solver = bounding->solver;
    const Incumbent *row = &solver->row[index];
    const BudgetDual *dual = &solver->dual;
    unsigned char *value = solver->decided[index];
    if (!value && !(value = NEW_IN(&solver->arena, unsigned char, solver->nodes)))
        return false;
    double bound = vertex_bound(&dual->vertex[dual->vertices - 1], spare_of(solver, index));
    double gap = row->loss.total - bound + 2 * bounding->allowance;
    roof_reduced_costs(dual->roof, bounding->reduced_cost);
    const double *cost = bounding->reduced_cost;
    for (int i = 0; i < solver->nodes; i++) {
        value[i] = solver->problem.value[i];
        if (value[i] != LP_HALF)
            continue;
        if (cost[!row->removed[i]] > gap)
            value[i] = row->removed[i] ? LP_ONE : LP_ZERO;
        cost += 2;
    }
    solver->decided[index] = value;
    return true;
}

static void take_bound(const Bounding *bounding, Incumbent *row) {
    row->bound = fmax(row->bound, row_bracket(bounding->solver, row).bound - bounding->allowance);
}

/* Until its relative gap is at most `tolerance`. */
static mint_status bound_row(Bounding *bounding, int index, double tolerance) {
    TradeoffSolver *solver = bounding->solver;
    Incumbent *row = &solver->row[index];
    if (relative_gap(row->loss.total, row->bound) <= tolerance)
        return MINT_OK;
    if (effort_exhausted(&bounding->effort))
        return MINT_STOPPED;
    size_t known = solver->dual.vertices;
    double cutoff = (1 - tolerance / 2) * row->loss.total + bounding->allowance;
    RETURN_IF_FAILED(dual_maximise(&solver->dual, spare_of(solver, index),
                                   price_guess(solver, index), cutoff, &bounding->effort));
    take_bound(bounding, row);
    if (!row_is_open(solver, row))
        return MINT_OK;
    const LpVertex *under = row_bracket(solver, row).under;
    for (int i = 0; i < solver->problem.f->graph->nodes; i++)
        solver->x[i] = under->value[i] != LP_ZERO;
    if (!row_swap(solver, row))
        return MINT_NO_MEMORY;
    bool has_own_flow = solver->dual.vertices > known;
    return !has_own_flow || !row_is_open(solver, row) || decide_by_reduced_costs(bounding, index)
               ? MINT_OK
               : MINT_NO_MEMORY;
}

/* From coarse to fine, so that a run cut short has bounds over the whole range, and so that each
 * row finds a narrow bracket. */
static mint_status bound_rows(Bounding *bounding, int last, double tolerance) {
    for (int stride = 1 << (int)log2(last + 1); stride > 0; stride /= 2)
        for (int k = stride; k <= last; k += 2 * stride)
            RETURN_IF_FAILED(bound_row(bounding, k, tolerance));
    return MINT_OK;
}

/* On a large graph the small budgets come first. People work there, and a flow at the price where
 * a large group tips over can take all the time. */
bool tradeoff_share_dual(TradeoffSolver *solver, Deadline deadline) {
    const Quadratic *f = solver->problem.f;
    Bounding bounding = {solver,
                         {.deadline = deadline},
                         rounding_allowance(solver->problem.whole),
                         NEW_IN(&solver->arena, double, 2 * f->graph->nodes)};
    if (!dual_open(&solver->dual, f, solver->settings->threads) || !bounding.reduced_cost)
        return false;
    solver->dual.contracts = true;
    int small = 0;
    while (f->graph->edges >= LARGE_GRAPH_EDGES && small + 1 < solver->rows &&
           spare_of(solver, small + 1) <= SMALL_BUDGET * solver->nodes)
        small++;
    mint_status status = bound_at_high_prices(&bounding, small) ? MINT_OK : MINT_NO_MEMORY;
    if (status == MINT_OK)
        status = bound_rows(&bounding, small, CLOSE_ENOUGH);
    if (status == MINT_OK)
        status = bound_rows(&bounding, solver->rows - 1, OPTIMALITY_TOLERANCE);
    for (int k = 0; k < solver->rows; k++)
        take_bound(&bounding, &solver->row[k]);
    return status != MINT_NO_MEMORY;
}
