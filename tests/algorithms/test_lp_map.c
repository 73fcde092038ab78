/* A map against cold solves of each of its samples, and the hulls that let it skip some. */
#include "algorithms/lp/hull.h"
#include "algorithms/lp/map.h"
#include "tests/support/cases.h"
#include "tests/support/check.h"

enum { SAMPLES = 400, GRID = 24 };

typedef struct {
    Instance instance;
    bool tied; /* several decisions may be equally good */
    Alpha alpha[SAMPLES];
    uint64_t seed[SAMPLES];
    LpMap map;
    int visits[SAMPLES], endings[3];
} Trial;

static mint_status compare_with_cold(void *context, int sample, const LpResult *result,
                                     const bool *removed, mint_error *error) {
    Trial *trial = context;
    Instance instance = trial->instance;
    instance.alpha = trial->alpha[sample];
    LpSettings settings = LP_DEFAULTS;
    settings.seed = trial->seed[sample];
    LpResult cold;
    bool *expected = NEW(bool, instance.graph->nodes);
    assert_int_equal(lp_solve(&instance, &settings, expected, &cold, error), MINT_OK);

    assert_close(result->bound, cold.bound, trial->tied ? 1e-13 : 0);
    assert_int_equal(result->half_nodes, cold.half_nodes);
    assert_int_equal(removed != NULL, cold.half_nodes == 0 || trial->map.seed);
    if (removed) {
        assert_int_equal(result->ending, cold.ending);
        if (cold.half_nodes == 0)
            assert_close(instance_loss(&instance, removed).total, cold.bound, 1e-13);
        if (!trial->tied)
            assert_memory_equal(removed, expected, (size_t)instance.graph->nodes);
        trial->endings[result->ending]++;
    }
    trial->visits[sample]++;
    free(expected);
    return MINT_OK;
}

static void run_trial(Trial *trial, int samples, bool decide) {
    mint_error error;
    trial->map =
        (LpMap){samples, trial->alpha, decide ? trial->seed : NULL, compare_with_cold, trial};
    assert_ok(lp_map(&trial->instance, &LP_DEFAULTS, &trial->map, &error));
    for (int k = 0; k < SAMPLES; k++)
        assert_int_equal(trial->visits[k], k < samples);
}

static void draw_samples(Trial *trial, uint64_t seed) {
    Random random = {seed};
    for (int k = 0; k < SAMPLES; k++) {
        trial->alpha[k] = alpha_random(&random);
        trial->seed[k] = random_bits(&random);
    }
}

TEST(random_samples_get_what_cold_solves_give) {
    const unsigned char forced[14] = {NODE_KEPT, NODE_REMOVED};
    int perturbed = 0, rounded = 0;
    for (uint64_t seed = 0; seed < 30; seed++) {
        Tiny tiny = tiny_new(seed, 14);
        Trial trial = {.instance = tiny_instance(&tiny), .tied = seed % 3 == 0};
        if (seed % 5 == 0)
            trial.instance.forced = forced;
        draw_samples(&trial, seed);
        run_trial(&trial, SAMPLES, seed % 2);
        perturbed += trial.endings[LP_PERTURBED];
        rounded += trial.endings[LP_ROUNDED];
        tiny_free(&tiny);
    }
    assert_true(perturbed > 10 && rounded > 10);
}

/* A grid has repeated and collinear samples, and samples on the borders between regions. */
TEST(grid_samples_get_what_cold_solves_give) {
    for (uint64_t seed = 0; seed < 60; seed += 3) {
        Random random = {seed};
        Tiny tiny = tiny_new(seed, 14);
        Trial trial = {.instance = tiny_instance(&tiny), .tied = true};
        for (int k = 0; k < SAMPLES; k++) {
            int a1 = random_below(&random, GRID + 1);
            int a2 = seed % 4 ? random_below(&random, GRID + 1 - a1) : (GRID - a1) / 4;
            alpha_scale(a1, a2, GRID - a1 - a2, &trial.alpha[k], NULL);
        }
        run_trial(&trial, SAMPLES, false);
        tiny_free(&tiny);
    }
}

