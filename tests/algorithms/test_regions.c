/* Exact maps against direct solves, brute force and the dotted map. */
#include "algorithms/lp/map.h"
#include "algorithms/regions/regions.h"
#include "core/tolerance.h"
#include "tests/support/cases.h"
#include "tests/support/check.h"

#include <string.h>

static RegionMap map_of(const Instance *instance, long max_solves) {
    mint_error error;
    RegionMap map;
    assert_ok(regions_find(instance, (RegionLimits){.max_solves = max_solves}, &map, &error));
    return map;
}

static LpResult solve_at(Instance instance, Alpha alpha) {
    mint_error error;
    LpResult result;
    bool *removed = NEW(bool, instance.graph->nodes);
    instance.alpha = alpha;
    assert_ok(lp_solve(&instance, &(LpSettings){.backend = &lp_flow}, removed, &result, &error));
    free(removed);
    return result;
}

static Alpha centre_of(const RegionMap *map, const Region *region) {
    Alpha sum = {0};
    for (int k = region->first; k < region->first + region->corners; k++)
        sum = (Alpha){sum.a1 + map->corner[k].a1, sum.a2 + map->corner[k].a2,
                      sum.a3 + map->corner[k].a3};
    alpha_scale(sum.a1, sum.a2, sum.a3, &sum, NULL);
    return sum;
}

/* Convex polygons of the simplex, whose areas sum to 1. */
static void check_tiling(const RegionMap *map) {
    double total = 0;
    for (const Region *region = map->region; region < map->region + map->regions; region++) {
        const Alpha *corner = map->corner + region->first;
        double area = 0;
        for (int k = 0, n = region->corners; k < n; k++) {
            Alpha a = corner[k], b = corner[(k + 1) % n];
            assert_true(a.a1 >= 0 && a.a2 >= 0 && a.a3 >= 0);
            assert_close(a.a1 + a.a2 + a.a3, 1, 1e-15);
            assert_true(triangle_area(a, b, corner[(k + 2) % n]) > -1e-13);
            area += a.a2 * b.a3 - a.a3 * b.a2;
        }
        assert_true(region->corners >= 3 && region->area > 0);
        assert_close(area, region->area, 1e-14);
        total += region->area;
    }
    assert_close(total, 1, 1e-11);
}

static void check_against(const Region *region, Alpha alpha, const LpResult *result) {
    if (region->kind == REGION_UNRESOLVED) {
        assert_true(bound_is_consistent(loss_at(region->loss, alpha), result->bound));
        return;
    }
    assert_true(relative_difference(loss_at(region->loss, alpha), result->bound) < 1e-11);
    assert_int_equal(region->kind == REGION_INTEGRAL, result->half_nodes == 0);
}

/* Half of the alphas lie near alpha2 = 0, where the small and the fractional regions are. */
static void check_random_alphas(const Instance *instance, const RegionMap *map, int count) {
    Random random = {seed_for(1, "region alphas", map->regions)};
    for (int k = 0; k < count; k++) {
        Alpha alpha = alpha_random(&random);
        alpha_scale(alpha.a1, k % 2 ? alpha.a2 / 50 : alpha.a2, alpha.a3, &alpha, NULL);
        LpResult result = solve_at(*instance, alpha);
        check_against(region_map_locate(map, alpha), alpha, &result);
    }
}

/* The optimum is concave and at least the LP's value, so the corners settle a whole region. */
static void check_by_brute_force(Instance instance, const RegionMap *map) {
    for (const Region *region = map->region; region < map->region + map->regions; region++) {
        instance.alpha = centre_of(map, region);
        double best = brute_force_optimum(&instance), value = loss_at(region->loss, instance.alpha);
        assert_int_equal(region->kind == REGION_INTEGRAL, relative_difference(best, value) < 1e-12);
        for (int k = 0; k < region->corners && region->kind == REGION_INTEGRAL; k++) {
            instance.alpha = map->corner[region->first + k];
            assert_close(loss_at(region->loss, instance.alpha), brute_force_optimum(&instance),
                         1e-12);
        }
    }
}

