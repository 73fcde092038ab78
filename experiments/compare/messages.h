/* The two lines that pass between MINT and the user's method for each instance. */
#ifndef MINT_EXPERIMENTS_COMPARE_MESSAGES_H
#define MINT_EXPERIMENTS_COMPARE_MESSAGES_H

#include "algorithms/solve.h"
#include <stdio.h>

/* Has nothing but what the method may know: the instance under P-hat, the budget and a seed. */
void request_write(const Instance *instance, const SolveSettings *settings, FILE *stream);

/* Fills `removed`. MINT_FAILED, with a message about "it", for anything but a list of distinct
 * nodes that may go and that fit the budget. */
mint_status answer_read(const char *line, size_t size, const Instance *instance, int max_removed,
                        bool *removed, mint_error *error);

#endif
