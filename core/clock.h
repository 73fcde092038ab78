/* Clocks, and the deadline that a solver polls. */
#ifndef MINT_CORE_CLOCK_H
#define MINT_CORE_CLOCK_H

#include "mint.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

/* Seconds since some fixed moment: on the wall, and of this thread's processor time. */
double wall_seconds(void);
double cpu_seconds(void);

/* Tells a caller of the library how long a search has run, whenever the caller's thread polls its
 * deadline and a twentieth of a second has passed. */
typedef struct {
    mint_progress *tell; /* or NULL */
    void *context;
    const char *stage;
    double limit;
    pthread_t caller;
    double started, told;
    atomic_bool refused; /* the caller has asked to stop */
} Watch;

/* A zeroed deadline never passes, nor does NULL. */
typedef struct {
    double at;               /* in wall_seconds(), or 0 */
    const atomic_bool *stop; /* set by another thread or a signal handler; or NULL */
    Watch *watch;            /* or NULL */
} Deadline;

/* `seconds` from now; 0 means no limit. */
Deadline deadline_in(double seconds, const atomic_bool *stop);

/* The same for a watch whose first four fields are set, which must outlive the deadline. */
Deadline deadline_watched(Watch *watch, const atomic_bool *stop);

bool deadline_passed(const Deadline *deadline);

/* The deadline that comes after `share` of the time that is left; none stays none. */
Deadline deadline_share(Deadline deadline, double share);

#endif
