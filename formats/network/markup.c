/* GraphML and GML, which igraph parses. */
#include "core/memory.h"
#include "formats/network/draft.h"
#include "formats/network/igraph_reader.h"
#include "formats/text/number.h"

#include <math.h>
#include <string.h>
#include <utf8proc.h>

typedef struct {
    char text[NETWORK_MAX_ID + 8]; /* an id that is too long stays so */
} Id;

/* igraph leaves &#233; and &#xe9; as they are. Steps over one, or returns 0. */
static int32_t take_character_reference(const char **at) {
    if (strncmp(*at, "&#", 2) != 0)
        return 0;
    bool hexadecimal = (*at)[2] == 'x';
    char *end;
    long code = strtol(*at + 2 + hexadecimal, &end, hexadecimal ? 16 : 10);
    if (*end != ';' || code <= 0 || code > 0x10ffff)
        return 0;
    *at = end + 1;
    return (int32_t)code;
}

/* The node's attribute as text; empty if it has none. */
static void spell_id(const igraph_t *graph, const char *attribute, int node, Id *id) {
    if (attribute_type(graph, IGRAPH_ATTRIBUTE_VERTEX, attribute) == IGRAPH_ATTRIBUTE_NUMERIC) {
        double number = VAN(graph, attribute, node);
        id->text[0] = '\0';
        if (fabs(number) < 0x1p53) /* beyond that, digits have been lost */
            snprintf(id->text, sizeof id->text, "%.16g", number);
        return;
    }
    size_t length = 0;
    for (const char *at = VAS(graph, attribute, node); *at && length <= NETWORK_MAX_ID;) {
        int32_t code = take_character_reference(&at);
        if (code)
            length += (size_t)utf8proc_encode_char(code, (uint8_t *)id->text + length);
        else
            id->text[length++] = *at++;
    }
    id->text[length] = '\0';
}

/* How many of the attribute's values have a score; -1 unless every node has one of its own. */
static mint_status rate_attribute(const Draft *draft, const igraph_t *graph, const char *attribute,
                                  int *rating, mint_error *error) {
    *rating = -1;
    igraph_attribute_type_t type = attribute_type(graph, IGRAPH_ATTRIBUTE_VERTEX, attribute);
    if (type != IGRAPH_ATTRIBUTE_NUMERIC && type != IGRAPH_ATTRIBUTE_STRING)
        return MINT_OK;
    Names *seen = names_new();
    int scored = 0, node = 0, number = seen ? 0 : -1;
    for (Id id; seen && node < igraph_vcount(graph); node++) {
        spell_id(graph, attribute, node, &id);
        number = names_add(seen, id.text, strlen(id.text));
        if (number != node || !id.text[0])
            break;
        scored += draft_has_score(draft, id.text);
    }
    names_free(seen);
    if (node == igraph_vcount(graph))
        *rating = scored;
    return number < 0 ? OUT_OF_MEMORY(error) : MINT_OK;
}

/* Writers differ in where they put a node's name: the scores decide, and then custom. */
static mint_status choose_id_attribute(const Draft *draft, const igraph_t *graph,
                                       GraphFormat format, const char **chosen, mint_error *error) {
    static const char *const gml[] = {"label", "name", "id"}, *const graphml[] = {"id", "name",
                                                                                  "label"};
    int best = -1, usable = 0;
    for (int k = 0, rating; k < COUNT_OF(gml); k++) {
        const char *attribute = format == GRAPH_GML ? gml[k] : graphml[k];
        RETURN_IF_FAILED(rate_attribute(draft, graph, attribute, &rating, error));
        usable += rating >= 0;
        if (rating > best) {
            best = rating;
            *chosen = attribute;
        }
    }
    if (best < 0)
        return FAIL_AT(error, draft->graph_name, 0,
                       "no id, label or name tells all the nodes apart");
    if (usable > 1)
        note(draft->notes, "%s: took each node's '%s' as its id", draft->graph_name, *chosen);
    return MINT_OK;
}

/* The first of `names` that the edges have, or NULL. */
static const char *find_edge_attribute(const igraph_t *graph, const char *const *names) {
    while (*names &&
           attribute_type(graph, IGRAPH_ATTRIBUTE_EDGE, *names) == IGRAPH_ATTRIBUTE_UNSPECIFIED)
        names++;
    return *names;
}

static mint_status attribute_value(const Draft *draft, const igraph_t *graph, const char *attribute,
                                   int edge, double *value, mint_error *error) {
    *value = NAN;
    igraph_attribute_type_t type = attribute_type(graph, IGRAPH_ATTRIBUTE_EDGE, attribute);
    if (type == IGRAPH_ATTRIBUTE_UNSPECIFIED)
        return MINT_OK;
    if (type == IGRAPH_ATTRIBUTE_NUMERIC) {
        *value = EAN(graph, attribute, edge);
        return MINT_OK;
    }
    const char *text = type == IGRAPH_ATTRIBUTE_STRING ? EAS(graph, attribute, edge) : "a boolean";
    Number number;
    if (number_parse(text, &number) && number.mark != ',')
        *value = number.value;
    else if (text[0])
        return FAIL_AT(error, draft->graph_name, 0, "the %s of edge %d is '%s', not a number",
                       SHOWN(attribute), edge + 1, SHOWN(text));
    return MINT_OK;
}

