/* Each source of a bound under a budget, alone and against brute force. Local search is kept out:
 * it finds the optimum of a tiny instance at once, and would hide a false bound. */
#include "algorithms/budget/dominance.h"
#include "algorithms/budget/dual.h"
#include "algorithms/budget/queue.h"
#include "algorithms/budget/swap.h"
#include "algorithms/budget/tree.h"
#include "algorithms/flow/presolve.h"
#include "tests/support/budgets.h"
#include "tests/support/large.h"

#include <string.h>

enum { NODES = 11, INSTANCES = 300 };

typedef struct {
    const Quadratic *f;
    int budget;
    Random random;
    double value_of[1 << NODES]; /* f at each set of nodes */
    unsigned char value[NODES];  /* a few nodes decided at random, within the budget */
} Trial;

/* The least f within the budget among the decisions that agree with `value`, which may be NULL. */
static double least(const Trial *trial, const unsigned char *value) {
    unsigned decided = 0, ones = 0;
    for (int i = 0; value && i < NODES; i++) {
        decided |= (unsigned)(value[i] != LP_HALF) << i;
        ones |= (unsigned)(value[i] == LP_ONE) << i;
    }
    double best = INFINITY;
    for (unsigned set = 0; set < 1U << NODES; set++)
        if ((set & decided) == ones && __builtin_popcount(set) <= trial->budget)
            best = fmin(best, trial->value_of[set]);
    return best;
}

static void decide_a_few(Trial *trial) {
    for (int i = 0, ones = 0; i < NODES; i++) {
        int draw = random_below(&trial->random, 10);
        bool removed = draw == 0 && ones++ < trial->budget;
        trial->value[i] = removed ? LP_ONE : draw == 1 ? LP_ZERO : LP_HALF;
    }
}

/* Returns the sum of what `check` returns: how often the step under test had any effect. */
static int run_trials(int (*check)(Trial *)) {
    int effects = 0;
    for (uint64_t seed = 0; seed < INSTANCES; seed++) {
        Tiny tiny = tiny_new(seed, NODES);
        Instance instance = tiny_instance(&tiny);
        Quadratic *f = quadratic_new(tiny.graph);
        quadratic_set_loss(f, &instance);
        Trial trial = {.f = f, .random = {seed}};
        for (int i = 0; seed % 2 && i < NODES; i++) /* turns ties into near ties */
            f->linear[i] += 1e-10 * f->constant * random_uniform(&trial.random);
        for (unsigned set = 0; set < 1U << NODES; set++) {
            bool x[NODES];
            for (int i = 0; i < NODES; i++)
                x[i] = set >> i & 1;
            trial.value_of[set] = quadratic_value(f, x);
        }
        for (trial.budget = 0; trial.budget <= NODES; trial.budget++) {
            decide_a_few(&trial);
            effects += check(&trial);
        }
        quadratic_free(f);
        tiny_free(&tiny);
    }
    return effects;
}

static int check_dominance(Trial *trial) {
    double before = least(trial, trial->value);
    int spare = trial->budget - count_value(NODES, trial->value, LP_ONE);
    int undecided = count_value(NODES, trial->value, LP_HALF);
    assert_true(keep_dominated(trial->f, spare, trial->value, &(Effort){0}));
    assert_close(least(trial, trial->value), before, 1e-12);
    return spare > 0 && count_value(NODES, trial->value, LP_HALF) < undecided;
}

TEST(dominance_keeps_an_optimum) {
    assert_true(run_trials(check_dominance) > INSTANCES);
}

/* Only pairs gain here, so a budget of 1 changes nothing. Such ties are not left to the search. */
TEST(dominance_keeps_the_nodes_whose_removal_gains_nothing) {
    Tiny tiny = tiny_new(1, NODES);
    Quadratic *f = quadratic_new(tiny.graph);
    for (int e = 0; e < tiny.graph->edges; e++)
        f->coupling[e] = -1;
    unsigned char value[NODES];
    memset(value, LP_HALF, NODES);
    assert_true(keep_dominated(f, 1, value, &(Effort){0}));
    assert_int_equal(count_value(NODES, value, LP_ZERO), NODES);
    quadratic_free(f);
    tiny_free(&tiny);
}

