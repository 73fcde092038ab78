/* The paper says that most instances at 2-7-1 are fractional, which fits no protocol. This tests
 * one account: that the LP was solved inexactly, and a strict test took its solution for
 * fractional. */
#ifndef MINT_EXPERIMENTS_REPLAY_REPORT_INEXACT_H
#define MINT_EXPERIMENTS_REPLAY_REPORT_INEXACT_H

#include "experiments/replay/design.h"

enum { INEXACT_TOLERANCES = 6 };

typedef struct {
    int instances;  /* at each alpha, over both data sets */
    int fractional; /* of those at 2-7-1, by the exact LP */
    int fitting; /* the tolerances at which most fail the test at 2-7-1, and most pass at 1-2-7 */
} Inexact;

/* Takes InexactRows. MINT_BAD_INPUT unless they are exactly those of inexact_run, in order. */
mint_status inexact_judge(const ReplaySize *size, const Records *rows, Inexact *inexact,
                          mint_error *error);

#endif
