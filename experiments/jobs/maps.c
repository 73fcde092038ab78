/* The jobs behind the maps: MINT-LP on one instance, over one piece of the simplex. */
#include "algorithms/lp/map.h"
#include "baselines/threshold.h"
#include "core/memory.h"
#include "experiments/jobs/draw.h"

typedef struct {
    const Draw *draw;
    FILE *part;
    int *sample; /* the piece's samples, among those of the whole map */
    Alpha *alpha;
    uint64_t *seed;
    Loss threshold; /* its three parts do not depend on alpha */
} Piece;

/* Pieces are convex, which keeps the hulls that lp_map certifies large. */
static int piece_of(Alpha alpha) {
    return alpha.a1 > 0.5 ? 0 : alpha.a2 > 0.5 ? 1 : alpha.a3 > 0.5 ? 2 : 3;
}

static mint_status write_sample(void *context, int k, const LpResult *result, const bool *removed,
                                mint_error *error) {
    (void)error;
    const Piece *piece = context;
    const Draw *draw = piece->draw;
    int nodes = draw->graph->nodes;
    MapRow row = {.sample = piece->sample[k],
                  .alpha = piece->alpha[k],
                  .integral = result->half_nodes == 0,
                  .half_nodes = result->half_nodes,
                  .lp_bound = result->bound,
                  .removed_share = (double)count_removed(nodes, removed) / nodes};
    if (draw->work->job->kind == &sweep_job) {
        row.lp_loss = draw_true_loss(draw, row.alpha, removed).total;
        row.threshold_loss = loss_at(piece->threshold, row.alpha);
    }
    record_write(&map_part_schema, &row, piece->part);
    return MINT_OK;
}

static mint_status run_piece(const Work *work, FILE *part, mint_error *error) {
    mint_status status = MINT_OK;
    int samples = work->study->samples;
    Draw draw;
    Piece piece = {&draw, part, NEW(int, samples), NEW(Alpha, samples),
                   .seed = NEW(uint64_t, samples)};
    TRY(draw_open(&draw, work, error));
    TRY(draw_instance(&draw, 0, error));
    if (!piece.sample || !piece.alpha || !piece.seed)
        TRY(OUT_OF_MEMORY(error));

    LpMap map = {
        .alpha = piece.alpha, .seed = piece.seed, .visit = write_sample, .context = &piece};
    for (int sample = 0; sample < samples; sample++) {
        piece.sample[map.samples] = sample;
        piece.alpha[map.samples] = sample_alpha(work->study, sample);
        piece.seed[map.samples] = sample_seed(&draw, sample);
        map.samples += piece_of(piece.alpha[map.samples]) == work->job->index;
    }
    Instance instance = draw_estimated(&draw, paper_alphas[ALPHA_EQUAL]);
    threshold_decide(draw.graph->nodes, draw.estimate, draw.theta, draw.removed);
    piece.threshold = draw_true_loss(&draw, instance.alpha, draw.removed);
    draw_announce(&draw, "lp over the simplex", NULL);
    TRY(lp_map(&instance, &LP_DEFAULTS, &map, error));
done:
    draw_close(&draw);
    free(piece.sample);
    free(piece.alpha);
    free(piece.seed);
    return status;
}

static double piece_cost(const Study *study, const Job *job) {
    return 4e-9 * study->samples * typical_edges(study, job->graph);
}

const JobKind simplex_job = {"simplex",        STAGE_SOLVES, USES_SAMPLES,
                             &map_part_schema, piece_cost,   run_piece};
const JobKind sweep_job = {"sweep",          STAGE_SOLVES, USES_SAMPLES,
                           &map_part_schema, piece_cost,   run_piece};
