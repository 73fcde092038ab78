/* A graph in JSON, as networkx, D3, Cytoscape, graphology and the JSON Graph Format have it:
 *
 *     {"nodes": [{"id": "ann"}, ...], "links": [{"source": "ann", "target": "bob"}, ...]}
 *
 * A first pass finds the lists, which may come in any order. */
#include "core/memory.h"
#include "formats/network/markup.h"
#include "formats/text/json_reader.h"

/* "elements" may be Cytoscape's one list of both kinds. Either of the last two may hold the rest.
 */
typedef enum { NODES, LINKS, EDGES, ADJACENCY, ELEMENTS, GRAPH, PARTS } Part;

typedef struct {
    Markup markup;
    JsonReader json;
    JsonPlace part[PARTS]; /* `at` is NULL if it is absent */
    NameList other_lists;
} JsonGraph;

/* ---- Nodes and edges ---- */

/* The field of the current record that has the first of these names, or -1. */
static int find_field(const JsonReader *json, const char *const *names) {
    for (; *names; names++)
        for (int k = 0; k < json->fields; k++)
            if (strcmp(json_field_name(json, k), *names) == 0 && json_field_value(json, k)[0])
                return k;
    return -1;
}

/* NULL if there is no such field. The number 7.0 is the key 7. */
static const char *key_in(JsonReader *json, int field) {
    if (field < 0)
        return NULL;
    char *key = json->buffer + json->field[field].value, *point = strchr(key, '.');
    if (point && !json->field[field].is_string && !point[1 + strspn(point + 1, "0")])
        *point = '\0';
    return key;
}

/* All of the current record's fields, but for these two. */
static mint_status set_attributes(JsonGraph *graph, Item item, int key, int target) {
    const JsonReader *json = &graph->json;
    const NetworkOptions *options = graph->markup.draft->options;
    const char *wanted = item.is_edge ? options->weight_column : options->id_attribute;
    for (int k = 0; k < json->fields; k++) {
        const char *name = json_field_name(json, k);
        const char *value = item.is_edge ? json_field_value(json, k) : key_in(&graph->json, k);
        bool yes = strcmp(value, "true") == 0;
        if (item.is_edge && (strcmp(name, "directed") == 0 || strcmp(name, "undirected") == 0) &&
            (yes || strcmp(value, "false") == 0))
            graph->markup.edge[item.number].direction =
                yes == (name[0] == 'd') ? DIRECTION_DIRECTED : DIRECTION_NONE;
        else if (k != key && k != target)
            RETURN_IF_FAILED(
                markup_set(&graph->markup, item,
                           wanted && strcmp(name, wanted) == 0 ? name : json_unwrapped(name), value,
                           json->record_line));
    }
    return MINT_OK;
}

static int key_field(const JsonReader *json) {
    return find_field(json, (const char *[]){"id", "data.id", "key", "data.key", "", NULL});
}

/* After a simulation, D3 has whole nodes as the ends. */
static int source_field(const JsonReader *json) {
    return find_field(
        json, (const char *[]){"source", "from", "data.source", "data.from", "source.id", NULL});
}

static mint_status add_edge(JsonGraph *graph) {
    JsonReader *json = &graph->json;
    Item edge = {.is_edge = true};
    int source = source_field(json);
    int target = find_field(
        json, (const char *[]){"target", "to", "data.target", "data.to", "target.id", NULL});
    if (source < 0 || target < 0)
        return DRAFT_FAIL(graph->markup.draft, json->record_line,
                          "edge %d needs a \"source\" and a \"target\"", graph->markup.edges + 1);
    RETURN_IF_FAILED(markup_add(&graph->markup, &edge, key_in(json, source), key_in(json, target),
                                json->record_line));
    return set_attributes(graph, edge, source, target);
}

/* D3's links may give places in the list of nodes. */
static mint_status add_node(JsonGraph *graph, long place) {
    JsonReader *json = &graph->json;
    Item node = {0};
    int key = key_field(json);
    graph->markup.key_kind = key < 0 ? KEYS_ARE_PLACES : graph->markup.key_kind;
    graph->markup.must_declare = true;
    RETURN_IF_FAILED(markup_add(&graph->markup, &node,
                                key < 0 ? digits_of(place).text : key_in(json, key), NULL,
                                json->record_line));
    return set_attributes(graph, node, key, -1);
}

static mint_status read_list(JsonGraph *graph, Part part) {
    mint_status status;
    JsonReader *json = &graph->json;
    json->place = graph->part[part];
    for (long k = 0; json_has_next(json, k, ']', &status); k++) {
        RETURN_IF_FAILED(json_read_record(json));
        bool is_node = part == NODES || (part == ELEMENTS && source_field(json) < 0);
        RETURN_IF_FAILED(is_node ? add_node(graph, k) : add_edge(graph));
    }
    return status;
}

/* "nodes": {"ann": {...}, ...} */
static mint_status read_nodes_by_key(JsonGraph *graph) {
    mint_status status;
    JsonReader *json = &graph->json;
    json->place = graph->part[NODES];
    for (long k = 0; json_has_next(json, k, '}', &status); k++) {
        const char *key;
        Item node = {0};
        RETURN_IF_FAILED(json_read_name(json, &key));
        RETURN_IF_FAILED(markup_add(&graph->markup, &node, key, NULL, json->place.line));
        RETURN_IF_FAILED(json_read_record(json));
        RETURN_IF_FAILED(set_attributes(graph, node, -1, -1));
    }
    return status;
}

