/* Arrays that are freed together. */
#include "core/arena.h"
#include "core/simd.h"
#include "tests/support/check.h"

static mint_status fill_arrays(__attribute__((unused)) void *context) {
    Arena arena = {0};
    for (int count = 0; count < 9; count++) {
        char *text = NEW_IN(&arena, char, count);
        Double4 *four = NEW_IN(&arena, Double4, count);
        Double8 *eight = NEW_IN(&arena, Double8, count);
        if (arena.failed)
            break;
        assert_true(text && four && eight);
        assert_true((uintptr_t)four % 64 == 0 && (uintptr_t)eight % 64 == 0);
        for (int k = 0; k < count; k++) {
            assert_true(text[k] == 0 && four[k][3] == 0 && eight[k][7] == 0);
            four[k][3] = eight[k][7] = text[k] = 1;
        }
    }
    return arena_free(&arena) ? MINT_OK : MINT_NO_MEMORY;
}

TEST(arrays_are_zeroed_and_aligned_and_any_failure_shows) {
    check_allocation_failures(fill_arrays, NULL);
}

TEST(a_size_that_overflows_fails) {
    Arena arena = {0};
    assert_null(NEW_IN(&arena, double, SIZE_MAX / sizeof(double) + 2));
    assert_non_null(NEW_IN(&arena, double, 1));
    assert_false(arena_free(&arena));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arrays_are_zeroed_and_aligned_and_any_failure_shows),
        cmocka_unit_test(a_size_that_overflows_fails)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
