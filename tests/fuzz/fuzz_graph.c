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
        {.merge = MINT_MERGE_SUM, .id_attribute = "label"},
        {.format = GRAPH_MATRIX, .default_score = &half, .merge = MINT_MERGE_MAX},
        {.format = GRAPH_ADJACENCY_LIST},
        {.format = GRAPH_TRANSPOSED},
        {.format = GRAPH_SIF},
        {.source_column = "to", .weight_column = "w"}};
    size_t choice = size % 23; /* half of the inputs get the defaults */
    NetworkOptions options = with_flags(variety[choice < COUNT_OF(variety) ? choice : 0], size);
    /* Reading the scores takes longer than most graphs, so their ids alone often stand in. */
    Names *ids = awkward_ids();
    options.table_ids = size % 5 > 1 ? ids : NULL;
    check_network(as_file(data, size), true, size % 5 == 0 ? scores : NULL, options);
    names_free(ids);
    return 0;
}