/* The two vertices mix into a solution of the LP that meets the bound, so no price does better. */
static int check_dual(Trial *trial) {
    double optimum = least(trial, NULL), guess = 2 * random_uniform(&trial->random);
    assert_at_most(bound_without_flow(trial->f, trial->budget, guess), optimum, 1e-12);
    BudgetDual dual;
    assert_true(dual_open(&dual, trial->f, 1));
    assert_int_equal(dual_maximise(&dual, trial->budget, guess, INFINITY, &(Effort){0}), MINT_OK);
    Bracket bracket = dual_bracket(&dual, trial->budget);
    assert_at_most(bracket.bound, optimum, 1e-12);
    const LpVertex *under = bracket.under, *over = bracket.over;
    double mixed = under->loss;
    if (over->removed > trial->budget && over->loss < under->loss)
        mixed += (over->loss - under->loss) * (trial->budget - under->removed) /
                 (over->removed - under->removed);
    assert_close(bracket.bound, mixed, 1e-10);
    dual_close(&dual);
    return bracket.bound < optimum - 1e-6;
}

TEST(the_dual_is_valid_and_at_its_greatest) {
    assert_true(run_trials(check_dual) > INSTANCES / 2);
}

/* On a graph large enough to be contracted, a fresh flow must confirm both vertices of a bracket at
 * their common price, which is then the best. */
TEST(contracted_duals_reach_the_best_price) {
    enum { MORE_NODES = 900 };
    for (uint64_t seed = 0; seed < 4; seed++) {
        Instance instance = random_instance(seed, MORE_NODES, 8);
        instance.alpha = (Alpha){0.1, seed % 2 ? 0.2 : 0.02, 0.7};
        Quadratic *f = quadratic_new(instance.graph), *priced = quadratic_new(instance.graph);
        quadratic_set_loss(f, &instance);
        BudgetDual dual;
        assert_true(dual_open(&dual, f, 1));
        dual.contracts = true;
        for (int budget = 400; budget > 0; budget /= 3) {
            assert_int_equal(dual_maximise(&dual, budget, 1, INFINITY, &(Effort){0}), MINT_OK);
            Bracket bracket = dual_bracket(&dual, budget);
            quadratic_set_loss(priced, &instance);
            for (int i = 0; i < MORE_NODES; i++)
                priced->linear[i] += bracket.price;
            Relaxation lp = {.value = (unsigned char[MORE_NODES]){0}};
            assert_int_equal(roof_solve_once(priced, 1, NULL, &lp), MINT_OK);
            assert_relative(bracket.bound, lp.bound - bracket.price * budget, 1e-10);
            for (int side = 0; side < 2 && bracket.price > 0; side++) {
                const LpVertex *vertex = side ? bracket.over : bracket.under;
                bool x[MORE_NODES];
                for (int i = 0; i < MORE_NODES; i++)
                    x[i] = vertex->value[i] == LP_ONE;
                if (count_value(MORE_NODES, vertex->value, LP_HALF) == 0)
                    assert_relative(vertex->loss, quadratic_value(f, x), 1e-10);
                if (bracket.under->removed < budget)
                    assert_relative(vertex->loss + bracket.price * vertex->removed, lp.bound,
                                    1e-10);
            }
        }
        dual_close(&dual);
        quadratic_free(priced);
        quadratic_free(f);
        large_free(&instance);
    }
}

