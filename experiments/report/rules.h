/* The rule of each claim. It returns the verdict, and gives the facts for the claim's words. */
#ifndef MINT_EXPERIMENTS_REPORT_RULES_H
#define MINT_EXPERIMENTS_REPORT_RULES_H

#include "experiments/report/claims.h"

/* Returns -1 when memory runs out. */
typedef int ClaimRule(const Evidence *evidence, int argument, Facts *facts);

static inline int holds_if(bool condition) {
    return condition ? CLAIM_HOLDS : CLAIM_FAILS;
}

/* rules_losses.c. The argument is a policy for the first, and otherwise an alpha. */
ClaimRule beats_baselines, large_margin, lp_is_best, sdp_is_close, mostly_of_one_kind,
    guarantee_holds;

/* rules_maps.c. The last graph of the survey; likewise; a panel; an LpEnding; the paper's count. */
ClaimRule simplex_mostly_integral, simplex_all_integral, dots_all_integral, ending_costs_little,
    threshold_rarely_wins;

/* rules_times.c. The argument is a back end. */
ClaimRule lp_is_faster, does_not_scale;

#endif
