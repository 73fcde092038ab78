/* How far each weight may move, for people and for programs. */
#ifndef MINT_CLI_ANSWER_STABILITY_H
#define MINT_CLI_ANSWER_STABILITY_H

#include "core/alpha.h"

#include <jansson.h>
#include <stdio.h>

/* A paragraph of the summary, starting with an empty line. */
void write_stability(const mint_stability *stability, Alpha alpha, FILE *stream);

/* The value of the JSON field "stability". NULL when memory runs out. */
json_t *stability_json(const mint_stability *stability);

#endif
