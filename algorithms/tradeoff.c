/* The budgets share one greedy order and one dual, each of whose flows bounds them all. Rows that
 * this leaves open then get a search tree each, and at last every row may take another's decision
 * or bound. */
#include "algorithms/tradeoff.h"

#include "algorithms/budget.h"
#include "algorithms/budget/dual.h"
#include "algorithms/budget/node.h"
#include "algorithms/budget/problem.h"
#include "algorithms/budget/swap.h"
#include "core/memory.h"
#include "core/parallel.h"
#include "core/tolerance.h"

#include <assert.h>
#include <string.h>

/* The shares of the time that is left for the optimum without a budget, and then for the dual. */
static const double OPTIMUM_SHARE = 0.3, DUAL_SHARE = 0.7;
static const double ROOT_WORK = 200; /* per node and edge; a row with less to spend gets no tree */
static const double TIE_ROUNDINGS = 256;
enum { SMALL_BUDGETS = 27 }; /* 1, 2, 5 ... 5e8 */

typedef struct {
    FreeProblem problem;
    const ExactSettings *settings;
    Tradeoff *tradeoff;
    GreedyStep *greedy;
    Dual dual;
    Effort row_effort; /* for each open row */
    atomic_bool out_of_memory;
} Sweep;

double round_number_from(double x) {
    double power = pow(10, floor(log10(x)));
    return power * (x <= power ? 1 : x <= 2 * power ? 2 : x <= 5 * power ? 5 : 10);
}

static bool list_budgets(Tradeoff *tradeoff, int first, int last, int steps, int nodes) {
    tradeoff->row = NEW(TradeoffRow, SMALL_BUDGETS + steps + 2);
    if (!tradeoff->row)
        return false;
    int step = (int)round_number_from(fmax(1, (double)(last - first) / steps));
    for (int budget = first;;) {
        TradeoffRow *row = &tradeoff->row[tradeoff->rows++];
        *row = (TradeoffRow){.max_removed = budget, .removed = NEW(bool, nodes)};
        if (!row->removed || budget == last)
            return row->removed != NULL;
        budget = budget < step ? (int)round_number_from(budget + 1) : (budget / step + 1) * step;
        budget = budget < last ? budget : last;
    }
}

static int spare_of(const Sweep *sweep, const TradeoffRow *row) {
    return row->max_removed - sweep->problem.forced_removals;
}

static bool is_open(const TradeoffRow *row) {
    return !proves_optimal(row->loss.total, row->bound);
}

/* Gives each row the greedy decision, or the optimum where that fits and is better. */
static bool start_rows(Sweep *sweep, const bool *optimum, double bound) {
    const FreeProblem *problem = &sweep->problem;
    Tradeoff *tradeoff = sweep->tradeoff;
    int nodes = problem->instance->graph->nodes;
    Loss least = instance_loss(problem->instance, optimum);
    sweep->greedy = greedy_steps(problem->f, spare_of(sweep, &tradeoff->row[tradeoff->rows - 1]));
    bool *x = NEW(bool, nodes), allocated = sweep->greedy && x;
    for (TradeoffRow *row = tradeoff->row; allocated && row < tradeoff->row + tradeoff->rows;
         row++) {
        greedy_decide(sweep->greedy, spare_of(sweep, row), problem->f->graph->nodes, x);
        decision_extend(nodes, problem->value, x, row->removed);
        row->loss = instance_loss(problem->instance, row->removed);
        if (tradeoff->optimum_removes <= row->max_removed && least.total < row->loss.total) {
            memcpy(row->removed, optimum, (size_t)nodes);
            row->loss = least;
        }
        row->bound = spare_of(sweep, row) == 0 ? row->loss.total : bound;
    }
    free(x);
    return allocated;
}

/* One function serves rows of very different losses, so its costs cannot be capped to suit each.
 * Its rounding is taken off their bounds instead: that of the sums, whose errors of random sign
 * grow as a square root, and that of the flow, which takes a few dozen roundings for a tie. */
