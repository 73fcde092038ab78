/* General solvers of quadratic binary programs, which are run as programs from the PATH. */
#ifndef MINT_BENCH_PEER_PROGRAMS_H
#define MINT_BENCH_PEER_PROGRAMS_H

#include "core/quadratic.h"

typedef enum { PEER_SCIP, PEER_TOULBAR2, PEERS } Peer;

extern const char *const peer_names[PEERS];

typedef struct {
    double seconds;      /* on the clock, reading the file included */
    bool found, proved;  /* a decision; and that it is optimal */
    double bound, slack; /* on f, or -INFINITY; and how far rounding f's coefficients may move it */
} PeerAnswer;

bool peer_is_installed(Peer peer);

/* Minimises f with at most `budget` nodes removed, for `limit` seconds, and writes the decision to
 * x. */
PeerAnswer peer_minimise(Peer peer, const Quadratic *f, int budget, int limit, bool *x);

#endif
