/* GraphML, GEXF and Cytoscape's XGMML, as a stream through expat. All three have <node id> and
 * <edge source target>, and differ in how they attach attributes:
 *
 *     GraphML  <key id="k" for="edge" attr.name="weight"/>   <data key="k">2</data>
 *     GEXF     <attribute id="k" title="weight"/>            <attvalue for="k" value="2"/>
 *     XGMML                                                  <att name="weight" value="2"/> */
#include "core/memory.h"
#include "formats/network/markup.h"

#include <expat.h>
#include <stdio.h>

enum { CHUNK = 1 << 20, MAX_VALUE_BYTES = 2 * MAX_ID_BYTES };

/* What an open element lies within. */
typedef struct {
    int node, edge; /* or -1 */
    int declared;   /* the attribute that is being declared, in `names`; or -1 */
    int valued;     /* the attribute whose value is this element's text; or -1 */
    bool for_edges; /* a declaration here applies to edges */
    bool in_graph;
    bool in_value; /* within <data>, where other elements mean nothing */
    bool is_item;  /* it is the node or the edge itself */
} Scope;

typedef struct {
    Markup markup;
    XML_Parser parser;
    long first_line;
    mint_status status;
    mint_error *error;

    Names *keys, *names; /* "e" or "n" and then a declared id; the attributes' names */
    int *name_of_key;
    size_t key_capacity;

    Scope scope[MARKUP_MAX_DEPTH + 1];
    int depth, graphs;
    char value[MAX_VALUE_BYTES + 1];
    size_t length;
} XmlReader;

static long line_of(const XmlReader *reader) {
    return reader->first_line - 1 + (long)XML_GetCurrentLineNumber(reader->parser);
}

#define XML_FAIL(reader, ...)                                                                      \
    FAIL_AT((reader)->error, (reader)->markup.draft->graph_name, line_of(reader), __VA_ARGS__)

/* Or NULL. */
static const char *property(const char **properties, const char *name) {
    for (; *properties; properties += 2)
        if (strcmp(*properties, name) == 0)
            return properties[1];
    return NULL;
}

static mint_status intern_name(XmlReader *reader, const char *name, int *number) {
    *number = names_intern(&reader->names, name);
    return *number >= 0 ? MINT_OK : OUT_OF_MEMORY(reader->error);
}

typedef struct {
    char text[256];
} AttributeKey;

static AttributeKey key_of(bool for_edges, const char *id) {
    AttributeKey key;
    snprintf(key.text, sizeof key.text, "%c%s", for_edges ? 'e' : 'n', id);
    return key;
}

/* `domain` is "node", "edge", "all" or another. Without a name, the id serves as one. */
static mint_status declare(XmlReader *reader, Scope *scope, const char *domain, const char *id,
                           const char *name) {
    if (!id)
        return MINT_OK;
    RETURN_IF_FAILED(intern_name(reader, name ? name : id, &scope->declared));
    scope->for_edges = place_in_list(domain, "edge,all") >= 0;
    for (int edges = 0; edges < 2; edges++) {
        if (edges ? !scope->for_edges : place_in_list(domain, "node,all") < 0)
            continue;
        int number = names_intern(&reader->keys, key_of(edges, id).text);
        if (number < 0 || !RESERVE(reader->name_of_key, reader->key_capacity, number + 1))
            return OUT_OF_MEMORY(reader->error);
        reader->name_of_key[number] = scope->declared;
    }
    return MINT_OK;
}

/* Neo4j declares no keys, and uses the names themselves. */
static const char *name_of(const XmlReader *reader, const Scope *scope, const char *id) {
    int number = names_index(reader->keys, key_of(scope->edge >= 0, id).text);
    return number < 0 ? id : names_get(reader->names, reader->name_of_key[number]);
}

static mint_status set_attribute(XmlReader *reader, const Scope *scope, const char *name,
                                 const char *value) {
    if (name && value && (scope->edge >= 0 || (scope->declared >= 0 && scope->for_edges)))
        return markup_edge_attribute(&reader->markup, scope->edge, name, value, line_of(reader),
                                     reader->error);
    if (name && value && scope->node >= 0)
        return markup_node_attribute(&reader->markup, scope->node, name, value, reader->error);
    return MINT_OK;
}

