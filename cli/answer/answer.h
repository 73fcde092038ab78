/* A decision on a user's network, and the ways in which `solve` and `loss` present it. */
#ifndef MINT_CLI_ANSWER_ANSWER_H
#define MINT_CLI_ANSWER_ANSWER_H

#include "algorithms/solve.h"
#include "formats/names.h"

#include <stdio.h>

/* How a decision was found. */
typedef struct {
    Method method;
    Solution solution;
    double seconds;
} Search;

typedef struct {
    Instance instance;
    const Names *names;
    const bool *removed;
    const Search *search; /* NULL for a decision that was given */
} Answer;

/* Write errors stay on the stream; these fail only when memory runs out. */
mint_status write_summary(const Answer *answer, FILE *stream, mint_error *error);
mint_status write_json(const Answer *answer, FILE *stream, mint_error *error);

/* One CSV row per node. */
void write_report(const Answer *answer, FILE *stream);

/* Writes what to change if a search removed (nearly) everyone, after `prefix`; else nothing. */
void write_advice(const Answer *answer, const char *prefix, FILE *stream);

#endif
