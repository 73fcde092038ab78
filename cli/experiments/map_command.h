/* What mint simplex and mint sweep share, which is nearly everything. */
#ifndef MINT_CLI_EXPERIMENTS_MAP_COMMAND_H
#define MINT_CLI_EXPERIMENTS_MAP_COMMAND_H

#include "cli/experiments/subject.h"
#include "plots/plots.h"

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

#define FORCING_GROUP                                                                              \
    {                                                                                              \
        "Limits on the decision, with --scores", FORCING_OPTIONS,                                  \
            offsetof(MapArguments, subject.problem.constraints)                                    \
    }

/* `kind` is PLOT_INTEGRALITY or PLOT_DIFFERENCE. */
mint_status map_command_run(const Command *command, SimplexPlot kind, const MapArguments *arguments,
                            mint_error *error);

#endif
