/* Naming the binary formats that users hand in and MINT does not read. Each function gives what
 * follows "this is ", with advice; or NULL. */
#ifndef MINT_FORMATS_TEXT_FOREIGN_H
#define MINT_FORMATS_TEXT_FOREIGN_H

#include <stddef.h>

/* By the first bytes of a file, which a NUL follows. */
const char *foreign_start(const char *bytes, size_t size);

/* By the path of a file within it, for the formats that are zip archives. */
const char *foreign_member(const char *path);

#endif
