/* The job that asks, over the whole simplex of one graph, how much is fractional, how Algorithm 3
 * ends there, and what its answer costs against the optimum. */
#include "algorithms/lp/map.h"
#include "core/memory.h"
#include "core/tolerance.h"
#include "experiments/maps/design.h"
#include "formats/output.h"

#include <math.h>

enum { ENDINGS = LP_ROUNDED + 1 };

/* Nearly all fractional instances need far less. One that needs more counts as unproven. */
static const double exact_work_limit = 1;

/* A row of the part. A graph's areas are repeated on each of its rows. */
typedef struct {
    SurveyRow dots;
    double fractional, unresolved;
} PartRow;

/* clang-format off */
#define ROW PartRow
static const Schema part_schema = SCHEMA(
    INT_FIELD(dots.graph), INT_FIELD(dots.index), INT_FIELD(dots.ending), INT_FIELD(dots.alphas),
    INT_FIELD(dots.proven), INT_FIELD(dots.at_optimum), REAL_FIELD(dots.mean_excess, 17),
    REAL_FIELD(dots.largest_excess, 17), REAL_FIELD(fractional, 17), REAL_FIELD(unresolved, 17));
#undef ROW
/* clang-format on */

typedef struct {
    const Sampler *sampler;
    int samples; /* those that still need a solve */
    int *sample; /* their numbers */
    Alpha *alpha;
    SurveyRow row[ENDINGS];
} Survey;

/* The solves that a graph's exact map may take. A BA graph gets enough to finish, as one claim is
 * that it has no fractional alpha at all. For the others, bounds on the area decide the claim. */
static long solves_allowed(const Experiment *experiment, int graph) {
    double per_sample = graph <= BA_3 ? 5 : graph <= SW_3 ? 0.5 : 1;
    return (long)ceil(per_sample * experiment->samples);
}

static void tally(SurveyRow *row, bool proven, double excess) {
    if (excess < EQUALITY_TOLERANCE)
        excess = 0;
    row->alphas++;
    row->proven += proven;
    row->at_optimum += proven && excess == 0;
    row->mean_excess += (excess - row->mean_excess) / row->alphas;
    row->largest_excess = fmax(row->largest_excess, excess);
}

static mint_status visit_sample(void *context, int k, const LpResult *result, const bool *removed,
                                mint_error *error) {
    (void)removed;
    Survey *survey = context;
    if (result->half_nodes == 0) {
        tally(&survey->row[LP_INTEGRAL], true, 0);
        return MINT_OK;
    }
    const Sampler *sampler = survey->sampler;
    Instance instance = sampler_estimated(sampler, survey->alpha[k]);
    SolveSettings settings = sampler_settings(sampler, METHOD_LP);
    settings.seed = sample_seed(sampler->seed, survey->sample[k]);
    settings.exact.work_limit = exact_work_limit;
    Solution lp, exact;
    sampler_announce(sampler, "lp and exact", &instance.alpha);
    RETURN_IF_FAILED(solve(&instance, &settings, sampler->removed, &lp, error));
    settings.method = METHOD_EXACT;
    RETURN_IF_FAILED(solve(&instance, &settings, sampler->removed, &exact, error));
    tally(&survey->row[lp.lp.ending], exact.optimal, lp.loss.total / exact.loss.total - 1);
    return MINT_OK;
}

/* A sample within an integral region needs no solve. Small regions are not worth searching. */
static void tally_enclosed(Survey *survey, const RegionMap *map) {
    double least_area = 0.1 / survey->samples;
    for (const Region *region = map->region; region < map->region + map->regions; region++) {
        if (region->kind != REGION_INTEGRAL || region->area < least_area)
            continue;
        int left = 0;
        for (int k = 0; k < survey->samples; k++)
            if (region_encloses(map, region, survey->alpha[k])) {
                tally(&survey->row[LP_INTEGRAL], true, 0);
            } else {
                survey->sample[left] = survey->sample[k];
                survey->alpha[left++] = survey->alpha[k];
            }
        survey->samples = left;
    }
}

static mint_status run_survey(const Work *work, FILE *part, mint_error *error) {
    mint_status status = MINT_OK;
    const Job *job = work->job;
    int samples = work->experiment->samples;
    Sampler sampler;
    RegionMap map = {0};
    Survey survey = {&sampler, samples, NEW(int, samples), .alpha = NEW(Alpha, samples)};
    TRY(sampler_open(&sampler, work, error));
    TRY(sampler_instance(&sampler, job->index, error));
    if (!survey.sample || !survey.alpha)
        TRY(OUT_OF_MEMORY(error));
    for (int k = 0; k < samples; k++) {
        survey.sample[k] = k;
        survey.alpha[k] = sample_alpha(work->experiment->seed, k);
    }
    for (int ending = 0; ending < ENDINGS; ending++)
        survey.row[ending] =
            (SurveyRow){.graph = job->graph, .index = job->index, .ending = ending};

    Instance instance = sampler_estimated(&sampler, paper_alphas[ALPHA_EQUAL]);
    sampler_announce(&sampler, "lp over the simplex", NULL);
    RegionLimits limits = {.max_solves = solves_allowed(work->experiment, job->graph)};
    TRY(regions_find(&instance, limits, &map, error));
    tally_enclosed(&survey, &map);
    LpMap dots = {survey.samples, survey.alpha, .visit = visit_sample, .context = &survey};
    TRY(lp_map(&instance, &LP_DEFAULTS, &dots, error));
    for (int ending = 0; ending < ENDINGS; ending++) {
        PartRow row = {survey.row[ending], region_map_area(&map, REGION_FRACTIONAL),
                       region_map_area(&map, REGION_UNRESOLVED)};
        record_write(&part_schema, &row, part);
    }
done:
    sampler_close(&sampler);
    region_map_free(&map);
    free(survey.sample);
    free(survey.alpha);
    return status;
}

static mint_status save_survey(Records *rows, const char *prefix, mint_error *error) {
    mint_status status;
    char path[PATH_MAX];
    Records areas = {0};
    FOR_EACH (const PartRow, row, rows) {
        SurveyAreaRow area = {row->dots.graph, row->dots.index, row->fractional, row->unresolved};
        if (row->dots.ending == LP_INTEGRAL && !records_add(&areas, &area, sizeof area))
            TRY(OUT_OF_MEMORY(error));
    }
    TRY(path_format(path, error, "%s-areas.csv", prefix));
    TRY(records_save(&survey_area_schema, &areas, path, error));
    TRY(path_format(path, error, "%s.csv", prefix));
    TRY(records_save(&(Schema){survey_schema.fields, sizeof(PartRow)}, rows, path, error));
done:
    free(areas.item);
    return status;
}

static double survey_cost(const Experiment *experiment, const Job *job) {
    return 7e-8 * experiment->samples * typical_edges(job);
}

const JobKind survey_job = {"survey",    STAGE_SOLVES, USES_SAMPLES,       &part_schema,
                            survey_cost, run_survey,   .save = save_survey};
