#include "cli/process/timer.h"

#include "cli/process/environment.h"
#include "cli/process/interrupt.h"
#include "cli/process/progress.h"

#include <time.h>

enum { TICK_NANOSECONDS = 100000000, SECOND = 1000000000 };

static void *tick(void *context) {
    Timer *timer = context;
    for (;;) {
        struct timespec due;
        clock_gettime(CLOCK_MONOTONIC, &due);
        due.tv_sec += (due.tv_nsec + TICK_NANOSECONDS) / SECOND;
        due.tv_nsec = (due.tv_nsec + TICK_NANOSECONDS) % SECOND;
        if (sem_clockwait(&timer->stopped, CLOCK_MONOTONIC, &due) == 0)
            return NULL;
        note_progress(&terminal_notes, timer->stage, wall_seconds() - timer->started, timer->limit);
    }
}

void timer_start(Timer *timer, const char *stage, double limit) {
    *timer = (Timer){.deadline = deadline_in(limit, catch_interrupt()),
                     .stage = stage,
                     .started = wall_seconds(),
                     .limit = limit};
    sem_init(&timer->stopped, 0, 0);
    timer->ticking = pthread_create(&timer->ticker, NULL, tick, timer) == 0; /* else no progress */
}

double timer_stop(Timer *timer) {
    double seconds = wall_seconds() - timer->started;
    sem_post(&timer->stopped);
    if (timer->ticking)
        pthread_join(timer->ticker, NULL);
    sem_destroy(&timer->stopped);
    progress_clear();
    return seconds;
}

bool timer_note_cut(const Timer *timer, const char *consequence) {
    if (!deadline_passed(&timer->deadline))
        return false;
    if (atomic_load(timer->deadline.stop))
        note(&terminal_notes, "interrupted; %s", consequence);
    else
        note(&terminal_notes, "reached the --time-limit of %g s; %s", timer->limit, consequence);
    return true;
}
