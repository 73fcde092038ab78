/* mint simplex: one integrality map. */
#include "cli/experiments/map_command.h"

#define ARGUMENTS MapArguments

extern const Command simplex_command;

static mint_status run(const void *arguments, const char *const *operands, mint_error *error) {
    (void)operands;
    return map_command_run(&simplex_command, &simplex_job, arguments, error);
}

const Command simplex_command = {
    .name = "simplex",
    .summary = "Map where MINT-LP is integral, and how many nodes it removes, over all alphas",
    .example = "mint simplex --graph SW-1 -o maps/SW-1",
    .groups = {{"Options", map_options, 0},
               LEARNER_GROUP,
               NETWORK_GROUP,
               {"Running", run_options, offsetof(ARGUMENTS, run)}},
    .size = sizeof(MapArguments),
    .run = run};
