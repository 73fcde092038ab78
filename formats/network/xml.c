/* GraphML, GEXF and Cytoscape's XGMML, as a stream through expat. All three have <node id> and
 * <edge source target>, and differ in how they attach attributes:
 *
 *     GraphML  <key id="k" for="edge" attr.name="weight"/>   <data key="k">2</data>
 *     GEXF     <attribute id="k" title="weight"/>            <attvalue for="k" value="2"/>
 *     XGMML                                                  <att name="weight" value="2"/> */
#include "core/memory.h"
#include "formats/network/markup.h"
#include "formats/text/entities.h"

#include <expat.h>

enum { CHUNK = 1 << 20, MAX_VALUE_BYTES = 2 * MAX_ID_BYTES, MAX_ENTITY_BYTES = 200 };

/* What an open element lies within. Attributes go by their numbers in `names`. */
typedef struct {
    Item item;
    int declared;        /* the attribute that is being declared, or -1 */
    int valued;          /* the attribute whose value is this element's text, or -1 */
    Direction direction; /* of the graph's edges */
    bool for_edges;      /* a declaration here applies to edges */
    bool in_graph;
    bool in_value; /* within <data>, where other elements mean nothing */
    bool is_item;  /* it is the node or the edge itself */
} Scope;

/* The attributes that are declared for nodes, or for edges. */
typedef struct {
    Names *ids;
    int *attribute; /* for each id */
    size_t capacity;
} Declarations;

typedef struct {
    Markup markup;
    XML_Parser parser;
    long first_line;
    mint_status status;

    Names *names;
    Declarations declarations[2]; /* by is_edge */
    Scope scope[MARKUP_MAX_DEPTH + 1];
    int depth, graphs;
    char value[MAX_VALUE_BYTES + 1];
    size_t length;
} XmlReader;

static long line_of(const XmlReader *reader) {
    return reader->first_line - 1 + (long)XML_GetCurrentLineNumber(reader->parser);
}

#define XML_FAIL(reader, ...) DRAFT_FAIL((reader)->markup.draft, line_of(reader), __VA_ARGS__)

static const char *property(const char **properties, const char *name, const char *fallback) {
    for (; *properties; properties += 2)
        if (strcmp(*properties, name) == 0)
            return properties[1];
    return fallback;
}

static mint_status intern_name(XmlReader *reader, const char *name, int *number) {
    *number = names_intern(&reader->names, name);
    return *number >= 0 ? MINT_OK : OUT_OF_MEMORY(reader->markup.draft->error);
}

/* `domain` is "node", "edge", "all" or another. */
static mint_status declare(XmlReader *reader, Scope *scope, const char *domain, const char *id,
                           const char *name) {
    RETURN_IF_FAILED(intern_name(reader, name, &scope->declared));
    scope->for_edges = place_in_list(domain, "edge,all") >= 0;
    for (int edges = 0; edges < 2; edges++) {
        Declarations *known = &reader->declarations[edges];
        if (place_in_list(domain, edges ? "edge,all" : "node,all") < 0)
            continue;
        int number = names_intern(&known->ids, id);
        if (number < 0 || !RESERVE(known->attribute, known->capacity, number + 1))
            return OUT_OF_MEMORY(reader->markup.draft->error);
        known->attribute[number] = scope->declared;
    }
    return MINT_OK;
}

/* Neo4j declares no keys, and uses the names themselves. */
static const char *name_of(const XmlReader *reader, const Scope *scope, const char *id) {
    const Declarations *known = &reader->declarations[scope->item.is_edge];
    int number = names_index(known->ids, id);
    return number < 0 ? id : names_get(reader->names, known->attribute[number]);
}

/* Within a declaration for edges, the value is their default. */
static mint_status set(XmlReader *reader, const Scope *scope, const char *name, const char *value) {
    bool is_default = !scope->item.is_edge && scope->declared >= 0 && scope->for_edges;
    Item item = is_default ? (Item){true, -1} : scope->item;
    return markup_set(&reader->markup, item, name, value, line_of(reader));
}

/* What one property of a graph or an edge, a name and a value, says of directions. */
static Direction direction_in(const char *const *pair) {
    if (place_in_list(pair[0], "edgedefault,defaultedgetype,directed,cy:directed,type") < 0)
        return DIRECTION_UNSAID;
    if (strstr(pair[0], "directed"))
        return place_in_list(pair[1], "true,1") >= 0 ? DIRECTION_DIRECTED : DIRECTION_NONE;
    int place = place_in_list(pair[1], "directed,undirected,mutual");
    return place < 0 ? DIRECTION_UNSAID : place == 0 ? DIRECTION_DIRECTED : DIRECTION_NONE;
}

