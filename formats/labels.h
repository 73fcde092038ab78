/* The true classes of some nodes, or all: a table of ids and classes. */
#ifndef MINT_FORMATS_LABELS_H
#define MINT_FORMATS_LABELS_H

#include "formats/names.h"
#include "formats/text/text.h"

enum { LABEL_UNKNOWN = -1, LABEL_BENIGN = 0, LABEL_MALICIOUS = 1 };

/* Zeroed, it finds the column and takes the usual meanings (see classes.h). */
typedef struct {
    const char *column;   /* of the classes: a name, or a number from 1 */
    const char *positive; /* the malicious class; every other is then benign */
    bool strict;
} LabelOptions;

/* The first label of each kind, as the file spells it; "" if there is none. */
typedef struct {
    Excerpt malicious, benign;
} LabelNames;

/* Sets label[i] for each node, and `*found` unless that is NULL. Ids that are no nodes are skipped
 * with a note, and a class such as "unknown" is none. MINT_BAD_INPUT if no node gets a class, or
 * one gets both. */
mint_status node_labels_read(const char *path, const Names *names, const LabelOptions *options,
                             const Notes *notes, signed char *label, LabelNames *found,
                             mint_error *error);
mint_status node_labels_parse(const Text *text, const Names *names, const LabelOptions *options,
                              const Notes *notes, signed char *label, LabelNames *found,
                              mint_error *error);

#endif
