/* Finding and checking data files. Downloads go to file:// or to the test's own server. */
#include "core/instance.h"
#include "datasets/labelled.h"
#include "formats/output.h"
#include "tests/support/check.h"
#include "tests/support/loopback.h"
#include "tests/support/sandbox.h"

#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#define GOOD "good data\n"
#define EDGES "1 2\n10 3\n2 10\n"
#define UNTIDY_EDGES "# Nodes: 4\r\n2\t10\r\n\r\n  10  3 7\r\n1 2"
#define OK "HTTP/1.0 200 OK\r\n"

/* Both sums come from sha256sum, the second through the pipeline of docs/data.md. */
static const Source table = {
    .file = "table.csv",
    .sha256 = "ed405042d6018d833e1dcb188fe9205e86260fa8209f637803e02a5d74498009"};
static const Source graph = {.file = "graph.txt.gz",
                             .sha256 =
                                 "66567fd956916cbaab58e549883855fbff6605188849059ccdca8f90ec755b62",
                             .is_graph = true};

static const Route routes[] = {
    {.path = "/good", .reply = OK "\r\n" GOOD},
    {.path = "/corrupt", .reply = OK "\r\ngood date\n"},
    {.path = "/cut", .reply = OK "Content-Length: 10\r\n\r\ngood"},
    {.path = "/empty", .reply = OK "\r\n"},
    {.path = "/endless", .reply = OK "\r\n", .endless = true},
    {.path = "/moved", .reply = "HTTP/1.0 302 Found\r\nLocation: /good\r\n\r\n"},
    {.path = "/circle", .reply = "HTTP/1.0 302 Found\r\nLocation: /circle\r\n\r\n"},
    {.path = "/edges", .reply = OK "\r\n" UNTIDY_EDGES},
    {0}};

static Loopback server;
static char said[8192], path[PATH_MAX];
static mint_error error;

static void remember(void *context, const char *message) {
    (void)context;
    snprintf(said + strlen(said), sizeof said - strlen(said), "%s\n", message);
}

static const Notes notes = {.say = remember};
static const Sources online = {.cache = "cache", .mirror = "mirror", .notes = &notes};

/* Locates `source`, with one or two of the server's paths for its URLs. */
static mint_status locate(const Sources *sources, Source source, const char *first,
                          const char *second) {
    const char *route[] = {first, second};
    char url[2][64];
    for (int k = 0; k < 2 && route[k]; k++) {
        snprintf(url[k], sizeof url[k], "http://127.0.0.1:%d%s", server.port, route[k]);
        source.url[k] = url[k];
    }
    said[0] = '\0';
    server.requests = 0;
    return source_locate(sources, &source, path, &error);
}

static void put(const char *file, const char *text) {
    assert_ok(output_write(file, text, strlen(text), &error));
}

static void assert_mentions(const char *text, const char *part) {
    REQUIRE(strstr(text, part), "'%s' is not in: %s\n", part, text);
}

static void assert_good_copy_is_cached(void) {
    char *text = sandbox_read("cache/data/table.csv", NULL);
    assert_string_equal(text, GOOD);
    free(text);
    assert_int_equal(sandbox_count("cache/data"), 1);
}

TEST(cache_comes_before_mirror_and_mirror_before_network) {
    put("mirror/table.csv", GOOD);
    assert_ok(locate(&online, table, "/good", NULL));
    assert_string_equal(path, "mirror/table.csv");
    assert_int_equal(server.requests, 0);
    put("cache/data/table.csv", GOOD);
    assert_ok(locate(&online, table, "/good", NULL));
    assert_string_equal(path, "cache/data/table.csv");
    assert_string_equal(said, "");
}

TEST(download_follows_a_redirect_and_happens_once) {
    for (int round = 0; round < 2; round++) {
        assert_ok(locate(&online, table, "/moved", "/corrupt"));
        assert_string_equal(path, "cache/data/table.csv");
        assert_int_equal(server.requests, round == 0 ? 2 : 0);
        assert_good_copy_is_cached();
    }
}

TEST(bad_download_leaves_nothing_and_the_second_url_serves) {
    const char *fault[][2] = {{"/absent", "404"},       {"/corrupt", "wrong checksum"},
                              {"/cut", "bytes"},        {"/empty", ": empty"},
                              {"/circle", "redirects"}, {"/endless", "larger than 16 MiB"}};
    for (int k = 0; k < COUNT_OF(fault); k++) {
        assert_int_equal(locate(&online, table, fault[k][0], NULL), MINT_UNAVAILABLE);
        assert_mentions(error.message, fault[k][1]);
        assert_int_equal(sandbox_count("cache/data"), 0);
        assert_ok(locate(&online, table, fault[k][0], "/good"));
        assert_good_copy_is_cached();
        unlink(path);
    }
}

