/* The figures: their files, and the pixels that carry their meaning. */
#include "formats/output.h"
#include "plots/figure.h"
#include "plots/plots.h"
#include "plots/triangle.h"
#include "tests/support/check.h"
#include "tests/support/sandbox.h"

#include <signal.h>
#include <string.h>
#include <sys/resource.h>

enum { POINTS = 3000 };
static const char *const extensions[] = {"png", "svg", "pdf"};
static Alpha alpha[POINTS];
static double value[POINTS];
static mint_error error;

/* Random alphas, all with one value. */
static SimplexPanel uniform_panel(int points, double fill) {
    Random random = {1};
    for (int i = 0; i < points; i++) {
        alpha[i] = alpha_random(&random);
        value[i] = fill;
    }
    return (SimplexPanel){"BA-1, Spam", points, alpha, value};
}

static char *read_figure(const char *prefix, const char *extension, size_t *size) {
    char path[PATH_MAX];
    assert_ok(path_format(path, &error, "%s.%s", prefix, extension));
    return sandbox_read(path, size);
}

static bool are_equal(const char *first, const char *second, const char *extension) {
    size_t size[2];
    char *a = read_figure(first, extension, &size[0]),
         *b = read_figure(second, extension, &size[1]);
    bool equal = size[0] == size[1] && memcmp(a, b, size[0]) == 0;
    free(a);
    free(b);
    return equal;
}

static cairo_surface_t *read_png(const char *prefix) {
    char path[PATH_MAX];
    assert_ok(path_format(path, &error, "%s.png", prefix));
    cairo_surface_t *image = cairo_image_surface_create_from_png(path);
    assert_int_equal(cairo_surface_status(image), CAIRO_STATUS_SUCCESS);
    return image;
}

static Colour pixel(cairo_surface_t *image, int x, int y) {
    uint32_t bits;
    memcpy(&bits,
           cairo_image_surface_get_data(image) + y * cairo_image_surface_get_stride(image) + 4 * x,
           4);
    return (Colour)(bits & WHITE);
}

static Colour colour_at(cairo_surface_t *image, Alpha where) {
    Point at = triangle_point(where);
    return pixel(image, (int)(at.x * PIXELS_PER_POINT), (int)(at.y * PIXELS_PER_POINT));
}

static bool is_red(Colour colour) {
    return colour >> 16 > 180 && (colour >> 8 & 255) < 120 && (colour & 255) < 120;
}

/* How many pixels of the upper `share` of the picture have the colour, and their mean place. */
static int find_colour(const char *prefix, Colour colour, double share, Point *mean) {
    cairo_surface_t *image = read_png(prefix);
    int count = 0;
    Point sum = {0};
    for (int y = 0; y < share * cairo_image_surface_get_height(image); y++) {
        for (int x = 0; x < cairo_image_surface_get_width(image); x++) {
            if (pixel(image, x, y) == colour) {
                count++;
                sum = (Point){sum.x + x, sum.y + y};
            }
        }
    }
    cairo_surface_destroy(image);
    *mean = (Point){sum.x / fmax(count, 1), sum.y / fmax(count, 1)};
    return count;
}

/* Tags nest, and there is one root. */
static void assert_svg_is_whole(const char *prefix) {
    char *svg = read_figure(prefix, "svg", NULL);
    int depth = 0, roots = 0;
    assert_non_null(strstr(svg, "<svg xmlns="));
    for (const char *tag = strchr(svg + 1, '<'); tag; tag = strchr(tag + 1, '<')) {
        const char *end = strpbrk(tag + 1, "<>");
        REQUIRE(end && *end == '>' && depth >= 0, "%s.svg has a broken tag\n", prefix);
        roots += depth == 0;
        depth += tag[1] == '/' ? -1 : end[-1] != '/';
    }
    assert_true(depth == 0 && roots == 1);
    free(svg);
}

/* Also: the PDF gives no date, and nothing runs off the edge of the picture. */
static void assert_well_formed(const char *prefix) {
    assert_svg_is_whole(prefix);
    size_t size;
    char *pdf = read_figure(prefix, "pdf", &size);
    const char *trailer = memmem(pdf, size, "startxref", 9);
    REQUIRE(trailer && strncmp(pdf, "%PDF-", 5) == 0 && strstr(trailer, "%%EOF"), "broken PDF\n");
    assert_in_range(strtol(trailer + 9, NULL, 10), 1, size - 1);
    assert_null(memmem(pdf, size, "CreationDate", 12));
    free(pdf);

    cairo_surface_t *image = read_png(prefix);
    int width = cairo_image_surface_get_width(image),
        height = cairo_image_surface_get_height(image);
    for (int x = 0; x < width; x++)
        assert_true(pixel(image, x, 0) == WHITE && pixel(image, x, height - 1) == WHITE);
    for (int y = 0; y < height; y++)
        assert_true(pixel(image, 0, y) == WHITE && pixel(image, width - 1, y) == WHITE);
    cairo_surface_destroy(image);
}

