/* A set of nodes as a file: one id a line. */
#ifndef MINT_FORMATS_ID_LIST_H
#define MINT_FORMATS_ID_LIST_H

#include "formats/network.h"

#include <stdio.h>

/* Sets listed[i] for each node that the file names, and leaves the rest. The file may be empty. A
 * line that is exactly an id is that id; any other may be blank, a comment, a header, or an id as
 * a CSV file would hold it. An id that is not among `names` is MINT_BAD_INPUT. */
mint_status id_list_read(const char *path, const Names *names, const Notes *notes, bool *listed,
                         mint_error *error);
mint_status id_list_parse(const Text *text, const Names *names, const Notes *notes, bool *listed,
                          mint_error *error);

/* Writes the ids verbatim, so that id_list_read finds the same set. */
void id_list_write(FILE *stream, const Names *names, const bool *listed);

#endif
