/* Running the program `csdp`. It is not linked in, because its licence conflicts with the GPL of
 * our other libraries. */
#ifndef MINT_ALGORITHMS_SDP_CSDP_PROGRAM_H
#define MINT_ALGORITHMS_SDP_CSDP_PROGRAM_H

#include "algorithms/sdp/problem.h"

typedef struct {
    double *dual;   /* y, a value per row: Q + diag(y) is nearly semidefinite */
    double *primal; /* X, by rows; only the upper triangle is filled */
} CsdpSolution;

/* Whether `csdp` is on the PATH. */
bool csdp_is_installed(void);

/* Solves the problem with CSDP's default parameters, into arrays of the arena. The status is
 * MINT_UNAVAILABLE if `csdp` is not on the PATH, and MINT_STOPPED at the deadline or at the limit
 * of settings->csdp_clock. No file or process is left behind, even if the caller is killed. */
mint_status csdp_run(const SdpProblem *problem, const SdpSettings *settings, Arena *arena,
                     CsdpSolution *solution, mint_error *error);

#endif
