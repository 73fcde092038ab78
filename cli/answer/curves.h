/* The trade-off beside the two rankings, and the ways in which `tradeoff` presents it. */
#ifndef MINT_CLI_ANSWER_CURVES_H
#define MINT_CLI_ANSWER_CURVES_H

#include "algorithms/tradeoff.h"
#include "core/realised.h"
#include "plots/tradeoff.h"

#include <stdio.h>

typedef struct {
    int max_removed, removed; /* the budget, and what the best decision uses of it */
    double bound;
    Loss expected[CURVES];
    Realised realised[CURVES]; /* with labels */
} CurveRow;

typedef struct {
    const Instance *instance;
    const signed char *label; /* or NULL */
    const Tradeoff *tradeoff;
    CurveRow *row; /* one for each of the trade-off's */
} Curves;

/* Fills `row`, given the other fields. The caller frees it in any case. */
mint_status curves_measure(Curves *curves, mint_error *error);

void curves_write_csv(const Curves *curves, FILE *stream);
mint_status curves_draw(const Curves *curves, const char *title, const char *prefix,
                        mint_error *error);

/* A dozen rows for people. Returns the budget of the one that it recommends a look at. */
int curves_write_summary(const Curves *curves, FILE *stream);

#endif
