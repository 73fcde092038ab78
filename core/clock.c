#include "core/clock.h"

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

bool deadline_passed(const Deadline *deadline) {
    return deadline && ((deadline->stop && atomic_load(deadline->stop)) ||
                        (deadline->at > 0 && wall_seconds() >= deadline->at));
}

Deadline deadline_share(Deadline deadline, double share) {
    double left = deadline.at - wall_seconds();
    if (left > 0)
        deadline.at -= (1 - share) * left;
    return deadline;
}
