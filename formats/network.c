#include "formats/network.h"

#include "core/memory.h"
#include "formats/network/draft.h"
#include "formats/text/read.h"

#include <string.h>

static const char *skip_space(const char *at) {
    return at + strspn(at, " \t\n");
}

/* "graph [", after any comments and lines such as Creator "igraph" and Version 1. */
static bool is_gml(const char *at) {
    while (*at == '#' || starts_with(at, "Creator") || starts_with(at, "Version"))
        at = skip_space(strchrnul(at, '\n'));
    return starts_with(at, "graph") && *skip_space(at + strlen("graph")) == '[';
}

/* By content, since standard input has no name. */
static GraphFormat format_of(const Text *text) {
    const char *start = skip_space(text->bytes);
    if (starts_with(start, "%%MatrixMarket") || starts_with(start, "%MatrixMarket"))
        return GRAPH_MATRIX_MARKET;
    if (starts_with(start, "<?xml") || starts_with(start, "<graphml") || starts_with(start, "<!--"))
        return GRAPH_GRAPHML;
    return is_gml(start) ? GRAPH_GML : GRAPH_EDGE_LIST;
}

/* Formats that might pass for an edge list. */
static mint_status refuse_other_formats(const Text *text, mint_error *error) {
    static const char *const known[][2] = {{"*Vertices ", "Pajek"},
                                           {"*Network ", "Pajek"},
                                           {"{\"", "JSON"},
                                           {"{\n", "JSON"},
                                           {"[\n", "JSON"},
                                           {"[{", "JSON"},
                                           {"[[", "JSON"},
                                           {"digraph {", "DOT"},
                                           {"graph {", "DOT"},
                                           {"strict graph ", "DOT"},
                                           {"<!DOCTYPE html", "a web page"},
                                           {"<html", "a web page"}};
    for (int k = 0; k < COUNT_OF(known); k++)
        if (starts_with(skip_space(text->bytes), known[k][0]))
            return FAIL_AT(error, text->name, 1,
                           "this looks like %s; a graph is an edge list, Matrix Market, GraphML "
                           "or GML",
                           known[k][1]);
    return MINT_OK;
}

static mint_status read_graph(Draft *draft, const Text *text, mint_error *error) {
    GraphFormat format = format_of(text);
    if (format == GRAPH_MATRIX_MARKET)
        return read_matrix_market(draft, text, error);
    if (format != GRAPH_EDGE_LIST)
        return read_markup(draft, text, format, error);
    RETURN_IF_FAILED(refuse_other_formats(text, error));
    return read_edge_list(draft, text, error);
}

static void draft_free(Draft *draft) {
    names_free(draft->names);
    free(draft->score);
    free(draft->edge);
    free(draft->line);
    free(draft->weight.value);
    free(draft->covariance.value);
}

/* Reads both texts into a draft that it starts. Free that even after a failure. */
static mint_status fill_draft(Draft *draft, const Text *graph, const Text *scores,
                              const NetworkOptions *options, const Notes *notes,
                              mint_error *error) {
    *draft = (Draft){.options = options,
                     .notes = notes,
                     .graph_name = graph->name,
                     .scores_name = scores ? scores->name : NULL,
                     .names = names_new()};
    if (!draft->names)
        return OUT_OF_MEMORY(error);
    if (scores && format_of(scores) != GRAPH_EDGE_LIST)
        return FAIL_AT(error, scores->name, 1, "this is a graph, not a table of scores");
    if (scores)
        RETURN_IF_FAILED(read_scores(draft, scores, error));
    RETURN_IF_FAILED(read_graph(draft, graph, error));
    if (names_count(draft->names) == 0)
        return FAIL_AT(error, graph->name, 1, "the graph is empty");
    return draft_complete_scores(draft, error);
}

/* Adds to the error if the two files make sense the other way round. */
static void suggest_swap(const Text *graph, const Text *scores, const NetworkOptions *options,
                         mint_error *error) {
    Draft draft;
    NetworkOptions lenient = *options;
    lenient.default_score = options->default_score ? options->default_score : &(double){0};
    if (fill_draft(&draft, scores, graph, &lenient, NULL, NULL) == MINT_OK &&
        names_count(draft.names) - draft.scored <= draft.scored / 2)
        error_set(error,
                  "%s. The two files seem to be swapped: the graph comes first, then the scores",
                  error->message);
    draft_free(&draft);
}

static void note_isolated_nodes(const Network *network, const Draft *draft) {
    int count = 0, first = 0;
    for (int i = draft->scored - 1; i >= 0; i--)
        if (graph_degree(network->graph, i) == 0) {
            count++;
            first = i;
        }
    if (count > 0)
        note(draft->notes, "%s: %d node%s a score and no edge, such as '%s'", draft->scores_name,
             count, count == 1 ? " has" : "s have", SHOWN(names_get(network->names, first)));
}

mint_status network_parse(Text *graph, const Text *scores, const NetworkOptions *options,
                          const Notes *notes, Network *network, mint_error *error) {
    *network = (Network){0};
    Draft draft;
    mint_status status = fill_draft(&draft, graph, scores, options, notes, error);
    if (status == MINT_BAD_INPUT && scores && error)
        suggest_swap(graph, scores, options, error);
    text_free(graph);
    TRY(status);
    TRY(draft_complete_edges(&draft, error));
    *network = (Network){.graph = graph_new(names_count(draft.names), draft.edges, draft.edge,
                                            draft.weight.value, draft.covariance.value),
                         .names = draft.names,
                         .score = draft.score};
    draft.names = NULL;
    draft.score = NULL;
    TRY(network->graph ? MINT_OK : OUT_OF_MEMORY(error));
    note_isolated_nodes(network, &draft);
done:
    draft_free(&draft);
    return status;
}

mint_status network_read(const char *graph_path, const char *scores_path,
                         const NetworkOptions *options, const Notes *notes, Network *network,
                         mint_error *error) {
    *network = (Network){0};
    if (scores_path && strcmp(graph_path, "-") == 0 && strcmp(scores_path, "-") == 0)
        return FAIL(error, MINT_BAD_INPUT, "only one file can come from standard input");
    mint_status status;
    Text graph = {0}, scores = {0};
    TRY(text_read(graph_path, notes, &graph, error));
    if (scores_path)
        TRY(text_read(scores_path, notes, &scores, error));
    TRY(network_parse(&graph, scores_path ? &scores : NULL, options, notes, network, error));
done:
    text_free(&graph);
    text_free(&scores);
    return status;
}

void network_free(Network *network) {
    if (!network)
        return;
    graph_free(network->graph);
    names_free(network->names);
    free(network->score);
    *network = (Network){0};
}
