/* The picture of our cells against the printed ones. */
#include "plots/cells.h"
#include "plots/draw.h"
#include "tests/support/check.h"
#include "tests/support/sandbox.h"

#include <string.h>

/* The mean place of the pixels of one colour, above the legend. */
static Point centre_of(const char *path, Colour colour) {
    cairo_surface_t *image = cairo_image_surface_create_from_png(path);
    assert_int_equal(cairo_surface_status(image), CAIRO_STATUS_SUCCESS);
    Point sum = {0};
    int count = 0;
    for (int y = 0; y < 0.8 * cairo_image_surface_get_height(image); y++)
        for (int x = 0; x < cairo_image_surface_get_width(image); x++) {
            uint32_t bits;
            memcpy(&bits,
                   cairo_image_surface_get_data(image) + y * cairo_image_surface_get_stride(image) +
                       4 * x,
                   4);
            if ((Colour)(bits & WHITE) == colour) {
                sum = (Point){sum.x + x, sum.y + y};
                count++;
            }
        }
    cairo_surface_destroy(image);
    assert_true(count > 0);
    return (Point){sum.x / count, sum.y / count};
}

TEST(printed_losses_run_to_the_right_and_ours_upwards) {
    mint_error error;
    CellPanel panel = {.title = "LESS"};
    for (int k = 0; k < CELLS_IN_SERIES; k++) {
        panel.printed[0][k] = panel.ours[1][k] = 100;
        panel.printed[1][k] = panel.ours[0][k] = 1;
    }
    CellFigure cells = {1, 1, &panel, {"Spam", "Hate Speech"}};
    assert_ok(plot_cell_figure("a", &cells, &error));
    Point first = centre_of("a.png", BLUE), second = centre_of("a.png", ORANGE);
    assert_true(first.x > second.x + 300 && first.y > second.y + 300);

    panel.ours[1][3] = NAN;
    assert_int_equal(plot_cell_figure("a", &cells, &error), MINT_BAD_INPUT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        sandboxed_test(printed_losses_run_to_the_right_and_ours_upwards)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
