/* mint sweep: one loss-difference map. */
#include "cli/experiments/map_command.h"

#define ARGUMENTS MapArguments

static const Option baseline_options[] = {THRESHOLD_OPTION, {0}};

extern const Command sweep_command;

static mint_status run(const void *arguments, const char *const *operands, mint_error *error) {
    (void)operands;
    return map_command_run(&sweep_command, PLOT_DIFFERENCE, arguments, error);
}

const Command sweep_command = {
    .name = "sweep",
    .summary = "Map the threshold baseline's loss less MINT-LP's, over all alphas",
    .details = "With --scores there are no training rows, and the threshold is 0.5 unless given.",
    .example = "mint sweep --graph email -o maps/email",
    .groups = {{"Options", map_options, 0},
               {"The baseline", baseline_options, 0},
               FORCING_GROUP,
               LEARNER_GROUP,
               NETWORK_GROUP,
               {"Running", run_options, offsetof(ARGUMENTS, run)}},
    .size = sizeof(MapArguments),
    .run = run};
