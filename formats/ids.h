/* Finding an id of one file among those of another, although tools spell it differently. */
#ifndef MINT_FORMATS_IDS_H
#define MINT_FORMATS_IDS_H

#include "formats/names.h"

enum { MAX_ID_BYTES = 4096 };

/* The node with this id, or else with the same letters composed in another way (macOS stores
 * accents apart from their letters), or -1. */
int find_node(const Names *names, const char *id);

/* A column of whole numbers that has passed through floating point says 7.0 (pandas), 1e+05 (R) or
 * 7.000e+00 (NumPy). Gives the node that differs from `id` in only that way, or -1. */
int find_respelled(const Names *names, const char *id);

/* By either of the two. */
int match_node(const Names *names, const char *id);

#endif
