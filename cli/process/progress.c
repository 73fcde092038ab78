#include "cli/process/progress.h"

#include <math.h>
#include <unistd.h>

static const char clear_line[] = "\r\033[K";

/* Seconds before the first line, and between lines on a terminal and in a log. */
static const double first_delay = 2, terminal_period = 0.2, log_period = 5;

static struct {
    double started, due;
    bool line_is_open;
} meter;

__attribute__((constructor)) static void start_meter(void) {
    meter.started = wall_seconds();
    meter.due = meter.started + first_delay;
}

const char *stage_title(int stage) {
    static const char *const titles[] = {"building features", "training models", "solving",
                                         "writing the report"};
    return titles[stage - STAGE_FEATURES];
}

static const char *clock_time(double seconds, char text[32]) {
    long whole = lround(seconds);
    if (whole < 3600)
        snprintf(text, 32, "%ld:%02ld", whole / 60, whole % 60);
    else
        snprintf(text, 32, "%ld h %02ld min", whole / 3600, whole / 60 % 60);
    return text;
}

/* Such as "mint: reading: 40% after 0:03". */
static void show_if_due(const char *stage, const char *amount, const char *outlook) {
    double now = wall_seconds();
    if (now < meter.due)
        return;
    bool terminal = isatty(STDERR_FILENO);
    meter.due = now + (terminal ? terminal_period : log_period);
    meter.line_is_open = terminal;
    char elapsed[32];
    fprintf(stderr, "%smint: %s: %s after %s%s%s", terminal ? clear_line : "", stage, amount,
            clock_time(now - meter.started, elapsed), outlook, terminal ? "" : "\n");
}

void progress_show(void *context, const char *stage, double done, double total) {
    (void)context;
    char amount[32] = "at work";
    if (total > 0)
        snprintf(amount, sizeof amount, "%.0f%%", 100 * fmin(1, done / total));
    show_if_due(stage, amount, "");
}

void progress_show_jobs(void *context, const Progress *progress) {
    (void)context;
    char amount[48], left[32], outlook[64];
    snprintf(amount, sizeof amount, "%d of %d jobs", progress->done, progress->jobs);
    snprintf(outlook, sizeof outlook, ", about %s left", clock_time(progress->seconds_left, left));
    show_if_due(stage_title(progress->stage), amount, outlook);
}

void progress_clear(void) {
    if (meter.line_is_open)
        fputs(clear_line, stderr);
    meter.line_is_open = false;
}
