/* A loop whose iterations run on several threads. */
#ifndef MINT_CORE_PARALLEL_H
#define MINT_CORE_PARALLEL_H

enum { MAX_THREADS = 256 };

/* One iteration. No two that run at once have the same `thread`, which counts from 0, so it may
 * index work space. The result must not depend on it. */
typedef void (*LoopBody)(void *context, int index, int thread);

/* Runs the body once for each index in [0, count), handing them out in rising order, and returns
 * when all have ended. The caller is one of the `threads`; 0 counts as 1. It cannot fail: where the
 * system refuses a thread, the others do that share. */
void parallel_for(int threads, int count, LoopBody body, void *context);

/* The same for iterations too short to hand out singly: the body gets them in ranges [begin, end)
 * of some thousands. A short loop starts no thread. */
typedef void (*RangeBody)(void *context, int begin, int end);
void parallel_ranges(int threads, int count, RangeBody body, void *context);

#endif
