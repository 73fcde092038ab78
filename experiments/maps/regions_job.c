/* The job that maps one instance exactly. */
#include "experiments/maps/design.h"

#include "core/memory.h"

#include <math.h>

/* A row of the part. Only the first corner of a region has more than its alpha. */
typedef struct {
    Alpha alpha;
    int nodes, integral;
    double area, l1, l2, l3, removed;
} CornerRow;

/* clang-format off */
#define ROW CornerRow
#define IN_FULL(field) OPTIONAL_FIELD(field, FIELD_REAL, 17, NULL)
static const Schema corner_schema = SCHEMA(
    IN_FULL(alpha.a1), IN_FULL(alpha.a2), IN_FULL(alpha.a3),
    OPTIONAL_FIELD(nodes, FIELD_INT, 0, NULL), OPTIONAL_FIELD(integral, FIELD_INT, 0, NULL),
    IN_FULL(area), IN_FULL(l1), IN_FULL(l2), IN_FULL(l3), IN_FULL(removed));
#undef ROW
/* clang-format on */

static void write_part(const RegionMap *map, FILE *part) {
    for (int r = 0; r < map->regions; r++) {
        const Region *region = &map->region[r];
        const Alpha *corner = map->corner + region->first;
        Loss loss = region->loss;
        CornerRow row = {corner[0], map->nodes, region->kind, region->area,
                         loss.l1,   loss.l2,    loss.l3,      region->removed};
        record_write(&corner_schema, &row, part);
        for (int k = 1; k < region->corners; k++)
            record_write(&corner_schema, &(CornerRow){corner[k], -1, -1, NAN, NAN, NAN, NAN, NAN},
                         part);
    }
}

mint_status region_map_from_part(const Records *rows, RegionMap *map, mint_error *error) {
    *map = (RegionMap){.region = NEW(Region, rows->count), .corner = NEW(Alpha, rows->count)};
    if (!map->region || !map->corner)
        return OUT_OF_MEMORY(error);
    FOR_EACH (const CornerRow, row, rows) {
        if (row->nodes >= 0) {
            map->nodes = row->nodes;
            map->region[map->regions++] = (Region){.kind = (RegionKind)row->integral,
                                                   .area = row->area,
                                                   .loss = {row->l1, row->l2, row->l3, 0},
                                                   .removed = row->removed,
                                                   .first = map->corners};
        }
        map->region[map->regions - 1].corners++;
        map->corner[map->corners++] = row->alpha;
    }
    return MINT_OK;
}

static mint_status run_regions(const Work *work, FILE *part, mint_error *error) {
    mint_status status;
    Sampler sampler;
    RegionMap map = {0};
    TRY(sampler_open(&sampler, work, error));
    TRY(sampler_instance(&sampler, 0, error));
    Instance instance = sampler_estimated(&sampler, paper_alphas[ALPHA_EQUAL]);
    RegionLimits limits = {.deadline = deadline_in(work->job->setup.time_limit, NULL),
                           .max_solves = work->job->flags * (long)work->experiment->samples};
    sampler_announce(&sampler, "the exact map", NULL);
    TRY(regions_find(&instance, limits, &map, error));
    write_part(&map, part);
done:
    sampler_close(&sampler);
    region_map_free(&map);
    return status;
}

/* The number of solves and the cost of each both grow with the edges. */
static double regions_cost(const Experiment *experiment, const Job *job) {
    (void)experiment;
    double edges = typical_edges(job);
    double seconds = 5e-8 * edges * edges * (job->graph < FAMILY_COUNT ? 10 : 30);
    return job->setup.time_limit > 0 ? fmin(seconds, job->setup.time_limit) : seconds;
}

const JobKind regions_job = {"regions",    STAGE_SOLVES, USES_SAMPLES,         &corner_schema,
                             regions_cost, run_regions,  .save = regions_store};
