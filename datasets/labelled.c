/* The files' checksums are pinned, so their shapes are known, and neither NumPy's headers nor
 * Python's pickles need be read. Arrays are little-endian. */
#include "datasets/labelled.h"

#include "core/memory.h"
#include "datasets/archive.h"

#include <endian.h>
#include <stdint.h>
#include <string.h>

/* Drops loops, directions and repeats, reordering `edge`. NULL when memory runs out. */
static Graph *simple_graph(size_t nodes, size_t pairs, Edge *edge) {
    size_t distinct = 0;
    for (size_t k = 0; k < pairs; k++)
        if (edge[k].u > edge[k].v)
            edge[k] = (Edge){edge[k].v, edge[k].u};
    qsort(edge, pairs, sizeof *edge, compare_edges);
    for (size_t k = 0; k < pairs; k++)
        if (edge[k].u != edge[k].v &&
            (distinct == 0 || compare_edges(&edge[k], &edge[distinct - 1]) != 0))
            edge[distinct++] = edge[k];
    return graph_new((int)nodes, (int)distinct, edge, NULL, NULL);
}

/* A label of `size` bytes is benign if all are 0. NULL when memory runs out. */
static bool *labels_of(const char *array, size_t nodes, size_t size) {
    bool *malicious = NEW(bool, nodes);
    for (size_t k = 0; malicious && k < nodes * size; k++)
        malicious[k / size] |= array[k] != 0;
    return malicious;
}

/* ---- Networks that are three arrays in an archive ---- */

enum { FEATURES, LABELS, EDGES, ARRAYS };

/* float32 features, labels, and int64 pairs of nodes. */
typedef struct {
    const char *inner; /* the archive within the archive, or NULL */
    const char *member[ARRAYS];
    size_t header; /* bytes before each array */
    size_t nodes, features, pairs, label_size;
    bool by_columns; /* whether the arrays are stored a column at a time */
} ArrayLayout;

static const ArrayLayout layouts[SOURCE_COUNT] = {
    [SOURCE_TOLOKERS] = {.member = {"node_features.npy", "node_labels.npy", "edges.npy"},
                         .header = 128,
                         .nodes = 11758,
                         .features = 10,
                         .pairs = 519000,
                         .label_size = 8},
    [SOURCE_REDDIT] = {.inner = "reddit.pt",
                       .member = {"archive/data/0", "archive/data/2", "archive/data/1"},
                       .nodes = 10984,
                       .features = 64,
                       .pairs = 168016,
                       .label_size = 8,
                       .by_columns = true},
    [SOURCE_BOOKS] = {.inner = "books.pt",
                      .member = {"archive/data/0", "archive/data/2", "archive/data/1"},
                      .nodes = 1418,
                      .features = 21,
                      .pairs = 3695,
                      .label_size = 1,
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
    for (size_t k = 0; k < layout->pairs; k++)
        edge[k] = (Edge){(int)word_at(array, place(layout, layout->pairs, 2, k, 0)),
                         (int)word_at(array, place(layout, layout->pairs, 2, k, 1))};
    Graph *graph = simple_graph(layout->nodes, layout->pairs, edge);
    free(edge);
    return graph;
}

static bool fill(const ArrayLayout *layout, const Bytes array[ARRAYS], LabelledNetwork *network) {
    size_t nodes = layout->nodes, features = layout->features;
    *network =
        (LabelledNetwork){graph_of(layout, array[EDGES].data + layout->header),
                          labels_of(array[LABELS].data + layout->header, nodes, layout->label_size),
                          (int)features, NEW(double, nodes *features)};
    if (!network->graph || !network->malicious || !network->feature)
        return false;
    for (size_t i = 0; i < nodes; i++)
        for (size_t j = 0; j < features; j++)
            network->feature[i * features + j] = float_at(array[FEATURES].data + layout->header,
                                                          place(layout, nodes, features, i, j));
    return true;
}

static mint_status load_arrays(const Sources *sources, SourceId id, LabelledNetwork *network,
                               mint_error *error) {
    const ArrayLayout *layout = &layouts[id];
    const size_t size[ARRAYS] = {4 * layout->nodes * layout->features,
                                 layout->label_size * layout->nodes, 16 * layout->pairs};
    mint_status status;
    Bytes outer = {0}, inner = {0}, array[ARRAYS] = {{0}};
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

/* ---- Weibo: lines of user, hashtag and count, and a pickled array of labels ---- */

enum { WEIBO_USERS = 8405, WEIBO_LINES = 145496, WEIBO_LABELS_AT = 152 };

/* Users are linked if they share a hashtag that at most so many used. That rule is ours. The counts
 * of posts all but give the label away, so they are no features. */
enum { MOST_SHARERS = 50 };

/* NULL when memory runs out. */
static Graph *weibo_graph(char *lines) {
    Edge *use = NEW(Edge, WEIBO_LINES), *edge = NULL; /* a use is a hashtag and a user */
    size_t edges = 0, capacity = 0;
    if (!use)
        return NULL;
    for (int k = 0; k < WEIBO_LINES; k++, lines = strchr(lines, '\n')) {
        use[k].v = (int)strtol(lines, &lines, 10);
        use[k].u = (int)strtol(lines + 1, &lines, 10);
    }
    qsort(use, WEIBO_LINES, sizeof *use, compare_edges);
    bool fine = RESERVE(edge, capacity, WEIBO_LINES);
    for (int first = 0, end = 0; fine && first < WEIBO_LINES; first = end) {
        while (end < WEIBO_LINES && use[end].u == use[first].u)
            end++;
        fine = RESERVE(edge, capacity, edges + (size_t)MOST_SHARERS * MOST_SHARERS);
        for (int a = first; fine && end - first <= MOST_SHARERS && a < end; a++)
            for (int b = first; b < a; b++)
                edge[edges++] = (Edge){use[b].v, use[a].v};
    }
    Graph *graph = fine ? simple_graph(WEIBO_USERS, edges, edge) : NULL;
    free(use);
    free(edge);
    return graph;
}

static mint_status load_weibo(const Sources *sources, LabelledNetwork *network, mint_error *error) {
    mint_status status;
    Bytes lines = {0}, labels = {0};
    TRY(archive_read(sources, SOURCE_WEIBO, &lines, error));
    TRY(archive_read(sources, SOURCE_WEIBO_LABELS, &labels, error));
    network->graph = weibo_graph(lines.data);
    network->malicious = labels_of(labels.data + WEIBO_LABELS_AT, WEIBO_USERS, sizeof(double));
    TRY(network->graph && network->malicious ? MINT_OK : OUT_OF_MEMORY(error));
done:
    free(lines.data);
    free(labels.data);
    return status;
}

mint_status labelled_network_load(const Sources *sources, SourceId id, LabelledNetwork *network,
                                  mint_error *error) {
    *network = (LabelledNetwork){0};
    return id == SOURCE_WEIBO ? load_weibo(sources, network, error)
                              : load_arrays(sources, id, network, error);
}

void labelled_network_clear(LabelledNetwork *network) {
    graph_free(network->graph);
    free(network->malicious);
    free(network->feature);
    *network = (LabelledNetwork){0};
}
