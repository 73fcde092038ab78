#include "experiments/harness/policy.h"

#include "core/memory.h"

#include <string.h>

static mint_status by_method(const Policy *policy, const Instance *instance,
                             const SolveSettings *settings, bool *removed, Solution *solution,
                             mint_error *error) {
    (void)policy;
    return solve(instance, settings, removed, solution, error);
}

static bool removes_everything(const Policy *policy) {
    return strcmp(policy->name, "everything") == 0;
}

/* Decides all free nodes in the same way. */
static mint_status alike(const Policy *policy, const Instance *instance,
                         const SolveSettings *settings, bool *removed, Solution *solution,
                         mint_error *error) {
    (void)settings, (void)error;
    bool remove = removes_everything(policy);
    for (int i = 0; i < instance->graph->nodes; i++)
        removed[i] =
            forced_of(instance, i) == NODE_FREE ? remove : forced_of(instance, i) == NODE_REMOVED;
    *solution = (Solution){.loss = instance_loss(instance, removed), .lower_bound = NAN};
    return MINT_OK;
}

/* clang-format off */
#define METHOD_ROW(id, name, title, ...) \
    {name, title, by_method, id, .ignores_alpha = (id) == METHOD_THRESHOLD || (id) == METHOD_LESS},

static const Policy policies[] = {
    METHODS(METHOD_ROW)
    {"floor", "Optimum under P", by_method, METHOD_EXACT, .sees_truth = true},
    {"nothing", "Remove nothing", alike, NO_METHOD, .ignores_alpha = true},
    {"everything", "Remove everything", alike, NO_METHOD, .ignores_alpha = true}};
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

bool policy_keeps_budget(const Policy *policy) {
    return policy->method == NO_METHOD ? !removes_everything(policy)
                                       : method_table[policy->method].reads & READS_BUDGET;
}