static void assert_repeated(const char *first, const char *second) {
    assert_well_formed(first);
    for (int k = 0; k < COUNT_OF(extensions); k++)
        assert_true(are_equal(first, second, extensions[k]));
}

TEST(maps_are_whole_small_and_repeatable) {
    SimplexPanel panel = uniform_panel(POINTS, 0);
    for (int i = 0; i < POINTS; i++)
        value[i] = alpha[i].a2 < 0.01 ? 0 : 1 - alpha[i].a1 / 2;
    for (SimplexPlot kind = PLOT_INTEGRALITY; kind <= PLOT_DIFFERENCE; kind++) {
        assert_ok(plot_simplex("new/folder/a", kind, 1, &panel, &error));
        assert_int_equal(sandbox_count("new/folder"), 3);
        assert_ok(plot_simplex("b", kind, 1, &panel, &error));
        assert_repeated("new/folder/a", "b");
        for (int k = 0; k < COUNT_OF(extensions); k++) {
            size_t size;
            free(read_figure("b", extensions[k], &size));
            assert_in_range(size, 10000, 300000);
        }
    }
}

TEST(corners_are_where_the_paper_has_them) {
    Point left = triangle_point((Alpha){1, 0, 0}), top = triangle_point((Alpha){0, 1, 0}),
          right = triangle_point((Alpha){0, 0, 1});
    assert_true(left.x < top.x && top.x < right.x && top.y < left.y && left.y == right.y);
    assert_close(hypot(top.x - left.x, top.y - left.y), right.x - left.x, 1e-6);
}

/* The rare point comes first, and a common one lies on the very same spot. */
TEST(rare_point_is_a_red_triangle_on_top) {
    const SimplexPlot kind[] = {PLOT_INTEGRALITY, PLOT_DIFFERENCE};
    const double rare[] = {0, -1e-8}, common[] = {1, -1e-10};
    for (int k = 0; k < 2; k++) {
        SimplexPanel panel = uniform_panel(500, common[k]);
        alpha[0] = alpha[499] = (Alpha){0.15, 0.3, 0.55};
        alpha[1] = (Alpha){0.55, 0.3, 0.15};
        value[0] = rare[k];
        assert_ok(plot_simplex("map", kind[k], 1, &panel, &error));
        cairo_surface_t *image = read_png("map");
        assert_true(is_red(colour_at(image, alpha[0])));
        assert_true(!is_red(colour_at(image, alpha[1])) && colour_at(image, alpha[1]) != WHITE);
        Point at = triangle_point(alpha[0]);
        int x = (int)((at.x + 1.5) * PIXELS_PER_POINT), y = (int)(at.y * PIXELS_PER_POINT);
        assert_true(is_red(pixel(image, x, y + PIXELS_PER_POINT))); /* wide below, narrow above */
        assert_false(is_red(pixel(image, x, y - PIXELS_PER_POINT)));
        cairo_surface_destroy(image);
    }
}

TEST(greater_values_are_darker) {
    const Alpha where[] = {
        {0.12, 0.12, 0.76}, {0.12, 0.76, 0.12}, {0.76, 0.12, 0.12}, {0.33, 0.33, 0.34}};
    const double level[] = {0.01, 0.2, 0.6, 1};
    for (SimplexPlot kind = PLOT_DECISION; kind <= PLOT_DIFFERENCE; kind++) {
        assert_ok(plot_simplex("map", kind, 1, &(SimplexPanel){"", 4, where, level}, &error));
        cairo_surface_t *image = read_png("map");
        for (int i = 0, lighter = 255; i < 4; i++) {
            int green = colour_at(image, where[i]) >> 8 & 255; /* most of the lightness */
            assert_true(green < lighter);
            lighter = green;
        }
        cairo_surface_destroy(image);
    }
}

