/* The characters of UTF-8 text: their case, and the two ways to write an accent. */
#ifndef MINT_FORMATS_TEXT_UNICODE_H
#define MINT_FORMATS_TEXT_UNICODE_H

#include "formats/text/text.h"

#include <utf8proc.h>

enum { COMPARED_BYTES = 200 }; /* of a cell, to tell it from other values of its column */

/* Steps over one character of a text that has not ended. A stray byte reads as U+FFFD. */
int32_t next_character(const char **cursor);
int count_characters(const char *text);

/* Writes the text in lower case; `lower` needs 3 bytes for each of the text's, and one more. */
void lower_case(const char *text, char *lower);

/* The text with its accents in one form, UTF8PROC_COMPOSE or UTF8PROC_DECOMPOSE, in `space` of
 * `most` + 1 entries. NULL if it is not UTF-8, or comes to more than `most` characters or bytes. */
const char *normalised(const char *text, utf8proc_option_t form, int32_t *space, int most);

/* The first COMPARED_BYTES of the text, in lower case and with composed accents. */
Phrase case_folded(const char *text);

#endif
