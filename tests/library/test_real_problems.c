/* Costs, directions, items and a least score, in every search of mint.h, against brute force. */
#include "algorithms/backends.h"
#include "core/tolerance.h"
#include "library/program.h"
#include "tests/support/real_problem.h"

#include <string.h>

static mint_loss loss_of(const mint_solution *solution) {
    return (mint_loss){mint_solution_l1(solution), mint_solution_l2(solution),
                       mint_solution_l3(solution), mint_solution_loss(solution)};
}

static void check_decision(const RealProblem *problem, const bool *removed, int budget) {
    for (int i = 0; i < REAL_NODES; i++)
        assert_int_not_equal(problem->forced[i], removed[i] ? MINT_KEPT : MINT_REMOVED);
    assert_true(count_removed(REAL_NODES, removed) <= budget);
}

static void check_method(const RealProblem *problem, mint_method method, int budget,
                         double optimum) {
    mint_error error;
    mint_solution *solution;
    assert_ok(mint_settings_set_method(problem->settings, method, &error));
    assert_ok(mint_solve(problem->instance, problem->alpha, problem->settings, &solution, &error));
    check_decision(problem, mint_solution_removed(solution), budget);
    assert_same_loss(loss_of(solution), real_loss(problem, mint_solution_removed(solution), false));
    double bound = mint_solution_lower_bound(solution);
    REQUIRE(bound_is_consistent(optimum, bound), "%s: the bound %.17g is above %.17g\n",
            mint_method_name(method), bound, optimum);
    if (method == MINT_METHOD_EXACT || mint_solution_is_optimal(solution))
        assert_relative(mint_solution_loss(solution), optimum, 1e-9);
    mint_solution_free(solution);
}

TEST(every_method_and_budget_honours_them) {
    mint_error error;
    for (uint64_t seed = 0; seed < 300; seed++) {
        RealProblem problem = real_problem_new(seed);
        double optimum = real_optimum(&problem, REAL_NODES);
        for (mint_method method = 0; mint_method_name(method); method++)
            check_method(&problem, method, REAL_NODES, optimum);
        backend_select(BACKEND_GLPK, solver_settings(problem.settings));
        check_method(&problem, MINT_METHOD_LP, REAL_NODES, optimum);
        int budget = 1 + (int)(seed / 2 % 4);
        assert_ok(mint_settings_set_max_removed(problem.settings, (size_t)budget, &error));
        optimum = real_optimum(&problem, budget);
        check_method(&problem, MINT_METHOD_EXACT, budget, optimum);
        check_method(&problem, MINT_METHOD_GREEDY, budget, optimum);
        check_method(&problem, MINT_METHOD_THRESHOLD, budget, optimum);
        real_problem_free(&problem);
    }
}

/* Greedy removal as a user would write it. */
static double plain_greedy(const RealProblem *problem, int budget) {
    bool removed[REAL_NODES];
    for (int i = 0; i < REAL_NODES; i++)
        removed[i] = problem->forced[i] == MINT_REMOVED;
    double best = real_loss(problem, removed, false).total;
    while (count_removed(REAL_NODES, removed) < budget) {
        int next = -1;
        double least = INFINITY;
        for (int i = 0; i < REAL_NODES; i++)
            if (!removed[i] && problem->forced[i] == MINT_FREE) {
                removed[i] = true;
                double loss = real_loss(problem, removed, false).total;
                removed[i] = false;
                next = loss < least ? i : next;
                least = fmin(least, loss);
            }
        if (next < 0)
            break;
        removed[next] = true;
        best = fmin(best, least);
    }
    return best;
}