static void check_planes_differ(const RegionMap *map) {
    for (const Region *a = map->region; a < map->region + map->regions; a++)
        for (const Region *b = map->region; b < a; b++)
            assert_false(is_tie(a->loss.l1, b->loss.l1) && is_tie(a->loss.l2, b->loss.l2) &&
                         is_tie(a->loss.l3, b->loss.l3));
}

TEST(tiny_maps_agree_with_brute_force) {
    int fractional = 0;
    for (int seed = 0; seed < 400; seed++) {
        Tiny tiny = tiny_new((uint64_t)seed, 1 + seed % 8);
        unsigned char forced[TINY_MAX_NODES] = {NODE_REMOVED, NODE_FREE, NODE_KEPT};
        Instance instance = tiny_instance(&tiny);
        instance.forced = seed % 7 == 0 ? forced : NULL;
        RegionMap map = map_of(&instance, 0);
        check_tiling(&map);
        check_planes_differ(&map);
        check_by_brute_force(instance, &map);
        check_random_alphas(&instance, &map, 20);
        assert_int_equal(region_map_count(&map, REGION_UNRESOLVED), 0);
        fractional += region_map_count(&map, REGION_FRACTIONAL) > 0;
        region_map_free(&map);
        tiny_free(&tiny);
    }
    assert_true(fractional > 50);
}

/* A cycle of nodes that all score 1/2. */
static RegionMap map_of_cycle(int nodes) {
    Edge edge[TINY_MAX_NODES];
    double p[TINY_MAX_NODES];
    for (int i = 0; i < nodes; i++) {
        edge[i] = i + 1 < nodes ? (Edge){i, i + 1} : (Edge){0, i};
        p[i] = 0.5;
    }
    Graph *graph = graph_new(nodes, nodes, edge, NULL, NULL);
    RegionMap map = map_of(&(Instance){.graph = graph, .p = p}, 0);
    graph_free(graph);
    return map;
}

/* Per node, keeping all costs a3 / 2, removing all a1 / 2, and halves a1 / 4 + a2 / 4. The last
 * wins on the triangle where a2 < a1 and a1 + a2 < 2 a3, whose corners are (0, 0, 1), (2/3, 0, 1/3)
 * and (1/3, 1/3, 1/3). An even cycle has that same plane by removing every other node. */
TEST(a_plane_that_a_decision_shares_is_integral) {
    for (int nodes = 3; nodes <= 8; nodes++) {
        RegionMap map = map_of_cycle(nodes);
        assert_int_equal(map.regions, 3);
        assert_close(region_map_area(&map, REGION_FRACTIONAL), nodes % 2 ? 2.0 / 9 : 0, 1e-15);
        const Region *halves = region_map_locate(&map, (Alpha){0.3, 0.1, 0.6});
        assert_close(halves->removed, nodes / 2.0, 0);
        assert_int_equal(halves->corners, 3);
        region_map_free(&map);
    }
}

TEST(distances_are_to_the_nearest_side_or_corner) {
    RegionMap map = map_of_cycle(3);
    assert_close(region_map_distance(&map, REGION_FRACTIONAL, (Alpha){0.3, 0.1, 0.6}), 0, 0);
    assert_close(region_map_distance(&map, REGION_FRACTIONAL, (Alpha){0.1, 0.2, 0.7}),
                 0.1 / sqrt(2), 1e-15);
    assert_close(region_map_distance(&map, REGION_FRACTIONAL, (Alpha){0, 1, 0}), sqrt(2.0 / 3),
                 1e-15);
    assert_true(isinf(region_map_distance(&map, REGION_UNRESOLVED, (Alpha){0, 1, 0})));
    region_map_free(&map);
}