static double rounding_allowance(const Quadratic *whole) {
    const Graph *graph = whole->graph;
    double magnitude = fabs(whole->constant);
    for (int i = 0; i < graph->nodes; i++)
        magnitude += fabs(whole->linear[i]);
    for (int e = 0; e < graph->edges; e++)
        magnitude += fabs(whole->coupling[e]);
    return rounding_error(sqrt((double)graph->nodes + graph->edges) + TIE_ROUNDINGS, magnitude);
}

/* Visits the rows from coarse to fine, so that a run cut short has bounds over the whole range. */
static bool bound_rows(Sweep *sweep) {
    Tradeoff *tradeoff = sweep->tradeoff;
    Effort effort = {.deadline = deadline_share(sweep->settings->deadline, DUAL_SHARE)};
    mint_status status = dual_open(&sweep->dual, sweep->problem.f, sweep->settings->threads)
                             ? MINT_OK
                             : MINT_NO_MEMORY;
    for (int stride = 1 << (int)log2(tradeoff->rows); stride > 0; stride /= 2)
        for (int k = stride; k < tradeoff->rows && status == MINT_OK; k += 2 * stride) {
            const TradeoffRow *row = &tradeoff->row[k];
            int spare = spare_of(sweep, row);
            if (is_open(row))
                status = dual_maximise(&sweep->dual, spare, greedy_price(sweep->greedy, spare),
                                       cutoff_below(row->loss.total), &effort);
        }
    if (status == MINT_NO_MEMORY)
        return false;
    double allowance = rounding_allowance(sweep->problem.whole);
    for (TradeoffRow *row = tradeoff->row; row < tradeoff->row + tradeoff->rows; row++) {
        double bound = dual_bracket(&sweep->dual, spare_of(sweep, row)).bound;
        row->bound = fmax(row->bound, bound - allowance);
    }
    return true;
}

/* Local search from the row's decision, and from the dual's vertices on either side of it. */
static bool swap_row(const Sweep *sweep, TradeoffRow *row) {
    const FreeProblem *problem = &sweep->problem;
    int nodes = problem->instance->graph->nodes, spare = spare_of(sweep, row);
    Bracket bracket = dual_bracket(&sweep->dual, spare);
    const Vertex *starts[] = {NULL, bracket.under, bracket.over};
    Effort effort = {.deadline = sweep->settings->deadline};
    bool *x = NEW(bool, nodes), *scratch = NEW(bool, nodes), allocated = x && scratch;
    for (int k = 0; allocated && k < COUNT_OF(starts) && !effort_exhausted(&effort); k++) {
        decision_restrict(nodes, problem->value, row->removed, x);
        for (int i = 0; starts[k] && i < problem->f->graph->nodes; i++)
            x[i] = starts[k]->value[i] != LP_ZERO;
        allocated = swap_search(problem->f, spare, &effort, x);
        if (allocated)
            free_problem_offer(problem, x, scratch, row->removed);
    }
    free(x);
    free(scratch);
    return allocated;
}

static bool search_row(const Sweep *sweep, TradeoffRow *row) {
    Effort root = sweep->row_effort;
    effort_add_pass(&root, sweep->problem.f->graph, ROOT_WORK);
    if (effort_exhausted(&root))
        return true;
    BudgetSearch search = budget_search_for(sweep->settings);
    search.effort = sweep->row_effort;
    search.threads = 1;
    search.spare_bytes /= sweep->tradeoff->rows;
    search.price = fmax(0, dual_bracket(&sweep->dual, spare_of(sweep, row)).price);
    FreeProblem own;
    double bound = row->bound;
    bool allocated = free_problem_open(&own, sweep->problem.instance) &&
                     free_problem_solve(&own, row->max_removed, &search, row->removed, &bound);
    free_problem_close(&own);
    row->bound = fmax(row->bound, bound);
    return allocated;
}

