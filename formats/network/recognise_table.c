/* Telling an edge list from a matrix, an adjacency list and a transposed edge list, by the shape of
 * the first rows and the ids of the scores. */
#include "formats/network/adjacency.h"

#include <stdlib.h>

enum {
    SAMPLED_ROWS = 200,
    SAMPLED_FIELDS = 1000, /* of a row */
    EDGE_FIELDS = 4        /* the most that an edge list has without a header */
};

/* The first rows of a table. Its tail is what follows the second field of each. */
typedef struct {
    int rows, narrowest, widest;
    int tail, tail_ids, tail_words; /* fields; those that could be ids; those that are no numbers */
    bool heads_repeat;              /* two rows start alike */
    bool row_repeats;               /* some row has a field twice in its first four */
    bool has_header, has_colons;
} Outline;

/* Whether the scores can tell an id from anything else. */
static bool knows_ids(const Draft *draft) {
    return draft->scored > 0 && !draft->may_lack_scores;
}

/* If they cannot, it is whatever is no fraction and no dictionary. */
static bool could_be_id(const Draft *draft, const char *field) {
    Number number;
    if (knows_ids(draft) || draft_has_score(draft, field))
        return draft_has_score(draft, field);
    return field[0] != '{' &&
           (!number_parse(field, &number) || (number.value >= 0 && !number.mark));
}

static void outline_row(const Draft *draft, Table *table, Outline *outline) {
    size_t length = strlen(table->field[0]);
    bool first = outline->rows++ == 0;
    outline->has_colons |= strlen(listed_id(draft, table->field[0])) < length;
    outline->has_header |= first && knows_ids(draft) && !draft_has_score(draft, table->field[0]);
    outline->narrowest =
        first || table->width < outline->narrowest ? table->width : outline->narrowest;
    outline->widest = table->width > outline->widest ? table->width : outline->widest;
    for (int k = 1; k < table->width && k < SAMPLED_FIELDS; k++) {
        const char *field = listed_id(draft, table->field[k]);
        for (int j = 0; j < k && k < EDGE_FIELDS; j++)
            outline->row_repeats |= strcmp(field, table->field[j]) == 0;
        outline->has_header |=
            first && role_rank(ROLE_TARGET, field) >= RANK_USUAL && !draft_has_score(draft, field);
        if (k < 2 || !field[0])
            continue;
        outline->tail++;
        outline->tail_ids += could_be_id(draft, field);
        outline->tail_words += !is_number(field);
    }
}

static mint_status find_outline(const Draft *draft, const Text *text, Outline *outline,
                                mint_error *error) {
    mint_status status;
    Table table = {0};
    Names *heads = names_new();
    *outline = (Outline){0};
    TRY(heads ? open_adjacency(&table, text, draft, error) : OUT_OF_MEMORY(error));
    for (int k = 0; k < SAMPLED_ROWS && table_next(&table, &status, error); k++) {
        if (k == 0 && heads_list(draft, &table))
            continue;
        outline_row(draft, &table, outline);
        int head = names_add(heads, table.field[0], strlen(table.field[0]));
        TRY(head >= 0 ? MINT_OK : OUT_OF_MEMORY(error));
        outline->heads_repeat |= head < outline->rows - 1;
    }
done:
    names_free(heads);
    table_close(&table);
    return status;
}

typedef enum { UNFIT, POSSIBLE, CERTAIN } Fit;

/* Each node heads one line, and what follows are ids. Lines of two or three numbers could as well
 * be edges with some weights left out, and lines of equal length edges with further columns. */
static Fit fit_as_list(const Draft *draft, const Outline *o) {
    if (o->has_header || o->heads_repeat || o->tail == 0 || 4 * o->tail_ids < 3 * o->tail)
        return UNFIT;
    if (o->has_colons)
        return CERTAIN;
    bool shaped_as_edges = o->narrowest > 1 && o->widest <= EDGE_FIELDS;
    if (o->row_repeats && (o->narrowest == o->widest || (shaped_as_edges && o->tail_words == 0)))
        return UNFIT;
    if (o->narrowest == o->widest)
        return knows_ids(draft) && (o->tail_words > 0 || o->widest >= EDGE_FIELDS) ? POSSIBLE
                                                                                   : UNFIT;
    if (o->narrowest > 1 && o->widest == 3)
        return !knows_ids(draft) ? UNFIT : o->tail_words > 0 ? CERTAIN : POSSIBLE;
    return knows_ids(draft) || o->rows > 2 ? CERTAIN : POSSIBLE;
}

/* Its rows are named, or else hold ids and are too long or too wordy for edges. */
static mint_status check_transposed(const Draft *draft, const Text *text, bool *fits,
                                    mint_error *error) {
    Transposed t;
    mint_status status = open_transposed(&t, text, draft, error);
    int ids = 0, words = 0;
    for (int k = t.first; k < t.first + t.edges; k++) {
        const char *u = t.row[0].field[k], *v = t.row[1].field[k];
        ids += could_be_id(draft, u) && could_be_id(draft, v) &&
               (knows_ids(draft) || is_number(u) == is_number(v)) &&
               (!t.weighted || is_number(t.row[2].field[k])) && strcmp(u, v) != 0;
        words += !is_number(u);
    }
    int widest_edge = !knows_ids(draft) || t.first ? EDGE_FIELDS : words == t.edges ? 2 : 3;
    *fits = t.named ? ids > 0 : 4 * ids > 3 * t.edges && t.edges > widest_edge;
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

mint_status recognise_table(const Draft *draft, const Text *text, GraphFormat *format,
                            mint_error *error) {
    const NetworkOptions *options = draft->options;
    *format = GRAPH_EDGE_LIST;
    if (options->source_column || options->target_column || options->weight_column)
        return MINT_OK;
    MatrixShape matrix;
    Outline outline;
    bool transposed;
    RETURN_IF_FAILED(find_matrix_shape(text, draft, &matrix, error));
    RETURN_IF_FAILED(find_outline(draft, text, &outline, error));
    RETURN_IF_FAILED(check_transposed(draft, text, &transposed, error));
    Fit list = options->header == HEADER_YES ? UNFIT : fit_as_list(draft, &outline);
    const char *doubt = NULL, *choices = NULL;
    if (matrix.convincing) {
        *format = GRAPH_MATRIX;
    } else if (outline.narrowest < outline.widest && is_metis(text)) {
        return FAIL_AT(error, text->name, 1, "this looks like METIS, " NOT_READ);
    } else if (list != UNFIT && transposed) {
        doubt = "an adjacency list or a transposed edge list", choices = "adjlist or transposed";
    } else if (list == POSSIBLE) {
        doubt = "an adjacency list or an edge list", choices = "adjlist or edgelist";
    } else if (list == CERTAIN || transposed) {
        *format = transposed ? GRAPH_TRANSPOSED : GRAPH_ADJACENCY_LIST;
    } else if (matrix.nodes > EDGE_FIELDS && !matrix.top) {
        doubt = "an adjacency matrix or an edge list", choices = "matrix or edgelist";
    }
    return doubt ? FAIL_AT(error, text->name, 1,
                           "this could be %s; give " SETTING("graph-format") " %s", doubt, choices)
                 : MINT_OK;
}
