/* A stretch of work that ends at --time-limit or on Ctrl-C, and shows progress meanwhile. */
#ifndef MINT_CLI_PROCESS_TIMER_H
#define MINT_CLI_PROCESS_TIMER_H

#include "core/clock.h"

#include <pthread.h>
#include <semaphore.h>

typedef struct {
    Deadline deadline; /* for the work to poll */
    const char *stage;
    double started, limit;
    bool ticking;
    pthread_t ticker;
    sem_t stopped;
} Timer;

/* `limit` is in seconds, 0 for none. A thread of its own reports progress, so the work need not,
 * and must print nothing. The Timer must not move until it is stopped. */
void timer_start(Timer *timer, const char *stage, double limit);

/* Returns the seconds since the start. */
double timer_stop(Timer *timer);

/* If the work was cut short, says why, followed by `consequence`, and returns true. */
bool timer_note_cut(const Timer *timer, const char *consequence);

#endif
