/* Telling an edge list from a matrix, an adjacency list, SIF and a transposed edge list, by the
 * shape of the first rows and the ids of the scores. */
#include "formats/network/adjacency.h"
#include "formats/network/edge_list.h"

#include <ctype.h>

/* What is looked at: fields of each row, and fields in the search for mutual neighbours. */
enum { SAMPLED_FIELDS = 1000, MUTUAL_FIELDS = 32 };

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
    bool has_header;      /* or a title, such as an edge list has */
} Outline;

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

static Phrase arc_of(const char *from, const char *to) {
    return phrase_of("%s\n%s", SHOWN(from), SHOWN(to));
}

/* Whether each arc to a node that heads a row has its reverse. Such arcs must outnumber the rows,
 * or they could be the lines of an edge list that gives each edge both ways. */
static bool are_mutual(const Names *arcs, const Names *heads) {
    int reversed = 0;
    for (int k = 0; k < names_count(arcs); k++) {
        Phrase arc = phrase_of("%s", names_get(arcs, k));
        char *to = arc.text;
        const char *from = strsep(&to, "\n");
        if (names_index(heads, to) < 0)
            continue;
        if (names_index(arcs, arc_of(to, from).text) < 0)
            return false;
        reversed++;
    }
    return reversed > names_count(heads);
}

/* Whether the last two names differ in more than a number, unlike friend1 and friend2. */
static bool has_distinct_names(const Sheet *sheet) {
    if (sheet->columns < 3)
        return false;
    const char *last = sheet->column[sheet->columns - 1].name;
    return strncmp(last, sheet->column[sheet->columns - 2].name, strcspn(last, "0123456789")) != 0;
}

/* Rows of one length, below a title or a header, are no list: only that top looks ragged. But a
 * header that starts like a list's may stand above padded lists. */
static mint_status look_for_header(const Draft *draft, bool list_header, Outline *outline) {
    Sheet sheet;
    Layout layout;
    mint_status status = open_edges(draft, &layout, &sheet, NULL, NULL);
    bool titled =
        layout.titled && sheet.sampled > 2 && !isdigit((unsigned char)draft->text->bytes[0]);
    if (status == MINT_OK && !sheet.ragged && !list_header)
        outline->has_header |= sheet.has_header || titled;
    else if (status == MINT_OK && !sheet.ragged && has_distinct_names(&sheet))
        outline->has_header |= !draft_knows_ids(draft) || sheet_names(&sheet, ROLE_SOURCE);
    sheet_close(&sheet);
    return status == MINT_NO_MEMORY ? OUT_OF_MEMORY(draft->error) : MINT_OK;
}

static mint_status find_outline(const Draft *draft, Outline *outline) {
    mint_status status;
    Table table;
    Names *heads = NULL, *seconds = NULL, *arcs = NULL;
    bool stored = true, list_header = false;
    *outline = (Outline){.narrowest = TABLE_MAX_COLUMNS};
    TRY(open_adjacency(&table, draft));
    /* In a sorted file the first rows may all be short. A quoted field could span lines. */
    int rows = strchr(draft->text->bytes, '"') ? SAMPLED_ROWS : 2 * SAMPLED_ROWS;
    for (int k = 0; stored && k < rows && table_next(&table, &status, draft->error); k++) {
        if (k >= SAMPLED_ROWS && k + 1 < rows)
            table_skip_share(&table, rows - 1 - k);
        if (k == 0 && (list_header = is_list_header(draft, &table)))
            continue;
        outline_row(draft, &table, outline);
        stored = names_intern(&heads, table.field[0]) >= 0 &&
                 (table.width < 2 || names_intern(&seconds, table.field[1]) >= 0);
        for (int j = 1; stored && j < table.width && j < MUTUAL_FIELDS; j++)
            stored = names_intern(&arcs, arc_of(table.field[0], table.field[j]).text) >= 0;
    }
    TRY(stored ? status : OUT_OF_MEMORY(draft->error));
    outline->heads_repeat = names_count(heads) < outline->rows;
    outline->mutual = !outline->row_repeats && are_mutual(arcs, heads);
    outline->one_relation = names_count(seconds) == 1 && !is_number(names_get(seconds, 0)) &&
                            !draft_has_score(draft, names_get(seconds, 0));
    if (!outline->heads_repeat && !outline->mutual)
        TRY(look_for_header(draft, list_header, outline));
done:
    names_free(heads);
    names_free(seconds);
    names_free(arcs);
    table_close(&table);
    return status;
}

