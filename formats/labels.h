/* The true classes of some nodes, or all: a table of ids and classes. */
#ifndef MINT_FORMATS_LABELS_H
#define MINT_FORMATS_LABELS_H

#include "formats/names.h"
#include "formats/text/text.h"

enum { LABEL_UNKNOWN = -1, LABEL_BENIGN = 0, LABEL_MALICIOUS = 1 };

/* Sets label[i] for each node. `positive` is the malicious class, and every other is then benign;
 * NULL takes the usual meanings (see classes.h). Ids that are no nodes are skipped with a note, and
 * a class such as "unknown" is none. MINT_BAD_INPUT if no node gets a class, or one gets both. */
mint_status labels_read(const char *path, const Names *names, const char *positive,
                        const Notes *notes, signed char *label, mint_error *error);
mint_status labels_parse(const Text *text, const Names *names, const char *positive,
                         const Notes *notes, signed char *label, mint_error *error);

#endif