static mint_status start_item(XmlReader *reader, Scope *scope, bool is_edge,
                              const char **properties) {
    Markup *markup = &reader->markup;
    const char *id = property(properties, "id");
    const char *source = property(properties, "source"), *target = property(properties, "target");
    if (is_edge ? !source || !target : !id)
        return XML_FAIL(reader, "%s",
                        is_edge ? "an edge needs a source and a target" : "a node needs an id");
    if (scope->node >= 0)
        markup->node[scope->node].is_group = true;
    scope->is_item = true;
    scope->node = -1;
    scope->edge = is_edge ? markup->edges : -1;
    RETURN_IF_FAILED(is_edge
                         ? markup_edge(markup, source, target, line_of(reader), reader->error)
                         : markup_node(markup, id, line_of(reader), &scope->node, reader->error));
    for (; *properties; properties += 2)
        if (place_in_list(*properties, "id,source,target,start,end") < 0)
            RETURN_IF_FAILED(set_attribute(reader, scope, properties[0], properties[1]));
    return MINT_OK;
}

static mint_status start_structure(XmlReader *reader, Scope *scope, const char *tag,
                                   const char **properties) {
    const char *id = property(properties, "id"), *domain = property(properties, "for");
    if (strcmp(tag, "node") == 0 || strcmp(tag, "edge") == 0)
        return start_item(reader, scope, tag[0] == 'e', properties);
    if (strcmp(tag, "data") == 0) {
        const char *key = property(properties, "key");
        char name[sizeof(AttributeKey)];
        snprintf(name, sizeof name, "%s", key ? name_of(reader, scope, key) : "");
        scope->in_value = true;
        return intern_name(reader, name, &scope->valued);
    }
    if (strcmp(tag, "attvalue") == 0 && (domain || id))
        return set_attribute(reader, scope, name_of(reader, scope, domain ? domain : id),
                             property(properties, "value"));
    if (strcmp(tag, "att") == 0 && scope[-1].is_item)
        return set_attribute(reader, scope, property(properties, "name"),
                             property(properties, "value"));
    if (strcmp(tag, "key") == 0)
        return declare(reader, scope, domain ? domain : "all", id,
                       property(properties, "attr.name"));
    if (strcmp(tag, "attribute") == 0)
        return declare(reader, scope, scope->for_edges ? "edge" : "node", id,
                       property(properties, "title"));
    if (strcmp(tag, "attributes") == 0)
        scope->for_edges =
            property(properties, "class") && strcmp(property(properties, "class"), "edge") == 0;
    if (strcmp(tag, "default") == 0)
        scope->valued = scope->declared;
    if (strcmp(tag, "hyperedge") == 0)
        return XML_FAIL(reader, "a hyperedge; an edge must have two ends");
    if (strcmp(tag, "graph") == 0 && !scope->in_graph && reader->graphs++ > 0)
        return XML_FAIL(reader, SEVERAL_GRAPHS);
    scope->in_graph |= strcmp(tag, "graph") == 0;
    return MINT_OK;
}

static mint_status start_element(XmlReader *reader, const char *tag, const char **properties) {
    if (reader->depth == MARKUP_MAX_DEPTH)
        return XML_FAIL(reader, "nested deeper than the limit of %d elements", MARKUP_MAX_DEPTH);
    tag = strchr(tag, ':') ? strrchr(tag, ':') + 1 : tag;
    if (reader->depth == 0 && place_in_list(tag, "graphml,gexf,graph") < 0)
        return XML_FAIL(reader, "this is XML with the root <%s>, not GraphML, GEXF or XGMML",
                        SHOWN(tag));
    Scope *scope = &reader->scope[++reader->depth];
    *scope = scope[-1];
    scope->valued = -1;
    scope->is_item = false;
    if (!scope->in_value)
        RETURN_IF_FAILED(start_structure(reader, scope, tag, properties));
    else if (place_in_list(tag, "NodeLabel,EdgeLabel,Label.Text") >= 0) /* yEd */
        RETURN_IF_FAILED(intern_name(reader, "label", &scope->valued));
    else if (strcmp(tag, "Label") == 0) /* yEd Live */
        RETURN_IF_FAILED(set_attribute(reader, scope, "label", property(properties, "Text")));
    reader->length = scope->valued >= 0 ? 0 : reader->length;
    return MINT_OK;
}