static void check_outcome(const RealProblem *problem, const mint_outcome *outcome,
                          const bool *removed) {
    mint_error error;
    mint_realised realised;
    mint_review review;
    assert_same_loss(outcome->loss, real_loss(problem, removed, false));
    assert_same_loss(outcome->realised.loss, real_loss(problem, removed, true));
    assert_ok(mint_realise(problem->instance, problem->alpha, removed, problem->label, &realised,
                           &error));
    assert_same_loss(realised.loss, real_loss(problem, removed, true));
    assert_same_loss(outcome->realised.expected, realised.expected);
    assert_int_equal(outcome->realised.nodes, realised.nodes);
    assert_int_equal(outcome->realised.caught, realised.caught);
    assert_ok(mint_review_decision(problem->instance, NULL, removed, &review, &error));
    assert_int_equal(outcome->removed, review.removed);
    if (review.removed > 0)
        assert_close(outcome->expected_precision, review.expected_precision, 1e-12);
}

static void check_row(const RealProblem *problem, const mint_tradeoff_row *row, const bool *removed,
                      bool has_huge_terms) {
    static const mint_rule rule[MINT_CURVES] = {[MINT_CURVE_TOP_SCORES] = MINT_RULE_TOP_SCORES,
                                                [MINT_CURVE_TOP_SCORE_DEGREE] =
                                                    MINT_RULE_TOP_SCORE_DEGREE,
                                                [MINT_CURVE_GREEDY] = MINT_RULE_GREEDY};
    mint_error error;
    double optimum = real_optimum(problem, row->max_removed),
           greedy = row->curve[MINT_CURVE_GREEDY].loss.total;
    check_decision(problem, removed, row->max_removed);
    check_outcome(problem, &row->curve[MINT_CURVE_BEST], removed);
    assert_relative(row->curve[MINT_CURVE_BEST].loss.total, optimum, 1e-9);
    assert_true(row->lower_bound <= optimum * (1 + 1e-12));
    assert_int_equal(row->greedy_ties, greedy <= optimum * (1 + 1e-9));
    if (!has_huge_terms) /* beside which the order of small steps is rounding */
        assert_relative(greedy, plain_greedy(problem, row->max_removed), 1e-11);
    assert_ok(mint_settings_set_max_removed(problem->settings, (size_t)row->max_removed, &error));
    for (int curve = MINT_CURVE_TOP_SCORES; curve < MINT_CURVES; curve++) {
        mint_solution *solution;
        assert_ok(mint_apply_rule(problem->instance, problem->alpha, problem->settings, rule[curve],
                                  &solution, &error));
        check_decision(problem, mint_solution_removed(solution), row->max_removed);
        check_outcome(problem, &row->curve[curve], mint_solution_removed(solution));
        mint_solution_free(solution);
    }
}

TEST(the_tradeoff_and_its_rules_honour_them) {
    mint_error error;
    int rows = 0, ties = 0;
    for (uint64_t seed = 0; seed < 120; seed++) {
        RealProblem problem = real_problem_new(seed);
        mint_tradeoff *tradeoff;
        assert_ok(mint_settings_set_max_removed(problem.settings,
                                                seed % 2 ? REAL_NODES : MINT_NO_BUDGET, &error));
        assert_ok(mint_tradeoff_new(problem.instance, problem.alpha, problem.settings, 25,
                                    problem.label, &tradeoff, &error));
        for (int k = 0; k < tradeoff->rows; k++, rows++) {
            check_row(&problem, &tradeoff->row[k], tradeoff->removed[k],
                      seed % 13 == 2 || seed % 11 == 1);
            ties += tradeoff->row[k].greedy_ties;
        }
        mint_tradeoff_free(tradeoff);
        real_problem_free(&problem);
    }
    assert_true(ties > rows / 2 && ties < rows);
}

TEST(each_integral_region_is_optimal_at_its_centre) {
    mint_error error;
    for (uint64_t seed = 0; seed < 40; seed++) {
        RealProblem problem = real_problem_new(seed);
        mint_regions *map;
        double area = 0;
        assert_ok(mint_regions_new(problem.instance, problem.settings, &map, &error));
        for (const mint_region *region = map->region; region < map->region + map->regions;
             region++) {
            double *alpha = memset(problem.alpha, 0, sizeof problem.alpha);
            for (int k = 0; k < 3 * region->corners; k++)
                alpha[k % 3] += map->corner[3 * region->first + k] / region->corners;
            double loss = loss_at(region->loss, (Alpha){alpha[0], alpha[1], alpha[2]});
            if (region->kind == MINT_REGION_INTEGRAL && region->area > 1e-6)
                assert_relative(loss, real_optimum(&problem, REAL_NODES), 1e-9);
            assert_int_not_equal(region->kind, MINT_REGION_UNRESOLVED);
            area += region->area;
        }
        assert_close(area, 1, 1e-9);
        mint_regions_free(map);
        real_problem_free(&problem);
    }
}

