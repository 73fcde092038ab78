/* Both of igraph's models are set up to match networkx's, from which the
 * paper's graphs came. */
#include "generators/families.h"

#include "core/memory.h"

#include <igraph.h>
#include <math.h>

const char *const family_names[] = {"BA-1", "BA-2", "BA-3", "SW-1", "SW-2", "SW-3", NULL};

static const GraphModel family_models[FAMILY_COUNT] = {
    [BA_1] = {BA_MODEL, 128, 3, 0},    [BA_2] = {BA_MODEL, 128, 4, 0},
    [BA_3] = {BA_MODEL, 128, 5, 0},    [SW_1] = {WS_MODEL, 128, 10, 0.2},
    [SW_2] = {WS_MODEL, 128, 15, 0.2}, [SW_3] = {WS_MODEL, 128, 20, 0.2}};

Family graph_model_family(GraphModel model) {
    Family family = 0;
    for (const GraphModel *own = family_models; family < FAMILY_COUNT; family++, own++)
        if (own->kind == model.kind && own->nodes == model.nodes && own->links == model.links &&
            own->rewiring == model.rewiring)
            break;
    return family;
}

double graph_model_edges(GraphModel model) {
    int per_node = model.kind == BA_MODEL ? model.links : model.links / 2;
    return (double)per_node * (model.kind == BA_MODEL ? model.nodes - model.links : model.nodes);
}

/* Growth from a star of m + 1 nodes: each new node links to m distinct ones, chosen by degree. */
static igraph_error_t barabasi_albert(igraph_t *graph, int nodes, int m) {
    igraph_t star;
    igraph_error_t code = igraph_star(&star, m + 1, IGRAPH_STAR_UNDIRECTED, 0);
    if (code != IGRAPH_SUCCESS)
        return code;
    code = igraph_barabasi_game(graph, nodes, /*power=*/1, m, /*outseq=*/NULL, /*outpref=*/true,
                                /*A=*/0, IGRAPH_UNDIRECTED, IGRAPH_BARABASI_PSUMTREE, &star);
    igraph_destroy(&star);
    return code;
}

/* A ring with floor(k / 2) neighbours on each side. networkx rewires an edge with probability p,
 * igraph each of its ends with probability q; as many edges stay when (1 - q)^2 = 1 - p. */
static igraph_error_t watts_strogatz(igraph_t *graph, int nodes, int k, double rewiring) {
    double q = 1 - sqrt(1 - rewiring);
#if IGRAPH_VERSION_MAJOR >= 1
    return igraph_watts_strogatz_game(graph, /*dim=*/1, nodes, k / 2, q, IGRAPH_SIMPLE_SW);
#else
    return igraph_watts_strogatz_game(graph, /*dim=*/1, nodes, k / 2, q, /*loops=*/false,
                                      /*multiple=*/false);
#endif
}

/* igraph's own handlers print and abort, so they are set aside for the call. */
static igraph_error_t generate_quietly(GraphModel model, uint64_t seed, igraph_t *graph) {
    igraph_error_handler_t *on_error = igraph_set_error_handler(igraph_error_handler_ignore);
    igraph_warning_handler_t *on_warning =
        igraph_set_warning_handler(igraph_warning_handler_ignore);
    igraph_error_t code = igraph_rng_seed(igraph_rng_default(), seed);
    if (code == IGRAPH_SUCCESS)
        code = model.kind == BA_MODEL
                   ? barabasi_albert(graph, model.nodes, model.links)
                   : watts_strogatz(graph, model.nodes, model.links, model.rewiring);
    igraph_set_warning_handler(on_warning);
    igraph_set_error_handler(on_error);
    return code;
}

static Graph *convert(const igraph_t *source) {
    int edges = (int)igraph_ecount(source);
    Edge *edge = NEW(Edge, edges);
    if (!edge)
        return NULL;
    for (int e = 0; e < edges; e++)
        edge[e] = (Edge){(int)IGRAPH_FROM(source, e), (int)IGRAPH_TO(source, e)};
    Graph *graph = graph_new((int)igraph_vcount(source), edges, edge, NULL, NULL);
    free(edge);
    return graph;
}

mint_status family_generate(Family family, uint64_t seed, Graph **graph, mint_error *error) {
    *graph = NULL;
    if ((unsigned)family >= FAMILY_COUNT)
        return FAIL(error, MINT_BAD_INPUT, "there is no graph family %d", (int)family);
    return graph_model_generate(family_models[family], seed, graph, error);
}

mint_status graph_model_generate(GraphModel model, uint64_t seed, Graph **graph,
                                 mint_error *error) {
    *graph = NULL;
    igraph_t generated;
    igraph_error_t code = generate_quietly(model, seed, &generated);
    if (code != IGRAPH_SUCCESS)
        return FAIL(error, code == IGRAPH_ENOMEM ? MINT_NO_MEMORY : MINT_FAILED,
                    "igraph could not generate a graph: %s", igraph_strerror(code));
    *graph = convert(&generated);
    igraph_destroy(&generated);
    return *graph ? MINT_OK : OUT_OF_MEMORY(error);
}
