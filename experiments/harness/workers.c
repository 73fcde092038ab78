#include "experiments/harness/workers.h"

#include "core/clock.h"
#include "core/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

/* Lies in memory that the worker shares with its parent. */
typedef struct {
    pid_t pid;
    int task;
    bool returned;
    mint_status status;
    mint_error error;
    Activity activity;
} Worker;

/* The worker holds the far end of a pipe, so `lifeline` wakes poll() however it ends. */
static bool start(const Tasks *tasks, int task, Worker *worker, struct pollfd *lifeline) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return false;
    *worker = (Worker){.task = task};
    pid_t parent = getpid();
    fflush(NULL);
    pid_t pid = fork();
    if (pid == 0) {
        prctl(PR_SET_PDEATHSIG, SIGKILL);
        if (getppid() == parent) {
            worker->status = tasks->run(tasks->context, task, &worker->activity, &worker->error);
            worker->returned = true;
        }
        _exit(0);
    }
    close(ends[1]);
    if (pid < 0) {
        close(ends[0]);
        return false;
    }
    worker->pid = pid;
    *lifeline = (struct pollfd){.fd = ends[0], .events = POLLIN};
    return true;
}

static mint_status reap(Worker *worker, struct pollfd *lifeline, TaskFailure *failure,
                        mint_error *error) {
    int ending = 0;
    while (waitpid(worker->pid, &ending, 0) < 0 && errno == EINTR)
        continue;
    close(lifeline->fd);
    *lifeline = (struct pollfd){.fd = -1};
    if (worker->returned && worker->status == MINT_OK)
        return MINT_OK;
    *failure =
        (TaskFailure){worker->task, WIFSIGNALED(ending) ? WTERMSIG(ending) : 0, worker->activity};
    if (worker->returned)
        return FAIL(error, worker->status, "%s", worker->error.message);
    if (failure->signal)
        return FAIL(error, MINT_FAILED, "its worker died of signal %d (%s)", failure->signal,
                    strsignal(failure->signal));
    return FAIL(error, MINT_FAILED, "its worker exited with status %d", WEXITSTATUS(ending));
}

static mint_status supervise(const Tasks *tasks, int workers, Worker *worker,
                             struct pollfd *lifeline, TaskFailure *failure, mint_error *error) {
    enum { TICK_MILLISECONDS = 250 };
    mint_status status = MINT_OK;
    double next_tick = 0;
    int chosen = -1; /* to start next */
    for (int started = 0, running = 0;
         running > 0 || (status == MINT_OK && started < tasks->count);) {
        for (int w = 0; w < workers && status == MINT_OK && started < tasks->count; w++) {
            if (lifeline[w].fd >= 0)
                continue;
            if (chosen < 0)
                chosen = tasks->next ? tasks->next(tasks->context) : started;
            if (chosen < 0)
                break;
            if (!start(tasks, chosen, &worker[w], &lifeline[w])) {
                if (running == 0) /* else it waits for a process to end */
                    status = FAIL(error, MINT_FAILED, "cannot start a worker: %s; see ulimit -u",
                                  strerror(errno));
                break;
            }
            chosen = -1;
            started++;
            running++;
        }
        if (tasks->tick && wall_seconds() >= next_tick) {
            tasks->tick(tasks->context, -1);
            next_tick = wall_seconds() + TICK_MILLISECONDS / 1000.0;
        }
        if (running > 0 && poll(lifeline, (nfds_t)workers, TICK_MILLISECONDS) <= 0)
            continue;
        for (int w = 0; w < workers; w++) {
            if (!lifeline[w].revents)
                continue;
            running--;
            bool first = status == MINT_OK;
            mint_status outcome = reap(&worker[w], &lifeline[w],
                                       first ? failure : &(TaskFailure){0}, first ? error : NULL);
            if (first)
                status = outcome;
            if (outcome == MINT_OK && tasks->tick)
                tasks->tick(tasks->context, worker[w].task);
        }
    }
    return status;
}

mint_status tasks_run(const Tasks *tasks, TaskFailure *failure, mint_error *error) {
    *failure = (TaskFailure){.task = -1};
    int workers = tasks->workers < tasks->count ? tasks->workers : tasks->count;
    if (workers == 0)
        return MINT_OK;
    mint_status status = MINT_OK;
    size_t shared_size = (size_t)workers * sizeof(Worker);
    Worker *worker =
        mmap(NULL, shared_size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    struct pollfd *lifeline = NEW(struct pollfd, workers);
    if (worker == MAP_FAILED || !lifeline)
        TRY(OUT_OF_MEMORY(error));
    for (int w = 0; w < workers; w++)
        lifeline[w].fd = -1;
    TRY(supervise(tasks, workers, worker, lifeline, failure, error));
done:
    if (worker != MAP_FAILED)
        munmap(worker, shared_size);
    free(lifeline);
    return status;
}
