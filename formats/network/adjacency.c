/* Adjacency lists, SIF and transposed edge lists. */
#include "formats/network/adjacency.h"

#include "core/memory.h"

/* As in "ann: bob, eve". */
static bool starts_with_colon(const char *line) {
    size_t length = strcspn(line, " ,\n");
    return length > 1 && line[length - 1] == ':';
}

mint_status open_adjacency(Table *table, const Text *text, const Draft *draft, mint_error *error) {
    TableOptions options = {.comments = true, .ids = draft->names, .dictionaries = true};
    const char *second = strchr(text->bytes, '\n');
    if (second && starts_with_colon(text->bytes) && starts_with_colon(second + 1))
        options.separator = ' ';
    return table_open(table, text, &options, error);
}

const char *listed_id(const Draft *draft, char *field) {
    size_t length = strlen(field);
    if (length > 0 && strchr(":,", field[length - 1]) && !draft_has_score(draft, field))
        field[length - 1] = '\0';
    return field;
}

bool heads_list(const Draft *draft, const Table *table) {
    return role_rank(ROLE_ID, table->field[0]) >= RANK_USUAL && table->width > 1 &&
           !draft_has_score(draft, table->field[0]) && draft->scored > 0;
}

/* Each line is a node and, from the column `neighbours` on, its neighbours. */
static mint_status read_lists(Draft *draft, const Text *text, int neighbours, mint_error *error) {
    mint_status status;
    Table table;
    TRY(open_adjacency(&table, text, draft, error));
    for (bool first = true; table_next(&table, &status, error); first = false) {
        Link link = {.weight = 1, .line = table.line};
        table_show_progress(&table, draft->notes);
        if (first && (draft->options->header == HEADER_YES || heads_list(draft, &table)))
            continue;
        if (table.width > 1 && table.width <= neighbours)
            TRY(TABLE_FAIL(&table, error, "the relation '%s' needs a node after it",
                           SHOWN(table.field[1])));
        TRY(draft_node(draft, listed_id(draft, table.field[0]), link.line, &link.u, error));
        for (int k = neighbours; k < table.width; k++) {
            if (!listed_id(draft, table.field[k])[0])
                continue;
            TRY(draft_node(draft, table.field[k], link.line, &link.v, error));
            TRY(draft_add_edge(draft, &link, error));
        }
    }
done:
    table_close(&table);
    return status;
}

mint_status read_adjacency_list(Draft *draft, const Text *text, mint_error *error) {
    note(draft->notes, "%s: read as an adjacency list: on each line a node, then its neighbours",
         text->name);
    return read_lists(draft, text, 1, error);
}

mint_status read_sif(Draft *draft, const Text *text, mint_error *error) {
    note(draft->notes, "%s: read as SIF: on each line a node, a relation, then its neighbours",
         text->name);
    return read_lists(draft, text, 2, error);
}

/* ---- Transposed: a row of sources, a row of targets, and perhaps a row of weights ---- */

static bool starts_row_of(const Table *table, Role role) {
    return role_rank(role, table_field(table, 0)) >= RANK_USUAL;
}

mint_status open_transposed(Transposed *transposed, const Text *text, const Draft *draft,
                            mint_error *error) {
    mint_status status;
    Table *row = transposed->row;
    *transposed = (Transposed){0};
    RETURN_IF_FAILED(open_adjacency(&row[0], text, draft, error));
    bool indexed = table_next(&row[0], &status, error) && !row[0].field[0][0]; /* ",0,1,2" */
    if (indexed)
        table_next(&row[0], &status, error);
    bool even = true;
    int rows = 1;
    for (; rows < COUNT_OF(transposed->row) && status == MINT_OK; rows++) {
        row[rows] = table_ahead(&row[rows - 1]);
        if (!table_next(&row[rows], &status, error))
            break;
        even &= row[rows].width == row[0].width;
    }
    transposed->named = starts_row_of(&row[0], ROLE_SOURCE) && starts_row_of(&row[1], ROLE_TARGET);
    transposed->first = indexed || transposed->named;
    transposed->weighted = rows == 3;
    transposed->edges = even && (rows == 2 || rows == 3) ? row[0].width - transposed->first : 0;
    return status;
}

void close_transposed(Transposed *transposed) {
    for (int r = 0; r < COUNT_OF(transposed->row); r++)
        table_close(&transposed->row[r]);
}

mint_status read_transposed(Draft *draft, const Text *text, mint_error *error) {
    mint_status status;
    Transposed transposed;
    Table *row = transposed.row;
    TRY(open_transposed(&transposed, text, draft, error));
    if (transposed.edges <= 0)
        TRY(FAIL_AT(error, text->name, 1,
                    "a transposed edge list is two rows of equal length, or three with weights"));
    note(draft->notes, "%s: read as a transposed edge list: each column is an edge", text->name);
    for (int k = transposed.first; k < row[0].width; k++) {
        Link link = {.weight = 1, .line = row[0].line};
        if (transposed.weighted && !draft->options->unweighted)
            TRY(table_number(&row[2], k, "the weight", &link.weight, error));
        TRY(draft_node(draft, row[0].field[k], row[0].line, &link.u, error));
        TRY(draft_node(draft, row[1].field[k], row[1].line, &link.v, error));
        TRY(draft_add_edge(draft, &link, error));
    }
done:
    close_transposed(&transposed);
    return status;
}
