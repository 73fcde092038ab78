/* The job of one policy on one split's instances. */
#include "core/memory.h"
#include "experiments/compare/design.h"
#include "experiments/compare/instance_files.h"
#include "formats/output.h"

#include <math.h>
#include <string.h>

/* clang-format off */
#define ROW CompareRow
static const Schema part_schema = SCHEMA(
    INT_FIELD(index), INT_FIELD(alpha), INT_FIELD(noise), INT_FIELD(budget), INT_FIELD(removed),
    REAL_FIELD(loss.total, 12), REAL_FIELD(loss.l1, 12), REAL_FIELD(loss.l2, 12),
    REAL_FIELD(loss.l3, 12), REAL_FIELD(seconds, 4), OPTIONAL_FIELD(optimal, FIELD_INT, 0, NULL));
#undef ROW
/* clang-format on */

typedef struct {
    const Comparison *comparison;
    Sampler sampler;
    Policy policy;
    OutsideProcess *process; /* of the user's method, or NULL */
    double *clean;           /* the instance's P-hat without noise */
    GridPoint point;         /* of the latest decision */
    FILE *part;
} Contest;

static int budget_in_nodes(const Sampler *sampler, NamedBudget budget) {
    if (isnan(budget.amount))
        return NO_BUDGET;
    int nodes = sampler->graph->nodes - (sampler->own ? sampler->own->items : 0);
    return budget.percent ? percent_of_nodes(nodes, budget.amount)
                          : (int)fmin(nodes, budget.amount);
}

static mint_status decide(Contest *contest, Alpha alpha, CompareRow *row, mint_error *error) {
    const Sampler *sampler = &contest->sampler;
    SolveSettings settings = sampler_settings(sampler, contest->policy.method);
    settings.max_removed = budget_in_nodes(sampler, contest->comparison->budget[row->budget]);
    Solution solution;
    double started = wall_seconds();
    RETURN_IF_FAILED(sampler_decide(sampler, &contest->policy, alpha, &settings, &solution, error));
    row->seconds = wall_seconds() - started;
    row->optimal = contest->policy.method == METHOD_EXACT ? solution.optimal : -1;
    row->removed = count_removed(sampler->graph->nodes, sampler->removed);
    row->loss = sampler_true_loss(sampler, alpha, sampler->removed);
    return MINT_OK;
}

static mint_status run_alphas(Contest *contest, mint_error *error) {
    const int *at = contest->point.at;
    CompareRow row = {contest->sampler.index, .noise = at[AXIS_NOISE], .budget = at[AXIS_BUDGET]};
    for (; row.alpha < contest->comparison->size[AXIS_ALPHA]; row.alpha++) {
        Alpha alpha = contest->comparison->alpha[row.alpha].alpha;
        if (row.alpha == 0 || !contest->policy.ignores_alpha)
            RETURN_IF_FAILED(decide(contest, alpha, &row, error));
        row.loss.total = loss_at(row.loss, alpha);
        record_write(&part_schema, &row, contest->part);
    }
    return MINT_OK;
}

static mint_status run_instance(Contest *contest, int index, mint_error *error) {
    const Comparison *comparison = contest->comparison;
    Sampler *sampler = &contest->sampler;
    RETURN_IF_FAILED(sampler_instance(sampler, index, error));
    if (!contest->clean)
        contest->clean = NEW(double, sampler->graph->nodes);
    if (!contest->clean)
        return OUT_OF_MEMORY(error);
    memcpy(contest->clean, sampler->estimate, (size_t)sampler->graph->nodes * sizeof(double));
    for (int noise = 0; noise < comparison->size[AXIS_NOISE]; noise++) {
        add_noise(sampler, contest->clean, comparison->noise[noise]);
        for (int budget = 0; budget < comparison->size[AXIS_BUDGET]; budget++) {
            contest->point.at[AXIS_NOISE] = noise;
            contest->point.at[AXIS_BUDGET] = budget;
            if (!refusal_at(comparison, contest->point))
                RETURN_IF_FAILED(run_alphas(contest, error));
        }
    }
    return MINT_OK;
}

