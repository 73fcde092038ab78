#include "cli/process/interrupt.h"

#include <signal.h>
#include <stdbool.h>
#include <time.h>
#include <unistd.h>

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
        signal(number, SIG_DFL);
        raise(number);
    }
}

const atomic_bool *catch_interrupt(void) {
    sigaction(SIGINT, &(struct sigaction){.sa_handler = on_interrupt, .sa_flags = SA_RESTART},
              NULL);
    return &interrupted;
}

static pid_t main_process; /* workers inherit the handler, and should go quietly */

static void say_how_to_resume(int number) {
    static const char advice[] =
        "\nmint: interrupted. Finished jobs are kept; run it again to carry on.\n";
    if (getpid() == main_process && write(STDERR_FILENO, advice, sizeof advice - 1) < 0)
        _exit(1);
    signal(number, SIG_DFL);
    raise(number);
}

void explain_interrupt(void) {
    main_process = getpid();
    if (signal(SIGINT, say_how_to_resume) == SIG_IGN) /* as in a background job */
        signal(SIGINT, SIG_IGN);
}
