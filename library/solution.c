/* A decision by a method, by a rule or by the caller, and reading the result. */
#include "algorithms/budget.h"
#include "baselines/threshold.h"
#include "core/tolerance.h"
#include "library/request.h"

#include <string.h>

const char *mint_version(void) {
    return MINT_VERSION;
}

/* Opens the request, and makes a solution that claims nothing. Call end() in any case. */
static mint_status begin(Request *request, const mint_instance *instance, const double *alpha,
                         const mint_settings *settings, mint_solution **solution,
                         mint_error *error) {
    mint_status status = request_open(request, instance, alpha, settings, error);
    REFUSE_NULL(solution);
    *solution = NULL;
    RETURN_IF_FAILED(status);
    int nodes = instance->size.nodes;
    *solution = allocate_zeroed(1, sizeof(mint_solution) + (size_t)nodes * sizeof(bool));
    if (!*solution)
        return OUT_OF_MEMORY(error);
    (*solution)->nodes = nodes;
    (*solution)->facts = (Solution){.lower_bound = NAN, .statistic = NAN};
    return MINT_OK;
}

static mint_status end(mint_status status, Request *request, mint_solution **solution) {
    request_close(request);
    if (status != MINT_OK && solution) {
        free(*solution);
        *solution = NULL;
    }
    return status;
}

mint_status mint_solve(const mint_instance *instance, const double alpha[3],
                       const mint_settings *settings, mint_solution **solution, mint_error *error) {
    mint_status status;
    Request request;
    TRY(begin(&request, instance, alpha, settings, solution, error));
    mint_solution *made = *solution;
    SolveSettings inner = request.settings->solve;
    inner.deadline = request_deadline(&request, "solving", inner.method);
    TRY(solve(&request.instance, &inner, made->removed, &made->facts, error));
    made->cut_short = deadline_passed(&inner.deadline);
    made->integral = inner.method == METHOD_LP && made->facts.lp.half_nodes == 0;
    made->rough = inner.method == METHOD_SDP && !made->facts.sdp.converged;
done:
    return end(status, &request, solution);
}

mint_status mint_evaluate(const mint_instance *instance, const double alpha[3], const bool *removed,
                          mint_solution **solution, mint_error *error) {
    mint_status status;
    Request request;
    TRY(begin(&request, instance, alpha, NULL, solution, error));
    TRY(request_check_decision(&request, removed, error));
    memcpy((*solution)->removed, removed, (size_t)instance->size.nodes * sizeof(bool));
    (*solution)->facts.loss = instance_loss(&request.instance, removed);
done:
    return end(status, &request, solution);
}

static mint_status decide_by_rule(const Request *request, mint_rule rule, mint_solution *solution,
                                  mint_error *error) {
    static const struct {
        double above;
        Ranking ranking;
        bool budgeted;
    } rules[] = {[MINT_RULE_NOTHING] = {1, BY_SCORE, false},
                 [MINT_RULE_EVERYTHING] = {-1, BY_SCORE, false},
                 [MINT_RULE_ABOVE_HALF] = {0.5, BY_SCORE, false},
                 [MINT_RULE_TOP_SCORES] = {-1, BY_SCORE, true},
                 [MINT_RULE_TOP_SCORE_DEGREE] = {-1, BY_SCORE_TIMES_DEGREE, true}};
    const Instance *instance = &request->instance;
    if (rule == MINT_RULE_GREEDY) {
        SolveSettings greedy = {.method = METHOD_GREEDY, .max_removed = request->budget};
        return solve(instance, &greedy, solution->removed, &solution->facts, error);
    }
    if ((unsigned)rule >= COUNT_OF(rules))
        return FAIL(error, MINT_BAD_INPUT, "%d is not a mint_rule", (int)rule);
    int most =
        rules[rule].budgeted && request->budget != NO_BUDGET ? request->budget : solution->nodes;
    RETURN_IF_FAILED(check_budget(instance, most, error));
    if (!ranking_decide(instance, rules[rule].ranking, rules[rule].above, most, solution->removed))
        return OUT_OF_MEMORY(error);
    solution->facts.loss = instance_loss(instance, solution->removed);
    return MINT_OK;
}

mint_status mint_apply_rule(const mint_instance *instance, const double alpha[3],
                            const mint_settings *settings, mint_rule rule, mint_solution **solution,
                            mint_error *error) {
    mint_status status;
    Request request;
    TRY(begin(&request, instance, alpha, settings, solution, error));
    TRY(decide_by_rule(&request, rule, *solution, error));
done:
    return end(status, &request, solution);
}

void mint_solution_free(mint_solution *solution) {
    free(solution);
}

const bool *mint_solution_removed(const mint_solution *solution) {
    return solution->removed;
}

size_t mint_solution_removed_count(const mint_solution *solution) {
    return (size_t)count_removed(solution->nodes, solution->removed);
}

double mint_solution_loss(const mint_solution *solution) {
    return solution->facts.loss.total;
}

double mint_solution_l1(const mint_solution *solution) {
    return solution->facts.loss.l1;
}

double mint_solution_l2(const mint_solution *solution) {
    return solution->facts.loss.l2;
}

double mint_solution_l3(const mint_solution *solution) {
    return solution->facts.loss.l3;
}

double mint_solution_lower_bound(const mint_solution *solution) {
    return solution->facts.lower_bound;
}

bool mint_solution_is_optimal(const mint_solution *solution) {
    return solution->facts.optimal;
}

bool mint_solution_is_integral(const mint_solution *solution) {
    return solution->integral;
}

double mint_solution_statistic(const mint_solution *solution) {
    return solution->facts.statistic;
}

double mint_solution_gap(const mint_solution *solution) {
    return relative_gap(solution->facts.loss.total, solution->facts.lower_bound);
}

bool mint_solution_was_cut_short(const mint_solution *solution) {
    return solution->cut_short;
}

bool mint_solution_has_converged(const mint_solution *solution) {
    return !solution->rough;
}
