/* The four alphas of the paper's tables. */
#ifndef MINT_CORE_PAPER_ALPHAS_H
#define MINT_CORE_PAPER_ALPHAS_H

#include "core/alpha.h"

enum { ALPHA_1_2_7, ALPHA_2_7_1, ALPHA_7_2_1, ALPHA_EQUAL, PAPER_ALPHAS };
enum { ALPHA_OTHER = PAPER_ALPHAS, ALPHA_COUNT };
extern const char *const alpha_names[];
extern const Alpha paper_alphas[PAPER_ALPHAS];

/* The paper's alpha that this one is, up to rounding; or ALPHA_OTHER. */
int alpha_identify(Alpha alpha);

#endif
