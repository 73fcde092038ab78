#include "library/request.h"

#include <math.h>

static bool is_item(const mint_instance *instance, int node) {
    return instance->item && instance->item[node];
}

static mint_status refuse_item(const mint_instance *instance, int node, mint_error *error) {
    return FAIL(error, MINT_BAD_INPUT, "node %s is an item, and cannot be removed",
                node_title(instance, node).text);
}

static mint_status force(const mint_instance *instance, const NodeIndices *list, Forced way,
                         unsigned char *forced, mint_error *error) {
    for (size_t k = 0; k < list->count; k++) {
        int node = list->node[k], nodes = instance->size.nodes;
        if (node < 0 || node >= nodes)
            return FAIL(error, MINT_BAD_INPUT, "node %d is to be %s, but the nodes are 0 to %d",
                        node, way == NODE_KEPT ? "kept" : "removed", nodes - 1);
        if (forced[node] != NODE_FREE && forced[node] != way)
            return FAIL(error, MINT_BAD_INPUT, "node %s is to be both kept and removed",
                        node_title(instance, node).text);
        if (way == NODE_REMOVED && is_item(instance, node))
            return refuse_item(instance, node, error);
        forced[node] = (unsigned char)way;
    }
    return MINT_OK;
}

static mint_status force_nodes(Request *request, mint_error *error) {
    const mint_instance *instance = request->source;
    const mint_settings *settings = request->settings;
    if (settings->keep.count + settings->remove.count == 0 && settings->min_score == 0 &&
        !instance->item)
        return MINT_OK;
    unsigned char *forced = NEW_IN(&request->arena, unsigned char, instance->size.nodes);
    if (!forced)
        return OUT_OF_MEMORY(error);
    RETURN_IF_FAILED(force(instance, &settings->keep, NODE_KEPT, forced, error));
    RETURN_IF_FAILED(force(instance, &settings->remove, NODE_REMOVED, forced, error));
    for (int i = 0; i < instance->size.nodes; i++)
        if (forced[i] == NODE_FREE &&
            (instance->data.p[i] < settings->min_score || is_item(instance, i)))
            forced[i] = NODE_KEPT;
    request->instance.forced = forced;
    return MINT_OK;
}

mint_status request_open(Request *request, const mint_instance *instance, const double *alpha,
                         const mint_settings *settings, mint_error *error) {
    *request = (Request){.source = instance, .defaults = DEFAULT_SETTINGS};
    request->settings = settings ? settings : &request->defaults;
    request->budget = request->settings->solve.max_removed;
    REFUSE_NULL(instance);
    REFUSE_NULL(alpha);
    request->instance = instance->data;
    RETURN_IF_FAILED(alpha_scale(alpha[0], alpha[1], alpha[2], &request->instance.alpha, error));
    return force_nodes(request, error);
}

void request_close(Request *request) {
    arena_free(&request->arena);
}

Deadline request_deadline(Request *request, const char *stage, Method method) {
    const mint_settings *settings = request->settings;
    request->watch = (Watch){.tell = settings->progress,
                             .context = settings->context,
                             .stage = stage,
                             .limit = isnan(settings->time_limit) ? method_table[method].time_limit
                                                                  : settings->time_limit};
    const atomic_bool *stop = settings->solve.deadline.stop;
    return deadline_watched(&request->watch, stop ? stop : &settings->stop);
}

mint_status request_check_decision(const Request *request, const bool *removed, mint_error *error) {
    REFUSE_NULL(removed);
    for (int i = 0; request->source->item && i < request->source->size.nodes; i++)
        if (removed[i] && is_item(request->source, i))
            return refuse_item(request->source, i, error);
    return MINT_OK;
}

mint_status request_labels(Request *request, const signed char *label, signed char item_label,
                           const signed char **copy, mint_error *error) {
    const mint_instance *instance = request->source;
    REFUSE_NULL(label);
    signed char *own = NEW_IN(&request->arena, signed char, instance->size.nodes);
    if (!own)
        return OUT_OF_MEMORY(error);
    for (int i = 0; i < instance->size.nodes; i++) {
        own[i] = (signed char)(is_item(instance, i) ? item_label : label[i]);
        if (own[i] < -1 || own[i] > 1)
            return FAIL(error, MINT_BAD_INPUT, "the label of node %s is %d; it must be 1, 0 or -1",
                        node_title(instance, i).text, own[i]);
    }
    *copy = own;
    return MINT_OK;
}

mint_status mint_forced_nodes(const mint_instance *instance, const mint_settings *settings,
                              unsigned char *forced, mint_error *error) {
    REFUSE_NULL(forced);
    Request request;
    mint_status status = request_open(&request, instance, ANY_ALPHA, settings, error);
    for (int i = 0; status == MINT_OK && i < instance->size.nodes; i++)
        forced[i] = (unsigned char)forced_of(&request.instance, i);
    request_close(&request);
    return status;
}
