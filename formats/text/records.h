/* JSON Lines, and a JSON array of objects, as a table with a row for each object. */
#ifndef MINT_FORMATS_TEXT_RECORDS_H
#define MINT_FORMATS_TEXT_RECORDS_H

#include "formats/text/text.h"

/* Whether the text starts as a JSON object does, or an array of them. */
bool starts_as_json(const Text *text);

/* If the text holds records, it replaces them by comma-separated rows and sets text->records. The
 * header is line 0. Each row is on the line of its record, or if records share a line, on the next
 * free one. A member that is absent or null is an empty cell. */
mint_status records_to_rows(Text *text, const Notes *notes, mint_error *error);

/* For readers of tables: MINT_BAD_INPUT, with advice, if the text is any other JSON. */
mint_status refuse_json(const Text *text, mint_error *error);

#endif
