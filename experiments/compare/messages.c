#include "experiments/compare/messages.h"

#include "formats/table/csv.h"
#include "formats/text/text.h"

#include <jansson.h>
#include <math.h>

static void write_numbers(const char *name, const double *number, int count, FILE *stream) {
    fprintf(stream, ", \"%s\": %s", name, number ? "[" : "null");
    if (!number)
        return;
    for (int k = 0; k < count; k++) {
        fputs(k ? ", " : "", stream);
        csv_write_number(stream, number[k]);
    }
    fputc(']', stream);
}

static void write_kept(const Instance *instance, FILE *stream) {
    fputs(", \"keep\": [", stream);
    for (int i = 0, listed = 0; i < instance->graph->nodes; i++)
        if (forced_of(instance, i) == NODE_KEPT)
            fprintf(stream, listed++ ? ", %d" : "%d", i);
    fputc(']', stream);
}

/* What only a user's own network has. */
static void write_extras(const Instance *instance, FILE *stream) {
    const Graph *graph = instance->graph;
    if (instance->cost)
        write_numbers("costs", instance->cost, graph->nodes, stream);
    if (graph->covariance)
        write_numbers("covariances", graph->covariance, graph->edges, stream);
    if (graph->arcs) {
        fputs(", \"arcs\": [", stream);
        for (int e = 0; e < graph->edges; e++)
            fprintf(stream, "%s[%.17g, %.17g]", e ? ", " : "", graph->arcs[e].forward,
                    graph->arcs[e].backward);
        fputc(']', stream);
    }
    if (instance->forced)
        write_kept(instance, stream);
}

void request_write(const Instance *instance, const SolveSettings *settings, FILE *stream) {
    const Graph *graph = instance->graph;
    Alpha alpha = instance->alpha;
    fprintf(stream, "{\"nodes\": %d, \"edges\": [", graph->nodes);
    for (int e = 0; e < graph->edges; e++)
        fprintf(stream, e ? ", [%d, %d]" : "[%d, %d]", graph->edge[e].u, graph->edge[e].v);
    fputc(']', stream);
    write_numbers("weights", graph->weight, graph->edges, stream);
    write_numbers("scores", instance->p, graph->nodes, stream);
    write_numbers("alpha", (const double[]){alpha.a1, alpha.a2, alpha.a3}, 3, stream);
    if (settings->max_removed == NO_BUDGET)
        fputs(", \"max_removed\": null", stream);
    else
        fprintf(stream, ", \"max_removed\": %d", settings->max_removed);
    fprintf(stream, ", \"seed\": %d",
            (int)(settings->seed >> 33)); /* any language can seed with it */
    write_extras(instance, stream);
    fputs("}\n", stream);
}

static mint_status take_nodes(const json_t *list, const Instance *instance, bool *removed,
                              mint_error *error) {
    int nodes = instance->graph->nodes;
    memset(removed, 0, (size_t)nodes * sizeof *removed);
    for (size_t k = 0; k < json_array_size(list); k++) {
        const json_t *entry = json_array_get(list, k);
        double node = json_number_value(entry);
        if (!json_is_number(entry) || node != floor(node))
            return FAIL(error, MINT_FAILED, "entry %zu of its answer is not the number of a node",
                        k + 1);
        if (node < 0 || node >= nodes)
            return FAIL(error, MINT_FAILED, "it removes node %.15g, but the nodes are 0 to %d",
                        node, nodes - 1);
        if (removed[(int)node])
            return FAIL(error, MINT_FAILED,
                        "it lists node %d twice; an answer lists the nodes to remove, not a 0 or 1 "
                        "for each node",
                        (int)node);
        if (forced_of(instance, (int)node) == NODE_KEPT)
            return FAIL(error, MINT_FAILED, "it removes node %d, which must stay", (int)node);
        removed[(int)node] = true;
    }
    return MINT_OK;
}

mint_status answer_read(const char *line, size_t size, const Instance *instance, int max_removed,
                        bool *removed, mint_error *error) {
    mint_status status;
    json_t *list = json_loadb(line, size, JSON_DECODE_INT_AS_REAL, NULL);
    if (!json_is_array(list))
        TRY(FAIL(error, MINT_FAILED,
                 "its answer '%s' is not a JSON list of nodes, such as [3, 17]; all other output "
                 "belongs on standard error",
                 SHOWN(PHRASE("%.*s", (int)fmin((double)size, 200), line))));
    TRY(take_nodes(list, instance, removed, error));
    if (max_removed != NO_BUDGET && json_array_size(list) > (size_t)max_removed)
        TRY(FAIL(error, MINT_FAILED, "it removes %zu nodes, which is over the budget of %d",
                 json_array_size(list), max_removed));
done:
    json_decref(list);
    return status;
}
