/* Every graph format; the seeds decide which one a run explores. */
#include "core/memory.h"
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char scores[] = "node,score\na,0.5\nb,0.4\nc,0.9\n1,0.5\n2,0.5\n3,0\n\"#a\",1\n";
    static const double half = 0.5;
    static const NetworkOptions variety[] = {
        {0},
        {.default_score = &half},
        {.default_score = &half, .unweighted = true},
        {.default_score = &half, .header = HEADER_YES},
        {.header = HEADER_NO, .max_edges = 3},
        {.source_column = "2", .target_column = "3", .weight_column = "1"},
        {.merge = MERGE_SUM, .id_attribute = "label"},
        {.format = GRAPH_MATRIX, .default_score = &half, .merge = MERGE_MAX},
        {.format = GRAPH_ADJACENCY_LIST},
        {.format = GRAPH_TRANSPOSED},
        {.format = GRAPH_SIF},
        {.source_column = "to", .weight_column = "w"}};
    const char *path = as_file(data, size);
    check_network(path, true, NULL, with_flags((NetworkOptions){0}, size / 2));
    check_network(path, true, scores, with_flags(variety[size % COUNT_OF(variety)], size));
    return 0;
}
