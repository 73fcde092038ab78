#include "core/tolerance.h"
#include "tests/support/check.h"

TEST(verdicts_do_not_depend_on_the_unit) {
    for (int power = -290; power <= 290; power += 10) {
        double loss = pow(10, power);
        assert_true(proves_optimal(loss, loss * (1 - 0.9e-9)));
        assert_false(proves_optimal(loss, loss * (1 - 1.1e-9)));
        assert_true(fabs(relative_gap(loss, 0.75 * loss) - 0.25) < 1e-15);
        assert_true(is_tie(loss, loss * (1 + 0.9e-9)));
        assert_false(is_tie(loss, loss * (1 + 1.1e-9)));
        assert_false(is_tie(loss, 0));
    }
}

TEST(zero_is_always_a_bound) {
    assert_true(proves_optimal(0, -5));
    assert_true(relative_gap(3, -6818) == 1);
    assert_true(is_tie(0, 0));
}

TEST(a_missing_or_wrong_bound_proves_nothing) {
    assert_false(proves_optimal(1, NAN));
    assert_false(proves_optimal(0, NAN));
    assert_true(bound_is_consistent(1, NAN));
    assert_true(proves_optimal(1, 1 + 0.9e-9) && bound_is_consistent(1, 1 + 0.9e-9));
    assert_false(proves_optimal(1, 1 + 1.1e-9) || bound_is_consistent(1, 1 + 1.1e-9));
    assert_false(bound_is_consistent(0, 1e-300));
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(verdicts_do_not_depend_on_the_unit),
                                       cmocka_unit_test(zero_is_always_a_bound),
                                       cmocka_unit_test(a_missing_or_wrong_bound_proves_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
