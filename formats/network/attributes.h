/* The named attributes of a file's edges: which is the weight, which the covariance, and which are
 * ignored. */
#ifndef MINT_FORMATS_NETWORK_ATTRIBUTES_H
#define MINT_FORMATS_NETWORK_ATTRIBUTES_H

#include "formats/network/draft.h"

typedef struct {
    int weight_rank;
    bool is_covariance;
    bool has_numbers;
    bool gave_weight; /* to an edge that is already in the draft */
    double fallback;  /* for edges without it, or NAN */
    long fault_line;  /* the first edge on which it is no number, with `fault` */
    Excerpt fault;
} Attribute;

/* Start from one that is zeroed but for the draft. */
typedef struct {
    Draft *draft;
    bool last_counts; /* a second value replaces the first, as in DOT */
    bool has_paths; /* "style.weight" lies in a nested object, and is the weight only on request */
    Names *names;
    Attribute *attribute; /* for each name */
    size_t capacity;
    double default_covariance;
} Attributes;

typedef struct {
    Link link;       /* the covariance too is NAN if the file gives none */
    int weight_from; /* the attribute that gave the weight, or -1 */
    Direction direction;
} AttributedEdge;

static inline AttributedEdge attributed_edge(int u, int v, long line) {
    return (AttributedEdge){{u, v, NAN, NAN, line}, -1, DIRECTION_UNSAID};
}

/* The edge keeps as its weight the number with the best name. A NULL edge stands for all that have
 * no value of their own. */
mint_status attributes_set(Attributes *attributes, AttributedEdge *edge, const char *name,
                           const char *value, long line);

/* Once all are set: gives the weight's attribute, or -1, and notes those that are ignored. */
mint_status attributes_choose_weight(const Attributes *attributes, int *weight);

void attributes_free(Attributes *attributes);

/* The names of what is ignored, for a note: "'a', 'b' and 3 more". Start from a zeroed one. */
typedef struct {
    Phrase first;
    int count;
} NameList;

void name_list_add(NameList *list, const char *name);
Phrase name_list_text(const NameList *list);

/* ---- dictionary.c: what networkx writes after an edge, such as {'weight': 2.5, 'kind': 'x'} ----
 */

/* Sets the weight and the covariance of a link that has its line. */
mint_status dictionary_read(Attributes *attributes, const char *dictionary, Link *link);

/* After the last: fails unless one key gave all the weights, and notes the other keys. */
mint_status dictionaries_finish(const Attributes *attributes);

#endif
