/* Reading a file as text. Whatever its compression, encoding and line ends, readers see UTF-8 and
 * "\n". */
#ifndef MINT_FORMATS_TEXT_READ_H
#define MINT_FORMATS_TEXT_READ_H

#include "formats/text/text.h"

/* Both count bytes once the file is unpacked. */
#define TEXT_MAX_SIZE ((size_t)4000000000)
#define TEXT_MAX_LINE ((size_t)64000000)

/* Reads all of `path`, or of standard input for "-". Undoes packing (unpack.h), byte-order marks,
 * UTF-16 and UTF-32; bytes that are not UTF-8 are taken as Windows-1252, with a note. JSON records
 * become rows (records.h). A file that is missing, cut off, binary or past a limit is
 * MINT_BAD_INPUT. Free the text even after a failure. */
mint_status text_read(const char *path, const Notes *notes, Text *text, mint_error *error);

#endif
