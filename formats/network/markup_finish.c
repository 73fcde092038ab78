/* Adding the graph to the draft. */
#include "core/memory.h"
#include "formats/network/markup.h"

/* Gives every edge a direction, and the draft the one that the file declares. */
static void settle_directions(Markup *markup) {
    bool any_arc = false, all_undirected = true;
    for (AttributedEdge *edge = markup->edge; edge && edge < markup->edge + markup->edges; edge++) {
        edge->direction = edge->direction == DIRECTION_UNSAID ? markup->direction : edge->direction;
        any_arc |= edge->direction == DIRECTION_DIRECTED;
        all_undirected &= edge->direction == DIRECTION_NONE;
    }
    markup->draft->direction = any_arc          ? DIRECTION_DIRECTED
                               : all_undirected ? DIRECTION_NONE
                                                : DIRECTION_UNSAID;
}

/* ---- The two sides of a bipartite graph ---- */

/* The first edge whose ends are on one side, or -1. */
static int edge_within_a_side(const Markup *markup) {
    for (int e = 0; e < markup->edges; e++) {
        const Link *link = &markup->edge[e].link;
        if (markup->node[link->u].is_target == markup->node[link->v].is_target)
            return e;
    }
    return -1;
}

static void take_sides_as_written(Markup *markup) {
    for (int i = 0; i < names_count(markup->keys); i++)
        markup->node[i].is_target = false;
    for (int e = 0; e < markup->edges; e++)
        markup->node[markup->edge[e].link.v].is_target = true;
}

/* Writers put either end of an undirected edge first. Then the scores may tell the sides, by having
 * exactly one end of each edge. */
static bool take_sides_from_scores(Markup *markup, int naming) {
    bool turned = false;
    for (int i = 0; i < names_count(markup->keys); i++)
        markup->node[i].is_target = !draft_has_score(markup->draft, markup_id(markup, naming, i));
    for (int e = 0; e < markup->edges; e++)
        turned |= markup->node[markup->edge[e].link.u].is_target;
    if (edge_within_a_side(markup) >= 0)
        return false;
    if (turned)
        DRAFT_NOTE(markup->draft, 0, "took the nodes without a score as the targets");
    return true;
}

static mint_status find_sides(Markup *markup, int naming) {
    const Draft *draft = markup->draft;
    if (!markup->has_two_modes) {
        take_sides_as_written(markup);
        bool doubtful = draft->direction == DIRECTION_NONE || edge_within_a_side(markup) >= 0;
        if (doubtful && !draft->options->strict && !take_sides_from_scores(markup, naming))
            take_sides_as_written(markup);
    }
    int e = edge_within_a_side(markup);
    if (e < 0)
        return MINT_OK;
    const Link *link = &markup->edge[e].link;
    return DRAFT_FAIL(draft, link->line,
                      "under %s an edge joins a source to a target, but '%s' and '%s' are both %s",
                      SETTING("bipartite"), SHOWN(markup_id(markup, naming, link->u)),
                      SHOWN(markup_id(markup, naming, link->v)),
                      markup->has_two_modes ? "of one mode"
                                            : "targets of edges; write each edge from its source");
}

/* ---- Nodes and edges ---- */

/* For a sample of the ids, which is taken before any score can tell the naming. */
static mint_status add_every_id(const Markup *markup) {
    for (int i = 0, node; i < names_count(markup->keys); i++)
        for (int k = markup->key_kind == KEYS_ARE_PRIVATE ? 0 : -1; k < markup->namings; k++)
            if (markup_id(markup, k, i)[0])
                RETURN_IF_FAILED(draft_node(markup->draft, markup_id(markup, k, i), 0, &node));
    return MINT_OK;
}

static mint_status add_nodes(Markup *markup) {
    Draft *draft = markup->draft;
    MarkupNode *node = markup->node;
    int naming, groups = 0, nodes = names_count(markup->keys);
    if (nodes == 0)
        return DRAFT_FAIL(draft, 0, "the graph is empty");
    for (int e = 0; e < markup->edges; e++)
        node[markup->edge[e].link.u].is_group = node[markup->edge[e].link.v].is_group = false;
    for (int i = 0; markup->must_declare && i < nodes; i++)
        if (!node[i].declared)
            return DRAFT_FAIL(draft, node[i].line,
                              "an edge names the node '%s', which the file does not have",
                              SHOWN(names_get(markup->keys, i)));
    RETURN_IF_FAILED(draft->sampling ? add_every_id(markup) : MINT_OK);
    RETURN_IF_FAILED(markup_choose_naming(markup, &naming));
    if (naming < 0 && markup->numbered_from_0)
        draft_first_number(draft, nodes, 1); /* for its note */
    RETURN_IF_FAILED(draft->options->bipartite ? find_sides(markup, naming) : MINT_OK);
    for (int i = 0; i < nodes; i++) {
        const char *id = markup_id(markup, naming, i);
        if (node[i].is_group)
            groups += !draft_has_score(draft, id);
        else
            RETURN_IF_FAILED((node[i].is_target ? draft_target : draft_node)(
                draft, id, node[i].line, &node[i].in_draft));
    }
    if (groups > 0)
        DRAFT_NOTE(draft, 0, "skipped %d group%s, but read the nodes within", groups,
                   plural(groups));
    return MINT_OK;
}

static mint_status add_edges(const Markup *markup) {
    const Attributes *attributes = &markup->attributes;
    int weight;
    RETURN_IF_FAILED(attributes_choose_weight(attributes, &weight));
    for (int e = 0; e < markup->edges; e++) {
        const AttributedEdge *edge = &markup->edge[e];
        Link link = edge->link;
        link.u = markup->node[link.u].in_draft;
        link.v = markup->node[link.v].in_draft;
        if (weight < 0 || edge->weight_from != weight)
            link.weight = weight < 0 ? NAN : attributes->attribute[weight].fallback;
        link.covariance = isnan(link.covariance) ? attributes->default_covariance : link.covariance;
        RETURN_IF_FAILED(edge->direction == DIRECTION_NONE
                             ? draft_add_both_ways(markup->draft, &link)
                             : draft_add_edge(markup->draft, &link));
    }
    return MINT_OK;
}

mint_status markup_finish(Markup *markup, mint_status status) {
    TRY(status);
    settle_directions(markup);
    TRY(add_nodes(markup));
    TRY(add_edges(markup));
done:
    names_free(markup->keys);
    names_free(markup->strings);
    names_free(markup->node_attributes);
    attributes_free(&markup->attributes);
    free(markup->node);
    free(markup->edge);
    return status;
}
