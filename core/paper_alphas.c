#include "core/paper_alphas.h"

#include <math.h>

const char *const alpha_names[] = {"1-2-7", "2-7-1", "7-2-1", "equal", "other", NULL};
const Alpha paper_alphas[] = {
    {0.1, 0.2, 0.7}, {0.2, 0.7, 0.1}, {0.7, 0.2, 0.1}, {1.0 / 3, 1.0 / 3, 1.0 / 3}};

int alpha_identify(Alpha alpha) {
    for (int k = 0; k < PAPER_ALPHAS; k++)
        if (fabs(alpha.a1 - paper_alphas[k].a1) + fabs(alpha.a2 - paper_alphas[k].a2) < 1e-9)
            return k;
    return ALPHA_OTHER;
}
