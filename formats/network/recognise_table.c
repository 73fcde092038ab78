/* Telling an edge list from a matrix, an adjacency list, SIF and a transposed edge list, by the
 * shape of the first rows and the ids of the scores. */
#include "formats/network/adjacency.h"

#include <stdio.h>
#include <stdlib.h>

enum {
    SAMPLED_ROWS = 200,
    SAMPLED_FIELDS = 1000, /* of a row */
    MUTUAL_FIELDS = 32,    /* of a row, in the search for mutual neighbours */
    EDGE_FIELDS = 4        /* the most that an edge list has without a header */
};

/* The first rows of a table. */
typedef struct {
    int rows, narrowest, widest;
    int neighbours, ids;  /* the fields after the first of each row; those that could be ids */
    int tail, tail_words; /* the fields after the second; those that are no numbers */
    bool heads_repeat;    /* two rows start alike */
    bool row_repeats;     /* some row has a field twice in its first four */
    int colons;           /* rows that start as "ann:" does */
    int links;            /* rows of more than one field */
    int relations;        /* those that are as "ann pp bob" in SIF */
    bool one_relation;    /* the second field is always the same word, and has no score */
    bool mutual;          /* each neighbour that heads a row lists the node in turn */
    bool has_header;
} Outline;

/* Where the scores cannot tell, it is whatever is no fraction and no dictionary. */
static bool could_be_id(const Draft *draft, const char *field) {
    Number number;
    if (draft_knows_ids(draft) || draft_has_score(draft, field))
        return draft_has_score(draft, field);
    return field[0] != '{' &&
           (!number_parse(field, &number) || (number.value >= 0 && !number.mark));
}

/* An arrow between two ids, or one of Cytoscape's usual interactions before any number of them. */
static bool is_relation(const Draft *draft, const Table *table) {
    const char *word = table_field(table, 1);
    bool fits = table->width > 2 && word[0] && !draft_has_score(draft, word) &&
                ((table->width == 3 && !word[strspn(word, "-<>")]) ||
                 place_in_list(word, "pp,pd,pr,rc,cr,gl,pm,mp,interacts,interacts with") >= 0);
    for (int k = 2; fits && k < table->width && k < SAMPLED_FIELDS; k++)
        fits = could_be_id(draft, table->field[k]);
    return fits;
}

static void outline_row(const Draft *draft, Table *table, Outline *outline) {
    size_t length = strlen(table->field[0]);
    outline->colons += strlen(listed_id(draft, table->field[0])) < length;
    outline->links += table->width > 1;
    outline->relations += is_relation(draft, table);
    bool first = outline->rows++ == 0;
    if (first && !draft_has_score(draft, table->field[0])) { /* a title or a header, perhaps */
        outline->has_header =
            draft_knows_ids(draft) || role_rank(ROLE_TARGET, table_field(table, 1)) > 0;
        return;
    }
    outline->narrowest = table->width < outline->narrowest ? table->width : outline->narrowest;
    outline->widest = table->width > outline->widest ? table->width : outline->widest;
    for (int k = 1; k < table->width && k < SAMPLED_FIELDS; k++) {
        const char *field = listed_id(draft, table->field[k]);
        for (int j = 0; j < k && k < EDGE_FIELDS; j++)
            outline->row_repeats |= strcmp(field, table->field[j]) == 0;
        if (!field[0])
            continue;
        outline->neighbours++;
        outline->ids += could_be_id(draft, field);
        outline->tail += k >= 2;
        outline->tail_words += k >= 2 && !is_number(field);
    }
}

typedef struct {
    char text[2 * sizeof(Excerpt)];
} Arc;

static Arc arc_of(const char *from, const char *to) {
    Arc arc;
    snprintf(arc.text, sizeof arc.text, "%s\n%s", SHOWN(from), SHOWN(to));
    return arc;
}

/* More arcs must be answered than there are rows, or they could be edges given both ways. */
static bool are_mutual(const Names *arcs, const Names *heads) {
    int answered = 0;
    for (int k = 0; k < names_count(arcs); k++) {
        char from[sizeof(Arc)], *to = from;
        snprintf(from, sizeof from, "%s", names_get(arcs, k));
        strsep(&to, "\n");
        if (names_index(heads, to) < 0)
            continue;
        if (names_index(arcs, arc_of(to, from).text) < 0)
            return false;
        answered++;
    }
    return answered > names_count(heads);
}

