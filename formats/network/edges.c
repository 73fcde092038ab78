/* Collecting edges, and making a simple graph of them. */
#include "core/instance.h"
#include "core/memory.h"
#include "core/merge.h"
#include "formats/network/draft.h"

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
    if (weight < 0 || weight > MAX_WEIGHT)
        return DRAFT_FAIL(
            draft, link->line,
            "the weight of %s is %g, which is %s; give " SETTING("unweighted") ", or %s",
            name_of(draft, (Edge){link->u, link->v}).text, weight,
            weight < 0 ? "negative" : "above the limit of 1e15",
            weight < 0 ? "make the weights 0 or more" : "scale the weights");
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
        !set_value(&draft->weight, e, weight, 1, draft->options->merge == MINT_MERGE_SUM) ||
        !set_value(&draft->covariance, e, link->covariance, 0, false))
        return OUT_OF_MEMORY(draft->error);
    draft->edge[draft->edges++] = (Edge){link->u, link->v};
    draft->matched |= link->u < draft->scored || link->v < draft->scored;
    return MINT_OK;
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

static mint_status explain_conflict(const Draft *draft, const Merging *merging) {
    long line = line_of(draft, merging->later), earlier = line_of(draft, merging->earlier);
    Phrase edge = name_of(draft, merging->ends);
    if (merging->conflict == WEIGHTS_TOO_LARGE)
        return DRAFT_FAIL(draft, line, "the weights of %s sum to more than the limit of 1e15",
                          edge.text);
    bool of_weights = merging->conflict == WEIGHTS_DIFFER;
    const char *advice = draft->like_matrix
                             ? "; " IF_MATRIX
                             : "; to combine them, give " SETTING("merge") " sum or max";
    return DRAFT_FAIL(
        draft, line, "the edge %s is repeated with the %s %.15g, but had %.15g %s%s", edge.text,
        of_weights ? "weight" : "covariance", merging->later_value, merging->earlier_value,
        earlier > 0 ? PHRASE("on line %ld", earlier) : "before", of_weights ? advice : "");
}

mint_status draft_build_graph(Draft *draft, Graph **graph) {
    static const char *const how[] = {[MINT_MERGE_EQUAL] = "",
                                      [MINT_MERGE_SUM] = ", adding up the weights",
                                      [MINT_MERGE_MAX] = ", keeping the largest weight"};
    const NetworkOptions *options = draft->options;
    for (int e = 0; draft->covariance.value && e < draft->edges; e++)
        RETURN_IF_FAILED(check_covariance(draft, e));
    if (draft->loops > 0)
        DRAFT_NOTE(draft, 0, "dropped %ld loop%s", draft->loops, plural(draft->loops));
    note_progress(draft->notes, "building the graph", 0, 0);
    EdgeList list = {.nodes = names_count(draft->names),
                     .edges = draft->edges,
                     .edge = draft->edge,
                     .weight = draft->weight.value,
                     .covariance = draft->covariance.value,
                     .directed = options->directed,
                     .merge = options->merge};
    Merging merging;
    mint_status status = graph_merge(&list, options->threads, graph, &merging);
    if (status != MINT_OK)
        return status == MINT_BAD_INPUT ? explain_conflict(draft, &merging)
                                        : OUT_OF_MEMORY(draft->error);
    draft->reversed = merging.both_ways > 0 && merging.both_ways < (*graph)->edges;
    if (merging.repeats > 0)
        DRAFT_NOTE(draft, 0, "merged %d repeated%s edge%s%s", merging.repeats,
                   options->directed ? "" : " or reversed", plural(merging.repeats),
                   how[list.merge]);
    return MINT_OK;
}
