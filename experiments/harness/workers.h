/* Running tasks side by side. Each gets a process of its own, because igraph is not thread-safe,
 * and because the death of a process can be noticed and named. */
#ifndef MINT_EXPERIMENTS_RUN_WORKERS_H
#define MINT_EXPERIMENTS_RUN_WORKERS_H

#include "core/error.h"

/* What a task is working on. It keeps this current, and the text outlives it. */
typedef struct {
    char text[160];
} Activity;

typedef struct {
    int count, workers;
    /* Runs in a child: what it changes in memory is lost. */
    mint_status (*run)(void *context, int task, Activity *activity, mint_error *error);
    /* Runs in the parent with each task that succeeds, and with -1 a few times a second; or NULL.
     */
    void (*tick)(void *context, int task);
    void *context;
    /* Runs in the parent: the task to start now, or -1 to wait for one that is under way. NULL
     * starts them in order. */
    int (*next)(void *context);
} Tasks;

typedef struct {
    int task;   /* -1 if no task is to blame */
    int signal; /* that killed it, or 0 */
    Activity activity;
} TaskFailure;

/* Runs every task. After a failure it starts no more, waits for those under way, and
 * returns the first failure's status. Workers die with their parent. */
mint_status tasks_run(const Tasks *tasks, TaskFailure *failure, mint_error *error);

#endif
