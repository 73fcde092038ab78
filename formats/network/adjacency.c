/* Adjacency lists and transposed edge lists, and telling a table's kind by its first rows. */
#include "formats/network/adjacency.h"

#include "core/memory.h"

#include <math.h>

enum { SAMPLED_ROWS = 200, SAMPLED_FIELDS = 1000, EDGE_FIELDS = 4 };

const char *listed_id(const Draft *draft, char *field) {
    size_t length = strlen(field);
    if (length > 0 && strchr(":,", field[length - 1]) && !draft_has_score(draft, field))
        field[length - 1] = '\0';
    return field;
}

/* A first line such as "node neighbours". */
static bool heads_list(const Draft *draft, const Table *table) {
    return role_rank(ROLE_ID, table->field[0]) >= RANK_USUAL && table->width > 1 &&
           !draft_has_score(draft, table->field[0]) && draft->scored > 0;
}

mint_status read_adjacency_list(Draft *draft, const Text *text, mint_error *error) {
    mint_status status;
    Table table;
    note(draft->notes, "%s: read as an adjacency list: on each line a node, then its neighbours",
         text->name);
    TRY(open_adjacency(&table, text, draft, error));
    for (bool first = true; table_next(&table, &status, error); first = false) {
        Link link = {.weight = 1, .line = table.line};
        table_show_progress(&table, draft->notes);
        if (first && (draft->options->header == HEADER_YES || heads_list(draft, &table)))
            continue;
        TRY(draft_node(draft, listed_id(draft, table.field[0]), link.line, &link.u, error));
        for (int k = 1; k < table.width; k++) {
            if (!listed_id(draft, table.field[k])[0])
                continue;
            TRY(draft_node(draft, table.field[k], link.line, &link.v, error));
            TRY(draft_add_edge(draft, link, error));
        }
    }
done:
    table_close(&table);
    return status;
}

/* ---- Transposed: a row of sources, a row of targets, and perhaps a row of weights ---- */

static bool starts_row_of(const Table *table, Role role) {
    return role_rank(role, table_field(table, 0)) >= RANK_USUAL;
}

/* pandas puts ",0,1,2" above the rows, and their names before them. */
static mint_status find_transposed_rows(Table row[4], int *rows, bool *named, mint_error *error) {
    mint_status status;
    bool indexed = table_next(&row[0], &status, error) && !row[0].field[0][0];
    if (indexed && status == MINT_OK)
        table_next(&row[0], &status, error);
    for (*rows = 1; *rows < 4 && status == MINT_OK; ++*rows) {
        row[*rows] = table_ahead(&row[*rows - 1]);
        if (!table_next(&row[*rows], &status, error))
            break;
    }
    *named =
        indexed || (starts_row_of(&row[0], ROLE_SOURCE) && starts_row_of(&row[1], ROLE_TARGET));
    for (int r = 1; r < *rows; r++)
        *rows = row[r].width == row[0].width ? *rows : 0;
    return status;
}

mint_status read_transposed(Draft *draft, const Text *text, mint_error *error) {
    mint_status status;
    Table row[4] = {0};
    int rows;
    bool named;
    TRY(open_adjacency(&row[0], text, draft, error));
    TRY(find_transposed_rows(row, &rows, &named, error));
    if (rows != 2 && rows != 3)
        TRY(FAIL_AT(error, text->name, 1,
                    "a transposed edge list is two rows of equal length, or three with weights"));
    note(draft->notes, "%s: read as a transposed edge list: each column is an edge", text->name);
    for (int k = named; k < row[0].width; k++) {
        Link link = {.weight = 1, .line = row[0].line};
        if (rows == 3 && !draft->options->unweighted)
            TRY(table_number(&row[2], k, "the weight", &link.weight, error));
        TRY(draft_node(draft, row[0].field[k], row[0].line, &link.u, error));
        TRY(draft_node(draft, row[1].field[k], row[1].line, &link.v, error));
        TRY(draft_add_edge(draft, link, error));
    }
done:
    for (int r = 0; r < 4; r++)
        table_close(&row[r]);
    return status;
}

/* ---- Telling them apart ---- */

/* The first rows of a table. Its tail is what follows the second field of each. */
typedef struct {
    int rows, narrowest, widest;
    int tail, tail_ids, tail_words; /* fields; those that could be ids; those that are no numbers */
    bool heads_repeat;              /* two rows start alike */
    bool row_repeats;               /* some row has a field twice */
    bool names_ends, has_colons;
    long fields, announced[2]; /* all of them; and the first row's two numbers, or -1 */
    bool complete;             /* there are no more rows */
} Outline;

/* Without scores, whatever is no fraction and no dictionary. */
static bool could_be_id(const Draft *draft, const char *field) {
    Number number;
    if (draft->scored > 0 && (draft_has_score(draft, field) || !draft->may_lack_scores))
        return draft_has_score(draft, field);
    return field[0] != '{' && (!number_parse(field, &number) ||
                               (number.value >= 0 && number.value == floor(number.value)));
}

static void outline_row(const Draft *draft, Table *table, Outline *outline) {
    outline->has_colons |= table->field[0][0] && strchr(table->field[0], '\0')[-1] == ':';
    outline->narrowest = outline->rows++ == 0 || table->width < outline->narrowest
                             ? table->width
                             : outline->narrowest;
    outline->widest = table->width > outline->widest ? table->width : outline->widest;
    outline->fields += table->width;
    for (int k = 0; k < table->width && k < SAMPLED_FIELDS; k++) {
        const char *field = listed_id(draft, table->field[k]);
        for (int j = k < 8 ? 0 : k - 8; j < k; j++)
            outline->row_repeats |= strcmp(field, table->field[j]) == 0;
        outline->names_ends |= outline->rows == 1 && k > 0 &&
                               role_rank(ROLE_TARGET, field) >= RANK_USUAL &&
                               !draft_has_score(draft, field);
        outline->tail += k >= 2 && field[0];
        outline->tail_ids += k >= 2 && field[0] && could_be_id(draft, field);
        outline->tail_words += k >= 2 && field[0] && !is_number(field);
    }
}

