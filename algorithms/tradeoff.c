/* min { f(x) : sum x <= K } for many budgets K, a row each, by parametric Lagrangian relaxation.
 *
 * Each row starts from the simple rules. All share one dual, and a row that this leaves unproved
 * gets a search of its own. Between these stages, a decision passes to every row whose budget it
 * fits, and a bound to every smaller budget. */
#include "algorithms/tradeoff.h"

#include "algorithms/tradeoff/solver.h"
#include "core/tolerance.h"

#include <assert.h>
#include <string.h>

/* The shares of the time that is left for the optimum without a budget, and then for the dual. */
static const double OPTIMUM_SHARE = 0.3, DUAL_SHARE = 0.7;
static const double OPTIMUM_WORK = 0.08; /* that optimum's share of the work */
enum { SMALL_BUDGETS = 27 };             /* 1, 2, 5 ... 5e8 */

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

/* A decision serves every budget that it fits, and a bound every smaller budget. */
static void exchange(TradeoffSolver *solver, const Incumbent *optimum) {
    Incumbent *end = solver->row + solver->rows;
    for (Incumbent *row = solver->row; row < end; row++) {
        const Incumbent *best = row;
        for (const Incumbent *other = solver->row; other <= end; other++) {
            const Incumbent *giver = other < end ? other : optimum;
            if (giver->removals <= row->max_removed && giver->loss.total < best->loss.total)
                best = giver;
        }
        if (best != row)
            memcpy(row->removed, best->removed, (size_t)solver->nodes);
        row->removals = best->removals;
        row->loss = best->loss;
    }
    double bound = optimum->bound;
    for (int k = solver->rows - 1; k >= 0; k--) {
        Incumbent *row = &solver->row[k];
        assert(bound_is_consistent(row->loss.total, fmax(bound, row->bound)));
        bound = row->bound = fmin(fmax(bound, row->bound), row->loss.total);
    }
}

static bool solve_rows(TradeoffSolver *solver, Tradeoff *tradeoff, const Incumbent *optimum) {
    const ExactSettings *settings = solver->settings;
    solver->row = tradeoff->row;
    solver->rows = tradeoff->rows;
    solver->decided = NEW_IN(&solver->arena, unsigned char *, solver->rows);
    solver->x = NEW_IN(&solver->arena, bool, solver->problem.f->graph->nodes);
    if (solver->arena.failed || !rules_start(&tradeoff->rules, &solver->problem, settings->threads,
                                             solver->row, solver->rows))
        return false;
    solver->greedy = tradeoff->rules.greedy;
    exchange(solver, optimum);
    if (deadline_passed(&settings->deadline))
        return true;
    if (!tradeoff_share_dual(solver, deadline_share(settings->deadline, DUAL_SHARE)))
        return false;
    exchange(solver, optimum);
    Effort effort = effort_allowed(settings);
    effort.limit *= 1 - OPTIMUM_WORK;
    if (!tradeoff_search_rows(solver, effort))
        return false;
    exchange(solver, optimum);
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
    TradeoffSolver solver = {.settings = settings, .nodes = nodes};
    bool *optimum = NEW(bool, nodes);
    TRY(optimum ? MINT_OK : OUT_OF_MEMORY(error));

    ExactSettings unconstrained = *settings;
    unconstrained.deadline = deadline_share(settings->deadline, OPTIMUM_SHARE);
    unconstrained.work_limit *= OPTIMUM_WORK;
    ExactResult result;
    TRY(exact_solve(instance, &unconstrained, optimum, &result, error));
    tradeoff->optimum_removes = count_removed(nodes, optimum);
    tradeoff->optimum_is_proved = result.optimal;

    Incumbent best = {nodes, optimum, tradeoff->optimum_removes, instance_loss(instance, optimum),
                      result.bound};
    if (!list_budgets(tradeoff, count_forced(instance, NODE_REMOVED),
                      last_budget(instance, last, tradeoff->optimum_removes), steps, nodes) ||
        !free_problem_open(&solver.problem, instance, NULL) ||
        !solve_rows(&solver, tradeoff, &best))
        TRY(OUT_OF_MEMORY(error));
done:
    dual_close(&solver.dual);
    arena_free(&solver.arena);
    free_problem_close(&solver.problem);
    free(optimum);
    return status;
}

void tradeoff_free(Tradeoff *tradeoff) {
    for (int k = 0; k < tradeoff->rows; k++)
        free(tradeoff->row[k].removed);
    free(tradeoff->row);
    rules_free(&tradeoff->rules);
}
