/* MINT-LP on one network at many alphas, sharing the work between them. */
#ifndef MINT_ALGORITHMS_LP_MAP_H
#define MINT_ALGORITHMS_LP_MAP_H

#include "algorithms/lp.h"

/* Receives one sample. `removed` is valid during the call. Any status but MINT_OK ends the map. */
typedef mint_status (*LpMapVisitor)(void *context, int sample, const LpResult *result,
                                    const bool *removed, mint_error *error);

typedef struct {
    int samples;
    const Alpha *alpha;   /* per sample, on the simplex */
    const uint64_t *seed; /* per sample, for Algorithm 3; NULL asks for the LP alone, and then a
                             fractional sample has removed == NULL and no meaningful ending */
    LpMapVisitor visit;
    void *context;
} LpMap;

/* Visits every sample once, in an order of its choosing, with the exact value of its LP. Always
 * works by flow; the instance's alpha and the settings' back end and seed are not used. A
 * sample gets what lp_solve would give it, except that among tied decisions it may get another. */
mint_status lp_map(const Instance *instance, const LpSettings *settings, const LpMap *map,
                   mint_error *error);

#endif
