/* The job that asks, over the whole simplex of one graph, how Algorithm 3 ends and what its answer
 * costs against the optimum. */
#include "algorithms/lp/map.h"
#include "core/memory.h"
#include "experiments/jobs/draw.h"

#include <math.h>

enum { ENDINGS = LP_ROUNDED + 1 };

/* Most fractional instances need far less; the few that need more count as unproven. */
static const double exact_work_limit = 0.1;

typedef struct {
    const Draw *draw;
    Alpha *alpha;
    SurveyRow row[ENDINGS];
} Survey;

static void tally(SurveyRow *row, bool proven, double excess) {
    if (excess < 1e-9)
        excess = 0;
    row->alphas++;
    row->proven += proven;
    row->at_optimum += proven && excess == 0;
    row->mean_excess += (excess - row->mean_excess) / row->alphas;
    row->largest_excess = fmax(row->largest_excess, excess);
}

static mint_status visit_sample(void *context, int sample, const LpResult *result,
                                const bool *removed, mint_error *error) {
    (void)removed;
    Survey *survey = context;
    if (result->half_nodes == 0) {
        tally(&survey->row[LP_INTEGRAL], true, 0);
        return MINT_OK;
    }
    const Draw *draw = survey->draw;
    Instance instance = draw_estimated(draw, survey->alpha[sample]);
    SolveSettings settings = draw_settings(draw, METHOD_LP);
    settings.seed = sample_seed(draw, sample);
    settings.exact.work_limit = exact_work_limit;
    Solution lp, exact;
    draw_announce(draw, "lp and exact", &instance.alpha);
    RETURN_IF_FAILED(solve(&instance, &settings, draw->removed, &lp, error));
    settings.method = METHOD_EXACT;
    RETURN_IF_FAILED(solve(&instance, &settings, draw->removed, &exact, error));
    tally(&survey->row[lp.lp.ending], exact.optimal, lp.loss.total / exact.loss.total - 1);
    return MINT_OK;
}

static mint_status run_survey(const Work *work, FILE *part, mint_error *error) {
    mint_status status = MINT_OK;
    const Job *job = work->job;
    Draw draw;
    Survey survey = {.draw = &draw, .alpha = NEW(Alpha, work->study->samples)};
    TRY(draw_open(&draw, work, error));
    TRY(draw_instance(&draw, job->index, error));
    if (!survey.alpha)
        TRY(OUT_OF_MEMORY(error));
    LpMap map = {work->study->samples, survey.alpha, .visit = visit_sample, .context = &survey};
    for (int sample = 0; sample < map.samples; sample++)
        survey.alpha[sample] = sample_alpha(work->study, sample);
    for (int ending = 0; ending < ENDINGS; ending++)
        survey.row[ending] =
            (SurveyRow){.graph = job->graph, .index = job->index, .ending = ending};

    Instance instance = draw_estimated(&draw, paper_alphas[ALPHA_EQUAL]);
    draw_announce(&draw, "lp over the simplex", NULL);
    TRY(lp_map(&instance, &LP_DEFAULTS, &map, error));
    for (int ending = 0; ending < ENDINGS; ending++)
        record_write(&survey_schema, &survey.row[ending], part);
done:
    draw_close(&draw);
    free(survey.alpha);
    return status;
}

static double survey_cost(const Study *study, const Job *job) {
    return 5e-8 * study->samples * typical_edges(study, job->graph);
}

const JobKind survey_job = {"survey",       STAGE_SOLVES, USES_SAMPLES,
                            &survey_schema, survey_cost,  run_survey};
