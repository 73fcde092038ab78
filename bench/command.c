#include "bench/command.h"

#include "bench/support.h"
#include "core/clock.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

/* Files without a name, so that none is left behind. The program opens them through /dev/fd. */
static FILE *edges, *scores;

static FILE *temporary_file(void) {
    FILE *file = tmpfile();
    if (!file)
        bench_fail("cannot make a temporary file");
    return file;
}

static bool succeeded(pid_t child, struct rusage *usage) {
    int status;
    return child > 0 && wait4(child, &status, 0, usage) == child && status == 0;
}

/* A child generates the network, as a command would inherit this process's peak memory. */
void bench_write_network(int nodes) {
    if (edges) {
        fclose(edges);
        fclose(scores);
    }
    edges = temporary_file();
    scores = temporary_file();
    pid_t child = fork();
    if (child == 0) {
        Workload work = bench_heavy_tailed(nodes);
        for (int e = 0; e < work.graph->edges; e++)
            fprintf(edges, "%d %d\n", work.graph->edge[e].u, work.graph->edge[e].v);
        fputs("node,score\n", scores);
        for (int i = 0; i < nodes; i++)
            fprintf(scores, "%d,%.9g\n", i, work.p[i]);
        _exit(fflush(edges) || fflush(scores) || ferror(edges) || ferror(scores));
    }
    if (!succeeded(child, NULL))
        bench_fail("cannot write a network of %d nodes", nodes);
}

/* The first number under this key. The answer lists millions of ids, too many to parse whole. */
static double json_number(FILE *file, const char *key) {
    char word[32];
    rewind(file);
    while (fscanf(file, "%31s", word) == 1)
        if (strcmp(word, key) == 0 && fscanf(file, "%31s", word) == 1)
            return strtod(word, NULL);
    bench_fail("the answer has no %s", key);
}

Usage bench_run(const char *const *argv, FILE *answer) {
    FILE *remarks = temporary_file();
    struct rusage usage;
    double start = wall_seconds();
    pid_t child = fork();
    if (child == 0) {
        dup2(fileno(answer), STDOUT_FILENO);
        dup2(fileno(remarks), STDERR_FILENO);
        execvp(argv[0], (char *const *)argv);
        _exit(1);
    }
    if (!succeeded(child, &usage)) {
        rewind(remarks);
        for (int c; (c = getc(remarks)) != EOF;)
            fputc(c, stderr);
        bench_fail("%s %s failed", argv[0], argv[1]);
    }
    fclose(remarks);
    return (Usage){wall_seconds() - start, 1024e-9 * (double)usage.ru_maxrss};
}

Solved bench_solve(const char *program, const char *alpha, const char *option) {
    char edge_path[32], score_path[32];
    snprintf(edge_path, sizeof edge_path, "/dev/fd/%d", fileno(edges));
    snprintf(score_path, sizeof score_path, "/dev/fd/%d", fileno(scores));
    FILE *answer = temporary_file();
    const char *argv[] = {program,   "solve", edge_path, score_path, "--json",
                          "--alpha", alpha,   option,    NULL};
    Usage usage = bench_run(argv, answer);
    Solved solved = {.seconds = usage.seconds, .gigabytes = usage.gigabytes};
    solved.solving = json_number(answer, "\"seconds\":");
    solved.loss = json_number(answer, "\"loss\":");
    solved.bound = json_number(answer, "\"lower_bound\":");
    fclose(answer);
    return solved;
}

const char *bench_program(const char *variable) {
    const char *path = getenv(variable);
    return path && path[0] ? path : NULL;
}
