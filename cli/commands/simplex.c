/* mint simplex: one integrality map, dotted and perhaps exact. */
#include "cli/experiments/map_command.h"

#include <math.h>

#define ARGUMENTS MapArguments

static const Option region_options[] = {
    {"regions", OPTION_FLAG, offsetof(ARGUMENTS, regions),
     .help = "also map every alpha exactly: the polygons go to PREFIX-regions.csv, and their "
             "pictures to PREFIX-regions and PREFIX-regions-decision"},
    {"time-limit", OPTION_REAL, offsetof(ARGUMENTS, time_limit), "SECONDS", .low = 0, .high = 1e9,
     .help = "stop the search for regions after this long, and leave the rest unresolved; 0 for "
             "never (default 30)"},
    {0}};

extern const Command simplex_command;

static mint_status run(const void *arguments, const char *const *operands, mint_error *error) {
    (void)operands;
    MapArguments map = *(const MapArguments *)arguments;
    if (!map.regions && !isnan(map.time_limit))
        return FAIL(error, MINT_BAD_INPUT,
                    "--time-limit bounds the search of --regions; the dotted map's time goes by "
                    "--samples");
    if (map.regions && isnan(map.time_limit))
        map.time_limit = 30;
    return map_command_run(&simplex_command, PLOT_INTEGRALITY, &map, error);
}

const Command simplex_command = {
    .name = "simplex",
    .summary = "Map where MINT-LP is integral, and how many nodes it removes, over all alphas",
    .example = "mint simplex --graph SW-1 --regions -o maps/SW-1",
    .groups = {{"Options", map_options, 0},
               {"The exact map", region_options, 0},
               FORCING_GROUP,
               LEARNER_GROUP,
               NETWORK_GROUP,
               {"Running", run_options, offsetof(ARGUMENTS, run)}},
    .size = sizeof(MapArguments),
    .run = run};
