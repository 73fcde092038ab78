/* min { f(x) : sum x <= K } for many budgets K, a row each, by parametric Lagrangian relaxation.
 *
 * The rows share one greedy order and one dual (budget/dual.h), each of whose flows bounds them
 * all. A row that this leaves unproved gets a search tree of its own. Last, a decision passes to
 * every row whose budget it fits, and a bound to every smaller budget. */
#include "algorithms/tradeoff.h"

#include "algorithms/budget/dual.h"
#include "algorithms/budget/node.h"
#include "algorithms/budget/problem.h"
#include "core/memory.h"
#include "core/parallel.h"
#include "core/tolerance.h"

#include <assert.h>
#include <string.h>

/* The shares of the time that is left for the optimum without a budget, and then for the dual. */
static const double OPTIMUM_SHARE = 0.3, DUAL_SHARE = 0.7;
static const double ROOT_WORK = 200; /* per node and edge; a row with less to spend gets no tree */
enum { SMALL_BUDGETS = 27 };         /* 1, 2, 5 ... 5e8 */

typedef struct {
    FreeProblem problem;
    const ExactSettings *settings;
    Tradeoff *tradeoff;
    GreedyStep *greedy;
    BudgetDual dual;
    double allowance;  /* for the rounding of the dual's bounds */
    Effort row_effort; /* for each open row */
} TradeoffSolver;

double round_number_from(double x) {
    double power = pow(10, floor(log10(x)));
    return power * (x <= power ? 1 : x <= 2 * power ? 2 : x <= 5 * power ? 5 : 10);
}

static bool list_budgets(Tradeoff *tradeoff, int first, int last, int steps, int nodes) {
    tradeoff->row = NEW(Incumbent, SMALL_BUDGETS + steps + 2);
    if (!tradeoff->row)
        return false;
    int step = (int)round_number_from(fmax(1, (double)(last - first) / steps));
    for (int budget = first;;) {
        Incumbent *row = &tradeoff->row[tradeoff->rows++];
        *row = (Incumbent){.max_removed = budget, .removed = NEW(bool, nodes)};
        if (!row->removed || budget == last)
            return row->removed != NULL;
        budget = budget < step ? (int)round_number_from(budget + 1) : (budget / step + 1) * step;
        budget = budget < last ? budget : last;
    }
}

/* One function serves rows of very different losses, so its costs cannot be capped to suit each.
 * Its rounding is taken off their bounds instead: that of the sums, whose errors of random sign
 * grow as a square root, and that of the flow, which takes a few dozen roundings for a tie. */
static double rounding_allowance(const Quadratic *whole) {
    enum { TIE_ROUNDINGS = 256 };
    const Graph *graph = whole->graph;
    return rounding_error(sqrt((double)graph->nodes + graph->edges) + TIE_ROUNDINGS,
                          quadratic_magnitude(whole));
}

/* Maximises the dual at each budget, until the greedy decision is proved. The rows are visited from
 * coarse to fine, so that a run cut short has bounds over the whole range. */
static bool share_dual(TradeoffSolver *solver) {
    const Quadratic *f = solver->problem.f;
    int rows = solver->tradeoff->rows;
    if (!dual_open(&solver->dual, f, solver->settings->threads))
        return false;
    solver->allowance = rounding_allowance(solver->problem.whole);
    Effort effort = {.deadline = deadline_share(solver->settings->deadline, DUAL_SHARE)};
    mint_status status = MINT_OK;
    for (int stride = 1 << (int)log2(rows); stride > 0; stride /= 2)
        for (int k = stride; k < rows && status == MINT_OK; k += 2 * stride) {
            int spare = spare_budget(&solver->problem, &solver->tradeoff->row[k]);
            double greedy = f->constant + solver->greedy[spare - 1].change;
            status = dual_maximise(&solver->dual, spare, greedy_price(solver->greedy, spare),
                                   cutoff_below(greedy), &effort);
        }
    return status != MINT_NO_MEMORY;
}

static Bracket bracket_of(const TradeoffSolver *solver, const Incumbent *row) {
    return dual_bracket(&solver->dual, spare_budget(&solver->problem, row));
}

static bool start_row(const TradeoffSolver *solver, Incumbent *row) {
    if (!incumbent_start(row, &solver->problem, solver->greedy))
        return false;
    row->bound = fmax(row->bound, bracket_of(solver, row).bound - solver->allowance);
    return true;
}

/* Local search from the row's decision, and from the dual's vertices on either side of it. */
static bool swap_row(const TradeoffSolver *solver, Incumbent *row) {
    const FreeProblem *problem = &solver->problem;
    Bracket bracket = bracket_of(solver, row);
    const LpVertex *starts[] = {NULL, bracket.under, bracket.over};
    Effort effort = {.deadline = solver->settings->deadline};
    bool *x = NEW(bool, problem->f->graph->nodes), allocated = x != NULL;
    for (int k = 0; allocated && k < COUNT_OF(starts); k++) {
        if (incumbent_is_proved(row) || effort_exhausted(&effort))
            break;
        decision_restrict(problem->instance->graph->nodes, problem->value, row->removed, x);
        for (int i = 0; starts[k] && i < problem->f->graph->nodes; i++)
            x[i] = starts[k]->value[i] != LP_ZERO;
        allocated = incumbent_swap(row, problem, x, &effort);
    }
    free(x);
    return allocated;
}

