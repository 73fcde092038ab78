/* libarchive, loaded when a file needs it. Linked in, it would add 4 million instructions and 1 MB
 * to the start of every run. */
#ifndef MINT_FORMATS_TEXT_LIBARCHIVE_H
#define MINT_FORMATS_TEXT_LIBARCHIVE_H

#include "core/error.h"

#include <archive.h>
#include <archive_entry.h>

/* clang-format off */
#define LIBARCHIVE_FUNCTIONS(F) \
    F(read_new) F(read_free) F(read_support_filter_by_code) F(read_support_format_by_code) \
    F(read_open) F(read_open_memory) F(read_next_header) F(read_data) F(filter_bytes) \
    F(filter_count) F(errno) F(error_string) F(entry_pathname) F(entry_filetype) F(entry_size) \
    F(entry_is_encrypted)
/* clang-format on */

/* A pointer to each of those functions, under its own name: archive_read_new and so on. */
#define LIBARCHIVE_POINTER(name) __typeof__(archive_##name) *archive_##name;
typedef struct {
    LIBARCHIVE_FUNCTIONS(LIBARCHIVE_POINTER)
} Libarchive;

/* MINT_FAILED if it is not installed. It stays loaded, so there is nothing to free. */
mint_status libarchive_load(Libarchive *library, mint_error *error);

#endif
