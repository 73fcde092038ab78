/* Solving within a budget: beside GLPK's branch and bound on the reference cases, and beside greedy
 * removal on large networks. The trade-off stands beside solving each of its budgets alone. */
#include "algorithms/export.h"
#include "algorithms/tradeoff.h"
#include "bench/support.h"
#include "core/memory.h"
#include "core/tolerance.h"
#include "experiments/labelled/halves.h"
#include "formats/network.h"

#include <glpk.h>
#include <stdio.h>
#include <string.h>

enum { TIME_LIMIT = 10, GLPK_MILLISECONDS = 500 };

static const Alpha light_nodes = {0.1, 0.2, 0.7}, heavy_nodes = {0.7, 0.2, 0.1};

typedef struct {
    double seconds, loss, gap;
} Outcome;

static Outcome run_ours(const Instance *instance, int budget, double work_limit) {
    mint_error error;
    bool *removed = bench_need(NEW(bool, instance->graph->nodes));
    ExactSettings settings = {.deadline = deadline_in(TIME_LIMIT, NULL), .work_limit = work_limit};
    ExactResult result;
    double start = cpu_seconds();
    BENCH_TRY(budget_solve(instance, budget, &settings, removed, &result, &error));
    double seconds = cpu_seconds() - start, loss = instance_loss(instance, removed).total;
    free(removed);
    return (Outcome){seconds, loss, result.optimal ? 0 : relative_gap(loss, result.bound)};
}

static Outcome run_rule(const Instance *instance, int budget) {
    double start = cpu_seconds();
    mint_error error;
    bool *removed = bench_need(NEW(bool, instance->graph->nodes));
    SolveSettings settings = SOLVE_DEFAULTS;
    settings.method = METHOD_GREEDY;
    settings.max_removed = budget;
    Solution solution;
    BENCH_TRY(solve(instance, &settings, removed, &solution, &error));
    free(removed);
    return (Outcome){cpu_seconds() - start, solution.loss.total, NAN};
}

/* Its gap is 0 with a proof, and otherwise NAN. */
static Outcome run_glpk(const Instance *instance, int budget) {
    mint_error error;
    char path[64];
    FILE *file = bench_need(tmpfile());
    BENCH_TRY(export_mps(instance, budget, file, &error));
    snprintf(path, sizeof path, "/proc/self/fd/%d", fileno(file));
    glp_prob *program = glp_create_prob();
    if (fflush(file) != 0 || glp_read_mps(program, GLP_MPS_FILE, NULL, path) != 0)
        bench_fail("GLPK cannot read the integer program");
    fclose(file);
    glp_iocp options;
    glp_init_iocp(&options);
    options.presolve = GLP_ON;
    options.tm_lim = GLPK_MILLISECONDS;
    double start = cpu_seconds();
    glp_intopt(program, &options);
    Outcome outcome = {cpu_seconds() - start, glp_mip_obj_val(program),
                       glp_mip_status(program) == GLP_OPT ? 0 : NAN};
    glp_delete_prob(program);
    return outcome;
}

static void compare_with_glpk(void) {
    mint_error error;
    FILE *table = bench_need(fopen("tests/budget.csv", "r"));
    char line[512], graph[160] = "tests/", scores[160] = "tests/";
    int cases = 0, proved[2] = {0};
    double seconds[2] = {0};
    while (fgets(line, sizeof line, table)) {
        Alpha alpha;
        int budget;
        if (sscanf(line, "%*[^,],%150[^,],%150[^,],%lf,%lf,%lf,%d", strchr(graph, '/') + 1,
                   strchr(scores, '/') + 1, &alpha.a1, &alpha.a2, &alpha.a3, &budget) != 6)
            continue;
        Network network = {0};
        BENCH_TRY(network_read(graph, scores, &(NetworkOptions){0}, NULL, &network, &error));
        Instance instance = {.graph = network.graph, .p = network.score, .alpha = alpha};
        Outcome outcome[2] = {run_ours(&instance, budget, 0), run_glpk(&instance, budget)};
        if (outcome[1].gap == 0 && relative_difference(outcome[0].loss, outcome[1].loss) > 1e-6)
            bench_fail("%s within %d: ours is %.9g, GLPK's %.9g", graph, budget, outcome[0].loss,
                       outcome[1].loss);
        for (int k = 0; k < 2; k++) {
            seconds[k] += outcome[k].seconds;
            proved[k] += outcome[k].gap == 0;
        }
        cases++;
        network_free(&network);
    }
    fclose(table);
    bench_row(seconds[0], seconds[1],
              "budget on %d reference cases together: %d proved (GLPK in at most %g s each: %d)",
              cases, proved[0], GLPK_MILLISECONDS / 1e3, proved[1]);
}

