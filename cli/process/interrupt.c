#include "cli/process/interrupt.h"

#include "core/memory.h"
#include "formats/output_draft.h"

#include <fcntl.h>
#include <signal.h>
#include <stdbool.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

/* glibc has gettid() and tgkill() only from 2.30. */
static long thread_id(void) {
    return syscall(SYS_gettid);
}

/* Passes the signal on to the main thread's children, and gives them a second to delete their own
 * drafts and to stop writing into ours. */
static void end_children(int number) {
    char list[8192];
    int file = open("/proc/thread-self/children", O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return;
    ssize_t size = read(file, list, sizeof list);
    close(file);
    pid_t child = 0;
    for (ssize_t k = 0; k < size; k++) {
        if (list[k] == ' ' && child > 0)
            kill(child, number);
        child = list[k] == ' ' ? 0 : 10 * child + (list[k] - '0');
    }
    for (int waits = 0; waits < 200;) {
        pid_t ended = waitpid(-1, NULL, WNOHANG);
        if (ended < 0)
            return;
        if (ended == 0) {
            nanosleep(&(struct timespec){.tv_nsec = 5000000}, NULL);
            waits++;
        }
    }
}

/* The main thread does this, since it writes the files, and holds signals back while it replaces a
 * set of them. */
static void end_by_signal(int number) {
    if (thread_id() != getpid()) {
        syscall(SYS_tgkill, getpid(), getpid(), number);
        return;
    }
    end_children(number);
    drafts_delete_open();
    signal(number, SIG_DFL);
    raise(number);
}

static void handle(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigfillset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

/* A signal that is ignored, as under nohup or in a background job, stays so. */
static void handle_unless_ignored(int number, void (*handler)(int)) {
    struct sigaction old;
    if (sigaction(number, NULL, &old) == 0 && old.sa_handler != SIG_IGN)
        handle(number, handler);
}

void delete_drafts_on_signals(void) {
    static const int endings[] = {SIGINT, SIGTERM, SIGHUP, SIGPIPE, SIGXCPU};
    for (int k = 0; k < COUNT_OF(endings); k++)
        handle_unless_ignored(endings[k], end_by_signal);
}

static atomic_bool interrupted;
static atomic_long first_at; /* in milliseconds */

/* One key press can arrive twice, from the terminal and from a wrapper such as `timeout`. */
static void on_interrupt(int number) {
    struct timespec clock;
    clock_gettime(CLOCK_MONOTONIC, &clock);
    long now = clock.tv_sec * 1000 + clock.tv_nsec / 1000000;
    if (!atomic_exchange(&interrupted, true)) {
        first_at = now;
    } else if (now - first_at >= 1000) {
        end_by_signal(number);
    }
}

const atomic_bool *catch_interrupt(void) {
    handle(SIGINT, on_interrupt);
    return &interrupted;
}

static pid_t main_process; /* workers inherit the handler, and should go quietly */

static void say_how_to_resume(int number) {
    static const char advice[] =
        "\nmint: interrupted. Finished jobs are kept; run it again to carry on.\n";
    if (thread_id() == main_process && write(STDERR_FILENO, advice, sizeof advice - 1) < 0)
        main_process = 0; /* nobody is listening */
    end_by_signal(number);
}

void explain_interrupt(void) {
    main_process = getpid();
    handle_unless_ignored(SIGINT, say_how_to_resume);
}
