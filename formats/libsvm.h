/* LIBSVM's text format: on each line a label, then index:value pairs whose indices ascend. */
#ifndef MINT_FORMATS_LIBSVM_H
#define MINT_FORMATS_LIBSVM_H

#include "formats/text/text.h"

#include <stdio.h>

enum { LIBSVM_MAX_INDEX = 1 << 24 };

/* Packed, as large matrices are made of these: padding would be a quarter of their memory. */
typedef struct __attribute__((packed, aligned(4))) {
    int column;
    double value;
} SparseEntry;

typedef struct {
    const SparseEntry *entry;
    int count;
} SparseRow;

/* Start from {.text = &text}. */
typedef struct {
    const Text *text;

    /* The current row, valid until the next. */
    long line;
    const char *label; /* "" where the line starts with a pair */
    SparseRow row;     /* the columns are the indices as written, which may start at 0 or at 1 */

    /* Private. */
    size_t offset, buffer_capacity, entry_capacity;
    char *buffer;
    SparseEntry *entry;
} LibsvmReader;

/* Whether the text looks like this format, judging by its first pair. */
bool libsvm_recognise(const Text *text);

/* Moves to the next row, passing over empty lines, # comments and qid: pairs. False at the end,
 * with `*status` MINT_OK, and on failure. */
bool libsvm_next(LibsvmReader *reader, mint_status *status, mint_error *error);
void libsvm_close(LibsvmReader *reader);

/* Writes +1 or -1, and column k as index k + 1. The values read back exactly. */
void libsvm_write_row(FILE *stream, bool positive, SparseRow row);

#endif