/* Whatever the node ceases to cover is no better than `excluded`, nor than the known decision. */
static int check_expansion_until(Trial *trial, double seconds) {
    double before = least(trial, trial->value);
    double upper = before * (0.97 + 0.1 * random_uniform(&trial->random));
    bool x[NODES];
    Expansion expansion = {.node = {trial->value, -INFINITY, 0.1}, .upper = upper, .x = x};
    expansion.effort.deadline = deadline_in(seconds, NULL);
    assert_true(expand(trial->f, trial->budget, &expansion));
    double after = expansion.branch == NODE_CLOSED ? INFINITY : least(trial, trial->value);
    assert_at_most(expansion.node.bound, before, 1e-12);
    assert_at_most(fmin(after, expansion.excluded), before, 1e-12);
    assert_true(expansion.excluded >= expansion.upper - 1e-9 * fabs(expansion.upper));
    if (expansion.upper < upper) {
        assert_in_range(count_removed(NODES, x), 0, trial->budget);
        assert_close(quadratic_value(trial->f, x), expansion.upper, 1e-12);
    }
    return expansion.branch != NODE_CLOSED && isfinite(expansion.excluded);
}

static int check_expansion(Trial *trial) {
    return check_expansion_until(trial, 0);
}

/* Wherever the clock happens to stop it. */
static int check_stopped_expansion(Trial *trial) {
    return check_expansion_until(trial, 1e-6 * pow(30, random_uniform(&trial->random)));
}

TEST(a_search_node_accounts_for_all_that_it_drops) {
    assert_true(run_trials(check_expansion) > INSTANCES / 10);
    run_trials(check_stopped_expansion);
}

static double least_of(const double *bound, int count, int *place) {
    *place = 0;
    for (int k = 1; k < count; k++)
        *place = bound[k] < bound[*place] ? k : *place;
    return count > 0 ? bound[*place] : INFINITY;
}

/* Against a plain list. A queue that is past its limit gives the newest node, and else the least.
 */
TEST(the_queue_is_best_first_within_its_limit_and_keeps_the_least_bound) {
    enum { STEPS = 200 };
    for (uint64_t seed = 0; seed < 400; seed++) {
        Random random = {seed};
        NodeQueue queue = {.heap_limit = (double)(seed % 40)};
        double bound[STEPS];
        int count = 0, place;
        for (int steps = random_below(&random, STEPS); steps > 0; steps--)
            if (count == 0 || random_uniform(&random) < 0.6) {
                bound[count] = random_uniform(&random);
                assert_true(
                    queue_push(&queue, (SearchNode){NEW(unsigned char, 1), bound[count], 0}));
                count++;
            } else {
                least_of(bound, count, &place);
                place = count > queue.heap_limit + 1 ? count - 1 : place;
                SearchNode node = queue_pop(&queue);
                assert_true(node.bound == bound[place]);
                bound[place] = bound[--count];
                free(node.value);
            }
        assert_true(queue_least(&queue) == least_of(bound, count, &place));
        queue_close(&queue);
    }
}

static int check_tree(Trial *trial) {
    double optimum = least(trial, NULL);
    BudgetSearch search = {.effort = {.limit = 1e4 * random_below(&trial->random, 6)},
                           .spare_bytes = 100 * random_below(&trial->random, 4),
                           .too_low = -INFINITY};
    bool x[NODES] = {0};
    double upper = trial->f->constant, bound = 0;
    assert_true(budget_search(trial->f, trial->budget, &search, x, &upper, &bound));
    assert_in_range(count_removed(NODES, x), 0, trial->budget);
    assert_close(quadratic_value(trial->f, x), upper, 1e-12);
    assert_at_most(bound, optimum, 1e-14);
    if (search.effort.limit == 0)
        assert_close(bound, upper, 1e-9);
    return upper > optimum + 1e-6;
}

TEST(the_tree_bounds_the_optimum_wherever_it_stops) {
    assert_true(run_trials(check_tree) > INSTANCES / 10);
}

