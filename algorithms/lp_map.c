#include "algorithms/lp_map.h"

#include "algorithms/lp_solver.h"
#include "core/memory.h"

mint_status lp_map(const Instance *instance, const LpSettings *settings, const LpMap *map,
                   mint_error *error) {
    mint_status status;
    LpSolver solver = {.instance = *instance, .settings = *settings};
    solver.settings.backend = &lp_flow;
    bool *removed = NEW(bool, instance->graph->nodes);
    TRY(removed ? lp_solver_open(&solver, error) : OUT_OF_MEMORY(error));
    for (int sample = 0; sample < map->samples; sample++) {
        LpResult result;
        solver.instance.alpha = map->alpha[sample];
        TRY(lp_relax(&solver, removed, &result, error));
        if (result.half_nodes > 0 && map->seed) {
            solver.settings.seed = map->seed[sample];
            TRY(lp_decide(&solver, removed, &result, error));
        }
        bool decided = result.half_nodes == 0 || map->seed;
        TRY(map->visit(map->context, sample, &result, decided ? removed : NULL, error));
    }
done:
    lp_solver_close(&solver);
    free(removed);
    return status;
}
