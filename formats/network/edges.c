/* Collecting edges, and making a simple graph of them. */
#include "core/instance.h"
#include "core/memory.h"
#include "formats/network/draft.h"

enum { AHEAD = 16 };  /* edges, for prefetching */
enum { REPEAT = -1 }; /* the u of an edge that repeats the earlier edge number v */

/* With `always`, it stores the values even if all are the default. */
static bool set_value(EdgeValues *values, int edge, double value, double fallback, bool always) {
    if (!values->value && value == fallback && !always)
        return true;
    int filled = values->value ? edge : 0;
    if (!RESERVE(values->value, values->capacity, edge + 1) || !values->value)
        return false;
    while (filled < edge)
        values->value[filled++] = fallback;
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

static Phrase name_of(const Draft *draft, Edge edge) {
    const char *u = names_get(draft->names, edge.u), *v = names_get(draft->names, edge.v);
    return phrase_of("'%s' - '%s'", SHOWN(u), SHOWN(v));
}

mint_status draft_add_edge(Draft *draft, const Link *link) {
    bool weighted = !isnan(link->weight) && !draft->options->unweighted;
    double weight = weighted ? link->weight : 1;
    if (weight < 0 || weight > NETWORK_MAX_WEIGHT)
        return DRAFT_FAIL(draft, link->line, "the weight of %s is %g, which is %s",
                          name_of(draft, (Edge){link->u, link->v}).text, weight,
                          weight < 0 ? "negative" : "above the limit of 1e15");
    draft->weighted += weighted;
    draft->weightless += !weighted;
    if (link->u == link->v) {
        draft->loops++;
        return MINT_OK;
    }
    int e = draft->edges;
    int limit = draft->options->max_edges ? draft->options->max_edges : GRAPH_MAX_EDGES;
    if (e == limit)
        return DRAFT_FAIL(draft, link->line, "more than the limit of %d edges", limit);
    if (!RESERVE(draft->edge, draft->edge_capacity, e + 1) || !set_line(draft, e, link->line) ||
        !set_value(&draft->weight, e, weight, 1, draft->options->merge == MERGE_SUM) ||
        !set_value(&draft->covariance, e, link->covariance, 0, false))
        return OUT_OF_MEMORY(draft->error);
    draft->edge[e] = link->u < link->v ? (Edge){link->u, link->v} : (Edge){link->v, link->u};
    draft->matched |= draft->edge[draft->edges++].u < draft->scored;
    return MINT_OK;
}

mint_status draft_join(Draft *draft, const char *source, const char *target, Link *link) {
    RETURN_IF_FAILED(draft_node(draft, source, link->line, &link->u));
    RETURN_IF_FAILED(draft_node(draft, target, link->line, &link->v));
    return draft_add_edge(draft, link);
}

static mint_status check_covariance(const Draft *draft, int e) {
    Edge edge = draft->edge[e];
    /* Without scores, the widest range: that of two fair coins. */
    double pu = draft->score ? draft->score[edge.u] : 0.5;
    double pv = draft->score ? draft->score[edge.v] : 0.5;
    if (covariance_is_possible(pu, pv, draft->covariance.value[e]))
        return MINT_OK;
    return DRAFT_FAIL(draft, line_of(draft, e),
                      "the covariance %.15g of %s is impossible: %s it from %.10g to %.10g",
                      draft->covariance.value[e], name_of(draft, edge).text,
                      draft->score ? "their scores confine" : "any scores confine",
                      0 - fmin(pu * pv, (1 - pu) * (1 - pv)), fmin(pu * (1 - pv), pv * (1 - pu)));
}

/* Marks each REPEAT, and gives their number, or -1 when memory runs out. It takes linear time: the
 * edges are bucketed by their lower end, and within a bucket each upper end remembers where it was
 * first seen. */
static int mark_repeats(Edge *edge, int edges, int nodes) {
    typedef struct {
        int v, edge;
    } Entry;
    int *end = NEW(int, nodes + 1), *seen = NEW(int, nodes); /* seen: a place in `entry`, plus 1 */
    Entry *entry = NEW(Entry, edges);
    int repeats = end && seen && entry ? 0 : -1;
    if (repeats == 0) {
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
                    edge[entry[k].edge] = (Edge){REPEAT, entry[*first - 1].edge};
                else
                    *first = k + 1;
            }
    }
    free(end);
    free(seen);
    free(entry);
    return repeats;
}

