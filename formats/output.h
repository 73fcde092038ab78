/* Writing a file whole or not at all. For several files that belong together, see output_set.h. */
#ifndef MINT_FORMATS_OUTPUT_H
#define MINT_FORMATS_OUTPUT_H

#include "core/error.h"

#include <limits.h>
#include <stdbool.h>
#include <stdio.h>

/* Write to `stream` without checking each call: output_commit finds any error. */
typedef struct {
    FILE *stream;
    char path[PATH_MAX];
    char draft[PATH_MAX]; /* empty when writing straight to standard output, a pipe or a device */
    int draft_descriptor; /* open while there is a draft */
} Output;

/* Starts a draft beside `path`, making missing folders. A name ending in .gz is compressed, and
 * "-" is standard output. A read-only file is refused, even to root. */
mint_status output_open(Output *output, const char *path, mint_error *error);

/* The same, but `compressed` decides in place of the name. */
mint_status output_open_as(Output *output, const char *path, bool compressed, mint_error *error);

/* Writes the last byte and closes the stream, so that several files can all be whole before any is
 * committed. A failure drops the draft. */
mint_status output_finish(Output *output, mint_error *error);

/* Finishes the draft, if need be, and puts it in the file's place. On failure the old file is
 * untouched. */
mint_status output_commit(Output *output, mint_error *error);

/* Drops the draft. Harmless on a zeroed or committed Output, so it belongs in clean-up paths. */
void output_discard(Output *output);

/* All three steps for bytes in memory. */
mint_status output_write(const char *path, const void *bytes, size_t size, mint_error *error);

/* Closes a stream that open_memstream() made for `bytes`. False if memory ran out at any time. */
bool memory_stream_close(FILE *stream, char *const *bytes);

/* Whether both paths exist and are one file. */
bool same_file(const char *a, const char *b);

/* MINT_BAD_INPUT if writing `path` would replace one of the inputs. Any of these may be NULL, and
 * "-" is a standard stream. */
mint_status protect_inputs(const char *path, int count, const char *const *inputs,
                           mint_error *error);

/* MINT_FAILED if `path` is a folder or a read-only file. */
mint_status check_replaceable(const char *path, mint_error *error);

/* MINT_FAILED, with errno as the cause. */
mint_status cannot_write(const char *path, mint_error *error);

/* Whether it is "-" or /dev/stdout. */
bool is_standard_output(const char *path);

/* Whether it ends in .gz. */
bool is_gzip_name(const char *path);

/* mkdir -p, of `path` or of the folder that it lies in. */
mint_status make_folders(const char *path, mint_error *error);
mint_status make_parents(const char *path, mint_error *error);

/* snprintf for paths: MINT_BAD_INPUT when the result would be too long. */
mint_status path_format(char path[PATH_MAX], mint_error *error, const char *format, ...)
    PRINTF_LIKE(3);

#endif