static mint_status find_outline(const Draft *draft, const Text *text, Outline *outline,
                                mint_error *error) {
    mint_status status;
    Table table = {0};
    Names *heads = NULL, *seconds = NULL, *arcs = NULL;
    bool stored = true;
    *outline = (Outline){.narrowest = TABLE_MAX_COLUMNS};
    TRY(open_adjacency(&table, text, draft, error));
    for (int k = 0; stored && k < SAMPLED_ROWS && table_next(&table, &status, error); k++) {
        if (k == 0 && heads_list(draft, &table))
            continue;
        outline_row(draft, &table, outline);
        stored = names_intern(&heads, table.field[0]) >= 0 &&
                 (table.width < 2 || names_intern(&seconds, table.field[1]) >= 0);
        for (int j = 1; stored && j < table.width && j < MUTUAL_FIELDS; j++)
            stored = names_intern(&arcs, arc_of(table.field[0], table.field[j]).text) >= 0;
    }
    TRY(stored ? status : OUT_OF_MEMORY(error));
    outline->heads_repeat = names_count(heads) < outline->rows;
    outline->mutual = !outline->row_repeats && are_mutual(arcs, heads);
    outline->one_relation = names_count(seconds) == 1 && !is_number(names_get(seconds, 0)) &&
                            !draft_has_score(draft, names_get(seconds, 0));
done:
    names_free(heads);
    names_free(seconds);
    names_free(arcs);
    table_close(&table);
    return status;
}

typedef enum { UNFIT, POSSIBLE, CERTAIN } Fit;

/* Each node heads one line, and what follows are ids. Lines of two or three numbers could as well
 * be edges with some weights left out, and lines of equal length edges with further columns. */
static Fit fit_as_list(const Draft *draft, const Outline *o) {
    if (o->rows > 1 && o->colons == o->rows)
        return CERTAIN;
    if (o->has_header || o->heads_repeat || o->tail == 0 || 4 * o->ids <= 3 * o->neighbours)
        return UNFIT;
    if (o->mutual)
        return CERTAIN;
    bool shaped_as_edges = o->narrowest > 1 && o->widest <= EDGE_FIELDS;
    if (o->row_repeats && (o->narrowest == o->widest || (shaped_as_edges && o->tail_words == 0)))
        return UNFIT;
    if (o->narrowest == o->widest)
        return draft_knows_ids(draft) && (o->tail_words > 0 || o->widest >= EDGE_FIELDS) ? POSSIBLE
                                                                                         : UNFIT;
    if (o->narrowest > 1 && o->widest == 3)
        return (Fit)(draft_knows_ids(draft) + (o->tail_words > 0)); /* each makes it likelier */
    return draft_knows_ids(draft) || o->rows > 2 ? CERTAIN : POSSIBLE;
}

/* Certainly if its rows are named, or hold ids and are too long or too wordy for edges. Shorter
 * rows of numbers could be either. */
static mint_status fit_as_transposed(const Draft *draft, const Text *text, Fit *fit,
                                     mint_error *error) {
    Transposed t;
    mint_status status = open_transposed(&t, text, draft, error);
    int ids = 0, words = 0;
    for (int k = t.first; k < t.first + t.edges; k++) {
        const char *u = t.row[0].field[k], *v = t.row[1].field[k];
        ids += could_be_id(draft, u) && could_be_id(draft, v) &&
               (draft_knows_ids(draft) || is_number(u) == is_number(v)) &&
               (!t.weighted || is_number(t.row[2].field[k])) && strcmp(u, v) != 0;
        words += !is_number(u);
    }
    int widest_edge = !draft_knows_ids(draft) || t.first || t.weighted ? EDGE_FIELDS
                      : words == t.edges                               ? 2
                                                                       : 3;
    *fit = UNFIT;
    if (t.named ? ids > 0 : 4 * ids > 3 * t.edges && t.edges > widest_edge)
        *fit = CERTAIN;
    else if (ids == t.edges && words == 0 && t.edges >= 2 + t.weighted &&
             (t.edges > 2 || strcmp(t.row[0].field[t.first + 1], t.row[1].field[t.first]) != 0))
        *fit = POSSIBLE;
    close_transposed(&t);
    return status;
}

