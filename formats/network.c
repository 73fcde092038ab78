#include "formats/network.h"

#include "core/memory.h"
#include "formats/network/scores.h"
#include "formats/text/read.h"

#include <stdio.h>

enum { GRAPH_IDS_SAMPLED = 1000 };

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
            DRAFT_NOTE(draft, 0, "%s has no effect on this format", settings[k].name);
    if (options->weight_column && options->unweighted)
        note(draft->notes, SETTING("weight-column") " has no effect beside " SETTING("unweighted"));
}

static mint_status read_graph(Draft *draft) {
    static mint_status (*const readers[])(Draft *) = {[GRAPH_EDGE_LIST] = read_edge_list,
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
    draft->file = draft->text->name;
    if (format == GRAPH_AUTO)
        RETURN_IF_FAILED(recognise_format(draft->text, &format, draft->error));
    if (format == GRAPH_AUTO)
        RETURN_IF_FAILED(recognise_table(draft, &format));
    note_idle_settings(draft, format);
    if (draft->options->bipartite && format == GRAPH_MATRIX)
        return DRAFT_FAIL(draft, 0,
                          "in this format sources and targets are nodes of one kind; " SETTING(
                              "bipartite") " needs an edge list or an adjacency list");
    RETURN_IF_FAILED(readers[format](draft));
    if (draft->weighted > 0 && draft->weightless > 0)
        DRAFT_NOTE(draft, 0, "gave the weight 1 to %ld edge%s without one", draft->weightless,
                   plural(draft->weightless));
    return names_count(draft->names) > 0 ? MINT_OK : DRAFT_FAIL(draft, 1, "the graph is empty");
}

static mint_status start_draft(Draft *draft, const char *scores_name) {
    const Names *ids = draft->options->table_ids;
    draft->may_lack_scores = ids || draft->options->default_score;
    draft->file = draft->scores_name = scores_name;
    draft->names = names_new();
    if (!draft->names)
        return OUT_OF_MEMORY(draft->error);
    for (int node; draft->scored < names_count(ids); draft->scored++)
        RETURN_IF_FAILED(draft_add_node(draft, names_get(ids, draft->scored), 0, &node));
    return MINT_OK;
}

static void draft_free(Draft *draft) {
    names_free(draft->names);
    names_free(draft->second_ids);
    free(draft->score);
    free(draft->cost);
    free(draft->edge);
    free(draft->run);
    free(draft->weight.value);
    free(draft->covariance.value);
}

Names *network_sample_ids(const Text *graph, const NetworkOptions *options, int most) {
    NetworkOptions limited = *options;
    limited.table_ids = NULL;
    limited.strict = false;
    limited.max_nodes = most;
    limited.max_edges = most < GRAPH_MAX_EDGES / 100 ? 100 * most : 0;
    limited.unweighted = true;
    Draft sample = {graph, &limited, .sampling = true};
    bool fine = start_draft(&sample, "") == MINT_OK && read_graph(&sample) != MINT_NO_MEMORY;
    Names *ids = fine ? sample.names : NULL;
    if (ids)
        sample.names = NULL;
    draft_free(&sample);
    return ids;
}

/* Where several columns could hold the ids, a sample of the graph's tells which. Scores without ids
 * need them all. */
static mint_status add_scores(Draft *draft, const Text *text) {
    mint_status status;
    Layout layout;
    Sheet sheet = {0};
    Names *ids = NULL;
    TRY(open_scores(draft, text, &layout, &sheet));
    if (layout_needs_ids(&layout)) {
        GraphFormat format = draft->options->format;
        layout.request.ids = ids = network_sample_ids(
            draft->text, draft->options, sheet.columns > 1 ? GRAPH_IDS_SAMPLED : GRAPH_MAX_NODES);
        TRY(ids ? MINT_OK : OUT_OF_MEMORY(draft->error));
        layout.request.ids_have_aliases =
            (format != GRAPH_AUTO || recognise_format(draft->text, &format, NULL) == MINT_OK) &&
            format >= GRAPH_GRAPHML;
    }
    TRY(read_scores(draft, &layout));
done:
    names_free(ids);
    sheet_close(&sheet);
    return status;
}

/* Reads the scores, if any, and the graph. Free the draft even after a failure. */
static mint_status fill_draft(Draft *draft, const Text *scores) {
    RETURN_IF_FAILED(start_draft(draft, scores ? scores->name : "the table"));
    RETURN_IF_FAILED(scores ? add_scores(draft, scores) : MINT_OK);
    RETURN_IF_FAILED(read_graph(draft));
    RETURN_IF_FAILED(draft_check_ids_match(draft));
    RETURN_IF_FAILED(draft_check_rounding(draft));
    return scores ? draft_complete_scores(draft) : MINT_OK;
}

/* Adds to the error if the two files make sense the other way round. */
static void suggest_swap(const Draft *draft, const Text *scores) {
    NetworkOptions lenient = *draft->options;
    lenient.default_score = lenient.default_score ? lenient.default_score : &(double){0};
    lenient.format = GRAPH_AUTO;
    Draft swapped = {.text = scores, .options = &lenient};
    if (fill_draft(&swapped, draft->text) == MINT_OK &&
        names_count(swapped.names) - swapped.scored <= swapped.scored / 2)
        error_set(draft->error,
                  "%s. The two files seem to be swapped: the graph comes first, then the scores",
                  draft->error->message);
    draft_free(&swapped);
}

static void note_isolated_nodes(const Draft *draft, const Graph *graph) {
    int count = 0, first = 0;
    for (int i = 0; draft->score && i < draft->scored; i++)
        if (graph_degree(graph, i) == 0 && count++ == 0)
            first = i;
    if (count > 0)
        note(draft->notes, "%s: %d node%s a score and no edge, such as '%s'", draft->scores_name,
             count, count == 1 ? " has" : "s have", SHOWN(names_get(draft->names, first)));
}

static void note_directions(const Draft *draft) {
    if (draft->direction == DIRECTION_NONE && draft->options->directed)
        DRAFT_NOTE(draft, 0, "the file calls edges undirected, so those run both ways");
    bool directed = draft->direction == DIRECTION_DIRECTED ||
                    (draft->direction == DIRECTION_UNSAID && draft->reversed);
    if (directed && draft->score && !draft->options->directed && !draft->options->bipartite)
        DRAFT_NOTE(
            draft, 0,
            "ignored the edges' directions; if harm runs only from source to target, give " SETTING(
                "directed"));
}

static mint_status mark_items(const Draft *draft, bool **item) {
    if (!draft->options->bipartite)
        return MINT_OK;
    *item = NEW(bool, names_count(draft->names));
    for (int i = 0; *item && i < names_count(draft->names); i++)
        (*item)[i] = draft_is_item(draft, i);
    return *item ? MINT_OK : OUT_OF_MEMORY(draft->error);
}

mint_status network_parse(Text *graph, const Text *scores, const NetworkOptions *options,
                          const Notes *notes, Network *network, mint_error *error) {
    *network = (Network){0};
    Draft draft = {graph, options, notes, .error = error};
    mint_status status = options->bipartite && options->shared_ids
                             ? FAIL(error, MINT_BAD_INPUT, "%s does not go with %s",
                                    SETTING("shared-ids"), SETTING("bipartite"))
                             : fill_draft(&draft, scores);
    if (status == MINT_BAD_INPUT && scores && error)
        suggest_swap(&draft, scores);
    text_free(graph);
    TRY(status);
    TRY(draft_build_graph(&draft, &network->graph));
    TRY(mark_items(&draft, &network->item));
    note_directions(&draft);
    note_isolated_nodes(&draft, network->graph);
    network->names = draft.names;
    network->score = draft.score;
    network->cost = draft.cost;
    draft.names = NULL;
    draft.score = draft.cost = NULL;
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
    free(network->cost);
    free(network->item);
    *network = (Network){0};
}
