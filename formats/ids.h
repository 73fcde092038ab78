/* Finding an id of one file among those of another, although tools spell it differently. */
#ifndef MINT_FORMATS_IDS_H
#define MINT_FORMATS_IDS_H

#include "formats/names.h"

enum { MAX_ID_BYTES = 4096, EXACT_DIGITS = 15 /* of a number in floating point */ };

/* The node with this id, or else with the same letters composed in another way (macOS stores
 * accents apart from their letters), or -1. */
int find_node(const Names *names, const char *id);

/* A column of whole numbers that has passed through floating point says 7.0 (pandas), 1e+05 (R) or
 * 7.000e+00 (NumPy). Gives the node that differs from `id` in only that way, or -1. */
int find_respelled(const Names *names, const char *id);

/* The value of such a whole number, if it is below 1e15; else -1. */
double whole_number_in(const char *id);

/* Whether it is a long number that has lost digits to floating point, such as 1.40772E+18. */
bool is_rounded_id(const char *id);

/* By find_node, or else by find_respelled. */
int match_node(const Names *names, const char *id);

#endif
