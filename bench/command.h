/* Timing commands as a user runs them: on the clock, from files. */
#ifndef MINT_BENCH_COMMAND_H
#define MINT_BENCH_COMMAND_H

#include <stdio.h>

typedef struct {
    double seconds, gigabytes; /* on the clock, and the peak memory */
} Usage;

/* Runs a command, whose arguments end with NULL and whose output goes to `answer`. It must succeed.
 */
Usage bench_run(const char *const *argv, FILE *answer);

typedef struct {
    double seconds, gigabytes; /* of the whole command, and its peak memory */
    double solving;            /* the seconds that the time limit applies to */
    double loss, bound;
} Solved;

/* Writes bench_heavy_tailed(nodes) to temporary files, which go at the next call or at exit. */
void bench_write_network(int nodes);

/* Solves that network with `program`. `option` is one more argument, or NULL. */
Solved bench_solve(const char *program, const char *alpha, const char *option);

/* The program that the environment variable names, or NULL if it is unset or empty. */
const char *bench_program(const char *variable);

#endif