/* Told of a decision a hair worse than the optimum, the tree may stop, but its bound must hold. */
static int check_tolerance(Trial *trial) {
    double optimum = least(trial, NULL), bound = 0;
    double upper = optimum * (1 + (trial->budget % 2 ? 2e-10 : 2e-9));
    bool x[NODES];
    assert_true(budget_search(trial->f, trial->budget, &(BudgetSearch){.too_low = -INFINITY}, x,
                              &upper, &bound));
    assert_at_most(bound, optimum, 1e-13);
    assert_at_most(upper, optimum * (1 + 1e-9), 1e-13);
    return upper > optimum * (1 + 1e-10);
}

TEST(what_the_tolerance_cuts_off_stays_in_the_bound) {
    assert_true(run_trials(check_tolerance) > 0);
}

/* Trees deep enough for batches, the heap, the stack and restarts on fewer nodes. */
TEST(deep_trees_agree_in_any_order_and_at_any_limit) {
    enum { MORE_NODES = 40, ORDERS = 3 };
    long branchings = 0;
    for (uint64_t seed = 0; seed < 20; seed++) {
        Random random = {seed};
        Sample sample = sample_new(seed, MORE_NODES, 8, 0.15);
        for (int i = 0; seed % 2 && i < MORE_NODES; i++) /* many decisions nearly tie */
            sample.p[i] = 0.3 + 1e-10 * random_uniform(&random);
        Quadratic *f = quadratic_new(sample.graph);
        quadratic_set_loss(
            f, &(Instance){.graph = sample.graph, .p = sample.p, .alpha = {0.1, 0.2, 0.7}});
        double best = INFINITY, highest_bound = 0;
        for (int k = 0; k < 20; k++) {
            BudgetSearch search = {.effort = {.limit = k < ORDERS ? 0 : 2e4 * pow(1.3, k)},
                                   .spare_bytes = k == 0 ? 1e9 : 100 * random_below(&random, 4),
                                   .swaps = k == 0};
            bool x[MORE_NODES] = {0};
            double upper = f->constant, bound = 0;
            assert_true(budget_search(f, 6 + (int)seed, &search, x, &upper, &bound));
            assert_true(k >= ORDERS || bound >= upper * (1 - 1e-9));
            best = fmin(best, upper);
            highest_bound = fmax(highest_bound, bound);
            branchings += search.branchings;
        }
        assert_at_most(highest_bound, best, 1e-14);
        quadratic_free(f);
        sample_free(&sample);
    }
    assert_true(branchings > 2000);
}

static int check_swaps(Trial *trial) {
    bool x[NODES];
    for (int i = 0; i < NODES; i++)
        x[i] = random_below(&trial->random, 2);
    double start =
        count_removed(NODES, x) <= trial->budget ? quadratic_value(trial->f, x) : INFINITY;
    assert_true(swap_search(trial->f, trial->budget, &(Effort){0}, x));
    assert_in_range(count_removed(NODES, x), 0, trial->budget);
    assert_true(quadratic_value(trial->f, x) <= start + 1e-12);
    return quadratic_value(trial->f, x) <= least(trial, NULL) + 1e-6;
}

TEST(swaps_mostly_reach_the_optimum_from_anywhere) {
    assert_true(run_trials(check_swaps) > 0.9 * INSTANCES * (NODES + 1));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dominance_keeps_an_optimum),
        cmocka_unit_test(dominance_keeps_the_nodes_whose_removal_gains_nothing),
        cmocka_unit_test(the_dual_is_valid_and_at_its_greatest),
        cmocka_unit_test(contracted_duals_reach_the_best_price),
        cmocka_unit_test(a_search_node_accounts_for_all_that_it_drops),
        cmocka_unit_test(the_queue_is_best_first_within_its_limit_and_keeps_the_least_bound),
        cmocka_unit_test(the_tree_bounds_the_optimum_wherever_it_stops),
        cmocka_unit_test(what_the_tolerance_cuts_off_stays_in_the_bound),
        cmocka_unit_test(deep_trees_agree_in_any_order_and_at_any_limit),
        cmocka_unit_test(swaps_mostly_reach_the_optimum_from_anywhere),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