static mint_status save_failure(const Contest *contest, const char *folder, mint_error *error) {
    char prefix[PATH_MAX];
    Instance instance = sampler_estimated(&contest->sampler, paper_alphas[ALPHA_EQUAL]);
    RETURN_IF_FAILED(outside_save_failure(contest->process, folder, error));
    RETURN_IF_FAILED(path_format(prefix, error, "%s/instance", folder));
    return instance_save(&instance, prefix, error);
}

/* Adds the rest of the setting to the message, and keeps what the user needs to try again. */
static void explain_failure(const Contest *contest, mint_error *error) {
    const Comparison *comparison = contest->comparison;
    double noise = comparison->noise[contest->point.at[AXIS_NOISE]];
    const char *budget = comparison->budget[contest->point.at[AXIS_BUDGET]].name;
    if (budget[0])
        error_set(error, "with a budget of %s, %s", budget, error->message);
    if (noise > 0)
        error_set(error, "under noise %g, %s", noise, error->message);
    if (!contest->process || !outside_has_failed(contest->process))
        return;
    char folder[PATH_MAX];
    mint_error cause;
    if (failure_folder(contest->sampler.work->job, folder, &cause) == MINT_OK &&
        save_failure(contest, folder, &cause) == MINT_OK)
        error_set(error, "%s\n" INSTANCE_SAVED " %s.", error->message, folder);
    else
        error_set(error, "%s\nThe instance could not be saved: %s", error->message, cause.message);
}

static mint_status run_split(const Work *work, FILE *part, mint_error *error) {
    mint_status status;
    const Policy *policy = work->job->setup.policy[0];
    Contest contest = {work->job->detail, .policy = *policy, .point = job_point(work->job),
                       .part = part};
    TRY(sampler_open(&contest.sampler, work, error));
    if (outside_of(policy))
        TRY(outside_start(outside_of(policy), &contest.process, error));
    contest.policy.state = contest.process;
    for (int index = 0; index < work->experiment->graphs; index++)
        TRY(run_instance(&contest, index, error));
    if (contest.process)
        TRY(outside_finish(contest.process, error));
done:
    if (status != MINT_OK && contest.clean)
        explain_failure(&contest, error);
    outside_free(contest.process);
    sampler_close(&contest.sampler);
    free(contest.clean);
    return status;
}

static double split_cost(const Experiment *experiment, const Job *job) {
    const int *size = ((const Comparison *)job->detail)->size;
    double decisions = (double)experiment->graphs * size[AXIS_NOISE] * size[AXIS_BUDGET] *
                       (job->setup.policy[0]->ignores_alpha ? 1 : size[AXIS_ALPHA]);
    return 0.01 + 5e-7 * decisions * typical_edges(job);
}

static void describe_grid(const Job *job, FILE *text) {
    const Comparison *comparison = job->detail;
    for (int k = 0; k < comparison->size[AXIS_ALPHA]; k++) {
        Alpha alpha = comparison->alpha[k].alpha;
        fprintf(text, "alpha %a %a %a\n", alpha.a1, alpha.a2, alpha.a3);
    }
    for (int k = 0; k < comparison->size[AXIS_NOISE]; k++)
        fprintf(text, "noise %a\n", comparison->noise[k]);
    for (int k = 0; k < comparison->size[AXIS_BUDGET]; k++)
        fprintf(text, "budget %s\n", comparison->budget[k].name);
    const OutsideMethod *outside = outside_of(job->setup.policy[0]);
    if (outside)
        fprintf(text, "command %s\n%s\n", outside->command, outside->scripts.checksum.hex);
}

const JobKind compare_job = {"compare",
                             STAGE_SOLVES,
                             USES_CELLS,
                             &part_schema,
                             split_cost,
                             run_split,
                             .describe = describe_grid};
