/* The jobs behind the dotted maps: one piece of the simplex each. */
#include "core/memory.h"
#include "experiments/maps/design.h"

/* clang-format off */
#define ROW MapRow
static const Schema part_schema = SCHEMA(
    INT_FIELD(sample), REAL_FIELD(alpha.a1, 9), REAL_FIELD(alpha.a2, 9), REAL_FIELD(alpha.a3, 9),
    INT_FIELD(integral), INT_FIELD(half_nodes), REAL_FIELD(lp_bound, 12),
    REAL_FIELD(removed_share, 6), REAL_FIELD(lp_loss, 12), REAL_FIELD(threshold_loss, 12));
#undef ROW
/* clang-format on */

static mint_status run_piece(const Work *work, FILE *part, mint_error *error) {
    mint_status status = MINT_OK;
    const Experiment *experiment = work->experiment;
    Sampler sampler;
    MapRow *row = NEW(MapRow, experiment->samples);
    TRY(sampler_open(&sampler, work, error));
    TRY(sampler_instance(&sampler, 0, error));
    TRY(row ? MINT_OK : OUT_OF_MEMORY(error));
    Instance truth = sampler_true(&sampler, paper_alphas[ALPHA_EQUAL]);
    DotMap map = {.instance = sampler_estimated(&sampler, truth.alpha),
                  .truth = work->job->kind == &sweep_job ? &truth : NULL,
                  .theta = sampler.theta,
                  .removable = sampler.graph->nodes,
                  .samples = experiment->samples,
                  .alpha_seed = experiment->seed,
                  .solver_seed = sampler.seed};
    sampler_announce(&sampler, "lp over the simplex", NULL);
    TRY(dots_solve_piece(&map, work->job->index, row, error));
    for (int k = 0; k < map.samples; k++)
        if (piece_of(sample_alpha(map.alpha_seed, k)) == work->job->index)
            record_write(&part_schema, &row[k], part);
done:
    sampler_close(&sampler);
    free(row);
    return status;
}

static double piece_cost(const Experiment *experiment, const Job *job) {
    return 4e-9 * experiment->samples * typical_edges(job);
}

const JobKind simplex_job = {"simplex",  STAGE_SOLVES, USES_SAMPLES,         &part_schema,
                             piece_cost, run_piece,    .save = simplex_store};
const JobKind sweep_job = {"sweep",    STAGE_SOLVES, USES_SAMPLES,       &part_schema,
                           piece_cost, run_piece,    .save = sweep_store};