/* For each node in turn, a list of its neighbours. An undirected edge is in both lists. */
static mint_status read_adjacency(JsonGraph *graph) {
    mint_status status;
    Markup *markup = &graph->markup;
    JsonReader *json = &graph->json;
    json->place = graph->part[ADJACENCY];
    for (int u = 0; json_has_next(json, u, ']', &status); u++) {
        if (u == names_count(markup->keys) || json_peek(json) != '[')
            return DRAFT_FAIL(markup->draft, json->place.line,
                              "\"adjacency\" needs a list for each of the \"nodes\"");
        for (long k = 0; json_has_next(json, k, ']', &status); k++) {
            Item edge;
            RETURN_IF_FAILED(json_read_record(json));
            int key = find_field(json, (const char *[]){"id", NULL});
            int v = key < 0 ? -1 : names_index(markup->keys, key_in(json, key));
            if (v < 0)
                return DRAFT_FAIL(markup->draft, json->record_line,
                                  "a neighbour needs the \"id\" of one of the \"nodes\"");
            if (v < u && markup->direction == DIRECTION_NONE)
                continue;
            RETURN_IF_FAILED(markup_join(markup, u, v, json->record_line, &edge));
            RETURN_IF_FAILED(set_attributes(graph, edge, key, -1));
        }
        RETURN_IF_FAILED(status);
    }
    return status;
}

/* ---- The first pass ---- */

/* "directed": true, or graphology's "options": {"type": "directed"}. */
static mint_status read_direction(JsonGraph *graph) {
    JsonReader *json = &graph->json;
    RETURN_IF_FAILED(json_read_record(json));
    int field = find_field(json, (const char *[]){"", "type", NULL});
    int place =
        field < 0 ? -1
                  : place_in_list(json_field_value(json, field), "true,directed,false,undirected");
    if (place >= 0)
        graph->markup.direction = place < 2 ? DIRECTION_DIRECTED : DIRECTION_NONE;
    return MINT_OK;
}

static bool is_list(const JsonGraph *graph, Part part) {
    return graph->part[part].at && *graph->part[part].at == '[';
}

/* The part that has the edges, or PARTS. */
static Part edge_part(const JsonGraph *graph) {
    Part part = LINKS;
    while (part <= ELEMENTS && !is_list(graph, part))
        part++;
    return part <= ELEMENTS ? part : PARTS;
}

/* Of the object at which the reader stands. */
static mint_status find_parts(JsonGraph *graph) {
    mint_status status;
    JsonReader *json = &graph->json;
    for (long k = 0; json_has_next(json, k, '}', &status); k++) {
        const char *name;
        RETURN_IF_FAILED(json_read_name(json, &name));
        int part = place_in_list(name, "nodes,links,edges,adjacency,elements,graph");
        char first = json_peek(json);
        bool is_filled =
            first == '[' && json->place.at[1 + strspn(json->place.at + 1, " \t\n")] != ']';
        bool second =
            part >= LINKS && part <= ELEMENTS && edge_part(graph) != PARTS && first == '[';
        if (is_filled && second)
            return DRAFT_FAIL(graph->markup.draft, json->place.line,
                              "a second list of edges, '%s'; there must be one", name);
        if (part >= 0 && !second && (first == '[' || first == '{'))
            graph->part[part] = json->place;
        else if (is_filled)
            name_list_add(&graph->other_lists, name);
        bool has_direction = place_in_list(name, "directed,options") >= 0;
        RETURN_IF_FAILED(has_direction ? read_direction(graph) : json_skip(json));
    }
    return status;
}

static mint_status survey(JsonGraph *graph) {
    JsonReader *json = &graph->json;
    RETURN_IF_FAILED(json_peek(json) == '{' ? find_parts(graph) : json_skip(json));
    RETURN_IF_FAILED(json_expect_end(json));
    for (Part part = ELEMENTS; part <= GRAPH && edge_part(graph) == PARTS; part++) {
        json->place = graph->part[part];
        RETURN_IF_FAILED(json->place.at && *json->place.at == '{' ? find_parts(graph) : MINT_OK);
    }
    if (edge_part(graph) == PARTS)
        return DRAFT_FAIL(graph->markup.draft, 1,
                          "this is JSON, but without a list of \"links\" or \"edges\", each with a "
                          "source and a target");
    if (graph->other_lists.count > 0)
        DRAFT_NOTE(graph->markup.draft, 0, "ignored the list%s %s",
                   plural(graph->other_lists.count), name_list_text(&graph->other_lists).text);
    return MINT_OK;
}

mint_status read_json(Draft *draft) {
    if (draft->text->records)
        return read_edge_list(draft);
    mint_status status;
    JsonGraph graph = {.markup = markup_of(draft, KEYS_ARE_IDS),
                       .json = json_reader_of(draft->text, draft->notes, draft->error)};
    graph.markup.attributes.has_paths = true;
    TRY(survey(&graph));
    if (graph.part[NODES].at)
        TRY(is_list(&graph, NODES) ? read_list(&graph, NODES) : read_nodes_by_key(&graph));
    Part edges = edge_part(&graph);
    TRY(edges == ADJACENCY ? read_adjacency(&graph) : read_list(&graph, edges));
done:
    json_reader_free(&graph.json);
    return markup_finish(&graph.markup, status);
}
