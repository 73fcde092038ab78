/* Solves alpha . L = loss for the rows 1-2-7, 2-7-1 and 7-2-1 by Cramer's rule. */
#include "experiments/replay/report/implied.h"

static Alpha cross(Alpha a, Alpha b) {
    return (Alpha){a.a2 * b.a3 - a.a3 * b.a2, a.a3 * b.a1 - a.a1 * b.a3, a.a1 * b.a2 - a.a2 * b.a1};
}

Implied implied_parts(const double loss[PAPER_ALPHAS]) {
    Loss parts = {0};
    for (int row = 0; row < 3; row++) {
        Alpha own = paper_alphas[row];
        Alpha normal = cross(paper_alphas[(row + 1) % 3], paper_alphas[(row + 2) % 3]);
        double share = loss[row] / (own.a1 * normal.a1 + own.a2 * normal.a2 + own.a3 * normal.a3);
        parts.l1 += share * normal.a1;
        parts.l2 += share * normal.a2;
        parts.l3 += share * normal.a3;
    }
    return (Implied){parts.l1, parts.l2, parts.l3,
                     loss[ALPHA_EQUAL] - loss_at(parts, paper_alphas[ALPHA_EQUAL])};
}
