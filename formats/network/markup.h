/* A graph as GraphML, GML and their like describe it: nodes with keys, edges between keys, and
 * named attributes on both. A parser reports these as it meets them; markup_finish then chooses the
 * attributes that are the id and the weight, and adds all to the draft. */
#ifndef MINT_FORMATS_NETWORK_MARKUP_H
#define MINT_FORMATS_NETWORK_MARKUP_H

#include "formats/network/draft.h"

#define SEVERAL_GRAPHS "the file holds two graphs or more; it must hold one"

/* A naming is an attribute of the nodes that could hold their ids. */
enum { MARKUP_MAX_DEPTH = 100, MAX_NAMINGS = 8 };

typedef struct {
    int name[MAX_NAMINGS]; /* under each naming: its number in `strings`, plus 1; or 0 */
    long line;
    int in_draft; /* its number there, once the ids are chosen */
    bool declared;
    bool is_group; /* it only holds other nodes, unless it has an edge or a score */
} MarkupNode;

typedef struct {
    Link link;       /* the covariance too is NAN if the file gives none */
    int weight_from; /* the attribute that gave the weight, or -1 */
} MarkupEdge;

typedef struct {
    int weight_rank;
    bool is_covariance;
    bool on_nodes;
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
    int edges, namings, naming[MAX_NAMINGS];
    double default_covariance;
    size_t node_capacity, edge_capacity, attribute_capacity;
} Markup;

/* A node or an edge. Edge -1 stands for all edges that have no value of their own. Node -1 stands
 * for anything else, whose attributes are ignored. */
typedef struct {
    bool is_edge;
    int number;
} Item;

/* Declares the node with this `key`, or an edge from it to `target`, as item->is_edge says, and
 * sets item->number. A key that is needed and NULL is an error. */
mint_status markup_add(Markup *markup, Item *item, const char *key, const char *target, long line);

/* It ignores a NULL name or value. */
mint_status markup_set(Markup *markup, Item item, const char *name, const char *value, long line);

/* Finishes if `status` is MINT_OK, and clears the markup in any case. */
mint_status markup_finish(Markup *markup, mint_status status);

#endif
