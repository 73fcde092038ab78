/* The members of a zip archive whose checksum has been verified. */
#ifndef MINT_DATASETS_ARCHIVE_H
#define MINT_DATASETS_ARCHIVE_H

#include "datasets/bytes.h"
#include "datasets/sources.h"

/* Finds the file and reads all of it. Free the bytes' data even after a failure. */
mint_status archive_read(const Sources *sources, SourceId id, Bytes *archive, mint_error *error);

/* Unpacks one member into the empty `member`, with a NUL after it. */
mint_status archive_extract(const Bytes *archive, const char *name, Bytes *member,
                            mint_error *error);

#endif
