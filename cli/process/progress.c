#include "cli/process/progress.h"

#include <math.h>
#include <unistd.h>

static const char clear_line[] = "\r\033[K";

const char *stage_title(int stage) {
    static const char *const titles[] = {"building features", "training models", "solving",
                                         "writing the report"};
    return titles[stage - STAGE_FEATURES];
}

Meter meter_start(void) {
    double now = wall_seconds();
    return (Meter){.terminal = isatty(STDERR_FILENO), .started = now, .due = now + 1};
}

static const char *clock_time(double seconds, char text[32]) {
    long whole = lround(seconds);
    if (whole < 3600)
        snprintf(text, 32, "%ld:%02ld", whole / 60, whole % 60);
    else
        snprintf(text, 32, "%ld h %02ld min", whole / 3600, whole / 60 % 60);
    return text;
}

void meter_show(void *context, const Progress *progress) {
    Meter *meter = context;
    double now = wall_seconds();
    if (now < meter->due)
        return;
    meter->due = now + (meter->terminal ? 0.2 : 10);
    meter->shown = true;
    char elapsed[32], left[32], estimate[64] = "";
    if (!isnan(progress->seconds_left))
        snprintf(estimate, sizeof estimate, ", about %s left",
                 clock_time(progress->seconds_left, left));
    fprintf(stderr, "%smint: %s: %d of %d jobs in %s%s%s", meter->terminal ? clear_line : "",
            stage_title(progress->stage), progress->done, progress->jobs,
            clock_time(now - meter->started, elapsed), estimate, meter->terminal ? "" : "\n");
}

void meter_stop(const Meter *meter) {
    if (meter->terminal && meter->shown)
        fputs(clear_line, stderr);
}
