/* The second half of reading a text: from a file's bytes to UTF-8. */
#ifndef MINT_FORMATS_TEXT_ENCODING_H
#define MINT_FORMATS_TEXT_ENCODING_H

#include "formats/text/text.h"

/* MINT_BAD_INPUT if the first bytes of a file already show that it is no text. */
mint_status encoding_check_start(const Text *raw, mint_error *error);

/* Turns raw bytes, with a NUL after them, into what a Text promises, and JSON records into rows. */
mint_status encoding_decode(Text *text, const Notes *notes, mint_error *error);

#endif