static void compare_with_greedy(const Workload *workload, Alpha alpha, int percent) {
    Instance instance = {.graph = workload->graph, .p = workload->p, .alpha = alpha};
    int budget = workload->graph->nodes * percent / 100;
    Outcome ours = run_ours(&instance, budget, 0), peer = run_rule(&instance, budget);
    char proof[32] = "proved";
    if (ours.gap > 0)
        snprintf(proof, sizeof proof, "gap %.2g%%", 100 * ours.gap);
    bench_row(ours.seconds, peer.seconds,
              "budget of %d%% on %s, alpha %.0f-%.0f-%.0f: %s (greedy, no bound: loss %+.2f%%)",
              percent, workload->name, 10 * alpha.a1, 10 * alpha.a2, 10 * alpha.a3, proof,
              100 * (peer.loss / ours.loss - 1));
}

static void compare_tradeoff(const Workload *workload) {
    mint_error error;
    Instance instance = {.graph = workload->graph, .p = workload->p, .alpha = light_nodes};
    Tradeoff tradeoff;
    double start = cpu_seconds(), work = TRADEOFF_WORK_PER_SECOND * TIME_LIMIT;
    BENCH_TRY(tradeoff_solve(&instance, NO_BUDGET, 25, &(ExactSettings){.work_limit = work},
                             &tradeoff, &error));
    double seconds = cpu_seconds() - start, alone = 0, widest = 0;
    int proved = 0, proved_alone = 0;
    for (const Incumbent *row = tradeoff.row; row < tradeoff.row + tradeoff.rows; row++) {
        Outcome outcome = run_ours(&instance, row->max_removed, work / 8);
        alone += outcome.seconds;
        proved_alone += outcome.gap == 0;
        proved += proves_optimal(row->loss.total, row->bound);
        widest = fmax(widest, relative_gap(row->loss.total, row->bound));
    }
    bench_row(
        seconds, alone,
        "tradeoff on %s, alpha 1-2-7: %d of %d budgets proved, widest gap %.2f%% (each alone: "
        "%d proved)",
        workload->name, proved, tradeoff.rows, 100 * widest, proved_alone);
    tradeoff_free(&tradeoff);
}

static void run_labelled(SourceId source, const char *name) {
    mint_error error;
    Sources sources = bench_sources();
    LabelledNetwork network = {0};
    Halves halves = {0};
    if (labelled_network_load(&sources, source, &network, &error) == MINT_OK) {
        BENCH_TRY(halves_train(&network, 1, &halves, &error));
        Workload workload = {name, network.graph, halves.score};
        for (int k = 0; k < 4; k++)
            compare_with_greedy(&workload, k < 2 ? light_nodes : heavy_nodes, k % 2 ? 5 : 1);
        compare_tradeoff(&workload);
    } else {
        fprintf(stderr, "bench: skipped the budget on %s: %s\n", name, error.message);
    }
    halves_clear(&halves);
    labelled_network_clear(&network);
}

int main(void) {
    glp_term_out(GLP_OFF);
    compare_with_glpk();
    glp_free_env();
    run_labelled(SOURCE_TOLOKERS, "Tolokers");
    run_labelled(SOURCE_REDDIT, "Reddit");
    Workload workload;
    for (int k = 0; k < REAL_NETWORKS; k++)
        if (bench_network(real_networks[k], &workload)) {
            compare_with_greedy(&workload, light_nodes, 1);
            compare_with_greedy(&workload, light_nodes, 5);
            workload_free(&workload);
        }
    workload = bench_heavy_tailed(1000000);
    compare_with_greedy(&workload, light_nodes, 1);
    workload_free(&workload);
    return 0;
}
