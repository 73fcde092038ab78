#include "formats/network.h"

#include "core/memory.h"
#include "formats/network/draft.h"
#include "formats/text/read.h"

static void note_idle_settings(const Draft *draft, GraphFormat format) {
    const NetworkOptions *options = draft->options;
    bool columns = format == GRAPH_EDGE_LIST, attributes = format >= GRAPH_GRAPHML;
    const struct {
        const char *name;
        bool idle;
    } settings[] = {{SETTING("source-column"), options->source_column && !columns},
                    {SETTING("target-column"), options->target_column && !columns},
                    {SETTING("graph-header"), options->header != HEADER_AUTO && format > GRAPH_SIF},
                    {SETTING("weight-column"), options->weight_column && !columns && !attributes},
                    {SETTING("id-attribute"), options->id_attribute && !attributes}};
    for (int k = 0; k < COUNT_OF(settings); k++)
        if (settings[k].idle)
            note(draft->notes, "%s: %s has no effect on this format", draft->graph_name,
                 settings[k].name);
    if (options->weight_column && options->unweighted)
        note(draft->notes, SETTING("weight-column") " has no effect beside " SETTING("unweighted"));
}

static mint_status read_graph(Draft *draft, const Text *text, mint_error *error) {
    static mint_status (*const readers[])(Draft *, const Text *, mint_error *) = {
        [GRAPH_EDGE_LIST] = read_edge_list,
        [GRAPH_ADJACENCY_LIST] = read_adjacency_list,
        [GRAPH_MATRIX] = read_matrix,
        [GRAPH_TRANSPOSED] = read_transposed,
        [GRAPH_SIF] = read_sif,
        [GRAPH_MATRIX_MARKET] = read_matrix_market,
        [GRAPH_GRAPHML] = read_xml,
        [GRAPH_GEXF] = read_xml,
        [GRAPH_GML] = read_gml,
        [GRAPH_PAJEK] = read_pajek,
        [GRAPH_DL] = read_dl,
        [GRAPH_DOT] = read_dot,
        [GRAPH_JSON] = read_json};
    GraphFormat format = draft->options->format;
    if (format == GRAPH_AUTO)
        RETURN_IF_FAILED(recognise_format(text, &format, error));
    if (format == GRAPH_AUTO)
        RETURN_IF_FAILED(recognise_table(draft, text, &format, error));
    note_idle_settings(draft, format);
    RETURN_IF_FAILED(readers[format](draft, text, error));
    if (names_count(draft->names) == 0)
        return FAIL_AT(error, text->name, 1, "the graph is empty");
    return MINT_OK;
}

static mint_status draft_start(Draft *draft, const Text *graph, const NetworkOptions *options,
                               const Notes *notes, mint_error *error) {
    *draft = (Draft){.options = options,
                     .notes = notes,
                     .graph_name = graph->name,
                     .may_lack_scores = options->default_score != NULL,
                     .names = names_new()};
    return draft->names ? MINT_OK : OUT_OF_MEMORY(error);
}

static void draft_free(Draft *draft) {
    names_free(draft->names);
    free(draft->score);
    free(draft->edge);
    free(draft->run);
    free(draft->weight.value);
    free(draft->covariance.value);
}

mint_status sample_graph_ids(const Text *graph, const NetworkOptions *options, int most,
                             Names **ids, mint_error *error) {
    Draft draft;
    NetworkOptions limited = *options;
    limited.max_nodes = most;
    limited.max_edges = 100 * most;
    limited.unweighted = true;
    mint_status status = draft_start(&draft, graph, &limited, NULL, error);
    draft.sampling = true;
    if (status == MINT_OK && read_graph(&draft, graph, NULL) == MINT_NO_MEMORY)
        status = OUT_OF_MEMORY(error);
    *ids = draft.names;
    draft.names = NULL;
    draft_free(&draft);
    return status;
}

/* Reads both texts into a draft that it starts. Free that even after a failure. */
static mint_status fill_draft(Draft *draft, const Text *graph, const Text *scores,
                              const NetworkOptions *options, const Notes *notes,
                              mint_error *error) {
    RETURN_IF_FAILED(draft_start(draft, graph, options, notes, error));
    if (scores)
        RETURN_IF_FAILED(read_scores(draft, scores, graph, error));
    RETURN_IF_FAILED(read_graph(draft, graph, error));
    return draft_complete_scores(draft, error);
}

/* Adds to the error if the two files make sense the other way round. */
static void suggest_swap(const Text *graph, const Text *scores, const NetworkOptions *options,
                         mint_error *error) {
    Draft draft;
    NetworkOptions lenient = *options;
    lenient.default_score = options->default_score ? options->default_score : &(double){0};
    lenient.format = GRAPH_AUTO;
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
    if (count > 0 && network->score)
        note(draft->notes, "%s: %d node%s a score and no edge, such as '%s'", draft->scores_name,
             count, count == 1 ? " has" : "s have", SHOWN(names_get(network->names, first)));
}

static mint_status finish_network(Draft *draft, Network *network, mint_error *error) {
    RETURN_IF_FAILED(draft_build_graph(draft, &network->graph, error));
    network->names = draft->names;
    network->score = draft->score;
    draft->names = NULL;
    draft->score = NULL;
    note_isolated_nodes(network, draft);
    return MINT_OK;
}

mint_status network_parse(Text *graph, const Text *scores, const NetworkOptions *options,
                          const Notes *notes, Network *network, mint_error *error) {
    *network = (Network){0};
    Draft draft;
    mint_status status = fill_draft(&draft, graph, scores, options, notes, error);
    if (status == MINT_BAD_INPUT && scores && error)
        suggest_swap(graph, scores, options, error);
    text_free(graph);
    if (status == MINT_OK)
        status = finish_network(&draft, network, error);
    draft_free(&draft);
    return status;
}

mint_status network_read_for_ids(const char *graph_path, const Names *ids,
                                 const NetworkOptions *options, const Notes *notes,
                                 Network *network, mint_error *error) {
    *network = (Network){0};
    mint_status status;
    Text graph;
    Draft draft = {0};
    TRY(text_read(graph_path, notes, &graph, error));
    TRY(draft_start(&draft, &graph, options, notes, error));
    draft.scores_name = "the table";
    draft.may_lack_scores = true;
    for (int node; draft.scored < names_count(ids); draft.scored++)
        TRY(draft_add_node(&draft, names_get(ids, draft.scored), draft.scores_name, 0, &node,
                           error));
    TRY(read_graph(&draft, &graph, error));
    TRY(draft_check_ids_match(&draft, error));
    text_free(&graph);
    TRY(finish_network(&draft, network, error));
done:
    text_free(&graph);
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
