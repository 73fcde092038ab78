#include "bench/outcome.h"

#include "core/memory.h"
#include "core/tolerance.h"
#include "datasets/labelled.h"

#include <sched.h>
#include <stdio.h>

Outcome bench_method(const Instance *instance, Method method, int budget, int threads,
                     double limit) {
    mint_error error;
    bool *removed = bench_need(NEW(bool, instance->graph->nodes));
    SolveSettings settings = SOLVE_DEFAULTS;
    settings.method = method;
    settings.max_removed = budget;
    settings.threads = threads;
    settings.deadline = deadline_in(limit, NULL);
    Solution solution;
    double start = wall_seconds();
    BENCH_TRY(solve(instance, &settings, removed, &solution, &error));
    free(removed);
    return (Outcome){wall_seconds() - start, solution.loss.total, solution.lower_bound};
}

const char *outcome_text(Outcome outcome, char text[static 32]) {
    if (isinf(outcome.loss))
        return "no decision";
    if (proves_optimal(outcome.loss, outcome.bound))
        return "proved";
    snprintf(text, 32, "gap %.3g%%", 100 * relative_gap(outcome.loss, fmax(0, outcome.bound)));
    return text;
}

int bench_threads(void) {
    cpu_set_t allowed;
    return sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
}

static double *read_scores(FILE *file, int nodes) {
    double *p = bench_need(NEW(double, nodes));
    char line[128], *end;
    int rows = 0;
    while (fgets(line, sizeof line, file)) {
        long node = strtol(line, &end, 10);
        if (*end == ',' && node >= 0 && node < nodes) {
            p[node] = strtod(end + 1, NULL);
            rows++;
        }
    }
    if (rows != nodes)
        bench_fail("the hard cases have %d scores for %d nodes", rows, nodes);
    return p;
}

bool bench_hard_network(SourceId source, Workload *workload) {
    mint_error error;
    bool is_tolokers = source == SOURCE_TOLOKERS;
    const char *name = is_tolokers ? "Tolokers" : "Reddit";
    const char *path = is_tolokers ? BENCH_HARD_CASES "/tolokers.scores.csv"
                                   : BENCH_HARD_CASES "/reddit.scores.csv";
    Sources sources = bench_sources();
    LabelledNetwork network = {0};
    FILE *file = fopen(path, "r");
    bool found = file && labelled_network_load(&sources, source, &network, &error) == MINT_OK;
    if (found) {
        *workload = (Workload){name, network.graph, read_scores(file, network.graph->nodes)};
        network.graph = NULL;
    } else {
        fprintf(stderr, "bench: skipped %s, which needs its data set and %s\n", name, path);
    }
    if (file)
        fclose(file);
    labelled_network_clear(&network);
    return found;
}
