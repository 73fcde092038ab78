/* Where an answer goes: standard output, and files that are replaced together or not at all. */
#ifndef MINT_CLI_ANSWER_DELIVERY_H
#define MINT_CLI_ANSWER_DELIVERY_H

#include "cli/answer/answer.h"

/* For the option tables of `solve` and `loss`. */
#define REPORT_HELP "write a CSV row per node: its score, decision, rank and reasons"

/* Either path may be NULL. */
typedef struct {
    bool json;
    const char *ids, *report;
} Delivery;

/* Reads the problem, as problem_read does, and fails if the answer could not be delivered. */
mint_status delivery_prepare(const Delivery *delivery, const ProblemArguments *arguments,
                             const char *const *operands, int threads, Problem *problem,
                             mint_error *error);

/* The summary goes to standard error when a file has taken standard output. */
mint_status deliver(const Delivery *delivery, Answer *answer, OutputSet *outputs,
                    mint_error *error);

#endif