static mint_status find_outline(const Draft *draft, const Text *text, Outline *outline,
                                mint_error *error) {
    mint_status status;
    Table table = {0};
    Names *heads = names_new();
    *outline = (Outline){0};
    TRY(heads ? open_adjacency(&table, text, draft, error) : OUT_OF_MEMORY(error));
    for (bool first = true; outline->rows < SAMPLED_ROWS && table_next(&table, &status, error);
         first = false) {
        bool title = outline->rows == 0 && draft->scored > 0 && !draft->may_lack_scores &&
                     table.field[0][0] && strchr(table.field[0], '\0')[-1] != ':' &&
                     !draft_has_score(draft, table.field[0]);
        if (first && heads_list(draft, &table))
            continue;
        outline_row(draft, &table, outline);
        outline->names_ends |= title;
        int head = names_add(heads, table.field[0], strlen(table.field[0]));
        TRY(head >= 0 ? MINT_OK : OUT_OF_MEMORY(error));
        outline->heads_repeat |= head < outline->rows - 1;
    }
    outline->complete = outline->rows < SAMPLED_ROWS;
done:
    names_free(heads);
    table_close(&table);
    return status;
}

typedef enum { UNFIT, POSSIBLE, CERTAIN } Fit;

/* Each node heads one line, and what follows are ids. Lines of two or three numbers could as well
 * be edges with some weights left out, and lines of equal length edges with further columns. */
static Fit fit_as_list(const Draft *draft, const Outline *o) {
    if (o->names_ends || o->heads_repeat || 4 * o->tail_ids < 3 * o->tail)
        return UNFIT;
    if (o->has_colons && o->tail > 0)
        return CERTAIN;
    bool backed = draft->scored > 0 && !draft->may_lack_scores;
    if (o->tail == 0 ||
        (o->row_repeats && o->tail_words == 0 && o->narrowest > 1 && o->widest <= EDGE_FIELDS))
        return UNFIT;
    if (o->narrowest == o->widest)
        return backed && !o->row_repeats && (o->tail_words > 0 || o->widest >= EDGE_FIELDS)
                   ? POSSIBLE
                   : UNFIT;
    if (o->widest > 3 || o->narrowest == 1 || (backed && o->tail_words > 0))
        return backed || o->rows > 2 ? CERTAIN : POSSIBLE;
    return backed ? POSSIBLE : UNFIT;
}

static mint_status fit_as_transposed(const Draft *draft, const Text *text, Fit *fit,
                                     mint_error *error) {
    mint_status status;
    Table row[4] = {0};
    int rows, ids = 0, words = 0;
    bool named;
    *fit = UNFIT;
    TRY(open_adjacency(&row[0], text, draft, error));
    TRY(find_transposed_rows(row, &rows, &named, error));
    int edges = row[0].width - named;
    for (int k = named; (rows == 2 || rows == 3) && k < row[0].width; k++) {
        ids += could_be_id(draft, row[0].field[k]) && could_be_id(draft, row[1].field[k]) &&
               (rows == 2 || is_number(row[2].field[k])) &&
               (draft->scored > 0 || is_number(row[0].field[k]) == is_number(row[1].field[k]));
        words += !is_number(row[0].field[k]);
    }
    if (ids > 0 &&
        (named ? starts_row_of(&row[0], ROLE_SOURCE) || (ids == edges && edges > EDGE_FIELDS)
               : 4 * ids > 3 * edges && (edges > EDGE_FIELDS ||
                                         (edges == EDGE_FIELDS && rows == 2 && draft->scored > 0 &&
                                          strcmp(row[0].field[3], row[1].field[3]) != 0) ||
                                         (edges > 2 && words == edges && draft->scored > 0))))
        *fit = CERTAIN;
done:
    for (int r = 0; r < 4; r++)
        table_close(&row[r]);
    return status;
}

mint_status recognise_table(const Draft *draft, const Text *text, GraphFormat *format,
                            mint_error *error) {
    const NetworkOptions *options = draft->options;
    *format = GRAPH_EDGE_LIST;
    if (options->source_column || options->target_column || options->weight_column)
        return MINT_OK;
    MatrixShape matrix;
    Outline outline;
    Fit transposed = UNFIT;
    RETURN_IF_FAILED(find_matrix_shape(text, draft, &matrix, error));
    RETURN_IF_FAILED(find_outline(draft, text, &outline, error));
    if (outline.rows <= 4)
        RETURN_IF_FAILED(fit_as_transposed(draft, text, &transposed, error));
    Fit list = options->header == HEADER_YES ? UNFIT : fit_as_list(draft, &outline);
    if (matrix.convincing)
        *format = GRAPH_MATRIX;
    else if (list == POSSIBLE || (list == CERTAIN && transposed))
        return FAIL_AT(
            error, text->name, 1,
            "this could be an adjacency list or %s; give " SETTING("graph-format") " adjlist or %s",
            transposed ? "a transposed edge list" : "an edge list",
            transposed ? "transposed" : "edgelist");
    else if (list || transposed)
        *format = list ? GRAPH_ADJACENCY_LIST : GRAPH_TRANSPOSED;
    else if (matrix.nodes > EDGE_FIELDS && !matrix.top)
        return FAIL_AT(error, text->name, 1,
                       "this could be an adjacency matrix or an edge list; give " SETTING(
                           "graph-format") " matrix or edgelist");
    return MINT_OK;
}
