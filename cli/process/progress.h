/* Progress on standard error: one line that redraws on a terminal, plain lines elsewhere. A command
 * that ends within two seconds shows none. */
#ifndef MINT_CLI_PROCESS_PROGRESS_H
#define MINT_CLI_PROCESS_PROGRESS_H

#include "experiments/harness/runner.h"

/* For Notes.progress and RunSettings.show. Neither needs a context. */
void progress_show(void *context, const char *stage, double done, double total);
void progress_show_jobs(void *context, const Progress *progress);

/* Clears the line. Call it before printing anything else. */
void progress_clear(void);

/* What a stage does, such as "training models". */
const char *stage_title(int stage);

#endif
