/* The two things that the program needs of the library beyond mint.h. libmint exports neither. */
#ifndef MINT_LIBRARY_PROGRAM_H
#define MINT_LIBRARY_PROGRAM_H

#include "algorithms/solve.h"

/* An instance that borrows arrays which a reader has checked, so that a large network is not held
 * twice. It takes the nodes, costs, items and names from `network`, and the edges from `graph`.
 * NULL when memory runs out. */
mint_instance *instance_borrow(const mint_network *network, const Graph *graph);

/* For backend_select, as the back ends that need GLPK or CSDP are the program's; and for
 * deadline.stop, which replaces the flag of mint_settings_set_stop. */
SolveSettings *solver_settings(mint_settings *settings);

#endif
