/* Progress on standard error: one line that redraws on a terminal, plain lines elsewhere. Work that
 * ends within a second shows none. */
#ifndef MINT_CLI_PROCESS_PROGRESS_H
#define MINT_CLI_PROCESS_PROGRESS_H

#include "experiments/run/runner.h"

typedef struct {
    bool terminal, shown;
    double started, due;
} Meter;

Meter meter_start(void);

/* For RunSettings.show, with a Meter as its context. */
void meter_show(void *context, const Progress *progress);

/* Clears the line, so that other messages can follow. */
void meter_stop(const Meter *meter);

/* What a stage does, such as "training models". */
const char *stage_title(int stage);

#endif