static mint_status end_element(XmlReader *reader) {
    const Scope *scope = &reader->scope[reader->depth--];
    if (scope->valued < 0)
        return MINT_OK;
    while (reader->length > 0 && strchr(" \t\n", reader->value[reader->length - 1]))
        reader->length--;
    reader->value[reader->length] = '\0';
    reader->length = 0;
    return set_attribute(reader, scope, names_get(reader->names, scope->valued),
                         reader->value + strspn(reader->value, " \t\n"));
}

/* ---- What expat calls. It may call once more after being stopped. ---- */

static void stop_on_failure(XmlReader *reader, mint_status status) {
    reader->status = status;
    if (status != MINT_OK)
        XML_StopParser(reader->parser, XML_FALSE);
}

static void on_start(void *context, const char *tag, const char **properties) {
    XmlReader *reader = context;
    if (reader->status == MINT_OK)
        stop_on_failure(reader, start_element(reader, tag, properties));
}

static void on_end(void *context, const char *tag) {
    (void)tag;
    XmlReader *reader = context;
    if (reader->status == MINT_OK)
        stop_on_failure(reader, end_element(reader));
}

/* A value that is cut here is still too long to be an id. */
static void on_text(void *context, const char *text, int length) {
    XmlReader *reader = context;
    for (int k = 0;
         reader->scope[reader->depth].valued >= 0 && k < length && reader->length < MAX_VALUE_BYTES;
         k++)
        reader->value[reader->length++] = text[k];
}

/* Entities could pull in other files, or multiply the text. */
static void on_doctype(void *context, const char *name, const char *system, const char *public,
                       int has_declarations) {
    (void)name, (void)system, (void)public;
    XmlReader *reader = context;
    if (has_declarations)
        stop_on_failure(
            reader, XML_FAIL(reader, "a DOCTYPE with declarations, such as entities, is not read"));
}

static mint_status parse(XmlReader *reader, const Text *text) {
    XML_SetUserData(reader->parser, reader);
    XML_SetElementHandler(reader->parser, on_start, on_end);
    XML_SetCharacterDataHandler(reader->parser, on_text);
    XML_SetStartDoctypeDeclHandler(reader->parser, on_doctype);
    size_t at = strspn(text->bytes, " \t\n");
    reader->first_line = text_line_at(text, at);
    for (bool last = false; !last; at += CHUNK) {
        last = text->size - at <= CHUNK;
        text_show_progress(text, at, text->size, reader->markup.draft->notes);
        if (XML_Parse(reader->parser, text->bytes + at, last ? (int)(text->size - at) : CHUNK,
                      last) == XML_STATUS_OK)
            continue;
        RETURN_IF_FAILED(reader->status);
        enum XML_Error code = XML_GetErrorCode(reader->parser);
        if (code == XML_ERROR_NO_MEMORY)
            return OUT_OF_MEMORY(reader->error);
        bool cut = code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN;
        return XML_FAIL(reader, "not valid XML: %s",
                        cut ? "the file is cut off" : XML_ErrorString(code));
    }
    return MINT_OK;
}

mint_status read_xml(Draft *draft, const Text *text, mint_error *error) {
    XmlReader reader = {.markup = {.draft = draft},
                        .parser = XML_ParserCreate("UTF-8"), /* by now, whatever the file says */
                        .error = error,
                        .scope = {{.node = -1, .edge = -1, .declared = -1, .valued = -1}}};
    mint_status status = reader.parser ? parse(&reader, text) : OUT_OF_MEMORY(error);
    XML_ParserFree(reader.parser);
    names_free(reader.keys);
    names_free(reader.names);
    free(reader.name_of_key);
    return markup_finish(&reader.markup, status, error);
}
