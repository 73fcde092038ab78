/* igraph's parsers, kept from printing and from aborting. */
#ifndef MINT_FORMATS_NETWORK_IGRAPH_READER_H
#define MINT_FORMATS_NETWORK_IGRAPH_READER_H

#include "formats/text/text.h"

#include <igraph.h>

/* An edge attribute that GraphML declares twice is found under its name, and with this after it. */
#define TWIN_SUFFIX "#2"

typedef mint_status GraphUser(const igraph_t *graph, void *context, mint_error *error);

/* Parses GML or GraphML and lends the graph, with its attributes, to `use`. It changes igraph's
 * global handlers, and puts them back. */
mint_status with_igraph(const Text *text, bool gml, GraphUser *use, void *context,
                        mint_error *error);

/* IGRAPH_ATTRIBUTE_UNSPECIFIED if there is no such attribute. */
igraph_attribute_type_t attribute_type(const igraph_t *graph, igraph_attribute_elemtype_t element,
                                       const char *name);

#endif
