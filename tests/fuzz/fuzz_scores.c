#include "core/memory.h"
#include "tests/fuzz/harness.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char graph[] = "a b 2 0.01\nb c\n";
    static const double half = 0.5;
    static const NetworkOptions variety[] = {{0},
                                             {.node_column = "name", .default_score = &half},
                                             {.score_column = "3", .default_score = &half},
                                             {.confidence_in = "2"},
                                             {.cost_column = "cost"},
                                             {.node_column = "2", .score_column = "p"}};
    const char *path = as_file(data, size);
    check_network(path, false, graph, (NetworkOptions){.default_score = &half});
    check_network(path, false, graph, with_flags(variety[size % COUNT_OF(variety)], size));
    return 0;
}