/* NAN where the edge lacks the attribute, or that is NULL. */
static mint_status edge_value(const Draft *draft, const igraph_t *graph, const char *attribute,
                              int edge, double *value, mint_error *error) {
    *value = NAN;
    if (!attribute)
        return MINT_OK;
    char twin_name[256];
    double twin;
    snprintf(twin_name, sizeof twin_name, "%s" TWIN_SUFFIX, attribute);
    RETURN_IF_FAILED(attribute_value(draft, graph, attribute, edge, value, error));
    RETURN_IF_FAILED(attribute_value(draft, graph, twin_name, edge, &twin, error));
    if (*value < twin || *value > twin)
        return FAIL_AT(error, draft->graph_name, 0, "edge %d has two values for its %s: %g and %g",
                       edge + 1, SHOWN(attribute), *value, twin);
    *value = isnan(*value) ? twin : *value;
    return MINT_OK;
}

static mint_status add_edges(Draft *draft, const igraph_t *graph, const int *node,
                             mint_error *error) {
    const char *given = draft->options->weight_column;
    const char *weight =
        find_edge_attribute(graph, given ? (const char *[]){given, NULL}
                                         : (const char *[]){"weight", "Weight", "value", NULL});
    const char *covariance = find_edge_attribute(graph, (const char *[]){"covariance", NULL});
    if (given && !weight)
        return FAIL_AT(error, draft->graph_name, 0, "the edges have no attribute '%s'",
                       SHOWN(given));
    weight = draft->options->unweighted ? NULL : weight;
    long missing = 0;
    for (int e = 0; e < igraph_ecount(graph); e++) {
        Link link = {.u = node[IGRAPH_FROM(graph, e)], .v = node[IGRAPH_TO(graph, e)]};
        RETURN_IF_FAILED(edge_value(draft, graph, weight, e, &link.weight, error));
        RETURN_IF_FAILED(edge_value(draft, graph, covariance, e, &link.covariance, error));
        missing += weight && isnan(link.weight);
        link.weight = isnan(link.weight) ? 1 : link.weight;
        link.covariance = isnan(link.covariance) ? 0 : link.covariance;
        RETURN_IF_FAILED(draft_add_edge(draft, link, error));
    }
    draft_note_missing_weights(draft, missing);
    return MINT_OK;
}

typedef struct {
    Draft *draft;
    GraphFormat format;
} Job;

static mint_status copy_graph(const igraph_t *graph, void *context, mint_error *error) {
    const Job *job = context;
    if (igraph_vcount(graph) == 0)
        return FAIL_AT(error, job->draft->graph_name, 0, "the graph is empty");
    mint_status status;
    const char *attribute = NULL;
    int *node = NEW(int, igraph_vcount(graph));
    TRY(node ? MINT_OK : OUT_OF_MEMORY(error));
    TRY(choose_id_attribute(job->draft, graph, job->format, &attribute, error));
    for (int i = 0; i < igraph_vcount(graph); i++) {
        Id id;
        spell_id(graph, attribute, i, &id);
        TRY(draft_node(job->draft, id.text, 0, &node[i], error));
    }
    TRY(add_edges(job->draft, graph, node, error));
done:
    free(node);
    return status;
}

/* Refuses what igraph would pass over in silence. */
static mint_status check_graphml(const Text *text, mint_error *error) {
    if (!strstr(text->bytes, "graphml"))
        return FAIL_AT(error, text->name, 1, "this is XML, but not GraphML");
    int graphs = 0;
    for (const char *at = text->bytes; *(at = strchrnul(at, '<')); at++) {
        graphs += strncmp(at, "<graph", 6) == 0 && strchr(" \t\n>", at[6]);
        if (graphs > 1 || strncmp(at, "<hyperedge", 10) == 0)
            return FAIL_AT(error, text->name, text_line_at(text, (size_t)(at - text->bytes)),
                           "%s; the file must hold one plain graph",
                           graphs > 1 ? "a second or nested graph" : "a hyperedge");
    }
    return MINT_OK;
}

mint_status read_markup(Draft *draft, const Text *text, GraphFormat format, mint_error *error) {
    if (format == GRAPH_GRAPHML)
        RETURN_IF_FAILED(check_graphml(text, error));
    return with_igraph(text, format == GRAPH_GML, copy_graph, &(Job){draft, format}, error);
}
