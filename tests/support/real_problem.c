#include "tests/support/real_problem.h"

static void draw_nodes(RealProblem *problem, uint64_t seed, Random *random) {
    for (int i = 0; i < REAL_NODES; i++) {
        problem->item[i] = seed % 5 == 0 && i >= 6;
        problem->p[i] = random_uniform(random);
        problem->cost[i] = seed % 3 == 0 ? 1 : random_below(random, 4) * 3 * random_uniform(random);
        problem->label[i] = (signed char)(random_below(random, 3) - 1);
    }
    if (seed % 11 == 1)
        problem->cost[2] = 1e15;
}

static void force_nodes(RealProblem *problem, uint64_t seed) {
    mint_error error;
    double min_score = seed % 4 == 1 ? 0.3 : 0;
    assert_ok(mint_settings_new(&problem->settings, &error));
    assert_ok(mint_settings_set_min_score(problem->settings, min_score, &error));
    for (int i = 0; i < REAL_NODES; i++)
        problem->forced[i] = problem->item[i] || problem->p[i] < min_score ? MINT_KEPT : MINT_FREE;
    if (seed % 7 < 2) {
        assert_ok(mint_settings_set_keep(problem->settings, 1, (int[]){1}, &error));
        assert_ok(mint_settings_set_remove(problem->settings, 1, (int[]){4}, &error));
        problem->forced[1] = MINT_KEPT;
        problem->forced[4] = MINT_REMOVED;
    }
}

RealProblem real_problem_new(uint64_t seed) {
    mint_error error;
    Random random = {seed_for(seed, "real problem", 0)};
    Alpha alpha = alpha_random(&random);
    alpha_scale(alpha.a1 / 4, alpha.a2 / (random_below(&random, 2) ? 50 : 1), alpha.a3, &alpha,
                NULL);
    RealProblem problem = {.alpha = {alpha.a1, alpha.a2, alpha.a3}, .directed = seed % 2 == 0};
    draw_nodes(&problem, seed, &random);
    int from[REAL_LINKS], to[REAL_LINKS];
    double weight[REAL_LINKS];
    for (int e = 0; e < REAL_LINKS; e++) {
        int u = from[e] = random_below(&random, REAL_NODES),
            v = to[e] = random_below(&random, REAL_NODES);
        weight[e] = seed % 13 == 2 && e == 0 ? 1e14 : 3 * random_uniform(&random);
        if (u == v)
            continue;
        problem.arc[u][v] += weight[e];
        problem.arc[v][u] += problem.directed ? 0 : weight[e];
        problem.linked[u][v] = problem.linked[v][u] = true;
    }
    mint_network network = {.nodes = REAL_NODES,
                            .p = problem.p,
                            .cost = seed % 3 ? problem.cost : NULL,
                            .item = seed % 5 ? NULL : problem.item,
                            .edges = REAL_LINKS,
                            .from = from,
                            .to = to,
                            .weight = weight,
                            .directed = problem.directed,
                            .merge = MINT_MERGE_SUM};
    network.cost = problem.cost[2] > 1 ? problem.cost : network.cost;
    assert_ok(mint_instance_build(&network, &problem.instance, &error));
    force_nodes(&problem, seed);
    return problem;
}

void real_problem_free(RealProblem *problem) {
    mint_settings_free(problem->settings);
    mint_instance_free(problem->instance);
}

mint_loss real_loss(const RealProblem *problem, const bool *removed, bool truly) {
    double p[REAL_NODES];
    mint_loss loss = {0};
    for (int i = 0; i < REAL_NODES; i++)
        p[i] = problem->item[i] ? 0 : truly ? problem->label[i] : problem->p[i];
    for (int i = 0; i < REAL_NODES; i++) {
        if (p[i] < 0)
            continue;
        loss.l1 += removed[i] ? problem->cost[i] * (1 - p[i]) : 0;
        for (int j = 0; j < REAL_NODES; j++) {
            if (p[j] >= 0 && removed[i] != removed[j])
                loss.l2 += problem->arc[i][j] / 2 * (1 - p[i]) * (1 - p[j]);
            if (p[j] >= 0 && !removed[i] && !removed[j])
                loss.l3 += problem->arc[i][j] * p[i] * (1 - p[j]);
        }
    }
    loss.total =
        problem->alpha[0] * loss.l1 + problem->alpha[1] * loss.l2 + problem->alpha[2] * loss.l3;
    return loss;
}

double real_optimum(const RealProblem *problem, int budget) {
    double least = INFINITY;
    for (unsigned set = 0; set < 1U << REAL_NODES; set++) {
        bool removed[REAL_NODES], allowed = __builtin_popcount(set) <= budget;
        for (int i = 0; i < REAL_NODES; i++) {
            removed[i] = set >> i & 1;
            allowed &= problem->forced[i] != (removed[i] ? MINT_KEPT : MINT_REMOVED);
        }
        if (allowed)
            least = fmin(least, real_loss(problem, removed, false).total);
    }
    return least;
}
