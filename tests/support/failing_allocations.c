/* The tests are linked with --wrap, so the project's own allocations come through here. It
 * never calls malloc(); CSDP does, and would exit. */
#include "tests/support/check.h"

void *real_calloc(size_t count, size_t size) __asm__("__real_calloc");
void *real_realloc(void *block, size_t size) __asm__("__real_realloc");
void *wrapped_calloc(size_t count, size_t size) __asm__("__wrap_calloc");
void *wrapped_realloc(void *block, size_t size) __asm__("__wrap_realloc");

static _Thread_local long until_failure; /* 0: none is planned */

static bool fails_now(void) {
    return until_failure > 0 && --until_failure == 0;
}

void *wrapped_calloc(size_t count, size_t size) {
    return fails_now() ? NULL : real_calloc(count, size);
}

void *wrapped_realloc(void *block, size_t size) {
    return fails_now() ? NULL : real_realloc(block, size);
}

void check_allocation_failures(mint_status (*work)(void *context), void *context) {
    for (long failing = 1;; failing++) {
        until_failure = failing;
        mint_status status = work(context);
        bool met = until_failure == 0;
        until_failure = 0;
        REQUIRE(status == (met ? MINT_NO_MEMORY : MINT_OK), "status %d at allocation %ld\n", status,
                failing);
        if (!met) {
            assert_true(failing > 1);
            return;
        }
    }
}
