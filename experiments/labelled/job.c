/* The job of one split of one network: every rule at every alpha, from each kind of scores. */
#include "core/random.h"
#include "experiments/labelled/rules.h"
#include "formats/output.h"

static mint_status run_split(const Work *work, FILE *part, mint_error *error) {
    const Job *job = work->job;
    mint_status status;
    LabelledNetwork network;
    Halves halves = {0};
    LabelledRow row[LABELLED_ALPHAS][RULES];
    TRY(labelled_network_load(&work->experiment->sources, studied_networks[job->index].source,
                              &network, error));
    TRY(halves_train(&network, seed_for(work->experiment->seed, "labelled", job->split), &halves,
                     error));
    for (int scores = 0; scores < SCORINGS; scores++) {
        snprintf(work->activity->text, sizeof(Activity), "the %s scores", scoring_names[scores]);
        TRY(rules_try(&network, &halves, scores, row, error));
        for (int rule = 0; rule < RULES; rule++)
            for (int alpha = 0; alpha < LABELLED_ALPHAS; alpha++) {
                row[alpha][rule].split = job->split;
                record_write(&labelled_job_schema, &row[alpha][rule], part);
            }
    }
done:
    labelled_network_clear(&network);
    halves_clear(&halves);
    return status;
}

/* Writes the decisions from one kind of scores; for SCORINGS, a row for each split and kind. */
static mint_status save_file(const Records *rows, int scores, const char *prefix,
                             mint_error *error) {
    char path[PATH_MAX];
    Output output;
    bool decisions = scores < SCORINGS;
    const Schema *schema = decisions ? &labelled_schema : &labelled_scores_schema;
    RETURN_IF_FAILED(path_format(path, error, "%s%s", prefix,
                                 decisions ? labelled_endings[scores] : LABELLED_SCORES_ENDING));
    RETURN_IF_FAILED(output_open(&output, path, error));
    record_write_header(schema, output.stream);
    FOR_EACH (const LabelledRow, row, rows)
        if (decisions ? row->scores == scores
                      : row->alpha == 0 && row->rule == rule_of(WAY_NOTHING, 0))
            record_write(schema, row, output.stream);
    return output_commit(&output, error);
}

static mint_status save_files(Records *rows, const char *prefix, mint_error *error) {
    for (int scores = 0; scores <= SCORINGS; scores++)
        RETURN_IF_FAILED(save_file(rows, scores, prefix, error));
    return MINT_OK;
}

static double split_cost(const Experiment *experiment, const Job *job) {
    (void)experiment;
    return studied_networks[job->index].seconds;
}

static const JobKind labelled_job = {"labelled",           STAGE_SOLVES, 0,
                                     &labelled_job_schema, split_cost,   .run = run_split,
                                     .save = save_files};

void labelled_plan(Plan *plan) {
    for (int index = 0; index < LABELLED_NETWORKS; index++)
        for (int split = 0; split < LABELLED_SPLITS && split < plan->experiment->splits; split++) {
            const StudiedNetwork *network = &studied_networks[index];
            Job job = {&labelled_job, .split = split, .index = index, .needs = -1,
                       .sources = SOURCE_BIT(network->source) | SOURCE_BIT(network->labels)};
            snprintf(job.name, sizeof job.name, "labelled/%s/%d", network->name, split);
            snprintf(job.file, sizeof job.file, "labelled/%s.csv", network->name);
            plan_append(plan, &job);
        }
}
