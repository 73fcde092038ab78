/* `mint score --graph` with every node labelled, reading included, beside the last release, whose
 * model has a fifth of the columns. */
#include "bench/command.h"
#include "bench/support.h"
#include "core/random.h"
#include "datasets/labelled.h"

#include <math.h>
#include <sys/wait.h>
#include <unistd.h>

enum { NODES = 1000000, FEATURES = 10 };

/* The class depends on a square, a step, a straight line, and the degree. */
static LabelledNetwork made_up(void) {
    LabelledNetwork network = {bench_heavy_tailed(NODES).graph, bench_need(NEW(bool, NODES)),
                               FEATURES, bench_need(NEW(double, (NODES * FEATURES)))};
    Random random = {1};
    for (int i = 0; i < NODES; i++) {
        double *x = network.feature + (size_t)i * FEATURES;
        for (int j = 0; j < FEATURES; j++)
            x[j] = j % 2 ? -log(1 - random_uniform(&random)) : 2 * random_uniform(&random) - 1;
        double log_odds =
            2 * x[0] * x[0] + (x[1] > 1) + x[2] + log(1 + graph_degree(network.graph, i)) / 2 - 5;
        network.malicious[i] = random_uniform(&random) < 1 / (1 + exp(-log_odds));
    }
    return network;
}

static bool write_network(const LabelledNetwork *network, FILE *nodes, FILE *edges) {
    fputs("node", nodes);
    for (int j = 0; j < network->features; j++)
        fprintf(nodes, ",x%d", j);
    fputs(",label\n", nodes);
    for (int i = 0; i < network->graph->nodes; i++) {
        fprintf(nodes, "%d", i);
        for (int j = 0; j < network->features; j++)
            fprintf(nodes, ",%.6g",
                    network->feature[(size_t)i * (size_t)network->features + (size_t)j]);
        fprintf(nodes, ",%d\n", network->malicious[i]);
    }
    for (int e = 0; e < network->graph->edges; e++)
        fprintf(edges, "%d %d\n", network->graph->edge[e].u, network->graph->edge[e].v);
    return fflush(nodes) == 0 && fflush(edges) == 0;
}

/* In a child, as a command would inherit this process's peak memory. */
static bool write_files(bool tolokers, FILE *nodes, FILE *edges) {
    pid_t child = fork();
    if (child == 0) {
        LabelledNetwork network = {0};
        const Sources sources = bench_sources();
        if (!tolokers)
            network = made_up();
        else if (labelled_network_load(&sources, SOURCE_TOLOKERS, &network, NULL) != MINT_OK)
            _exit(1);
        _exit(!write_network(&network, nodes, edges));
    }
    int status;
    return child > 0 && waitpid(child, &status, 0) == child && status == 0;
}

static Usage score(const char *program, FILE *nodes, FILE *edges, const char *option) {
    char node_path[32], edge_path[32];
    snprintf(node_path, sizeof node_path, "/dev/fd/%d", fileno(nodes));
    snprintf(edge_path, sizeof edge_path, "/dev/fd/%d", fileno(edges));
    FILE *answer = bench_need(tmpfile());
    Usage usage = bench_run((const char *[]){program, "score", "--train", node_path, "--graph",
                                             edge_path, option, NULL},
                            answer);
    fclose(answer);
    return usage;
}

static void compare(const char *name, FILE *nodes, FILE *edges) {
    const char *mint = bench_program("MINT"), *released = bench_program("MINT_RELEASED");
    Usage ours = score(mint, nodes, edges, NULL),
          trusting = score(mint, nodes, edges, "--trust-labels");
    printf("| `mint score --graph` on %s | %.1f s, %.2f GB | ", name, ours.seconds, ours.gigabytes);
    if (released) {
        Usage peer = score(released, nodes, edges, NULL);
        printf("the last release, without hinges or weights: %.1f s, %.2f GB | %.1f x |\n",
               peer.seconds, peer.gigabytes, peer.seconds / ours.seconds);
    } else {
        printf("not run | |\n");
    }
    printf("| The same with `--trust-labels` | %.1f s, %.2f GB | none | |\n", trusting.seconds,
           trusting.gigabytes);
}

int main(void) {
    if (!bench_program("MINT"))
        bench_fail("MINT must name the program");
    for (int tolokers = 1; tolokers >= 0; tolokers--) {
        const char *name = tolokers ? "Tolokers" : "10^6 nodes with 10 features and 10^7 edges";
        FILE *nodes = bench_need(tmpfile()), *edges = bench_need(tmpfile());
        if (write_files(tolokers, nodes, edges))
            compare(name, nodes, edges);
        else
            fprintf(stderr, "bench: skipped the scores of %s, which cannot be had or written\n",
                    name);
        fclose(nodes);
        fclose(edges);
    }
    return 0;
}
