/* Both of igraph's models are set up to match networkx's, from which the
 * paper's graphs came. */
#include "generators/families.h"

#include "core/memory.h"

#include <igraph.h>
#include <math.h>

const char *const family_names[] = {"BA-1", "BA-2", "BA-3", "SW-1", "SW-2", "SW-3", NULL};

enum { NODES = 128 };
static const double rewiring = 0.2;

/* Growth from a star of m + 1 nodes: each new node links to m distinct ones, chosen by degree. */
static igraph_error_t barabasi_albert(igraph_t *graph, int m) {
    igraph_t star;
    igraph_error_t code = igraph_star(&star, m + 1, IGRAPH_STAR_UNDIRECTED, 0);
    if (code != IGRAPH_SUCCESS)
        return code;
    code = igraph_barabasi_game(graph, NODES, /*power=*/1, m, /*outseq=*/NULL, /*outpref=*/true,
                                /*A=*/0, IGRAPH_UNDIRECTED, IGRAPH_BARABASI_PSUMTREE, &star);
    igraph_destroy(&star);
    return code;
}

/* A ring with floor(k / 2) neighbours on each side. networkx rewires an edge with probability p,
 * igraph each of its ends with probability q; as many edges stay when (1 - q)^2 = 1 - p. */
static igraph_error_t watts_strogatz(igraph_t *graph, int k) {
    double q = 1 - sqrt(1 - rewiring);
#if IGRAPH_VERSION_MAJOR >= 1
    return igraph_watts_strogatz_game(graph, /*dim=*/1, NODES, k / 2, q, IGRAPH_SIMPLE_SW);
#else
    return igraph_watts_strogatz_game(graph, /*dim=*/1, NODES, k / 2, q, /*loops=*/false,
                                      /*multiple=*/false);
#endif
}

static const struct {
    igraph_error_t (*model)(igraph_t *graph, int parameter);
    int parameter;
} recipe[FAMILY_COUNT] = {
    [BA_1] = {barabasi_albert, 3}, [BA_2] = {barabasi_albert, 4}, [BA_3] = {barabasi_albert, 5},
    [SW_1] = {watts_strogatz, 10}, [SW_2] = {watts_strogatz, 15}, [SW_3] = {watts_strogatz, 20},
};

/* igraph's own handlers print and abort, so they are set aside for the call. */
static igraph_error_t generate_quietly(Family family, uint64_t seed, igraph_t *graph) {
    igraph_error_handler_t *on_error = igraph_set_error_handler(igraph_error_handler_ignore);
    igraph_warning_handler_t *on_warning =
        igraph_set_warning_handler(igraph_warning_handler_ignore);
    igraph_error_t code = igraph_rng_seed(igraph_rng_default(), seed);
    if (code == IGRAPH_SUCCESS)
        code = recipe[family].model(graph, recipe[family].parameter);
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
    igraph_t generated;
    igraph_error_t code = generate_quietly(family, seed, &generated);
    if (code != IGRAPH_SUCCESS)
        return FAIL(error, code == IGRAPH_ENOMEM ? MINT_NO_MEMORY : MINT_FAILED,
                    "igraph could not generate %s: %s", family_names[family],
                    igraph_strerror(code));
    *graph = convert(&generated);
    igraph_destroy(&generated);
    return *graph ? MINT_OK : OUT_OF_MEMORY(error);
}
