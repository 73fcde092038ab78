/* A long edge list reads the same on any number of threads, and as its rows do one by one. */
#include "formats/network.h"
#include "tests/support/check.h"
#include "tests/support/text.h"

#include <stdio.h>

enum { NODES = 3000, SCORED = 2500, ROWS = 150000 }; /* some 3 MB: more than one round of blocks */

typedef struct {
    char *graph, *scores;
    size_t graph_size, scores_size;
    double degree[NODES]; /* weighted */
    long lines;
} Files;

static void write_id(FILE *stream, const char *before, int node) {
    fprintf(stream, node % 2 ? "%s%d" : "%saccount-%d", before, node);
}

/* One row in a few is not plain: it is dressed up, names a new node, or spans two lines. */
static Files *files_new(const char *last_row) {
    static const char *const ends[] = {",x\n", ",\"x\"\n", ",x\n\n", ",x\n# 1,3,9,x\n",
                                       ",\"x\n1,3,9,y\"\n"};
    Files *files = NEW(Files, 1);
    REQUIRE(files, "out of memory\n");
    Random random = {seed_for(1, "threads", 0)};
    FILE *stream = open_memstream(&files->graph, &files->graph_size);
    fputs("source,target,weight,note\n", stream);
    files->lines = 1;
    for (int k = 0; k < ROWS; k++) {
        int u = random_below(&random, NODES), v = random_below(&random, NODES);
        int kind = random_below(&random, 20), weight = 1 + random_below(&random, 9);
        write_id(stream, kind == 5 ? " " : "", u);
        write_id(stream, ",", v);
        fprintf(stream, ",%d%s", weight, ends[kind < COUNT_OF(ends) ? kind : 0]);
        files->lines += 1 + (kind >= 2 && kind <= 4);
        files->degree[u] += (u != v) * weight;
        files->degree[v] += (u != v) * weight;
    }
    fputs(last_row, stream);
    fclose(stream);
    stream = open_memstream(&files->scores, &files->scores_size);
    for (int i = 0; i < SCORED; i++) {
        write_id(stream, "", i);
        fputs(",0.25\n", stream);
    }
    fclose(stream);
    return files;
}

static void files_free(Files *files) {
    free(files->graph);
    free(files->scores);
    free(files);
}

static mint_status parse(const Files *files, int threads, Network *network, mint_error *error) {
    Text graph, scores;
    NetworkOptions options = {
        .merge = MINT_MERGE_SUM, .default_score = &(double){0.5}, .threads = threads};
    assert_int_equal(text_from_bytes("g", files->graph, files->graph_size, NULL, &graph, error),
                     MINT_OK);
    assert_int_equal(text_from_bytes("s", files->scores, files->scores_size, NULL, &scores, error),
                     MINT_OK);
    mint_status status = network_parse(&graph, &scores, &options, NULL, network, error);
    text_free(&scores);
    return status;
}

TEST(the_network_is_the_same) {
    mint_error error;
    Network one, many;
    Files *files = files_new("");
    assert_ok(parse(files, 1, &one, &error));
    assert_ok(parse(files, 4, &many, &error));
    const Graph *graph = one.graph;
    assert_int_equal(graph->nodes, NODES);
    assert_int_equal(many.graph->edges, graph->edges);
    assert_memory_equal(many.graph->edge, graph->edge, (size_t)graph->edges * sizeof(Edge));
    assert_memory_equal(many.graph->weight, graph->weight, (size_t)graph->edges * sizeof(double));
    for (int i = 0; i < NODES; i++) {
        const char *id = names_get(one.names, i);
        double degree = 0;
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++)
            degree += graph->weight[graph->incident[k]];
        assert_string_equal(names_get(many.names, i), id);
        assert_true(degree == files->degree[strtol(id + strspn(id, "acount-"), NULL, 10)]);
    }
    network_free(&one);
    network_free(&many);
    files_free(files);
}

TEST(a_fault_has_its_line) {
    mint_error error;
    Network network;
    char expected[64];
    Files *files = files_new("1,3,-2,x\n");
    assert_int_equal(parse(files, 3, &network, &error), MINT_BAD_INPUT);
    snprintf(expected, sizeof expected, "g:%ld: the weight of '1' - '3'", files->lines + 1);
    REQUIRE(strstr(error.message, expected), "%s\n", error.message);
    network_free(&network);
    files_free(files);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_network_is_the_same),
        cmocka_unit_test(a_fault_has_its_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
