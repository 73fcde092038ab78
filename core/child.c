#include "core/child.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum { SIGNAL_STATUS = 128 }; /* plus the signal's number, as in a shell */

bool program_find(const char *name, char path[PATH_MAX]) {
    const char *folders = getenv("PATH");
    for (folders = folders ? folders : "/usr/bin"; *folders; folders += *folders == ':') {
        int length = (int)strcspn(folders, ":");
        char candidate[PATH_MAX];
        struct stat about;
        snprintf(candidate, sizeof candidate, "%.*s/%s", length, folders, name);
        if (access(candidate, X_OK) == 0 && stat(candidate, &about) == 0 &&
            S_ISREG(about.st_mode) && realpath(candidate, path))
            return true;
        folders += length;
    }
    return false;
}

/* From here to child_start, all runs between fork and exec, and so may not allocate. */

static void close_from(int first) {
#ifdef SYS_close_range
    if (syscall(SYS_close_range, first, ~0U, 0) == 0)
        return;
#endif
    for (int descriptor = first; descriptor < 4096; descriptor++)
        close(descriptor);
}

/* They first move out of the way, as one may have the number that another is to get. */
static bool place_descriptors(const int *ours) {
    int moved[CHILD_DESCRIPTORS], nowhere = open("/dev/null", O_RDWR);
    for (int k = 0; k < CHILD_DESCRIPTORS; k++)
        moved[k] = fcntl(ours[k] >= 0 ? ours[k] : nowhere, F_DUPFD, CHILD_DESCRIPTORS);
    for (int k = 0; k < CHILD_DESCRIPTORS; k++)
        if (dup2(moved[k], k) < 0)
            return false;
    close_from(CHILD_DESCRIPTORS);
    return true;
}

static bool dies_with(pid_t parent, int signal_number) {
    return prctl(PR_SET_PDEATHSIG, signal_number) == 0 && getppid() == parent;
}

_Noreturn static void become_program(const Launch *launch, pid_t parent) {
    /* Our handlers must not run here. What we were told to ignore, it ignores too. */
    for (int number = 1; number < NSIG; number++) {
        struct sigaction action;
        if (sigaction(number, NULL, &action) == 0 && action.sa_handler != SIG_IGN)
            signal(number, SIG_DFL);
    }
    signal(SIGPIPE, SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    if (dies_with(parent, SIGKILL) && (!launch->folder || chdir(launch->folder) == 0) &&
        place_descriptors(launch->descriptor) && pthread_sigmask(SIG_SETMASK, &none, NULL) == 0)
        execve(launch->path, launch->words, launch->environment);
    _exit(CHILD_NOT_STARTED);
}

/* The first of this process's children, or 0. */
static pid_t first_child(void) {
    char list[16] = "";
    int file = open("/proc/thread-self/children", O_RDONLY);
    ssize_t size = file >= 0 ? read(file, list, sizeof list) : 0;
    close_from(0);
    pid_t child = 0;
    for (ssize_t k = 0; k < size && list[k] != ' '; k++)
        child = 10 * child + (list[k] - '0');
    return child;
}

/* It has a process group of its own, so that what kills its parent's spares it. Orphans become its
 * children, even those that left the program's group. All its signals are blocked. */
_Noreturn static void become_guardian(const Launch *launch, pid_t parent) {
    pid_t self = getpid();
    if (setpgid(0, 0) != 0 || !dies_with(parent, SIGTERM) || prctl(PR_SET_CHILD_SUBREAPER, 1) != 0)
        _exit(CHILD_NOT_STARTED);
    pid_t program = fork();
    if (program < 0)
        _exit(CHILD_NOT_STARTED);
    setpgid(program, 0); /* in both, as either may come first */
    if (program == 0)
        become_program(launch, self);
    close_from(0);

    sigset_t awaited;
    sigemptyset(&awaited);
    sigaddset(&awaited, SIGCHLD);
    sigaddset(&awaited, SIGTERM);
    siginfo_t ended = {0};
    while (ended.si_pid == 0 && sigwaitinfo(&awaited, NULL) != SIGTERM)
        waitid(P_PID, (id_t)program, &ended, WEXITED | WNOHANG | WNOWAIT);
    kill(-program, SIGKILL);
    kill(program, SIGKILL);
    int ending = 0;
    waitpid(program, &ending, 0);
    for (pid_t orphan; (orphan = first_child()) > 0 && kill(orphan, SIGKILL) == 0;)
        waitpid(orphan, NULL, 0);
    _exit(WIFSIGNALED(ending) ? SIGNAL_STATUS + WTERMSIG(ending) : WEXITSTATUS(ending));
}

bool child_start(const Launch *launch, Child *child) {
    sigset_t all, earlier;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &earlier);
    pid_t parent = getpid(), pid = fork();
    if (pid == 0 && launch->guarded)
        become_guardian(launch, parent);
    if (pid == 0)
        become_program(launch, parent);
    pthread_sigmask(SIG_SETMASK, &earlier, NULL);
    *child = (Child){.pid = pid > 0 ? pid : 0, .guarded = launch->guarded};
    return pid > 0;
}

double child_seconds(const Child *child) {
    clockid_t clock;
    struct timespec used = {0};
    if (clock_getcpuclockid(child->pid, &clock) == 0)
        clock_gettime(clock, &used);
    return (double)used.tv_sec + 1e-9 * (double)used.tv_nsec;
}

void child_wait(Child *child) {
    if (!child->pid)
        return;
    int ending = 0;
    struct rusage usage = {0};
    while (wait4(child->pid, &ending, 0, &usage) < 0 && errno == EINTR)
        continue;
    child->pid = 0;
    child->signal = WIFSIGNALED(ending) ? WTERMSIG(ending) : 0;
    child->status = WIFSIGNALED(ending) ? 0 : WEXITSTATUS(ending);
    if (child->guarded && child->status > SIGNAL_STATUS && child->status < SIGNAL_STATUS + NSIG)
        child->signal = child->status - SIGNAL_STATUS;
    child->seconds = (double)(usage.ru_utime.tv_sec + usage.ru_stime.tv_sec) +
                     1e-6 * (double)(usage.ru_utime.tv_usec + usage.ru_stime.tv_usec);
}

void child_kill(Child *child) {
    if (child->pid)
        kill(child->pid, child->guarded ? SIGTERM : SIGKILL);
    child_wait(child);
}

const char *child_ending(const Child *child, char text[96]) {
    if (child->signal)
        snprintf(text, 96, "died of signal %d (%s)", child->signal, strsignal(child->signal));
    else
        snprintf(text, 96, "exited with status %d", child->status);
    return text;
}
