#include "core/parallel.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stddef.h>

typedef struct {
    LoopBody body;
    void *context;
    int count;
    atomic_int next_index, next_thread;
} Loop;

static void *run_iterations(void *argument) {
    Loop *loop = argument;
    int thread = loop->next_thread++;
    for (int index; (index = loop->next_index++) < loop->count;)
        loop->body(loop->context, index, thread);
    return NULL;
}

void parallel_for(int threads, int count, LoopBody body, void *context) {
    Loop loop = {.body = body, .context = context, .count = count};
    pthread_t others[MAX_THREADS - 1];
    int started = 0;
    while (started + 1 < threads && started + 1 < count && started + 1 < MAX_THREADS &&
           pthread_create(&others[started], NULL, run_iterations, &loop) == 0)
        started++;
    run_iterations(&loop);
    while (started > 0)
        pthread_join(others[--started], NULL);
}

enum { RANGE_SIZE = 1 << 14 };

typedef struct {
    RangeBody body;
    void *context;
    int count;
} Ranges;

static void run_range(void *context, int index, int thread) {
    (void)thread;
    const Ranges *ranges = context;
    int begin = index * RANGE_SIZE, left = ranges->count - begin;
    ranges->body(ranges->context, begin, begin + (left < RANGE_SIZE ? left : RANGE_SIZE));
}

void parallel_ranges(int threads, int count, RangeBody body, void *context) {
    parallel_for(threads, count / RANGE_SIZE + 1, run_range, &(Ranges){body, context, count});
}