/* Multiplying the weights by c moves each corner to (a1, a2 / c, a3 / c), and changes no more. */
TEST(the_unit_of_the_weights_only_stretches_the_map) {
    for (int seed = 1; seed < 80; seed += 4) {
        Tiny tiny = tiny_new((uint64_t)seed, 10);
        Instance instance = tiny_instance(&tiny);
        RegionMap plain = map_of(&instance, 0);
        for (int e = 0; e < tiny.graph->edges; e++)
            tiny.graph->weight[e] *= seed % 8 == 1 ? 1e-7 : 1e7;
        RegionMap scaled = map_of(&instance, 0);
        check_tiling(&scaled);
        assert_int_equal(scaled.regions, plain.regions);
        assert_int_equal(region_map_count(&scaled, REGION_FRACTIONAL),
                         region_map_count(&plain, REGION_FRACTIONAL));
        region_map_free(&plain);
        region_map_free(&scaled);
        tiny_free(&tiny);
    }
}

TEST(weights_of_every_size_still_give_a_tiling) {
    for (int seed = 1; seed < 400; seed += 4) {
        Tiny tiny = tiny_new((uint64_t)seed, 12);
        Random random = {(uint64_t)seed};
        for (int e = 0; e < tiny.graph->edges; e++)
            tiny.graph->weight[e] *= pow(10, random_below(&random, 31) - 15);
        Instance instance = tiny_instance(&tiny);
        RegionMap map = map_of(&instance, 0);
        check_tiling(&map);
        for (int k = 0; k < 20; k++) {
            Alpha alpha = alpha_random(&random);
            assert_true(is_tie(loss_at(region_map_locate(&map, alpha)->loss, alpha),
                               solve_at(instance, alpha).bound));
        }
        region_map_free(&map);
        tiny_free(&tiny);
    }
}

/* Few distinct scores on a regular graph make many planes meet at each corner. */
TEST(larger_maps_full_of_ties_agree_with_direct_solves) {
    enum { NODES = 60 };
    for (int seed = 0; seed < 24; seed++) {
        Random random = {seed_for(1, "tied rings", seed)};
        Edge edge[3 * NODES];
        double p[NODES];
        int reach = 1 + seed % 3, steps = 2 + seed % 4;
        for (int i = 0; i < NODES; i++) {
            p[i] = (double)random_below(&random, steps + 1) / steps;
            for (int k = 0; k < reach; k++)
                edge[reach * i + k] = (Edge){i, (i + k + 1) % NODES};
        }
        Graph *graph = graph_new(NODES, reach * NODES, edge, NULL, NULL);
        Instance instance = {.graph = graph, .p = p};
        RegionMap map = map_of(&instance, 0);
        check_tiling(&map);
        check_planes_differ(&map);
        for (const Region *region = map.region; region < map.region + map.regions; region++) {
            LpResult result = solve_at(instance, centre_of(&map, region));
            check_against(region, centre_of(&map, region), &result);
            assert_true(region_encloses(&map, region, centre_of(&map, region)));
            assert_false(region_encloses(&map, region, map.corner[region->first]));
        }
        region_map_free(&map);
        graph_free(graph);
    }
}

enum { DOTS = 1000 };

typedef struct {
    RegionMap map;
    int nodes, certain; /* to remove a node that scores 1 may cost nothing, and so tie */
    Alpha alpha[DOTS];
} Dots;

static mint_status check_dot(void *context, int sample, const LpResult *result, const bool *removed,
                             mint_error *error) {
    (void)error;
    const Dots *dots = context;
    const Region *region = region_map_locate(&dots->map, dots->alpha[sample]);
    check_against(region, dots->alpha[sample], result);
    if (removed)
        assert_true(fabs(region->removed - count_removed(dots->nodes, removed)) <= dots->certain);
    return MINT_OK;
}

