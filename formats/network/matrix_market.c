/* An adjacency matrix in Matrix Market's format. Its rows are nodes, numbered as the scores are. */
#include "formats/network/draft.h"
#include "formats/table/table.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    bool dense, pattern, symmetric;
    long rows, entries;
    int first; /* the id of row 1 */
} MatrixShape;

static mint_status read_banner(const Text *text, const char *banner, MatrixShape *shape,
                               mint_error *error) {
    char line[128], object[16] = "", layout[16] = "", field[24] = "", symmetry[16] = "general";
    snprintf(line, sizeof line, "%.*s", (int)strcspn(banner, "\n"), banner);
    sscanf(line, "%*s %15s %15s %23s %15s", object, layout, field, symmetry);
    *shape = (MatrixShape){.dense = strcasecmp(layout, "array") == 0,
                           .pattern = strcasecmp(field, "pattern") == 0,
                           .symmetric = strcasecmp(symmetry, "symmetric") == 0};
    bool valued = strcasecmp(field, "real") == 0 || strcasecmp(field, "integer") == 0 ||
                  strcasecmp(field, "double") == 0 || strcasecmp(field, "unsigned-integer") == 0;
    if (strcasecmp(object, "matrix") == 0 &&
        (shape->dense ? valued
                      : strcasecmp(layout, "coordinate") == 0 && (valued || shape->pattern)) &&
        (shape->symmetric || strcasecmp(symmetry, "general") == 0))
        return MINT_OK;
    return FAIL_AT(error, text->name, text_line_at(text, (size_t)(banner - text->bytes)),
                   "a graph is a real, integer or pattern matrix, general or symmetric; not '%s'",
                   SHOWN(line));
}

static mint_status read_whole(const Table *table, int column, const char *what, long low, long high,
                              long *value, mint_error *error) {
    const char *field = table_field(table, column);
    *value = strtol(field, NULL, 10);
    if (is_digits(field) && *value >= low && *value <= high)
        return MINT_OK;
    return TABLE_FAIL(table, error, "%s is '%s', not a whole number from %ld to the limit of %ld",
                      what, SHOWN(field), low, high);
}

static mint_status read_size(const Draft *draft, Table *table, MatrixShape *shape,
                             mint_error *error) {
    mint_status status;
    long columns, limit = draft_max_nodes(draft);
    table_next(table, &status, error);
    RETURN_IF_FAILED(status);
    RETURN_IF_FAILED(read_whole(table, 0, "the number of rows", 1, limit, &shape->rows, error));
    RETURN_IF_FAILED(read_whole(table, 1, "the number of columns", 1, limit, &columns, error));
    if (columns != shape->rows)
        return TABLE_FAIL(table, error, "the matrix is %ld by %ld, but a graph's is square",
                          shape->rows, columns);
    shape->entries = shape->symmetric ? columns * (columns + 1) / 2 : columns * columns;
    if (!shape->dense)
        RETURN_IF_FAILED(read_whole(table, 2, "the number of entries", 0, GRAPH_MAX_EDGES,
                                    &shape->entries, error));
    shape->first = draft_first_number(draft, shape->rows, 1);
    return draft_check_node_count(draft, shape->rows, table->line, error);
}

/* `row` and `column` come in as the place of a dense matrix's entry. */
static mint_status read_entry(Draft *draft, Table *table, const MatrixShape *shape, long row,
                              long column, mint_error *error) {
    int fields = shape->dense ? 1 : shape->pattern ? 2 : 3;
    if (table->width != fields)
        return TABLE_FAIL(table, error, "%d field%s, where an entry of this matrix has %d",
                          table->width, plural(table->width), fields);
    Link link = {.weight = 1, .line = table->line};
    if (!shape->pattern)
        RETURN_IF_FAILED(table_number(table, fields - 1, "the weight", &link.weight, error));
    if (shape->dense && link.weight == 0)
        return MINT_OK;
    if (draft->options->unweighted)
        link.weight = 1;
    if (!shape->dense) {
        RETURN_IF_FAILED(read_whole(table, 0, "the row", 1, shape->rows, &row, error));
        RETURN_IF_FAILED(read_whole(table, 1, "the column", 1, shape->rows, &column, error));
    }
    RETURN_IF_FAILED(draft_numbered_node(draft, row - 1 + shape->first, link.line, &link.u, error));
    RETURN_IF_FAILED(
        draft_numbered_node(draft, column - 1 + shape->first, link.line, &link.v, error));
    return draft_add_edge(draft, &link, error);
}

static mint_status read_entries(Draft *draft, Table *table, const MatrixShape *shape,
                                mint_error *error) {
    mint_status status;
    long count = 0, row = 1, column = 1, last_line = table->line;
    for (; table_next(table, &status, error); count++) {
        if (count == shape->entries)
            return TABLE_FAIL(table, error, "more than the %ld entries that the file announces",
                              shape->entries);
        RETURN_IF_FAILED(read_entry(draft, table, shape, row, column, error));
        last_line = table->line;
        table_show_progress(table, draft->notes);
        if (row++ == shape->rows) { /* by columns; a symmetric one starts at the diagonal */
            column++;
            row = shape->symmetric ? column : 1;
        }
    }
    if (status == MINT_OK && count < shape->entries)
        return FAIL_AT(error, table->text->name, last_line,
                       "the file is cut off after %ld of its %ld entries", count, shape->entries);
    return status;
}

mint_status read_matrix_market(Draft *draft, const Text *text, mint_error *error) {
    mint_status status;
    Table table = {0};
    MatrixShape shape;
    TRY(read_banner(text, text->bytes + strspn(text->bytes, " \t\n"), &shape, error));
    TRY(table_open(&table, text, &(TableOptions){.separator = ' ', .comments = true}, error));
    TRY(read_size(draft, &table, &shape, error));
    long size_line = table.line;
    TRY(read_entries(draft, &table, &shape, error));
    for (int row = 0, node; row < shape.rows; row++) /* those without an edge */
        TRY(draft_numbered_node(draft, row + shape.first, size_line, &node, error));
done:
    table_close(&table);
    return status;
}
