/* Collecting edges, and making a simple graph of them. */
#include "core/instance.h"
#include "core/memory.h"
#include "formats/network/draft.h"

#include <math.h>
#include <stdio.h>

enum { AHEAD = 16 }; /* edges, for prefetching */

static bool set_value(EdgeValues *values, int edge, double value, double usual, bool always) {
    if (!values->value && value == usual && !always)
        return true;
    int filled = values->value ? edge : 0;
    if (!RESERVE(values->value, values->capacity, edge + 1) || !values->value)
        return false;
    while (filled < edge)
        values->value[filled++] = usual;
    values->value[edge] = value;
    return true;
}

static bool set_line(Draft *draft, int edge, long line) {
    const LineRun *last = draft->runs > 0 ? &draft->run[draft->runs - 1] : NULL;
    if (last && line == (long)last->line + (edge - last->edge))
        return true;
    if (!RESERVE(draft->run, draft->run_capacity, draft->runs + 1) || !draft->run)
        return false;
    draft->run[draft->runs++] = (LineRun){edge, (uint32_t)line};
    return true;
}

/* It searches, so keep it for messages. */
static long line_of(const Draft *draft, int edge) {
    int k = draft->runs - 1;
    while (draft->run[k].edge > edge)
        k--;
    return (long)draft->run[k].line + (edge - draft->run[k].edge);
}

bool draft_expect_edges(Draft *draft, size_t edges) {
    if (!RESERVE(draft->edge, draft->edge_capacity, edges))
        return false;
    advise_huge_pages(draft->edge, edges * sizeof(Edge));
    return true;
}

static const char *id_of(const Draft *draft, int node) {
    return names_get(draft->names, node);
}

mint_status draft_add_edge(Draft *draft, const Link *link, mint_error *error) {
    if (!(link->weight >= 0 && link->weight <= NETWORK_MAX_WEIGHT))
        return FAIL_AT(error, draft->graph_name, link->line,
                       "the weight of '%s' - '%s' is %g, which is %s", SHOWN(id_of(draft, link->u)),
                       SHOWN(id_of(draft, link->v)), link->weight,
                       link->weight < 0 ? "negative" : "above the limit of 1e15");
    if (link->u == link->v) {
        draft->loops++;
        return MINT_OK;
    }
    int e = draft->edges;
    int limit = draft->options->max_edges ? draft->options->max_edges : GRAPH_MAX_EDGES;
    if (e == limit)
        return FAIL_AT(error, draft->graph_name, link->line, "more than the limit of %d edges",
                       limit);
    if (!RESERVE(draft->edge, draft->edge_capacity, e + 1) || !set_line(draft, e, link->line) ||
        !set_value(&draft->weight, e, link->weight, 1, draft->options->merge == MERGE_SUM) ||
        !set_value(&draft->covariance, e, link->covariance, 0, false))
        return OUT_OF_MEMORY(error);
    draft->edge[e] = link->u < link->v ? (Edge){link->u, link->v} : (Edge){link->v, link->u};
    draft->edges++;
    return MINT_OK;
}

void draft_note_missing_weights(const Draft *draft, long count) {
    if (count > 0)
        note(draft->notes, "%s: gave the weight 1 to %ld edge%s without one", draft->graph_name,
             count, plural(count));
}

/* For each edge that repeats an earlier one, sets original[e] to the first such plus 1. Gives how
 * many do, or -1 when memory runs out. It takes linear time: the edges are bucketed by their lower
 * end, and within a bucket each upper end remembers where it was first seen. */
static int find_repeats(const Draft *draft, int *original) {
    typedef struct {
        int v, edge;
    } Entry;
    const Edge *edge = draft->edge;
    int nodes = names_count(draft->names), edges = draft->edges, repeats = -1;
    int *end = NEW(int, nodes + 1), *seen = NEW(int, nodes); /* seen: a place in `entry`, plus 1 */
    Entry *entry = NEW(Entry, edges);
    if (end && seen && entry) {
        repeats = 0;
        for (int e = 0; e < edges; e++)
            end[edge[e].u + 1]++;
        for (int u = 0; u < nodes; u++)
            end[u + 1] += end[u];
        for (int e = 0; e < edges; e++) {
            if (e + 2 * AHEAD < edges) {
                __builtin_prefetch(&end[edge[e + 2 * AHEAD].u]);
                __builtin_prefetch(&entry[end[edge[e + AHEAD].u]], 1);
            }
            entry[end[edge[e].u]++] = (Entry){edge[e].v, e};
        }
        for (int u = 0, start = 0; u < nodes; start = end[u++])
            for (int k = start; k < end[u]; k++) {
                int *first = &seen[entry[k].v];
                repeats += *first > start;
                if (*first > start)
                    original[entry[k].edge] = entry[*first - 1].edge + 1;
                else
                    *first = k + 1;
            }
    }
    free(end);
    free(seen);
    free(entry);
    return repeats;
}

