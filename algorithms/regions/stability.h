/* How far each weight of alpha may move before a decision stops being the best. */
#ifndef MINT_ALGORITHMS_REGIONS_STABILITY_H
#define MINT_ALGORITHMS_REGIONS_STABILITY_H

#include "core/clock.h"
#include "core/instance.h"

/* What lies just beyond a limit. */
typedef enum {
    BEYOND_NOTHING,    /* the limit is 0 or infinite */
    BEYOND_CHANGE,     /* a better decision */
    BEYOND_FRACTIONAL, /* a fractional LP, which proves neither that nor the opposite */
    BEYOND_UNSEARCHED  /* the deadline passed; the limit is the weight itself */
} Beyond;

/* "nothing", "change", "fractional", "unsearched" */
extern const char *const beyond_names[];

typedef struct {
    double weight;
    Beyond beyond;
} WeightLimit;

typedef enum {
    STABILITY_PROVED,   /* the decision solves the LP at the instance's alpha */
    STABILITY_UNPROVED, /* it does not */
    STABILITY_STOPPED   /* the deadline passed before that was known */
} StabilityStatus;

/* If proved, the decision is optimal wherever weight k lies from low[k] to high[k] and the other
 * two weights are as in the instance. The three then need not sum to 1. */
typedef struct {
    StabilityStatus status;
    WeightLimit low[3], high[3];
} Stability;

/* `removed` must obey the instance's forced nodes. Returns MINT_OK, even if the deadline passes, or
 * MINT_NO_MEMORY. */
mint_status stability_find(const Instance *instance, const bool *removed, Deadline deadline,
                           Stability *stability, mint_error *error);

#endif
