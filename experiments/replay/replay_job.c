/* The job behind the replayed tables: each rule of a run, on each graph and at each alpha. A
 * decision is made once, under P-hat, and scored both ways. */
#include "baselines/threshold.h"
#include "core/memory.h"
#include "experiments/harness/sampler.h"
#include "experiments/replay/hyperplane.h"
#include "experiments/replay/jobs.h"
#include "experiments/replay/splitting.h"

#include <math.h>

/* clang-format off */
#define ROW DecisionRow
const Schema decision_row_schema = SCHEMA(
    KEY_FIELDS, WORD_FIELD(graph, graph_names), INT_FIELD(index), WORD_FIELD(alpha, alpha_names),
    WORD_FIELD(rule, rule_names), OPTIONAL_FIELD(under_truth, FIELD_REAL, 7, NULL),
    REAL_FIELD(under_estimate, 7), INT_FIELD(removed), OPTIONAL_FIELD(converged, FIELD_INT, 0, NULL));
#undef ROW
/* clang-format on */

typedef struct {
    const Work *work;
    double estimate[PAPER_NODES], scored[SCORINGS][PAPER_NODES];
    double theta, fitted_theta, hyperplane[PAPER_NODES + 1];

    /* The current graph and decision. */
    Graph *graph;
    SolveSettings settings;
    bool removed[PAPER_NODES];
    DecisionRow row;
} Replayer;

static mint_status take_draw(Replayer *replayer, mint_error *error) {
    mint_status status = MINT_OK;
    Records rows = {0};
    const NodeRow *node;
    TRY(job_nodes(replayer->work, &rows, &node, error));
    replayer->theta = node->theta;
    replayer->fitted_theta = node->fitted_theta;
    replayer->hyperplane[PAPER_NODES] = node->last_hyperplane;
    for (int i = 0; i < PAPER_NODES; i++) {
        replayer->estimate[i] = node[i].estimate;
        replayer->scored[UNDER_TRUTH][i] = node[i].truth;
        replayer->hyperplane[i] = node[i].hyperplane;
    }
done:
    free(rows.item);
    return status;
}

static mint_status take_first_instance(Replayer *replayer, mint_error *error) {
    mint_status status = MINT_OK;
    Sampler sampler;
    TRY(sampler_open(&sampler, replayer->work, error));
    TRY(sampler_instance(&sampler, 0, error));
    replayer->fitted_theta = sampler.pool->theta;
    for (int i = 0; i < PAPER_NODES; i++) {
        replayer->estimate[i] = sampler.estimate[i];
        replayer->scored[UNDER_TRUTH][i] = sampler.truth[i];
    }
done:
    sampler_close(&sampler);
    return status;
}

mint_status replay_graph(uint32_t seed, int family, int index, Graph **graph, uint64_t *solver_seed,
                         mint_error *error) {
    uint64_t own = seed_for(seed_for(seed, "replay", family), "", index);
    *solver_seed = seed_for(own, "solvers", 0);
    return family_generate((Family)family, seed_for(own, "graph", 0), graph, error);
}

static mint_status decide_by_splitting(Replayer *replayer, mint_error *error) {
    LessSettings less = replayer->settings.less;
    double x[PAPER_NODES], statistic;
    int t;
    SplittingResult result;
    less.best_size = &t;
    RETURN_IF_FAILED(less_solve(replayer->graph, replayer->estimate, &less, replayer->removed,
                                &statistic, error));
    RETURN_IF_FAILED(less_by_splitting(replayer->graph, replayer->estimate, t, less.rho,
                                       &SPLITTING_DEFAULTS, x, &result, error));
    threshold_decide(PAPER_NODES, x, LESS_SUPPORT, replayer->removed);
    replayer->row.converged = result.converged;
    return MINT_OK;
}

#define SDP_UNSOLVED(error) FAIL((error), MINT_FAILED, "the SDP was not solved to its tolerance")

static mint_status decide_by_hyperplane(Replayer *replayer, const Instance *instance,
                                        mint_error *error) {
    mint_status status = MINT_OK;
    SdpSettings settings = replayer->settings.sdp;
    settings.seed = replayer->settings.seed;
    SdpFactor factor = {0};
    double side[PAPER_NODES + 1];
    TRY(sdp_relax(instance, &settings, &factor, error));
    if (!factor.converged)
        TRY(SDP_UNSOLVED(error));
    if (!hyperplane_sides(PAPER_NODES + 1, factor.rank, factor.vector, replayer->hyperplane, side))
        TRY(OUT_OF_MEMORY(error));
    for (int i = 0; i < PAPER_NODES; i++)
        replayer->removed[i] = (side[i] > 0) == (side[PAPER_NODES] > 0);
done:
    free(factor.vector);
    return status;
}

