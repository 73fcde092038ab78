/* How far each weight of alpha may move before a decision stops being the best. */
#ifndef MINT_ALGORITHMS_REGIONS_STABILITY_H
#define MINT_ALGORITHMS_REGIONS_STABILITY_H

#include "core/clock.h"
#include "core/instance.h"

typedef mint_stability Stability;

/* `removed` must obey the instance's forced nodes. Returns MINT_OK, even if the deadline passes, or
 * MINT_NO_MEMORY. */
mint_status stability_find(const Instance *instance, const bool *removed, Deadline deadline,
                           Stability *stability, mint_error *error);

#endif
