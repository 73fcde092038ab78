#include "experiments/harness/policy.h"

#include "core/memory.h"

#include <string.h>

static mint_status decide_alike(const Instance *instance, bool remove, bool *removed,
                                Solution *solution) {
    memset(removed, remove, (size_t)instance->graph->nodes * sizeof *removed);
    *solution = (Solution){.loss = instance_loss(instance, removed), .lower_bound = NAN};
    return MINT_OK;
}

static mint_status remove_nothing(const Instance *instance, const SolveSettings *settings,
                                  bool *removed, Solution *solution, mint_error *error) {
    (void)settings, (void)error;
    return decide_alike(instance, false, removed, solution);
}

static mint_status remove_everything(const Instance *instance, const SolveSettings *settings,
                                     bool *removed, Solution *solution, mint_error *error) {
    (void)settings, (void)error;
    return decide_alike(instance, true, removed, solution);
}

/* clang-format off */
#define METHOD_ROW(id, name, title, ...) \
    {name, title, solve, id, .ignores_alpha = (id) == METHOD_THRESHOLD || (id) == METHOD_LESS},

static const Policy policies[] = {
    METHODS(METHOD_ROW)
    {"floor", "Optimum under P", solve, METHOD_EXACT, .sees_truth = true},
    {"nothing", "Remove nothing", remove_nothing, NO_METHOD, .ignores_alpha = true},
    {"everything", "Remove everything", remove_everything, NO_METHOD, .ignores_alpha = true}};
/* clang-format on */

const char *const built_in_policies[] = {METHODS(NAME_COLUMN) "floor", "nothing", "everything",
                                         NULL};
_Static_assert(COUNT_OF(built_in_policies) == COUNT_OF(policies) + 1, "each policy needs a name");

const Policy *policy_named(const char *name) {
    for (const Policy *policy = policies; policy < policies + COUNT_OF(policies); policy++)
        if (strcmp(policy->name, name) == 0)
            return policy;
    return NULL;
}