TEST(a_decision_is_optimal_at_the_limits_of_its_stability) {
    mint_error error;
    int limits = 0;
    for (uint64_t seed = 0; seed < 100; seed++) {
        RealProblem problem = real_problem_new(seed);
        mint_solution *solution;
        mint_stability stability;
        assert_ok(mint_solve(problem.instance, problem.alpha, problem.settings, &solution, &error));
        const bool *removed = mint_solution_removed(solution);
        assert_ok(mint_find_stability(problem.instance, problem.alpha, problem.settings, removed,
                                      &stability, &error));
        for (int k = 0; stability.status == MINT_STABILITY_PROVED && k < 6; k++, limits++) {
            RealProblem moved = problem;
            moved.alpha[k / 2] =
                fmin(1e6, k % 2 ? stability.high[k / 2].weight : stability.low[k / 2].weight);
            assert_relative(real_loss(&moved, removed, false).total,
                            real_optimum(&moved, REAL_NODES), 1e-9);
        }
        mint_solution_free(solution);
        real_problem_free(&problem);
    }
    assert_true(limits > 400);
}

static double loss_after_flips(const RealProblem *problem, const bool *removed, int i, int j,
                               mint_loss *parts) {
    bool other[REAL_NODES];
    for (int k = 0; k < REAL_NODES; k++)
        other[k] = removed[k] != (k == i || k == j);
    *parts = real_loss(problem, other, false);
    return parts->total;
}

static void check_reason(const RealProblem *problem, const bool *removed,
                         const mint_reason *reason) {
    int i = reason->node, degree = 0;
    mint_loss now = real_loss(problem, removed, false), then;
    assert_close(now.total + reason->flip_change, loss_after_flips(problem, removed, i, i, &then),
                 1e-12);
    assert_close(now.l1 + reason->flip_l1, then.l1, 1e-12);
    assert_close(now.l2 + reason->flip_l2, then.l2, 1e-12);
    assert_close(now.l3 + reason->flip_l3, then.l3, 1e-12);
    assert_int_equal(reason->forced, problem->forced[i]);

    double least = INFINITY, share[REAL_NODES];
    for (int j = 0; j < REAL_NODES; j++) {
        if (removed[j] != removed[i] && problem->forced[i] == MINT_FREE &&
            problem->forced[j] == MINT_FREE)
            least = fmin(least, loss_after_flips(problem, removed, i, j, &then));
        RealProblem unlinked = *problem;
        unlinked.arc[i][j] = unlinked.arc[j][i] = 0;
        share[j] = reason->flip_change - (loss_after_flips(&unlinked, removed, i, i, &then) -
                                          real_loss(&unlinked, removed, false).total);
        degree += problem->linked[i][j];
    }
    assert_int_equal(reason->degree, degree);
    assert_int_equal(isinf(least), reason->swap_with < 0 && isnan(reason->swap_change));
    if (reason->swap_with >= 0) {
        assert_close(now.total + reason->swap_change, least, 1e-12);
        assert_close(loss_after_flips(problem, removed, i, reason->swap_with, &then), least, 1e-12);
    }
    for (int r = 0; r < MINT_REASONS; r++) {
        int named = reason->because_of[r];
        for (int j = 0; j < REAL_NODES; j++)
            assert_at_most(share[j], named < 0 ? 0 : share[named], 1e-12);
        if (named >= 0) {
            assert_true(problem->linked[i][named] && share[named] > -1e-12);
            share[named] = 0;
        }
    }
}

