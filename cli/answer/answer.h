/* A decision on a user's network, and the ways in which `solve` and `loss` present it. */
#ifndef MINT_CLI_ANSWER_ANSWER_H
#define MINT_CLI_ANSWER_ANSWER_H

#include "algorithms/regions/stability.h"
#include "algorithms/solve.h"
#include "core/realised.h"
#include "formats/names.h"

#include <stdio.h>

/* How a decision was found. */
typedef struct {
    Method method;
    int max_removed; /* or NO_BUDGET */
    Solution solution;
    double seconds;
} SolverRun;

typedef struct {
    Instance instance;
    const Names *names;
    const bool *removed;
    const signed char *label;   /* the true classes (core/realised.h), or NULL */
    const SolverRun *run;       /* NULL for a decision that was given */
    const Stability *stability; /* or NULL */
} Answer;

/* Write errors stay on the stream; these fail only when memory runs out. */
mint_status write_summary(const Answer *answer, FILE *stream, mint_error *error);
mint_status write_json(const Answer *answer, FILE *stream, mint_error *error);

/* The decision beside simple rules: a table of expected losses and, with labels, of true ones. */
mint_status write_comparison(const Answer *answer, FILE *stream, mint_error *error);

/* A sentence on the forced nodes, if there are any. */
void write_forced(const Instance *instance, FILE *stream);

/* A sentence on which nodes and edges the labels let us count. */
void write_coverage(const Graph *graph, const Realised *realised, FILE *stream);

/* Such as " 42.5%", or a dash for NAN, in a column 10 wide. */
void write_percentage(double share, FILE *stream);

/* One CSV row per node. */
void write_report(const Answer *answer, FILE *stream);

/* Writes what to try if a method removed no one or nearly everyone, after `prefix`. */
void write_advice(const Answer *answer, const char *prefix, FILE *stream);

#endif
