/* Algorithm 3's LPs, solved by splitting to 1e-4 as the code solves those of LESS. Each row says
 * how far a solution is from integral, so that any test of integrality can be applied afterwards.
 */
#include "experiments/replay/jobs.h"
#include "experiments/replay/splitting.h"

#include <math.h>
#include <stdlib.h>

/* clang-format off */
#define ROW InexactRow
const Schema inexact_row_schema = SCHEMA(
    WORD_FIELD(data, data_names), WORD_FIELD(graph, graph_names), INT_FIELD(index),
    WORD_FIELD(alpha, alpha_names), INT_FIELD(attempt), REAL_FIELD(distance, 3),
    INT_FIELD(iterations), INT_FIELD(integral));
#undef ROW
/* clang-format on */

static mint_status measure(const Instance *instance, Quadratic *f, InexactRow *row,
                           mint_error *error) {
    double x[PAPER_NODES];
    SplittingResult result;
    quadratic_set_loss(f, instance);
    RETURN_IF_FAILED(roof_by_splitting(f, &SPLITTING_DEFAULTS, x, &result, error));
    row->iterations = result.iterations;
    row->distance = 0;
    for (int i = 0; i < PAPER_NODES; i++)
        row->distance = fmax(row->distance, fmin(fabs(x[i]), fabs(x[i] - 1)));

    bool removed[PAPER_NODES];
    LpResult exact;
    RETURN_IF_FAILED(lp_solve(instance, &LP_DEFAULTS, removed, &exact, error));
    row->integral = exact.half_nodes == 0;
    return MINT_OK;
}

static mint_status run_graph(const double *p, InexactRow row, FILE *part, mint_error *error) {
    mint_status status = MINT_OK;
    Graph *graph = NULL;
    Quadratic *f = NULL;
    Random random;
    TRY(replay_graph(AUTHORS_SEED, row.graph, row.index, &graph, &random.state, error));
    f = quadratic_new(graph);
    TRY(f ? MINT_OK : OUT_OF_MEMORY(error));
    for (row.alpha = 0; row.alpha < PAPER_ALPHAS; row.alpha++)
        for (row.attempt = 0; row.attempt <= LP_DEFAULTS.perturbations; row.attempt++) {
            Instance instance = {.graph = graph, .p = p, .alpha = paper_alphas[row.alpha]};
            if (row.attempt > 0)
                instance.alpha = lp_perturb(instance.alpha, LP_DEFAULTS.epsilon, &random);
            TRY(measure(&instance, f, &row, error));
            record_write(&inexact_row_schema, &row, part);
        }
done:
    quadratic_free(f);
    graph_free(graph);
    return status;
}

static mint_status run_inexact(const Work *work, FILE *part, mint_error *error) {
    mint_status status = MINT_OK;
    DrawRun run = job_run(work->job);
    Records rows = {0};
    const NodeRow *node;
    double p[PAPER_NODES];
    TRY(job_nodes(work, &rows, &node, error));
    for (int i = 0; i < PAPER_NODES; i++)
        p[i] = node[i].estimate;
    for (InexactRow row = {.data = run.key.data}; row.graph < FAMILY_COUNT; row.graph++)
        for (row.index = 0; run.families & SET_OF(row.graph) && row.index < run.graphs; row.index++)
            TRY(run_graph(p, row, part, error));
done:
    free(rows.item);
    return status;
}

static double inexact_cost(const Experiment *experiment, const Job *job) {
    (void)experiment;
    DrawRun run = job_run(job);
    return __builtin_popcount(run.families) * run.graphs * 0.4;
}

const JobKind inexact_job = {"inexact",           STAGE_SOLVES, 0,
                             &inexact_row_schema, inexact_cost, .run = run_inexact};
