/* GLPK's aborts become errors, and nothing is printed. */
#include "core/glpk_guard.h"
#include "tests/support/check.h"

#include <glpk.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static mint_status misuse(__attribute__((unused)) void *context,
                          __attribute__((unused)) mint_error *error) {
    glp_add_rows(glp_create_prob(), -1);
    return MINT_OK;
}

static mint_status exhaust(__attribute__((unused)) void *context,
                           __attribute__((unused)) mint_error *error) {
    glp_mem_limit(1);
    glp_add_rows(glp_create_prob(), 1000000);
    return MINT_OK;
}

static mint_status solve_nothing(__attribute__((unused)) void *context, mint_error *error) {
    return FAIL(error, MINT_STOPPED, "code %d", glp_simplex(glp_create_prob(), NULL));
}

TEST(failures_are_returned_in_silence) {
    FILE *printed = tmpfile();
    REQUIRE(printed, "no temporary file\n");
    fflush(stdout);
    int terminal = dup(STDOUT_FILENO);
    dup2(fileno(printed), STDOUT_FILENO);
    mint_error error[3];
    mint_status misused = glpk_guard(misuse, NULL, &error[0]);
    mint_status exhausted = glpk_guard(exhaust, NULL, &error[1]);
    mint_status passed_on = glpk_guard(solve_nothing, NULL, &error[2]);
    fflush(stdout);
    dup2(terminal, STDOUT_FILENO);
    close(terminal);

    assert_int_equal(lseek(fileno(printed), 0, SEEK_END), 0);
    fclose(printed);
    assert_int_equal(misused, MINT_FAILED);
    assert_non_null(strstr(error[0].message, "glp_add_rows"));
    assert_int_equal(exhausted, MINT_NO_MEMORY);
    assert_int_equal(passed_on, MINT_STOPPED);
    assert_string_equal(error[2].message, "code 0");
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(failures_are_returned_in_silence)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
