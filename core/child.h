/* Running another program. None outlives the thread that started it, even if that is killed. */
#ifndef MINT_CORE_CHILD_H
#define MINT_CORE_CHILD_H

#include "core/error.h"
#include <limits.h>
#include <stdbool.h>
#include <sys/types.h>

enum { CHILD_DESCRIPTORS = 5, CHILD_NOT_STARTED = 127 /* its exit status then */ };

typedef struct {
    const char *path;
    char *const *words, *const *environment;
    const char *folder; /* to run in, or NULL */
    /* Ours that become its 0, 1, 2 and so on; -1 gives it /dev/null. It gets no others. */
    int descriptor[CHILD_DESCRIPTORS];
    /* Whether it may start programs of its own. Child.pid is then a guardian, which kills all that
     * is left of them when the program ends, and exits as a shell would report that end. */
    bool guarded;
} Launch;

typedef struct {
    pid_t pid; /* 0 unless it is running, or has yet to be waited for */
    bool guarded;
    int signal, status; /* once it has ended: the signal that killed it, or else its exit status */
    double seconds;     /* and its processor time */
} Child;

/* Looks for a program on the PATH, and gives its absolute path without links. */
bool program_find(const char *name, char path[PATH_MAX]);

/* False, with errno set, if there is no new process. */
bool child_start(const Launch *launch, Child *child);

/* The processor time of a running child that is not guarded. */
double child_seconds(const Child *child);

/* Both return once it has ended, and are harmless after that. */
void child_wait(Child *child);
void child_kill(Child *child);

/* Such as "died of signal 9 (Killed)" or "exited with status 1". Returns `text`. */
const char *child_ending(const Child *child, char text[96]);

#endif
