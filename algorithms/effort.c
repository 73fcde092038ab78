#include "algorithms/effort.h"

#include <time.h>

typedef struct {
    LoopBody body;
    void *context;
    const Deadline *deadline;
    int count;
    atomic_int ended;
} PolledLoop;

/* An index past the loop's own holds its thread until they have all ended, so each thread gets one
 * such index, and the caller's too. */
static void run_or_poll(void *context, int index, int thread) {
    PolledLoop *loop = context;
    if (index < loop->count) {
        loop->body(loop->context, index, thread);
        loop->ended++;
        return;
    }
    for (long pause = 10000; loop->ended < loop->count && !deadline_passed(loop->deadline);
         pause += pause < 10000000 ? pause / 4 : 0)
        nanosleep(&(struct timespec){.tv_nsec = pause}, NULL);
}

void parallel_polling(int threads, int count, LoopBody body, void *context,
                      const Deadline *deadline) {
    threads = threads < count ? threads : count;
    PolledLoop loop = {body, context, deadline, .count = count};
    parallel_for(threads, count + (deadline->watch && threads > 1 ? threads : 0), run_or_poll,
                 &loop);
}
