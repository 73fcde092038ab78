/* Cholesky factors of a symmetric matrix with a graph's pattern, stored by envelope. */
#ifndef MINT_ALGORITHMS_EXACT_ENVELOPE_H
#define MINT_ALGORITHMS_EXACT_ENVELOPE_H

#include "algorithms/effort.h"

#include <stddef.h>

/* Row r belongs to node order[r], and holds columns first[r] .. r from entry[start[r]] on. */
typedef struct {
    const Graph *graph;
    int *order, *rank, *first;
    size_t *start;
    double *entry, *column;
    double steps; /* the work of one factorisation */
} Envelope;

/* Lays out the rows in reverse breadth-first order. With a `block` for each node, rather than NULL,
 * the matrix must be zero between blocks. Then, if the size is acceptable, allocate the entries.
 * Both return false when memory runs out; free the envelope even so. */
bool envelope_lay_out(Envelope *envelope, const Graph *graph, const int *block);
bool envelope_allocate(Envelope *envelope);
void envelope_free(Envelope *envelope);

/* A size of block, at least 1, at which factoring takes at most about `steps`. */
int envelope_block_size(int nodes, double steps);

/* Factors the matrix with `diagonal` per node and `off` per edge as L L'. False if it is not
 * positive definite, or if the effort runs out first. */
bool envelope_factor(Envelope *envelope, const double *diagonal, const double *off, Effort *effort);

/* Overwrites b, given per node, with the solution x of L L' x = b. Returns b'x. */
double envelope_solve(Envelope *envelope, double *b);

/* The square of L's diagonal entry, and the diagonal entry of (L L')^-1, for one node. */
double envelope_pivot(const Envelope *envelope, int node);
double envelope_inverse_at(Envelope *envelope, int node, Effort *effort);

/* The sum of the entries of |L| |L'|. Rounding in a factorisation and a solve changes s'L L's, for
 * |s_i| <= 1, by at most 2 (nodes + 2) DBL_EPSILON times this. */
double envelope_magnitude(Envelope *envelope);

#endif