/* Each node heads one line, and what follows are ids. Lines of two or three numbers could as well
 * be edges with some weights left out, and lines of equal length edges with further columns. */
static Fit fit_as_list(const Draft *draft, const Outline *o) {
    if (o->rows > 1 && o->colons == o->rows)
        return CERTAIN;
    if (o->has_header || o->heads_repeat || o->tail == 0 || !are_enough_ids(o->ids, o->neighbours))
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

static mint_status ask_for_format(const Draft *draft, const char *readings, const char *choices) {
    return DRAFT_FAIL(draft, 1, "this could be %s; give " SETTING("graph-format") " %s", readings,
                      choices);
}

static mint_status guess_format(Draft *draft, GraphFormat *format) {
    const NetworkOptions *options = draft->options;
    Outline outline;
    Fit matrix, transposed;
    *format = GRAPH_EDGE_LIST;
    if (konect_kind(draft->text) >= 0)
        return MINT_OK;
    mint_status status = fit_as_matrix(draft, &matrix);
    if (options->source_column || options->target_column || options->weight_column) {
        draft->like_matrix = matrix == CERTAIN;
        if (draft->like_matrix)
            DRAFT_NOTE(draft, 0,
                       "warning: took each line as an edge, as a column is named; " IF_MATRIX);
        return status == MINT_BAD_INPUT ? MINT_OK : status; /* bad input is left to the reader */
    }
    RETURN_IF_FAILED(status);
    RETURN_IF_FAILED(find_outline(draft, &outline));
    RETURN_IF_FAILED(fit_as_transposed(draft, &transposed));
    Fit list = options->header == HEADER_YES ? UNFIT : fit_as_list(draft, &outline);
    RETURN_IF_FAILED(refuse_unread_table(draft, outline.narrowest, outline.widest));
    if (has_networkx_stamp(draft->text))
        *format = GRAPH_ADJACENCY_LIST;
    else if (matrix == CERTAIN)
        *format = GRAPH_MATRIX;
    else if (outline.relations > 0 && outline.relations == outline.links)
        *format = GRAPH_SIF;
    else if (outline.one_relation && outline.links > 1 && outline.tail_words > 0 &&
             !draft_knows_ids(draft))
        return ask_for_format(draft, "SIF, with a relation after each node, or an edge list",
                              "sif or edgelist");
    else if (transposed == CERTAIN && list != UNFIT && outline.widest <= EDGE_FIELDS)
        return ask_for_format(draft, "an adjacency list or a transposed edge list",
                              "adjlist or transposed");
    else if (transposed == CERTAIN || list == CERTAIN)
        *format = transposed == CERTAIN ? GRAPH_TRANSPOSED : GRAPH_ADJACENCY_LIST;
    else if (list == POSSIBLE)
        return ask_for_format(draft, "an adjacency list or an edge list", "adjlist or edgelist");
    else if (matrix == POSSIBLE)
        return ask_for_format(draft, "an adjacency matrix or an edge list", "matrix or edgelist");
    else if (transposed == POSSIBLE)
        DRAFT_NOTE(draft, 0, "took each line as an edge; if each column is one, give %s transposed",
                   SETTING("graph-format"));
    return MINT_OK;
}

mint_status recognise_table(Draft *draft, GraphFormat *format) {
    RETURN_IF_FAILED(guess_format(draft, format));
    if (!draft->options->strict || *format == GRAPH_EDGE_LIST)
        return MINT_OK;
    return DRAFT_FAIL(draft, 1,
                      "under %s nothing is guessed, but this seems to be no edge list; give %s",
                      SETTING("strict"), SETTING("graph-format"));
}
