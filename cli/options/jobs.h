/* The option --jobs, for every command that works in parallel. */
#ifndef MINT_CLI_OPTIONS_JOBS_H
#define MINT_CLI_OPTIONS_JOBS_H

#include "cli/options/command.h"
#include "cli/process/environment.h"

/* A table entry for the int `jobs` of the struct ARGUMENTS, which is 0 without the option. */
#define JOBS_OPTION                                                                                \
    {                                                                                              \
        "jobs", OPTION_INT, offsetof(ARGUMENTS, jobs), "N", NULL,                                  \
            "how many cores to work on (default: all)", .low = 1, .high = 1024, .letter = 'j'      \
    }

/* The number of processes or threads for a value of --jobs. */
static inline int workers_for(int jobs) {
    return jobs > 0 ? jobs : available_cores();
}

#endif
