/* A decision on a user's network, and the ways in which `solve` and `loss` present it. */
#ifndef MINT_CLI_ANSWER_ANSWER_H
#define MINT_CLI_ANSWER_ANSWER_H

#include "cli/options/problem.h"

#include <stdio.h>

/* How a decision was found. */
typedef struct {
    mint_method method;
    double seconds;
} SolverRun;

typedef struct {
    const Problem *problem;
    const mint_solution *solution;
    const SolverRun *run;            /* NULL for a decision that was given */
    const mint_stability *stability; /* or NULL */
    mint_review review;              /* deliver() fills these two; */
    mint_realised realised;          /* this one with labels */
} Answer;

/* Write errors stay on the stream; these fail only when memory runs out. */
mint_status write_summary(const Answer *answer, FILE *stream, mint_error *error);
mint_status write_json(const Answer *answer, FILE *stream, mint_error *error);

/* The decision beside simple rules: a table of expected losses and, with labels, of true ones. */
mint_status write_comparison(const Answer *answer, FILE *stream, mint_error *error);

/* The first few removals, with their reasons in words. */
mint_status write_reasons(const Answer *answer, FILE *stream, mint_error *error);

/* One CSV row per node. */
mint_status write_report(const Answer *answer, FILE *stream, mint_error *error);

/* Each warning starts with `prefix`. They are of nodes that are probably benign, and of a method
 * that removed no one or nearly everyone. */
void write_warnings(const Answer *answer, const char *prefix, FILE *stream);
void warn_of_benign(const mint_review *review, const char *prefix, FILE *stream);

/* Sentences on the forced nodes, if there are any. */
void write_forced(const Problem *problem, FILE *stream);

/* Sentences on which nodes and edges the labels let us count. */
void write_coverage(const Problem *problem, const mint_realised *realised, FILE *stream);

/* Such as " 42.5%", or a dash for NAN, in a column 10 wide. */
void write_percentage(double share, FILE *stream);

/* The nodes that are no items. */
static inline int count_accounts(const Problem *problem) {
    mint_size size = mint_instance_size(problem->instance);
    return size.nodes - size.items;
}

#endif
