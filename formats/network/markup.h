/* A graph as GraphML, GML and their like describe it: nodes with keys, edges between keys, and
 * named attributes on both. A parser reports these as it meets them; markup_finish then chooses the
 * attributes that are the id and the weight, and adds all to the draft. */
#ifndef MINT_FORMATS_NETWORK_MARKUP_H
#define MINT_FORMATS_NETWORK_MARKUP_H

#include "formats/network/draft.h"

#define SEVERAL_GRAPHS "the file holds two graphs or more; it must hold one"

enum { MARKUP_MAX_DEPTH = 100, MAX_NAMINGS = 8 };

typedef struct {
    int name[MAX_NAMINGS]; /* under each naming: its number in `strings`, plus 1; or 0 */
    long line;
    bool declared;
    bool is_group; /* it only holds other nodes, unless it has an edge or a score */
} MarkupNode;

typedef struct {
    Link link;
    int weight_from; /* the attribute, or -1 */
} MarkupEdge;

typedef struct {
    int weight_rank, naming; /* naming: its place among those of the nodes, or -1 */
    bool is_covariance;
    bool has_numbers; /* on edges */
    double fallback;  /* for edges without it, or NAN */
    long fault_line;  /* the first edge on which it is no number, with `fault` */
    Excerpt fault;
} Attribute;

/* Start from one that is zeroed but for its first three fields. */
typedef struct {
    Draft *draft;
    bool keys_are_places; /* keys only number the nodes, so that any name comes before them */
    bool must_declare;    /* each node, once, for edges to name it */

    Names *keys, *strings, *attribute_names;
    MarkupNode *node;
    MarkupEdge *edge;
    Attribute *attribute;
    int edges, namings;
    int naming[MAX_NAMINGS]; /* the attributes that could hold the ids */
    size_t node_capacity, edge_capacity, attribute_capacity;
} Markup;

mint_status markup_node(Markup *markup, const char *key, long line, int *node, mint_error *error);
mint_status markup_node_attribute(Markup *markup, int node, const char *name, const char *value,
                                  mint_error *error);

/* Its number is `markup->edges` before the call. */
mint_status markup_edge(Markup *markup, const char *source, const char *target, long line,
                        mint_error *error);

/* With an `edge` of -1, the value is that of all edges that have none. */
mint_status markup_edge_attribute(Markup *markup, int edge, const char *name, const char *value,
                                  long line, mint_error *error);

/* Finishes if `status` is MINT_OK, and clears the markup in any case. */
mint_status markup_finish(Markup *markup, mint_status status, mint_error *error);

#endif
