/* Both read the pseudo-Boolean competition's format, whose coefficients are whole numbers. */
#include "bench/peer_programs.h"

#include "bench/command.h"
#include "bench/support.h"

#include <math.h>
#include <string.h>
#include <unistd.h>

static const double LARGEST_COEFFICIENT = 1e9;

const char *const peer_names[PEERS] = {"SCIP", "toulbar2"};
static const char *const programs[PEERS] = {"scip", "toulbar2"};

/* $1 is the file, and $2 the limit. toulbar2 exits with a failure at its limit. */
static const char *const scripts[PEERS] = {
    "scip -c \"set limits time $2 read $1 optimize display solution quit\"",
    "toulbar2 \"$1\" -timer=\"$2\" -s=3 -precision=0 || true"};

bool peer_is_installed(Peer peer) {
    FILE *answer = bench_need(tmpfile());
    bench_run((const char *[]){"sh", "-c", "command -v \"$0\" || true", programs[peer], NULL},
              answer);
    rewind(answer);
    bool found = getc(answer) != EOF;
    fclose(answer);
    return found;
}

static void write_program(const Quadratic *f, int budget, double scale, FILE *file) {
    const Graph *graph = f->graph;
    bool binds = budget < graph->nodes;
    fprintf(file, "* #variable= %d #constraint= %d\nmin:", graph->nodes, binds);
    for (int i = 0; i < graph->nodes; i++)
        fprintf(file, " %+.0f x%d", scale * f->linear[i], i + 1);
    for (int e = 0; e < graph->edges; e++)
        fprintf(file, " %+.0f x%d x%d", scale * f->coupling[e], graph->edge[e].u + 1,
                graph->edge[e].v + 1);
    fputs(" ;\n", file);
    for (int i = 0; binds && i < graph->nodes; i++)
        fprintf(file, "-1 x%d ", i + 1);
    if (binds)
        fprintf(file, ">= %d ;\n", -budget);
}

/* SCIP has a line "x7   1" for each node that goes. toulbar2 lists all as " x7=v1". */
static void read_values(const char *line, int nodes, bool *x) {
    for (char *end; line[line[0] == ' '] == 'x'; line = end) {
        long node = strtol(strchr(line, 'x') + 1, &end, 10) - 1;
        double value = strtod(end + (*end == '=' ? 2 : 0), &end);
        if (node >= 0 && node < nodes)
            x[node] = value > 0.5;
    }
}

static PeerAnswer read_answer(FILE *file, int nodes, bool *x) {
    PeerAnswer answer = {.bound = -INFINITY};
    char *line = NULL;
    size_t size = 0;
    memset(x, 0, (size_t)nodes);
    rewind(file);
    while (getline(&line, &size, file) > 0) {
        double number;
        if (sscanf(line, "Dual Bound : %lf", &number) == 1 ||
            sscanf(line, "Optimality gap: [%lf", &number) == 1 ||
            sscanf(line, "Optimum: %lf", &number) == 1)
            answer.bound = number;
        answer.proved |= strstr(line, "Optimum:") || strstr(line, "[optimal solution found]");
        answer.found |= strstr(line, "New solution:") || strstr(line, "objective value:");
        read_values(line, nodes, x);
    }
    free(line);
    return answer;
}

PeerAnswer peer_minimise(Peer peer, const Quadratic *f, int budget, int limit, bool *x) {
    char path[] = "/tmp/mint-bench-XXXXXX.opb", seconds[16];
    FILE *file = bench_need(fdopen(mkstemps(path, (int)strlen(".opb")), "w"));
    double scale = LARGEST_COEFFICIENT / quadratic_largest(f);
    write_program(f, budget, scale, file);
    if (fclose(file) != 0)
        bench_fail("cannot write %s", path);
    snprintf(seconds, sizeof seconds, "%d", limit);
    FILE *output = bench_need(tmpfile());
    Usage usage =
        bench_run((const char *[]){"sh", "-c", scripts[peer], "sh", path, seconds, NULL}, output);
    unlink(path);
    PeerAnswer answer = read_answer(output, f->graph->nodes, x);
    fclose(output);
    answer.seconds = usage.seconds;
    answer.bound = f->constant + answer.bound / scale;
    answer.slack = (f->graph->nodes + f->graph->edges) / scale;
    return answer;
}
