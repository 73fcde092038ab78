/* mint prune: free the space that old work takes in the cache. */
#include "cli/options/command.h"
#include "cli/process/environment.h"
#include "experiments/harness/cache.h"

#include <math.h>

typedef struct {
    double older_than;
    bool dry_run;
} Arguments;

static const Option options[] = {
    {"older-than", OPTION_REAL, offsetof(Arguments, older_than), "DAYS", .high = 1e6,
     .help = "also delete this build's work that is so old; 0 deletes it all"},
    {"dry-run", OPTION_FLAG, offsetof(Arguments, dry_run), .help = "count, but delete nothing"},
    {0}};

static mint_status run(const void *parsed, const char *const *operands, mint_error *error) {
    (void)operands;
    const Arguments *arguments = parsed;
    Environment environment;
    RETURN_IF_FAILED(environment_read(&environment, error));
    Pruning pruning = {.max_days = isnan(arguments->older_than) ? INFINITY : arguments->older_than,
                       .dry_run = arguments->dry_run};
    RETURN_IF_FAILED(cache_prune(environment.cache, &pruning, error));
    printf("%s: %s %ld of %ld files of finished work, %.1f of %.1f MB.\n", environment.cache,
           pruning.dry_run ? "would delete" : "deleted", pruning.deleted.files, pruning.found.files,
           pruning.deleted.bytes / 1e6, pruning.found.bytes / 1e6);
    return MINT_OK;
}

const Command prune_command = {
    .name = "prune",
    .summary = "Delete the cached work that this build cannot use",
    .details = "Work is cached for the build that did it, so each new build leaves the old work "
               "behind. Downloaded data sets are kept. Do not prune while a run that uses the "
               "cache is going on: it may fail, and have to be started again.",
    .example = "mint prune --older-than 30",
    .groups = {{"Options", options, 0}},
    .size = sizeof(Arguments),
    .run = run};
