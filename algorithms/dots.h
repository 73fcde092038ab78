/* A dotted map: what MINT-LP does on one instance at many random alphas. */
#ifndef MINT_ALGORITHMS_DOTS_H
#define MINT_ALGORITHMS_DOTS_H

#include "core/instance.h"

/* One alpha of a map. */
typedef struct {
    int sample;
    Alpha alpha;
    int integral, half_nodes;
    double lp_bound;
    double removed_share;
    double lp_loss, threshold_loss, difference, normalised; /* under P; loss-difference maps only */
} MapRow;

typedef struct {
    Instance instance;     /* whose alpha is not used */
    const Instance *truth; /* by which MINT-LP and the threshold are scored; NULL scores neither */
    double theta;          /* the threshold */
    int removable;         /* the nodes of which `removed_share` is a share */
    int samples;
    uint64_t alpha_seed, solver_seed;
    const Notes *notes; /* for progress, or NULL */
} DotMap;

/* The alpha of one sample, and Algorithm 3's seed for it. */
Alpha sample_alpha(uint64_t alpha_seed, int sample);
uint64_t sample_seed(uint64_t solver_seed, int sample);

/* A map is solved in the four half-size triangles of the simplex. */
enum { MAP_PIECES = 4 };
int piece_of(Alpha alpha);

/* `row` has an entry per sample. These fill those of one piece, or all, but for `difference` and
 * `normalised`. No row depends on the threads. */
mint_status dots_solve_piece(const DotMap *map, int piece, MapRow *row, mint_error *error);
mint_status dots_solve(const DotMap *map, int threads, MapRow *row, mint_error *error);

#endif
