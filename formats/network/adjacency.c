/* Adjacency lists, SIF and transposed edge lists. */
#include "formats/network/adjacency.h"

#include "core/memory.h"

/* As in "ann: bob, eve". */
static bool starts_with_colon(const char *line) {
    size_t length = strcspn(line, " ,\n");
    return length > 1 && line[length - 1] == ':';
}

mint_status open_adjacency(Table *table, const Draft *draft) {
    const Text *text = draft->text;
    TableOptions options = {.comments = true, .ids = draft->names, .dictionaries = true};
    const char *second = strchr(text->bytes, '\n');
    if (second && starts_with_colon(text->bytes) && starts_with_colon(second + 1))
        options.separator = ' ';
    return table_open(table, text, &options, draft->error);
}

bool could_be_id(const Draft *draft, const char *field) {
    Number number;
    if (draft_has_score(draft, field))
        return true;
    return !draft_knows_ids(draft) && field[0] != '{' &&
           (!number_parse(field, &number) || (number.value >= 0 && !number.mark));
}

const char *listed_id(const Draft *draft, char *field) {
    size_t length = strlen(field);
    if (length > 0 && strchr(":,", field[length - 1]) && !draft_has_score(draft, field))
        field[length - 1] = '\0';
    return field;
}

bool is_list_header(const Draft *draft, const Table *table) {
    return role_rank(ROLE_ID, table->field[0]) >= RANK_USUAL && table->width > 1 &&
           !draft_has_score(draft, table->field[0]) && draft->scored > 0;
}

/* Each line is a node and, from the column `neighbours` on, its neighbours. */
static mint_status read_lists(Draft *draft, int neighbours) {
    mint_status status;
    Table table;
    TRY(open_adjacency(&table, draft));
    for (bool first = true; table_next(&table, &status, draft->error); first = false) {
        Link link = {.weight = NAN, .line = table.line};
        table_show_progress(&table, draft->notes);
        if (first && (draft->options->header == HEADER_YES || is_list_header(draft, &table)))
            continue;
        if (table.width > 1 && table.width <= neighbours)
            TRY(DRAFT_FAIL(draft, link.line, "the relation '%s' needs a node after it",
                           SHOWN(table.field[1])));
        TRY(draft_node(draft, listed_id(draft, table.field[0]), link.line, &link.u));
        for (int k = neighbours; k < table.width; k++)
            if (!draft_lacks_id(draft, listed_id(draft, table.field[k]))) {
                TRY(draft_target(draft, table.field[k], link.line, &link.v));
                TRY(draft_add_edge(draft, &link));
            }
    }
done:
    table_close(&table);
    return status;
}

mint_status read_adjacency_list(Draft *draft) {
    DRAFT_NOTE(draft, 0, "read as an adjacency list: on each line a node, then its neighbours");
    return read_lists(draft, 1);
}

mint_status read_sif(Draft *draft) {
    DRAFT_NOTE(draft, 0, "read as SIF: on each line a node, a relation, then its neighbours");
    return read_lists(draft, 2);
}

/* ---- Transposed: a row of sources, a row of targets, and perhaps a row of weights ---- */

typedef struct {
    Table row[4]; /* the last is one too many */
    int edges;    /* 0 if the table has another shape */
    int first;    /* the column of the first edge */
    bool named;   /* the rows start with "source" and "target" */
    bool weighted;
} Transposed;

/* Close it even after a failure. */
static mint_status open_transposed(Transposed *t, const Draft *draft) {
    mint_status status;
    Table *row = t->row;
    *t = (Transposed){0};
    RETURN_IF_FAILED(open_adjacency(&row[0], draft));
    bool indexed = table_next(&row[0], &status, draft->error) && !row[0].field[0][0]; /* ",0,1,2" */
    if (indexed)
        table_next(&row[0], &status, draft->error);
    for (int r = 1; r < COUNT_OF(t->row) && status == MINT_OK; r++) {
        row[r] = table_ahead(&row[r - 1]);
        table_next(&row[r], &status, draft->error);
    }
    t->named = role_rank(ROLE_SOURCE, table_field(&row[0], 0)) >= RANK_USUAL &&
               role_rank(ROLE_TARGET, table_field(&row[1], 0)) >= RANK_USUAL;
    t->first = indexed || t->named;
    t->weighted = row[2].width > 0;
    int width = row[0].width;
    if (width > 0 && row[1].width == width && row[2].width == t->weighted * width &&
        row[3].width == 0)
        t->edges = width - t->first;
    return status;
}

static void close_transposed(Transposed *t) {
    for (int r = 0; r < COUNT_OF(t->row); r++)
        table_close(&t->row[r]);
}

/* It is certain if the rows are named, or hold ids and are too long or too wordy for edges. Shorter
 * rows of numbers could be either. */
mint_status fit_as_transposed(const Draft *draft, Fit *fit) {
    Transposed t;
    mint_status status = open_transposed(&t, draft);
    int ids = 0, words = 0;
    for (int k = t.first; k < t.first + t.edges; k++) {
        const char *u = t.row[0].field[k], *v = t.row[1].field[k];
        ids += could_be_id(draft, u) && could_be_id(draft, v) &&
               (draft_knows_ids(draft) || is_number(u) == is_number(v)) &&
               (!t.weighted || is_number(t.row[2].field[k])) && strcmp(u, v) != 0;
        words += !is_number(u);
    }
    int widest_edge = words == t.edges ? 2 : 3;
    if (!draft_knows_ids(draft) || t.first || t.weighted)
        widest_edge = EDGE_FIELDS;
    *fit = UNFIT;
    if (t.named ? ids > 0 : are_enough_ids(ids, t.edges) && t.edges > widest_edge)
        *fit = CERTAIN;
    else if (ids == t.edges && words == 0 && t.edges >= 2 + t.weighted &&
             (t.edges > 2 || strcmp(t.row[0].field[t.first + 1], t.row[1].field[t.first]) != 0))
        *fit = POSSIBLE;
    close_transposed(&t);
    return status;
}

mint_status read_transposed(Draft *draft) {
    mint_status status;
    Transposed t;
    TRY(open_transposed(&t, draft));
    if (t.edges == 0)
        TRY(DRAFT_FAIL(
            draft, 1, "a transposed edge list is two rows of equal length, or three with weights"));
    DRAFT_NOTE(draft, 0, "read as a transposed edge list: each column is an edge");
    for (int k = t.first; k < t.first + t.edges; k++) {
        Link link = {.weight = NAN, .line = t.row[0].line};
        if (t.weighted && !draft->options->unweighted)
            TRY(table_number(&t.row[2], k, "the weight", &link.weight, draft->error));
        TRY(draft_node(draft, t.row[0].field[k], t.row[0].line, &link.u));
        TRY(draft_target(draft, t.row[1].field[k], t.row[1].line, &link.v));
        TRY(draft_add_edge(draft, &link));
    }
done:
    close_transposed(&t);
    return status;
}
