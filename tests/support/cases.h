/* Instances whose right answers come from HiGHS, CSDP and a Boykov-Kolmogorov minimum cut. */
#ifndef MINT_TESTS_SUPPORT_CASES_H
#define MINT_TESTS_SUPPORT_CASES_H

#include "core/instance.h"

/* An unknown answer is NAN. */
typedef struct {
    const char *name;
    Instance instance;
    double optimum, lp_bound; /* good to 1e-8 */
    bool lp_integral;
    double sdp_bound;                     /* good to 1e-5 */
    double less_forward, less_undirected; /* at rho = 20; good to 1e-6 */
} Case;

/* Calls `check` on each row of tests/cases.csv. */
void for_each_small_case(void (*check)(const Case *));

/* The same for the rows on real networks. Skips the test where they are not beside the checkout. */
void for_each_real_case(void (*check)(const Case *));

#endif
