/* An adjacency matrix as a table, with ids above it, before it, both or neither. */
#include "core/memory.h"
#include "formats/network/adjacency.h"

#include <math.h>

enum { CORNER = 9 }; /* the rows and columns whose values are compared */

/* What a table is like, as long as it could be square. */
typedef struct {
    int padding; /* empty fields that end the first row, and so must end every row */
    int rows, first_count, count; /* fields of the first row, and of each other */
    bool words_in_first;          /* after its first field */
    bool word_in_corner, words_before_rows;
    bool names_ends;              /* the first row is an edge list's header */
    int agreeing;                 /* rows that start with the id above their column */
    double value[CORNER][CORNER]; /* NAN for a word */
} MatrixLayout;

/* A cell may say true or false, and a dash or NA for no edge. NAN for any other word. */
static double value_of(const char *field) {
    Number number;
    if (number_parse(field, &number))
        return number.value;
    if (strcasecmp(field, "true") == 0)
        return 1;
    return is_missing(field) || strcmp(field, "-") == 0 || strcasecmp(field, "false") == 0 ? 0
                                                                                           : NAN;
}

/* False once the table can be no matrix. `first` holds the first row. */
static bool add_row(MatrixLayout *grid, const Table *first, const Table *row) {
    int r = grid->rows++;
    int count = row->count - grid->padding;
    grid->count = r <= 1 ? count : grid->count;
    if (count != grid->count || row->width > count || r > count)
        return false;
    for (int k = 0; k < count; k++) {
        double value = value_of(row->field[k]);
        if (r < CORNER && k < CORNER)
            grid->value[r][k] = value;
        if (r > 0 && k > 0 && isnan(value))
            return false;
        grid->words_in_first |= r == 0 && k > 0 && isnan(value);
        grid->names_ends |=
            r == 0 && k < CORNER && role_rank(ROLE_TARGET, row->field[k]) >= RANK_USUAL;
    }
    grid->words_before_rows |= r > 0 && isnan(value_of(row->field[0]));
    grid->agreeing +=
        r > 0 &&
        strcmp(row->field[0], table_field(first, r - (grid->count - grid->first_count))) == 0;
    return true;
}

static MatrixShape shape_of(const MatrixLayout *grid) {
    MatrixShape shape = {0};
    if (grid->first_count == grid->count - 1 || (grid->rows == grid->count && grid->word_in_corner))
        shape.top = shape.left = true;
    else
        shape = (MatrixShape){.top = grid->rows > grid->count, .left = grid->rows < grid->count};
    int nodes = grid->count - shape.left;
    if (grid->rows - shape.top != nodes ||
        grid->first_count + (shape.top && shape.left) < grid->count ||
        grid->first_count > grid->count || (grid->words_in_first && !shape.top) ||
        (grid->words_before_rows && !shape.left))
        return (MatrixShape){0};
    bool hollow = true, symmetric = true, binary = true, fractions = false;
    for (int i = 0; i < nodes && i < CORNER - 1; i++)
        for (int j = 0; j <= i; j++) {
            double value = grid->value[i + shape.top][j + shape.left];
            double mirror = grid->value[j + shape.top][i + shape.left];
            hollow &= j < i || value == 0;
            symmetric &= value == mirror;
            binary &= (value == 0 || value == 1) && (mirror == 0 || mirror == 1);
            fractions |= j < 2 && value != floor(value);
        }
    shape.nodes = nodes;
    bool unlike_edges = !shape.top && !shape.left && (binary || (symmetric && fractions));
    /* Up to four columns could be an edge list's, even under pandas' ",0,1,2". */
    shape.convincing = !grid->names_ends &&
                       (((hollow || unlike_edges) && nodes >= 3) || (symmetric && nodes >= 5) ||
                        (shape.top && shape.left && grid->agreeing == nodes &&
                         (nodes >= 5 || grid->words_in_first)));
    return shape;
}

static bool is_title(const Table *table) {
    return table->width <= 2 && table->field[0][0] && !is_number(table->field[0]) &&
           !is_number(table_field(table, 1));
}

