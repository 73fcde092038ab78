/* The LP's objective is linear in alpha and its constraints are fixed, so the alphas at which one
 * decision solves it form a convex region. A sample inside the hull of samples that were solved by
 * the same decision is therefore solved by it too, and needs no flow. The others
 * start from the flow of a neighbour. */
#include "algorithms/lp/map.h"

#include "algorithms/lp/hull.h"
#include "algorithms/lp/solver.h"
#include "core/arena.h"

#include <math.h>
#include <string.h>

enum { MAX_REGIONS = 1 << 14 };

/* Decisions with the same three losses are equally good everywhere, and share a region. */
typedef struct {
    Loss loss;
    Hull hull;
} KnownRegion;

typedef struct {
    Alpha alpha;
    int index; /* in the map */
    bool visited;
} MapSample;

typedef struct {
    MapSample *sample;
    double order;
} TourStop;

typedef struct {
    const LpMap *map;
    LpSolver solver;
    bool *removed;
    MapSample *sample;   /* by rising a1 */
    KnownRegion *region; /* a hash table, in which a collision loses one of the two regions */
    int regions;
} MapSolver;

static int by_a1(const void *left, const void *right) {
    const MapSample *a = left, *b = right;
    if (a->alpha.a1 != b->alpha.a1)
        return a->alpha.a1 < b->alpha.a1 ? -1 : 1;
    return a->index - b->index;
}

static int by_order(const void *left, const void *right) {
    const TourStop *a = left, *b = right;
    if (a->order != b->order)
        return a->order < b->order ? -1 : 1;
    return a->sample->index - b->sample->index;
}

/* Laps, each twice as dense as the last, so that hulls grow large early. A lap snakes across the
 * simplex in rows, so that each flow is a good start for the next. */
static void plan_tour(MapSample *sample, int samples, TourStop *tour) {
    Random random = {0};
    for (int k = 0; k < samples; k++) {
        int lap = ilogb((1 + random_below(&random, samples)) / (samples + 1.0)); /* at most -1 */
        double rows = sqrt(ldexp(samples, lap)), row = floor(rows * sample[k].alpha.a2);
        double along = fmod(row, 2) == 0 ? sample[k].alpha.a1 : 1 - sample[k].alpha.a1;
        tour[k] = (TourStop){&sample[k], lap + (row + along) / (rows + 1)};
    }
    qsort(tour, (size_t)samples, sizeof(TourStop), by_order);
}

/* NULL when the slot holds a region that is worth more. */
static KnownRegion *find_region(MapSolver *mapper, Loss loss) {
    Random hash;
    double sum = loss.l1 + loss.l2 + loss.l3;
    memcpy(&hash.state, &sum, sizeof sum);
    KnownRegion *region = &mapper->region[random_below(&hash, mapper->regions)];
    if (region->loss.l1 == loss.l1 && region->loss.l2 == loss.l2 && region->loss.l3 == loss.l3)
        return region;
    if (region->hull.corners > 2)
        return NULL;
    *region = (KnownRegion){.loss = loss};
    return region;
}

/* Gives the decision just found at `solved` to the waiting samples that its region now covers. */
static mint_status share_decision(MapSolver *mapper, MapSample *solved, mint_error *error) {
    const LpMap *map = mapper->map;
    KnownRegion *region = find_region(mapper, mapper->solver.loss);
    if (!region)
        return MINT_OK;
    Hull *hull = &region->hull;
    hull_add(hull, &solved->alpha);
    if (hull->corners < 3)
        return MINT_OK;
    MapSample *first = solved, *last = solved;
    for (int k = 0; k < hull->corners; k++) {
        MapSample *corner = (MapSample *)hull->corner[k]; /* alpha is its first member */
        first = corner < first ? corner : first;
        last = corner > last ? corner : last;
    }
    for (MapSample *sample = first; sample < last; sample++) {
        if (sample->visited || !hull_contains(hull, &sample->alpha))
            continue;
        sample->visited = true;
        LpResult result = {.bound = loss_at(region->loss, sample->alpha), .ending = LP_INTEGRAL};
        RETURN_IF_FAILED(map->visit(map->context, sample->index, &result, mapper->removed, error));
    }
    return MINT_OK;
}

static mint_status solve_sample(MapSolver *mapper, MapSample *sample, mint_error *error) {
    const LpMap *map = mapper->map;
    LpSolver *solver = &mapper->solver;
    LpResult result;
    solver->instance.alpha = sample->alpha;
    RETURN_IF_FAILED(lp_relax(solver, mapper->removed, &result, error));
    bool integral = result.half_nodes == 0;
    if (!integral && map->seed) {
        solver->settings.seed = map->seed[sample->index];
        RETURN_IF_FAILED(lp_decide(solver, mapper->removed, &result, error));
    }
    sample->visited = true;
    RETURN_IF_FAILED(map->visit(map->context, sample->index, &result,
                                integral || map->seed ? mapper->removed : NULL, error));
    return integral ? share_decision(mapper, sample, error) : MINT_OK;
}

mint_status lp_map(const Instance *instance, const LpSettings *settings, const LpMap *map,
                   mint_error *error) {
    mint_status status;
    int samples = map->samples, regions = samples < MAX_REGIONS ? samples : MAX_REGIONS;
    Arena arena = {0};
    TourStop *tour = NEW_IN(&arena, TourStop, samples);
    MapSolver mapper = {.map = map,
                        .solver = {.instance = *instance, .settings = *settings},
                        .removed = NEW_IN(&arena, bool, instance->graph->nodes),
                        .sample = NEW_IN(&arena, MapSample, samples),
                        .region = NEW_IN(&arena, KnownRegion, regions),
                        .regions = regions};
    mapper.solver.settings.backend = &lp_flow;
    if (arena.failed)
        TRY(OUT_OF_MEMORY(error));
    TRY(lp_solver_open(&mapper.solver, error));
    for (int k = 0; k < samples; k++)
        mapper.sample[k] = (MapSample){.alpha = map->alpha[k], .index = k};
    qsort(mapper.sample, (size_t)samples, sizeof(MapSample), by_a1);
    plan_tour(mapper.sample, samples, tour);
    for (int k = 0; k < samples; k++)
        if (!tour[k].sample->visited)
            TRY(solve_sample(&mapper, tour[k].sample, error));
done:
    lp_solver_close(&mapper.solver);
    arena_free(&arena);
    return status;
}
