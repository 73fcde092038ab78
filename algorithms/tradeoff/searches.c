/* The rows that the shared dual leaves open. A narrow gap needs a small tree, and a wide one the
 * semidefinite relaxation, which costs far more. */
#include "algorithms/tradeoff/solver.h"
#include "core/tolerance.h"

static const double WIDE_GAP = 0.003;
static const double WIDE_SHARE = 0.8; /* of the work, for the rows with a wide gap */

/* Per node and edge, the least work that is of use: to a row whose nodes are mostly decided, to
 * any other row, and to one with a wide gap. */
static const double DECIDED_WORK = 10, ROOT_WORK = 200, WIDE_WORK = 400;

/* With less work than this per node and edge, a row whose gap is so wide has none to spare for the
 * root of a tree, and starts with the relaxation. */
static const double AMPLE_WORK = 5000, HOPELESS_GAP = 0.02;

typedef struct {
    TradeoffSolver *solver;
    double *work; /* per row: for its search, which 0 skips; INFINITY for no limit */
    Deadline deadline;
    atomic_bool out_of_memory;
} Searches;

static double row_gap(const Incumbent *row) {
    return relative_gap(row->loss.total, row->bound);
}

static bool swap_from(TradeoffSolver *solver, Incumbent *row, const Incumbent *start) {
    if (row_gap(row) <= WIDE_GAP || !row_is_open(solver, row))
        return true;
    decision_restrict(solver->nodes, solver->problem.value, start->removed, solver->x);
    return row_swap(solver, row);
}

/* Local search for each row with a wide gap: from the row above it, unless that fits as it is, and
 * then from the row below, unless that had no use for all its own budget. */
static bool swap_from_neighbours(TradeoffSolver *solver) {
    Incumbent *row = solver->row;
    bool allocated = true;
    for (int k = solver->rows - 2; allocated && k > 0; k--)
        if (row[k + 1].removals > row[k].max_removed)
            allocated = swap_from(solver, &row[k], &row[k + 1]);
    for (int k = 1; allocated && k < solver->rows; k++)
        if (row[k - 1].removals == row[k - 1].max_removed)
            allocated = swap_from(solver, &row[k], &row[k - 1]);
    return allocated;
}

static double work_of_pass(const TradeoffSolver *solver, double steps) {
    Effort effort = {0};
    effort_add_pass(&effort, solver->problem.f->graph, steps);
    return effort.spent;
}

/* Each kind of row shares its work evenly. If the rows with a wide gap are too many for theirs,
 * evenly spaced ones get it all, and the others learn from their neighbours. */
static void share_work(const TradeoffSolver *solver, double total, double *work) {
    int wide = 0, narrow = 0;
    for (const Incumbent *row = solver->row; row < solver->row + solver->rows; row++)
        *(row_gap(row) > WIDE_GAP ? &wide : &narrow) += !incumbent_is_proved(row);
    int chosen = (int)fmin(wide, WIDE_SHARE * total / fmax(1, work_of_pass(solver, WIDE_WORK)));
    for (int k = 0, seen = 0; k < solver->rows; k++)
        if (row_gap(&solver->row[k]) > WIDE_GAP) {
            bool is_chosen = fmod((double)seen++ * chosen + wide / 2.0, wide) < chosen;
            work[k] = is_chosen ? WIDE_SHARE * total / chosen : 0;
        } else if (!incumbent_is_proved(&solver->row[k])) {
            double share = (1 - WIDE_SHARE) * total / narrow;
            double least = work_of_pass(solver, solver->decided[k] ? DECIDED_WORK : ROOT_WORK);
            work[k] = share > least ? share : 0;
        }
}

static void search_row(void *context, int index, int thread) {
    (void)thread;
    Searches *searches = context;
    const TradeoffSolver *solver = searches->solver;
    Incumbent *row = &solver->row[index];
    if (searches->work[index] == 0 || deadline_passed(&searches->deadline))
        return;
    BudgetSearch search = budget_search_for(solver->settings);
    search.effort = (Effort){searches->deadline, .limit = searches->work[index]};
    search.threads = 1;
    search.spare_bytes /= solver->rows;
    search.price = fmax(0, row_bracket(solver, row).price);
    search.at_once =
        row_gap(row) > HOPELESS_GAP && search.effort.limit < work_of_pass(solver, AMPLE_WORK);
    FreeProblem own; /* as the search may cap its costs */
    if (!free_problem_open(&own, solver->problem.instance, solver->decided[index]) ||
        !incumbent_search(row, &own, &search))
        searches->out_of_memory = true;
    free_problem_close(&own);
}

bool tradeoff_search_rows(TradeoffSolver *solver, Effort effort) {
    Searches searches = {solver, NEW_IN(&solver->arena, double, solver->rows),
                         .deadline = effort.deadline};
    if (!searches.work || !swap_from_neighbours(solver))
        return false;
    share_work(solver, effort_left(&effort), searches.work);
    parallel_polling(solver->settings->threads, solver->rows, search_row, &searches,
                     &effort.deadline);
    return !searches.out_of_memory && swap_from_neighbours(solver);
}