/* The repeat `e` must have the same value as the first such edge. */
static mint_status check_repeat(const Draft *draft, int e, const double *value, const char *what,
                                const char *advice) {
    int first = draft->edge[e].v;
    if (!value || value[e] == value[first])
        return MINT_OK;
    long line = line_of(draft, first);
    return DRAFT_FAIL(draft, line_of(draft, e),
                      "the edge %s is repeated with the %s %.15g, but had %.15g %s%s",
                      name_of(draft, draft->edge[first]).text, what, value[e], value[first],
                      line > 0 ? PHRASE("on line %ld", line) : "before", advice);
}

/* Gives the weight of the repeat `e` to the first such edge, by its sum or its maximum. */
static mint_status merge_weight(Draft *draft, int e, double *weight) {
    int first = draft->edge[e].v;
    weight[first] = draft->options->merge == MERGE_SUM ? weight[first] + weight[e]
                                                       : fmax(weight[first], weight[e]);
    if (weight[first] <= NETWORK_MAX_WEIGHT)
        return MINT_OK;
    return DRAFT_FAIL(draft, line_of(draft, e),
                      "the weights of %s sum to more than the limit of 1e15",
                      name_of(draft, draft->edge[first]).text);
}

static mint_status merge_repeats(Draft *draft) {
    static const char *const how[] = {[MERGE_EQUAL] = "",
                                      [MERGE_SUM] = ", adding up the weights",
                                      [MERGE_MAX] = ", keeping the largest weight"};
    const char *advice = draft->like_matrix
                             ? "; " IF_MATRIX
                             : "; to combine them, give " SETTING("merge") " sum or max";
    double *weight = draft->weight.value, *covariance = draft->covariance.value;
    int repeats = mark_repeats(draft->edge, draft->edges, names_count(draft->names)), kept = 0;
    if (repeats <= 0)
        return repeats < 0 ? OUT_OF_MEMORY(draft->error) : MINT_OK;
    for (int e = 0; e < draft->edges; e++)
        if (draft->edge[e].u == REPEAT) {
            if (weight && draft->options->merge != MERGE_EQUAL)
                RETURN_IF_FAILED(merge_weight(draft, e, weight));
            else
                RETURN_IF_FAILED(check_repeat(draft, e, weight, "weight", advice));
            RETURN_IF_FAILED(check_repeat(draft, e, covariance, "covariance", ""));
        }
    for (int e = 0; e < draft->edges; e++) {
        if (draft->edge[e].u == REPEAT)
            continue;
        if (weight)
            weight[kept] = weight[e];
        if (covariance)
            covariance[kept] = covariance[e];
        draft->edge[kept++] = draft->edge[e];
    }
    draft->edges = kept;
    DRAFT_NOTE(draft, 0, "merged %d repeated or reversed edge%s%s", repeats, plural(repeats),
               how[draft->options->merge]);
    return MINT_OK;
}

mint_status draft_build_graph(Draft *draft, Graph **graph) {
    for (int e = 0; draft->covariance.value && e < draft->edges; e++)
        RETURN_IF_FAILED(check_covariance(draft, e));
    if (draft->loops > 0)
        DRAFT_NOTE(draft, 0, "dropped %ld loop%s", draft->loops, plural(draft->loops));
    note_progress(draft->notes, "building the graph", 0, 2);
    RETURN_IF_FAILED(merge_repeats(draft));
    note_progress(draft->notes, "building the graph", 1, 2);
    *graph = graph_new_tiled(names_count(draft->names), draft->edges, draft->edge,
                             draft->weight.value, draft->covariance.value, draft->options->threads);
    note_progress(draft->notes, "building the graph", 2, 2);
    return *graph ? MINT_OK : OUT_OF_MEMORY(draft->error);
}
