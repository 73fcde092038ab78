/* Clocks, and the deadline that a solver polls. */
#ifndef MINT_CORE_CLOCK_H
#define MINT_CORE_CLOCK_H

#include <stdatomic.h>
#include <stdbool.h>

/* Seconds since some fixed moment: on the wall, and of this thread's processor time. */
double wall_seconds(void);
double cpu_seconds(void);

/* A zeroed deadline never passes, nor does NULL. */
typedef struct {
    double at;               /* in wall_seconds(), or 0 */
    const atomic_bool *stop; /* set by another thread or a signal handler; or NULL */
} Deadline;

/* `seconds` from now; 0 means no limit. */
Deadline deadline_in(double seconds, const atomic_bool *stop);
bool deadline_passed(const Deadline *deadline);

/* The deadline that comes after `share` of the time that is left; none stays none. */
Deadline deadline_share(Deadline deadline, double share);

#endif
