/* Two things in the paper fit no protocol: MINT-LP takes ten times as long on Hate Speech as on
 * Spam, and most instances at 2-7-1 are said to be fractional. This tests one account of both: that
 * the LP was solved inexactly, and a strict test then took its solution for fractional. */
#ifndef MINT_EXPERIMENTS_REPLAY_REPORT_INEXACT_H
#define MINT_EXPERIMENTS_REPLAY_REPORT_INEXACT_H

#include "experiments/replay/design.h"

/* A solution passes as integral if every x is within the tolerance of 0 or 1. */
enum { INEXACT_TOLERANCES = 6 };
extern const double inexact_tolerance[INEXACT_TOLERANCES];

#define PRINTED_TIME_RATIO 10.0 /* 3.69 s and 3.66 s, against 0.37 s */

/* Algorithm 3 at one tolerance. */
typedef struct {
    double fractional[PAPER_DATA][PAPER_ALPHAS]; /* the share whose first LP fails the test */
    double lps[PAPER_DATA];                      /* solved for an instance, on average */
    double work_ratio;                           /* of iterations: Hate Speech over Spam */
    bool fits_times;     /* that ratio, or that of the LPs, is at least half the printed one */
    bool fits_fractions; /* most instances fail at 2-7-1, and most pass at 1-2-7 */
} InexactOutcome;

typedef struct {
    int instances;                               /* of each data set and alpha */
    double fractional[PAPER_DATA][PAPER_ALPHAS]; /* the share whose exact LP is fractional */
    InexactOutcome at[INEXACT_TOLERANCES];
    bool explains; /* some tolerance fits both */
} Inexact;

/* Takes InexactRows. MINT_BAD_INPUT unless they are exactly those of inexact_run, in order. */
mint_status inexact_judge(const ReplaySize *size, const Records *rows, Inexact *inexact,
                          mint_error *error);

#endif