TEST(offline_makes_no_request_and_says_what_to_do) {
    const Sources offline = {.cache = "cache", .offline = true};
    assert_int_equal(locate(&offline, table, "/good", NULL), MINT_UNAVAILABLE);
    assert_int_equal(server.requests, 0);
    const char *part[] = {"table.csv", "/good", "cache/data", "MINT_DATA_MIRROR", "OFFLINE"};
    for (int k = 0; k < COUNT_OF(part); k++)
        assert_mentions(error.message, part[k]);
}

TEST(damaged_cached_copy_is_replaced) {
    put("cache/data/table.csv", "good");
    assert_int_equal(locate(&online, table, "/absent", NULL), MINT_UNAVAILABLE);
    assert_ok(locate(&online, table, "/good", NULL));
    assert_mentions(said, "cache/data/table.csv: wrong checksum");
    assert_good_copy_is_cached();

    put("cache/data/table.csv", "");
    put("mirror/table.csv", GOOD);
    assert_ok(locate(&online, table, "/absent", NULL));
    assert_good_copy_is_cached();
}

TEST(wrong_mirror_copy_is_reported_and_left_alone) {
    put("mirror/table.csv", "other data\n");
    assert_ok(locate(&online, table, "/good", NULL));
    assert_mentions(said, "mirror/table.csv: wrong checksum");
    assert_good_copy_is_cached();
    char *text = sandbox_read("mirror/table.csv", NULL);
    assert_string_equal(text, "other data\n");
    free(text);

    assert_int_equal(mkfifo("mirror/graph.txt", 0600), 0);
    assert_ok(locate(&online, graph, "/edges", NULL));
    assert_mentions(said, "mirror/graph.txt: not a regular file");
}

TEST(graph_is_checked_by_its_edges) {
    const char *file[] = {"mirror/graph.txt.gz", "mirror/graph.txt"};
    const char *same[] = {EDGES, UNTIDY_EDGES};
    const char *other[] = {"1 2\n10 3\n", "2 1\n10 3\n2 10\n", EDGES "1 2\n", EDGES "5", "#\n"};
    for (int f = 0; f < COUNT_OF(file); f++) {
        for (int k = 0; k < COUNT_OF(same); k++) {
            put(file[f], same[k]);
            assert_ok(locate(&online, graph, "/absent", NULL));
            assert_string_equal(path, file[f]);
        }
        for (int k = 0; k < COUNT_OF(other); k++) {
            put(file[f], other[k]);
            assert_int_equal(locate(&online, graph, "/absent", NULL), MINT_UNAVAILABLE);
        }
    }
}

TEST(gzip_that_is_cut_off_or_swells_is_refused) {
    struct stat about;
    put("mirror/graph.txt.gz", EDGES);
    assert_int_equal(stat("mirror/graph.txt.gz", &about), 0);
    assert_int_equal(truncate("mirror/graph.txt.gz", about.st_size - 1), 0);
    assert_int_equal(locate(&online, graph, "/absent", NULL), MINT_UNAVAILABLE);
    assert_mentions(error.message, "the gzip data is cut off");

    char *zeros = NEW(char, SOURCE_MAX_BYTES + 1);
    assert_ok(output_write("mirror/graph.txt.gz", zeros, SOURCE_MAX_BYTES + 1, &error));
    free(zeros);
    assert_int_equal(locate(&online, graph, "/absent", NULL), MINT_UNAVAILABLE);
    assert_mentions(error.message, "larger than");
}

/* Downloads upstream.gz of the working directory into an empty cache. */
static mint_status fetch_graph_from_file(void *context) {
    (void)context;
    char folder[PATH_MAX], url[PATH_MAX];
    assert_non_null(getcwd(folder, sizeof folder));
    assert_ok(path_format(url, &error, "file://%s/upstream.gz", folder));
    Source source = graph;
    source.url[0] = url;
    unlink("cache/data/graph.txt.gz");
    return source_locate(&(Sources){.cache = "cache"}, &source, path, &error);
}

