/* The exact solver on one core, beside SCIP and toulbar2 where they are installed. A peer gets only
 * the nodes that our first steps leave open, and their time is not counted against it. */
#include "algorithms/budget/dominance.h"
#include "algorithms/budget/node.h"
#include "algorithms/flow/presolve.h"
#include "bench/outcome.h"
#include "bench/peer_programs.h"
#include "formats/network.h"
#include "formats/output.h"

#include <string.h>
#include <unistd.h>

/* Without a budget, the nodes that the LP decides. With one, those that dominance keeps. */
static void decide_first(const Quadratic *f, int budget, unsigned char *value) {
    memset(value, LP_HALF, (size_t)f->graph->nodes);
    if (budget == NO_BUDGET ? roof_solve_once(f, 1, NULL, &(Relaxation){.value = value}) != MINT_OK
                            : !keep_dominated(f, budget, value, &(Effort){0}))
        bench_fail("out of memory");
}

static Outcome run_peer(Peer peer, const Instance *instance, int budget, double *slack) {
    int nodes = instance->graph->nodes, most = budget == NO_BUDGET ? nodes : budget;
    Arena arena = {0};
    unsigned char *value = bench_need(NEW_IN(&arena, unsigned char, nodes));
    bool *x = bench_need(NEW_IN(&arena, bool, nodes));
    bool *removed = bench_need(NEW_IN(&arena, bool, nodes));
    Quadratic *f = bench_need(quadratic_new(instance->graph));
    quadratic_set_loss(f, instance);
    decide_first(f, budget, value);
    Quadratic *rest = bench_need(quadratic_restrict(f, value));
    PeerAnswer answer = peer_minimise(peer, rest, most, DEFAULT_LIMIT, x);
    decision_extend(nodes, value, x, removed);
    if (count_removed(nodes, removed) > most)
        bench_fail("%s breaks the budget", peer_names[peer]);
    double loss = answer.found ? instance_loss(instance, removed).total : INFINITY;
    *slack = answer.slack + 1e-6 * answer.proved * loss;
    quadratic_free(rest);
    quadratic_free(f);
    arena_free(&arena);
    return (Outcome){answer.seconds, loss, answer.proved ? loss : answer.bound};
}

static void compare(const char *name, const Instance *instance, int budget) {
    Outcome ours = bench_method(instance, METHOD_EXACT, budget, 1, DEFAULT_LIMIT);
    for (Peer peer = 0; peer < PEERS; peer++) {
        if (!peer_is_installed(peer))
            continue;
        double slack;
        Outcome other = run_peer(peer, instance, budget, &slack);
        if (ours.bound > other.loss + slack || other.bound > ours.loss + slack)
            bench_fail("%s: ours is in [%.9g, %.9g], %s's in [%.9g, %.9g]", name, ours.bound,
                       ours.loss, peer_names[peer], other.bound, other.loss);
        char our_text[32], peer_text[32], excess[32] = "";
        if (isfinite(other.loss) && other.loss > ours.loss + slack)
            snprintf(excess, sizeof excess, ", loss %+.3g%%", 100 * (other.loss / ours.loss - 1));
        bench_row(ours.seconds, other.seconds, "%s: %s (%s: %s%s)", name,
                  outcome_text(ours, our_text), peer_names[peer], outcome_text(other, peer_text),
                  excess);
    }
}

/* A row of the reference cases, if its LP is fractional and its network is of the kind wanted. */
static void run_row(const char *folder, char *line, bool real) {
    enum { NAME, GRAPH, SCORES, ALPHA1, ALPHA2, ALPHA3, OPTIMUM, LP_BOUND, INTEGRAL, FIELDS };
    const char *field[FIELDS];
    for (int k = 0; k < FIELDS; k++)
        if (!(field[k] = strsep(&line, ",")))
            bench_fail("%s/cases.csv has a short row", folder);
    if (strcmp(field[INTEGRAL], "0") != 0 || real != (strstr(field[GRAPH], "/data/") != NULL))
        return;
    mint_error error;
    char graph[PATH_MAX], scores[PATH_MAX], name[128];
    BENCH_TRY(path_format(graph, &error, "%s/%s", folder, field[GRAPH]));
    BENCH_TRY(path_format(scores, &error, "%s/%s", folder, field[SCORES]));
    if (access(graph, R_OK) != 0 || access(scores, R_OK) != 0) {
        fprintf(stderr, "bench: skipped %s: %s or %s is missing\n", field[NAME], graph, scores);
        return;
    }
    Network network = {0};
    BENCH_TRY(network_read(graph, scores, &(NetworkOptions){0}, NULL, &network, &error));
    Instance instance = {.graph = network.graph,
                         .p = network.score,
                         .alpha = {strtod(field[ALPHA1], NULL), strtod(field[ALPHA2], NULL),
                                   strtod(field[ALPHA3], NULL)}};
    snprintf(name, sizeof name, "exact on %s, alpha2 = %g", field[NAME], instance.alpha.a2);
    compare(name, &instance, NO_BUDGET);
    network_free(&network);
}

static void run_table(const char *folder, bool real) {
    mint_error error;
    char path[PATH_MAX], line[512];
    BENCH_TRY(path_format(path, &error, "%s/cases.csv", folder));
    FILE *table = fopen(path, "r");
    if (!table) {
        fprintf(stderr, "bench: skipped the cases of %s, which is missing\n", path);
        return;
    }
    while (fgets(line, sizeof line, table))
        run_row(folder, line, real);
    fclose(table);
}

static void run_hard_case(SourceId source, int budget) {
    Workload workload;
    if (!bench_hard_network(source, &workload))
        return;
    char name[64];
    snprintf(name, sizeof name, "budget of %d on %s", budget, workload.name);
    Instance instance = workload_instance(&workload, hard_alpha(source));
    compare(name, &instance, budget);
    workload_free(&workload);
}

int main(void) {
    int installed = 0;
    for (Peer peer = 0; peer < PEERS; peer++)
        if (peer_is_installed(peer))
            installed++;
        else
            fprintf(stderr, "bench: skipped %s, which is not installed\n", peer_names[peer]);
    if (installed == 0)
        return 0;
    run_table("tests", false);
    run_table("../shared/reference", true);
    run_hard_case(SOURCE_REDDIT, 4393);
    return 0;
}
