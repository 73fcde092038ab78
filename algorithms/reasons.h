/* Why each node goes or stays: what would change if it were decided the other way. */
#ifndef MINT_ALGORITHMS_REASONS_H
#define MINT_ALGORITHMS_REASONS_H

#include "core/instance.h"

/* Fills `count` reasons, in the order of mint_explain; those of exchanges only `with_swaps`. False
 * when memory runs out. */
bool reasons_find(const Instance *instance, const bool *removed, bool with_swaps, int threads,
                  int count, mint_reason *reason);

#endif
