/* The job of one split of one network: every rule at every alpha. */
#include "baselines/threshold.h"
#include "core/memory.h"
#include "core/random.h"
#include "core/realised.h"
#include "core/tolerance.h"
#include "experiments/labelled/design.h"
#include "experiments/labelled/halves.h"
#include "learners/quality.h"

#include <string.h>

/* Of each solve. A limit on work, unlike one on time, gives the same rows on every run. */
static const double WORK_LIMIT = 0.3;

typedef struct {
    const Work *work;
    LabelledNetwork network;
    Halves halves;
    signed char *label;
    bool *removed;
} Trial;

static bool decides_by_alpha(int rule) {
    return rule == RULE_THRESHOLD || is_optimum(rule);
}

/* Leaves the decision in trial->removed. */
static mint_status decide(const Trial *trial, const Instance *instance, LabelledRow *row,
                          mint_error *error) {
    int nodes = instance->graph->nodes, rule = row->rule;
    SolveSettings settings = SOLVE_DEFAULTS;
    settings.method = rule == RULE_LESS ? METHOD_LESS : METHOD_EXACT;
    settings.exact.work_limit = WORK_LIMIT;
    if (rule >= RULE_BUDGETED)
        settings.max_removed = nodes * budget_percent[(rule - RULE_BUDGETED) / PER_BUDGET] / 100;

    bool fine = true;
    if (rule == RULE_NOTHING || rule == RULE_EVERYTHING) {
        memset(trial->removed, rule == RULE_EVERYTHING, (size_t)nodes);
    } else if (rule == RULE_THRESHOLD) {
        fine = halves_threshold(&trial->halves, instance->alpha, trial->removed);
    } else if (rule == RULE_LESS || is_optimum(rule)) {
        Solution solution;
        RETURN_IF_FAILED(solve(instance, &settings, trial->removed, &solution, error));
        row->gap = relative_gap(solution.loss.total, solution.lower_bound);
    } else {
        bool by_score = (rule - RULE_BUDGETED) % PER_BUDGET == WITHIN_SCORE;
        fine = ranking_decide(instance, by_score ? BY_SCORE : BY_SCORE_TIMES_DEGREE, -1,
                              settings.max_removed, trial->removed);
    }
    return fine ? MINT_OK : OUT_OF_MEMORY(error);
}

static mint_status run_rule(const Trial *trial, LabelledRow row, FILE *part, mint_error *error) {
    const Graph *graph = trial->network.graph;
    Realised realised = {0};
    for (row.alpha = 0; row.alpha < LABELLED_ALPHAS; row.alpha++) {
        const Instance instance = {graph, trial->halves.score, .alpha = labelled_alpha(row.alpha)};
        if (row.alpha == 0 || decides_by_alpha(row.rule)) {
            snprintf(trial->work->activity->text, sizeof(Activity), "%s at alpha %s",
                     labelled_rule_names[row.rule], labelled_alpha_names[row.alpha]);
            RETURN_IF_FAILED(decide(trial, &instance, &row, error));
            realised = realised_loss(&instance, trial->label, trial->removed);
        }
        row.removed = realised.removed;
        row.caught = realised.caught;
        row.l1 = realised.loss.l1;
        row.l2 = realised.loss.l2;
        row.l3 = realised.loss.l3;
        row.loss = loss_at(realised.loss, instance.alpha);
        row.expected = loss_at(realised.expected, instance.alpha);
        record_write(&labelled_schema, &row, part);
    }
    return MINT_OK;
}

static mint_status run_split(const Work *work, FILE *part, mint_error *error) {
    const Job *job = work->job;
    mint_status status;
    Trial trial = {.work = work};
    Quality quality;
    TRY(labelled_network_load(&work->experiment->sources, labelled_sources[job->index],
                              &trial.network, error));
    int nodes = trial.network.graph->nodes;
    trial.label = NEW(signed char, nodes);
    trial.removed = NEW(bool, nodes);
    TRY(trial.label && trial.removed ? MINT_OK : OUT_OF_MEMORY(error));
    for (int i = 0; i < nodes; i++)
        trial.label[i] = (signed char)trial.network.malicious[i];
    TRY(halves_train(&trial.network, seed_for(work->experiment->seed, "labelled", job->split),
                     &trial.halves, error));
    TRY(quality_measure(nodes, trial.network.malicious, trial.halves.score, &quality, error));
    for (int rule = 0; rule < RULES; rule++)
        TRY(run_rule(&trial,
                     (LabelledRow){job->split, .rule = rule, .gap = NAN, .auc = quality.auc}, part,
                     error));
done:
    labelled_network_clear(&trial.network);
    halves_clear(&trial.halves);
    free(trial.label);
    free(trial.removed);
    return status;
}

static double split_cost(const Experiment *experiment, const Job *job) {
    (void)experiment;
    return labelled_sources[job->index] == SOURCE_TOLOKERS ? 3 : 2;
}

static const JobKind labelled_job = {"labelled",       STAGE_SOLVES, 0,
                                     &labelled_schema, split_cost,   .run = run_split};

void labelled_plan(Plan *plan) {
    for (int network = 0; network < LABELLED_NETWORKS; network++)
        for (int split = 0; split < LABELLED_SPLITS && split < plan->experiment->splits; split++) {
            Job job = {&labelled_job, .split = split, .index = network, .needs = -1,
                       .sources = SOURCE_BIT(labelled_sources[network])};
            snprintf(job.name, sizeof job.name, "labelled/%s/%d", labelled_names[network], split);
            labelled_file(network, job.file);
            plan_append(plan, &job);
        }
}
