/* Both files hold three little-endian arrays. Their checksums are pinned, so the shapes are known,
 * and neither NumPy's headers nor PyTorch's pickle need be read. */
#include "datasets/labelled.h"

#include "core/memory.h"
#include "datasets/archive.h"

#include <endian.h>
#include <stdint.h>
#include <string.h>

enum { FEATURES, LABELS, EDGES, ARRAYS };

/* float32 features, 8-byte labels of which 0 is benign, and int64 pairs of nodes. */
typedef struct {
    const char *inner; /* the archive within the archive, or NULL */
    const char *member[ARRAYS];
    size_t header; /* bytes before each array */
    size_t nodes, features, pairs;
    bool by_columns; /* whether the arrays are stored a column at a time */
} ArrayLayout;

static const ArrayLayout layouts[SOURCE_COUNT] = {
    [SOURCE_TOLOKERS] = {.member = {"node_features.npy", "node_labels.npy", "edges.npy"},
                         .header = 128,
                         .nodes = 11758,
                         .features = 10,
                         .pairs = 519000},
    [SOURCE_REDDIT] = {.inner = "reddit.pt",
                       .member = {"archive/data/0", "archive/data/2", "archive/data/1"},
                       .nodes = 10984,
                       .features = 64,
                       .pairs = 168016,
                       .by_columns = true}};

static uint64_t word_at(const char *array, size_t index) {
    uint64_t word;
    memcpy(&word, array + index * sizeof word, sizeof word);
    return le64toh(word);
}

static float float_at(const char *array, size_t index) {
    union {
        uint32_t bits;
        float value;
    } item;
    memcpy(&item, array + index * sizeof item, sizeof item);
    item.bits = le32toh(item.bits);
    return item.value;
}

static size_t place(const ArrayLayout *layout, size_t rows, size_t columns, size_t row,
                    size_t column) {
    return layout->by_columns ? column * rows + row : row * columns + column;
}

/* NULL when memory runs out. */
static Graph *graph_of(const ArrayLayout *layout, const char *array) {
    Edge *edge = NEW(Edge, layout->pairs);
    if (!edge)
        return NULL;
    size_t count = 0, distinct = 0;
    for (size_t k = 0; k < layout->pairs; k++) {
        int u = (int)word_at(array, place(layout, layout->pairs, 2, k, 0));
        int v = (int)word_at(array, place(layout, layout->pairs, 2, k, 1));
        if (u != v)
            edge[count++] = u < v ? (Edge){u, v} : (Edge){v, u};
    }
    qsort(edge, count, sizeof *edge, compare_edges);
    for (size_t k = 0; k < count; k++)
        if (k == 0 || compare_edges(&edge[k], &edge[distinct - 1]) != 0)
            edge[distinct++] = edge[k];
    Graph *graph = graph_new((int)layout->nodes, (int)distinct, edge, NULL, NULL);
    free(edge);
    return graph;
}

static bool fill(const ArrayLayout *layout, const Bytes array[ARRAYS], LabelledNetwork *network) {
    size_t nodes = layout->nodes, features = layout->features;
    *network = (LabelledNetwork){graph_of(layout, array[EDGES].data + layout->header),
                                 NEW(bool, nodes), (int)features, NEW(double, nodes *features)};
    if (!network->graph || !network->malicious || !network->feature)
        return false;
    for (size_t i = 0; i < nodes; i++) {
        network->malicious[i] = word_at(array[LABELS].data + layout->header, i) != 0;
        for (size_t j = 0; j < features; j++)
            network->feature[i * features + j] = float_at(array[FEATURES].data + layout->header,
                                                          place(layout, nodes, features, i, j));
    }
    return true;
}

mint_status labelled_network_load(const Sources *sources, SourceId id, LabelledNetwork *network,
                                  mint_error *error) {
    const ArrayLayout *layout = &layouts[id];
    const size_t size[ARRAYS] = {4 * layout->nodes * layout->features, 8 * layout->nodes,
                                 16 * layout->pairs};
    mint_status status;
    Bytes outer = {0}, inner = {0}, array[ARRAYS] = {{0}};
    *network = (LabelledNetwork){0};
    if (layout->nodes == 0)
        TRY(FAIL(error, MINT_BAD_INPUT, "%s is not a labelled network", source_catalog[id].file));
    TRY(archive_read(sources, id, &outer, error));
    if (layout->inner)
        TRY(archive_extract(&outer, layout->inner, &inner, error));
    for (int k = 0; k < ARRAYS; k++) {
        TRY(archive_extract(layout->inner ? &inner : &outer, layout->member[k], &array[k], error));
        if (array[k].size != layout->header + size[k])
            TRY(FAIL(error, MINT_FAILED, "%s: %s has the wrong size", source_catalog[id].file,
                     layout->member[k]));
    }
    TRY(fill(layout, array, network) ? MINT_OK : OUT_OF_MEMORY(error));
done:
    free(outer.data);
    free(inner.data);
    for (int k = 0; k < ARRAYS; k++)
        free(array[k].data);
    return status;
}

void labelled_network_clear(LabelledNetwork *network) {
    graph_free(network->graph);
    free(network->malicious);
    free(network->feature);
    *network = (LabelledNetwork){0};
}