mint_status find_matrix_shape(const Text *text, const Draft *draft, MatrixShape *shape,
                              mint_error *error) {
    mint_status status;
    Table first, rows = {0};
    *shape = (MatrixShape){0};
    TRY(open_adjacency(&first, text, draft, error));
    TablePlace top = first.next;
    int titles = 0;
    while (table_next(&first, &status, error) && titles <= MAX_TITLES && is_title(&first))
        titles++;
    if (status == MINT_OK && (titles > MAX_TITLES || first.count == 0)) {
        first.next = top;
        table_next(&first, &status, error);
    }
    TRY(status);
    rows = table_ahead(&first);
    rows.next = first.start;
    MatrixLayout grid = {.padding = first.count - first.width,
                         .first_count = first.width,
                         .word_in_corner = !is_number(table_field(&first, 0))};
    while (table_next(&rows, &status, error))
        if (!add_row(&grid, &first, &rows))
            goto done;
    *shape = shape_of(&grid);
    shape->start = first.start;
done:
    table_close(&first);
    table_close(&rows);
    return status;
}

/* R puts a V or an X before a column's number. */
static const char *column_id(const Draft *draft, const Table *top, int column, bool numbered_rows) {
    const char *id = top->field[column];
    bool renamed =
        (id[0] == 'V' || id[0] == 'X') && is_digits(id + 1) && !draft_has_score(draft, id);
    return renamed && (numbered_rows || draft_has_score(draft, id + 1)) ? id + 1 : id;
}

/* The table stands before its first row, and is left before the first of values. */
static mint_status name_columns(Draft *draft, Table *table, const MatrixShape *shape, int *node,
                                mint_error *error) {
    mint_status status;
    Table below = table_ahead(table);
    if (shape->top && !table_next(table, &status, error))
        return status;
    below.next = table->next;
    bool numbered_rows =
        table_next(&below, &status, error) && shape->left && is_digits(below.field[0]);
    TRY(status);
    int first = shape->top || shape->left ? 0 : draft_first_number(draft, shape->nodes, 0);
    for (int k = 0; k < shape->nodes; k++) {
        if (shape->top)
            TRY(draft_node(draft,
                           column_id(draft, table, table->width - shape->nodes + k, numbered_rows),
                           table->line, &node[k], error));
        else if (shape->left)
            TRY(draft_node(draft, table_field(&below, 0), below.line, &node[k], error));
        else
            TRY(draft_numbered_node(draft, first + k, below.line, &node[k], error));
        if (!shape->top && shape->left && !table_next(&below, &status, error))
            break;
    }
done:
    table_close(&below);
    return status;
}

static mint_status read_matrix_row(Draft *draft, Table *table, const MatrixShape *shape,
                                   const int *node, int row, mint_error *error) {
    Link link = {.u = node[row], .line = table->line};
    if (shape->left)
        RETURN_IF_FAILED(draft_node(draft, table->field[0], link.line, &link.u, error));
    for (int k = 0; k < shape->nodes; k++) {
        const char *field = table->field[k + shape->left];
        if (is_number(field))
            RETURN_IF_FAILED(
                table_number(table, k + shape->left, "the weight", &link.weight, error));
        else
            link.weight = value_of(field);
        link.v = node[k];
        if (link.weight == 0)
            continue;
        link.weight = draft->options->unweighted ? 1 : link.weight;
        RETURN_IF_FAILED(draft_add_edge(draft, &link, error));
    }
    return MINT_OK;
}

mint_status read_matrix(Draft *draft, const Text *text, mint_error *error) {
    mint_status status;
    MatrixShape shape;
    RETURN_IF_FAILED(find_matrix_shape(text, draft, &shape, error));
    if (shape.nodes == 0)
        return FAIL_AT(error, text->name, 1,
                       "an adjacency matrix is a square table of numbers, but this is not");
    note(draft->notes, "%s:%ld: read as an adjacency matrix of %d nodes", text->name,
         shape.start.line, shape.nodes);
    Table table = {0};
    int *node = NEW(int, shape.nodes);
    TRY(node ? open_adjacency(&table, text, draft, error) : OUT_OF_MEMORY(error));
    table.next = shape.start;
    TRY(name_columns(draft, &table, &shape, node, error));
    for (int row = 0; row < shape.nodes && table_next(&table, &status, error); row++) {
        table_show_progress(&table, draft->notes);
        TRY(table.count >= shape.nodes + shape.left
                ? read_matrix_row(draft, &table, &shape, node, row, error)
                : TABLE_FAIL(&table, error, "%d fields in a matrix of %d nodes", table.count,
                             shape.nodes));
    }
done:
    free(node);
    table_close(&table);
    return status;
}
