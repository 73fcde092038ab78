/* Cutting a graph whose Cholesky factor would be too large into blocks whose factors are not. */
#ifndef MINT_ALGORITHMS_EXACT_BLOCKS_H
#define MINT_ALGORITHMS_EXACT_BLOCKS_H

#include "algorithms/effort.h"
#include "core/quadratic.h"

/* Gives each node the number of a tightly coupled block of at most `size` nodes; those left when
 * the effort runs out are blocks of their own. False when memory runs out. */
bool find_blocks(const Quadratic *f, int size, Effort *effort, int *block);

#endif
