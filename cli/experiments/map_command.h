/* What mint simplex and mint sweep share, which is nearly everything. */
#ifndef MINT_CLI_EXPERIMENTS_MAP_COMMAND_H
#define MINT_CLI_EXPERIMENTS_MAP_COMMAND_H

#include "cli/experiments/subject.h"
#include "experiments/maps/design.h"

typedef struct {
    SubjectArguments subject;
    int samples;
    const char *output;
    double threshold;  /* sweep only */
    bool regions;      /* simplex only, */
    double time_limit; /* and for the regions alone */
    RunArguments run;
} MapArguments;

extern const Option map_options[];

/* `kind` is simplex_job or sweep_job. */
mint_status map_command_run(const Command *command, const JobKind *kind,
                            const MapArguments *arguments, mint_error *error);

#endif
