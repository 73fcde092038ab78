/* The ways in which `tradeoff` presents the trade-off. */
#ifndef MINT_CLI_ANSWER_CURVES_H
#define MINT_CLI_ANSWER_CURVES_H

#include "cli/options/problem.h"

#include <stdio.h>

void curves_write_csv(const Problem *problem, const mint_tradeoff *tradeoff, FILE *stream);
mint_status curves_draw(const Problem *problem, const mint_tradeoff *tradeoff, const char *title,
                        const char *prefix, mint_error *error);

/* A dozen rows for people. */
mint_status curves_write_summary(const Problem *problem, const mint_tradeoff *tradeoff,
                                 FILE *stream, mint_error *error);

/* The row that the summary recommends a look at. */
static inline int suggested_row(const mint_tradeoff *tradeoff) {
    return tradeoff->half_saved < 0 ? tradeoff->rows - 1 : tradeoff->half_saved;
}

#endif
