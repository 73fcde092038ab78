/* The LP of LESS, with x confined to mixtures of a few given sets S_k:
 *
 *     max sum a_k gain_k   subject to   sum a_k = 1,  sum a_k size_k <= t,  sum a_k cut_k <= rho
 */
#ifndef MINT_BASELINES_LESS_MIXTURE_H
#define MINT_BASELINES_LESS_MIXTURE_H

#include "baselines/less/cut.h"

enum { MIXTURE_PARTS = 3 }; /* one for each constraint */

typedef struct {
    int set[MIXTURE_PARTS];      /* an index; a part that is not needed is set 0 with share 0 */
    double share[MIXTURE_PARTS]; /* a_k */
    double value;
    Prices prices; /* the duals of the two inequalities */
    double profit; /* the most that a given set makes at those prices */
} Mixture;

/* Set 0 must be the empty set, and rho finite. False if rounding errors defeat the method. */
bool mixture_solve(const SetTotals *sets, int count, double t, double rho, Mixture *mixture);

/* Whether `set` makes more than the mixture's own sets at its prices, beyond rounding. */
bool mixture_improved_by(const Mixture *mixture, SetTotals set);

#endif