/* METIS has "NODES EDGES", and then for each node a line with just its neighbours. */
static bool is_metis(const Text *text) {
    const char *at = text->bytes;
    while (*at == '%')
        at = strchrnul(at, '\n') + (strchr(at, '\n') != NULL);
    char *end;
    long nodes = strtol(at, &end, 10), edges = *end == ' ' ? strtol(end, &end, 10) : 0, lines = 0,
         fields = 0;
    for (at = strchrnul(end, '\n'); *at && at[1] && lines <= nodes && fields / 2 <= edges; at++) {
        lines += *at == '\n';
        fields += *at <= ' ' && at[1] > ' ';
    }
    return nodes > 2 && lines == nodes && fields % 2 == 0 && fields / 2 == edges && edges != nodes;
}

/* TGF has a line "NUMBER LABEL" for each node, then "#", then the edges. */
static bool is_tgf(const Text *text) {
    const char *at = text->bytes;
    long first = *at != '0', nodes = 0;
    for (char *end;
         *at > ' ' && strtol(at, &end, 10) == first + nodes && strchr(at, '\n') && *end <= ' ';
         nodes++)
        at = strchr(at, '\n') + 1;
    return nodes > 1 && starts_with(at, "#\n");
}

/* networkx heads its adjacency lists, and nothing else, with the command and the time. */
static bool has_networkx_stamp(const Text *text) {
    return text->bytes[0] == '#' && starts_with(strchrnul(text->bytes, '\n'), "\n# GMT ");
}

/* The name of a format that has the look of a table but no reader, or NULL. */
static const char *unread_format(const Text *text, const Outline *outline) {
    if (outline->narrowest < outline->widest && is_metis(text))
        return "METIS";
    if (has_networkx_stamp(text) && strstr(text->bytes, " {"))
        return "a multiline adjacency list";
    if (outline->widest == 1 && starts_with(text->bytes, "# ") && strstr(text->bytes, "\n# ") &&
        !has_networkx_stamp(text))
        return "LGL";
    return is_tgf(text) ? "TGF" : NULL;
}

static mint_status ask_for_format(const Text *text, const char *readings, const char *choices,
                                  mint_error *error) {
    return FAIL_AT(error, text->name, 1, "this could be %s; give " SETTING("graph-format") " %s",
                   readings, choices);
}

mint_status recognise_table(const Draft *draft, const Text *text, GraphFormat *format,
                            mint_error *error) {
    const NetworkOptions *options = draft->options;
    *format = GRAPH_EDGE_LIST;
    if (options->source_column || options->target_column || options->weight_column)
        return MINT_OK;
    MatrixShape matrix;
    Outline outline;
    Fit transposed;
    RETURN_IF_FAILED(find_matrix_shape(text, draft, &matrix, error));
    RETURN_IF_FAILED(find_outline(draft, text, &outline, error));
    RETURN_IF_FAILED(fit_as_transposed(draft, text, &transposed, error));
    Fit list = options->header == HEADER_YES ? UNFIT : fit_as_list(draft, &outline);
    const char *unread = unread_format(text, &outline);
    if (unread)
        return FAIL_AT(error, text->name, 1, "this looks like %s, " NOT_READ, unread);
    if (has_networkx_stamp(text) || matrix.convincing)
        *format = has_networkx_stamp(text) ? GRAPH_ADJACENCY_LIST : GRAPH_MATRIX;
    else if (outline.relations > 0 && outline.relations == outline.links)
        *format = GRAPH_SIF;
    else if (outline.one_relation && outline.links > 1 && outline.tail_words > 0 &&
             !draft_knows_ids(draft))
        return ask_for_format(text, "SIF, with a relation after each node, or an edge list",
                              "sif or edgelist", error);
    else if (transposed == CERTAIN && list != UNFIT && outline.widest <= EDGE_FIELDS)
        return ask_for_format(text, "an adjacency list or a transposed edge list",
                              "adjlist or transposed", error);
    else if (transposed == CERTAIN || list == CERTAIN)
        *format = transposed == CERTAIN ? GRAPH_TRANSPOSED : GRAPH_ADJACENCY_LIST;
    else if (list == POSSIBLE)
        return ask_for_format(text, "an adjacency list or an edge list", "adjlist or edgelist",
                              error);
    else if (matrix.nodes > EDGE_FIELDS && !matrix.top)
        return ask_for_format(text, "an adjacency matrix or an edge list", "matrix or edgelist",
                              error);
    else if (transposed == POSSIBLE)
        note(draft->notes,
             "%s: took each line as an edge; if each column is one, give " SETTING(
                 "graph-format") " transposed",
             text->name);
    return MINT_OK;
}
