#include "core/clock.h"

#include <math.h>
#include <time.h>

static double read_clock(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

double wall_seconds(void) {
    return read_clock(CLOCK_MONOTONIC);
}

double cpu_seconds(void) {
    return read_clock(CLOCK_THREAD_CPUTIME_ID);
}

Deadline deadline_in(double seconds, const atomic_bool *stop) {
    return (Deadline){.at = seconds > 0 ? wall_seconds() + seconds : 0, .stop = stop};
}

Deadline deadline_watched(Watch *watch, const atomic_bool *stop) {
    Deadline deadline = deadline_in(watch->limit, stop);
    watch->caller = pthread_self();
    watch->started = wall_seconds();
    watch->told = -INFINITY;
    deadline.watch = watch->tell ? watch : NULL;
    return deadline;
}

static bool watch_refuses(Watch *watch) {
    const double interval = 0.05;
    if (pthread_equal(watch->caller, pthread_self()) && !atomic_load(&watch->refused) &&
        wall_seconds() >= watch->told + interval) {
        double seconds = wall_seconds() - watch->started;
        atomic_store(&watch->refused,
                     !watch->tell(watch->context, watch->stage, seconds, watch->limit));
        watch->told = wall_seconds();
    }
    return atomic_load(&watch->refused);
}

bool deadline_passed(const Deadline *deadline) {
    return deadline && ((deadline->stop && atomic_load(deadline->stop)) ||
                        (deadline->watch && watch_refuses(deadline->watch)) ||
                        (deadline->at > 0 && wall_seconds() >= deadline->at));
}

Deadline deadline_share(Deadline deadline, double share) {
    double left = deadline.at - wall_seconds();
    if (left > 0)
        deadline.at -= (1 - share) * left;
    return deadline;
}