/* A dotted map of 100,000 alphas has 50 fractional ones on ba-spam, and 386 on ws-hate. */
static void check_case(const Case *reference) {
    bool spam = strcmp(reference->name, "ba-spam") == 0;
    if ((!spam && strcmp(reference->name, "ws-hate") != 0) || reference->lp_integral)
        return;
    mint_error error;
    const Instance *instance = &reference->instance;
    Dots dots = {map_of(instance, 0), .nodes = instance->graph->nodes};
    for (int i = 0; i < dots.nodes; i++)
        dots.certain += instance->p[i] == 1;
    check_tiling(&dots.map);
    double fractional = region_map_area(&dots.map, REGION_FRACTIONAL);
    assert_close(fractional, spam ? 50e-5 : 386e-5, 3 * sqrt(fractional / 1e5));
    const Region *region = region_map_locate(&dots.map, instance->alpha);
    assert_int_equal(region->kind, REGION_FRACTIONAL);
    assert_close(loss_at(region->loss, instance->alpha), reference->lp_bound, 1e-8);
    check_random_alphas(instance, &dots.map, 200);

    Random random = {seed_for(1, "dots", 0)};
    for (int k = 0; k < DOTS; k++)
        dots.alpha[k] = alpha_random(&random);
    LpMap dotted = {DOTS, dots.alpha, .visit = check_dot, .context = &dots};
    assert_ok(lp_map(instance, &LP_DEFAULTS, &dotted, &error));

    double unresolved = 1;
    for (long solves = 1; solves < 2000; solves *= 6) {
        RegionMap part = map_of(instance, solves);
        check_tiling(&part);
        check_random_alphas(instance, &part, 100);
        assert_int_equal(part.solves, solves);
        assert_at_most(region_map_area(&part, REGION_UNRESOLVED), unresolved, 1e-12);
        unresolved = region_map_area(&part, REGION_UNRESOLVED);
        assert_true(region_map_area(&part, REGION_FRACTIONAL) <= fractional);
        assert_true(region_map_area(&part, REGION_FRACTIONAL) + unresolved >= fractional);
        region_map_free(&part);
    }
    assert_true(unresolved > 0 && unresolved < 0.02);
    region_map_free(&dots.map);
}

TEST(reference_maps_agree_with_solves_dots_and_their_own_bounds) {
    for_each_small_case(check_case);
}

TEST(a_search_that_never_starts_leaves_all_unresolved) {
    mint_error error;
    atomic_bool stop = true;
    Tiny tiny = tiny_new(1, 8);
    Instance instance = tiny_instance(&tiny);
    RegionMap map;
    assert_ok(regions_find(&instance, (RegionLimits){.deadline.stop = &stop}, &map, &error));
    assert_close(region_map_area(&map, REGION_UNRESOLVED), 1, 0);
    region_map_free(&map);
    tiny_free(&tiny);
}

static mint_status map_and_free(void *instance) {
    RegionMap map;
    mint_status status = regions_find(instance, (RegionLimits){0}, &map, NULL);
    region_map_free(&map);
    return status;
}

TEST(running_out_of_memory_is_reported) {
    Tiny tiny = tiny_new(2, 10);
    Instance instance = tiny_instance(&tiny);
    check_allocation_failures(map_and_free, &instance);
    tiny_free(&tiny);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tiny_maps_agree_with_brute_force),
        cmocka_unit_test(a_plane_that_a_decision_shares_is_integral),
        cmocka_unit_test(distances_are_to_the_nearest_side_or_corner),
        cmocka_unit_test(the_unit_of_the_weights_only_stretches_the_map),
        cmocka_unit_test(weights_of_every_size_still_give_a_tiling),
        cmocka_unit_test(larger_maps_full_of_ties_agree_with_direct_solves),
        cmocka_unit_test(reference_maps_agree_with_solves_dots_and_their_own_bounds),
        cmocka_unit_test(a_search_that_never_starts_leaves_all_unresolved),
        cmocka_unit_test(running_out_of_memory_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
