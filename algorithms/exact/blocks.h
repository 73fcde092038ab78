/* Cutting a graph whose Cholesky factor would be too large into blocks whose factors are not. */
#ifndef MINT_ALGORITHMS_EXACT_BLOCKS_H
#define MINT_ALGORITHMS_EXACT_BLOCKS_H

#include "algorithms/exact/budget.h"
#include "core/quadratic.h"

/* Gives each node the number of a tightly coupled block of at most `size` nodes; those left when
 * the budget ends are blocks of their own. False when memory runs out. */
bool find_blocks(const Quadratic *f, int size, Budget *budget, int *block);

#endif