static bool search_row(const TradeoffSolver *solver, Incumbent *row) {
    Effort root = solver->row_effort;
    effort_add_pass(&root, solver->problem.f->graph, ROOT_WORK);
    if (incumbent_is_proved(row) || effort_exhausted(&root))
        return true;
    BudgetSearch search = budget_search_for(solver->settings);
    search.effort = solver->row_effort;
    search.threads = 1;
    search.spare_bytes /= solver->tradeoff->rows;
    search.price = fmax(0, bracket_of(solver, row).price);
    FreeProblem own; /* as the search may cap its costs */
    bool allocated =
        free_problem_open(&own, solver->problem.instance) && incumbent_search(row, &own, &search);
    free_problem_close(&own);
    return allocated;
}

typedef struct {
    const TradeoffSolver *solver;
    bool (*step)(const TradeoffSolver *solver, Incumbent *row);
    atomic_bool out_of_memory;
} RowLoop;

static void run_step(void *context, int index, int thread) {
    (void)thread;
    RowLoop *loop = context;
    if (!loop->step(loop->solver, &loop->solver->tradeoff->row[index]))
        loop->out_of_memory = true;
}

static bool for_each_row(const TradeoffSolver *solver,
                         bool (*step)(const TradeoffSolver *, Incumbent *)) {
    RowLoop loop = {.solver = solver, .step = step};
    parallel_for(solver->settings->threads, solver->tradeoff->rows, run_step, &loop);
    return !loop.out_of_memory;
}

/* A decision serves every budget that it fits, and a bound every smaller budget. */
static void pass_on(const Incumbent *giver, Tradeoff *tradeoff, int nodes) {
    int count = count_removed(nodes, giver->removed);
    for (Incumbent *row = tradeoff->row; row < tradeoff->row + tradeoff->rows; row++) {
        if (count <= row->max_removed && giver->loss.total < row->loss.total) {
            memcpy(row->removed, giver->removed, (size_t)nodes);
            row->loss = giver->loss;
        }
        if (row->max_removed <= giver->max_removed)
            row->bound = fmax(row->bound, giver->bound);
        assert(bound_is_consistent(row->loss.total, row->bound));
        row->bound = fmin(row->bound, row->loss.total);
    }
}

/* Returns how many rows are still unproved. */
static int exchange(Tradeoff *tradeoff, int nodes) {
    int open = 0;
    for (int k = 0; k < tradeoff->rows; k++)
        pass_on(&tradeoff->row[k], tradeoff, nodes);
    for (int k = 0; k < tradeoff->rows; k++)
        open += !incumbent_is_proved(&tradeoff->row[k]);
    return open;
}

static bool solve_rows(TradeoffSolver *solver, const Incumbent *optimum) {
    Tradeoff *tradeoff = solver->tradeoff;
    int nodes = solver->problem.instance->graph->nodes;
    solver->greedy = greedy_steps(
        solver->problem.f, spare_budget(&solver->problem, &tradeoff->row[tradeoff->rows - 1]));
    if (!solver->greedy || !share_dual(solver) || !for_each_row(solver, start_row))
        return false;
    pass_on(optimum, tradeoff, nodes);
    if (!for_each_row(solver, swap_row))
        return false;
    solver->row_effort = effort_allowed(solver->settings);
    solver->row_effort.limit /= fmax(1, exchange(tradeoff, nodes));
    if (!for_each_row(solver, search_row))
        return false;
    exchange(tradeoff, nodes);
    return true;
}

static int last_budget(const Instance *instance, int asked, int optimum_removes) {
    int forced = count_forced(instance, NODE_REMOVED);
    int free_nodes = count_forced(instance, NODE_FREE);
    if (asked != NO_BUDGET)
        return asked < forced + free_nodes ? asked : forced + free_nodes;
    return optimum_removes > forced ? optimum_removes : forced + (free_nodes + 9) / 10;
}

mint_status tradeoff_solve(const Instance *instance, int last, int steps,
                           const ExactSettings *settings, Tradeoff *tradeoff, mint_error *error) {
    int nodes = instance->graph->nodes;
    *tradeoff = (Tradeoff){0};
    if (last != NO_BUDGET)
        RETURN_IF_FAILED(check_budget(instance, last, error));
    mint_status status;
    TradeoffSolver solver = {.settings = settings, .tradeoff = tradeoff};
    bool *optimum = NEW(bool, nodes);
    TRY(optimum ? MINT_OK : OUT_OF_MEMORY(error));

    ExactSettings unconstrained = *settings;
    unconstrained.deadline = deadline_share(settings->deadline, OPTIMUM_SHARE);
    unconstrained.work_limit *= OPTIMUM_SHARE;
    ExactResult result;
    TRY(exact_solve(instance, &unconstrained, optimum, &result, error));
    tradeoff->optimum_removes = count_removed(nodes, optimum);
    tradeoff->optimum_is_proved = result.optimal;

    Incumbent best = {nodes, optimum, instance_loss(instance, optimum), .bound = result.bound};
    if (!list_budgets(tradeoff, count_forced(instance, NODE_REMOVED),
                      last_budget(instance, last, tradeoff->optimum_removes), steps, nodes) ||
        !free_problem_open(&solver.problem, instance) || !solve_rows(&solver, &best))
        TRY(OUT_OF_MEMORY(error));
done:
    dual_close(&solver.dual);
    free(solver.greedy);
    free_problem_close(&solver.problem);
    free(optimum);
    return status;
}

void tradeoff_free(Tradeoff *tradeoff) {
    for (int k = 0; k < tradeoff->rows; k++)
        free(tradeoff->row[k].removed);
    free(tradeoff->row);
}