static mint_status start_item(XmlReader *reader, Scope *scope, bool is_edge,
                              const char **properties) {
    if (!scope->item.is_edge && scope->item.number >= 0)
        reader->markup.node[scope->item.number].is_group = true;
    scope->is_item = true;
    scope->item.is_edge = is_edge;
    RETURN_IF_FAILED(markup_add(&reader->markup, &scope->item,
                                property(properties, is_edge ? "source" : "id", NULL),
                                property(properties, "target", NULL), line_of(reader)));
    Direction direction = scope->direction;
    for (; *properties; properties += 2)
        if (is_edge && direction_in(properties) != DIRECTION_UNSAID)
            direction = direction_in(properties);
        else if (place_in_list(*properties, "id,source,target,start,end") < 0)
            RETURN_IF_FAILED(set(reader, scope, properties[0], properties[1]));
    if (is_edge)
        reader->markup.edge[scope->item.number].direction = direction;
    return MINT_OK;
}

static mint_status start_structure(XmlReader *reader, Scope *scope, const char *tag,
                                   const char **properties) {
    if (strcmp(tag, "node") == 0 || strcmp(tag, "edge") == 0)
        return start_item(reader, scope, tag[0] == 'e', properties);
    scope->in_value = strcmp(tag, "data") == 0;
    if (scope->in_value)
        return intern_name(reader, name_of(reader, scope, property(properties, "key", "")),
                           &scope->valued);
    const char *id = property(properties, "id", NULL), *value = property(properties, "value", NULL);
    if (strcmp(tag, "attvalue") == 0 && property(properties, "for", id))
        return set(reader, scope, name_of(reader, scope, property(properties, "for", id)), value);
    if (strcmp(tag, "att") == 0 && scope[-1].is_item)
        return set(reader, scope, property(properties, "name", NULL), value);
    if (strcmp(tag, "key") == 0 && id)
        return declare(reader, scope, property(properties, "for", "all"), id,
                       property(properties, "attr.name", id));
    if (strcmp(tag, "attribute") == 0 && id)
        return declare(reader, scope, scope->for_edges ? "edge" : "node", id,
                       property(properties, "title", id));
    if (strcmp(tag, "attributes") == 0)
        scope->for_edges = strcmp(property(properties, "class", ""), "edge") == 0;
    if (strcmp(tag, "default") == 0)
        scope->valued = scope->declared;
    if (strcmp(tag, "hyperedge") == 0)
        return XML_FAIL(reader, "a hyperedge; an edge must have two ends");
    if (strcmp(tag, "gexf") == 0) /* its default */
        scope->direction = DIRECTION_NONE;
    if (strcmp(tag, "graph") != 0)
        return MINT_OK;
    if (!scope->in_graph && reader->graphs++ > 0)
        return XML_FAIL(reader, SEVERAL_GRAPHS);
    scope->in_graph = true;
    for (; *properties; properties += 2)
        if (direction_in(properties) != DIRECTION_UNSAID)
            scope->direction = direction_in(properties);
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
        RETURN_IF_FAILED(set(reader, scope, "label", property(properties, "Text", NULL)));
    reader->length = scope->valued >= 0 ? 0 : reader->length;
    return MINT_OK;
}

static mint_status end_element(XmlReader *reader) {
    const Scope *scope = &reader->scope[reader->depth--];
    if (scope->valued < 0)
        return MINT_OK;
    char *from = reader->value, *to = from + reader->length;
    *to = '\0';
    reader->length = 0;
    if (scope->item.is_edge || !draft_has_score(reader->markup.draft, from)) {
        while (to > from && strchr(" \t\n", to[-1]))
            *--to = '\0';
        from += strspn(from, " \t\n");
    }
    return set(reader, scope, names_get(reader->names, scope->valued), from);
}

/* ---- What expat calls. After a failure, the rest of the chunk is ignored. ---- */

static void on_start(void *context, const char *tag, const char **properties) {
    XmlReader *reader = context;
    if (reader->status == MINT_OK)
        reader->status = start_element(reader, tag, properties);
}

static void on_end(void *context, const char *tag) {
    (void)tag;
    XmlReader *reader = context;
    if (reader->status == MINT_OK)
        reader->status = end_element(reader);
}

/* A value that is cut here is still too long to be an id. */
static void on_text(void *context, const char *text, int length) {
    XmlReader *reader = context;
    if (reader->scope[reader->depth].valued >= 0)
        for (int k = 0; k < length && reader->length < MAX_VALUE_BYTES; k++)
            reader->value[reader->length++] = text[k];
}

/* An entity may only stand for a short text. Others could pull in files, or multiply the text, so
 * this stops the parser at once. */