TEST(headings_count_the_right_points) {
    SimplexPanel panel = uniform_panel(POINTS, 1);
    value[7] = 0;
    assert_string_equal(simplex_summary(PLOT_INTEGRALITY, &panel).text,
                        "fractional at 1 of 3000 alphas (0.033%)");
    panel = (SimplexPanel){"", 6, alpha, (const double[]){-1, -2e-9, -1e-9, 0.949, 0.95, 0}};
    assert_string_equal(simplex_summary(PLOT_DECISION, &panel).text,
                        "≥95% removed at 1 of 6 alphas (16.7%)");
    assert_string_equal(simplex_summary(PLOT_DIFFERENCE, &panel).text,
                        "threshold wins at 2 of 6 alphas (33.3%)");
}

TEST(any_title_can_be_drawn) {
    char long_title[5000] = "";
    memset(long_title, 'W', sizeof long_title - 1);
    SimplexPanel panel[] = {{.title = long_title},
                            {.title = "<b>Réseau & 网络</b> ) \\ ]]> %s\n"},
                            {.title = "\xff \xed\xa0\x80 \xef\xbf\xbf \xf4\x90\x80\x80 \xc3"}};
    assert_ok(plot_simplex("a", PLOT_INTEGRALITY, 3, panel, &error));
    assert_well_formed("a");
    panel[2].title = NULL;
    assert_ok(plot_simplex("b", PLOT_INTEGRALITY, 3, panel, &error));
    assert_false(are_equal("a", "b", "png"));
}

TEST(calibration_has_a_curve_for_each_model) {
    const CalibrationBin bin[] = {{"Spam", "P-hat", 0.1, 0.6, 500},
                                  {"Spam", "P-hat", NAN, NAN, 0},
                                  {"Spam", "P-hat", 0.3, 1, 500},
                                  {"Spam", "P", 0.6, 0, 500},
                                  {"Spam", "P", 1, 0.3, 1}};
    assert_ok(plot_calibration("a", COUNT_OF(bin), bin, &error));
    assert_ok(plot_calibration("b", COUNT_OF(bin), bin, &error));
    assert_repeated("a", "b");
    Point under = {0}, over = {0}; /* the models that under- and overestimate */
    assert_true(find_colour("a", BLUE, 0.85, &under) > 0 &&
                find_colour("a", ORANGE, 0.85, &over) > 0);
    assert_true(under.x < over.x && under.y < over.y);
}

TEST(what_cannot_be_drawn_is_refused) {
    SimplexPanel panel = uniform_panel(10, NAN);
    assert_int_equal(plot_simplex("a", PLOT_DECISION, 1, &panel, &error), MINT_BAD_INPUT);
    assert_int_equal(plot_simplex("a", PLOT_DECISION, 0, NULL, &error), MINT_BAD_INPUT);
    assert_int_equal(plot_calibration("a", 1, &(CalibrationBin){"", "", 2, 0, 1}, &error),
                     MINT_BAD_INPUT);
    assert_int_equal(sandbox_count("."), 0);
}

TEST(failed_writes_are_returned_and_leave_the_old_files) {
    SimplexPanel panel = uniform_panel(10, 1);
    assert_ok(plot_simplex("a", PLOT_DECISION, 1, &panel, &error));
    assert_ok(plot_simplex("b", PLOT_DECISION, 1, &panel, &error));

    struct rlimit usual;
    assert_int_equal(getrlimit(RLIMIT_FSIZE, &usual), 0);
    signal(SIGXFSZ, SIG_IGN);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &(struct rlimit){4096, usual.rlim_max}), 0);
    mint_status status = plot_simplex("a", PLOT_INTEGRALITY, 1, &panel, &error);
    assert_int_equal(setrlimit(RLIMIT_FSIZE, &usual), 0);
    assert_int_equal(status, MINT_FAILED);
    assert_non_null(strstr(error.message, "a.png: cannot write: File too large"));
    assert_repeated("a", "b");

    assert_ok(make_folders("c.pdf", &error));
    assert_int_equal(plot_simplex("c", PLOT_DECISION, 1, &panel, &error), MINT_FAILED);
    assert_int_equal(sandbox_count("."), 7);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        sandboxed_test(maps_are_whole_small_and_repeatable),
        cmocka_unit_test(corners_are_where_the_paper_has_them),
        sandboxed_test(rare_point_is_a_red_triangle_on_top),
        sandboxed_test(greater_values_are_darker),
        cmocka_unit_test(headings_count_the_right_points),
        sandboxed_test(any_title_can_be_drawn),
        sandboxed_test(calibration_has_a_curve_for_each_model),
        sandboxed_test(what_cannot_be_drawn_is_refused),
        sandboxed_test(failed_writes_are_returned_and_leave_the_old_files),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
