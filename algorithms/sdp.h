/* MINT-SDP: the semidefinite relaxation, rounded by random hyperplanes. */
#ifndef MINT_ALGORITHMS_SDP_H
#define MINT_ALGORITHMS_SDP_H

#include "core/clock.h"
#include "core/quadratic.h"
#include "core/tolerance.h"

typedef struct SdpBackend SdpBackend;

extern const SdpBackend sdp_lowrank; /* coordinate descent on unit vectors */
extern const SdpBackend sdp_csdp;    /* interior point, by the program `csdp` */

/* CSDP's memory grows as n^2 and its time as n^3. */
enum { SDP_CSDP_MAX_NODES = 2000 };

/* For timing CSDP, which runs in a process that the caller's clocks do not see. */
typedef struct {
    double limit; /* the processor seconds after which CSDP is stopped; 0 for none */
    /* Add this to the caller's processor time. It grows by CSDP's own time for reading and solving
     * the problem, less ours for the exchange. Starting CSDP and its printing are not counted. */
    double correction;
} CsdpClock;

typedef struct {
    const SdpBackend *backend;
    double tolerance; /* the gap to certify, relative to sdp_gap_scale() of the bound */
    int roundings;
    bool check_guarantee; /* whether to compute `expected` and `guarantee`, or leave them NAN */
    uint64_t seed;
    Deadline deadline;
    CsdpClock *csdp_clock; /* or NULL */
} SdpSettings;

#define SDP_DEFAULTS                                                                               \
    ((SdpSettings){.backend = &sdp_lowrank, .tolerance = SDP_TOLERANCE, .roundings = 1000})

/* All on the scale of the loss, constant included. */
typedef struct {
    double bound;     /* a certified lower bound on the SDP's optimum, and so on the loss */
    double value;     /* the SDP's objective at the X that was rounded: at least its optimum */
    bool converged;   /* false: solved, but the gap is wider than the tolerance */
    double expected;  /* the mean loss of one rounding: (2 / pi) sum Q_ij arcsin X_ij */
    double guarantee; /* the paper's upper bound on that mean: 0.878 value + 0.122 c */
} SdpResult;

/* Fills `removed` with the best rounding. When the deadline passes, the low-rank back end rounds
 * what it has and CSDP returns MINT_STOPPED. MINT_BAD_INPUT means too many nodes for CSDP, a
 * setting out of range, or a loss that overflows. */
mint_status sdp_solve(const Instance *instance, const SdpSettings *settings, bool *removed,
                      SdpResult *result, mint_error *error);

/* The relaxation's solution X = V V', unrounded. */
typedef struct {
    int rank;
    double *vector; /* V by rows: one for each node, then one that stands for "removed" */
    bool converged;
} SdpFactor;

/* Fails as sdp_solve does. The caller frees `factor->vector`, whatever the status. */
mint_status sdp_relax(const Instance *instance, const SdpSettings *settings, SdpFactor *factor,
                      mint_error *error);

#endif