TEST(graph_is_cached_compressed_once_however_it_came) {
    put("upstream.gz", UNTIDY_EDGES);
    for (int compressed = 0; compressed < 2; compressed++) {
        assert_ok(compressed ? fetch_graph_from_file(NULL)
                             : locate(&online, graph, "/edges", NULL));
        char *bytes = sandbox_read(path, NULL);
        assert_memory_equal(bytes, "\x1f\x8b", 2);
        free(bytes);
        assert_ok(locate(&online, graph, "/absent", NULL));
        assert_string_equal(path, "cache/data/graph.txt.gz");
    }
    check_allocation_failures(fetch_graph_from_file, NULL);
}

TEST(cache_that_cannot_be_written_is_a_failure) {
    put("cache", "a file, not a folder");
    assert_int_equal(locate(&online, table, "/good", NULL), MINT_FAILED);
    assert_mentions(error.message, "cache/data");
}

enum { RACED_FILES = 40 };

/* The processes fetch the same files at the same time; none may ever meet a bad copy. */
static bool race(Source source) {
    for (int k = 0; k < RACED_FILES; k++) {
        char file[32];
        snprintf(file, sizeof file, "%d.csv", k);
        source.file = file;
        said[0] = '\0';
        if (source_locate(&online, &source, path, &error) != MINT_OK || strstr(said, "passed over"))
            return false;
    }
    return true;
}

TEST(processes_share_a_cache) {
    char url[64];
    snprintf(url, sizeof url, "http://127.0.0.1:%d/good", server.port);
    Source source = table;
    source.url[0] = url;
    pid_t child[3];
    for (int k = 0; k < COUNT_OF(child); k++) {
        child[k] = fork();
        if (child[k] == 0)
            _exit(race(source) ? 0 : 1);
    }
    for (int k = 0; k < COUNT_OF(child); k++) {
        int outcome;
        assert_int_equal(waitpid(child[k], &outcome, 0), child[k]);
        assert_int_equal(outcome, 0);
    }
    assert_int_equal(sandbox_count("cache/data"), RACED_FILES);
}

TEST(real_files_match_the_catalog) {
    Sources sources = local_sources();
    sources.notes = &notes;
    said[0] = '\0';
    int found = 0;
    for (int id = 0; id < SOURCE_COUNT; id++)
        found += source_locate(&sources, &source_catalog[id], path, &error) == MINT_OK;
    assert_string_equal(said, "");
    if (found < SOURCE_COUNT)
        skip();
}

static void check_labelled(SourceId id, int nodes, int edges, int banned, double first,
                           double last) {
    Sources sources = local_sources();
    LabelledNetwork network;
    mint_status status = labelled_network_load(&sources, id, &network, &error);
    if (status == MINT_UNAVAILABLE)
        skip();
    assert_ok(status);
    assert_int_equal(network.graph->nodes, nodes);
    assert_int_equal(network.graph->edges, edges);
    assert_int_equal(count_removed(nodes, network.malicious), banned);
    assert_close(network.features ? network.feature[0] : 0, first, 1e-7);
    assert_close(network.features ? network.feature[network.features - 1] : 0, last, 1e-7);
    labelled_network_clear(&network);
}

/* The counts are the publishers'; node 0's first and last features were read with other tools. */
TEST(labelled_networks_are_read_whole) {
    check_labelled(SOURCE_TOLOKERS, 11758, 519000, 2566, 0.80703515, 1);
    check_labelled(SOURCE_REDDIT, 10984, 78516, 366, 0.016760068, 0.022231968);
    check_labelled(SOURCE_BOOKS, 1418, 3695, 28, 0.020661000, 0);
    check_labelled(SOURCE_WEIBO, 8405, 141588, 868, 0, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        sandboxed_test(cache_comes_before_mirror_and_mirror_before_network),
        sandboxed_test(download_follows_a_redirect_and_happens_once),
        sandboxed_test(bad_download_leaves_nothing_and_the_second_url_serves),
        sandboxed_test(offline_makes_no_request_and_says_what_to_do),
        sandboxed_test(damaged_cached_copy_is_replaced),
        sandboxed_test(wrong_mirror_copy_is_reported_and_left_alone),
        sandboxed_test(graph_is_checked_by_its_edges),
        sandboxed_test(gzip_that_is_cut_off_or_swells_is_refused),
        sandboxed_test(graph_is_cached_compressed_once_however_it_came),
        sandboxed_test(cache_that_cannot_be_written_is_a_failure),
        sandboxed_test(processes_share_a_cache),
        cmocka_unit_test(real_files_match_the_catalog),
        cmocka_unit_test(labelled_networks_are_read_whole),
    };
    loopback_start(&server, routes);
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    loopback_stop(&server);
    return failed;
}
