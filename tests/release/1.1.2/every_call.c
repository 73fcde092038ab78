/* Calls every function of release 1.1.2, and prints what it gets. */
#include <mint.h>

#include <stdio.h>
#include <stdlib.h>

enum { NODES = 6, EDGES = 7 };

static const double p[NODES] = {0.9, 0.8, 0.55, 0.3, 0.1, 0.05}, alpha[3] = {5, 2, 3};
static const int from[EDGES] = {0, 0, 1, 2, 2, 3, 4}, to[EDGES] = {1, 2, 3, 3, 4, 5, 5};
static const double weight[EDGES] = {1, 2, 1, 0.5, 1, 3, 1}, covariance[EDGES] = {0.01};
static mint_error error;

static void need(mint_status status) {
    if (status != MINT_OK) {
        printf("failed: %s\n", error.message);
        exit(1);
    }
}

static void show(const char *title, mint_solution *solution) {
    printf("%s: ", title);
    for (int i = 0; i < NODES; i++)
        putchar(mint_solution_removed(solution)[i] ? 'x' : '.');
    printf(
        " %zu, loss %.6g of %.6g %.6g %.6g, bound %.2g, optimal %d, integral %d, statistic %.6g\n",
        mint_solution_removed_count(solution), mint_solution_loss(solution),
        mint_solution_l1(solution), mint_solution_l2(solution), mint_solution_l3(solution),
        mint_solution_lower_bound(solution), mint_solution_is_optimal(solution),
        mint_solution_is_integral(solution), mint_solution_statistic(solution));
    mint_solution_free(solution);
}

static void solve(const char *title, const mint_instance *instance, const mint_settings *settings) {
    mint_solution *solution;
    mint_status status = mint_solve(instance, alpha, settings, &solution, &error);
    if (status == MINT_OK)
        show(title, solution);
    else
        printf("%s: status %d, %s solution\n", title, (int)status, solution ? "a" : "no");
}

int main(void) {
    mint_instance *instance, *refused;
    mint_settings *settings;
    mint_solution *solution;
    printf("major version %c\n", mint_version()[0]);
    printf("a loop: status %d\n",
           mint_instance_new(NODES, p, 1, to, to, NULL, NULL, &refused, NULL));
    printf("a repeat: status %d\n", mint_instance_new(NODES, p, 2, (int[]){0, 1}, (int[]){1, 0},
                                                      NULL, NULL, &refused, NULL));
    need(mint_instance_new(NODES, p, EDGES, from, to, weight, covariance, &instance, &error));
    solve("defaults", instance, NULL);
    need(mint_evaluate(instance, alpha, (bool[NODES]){true, false, true}, &solution, &error));
    show("evaluated", solution);

    need(mint_settings_new(&settings, &error));
    need(mint_settings_set_seed(settings, 7, &error));
    need(mint_settings_set_time_limit(settings, 60, &error));
    need(mint_settings_set_threads(settings, 2, &error));
    need(mint_settings_set_threshold(settings, 0.6, &error));
    need(mint_settings_set_rho(settings, 3, &error));
    need(mint_settings_set_less_cut(settings, MINT_LESS_CUT_FORWARD, &error));
    const char *methods[] = {"exact", "lp", "sdp", "less", "threshold"};
    for (int method = MINT_METHOD_EXACT; method <= MINT_METHOD_THRESHOLD; method++) {
        need(mint_settings_set_method(settings, (mint_method)method, &error));
        solve(methods[method], instance, settings);
    }

    need(mint_settings_set_max_removed(settings, 1, &error));
    solve("threshold, budget 1", instance, settings);
    need(mint_settings_set_method(settings, MINT_METHOD_EXACT, &error));
    solve("exact, budget 1", instance, settings);
    need(mint_settings_set_max_removed(settings, MINT_NO_BUDGET, &error));
    need(mint_settings_set_keep(settings, 1, (int[]){0}, &error));
    need(mint_settings_set_remove(settings, 1, (int[]){0}, &error));
    solve("on both lists", instance, settings);
    need(mint_settings_set_remove(settings, 1, (int[]){5}, &error));
    mint_settings_set_stop(settings, true);
    mint_settings_set_stop(settings, false);
    solve("keep 0, remove 5", instance, settings);
    mint_settings_free(settings);
    mint_instance_free(instance);
    return 0;
}