static Method method_of(int rule) {
    static const int papers[] = {POLICY_THRESHOLD, POLICY_LESS, POLICY_SDP};
    return (Method)column_policy(rule < PAPER_METHODS ? rule : papers[rule - PAPER_METHODS])
        ->method;
}

static mint_status decide(Replayer *replayer, int rule, Alpha alpha, mint_error *error) {
    Instance instance = {.graph = replayer->graph, .p = replayer->estimate, .alpha = alpha};
    if (rule == POLICY_LESS)
        return decide_by_splitting(replayer, error);
    if (rule == POLICY_SDP)
        return decide_by_hyperplane(replayer, &instance, error);
    SolveSettings *settings = &replayer->settings;
    settings->method = method_of(rule);
    settings->threshold = rule == POLICY_THRESHOLD ? nextafter(replayer->theta, 0) /* p >= theta */
                                                   : replayer->fitted_theta;
    Solution solution;
    RETURN_IF_FAILED(solve(&instance, settings, replayer->removed, &solution, error));
    return settings->method == METHOD_SDP && !solution.sdp.converged ? SDP_UNSOLVED(error)
                                                                     : MINT_OK;
}

static double loss_under(const Replayer *replayer, int scoring, Alpha alpha) {
    Instance instance = {.graph = replayer->graph, .p = replayer->scored[scoring], .alpha = alpha};
    return isnan(instance.p[0]) ? NAN : instance_loss(&instance, replayer->removed).total;
}

static mint_status run_rule(Replayer *replayer, int rule, FILE *part, mint_error *error) {
    const Experiment *experiment = replayer->work->experiment;
    Activity *activity = replayer->work->activity;
    DecisionRow *row = &replayer->row;
    snprintf(activity->text, sizeof activity->text, "instance %d of %s (%s)", row->index,
             graph_names[row->graph], rule_names[rule]);
    row->rule = rule;
    row->converged = -1;
    for (int k = 0; k < experiment->alphas; k++) {
        Alpha alpha = experiment->alpha[k];
        if (k == 0 || method_of(rule) == METHOD_SDP || method_of(rule) == METHOD_LP)
            RETURN_IF_FAILED(decide(replayer, rule, alpha, error));
        row->alpha = alpha_identify(alpha);
        row->under_truth = loss_under(replayer, UNDER_TRUTH, alpha);
        row->under_estimate = loss_under(replayer, UNDER_ESTIMATE, alpha);
        row->removed = count_removed(PAPER_NODES, replayer->removed);
        record_write(&decision_row_schema, row, part);
    }
    return MINT_OK;
}

static mint_status run_graph(Replayer *replayer, const DrawRun *run, FILE *part,
                             mint_error *error) {
    mint_status status = replay_graph(run->key.seed, replayer->row.graph, replayer->row.index,
                                      &replayer->graph, &replayer->settings.seed, error);
    for (int rule = 0; status == MINT_OK && rule < RULES; rule++)
        if (run->rules & SET_OF(rule))
            status = run_rule(replayer, rule, part, error);
    graph_free(replayer->graph);
    replayer->graph = NULL;
    return status;
}

static mint_status run_replay(const Work *work, FILE *part, mint_error *error) {
    DrawRun run = job_run(work->job);
    Replayer replayer = {work, .settings = SOLVE_DEFAULTS, .row.key = key_columns(run.key)};
    Setup paper = PROTOCOL_SETUP;
    replayer.settings.less.cut = paper.cut;
    replayer.settings.less.rho = paper.rho;
    RETURN_IF_FAILED(run.key.models == MODELS_POOL ? take_first_instance(&replayer, error)
                                                   : take_draw(&replayer, error));
    for (int i = 0; i < PAPER_NODES; i++)
        replayer.scored[UNDER_ESTIMATE][i] = clip_probability(replayer.estimate[i]);
    DecisionRow *row = &replayer.row;
    for (row->graph = 0; row->graph < FAMILY_COUNT; row->graph++)
        for (row->index = 0; run.families & SET_OF(row->graph) && row->index < run.graphs;
             row->index++)
            RETURN_IF_FAILED(run_graph(&replayer, &run, part, error));
    return MINT_OK;
}

static double replay_cost(const Experiment *experiment, const Job *job) {
    DrawRun run = job_run(job);
    double per_graph = (run.rules & SET_OF(POLICY_LESS) ? 0.012 : 0) +
                       (run.rules & SET_OF(POLICY_SDP) ? 4e-4 : 2e-4) * experiment->alphas;
    return __builtin_popcount(run.families) * run.graphs * per_graph;
}

const JobKind replay_job = {"replay",    STAGE_SOLVES,     USES_CELLS, &decision_row_schema,
                            replay_cost, .run = run_replay};