typedef struct {
    Sweep *sweep;
    bool (*improve)(const Sweep *sweep, TradeoffRow *row);
} RowLoop;

static void improve_if_open(void *context, int index, int thread) {
    (void)thread;
    const RowLoop *loop = context;
    TradeoffRow *row = &loop->sweep->tradeoff->row[index];
    if (!is_open(row) || deadline_passed(&loop->sweep->settings->deadline))
        return;
    if (!loop->improve(loop->sweep, row))
        loop->sweep->out_of_memory = true;
    row->loss = instance_loss(loop->sweep->problem.instance, row->removed);
}

/* A decision serves every budget that it fits, and a bound every smaller budget. Returns how many
 * rows are still open. */
static int exchange(Tradeoff *tradeoff, int nodes) {
    TradeoffRow *first = tradeoff->row, *end = first + tradeoff->rows;
    for (const TradeoffRow *giver = first; giver < end; giver++) {
        int count = count_removed(nodes, giver->removed);
        for (TradeoffRow *row = first; row < end; row++) {
            if (count <= row->max_removed && giver->loss.total < row->loss.total) {
                memcpy(row->removed, giver->removed, (size_t)nodes);
                row->loss = giver->loss;
            }
            if (row < giver)
                row->bound = fmax(row->bound, giver->bound);
        }
    }
    int open = 0;
    for (TradeoffRow *row = first; row < end; row++) {
        assert(bound_is_consistent(row->loss.total, row->bound));
        row->bound = fmin(row->bound, row->loss.total);
        open += is_open(row);
    }
    return open;
}

static bool improve_rows(Sweep *sweep) {
    const ExactSettings *settings = sweep->settings;
    int nodes = sweep->problem.instance->graph->nodes, rows = sweep->tradeoff->rows;
    parallel_for(settings->threads, rows, improve_if_open, &(RowLoop){sweep, swap_row});
    int open = exchange(sweep->tradeoff, nodes);
    if (open > 0 && !sweep->out_of_memory) {
        sweep->row_effort = budget_search_for(settings).effort;
        sweep->row_effort.limit /= open;
        parallel_for(settings->threads, rows, improve_if_open, &(RowLoop){sweep, search_row});
        exchange(sweep->tradeoff, nodes);
    }
    return !sweep->out_of_memory;
}

static int last_budget(const Instance *instance, int asked, int optimum_removes) {
    int forced = count_forced(instance, NODE_REMOVED),
        free_nodes = count_forced(instance, NODE_FREE);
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
    Sweep sweep = {.settings = settings, .tradeoff = tradeoff};
    bool *optimum = NEW(bool, nodes);
    TRY(optimum ? MINT_OK : OUT_OF_MEMORY(error));

    ExactSettings unconstrained = *settings;
    unconstrained.deadline = deadline_share(settings->deadline, OPTIMUM_SHARE);
    unconstrained.work_limit *= OPTIMUM_SHARE;
    ExactResult result;
    TRY(exact_solve(instance, &unconstrained, optimum, &result, error));
    tradeoff->optimum_removes = count_removed(nodes, optimum);
    tradeoff->optimum_is_proved = result.optimal;

    if (!list_budgets(tradeoff, count_forced(instance, NODE_REMOVED),
                      last_budget(instance, last, tradeoff->optimum_removes), steps, nodes) ||
        !free_problem_open(&sweep.problem, instance) ||
        !start_rows(&sweep, optimum, result.bound) || !bound_rows(&sweep) || !improve_rows(&sweep))
        TRY(OUT_OF_MEMORY(error));
done:
    dual_close(&sweep.dual);
    free(sweep.greedy);
    free_problem_close(&sweep.problem);
    free(optimum);
    return status;
}

void tradeoff_free(Tradeoff *tradeoff) {
    for (int k = 0; k < tradeoff->rows; k++)
        free(tradeoff->row[k].removed);
    free(tradeoff->row);
}
