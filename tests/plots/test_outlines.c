/* From an exact map to its areas, outlines and pictures. */
#include "plots/colour_bar.h"
#include "plots/regions.h"
#include "tests/support/check.h"
#include "tests/support/sandbox.h"

#include <string.h>

static mint_error error;

/* The share of the simplex that a shape's loops enclose. */
static double enclosed(const Records *outlines, OutlineShape shape, int level) {
    double area = 0;
    const OutlineRow *first = NULL;
    FOR_EACH (const OutlineRow, row, outlines) {
        first = row->point == 0 ? row : first;
        if (first && row->point > 1 && row->shape == (int)shape && row->level == level)
            area += (row[-1].alpha2 - first->alpha2) * (row->alpha3 - first->alpha3) -
                    (row[-1].alpha3 - first->alpha3) * (row->alpha2 - first->alpha2);
    }
    return area;
}

TEST(outlines_enclose_the_areas_of_their_regions) {
    for (int seed = 0; seed < 60; seed++) {
        Tiny tiny = tiny_new((uint64_t)seed, 14);
        Instance instance = tiny_instance(&tiny);
        RegionMap map;
        RegionPanel panel = {0};
        assert_ok(
            regions_find(&instance, (RegionLimits){.max_solves = seed % 2 * 15L}, &map, &error));
        assert_ok(region_panel_of(&map, &panel, &error));
        const Records *outlines = &panel.outlines;
        assert_close(enclosed(outlines, OUTLINE_FRACTIONAL, 0), panel.areas.fractional, 5e-4);
        assert_close(enclosed(outlines, OUTLINE_UNRESOLVED, 0), panel.areas.unresolved, 5e-4);
        assert_close(enclosed(outlines, OUTLINE_REGIONS, 0) + enclosed(outlines, OUTLINE_SMALL, 0),
                     region_map_area(&map, REGION_INTEGRAL), 5e-4);
        for (int level = 0; level < RAMP_LEVELS; level++) {
            double area = 0;
            for (const Region *region = map.region; region < map.region + map.regions; region++)
                area += removal_level(region->removed / 14) >= level ? region->area : 0;
            assert_close(enclosed(outlines, OUTLINE_REMOVED, level), area, 5e-4);
        }
        free(panel.outlines.item);
        region_map_free(&map);
        tiny_free(&tiny);
    }
}

/* The triangle cut into side x side small ones, whose kinds and colours are random. */
static RegionMap mosaic(int side) {
    RegionMap map = {.nodes = 100};
    Random random = {1};
    for (int k = 0; k < 2 * side * side; k++) {
        int down = k % 2, i = k / 2 % side + down, j = k / 2 / side + down, step = 1 - 2 * down;
        const int at[3][2] = {{i, j}, {i + step, j}, {i, j + step}};
        if (i + j - down >= side)
            continue;
        Alpha corner[3];
        for (int c = 0; c < 3; c++)
            alpha_scale(side - at[c][0] - at[c][1], at[c][0], at[c][1], &corner[c], NULL);
        Region region = {.kind = (RegionKind)(random_below(&random, 3) - 1),
                         .area = 1.0 / side / side,
                         .removed = random_below(&random, 101),
                         .corners = 3};
        assert_true(region_map_add(&map, region, corner));
    }
    assert_int_equal(map.regions, side * side);
    return map;
}

TEST(the_most_tangled_map_gives_files_under_a_megabyte) {
    RegionMap map = mosaic(80);
    RegionPanel panel = {0};
    assert_ok(region_panel_of(&map, &panel, &error));
    assert_ok(plot_regions("a", 1, (const RegionPanel *[]){&panel}, &error));
    const char *const files[] = {"a.svg", "a.pdf", "a-decision.svg", "a-decision.pdf"};
    for (int k = 0; k < COUNT_OF(files); k++) {
        size_t size;
        free(sandbox_read(files[k], &size));
        assert_in_range(size, 10000, 1000000);
    }
    free(panel.outlines.item);
    region_map_free(&map);
}

static int count_red_pixels(const char *path) {
    cairo_surface_t *image = cairo_image_surface_create_from_png(path);
    const unsigned char *bytes = cairo_image_surface_get_data(image);
    int count = 0,
        size = cairo_image_surface_get_stride(image) * cairo_image_surface_get_height(image);
    for (int at = 0; at < size; at += 4) {
        uint32_t bits;
        memcpy(&bits, bytes + at, sizeof bits);
        count += (bits & WHITE) == RED;
    }
    cairo_surface_destroy(image);
    return count;
}

TEST(a_fractional_region_far_below_a_pixel_is_seen) {
    const Alpha whole[] = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    const Alpha speck[] = {
        {0.3, 0.5, 0.2}, {0.3 - 1e-9, 0.5 + 1e-9, 0.2}, {0.3 - 1e-9, 0.5, 0.2 + 1e-9}};
    RegionMap map = {.nodes = 1};
    int red[2];
    for (int k = 0; k < 2; k++) {
        Region region = {k ? REGION_FRACTIONAL : REGION_INTEGRAL, k ? 1e-18 : 1, .corners = 3};
        assert_true(region_map_add(&map, region, k ? speck : whole));
        RegionPanel panel = {0};
        assert_ok(region_panel_of(&map, &panel, &error));
        assert_ok(plot_regions("a", 1, (const RegionPanel *[]){&panel}, &error));
        red[k] = count_red_pixels("a.png");
        free(panel.outlines.item);
    }
    assert_true(red[1] > red[0] + 20);
    region_map_free(&map);
}

TEST(bounds_are_rounded_outwards) {
    assert_string_equal(percent_between(0, 0).text, "0%");
    assert_string_equal(percent_between(0.0032311, 0.0032312).text, "0.323%");
    assert_string_equal(percent_between(0.0032399, 0.0040001).text, "0.323% to 0.401%");
    assert_string_equal(percent_between(0, 1 + 1e-15).text, "0% to 100%");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(outlines_enclose_the_areas_of_their_regions),
        sandboxed_test(the_most_tangled_map_gives_files_under_a_megabyte),
        sandboxed_test(a_fractional_region_far_below_a_pixel_is_seen),
        cmocka_unit_test(bounds_are_rounded_outwards),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