TEST(reasons_agree_with_flipping_and_exchanging_nodes) {
    mint_error error;
    for (uint64_t seed = 0; seed < 150; seed++) {
        if (seed % 13 == 2 || seed % 11 == 1) /* their losses are too large to subtract */
            continue;
        RealProblem problem = real_problem_new(seed);
        Random random = {seed};
        bool removed[REAL_NODES];
        for (int i = 0; i < REAL_NODES; i++)
            removed[i] =
                problem.forced[i] ? problem.forced[i] == MINT_REMOVED : random_below(&random, 2);
        int count = count_removed(REAL_NODES, removed), seen = 0;
        mint_reason reason[REAL_NODES], first[2];
        assert_ok(mint_explain(problem.instance, problem.alpha, problem.settings, removed, 2, first,
                               &error));
        assert_ok(mint_settings_set_max_removed(problem.settings, (size_t)count, &error));
        assert_ok(mint_explain(problem.instance, problem.alpha, problem.settings, removed,
                               REAL_NODES, reason, &error));
        for (int k = 0; k < REAL_NODES; k++) {
            assert_int_equal(removed[reason[k].node], k < count);
            assert_int_equal(reason[k].rank, k < count ? k + 1 : 0);
            assert_true(k == 0 || k >= count || reason[k].flip_change <= reason[k - 1].flip_change);
            assert_true(k >= 2 ||
                        (first[k].node == reason[k].node &&
                         first[k].flip_change == reason[k].flip_change && first[k].swap_with < 0));
            check_reason(&problem, removed, &reason[k]);
            seen |= 1 << reason[k].node;
        }
        assert_int_equal(seen, (1 << REAL_NODES) - 1);
        real_problem_free(&problem);
    }
}

static mint_status use_everything(void *context) {
    static const double p[] = {0.9, 0.4, 0.1, 0.7}, alpha[] = {1, 2, 7};
    static const signed char label[] = {1, 0, -1, 0};
    static const bool removed[] = {true, false, false, false};
    mint_network network = {.nodes = 4,
                            .p = p,
                            .cost = p,
                            .item = (bool[]){0, 0, 1, 0},
                            .edges = 5,
                            .from = (int[]){0, 1, 1, 3, 3},
                            .to = (int[]){1, 0, 2, 0, 0},
                            .directed = true,
                            .merge = MINT_MERGE_SUM};
    mint_status status;
    mint_instance *instance;
    mint_solution *solution = NULL;
    mint_tradeoff *tradeoff = NULL;
    mint_regions *regions = NULL;
    mint_reason reason[4];
    TRY(mint_instance_build(&network, &instance, NULL));
    TRY(mint_apply_rule(instance, alpha, context, MINT_RULE_GREEDY, &solution, NULL));
    TRY(mint_explain(instance, alpha, context, removed, 4, reason, NULL));
    TRY(mint_realise(instance, alpha, removed, label, &(mint_realised){0}, NULL));
    TRY(mint_check_scores(instance, label, &(mint_score_check){0}, NULL));
    TRY(mint_tradeoff_new(instance, alpha, context, 5, label, &tradeoff, NULL));
    TRY(mint_regions_new(instance, NULL, &regions, NULL));
done:
    mint_regions_free(regions);
    mint_tradeoff_free(tradeoff);
    mint_solution_free(solution);
    mint_instance_free(instance);
    return status;
}

TEST(running_out_of_memory_is_reported) {
    mint_error error;
    mint_settings *settings;
    assert_ok(mint_settings_new(&settings, &error));
    assert_ok(mint_settings_set_max_removed(settings, 2, &error));
    check_allocation_failures(use_everything, settings);
    mint_settings_free(settings);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_method_and_budget_honours_them),
        cmocka_unit_test(the_tradeoff_and_its_rules_honour_them),
        cmocka_unit_test(each_integral_region_is_optimal_at_its_centre),
        cmocka_unit_test(a_decision_is_optimal_at_the_limits_of_its_stability),
        cmocka_unit_test(reasons_agree_with_flipping_and_exchanging_nodes),
        cmocka_unit_test(running_out_of_memory_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
