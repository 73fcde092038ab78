/* The jobs behind the maps: MINT-LP on one instance, over one piece of the simplex. */
#include "algorithms/lp/map.h"
#include "baselines/threshold.h"
#include "core/memory.h"
#include "experiments/maps/design.h"
#include "formats/output.h"

#include <math.h>
#include <string.h>

typedef struct {
    const Sampler *sampler;
    FILE *part;
    int *sample; /* the piece's samples, among those of the whole map */
    Alpha *alpha;
    uint64_t *seed;
    Loss threshold, last; /* under P: the baseline's parts, and those of sampler->removed */
} MapPiece;

/* Pieces are convex, which keeps the hulls that lp_map certifies large. */
static int piece_of(Alpha alpha) {
    return alpha.a1 > 0.5 ? 0 : alpha.a2 > 0.5 ? 1 : alpha.a3 > 0.5 ? 2 : 3;
}

static mint_status write_sample(void *context, int k, const LpResult *result, const bool *removed,
                                mint_error *error) {
    (void)error;
    MapPiece *piece = context;
    const Sampler *sampler = piece->sampler;
    int nodes = sampler->graph->nodes;
    MapRow row = {.sample = piece->sample[k],
                  .alpha = piece->alpha[k],
                  .integral = result->half_nodes == 0,
                  .half_nodes = result->half_nodes,
                  .lp_bound = result->bound,
                  .removed_share = (double)count_removed(nodes, removed) / nodes};
    if (sampler->work->job->kind == &sweep_job) {
        if (memcmp(removed, sampler->removed, (size_t)nodes) != 0) { /* many samples share one */
            memcpy(sampler->removed, removed, (size_t)nodes);
            piece->last = sampler_true_loss(sampler, row.alpha, removed);
        }
        row.lp_loss = loss_at(piece->last, row.alpha);
        row.threshold_loss = loss_at(piece->threshold, row.alpha);
    }
    record_write(&map_part_schema, &row, piece->part);
    return MINT_OK;
}

static mint_status run_piece(const Work *work, FILE *part, mint_error *error) {
    mint_status status = MINT_OK;
    int samples = work->experiment->samples;
    Sampler sampler;
    MapPiece piece = {&sampler, part, NEW(int, samples), NEW(Alpha, samples),
                      .seed = NEW(uint64_t, samples)};
    TRY(sampler_open(&sampler, work, error));
    TRY(sampler_instance(&sampler, 0, error));
    if (!piece.sample || !piece.alpha || !piece.seed)
        TRY(OUT_OF_MEMORY(error));

    LpMap map = {
        .alpha = piece.alpha, .seed = piece.seed, .visit = write_sample, .context = &piece};
    for (int sample = 0; sample < samples; sample++) {
        piece.sample[map.samples] = sample;
        piece.alpha[map.samples] = sample_alpha(work->experiment, sample);
        piece.seed[map.samples] = sample_seed(&sampler, sample);
        map.samples += piece_of(piece.alpha[map.samples]) == work->job->index;
    }
    Instance instance = sampler_estimated(&sampler, paper_alphas[ALPHA_EQUAL]);
    threshold_decide(sampler.graph->nodes, sampler.estimate, sampler.theta, sampler.removed);
    piece.threshold = piece.last = sampler_true_loss(&sampler, instance.alpha, sampler.removed);
    sampler_announce(&sampler, "lp over the simplex", NULL);
    TRY(lp_map(&instance, &LP_DEFAULTS, &map, error));
done:
    sampler_close(&sampler);
    free(piece.sample);
    free(piece.alpha);
    free(piece.seed);
    return status;
}

static double piece_cost(const Experiment *experiment, const Job *job) {
    return 4e-9 * experiment->samples * typical_edges(experiment, job->graph);
}

static int by_sample(const void *a, const void *b) {
    return ((const MapRow *)a)->sample - ((const MapRow *)b)->sample;
}

static mint_status save_map(const Schema *schema, Records *rows, const char *prefix,
                            mint_error *error) {
    qsort(rows->item, (size_t)rows->count, sizeof(MapRow), by_sample);
    char path[PATH_MAX];
    RETURN_IF_FAILED(path_format(path, error, "%s.csv", prefix));
    RETURN_IF_FAILED(records_save(schema, rows, path, error));
    RETURN_IF_FAILED(path_format(path, error, "%s-decision.csv", prefix));
    return records_save(&decision_schema, rows, path, error);
}

static mint_status save_simplex(Records *rows, const char *prefix, mint_error *error) {
    return save_map(&simplex_schema, rows, prefix, error);
}

/* Dividing the differences by the largest size keeps the sign, which says who wins. */
static mint_status save_sweep(Records *rows, const char *prefix, mint_error *error) {
    double largest = 0;
    FOR_EACH (MapRow, row, rows) {
        row->difference = row->threshold_loss - row->lp_loss;
        largest = fmax(largest, fabs(row->difference));
    }
    FOR_EACH (MapRow, row, rows)
        row->normalised = largest > 0 ? row->difference / largest : 0;
    return save_map(&sweep_schema, rows, prefix, error);
}

const JobKind simplex_job = {"simplex",  STAGE_SOLVES, USES_SAMPLES, &map_part_schema,
                             piece_cost, run_piece,    save_simplex};
const JobKind sweep_job = {"sweep",    STAGE_SOLVES, USES_SAMPLES, &map_part_schema,
                           piece_cost, run_piece,    save_sweep};
