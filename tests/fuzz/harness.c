#include "tests/fuzz/harness.h"

#include "core/instance.h"
#include "core/memory.h"
#include "formats/id_list.h"
#include "formats/text/records.h"
#include "tests/support/text.h"

#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

const char *as_file(const uint8_t *data, size_t size) {
    static int descriptor = -1;
    static char path[32];
    if (descriptor < 0)
        descriptor = memfd_create("input", 0);
    ENSURE(ftruncate(descriptor, 0) == 0 && pwrite(descriptor, data, size, 0) == (ssize_t)size);
    snprintf(path, sizeof path, "/proc/self/fd/%d", descriptor);
    return path;
}

Names *awkward_ids(void) {
    static const char *const ids[AWKWARD_IDS] = {"a",     "b",   "1",      "#a", "a,b",
                                                 "\"a\"", " a ", "\u00e9", "id"};
    Names *names = names_new();
    for (int k = 0; k < AWKWARD_IDS; k++)
        ENSURE(names && names_add(names, ids[k], strlen(ids[k])) == k);
    return names;
}

static void check_message(void *context, const char *message) {
    (void)context;
    ENSURE(message[0] && !strpbrk(message, "\n\r\033"));
}

const Notes checked_notes = {.say = check_message};

void check_outcome(mint_status status, const mint_error *error) {
    ENSURE(status == MINT_OK || status == MINT_BAD_INPUT);
    if (status != MINT_OK)
        check_message(NULL, error->message);
}

NetworkOptions with_flags(NetworkOptions options, size_t size) {
    options.directed = size % 7 < 3;
    options.bipartite = size % 11 < 3;
    options.shared_ids = size % 11 == 3;
    options.strict = size % 13 < 3;
    return options;
}

static void check_graph(const Network *network) {
    const Graph *graph = network->graph;
    const double *p = network->score;
    ENSURE(graph->nodes > 0 && graph->nodes == names_count(network->names));
    for (int e = 0; e < graph->edges; e++) {
        Edge edge = graph->edge[e];
        ENSURE(0 <= edge.u && edge.u < edge.v && edge.v < graph->nodes);
        ENSURE(graph_weight(graph, e) >= 0 && graph_weight(graph, e) <= MAX_WEIGHT);
        ENSURE(!p || covariance_is_possible(p[edge.u], p[edge.v], graph_covariance(graph, e)));
        ENSURE(!network->item || network->item[edge.u] != network->item[edge.v]);
        ENSURE(!graph->arcs || (graph->arcs[e].forward >= 0 && graph->arcs[e].backward >= 0));
        for (int k = graph->first[edge.u]; k < graph->first[edge.u + 1]; k++)
            ENSURE(graph->neighbour[k] != edge.v || graph->incident[k] == e);
    }
    for (int i = 0; p && i < graph->nodes; i++)
        ENSURE(p[i] >= 0 && p[i] <= 1 && !(network->item && network->item[i] && p[i] > 0));
    for (int i = 0; network->cost && i < graph->nodes; i++)
        ENSURE(network->cost[i] >= 0 && network->cost[i] <= MAX_WEIGHT);
}

/* A list of every other id reads back as just those, unless the first id is itself JSON. */
static void check_round_trip(const Names *names, int parity) {
    int nodes = names_count(names);
    bool *written = NEW(bool, nodes), *found = NEW(bool, nodes);
    char *bytes;
    size_t size;
    FILE *stream = open_memstream(&bytes, &size);
    ENSURE(written && found && stream);
    for (int i = parity; i < nodes; i += 2)
        written[i] = true;
    id_list_write(stream, names, written);
    fclose(stream);
    Text text = {0};
    if (!starts_as_json(&(Text){.bytes = bytes})) {
        ListOptions options = {.purpose = LIST_TO_REMOVE};
        ENSURE(text_from_bytes("list", bytes, size, NULL, &text, NULL) == MINT_OK);
        ENSURE(id_list_parse(&text, names, options, NULL, found, NULL) == MINT_OK);
        ENSURE(memcmp(written, found, (size_t)nodes * sizeof *found) == 0);
    }
    text_free(&text);
    free(bytes);
    free(written);
    free(found);
}

void check_network(const char *path, bool is_graph, const char *other, NetworkOptions options) {
    mint_error error = {{0}};
    Text file, fixed = {0};
    Network network = {0};
    options.max_nodes = 2000; /* a few bytes of Matrix Market can announce millions */
    ENSURE(!other || text_from_bytes("fixed", other, strlen(other), NULL, &fixed, NULL) == MINT_OK);
    mint_status status = text_read(path, &checked_notes, &file, &error);
    const Text *scores = !is_graph ? &file : other ? &fixed : NULL;
    if (status == MINT_OK)
        status = network_parse(is_graph ? &file : &fixed, scores, &options, &checked_notes,
                               &network, &error);
    check_outcome(status, &error);
    if (status == MINT_OK) {
        check_graph(&network);
        check_round_trip(network.names, 0);
        check_round_trip(network.names, 1);
    }
    network_free(&network);
    text_free(&file);
    text_free(&fixed);
}