static void map_case(const Case *row) {
    Trial trial = {.instance = row->instance, .tied = true};
    draw_samples(&trial, 1);
    trial.alpha[0] = row->instance.alpha;
    run_trial(&trial, 100, false);
}

TEST(reference_networks_get_what_cold_solves_give) {
    for_each_small_case(map_case);
}

TEST(maps_may_be_short_or_empty) {
    for (int samples = 0; samples < 4; samples++) {
        Tiny tiny = tiny_new(1, 3 * samples);
        Trial trial = {.instance = tiny_instance(&tiny)};
        draw_samples(&trial, 1);
        run_trial(&trial, samples, true);
        tiny_free(&tiny);
    }
}

static mint_status count_down(void *left, int sample, const LpResult *result, const bool *removed,
                              mint_error *error) {
    (void)sample, (void)result, (void)removed, (void)error;
    return --*(int *)left == 0 ? MINT_UNAVAILABLE : MINT_OK;
}

static mint_status map_until(Trial *trial, int *left) {
    LpMap map = {100, trial->alpha, trial->seed, count_down, left};
    return lp_map(&trial->instance, &LP_DEFAULTS, &map, NULL);
}

static mint_status map_to_the_end(void *trial) {
    return map_until(trial, &(int){-1});
}

TEST(a_failure_ends_the_map) {
    Tiny tiny = tiny_new(2, 10);
    Trial trial = {.instance = tiny_instance(&tiny)};
    draw_samples(&trial, 1);
    for (int visits = 1; visits <= 100; visits++) {
        int left = visits;
        assert_int_equal(map_until(&trial, &left), MINT_UNAVAILABLE);
        assert_int_equal(left, 0);
    }
    check_allocation_failures(map_to_the_end, &trial);
    tiny_free(&tiny);
}

TEST(a_hull_holds_its_inside_and_no_more) {
    const Alpha point[] = {{0.1, 0.1, 0.8}, {0.1, 0.1, 0.8}, {0.2, 0.2, 0.6}, {0.3, 0.3, 0.4},
                           {0.4, 0.1, 0.5}, {0.1, 0.4, 0.5}, {0.4, 0.4, 0.2}, {0.2, 0.3, 0.5}};
    Hull hull = {0};
    for (int k = 0; k < COUNT_OF(point); k++) {
        assert_false(hull_contains(&hull, &(Alpha){0.45, 0.45, 0.1}));
        hull_add(&hull, &point[k]);
    }
    Random random = {1};
    for (int k = 0; k < 2000; k++) {
        Alpha alpha = alpha_random(&random);
        bool inside = fmin(alpha.a1, alpha.a2) > 0.1 && fmax(alpha.a1, alpha.a2) < 0.4;
        assert_int_equal(hull_contains(&hull, &alpha), inside);
    }
}

TEST(a_full_hull_stops_growing) {
    Alpha point[3 * HULL_MAX_CORNERS];
    Hull hull = {0};
    for (int k = 0; k < COUNT_OF(point); k++) {
        point[k] = (Alpha){.a1 = 0.3 + 0.2 * cos(k), .a2 = 0.3 + 0.2 * sin(k)};
        hull_add(&hull, &point[k]);
    }
    assert_int_equal(hull.corners, HULL_MAX_CORNERS);
    assert_true(hull_contains(&hull, &(Alpha){0.3, 0.45, 0.25}));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(random_samples_get_what_cold_solves_give),
        cmocka_unit_test(grid_samples_get_what_cold_solves_give),
        cmocka_unit_test(reference_networks_get_what_cold_solves_give),
        cmocka_unit_test(maps_may_be_short_or_empty),
        cmocka_unit_test(a_failure_ends_the_map),
        cmocka_unit_test(a_hull_holds_its_inside_and_no_more),
        cmocka_unit_test(a_full_hull_stops_growing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
