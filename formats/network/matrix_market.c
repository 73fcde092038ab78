/* An adjacency matrix in Matrix Market's format. Its rows are nodes, numbered as the scores are. In
 * a bipartite graph its columns are the items. */
#include "formats/network/draft.h"

#include <stdio.h>
#include <stdlib.h>

typedef struct {
    Draft *draft;
    Table table;
    bool dense, pattern, symmetric;
    long rows, columns, entries;
    int first; /* the id of row 1 */
} MarketMatrix;

static mint_status read_banner(MarketMatrix *matrix, const Text *text) {
    const char *start = text->bytes + strspn(text->bytes, " \t\n");
    char line[128], object[16] = "", layout[16] = "", field[24] = "", symmetry[16] = "general";
    snprintf(line, sizeof line, "%.*s", (int)strcspn(start, "\n"), start);
    sscanf(line, "%*s %15s %15s %23s %15s", object, layout, field, symmetry);
    matrix->dense = strcasecmp(layout, "array") == 0;
    matrix->pattern = strcasecmp(field, "pattern") == 0 && !matrix->dense;
    matrix->symmetric = strcasecmp(symmetry, "symmetric") == 0;
    if (strcasecmp(object, "matrix") == 0 &&
        (matrix->dense || strcasecmp(layout, "coordinate") == 0) &&
        (matrix->pattern || place_in_list(field, "real,integer,double,unsigned-integer") >= 0) &&
        (matrix->symmetric || strcasecmp(symmetry, "general") == 0))
        return MINT_OK;
    return DRAFT_FAIL(
        matrix->draft, text_line_at(text, (size_t)(start - text->bytes)),
        "a graph is a real, integer or pattern matrix, general or symmetric; not '%s'",
        SHOWN(line));
}

static mint_status read_whole(const MarketMatrix *matrix, int column, const char *what, long low,
                              long high, long *value) {
    const char *field = table_field(&matrix->table, column);
    *value = strtol(field, NULL, 10);
    if (is_digits(field) && *value >= low && *value <= high)
        return MINT_OK;
    return DRAFT_FAIL(matrix->draft, matrix->table.line,
                      "%s is '%s', not a whole number from %ld to the limit of %ld", what,
                      SHOWN(field), low, high);
}

static mint_status read_size(MarketMatrix *matrix) {
    const Draft *draft = matrix->draft;
    mint_status status;
    long limit = GRAPH_MAX_NODES;
    table_next(&matrix->table, &status, draft->error);
    RETURN_IF_FAILED(status);
    RETURN_IF_FAILED(read_whole(matrix, 0, "the number of rows", 1, limit, &matrix->rows));
    RETURN_IF_FAILED(read_whole(matrix, 1, "the number of columns", 1, limit, &matrix->columns));
    long rows = matrix->rows, columns = matrix->columns;
    if (columns != rows && (matrix->symmetric || !draft->options->bipartite))
        return DRAFT_FAIL(
            draft, matrix->table.line, "the matrix is %ld by %ld, but a graph's is square%s", rows,
            columns,
            matrix->symmetric
                ? ""
                : "; if its columns are things of another kind, give " SETTING("bipartite"));
    if (matrix->symmetric && draft->options->bipartite)
        return DRAFT_FAIL(draft, 1,
                          "the matrix is symmetric, but under %s its rows are the sources and its "
                          "columns the targets",
                          SETTING("bipartite"));
    matrix->entries = matrix->symmetric ? columns * (columns + 1) / 2 : rows * columns;
    if (!matrix->dense)
        RETURN_IF_FAILED(
            read_whole(matrix, 2, "the number of entries", 0, GRAPH_MAX_EDGES, &matrix->entries));
    matrix->first = draft_first_number(draft, rows, 1);
    return draft_check_node_count(draft, rows, matrix->table.line);
}

/* `row` and `column` come in as the place of a dense matrix's entry. */
static mint_status read_entry(MarketMatrix *matrix, long row, long column) {
    Draft *draft = matrix->draft;
    Table *table = &matrix->table;
    Link link = {.weight = NAN, .line = table->line};
    int fields = matrix->dense ? 1 : matrix->pattern ? 2 : 3;
    if (table->width != fields)
        return DRAFT_FAIL(draft, link.line, "%d field%s, where an entry of this matrix has %d",
                          table->width, plural(table->width), fields);
    if (!matrix->pattern)
        RETURN_IF_FAILED(table_number(table, fields - 1, "the weight", &link.weight, draft->error));
    if (!matrix->dense) {
        RETURN_IF_FAILED(read_whole(matrix, 0, "the row", 1, matrix->rows, &row));
        RETURN_IF_FAILED(read_whole(matrix, 1, "the column", 1, matrix->columns, &column));
    } else if (link.weight == 0) {
        return MINT_OK;
    }
    RETURN_IF_FAILED(
        draft_node(draft, digits_of(row - 1 + matrix->first).text, link.line, &link.u));
    RETURN_IF_FAILED(
        draft_target(draft, digits_of(column - 1 + matrix->first).text, link.line, &link.v));
    return matrix->symmetric ? draft_add_both_ways(draft, &link) : draft_add_edge(draft, &link);
}

static mint_status read_entries(MarketMatrix *matrix) {
    const Draft *draft = matrix->draft;
    mint_status status;
    long count = 0, row = 1, column = 1, line = matrix->table.line;
    for (; table_next(&matrix->table, &status, draft->error); count++) {
        line = matrix->table.line;
        if (count == matrix->entries)
            return DRAFT_FAIL(draft, line, "more than the %ld entries that the file announces",
                              count);
        RETURN_IF_FAILED(read_entry(matrix, row, column));
        table_show_progress(&matrix->table, draft->notes);
        if (row++ == matrix->rows) { /* by columns; a symmetric one starts at the diagonal */
            column++;
            row = matrix->symmetric ? column : 1;
        }
    }
    if (status == MINT_OK && count < matrix->entries)
        return DRAFT_FAIL(draft, line, "the file is cut off after %ld of its %ld entries", count,
                          matrix->entries);
    return status;
}

mint_status read_matrix_market(Draft *draft) {
    mint_status status;
    MarketMatrix matrix = {.draft = draft};
    TableOptions options = {.separator = ' ', .comments = true};
    TRY(read_banner(&matrix, draft->text));
    draft->direction = matrix.symmetric ? DIRECTION_NONE : DIRECTION_UNSAID;
    TRY(table_open(&matrix.table, draft->text, &options, draft->error));
    TRY(read_size(&matrix));
    long size_line = matrix.table.line;
    TRY(read_entries(&matrix));
    for (int row = 0, node; row < matrix.rows; row++) /* those without an edge */
        TRY(draft_node(draft, digits_of(row + matrix.first).text, size_line, &node));
done:
    table_close(&matrix.table);
    return status;
}
