/* The searches over many alphas: how stable one decision is, and the map of all. */
#include "algorithms/regions/regions.h"
#include "algorithms/regions/stability.h"
#include "library/request.h"

static mint_status refuse_budget(const Request *request, mint_error *error) {
    if (request->budget == NO_BUDGET)
        return MINT_OK;
    return FAIL(error, MINT_BAD_INPUT, "a search over alphas is about decisions without a budget");
}

static mint_status check_obeys(const Request *request, const bool *removed, mint_error *error) {
    RETURN_IF_FAILED(request_check_decision(request, removed, error));
    for (int i = 0; i < request->source->size.nodes; i++)
        if (forced_of(&request->instance, i) == (removed[i] ? NODE_KEPT : NODE_REMOVED))
            return FAIL(error, MINT_BAD_INPUT, "node %s must %s, but the decision has it otherwise",
                        node_title(request->source, i).text, removed[i] ? "stay" : "go");
    return MINT_OK;
}

mint_status mint_find_stability(const mint_instance *instance, const double alpha[3],
                                const mint_settings *settings, const bool *removed,
                                mint_stability *stability, mint_error *error) {
    REFUSE_NULL(stability);
    mint_status status;
    Request request;
    mint_stability found;
    TRY(request_open(&request, instance, alpha, settings, error));
    TRY(refuse_budget(&request, error));
    TRY(check_obeys(&request, removed, error));
    TRY(stability_find(&request.instance, removed,
                       request_deadline(&request, "moving the weights", METHOD_EXACT), &found,
                       error));
    *stability = found;
done:
    request_close(&request);
    return status;
}

_Static_assert((int)REGION_UNRESOLVED == MINT_REGION_UNRESOLVED &&
                   (int)REGION_FRACTIONAL == MINT_REGION_FRACTIONAL &&
                   (int)REGION_INTEGRAL == MINT_REGION_INTEGRAL,
               "a kind is cast");

/* One block: the map, its regions, and their corners. */
static mint_regions *publish(const RegionMap *map) {
    mint_regions *made =
        allocate_zeroed(1, sizeof(mint_regions) + (size_t)map->regions * sizeof(mint_region) +
                               (size_t)map->corners * sizeof(double[3]));
    if (!made)
        return NULL;
    mint_region *region = (mint_region *)(made + 1);
    double *corner = (double *)(region + map->regions);
    *made = (mint_regions){map->regions, map->corners, region, corner};
    for (const Region *own = map->region; own < map->region + map->regions; own++)
        *region++ = (mint_region){(mint_region_kind)own->kind,
                                  own->area,
                                  own->loss,
                                  own->removed,
                                  own->first,
                                  own->corners};
    for (const Alpha *own = map->corner; own < map->corner + map->corners; own++) {
        *corner++ = own->a1;
        *corner++ = own->a2;
        *corner++ = own->a3;
    }
    return made;
}

mint_status mint_regions_new(const mint_instance *instance, const mint_settings *settings,
                             mint_regions **regions, mint_error *error) {
    REFUSE_NULL(regions);
    *regions = NULL;
    mint_status status;
    Request request;
    RegionMap map = {0};
    TRY(request_open(&request, instance, ANY_ALPHA, settings, error));
    TRY(refuse_budget(&request, error));
    RegionLimits limits = {.deadline = request_deadline(&request, "mapping", METHOD_EXACT)};
    TRY(regions_find(&request.instance, limits, &map, error));
    *regions = publish(&map);
    TRY(*regions ? MINT_OK : OUT_OF_MEMORY(error));
done:
    region_map_free(&map);
    request_close(&request);
    return status;
}

void mint_regions_free(mint_regions *regions) {
    free(regions);
}
