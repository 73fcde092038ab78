/* The problem in the file formats of other solvers. Write errors are left in the stream. */
#ifndef MINT_ALGORITHMS_EXPORT_H
#define MINT_ALGORITHMS_EXPORT_H

#include "core/error.h"
#include "core/instance.h"

#include <stdio.h>

/* `max_removed` is negative for no budget; otherwise it is at least the number of nodes that are
 * forced out. The only failure is MINT_NO_MEMORY. */
typedef mint_status ExportFunction(const Instance *instance, int max_removed, FILE *stream,
                                   mint_error *error);

/* The integer program, whose optimum is the least loss, in CPLEX's LP format and in free MPS. The
 * variable x1 is 1 if node 0 is removed, x2 if node 1 is, and so on. */
ExportFunction export_lp, export_mps;

/* The semidefinite relaxation in SDPA's sparse format. Its optimum is minus the bound. The matrix
 * has a row for each node that is not forced, in their order, and then one for the pole. */
ExportFunction export_sdpa;

#endif
