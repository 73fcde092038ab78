/* A set of nodes as a file. */
#ifndef MINT_FORMATS_ID_LIST_H
#define MINT_FORMATS_ID_LIST_H

#include "formats/network.h"

#include <stdio.h>

typedef enum { LIST_TO_REMOVE, LIST_TO_KEEP } ListPurpose;

typedef struct {
    ListPurpose purpose;
    bool strict;
} ListOptions;

/* Sets listed[i] for each node that the file names, and leaves the rest. The file may be empty. It
 * has one id a line, or is a table with a column of ids; of a table with decisions, such as a
 * report, only the rows that serve the purpose count. An id that is no node is MINT_BAD_INPUT. */
mint_status id_list_read(const char *path, const Names *names, ListOptions options,
                         const Notes *notes, bool *listed, mint_error *error);
mint_status id_list_parse(const Text *text, const Names *names, ListOptions options,
                          const Notes *notes, bool *listed, mint_error *error);

/* Writes the ids verbatim, so that id_list_read finds the same set. */
void id_list_write(FILE *stream, const Names *names, const bool *listed);

#endif
