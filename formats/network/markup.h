/* A graph as GraphML, GML and their like describe it: nodes with keys, edges between keys, and
 * named attributes on both. A parser reports these as it meets them; markup_finish then chooses the
 * attributes that are the id and the weight, and adds all to the draft. */
#ifndef MINT_FORMATS_NETWORK_MARKUP_H
#define MINT_FORMATS_NETWORK_MARKUP_H

#include "formats/network/attributes.h"

#define SEVERAL_GRAPHS "the file holds two graphs or more; it must hold one"

/* A naming is an attribute of the nodes that could hold their ids; naming -1 is their keys. */
enum { MARKUP_MAX_DEPTH = 100, MAX_NAMINGS = 8 };

typedef enum {
    KEYS_ARE_IDS,
    KEYS_ARE_PLACES, /* they only number the nodes, so that any name comes before them */
    KEYS_ARE_PRIVATE /* the parser made them up, and gives every node a label */
} KeyKind;

typedef struct {
    int name[MAX_NAMINGS]; /* under each naming: its number in `strings`, plus 1; or 0 */
    long line;
    int in_draft; /* its number there, once the ids are chosen */
    bool declared;
    bool is_group;  /* it only holds other nodes, unless it has an edge or a score */
    bool is_target; /* it is on that side of a bipartite graph; a two-mode file says so itself */
} MarkupNode;

/* Start from markup_of. A parser may set the first five fields. */
typedef struct {
    Draft *draft;
    KeyKind key_kind;
    bool must_declare;   /* each node, once, for edges to name it */
    bool has_two_modes;  /* the parser sets `is_target` */
    Direction direction; /* of the edges that have none of their own */

    Names *keys, *strings, *node_attributes;
    Attributes attributes; /* of the edges */
    MarkupNode *node;
    AttributedEdge *edge;
    int edges, namings, naming[MAX_NAMINGS];
    bool numbered_from_0; /* by add_numbered_nodes, to suit the scores */
    size_t node_capacity, edge_capacity;
} Markup;

static inline Markup markup_of(Draft *draft, KeyKind key_kind) {
    return (Markup){draft, key_kind, .attributes = {.draft = draft}};
}

/* A node or an edge. Edge -1 stands for all edges that have no value of their own. Node -1 stands
 * for anything else, whose attributes are ignored. */
typedef struct {
    bool is_edge;
    int number;
} Item;

/* Declares the node with this `key`, or an edge from it to `target`, as item->is_edge says, and
 * sets item->number. A key that is needed and NULL is an error. */
mint_status markup_add(Markup *markup, Item *item, const char *key, const char *target, long line);

/* Adds an edge between the nodes with these numbers. */
mint_status markup_join(Markup *markup, int u, int v, long line, Item *edge);

/* It ignores a NULL name or value. */
mint_status markup_set(Markup *markup, Item item, const char *name, const char *value, long line);

/* Finishes if `status` is MINT_OK, and clears the markup in any case. */
mint_status markup_finish(Markup *markup, mint_status status);

/* ---- markup_ids.c: for markup_finish ---- */

mint_status markup_choose_naming(const Markup *markup, int *naming);

/* "" if the node has none under this naming. */
const char *markup_id(const Markup *markup, int naming, int node);

/* ---- numbered.c: for Pajek and DL, which number their nodes from 1 ---- */

/* A node's key is its id, should it have no label. */
mint_status add_numbered_nodes(Markup *markup, long nodes, long line);

/* Gives the node, counted from 0, that has this number among so many. */
mint_status read_node_number(const Markup *markup, const char *field, long nodes, long line,
                             int *node);

/* The weight may be "". */
mint_status add_numbered_edge(Markup *markup, int u, int v, const char *weight, long line);

/* The same, but a weight is needed, and 0 is no edge. */
mint_status add_matrix_entry(Markup *markup, int u, int v, const char *weight, long line);

#endif