static mint_status check_repeat(const Draft *draft, int e, int first, const double *value,
                                const char *what, const char *advice, mint_error *error) {
    if (!value || value[e] == value[first])
        return MINT_OK;
    char where[32] = "before";
    if (line_of(draft, first) > 0)
        snprintf(where, sizeof where, "on line %ld", line_of(draft, first));
    return FAIL_AT(error, draft->graph_name, line_of(draft, e),
                   "the edge '%s' - '%s' is repeated with the %s %.15g, but had %.15g %s%s",
                   SHOWN(id_of(draft, draft->edge[e].u)), SHOWN(id_of(draft, draft->edge[e].v)),
                   what, value[e], value[first], where, advice);
}

static mint_status check_covariance(const Draft *draft, int e, mint_error *error) {
    Edge edge = draft->edge[e];
    /* Without scores, the widest range: that of two fair coins. */
    double pu = draft->score ? draft->score[edge.u] : 0.5;
    double pv = draft->score ? draft->score[edge.v] : 0.5;
    if (covariance_is_possible(pu, pv, draft->covariance.value[e]))
        return MINT_OK;
    return FAIL_AT(error, draft->graph_name, line_of(draft, e),
                   "the covariance %.15g of '%s' - '%s' is impossible: %s it from %.10g to %.10g",
                   draft->covariance.value[e], SHOWN(id_of(draft, edge.u)),
                   SHOWN(id_of(draft, edge.v)),
                   draft->score ? "their scores confine" : "any scores confine",
                   0 - fmin(pu * pv, (1 - pu) * (1 - pv)), fmin(pu * (1 - pv), pv * (1 - pu)));
}

/* Adds a repeat's weight to its original's. */
static mint_status merge_weight(Draft *draft, int e, int first, mint_error *error) {
    double *weight = draft->weight.value;
    if (draft->options->merge == MERGE_EQUAL)
        return check_repeat(draft, e, first, weight, "weight",
                            "; to combine them, give " SETTING("merge") " sum or max", error);
    if (weight)
        weight[first] = draft->options->merge == MERGE_SUM ? weight[first] + weight[e]
                                                           : fmax(weight[first], weight[e]);
    if (weight && weight[first] > NETWORK_MAX_WEIGHT)
        return FAIL_AT(error, draft->graph_name, line_of(draft, e),
                       "the weights of '%s' - '%s' sum to more than the limit of 1e15",
                       SHOWN(id_of(draft, draft->edge[e].u)),
                       SHOWN(id_of(draft, draft->edge[e].v)));
    return MINT_OK;
}

static void keep_originals(Draft *draft, const int *original) {
    int kept = 0;
    for (int e = 0; e < draft->edges; e++) {
        if (original[e] > 0)
            continue;
        if (draft->weight.value)
            draft->weight.value[kept] = draft->weight.value[e];
        if (draft->covariance.value)
            draft->covariance.value[kept] = draft->covariance.value[e];
        draft->edge[kept++] = draft->edge[e];
    }
    draft->edges = kept;
}

static mint_status merge_repeats(Draft *draft, mint_error *error) {
    static const char *const how[] = {[MERGE_EQUAL] = "",
                                      [MERGE_SUM] = ", adding up the weights",
                                      [MERGE_MAX] = ", keeping the largest weight"};
    mint_status status = MINT_OK;
    int *original = NEW(int, draft->edges), repeats = original ? find_repeats(draft, original) : -1;
    if (repeats <= 0) {
        free(original);
        return repeats < 0 ? OUT_OF_MEMORY(error) : MINT_OK;
    }
    for (int e = 0; e < draft->edges; e++)
        if (original[e] > 0) {
            TRY(merge_weight(draft, e, original[e] - 1, error));
            TRY(check_repeat(draft, e, original[e] - 1, draft->covariance.value, "covariance", "",
                             error));
        }
    keep_originals(draft, original);
    note(draft->notes, "%s: merged %d repeated or reversed edge%s%s", draft->graph_name, repeats,
         plural(repeats), how[draft->options->merge]);
done:
    free(original);
    return status;
}

mint_status draft_build_graph(Draft *draft, Graph **graph, mint_error *error) {
    for (int e = 0; draft->covariance.value && e < draft->edges; e++)
        RETURN_IF_FAILED(check_covariance(draft, e, error));
    if (draft->loops > 0)
        note(draft->notes, "%s: dropped %ld loop%s", draft->graph_name, draft->loops,
             plural(draft->loops));
    note_progress(draft->notes, "building the graph", 0, 2);
    RETURN_IF_FAILED(merge_repeats(draft, error));
    note_progress(draft->notes, "building the graph", 1, 2);
    *graph = graph_new_tiled(names_count(draft->names), draft->edges, draft->edge,
                             draft->weight.value, draft->covariance.value, draft->options->threads);
    note_progress(draft->notes, "building the graph", 2, 2);
    return *graph ? MINT_OK : OUT_OF_MEMORY(error);
}
