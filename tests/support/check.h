/* What the C tests share. Each tests/test_NAME.c is one cmocka program, run from the checkout. */
#ifndef MINT_TESTS_SUPPORT_CHECK_H
#define MINT_TESTS_SUPPORT_CHECK_H

#include "core/instance.h"
#include "core/memory.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#define TEST(name) static void name(__attribute__((unused)) void **state)

/* cmocka's failures do not return; abort() tells the static analyser so. */
#define REQUIRE(condition, ...)                                                                    \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            print_error(__VA_ARGS__);                                                              \
            fail();                                                                                \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

/* Within tolerance * max(1, |expected|). */
#define assert_close(actual, expected, tolerance)                                                  \
    do {                                                                                           \
        double actual_ = (actual), expected_ = (expected);                                         \
        REQUIRE(fabs(actual_ - expected_) <= fmax(1, fabs(expected_)) * (tolerance),               \
                "%s is %.12g, not %.12g\n", #actual, actual_, expected_);                          \
    } while (0)

/* Within tolerance * |expected|, however small that is. */
#define assert_relative(actual, expected, tolerance)                                               \
    do {                                                                                           \
        double actual_ = (actual), expected_ = (expected);                                         \
        REQUIRE(fabs(actual_ - expected_) <= fabs(expected_) * (tolerance),                        \
                "%s is %.17g, not %.17g\n", #actual, actual_, expected_);                          \
    } while (0)

#define assert_at_most(low, high, tolerance)                                                       \
    do {                                                                                           \
        double low_ = (low), high_ = (high);                                                       \
        REQUIRE(low_ - high_ <= fmax(1, fabs(high_)) * (tolerance), "%s is %.12g, above %.12g\n",  \
                #low, low_, high_);                                                                \
    } while (0)

/* Needs a `mint_error error` in scope. */
#define assert_ok(call) REQUIRE((call) == MINT_OK, "%s: %s\n", #call, error.message)

/* Likewise: the call is MINT_BAD_INPUT, and its message has `cause`. */
#define assert_refused(call, cause)                                                                \
    do {                                                                                           \
        assert_int_equal(call, MINT_BAD_INPUT);                                                    \
        REQUIRE(strstr(error.message, cause), "'%s' lacks '%s'\n", error.message, cause);          \
    } while (0)

/* Standard normal, by Box and Muller's method. */
static inline double random_normal(Random *random) {
    double radius = sqrt(-2 * log(1 - random_uniform(random)));
    return radius * cos(2 * M_PI * random_uniform(random));
}

enum { TINY_MAX_NODES = 20 };

/* A seeded instance that brute force can solve. Seeds vary the density, weights and covariances;
 * one in three is full of ties: p in {0, 1/2, 1}, and alpha from small whole numbers. */
typedef struct {
    Graph *graph;
    double p[TINY_MAX_NODES];
    Alpha alpha;
} Tiny;

Tiny tiny_new(uint64_t seed, int nodes);
Instance tiny_instance(const Tiny *tiny);
void tiny_free(Tiny *tiny);

/* The least loss over all decisions that obey the forced nodes. */
double brute_force_optimum(const Instance *instance);

/* Calls `work` with the project's first allocation failing, then its second, and so on, until a
 * call meets no failure. `work` must free all that it makes; it must return MINT_NO_MEMORY each
 * time, and MINT_OK at last. */
void check_allocation_failures(mint_status (*work)(void *context), void *context);

#endif