static void on_entity(void *context, const char *name, int is_parameter, const char *value,
                      int length, const char *base, const char *system, const char *public,
                      const char *notation) {
    (void)base, (void)system, (void)public, (void)notation;
    XmlReader *reader = context;
    if (value && !is_parameter && length <= MAX_ENTITY_BYTES && !memchr(value, '&', (size_t)length))
        return;
    reader->status =
        XML_FAIL(reader, "the entity '%s' is more than a short text; such entities are not read",
                 SHOWN(name));
    XML_StopParser(reader->parser, XML_FALSE);
}

static int refuse_outside_declarations(void *context) {
    (void)context;
    return XML_STATUS_ERROR;
}

/* Past the comments and instructions before the root, and a DOCTYPE up to any declarations of its
 * own, which start with '['. */
static const char *skip_prolog(const char *at) {
    for (const char *end;; at = strchr(end, '>') + 1) {
        at += strspn(at, " \t\n");
        end = starts_with(at, "<?")     ? strstr(at, "?>")
              : starts_with(at, "<!--") ? strstr(at, "-->")
                                        : NULL;
        if (!end)
            break;
    }
    if (!starts_with(at, "<!DOCTYPE"))
        return at;
    for (char quote = 0; *at && (quote || !strchr("[>", *at)); at++)
        if (quote ? *at == quote : *at == '"' || *at == '\'')
            quote = (char)(quote ? 0 : *at);
    return at + (*at == '>');
}

static bool feed(const XmlReader *reader, const char *text) {
    return XML_Parse(reader->parser, text, (int)strlen(text), false);
}

/* If a DOCTYPE names a file, expat drops unknown entities in silence. So it gets a DOCTYPE without
 * one: with the text's own declarations if it has any, and else with HTML's entities. */
static bool feed_doctype(const XmlReader *reader, bool has_declarations) {
    bool fed = feed(reader, "<!DOCTYPE graph ");
    if (has_declarations)
        return fed;
    fed = fed && feed(reader, "[");
    for (const char *at = named_entities + 1; fed && *at; at = strchr(at, ' ') + 1) {
        const char *code = strchr(at, '=') + 1;
        fed = feed(reader, PHRASE("<!ENTITY %.*s '&#x%.*s;'>", (int)(code - 1 - at), at,
                                  (int)strcspn(code, " "), code));
    }
    return fed && feed(reader, "]>");
}

static mint_status parse(XmlReader *reader, const Text *text) {
    XML_SetUserData(reader->parser, reader);
    XML_SetElementHandler(reader->parser, on_start, on_end);
    XML_SetCharacterDataHandler(reader->parser, on_text);
    XML_SetEntityDeclHandler(reader->parser, on_entity);
    XML_SetNotStandaloneHandler(reader->parser, refuse_outside_declarations);
    size_t at = (size_t)(skip_prolog(text->bytes) - text->bytes);
    reader->first_line = text_line_at(text, at);
    enum XML_Error code = feed_doctype(reader, text->bytes[at] == '[')
                              ? XML_ERROR_NONE
                              : XML_GetErrorCode(reader->parser);
    for (bool last = false; !last && code == XML_ERROR_NONE; at += CHUNK) {
        last = text->size - at <= CHUNK;
        text_show_progress(text, at, text->size, reader->markup.draft->notes);
        if (!XML_Parse(reader->parser, text->bytes + at, last ? (int)(text->size - at) : CHUNK,
                       last))
            code = XML_GetErrorCode(reader->parser);
        RETURN_IF_FAILED(reader->status);
    }
    if (code == XML_ERROR_NO_MEMORY)
        return OUT_OF_MEMORY(reader->markup.draft->error);
    if (code == XML_ERROR_NO_ELEMENTS || code == XML_ERROR_UNCLOSED_TOKEN)
        return XML_FAIL(reader, "not valid XML: the file is cut off");
    return code ? XML_FAIL(reader, "not valid XML: %s", XML_ErrorString(code)) : MINT_OK;
}

mint_status read_xml(Draft *draft) {
    XmlReader reader = {.markup = markup_of(draft, KEYS_ARE_IDS),
                        .parser = XML_ParserCreate("UTF-8"), /* by now, whatever the file says */
                        .scope = {{.item.number = -1, .declared = -1, .valued = -1}}};
    mint_status status = reader.parser ? parse(&reader, draft->text) : OUT_OF_MEMORY(draft->error);
    XML_ParserFree(reader.parser);
    names_free(reader.names);
    for (int k = 0; k < 2; k++) {
        names_free(reader.declarations[k].ids);
        free(reader.declarations[k].attribute);
    }
    return markup_finish(&reader.markup, status);
}
