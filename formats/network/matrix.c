/* An adjacency matrix as a table, with ids above it, before it, both or neither. */
#include "core/memory.h"
#include "formats/network/adjacency.h"

enum { CORNER = 9 }; /* the rows and columns whose values are compared */

/* A table, for as long as it could be a matrix. */
typedef struct {
    Table first, rows;      /* the first record below any title; a reader of all from there on */
    int height, width;      /* the width is that of the rows after the first */
    bool words_in_first;    /* the first row has a word, other than in its first field */
    bool words_before_rows; /* a later row starts with a word */
    bool names_ends;        /* the first row is an edge list's header */
    int agreeing;           /* rows that start with the id above their column */
    double value[CORNER][CORNER]; /* NAN for a word */

    int nodes;      /* 0 if the table is not square */
    bool top, left; /* whether there are ids above the columns, and before the rows */
} Grid;

/* A cell may say true or false, and a dash or NA for no edge. NAN for any other word. */
static double value_of(const char *field) {
    Number number;
    if (number_parse(field, &number))
        return number.value;
    if (is_missing(field) || strcmp(field, "-") == 0 || strcasecmp(field, "false") == 0)
        return 0;
    return strcasecmp(field, "true") == 0 ? 1 : NAN;
}

/* False once the table can be no matrix. Empty fields that end the first row must end every row. */
static bool add_row(Grid *grid) {
    const Table *first = &grid->first, *row = &grid->rows;
    int r = grid->height++, width = row->count - (first->count - first->width);
    grid->width = r <= 1 ? width : grid->width;
    if (width != grid->width || row->width > width || r > width)
        return false;
    for (int k = 0; k < width; k++) {
        double value = value_of(row->field[k]);
        if (r < CORNER && k < CORNER)
            grid->value[r][k] = value;
        if (r > 0 && k > 0 && isnan(value))
            return false;
        grid->words_in_first |= k > 0 && isnan(value);
        grid->words_before_rows |= r > 0 && isnan(value);
        grid->names_ends |=
            r == 0 && k < CORNER && role_rank(ROLE_TARGET, row->field[k]) >= RANK_USUAL;
    }
    const char *above = table_field(first, r - (width - first->width));
    grid->agreeing += r > 0 && strcmp(row->field[0], above) == 0;
    return true;
}

/* Finds where the ids must be for the rest to be square. Their corner may be left out. */
static void find_shape(Grid *grid) {
    int short_by = grid->width - grid->first.width;
    bool both =
        short_by == 1 || (grid->height == grid->width && !is_number(table_field(&grid->first, 0)));
    grid->top = both || grid->height > grid->width;
    grid->left = both || grid->height < grid->width;
    if (grid->height - grid->top == grid->width - grid->left && (short_by == 0 || short_by == 1) &&
        (grid->top || !grid->words_in_first) && (grid->left || !grid->words_before_rows))
        grid->nodes = grid->width - grid->left;
}

static bool is_title(const Table *table) {
    return table->width <= 2 && table->field[0][0] && !is_number(table->field[0]) &&
           !is_number(table_field(table, 1));
}

/* Start from a zeroed grid, and close it even after a failure. */
static mint_status open_grid(Grid *grid, const Draft *draft) {
    mint_status status;
    Table *first = &grid->first;
    RETURN_IF_FAILED(open_adjacency(first, draft));
    TablePlace top = first->next;
    int titles = 0;
    while (table_next(first, &status, draft->error) && titles <= MAX_TITLES && is_title(first))
        titles++;
    if (status == MINT_OK && (titles > MAX_TITLES || first->count == 0)) {
        first->next = top;
        table_next(first, &status, draft->error);
    }
    RETURN_IF_FAILED(status);
    grid->rows = table_ahead(first);
    grid->rows.next = first->start;
    while (table_next(&grid->rows, &status, draft->error))
        if (!add_row(grid))
            return MINT_OK;
    find_shape(grid);
    return status;
}

static void close_grid(Grid *grid) {
    table_close(&grid->first);
    table_close(&grid->rows);
}

/* Whether its ids agree, or it has a zero diagonal, is symmetric or is all 0 and 1. Up to four
 * columns could be an edge list's, even under pandas' ",0,1,2". */
static bool is_convincing(const Grid *grid) {
    bool hollow = true, symmetric = true, binary = true, fractions = false;
    for (int i = 0; i < grid->nodes && i < CORNER - 1; i++)
        for (int j = 0; j <= i; j++) {
            double value = grid->value[i + grid->top][j + grid->left];
            double mirror = grid->value[j + grid->top][i + grid->left];
            hollow &= j < i || value == 0;
            symmetric &= value == mirror;
            binary &= (value == 0 || value == 1) && (mirror == 0 || mirror == 1);
            fractions |= j < 2 && value != floor(value);
        }
    bool unlike_edges = !grid->top && !grid->left && (binary || (symmetric && fractions));
    bool ids_agree = grid->top && grid->left && grid->nodes > 0 && grid->agreeing == grid->nodes;
    return ((hollow || unlike_edges) && grid->nodes >= 3) || (ids_agree && grid->words_in_first) ||
           ((symmetric || ids_agree) && grid->nodes > EDGE_FIELDS);
}

mint_status fit_as_matrix(const Draft *draft, Fit *fit) {
    Grid grid = {0};
    mint_status status = open_grid(&grid, draft);
    *fit = grid.nodes > EDGE_FIELDS && !grid.top ? POSSIBLE : UNFIT;
    if (!grid.names_ends && is_convincing(&grid))
        *fit = CERTAIN;
    close_grid(&grid);
    return status;
}

/* The id above column k, less the V or X that R puts before a number. The grid is at a row. */
static const char *id_above(const Draft *draft, const Grid *grid, int k) {
    const char *id = grid->first.field[grid->first.width - grid->nodes + k];
    bool renamed =
        (id[0] == 'V' || id[0] == 'X') && is_digits(id + 1) && !draft_has_score(draft, id);
    bool numbered_rows = grid->left && is_digits(table_field(&grid->rows, 0));
    return renamed && (numbered_rows || draft_has_score(draft, id + 1)) ? id + 1 : id;
}

/* Finds the node of each column, by the id above it, the id before that row, or its number. */
static mint_status name_columns(Draft *draft, Grid *grid, int *node) {
    mint_status status = MINT_OK;
    Table *row = &grid->rows;
    int first = grid->top || grid->left ? 0 : draft_first_number(draft, grid->nodes, 0);
    for (int k = 0; k < grid->nodes && status == MINT_OK; k++) {
        if ((k == 0 || (grid->left && !grid->top)) && !table_next(row, &status, draft->error))
            break;
        if (grid->top)
            status = draft_node(draft, id_above(draft, grid, k), grid->first.line, &node[k]);
        else
            status = draft_node(draft, grid->left ? row->field[0] : digits_of(first + k).text,
                                row->line, &node[k]);
    }
    return status;
}

static mint_status read_matrix_row(Draft *draft, Grid *grid, const int *node, int r) {
    Table *row = &grid->rows;
    Link link = {.u = node[r], .line = row->line};
    table_show_progress(row, draft->notes);
    if (row->count < grid->width)
        return DRAFT_FAIL(draft, link.line, "%d fields in a matrix of %d nodes", row->count,
                          grid->nodes);
    if (grid->left)
        RETURN_IF_FAILED(draft_node(draft, row->field[0], link.line, &link.u));
    for (int k = grid->left; k < grid->width; k++) {
        link.v = node[k - grid->left];
        link.weight = is_number(row->field[k]) ? NAN : value_of(row->field[k]);
        if (isnan(link.weight))
            RETURN_IF_FAILED(table_number(row, k, "the weight", &link.weight, draft->error));
        if (link.weight != 0)
            RETURN_IF_FAILED(draft_add_edge(draft, &link));
    }
    return MINT_OK;
}

mint_status read_matrix(Draft *draft) {
    Grid grid = {0};
    mint_status status = open_grid(&grid, draft);
    int *node = NEW(int, grid.nodes);
    TRY(status);
    if (grid.nodes == 0)
        TRY(DRAFT_FAIL(draft, 1,
                       "an adjacency matrix is a square table of numbers, but this is not"));
    DRAFT_NOTE(draft, grid.first.line, "read as an adjacency matrix of %d nodes", grid.nodes);
    TablePlace values = grid.rows.next = grid.top ? grid.first.next : grid.first.start;
    TRY(node ? name_columns(draft, &grid, node) : OUT_OF_MEMORY(draft->error));
    grid.rows.next = values;
    for (int r = 0; r < grid.nodes && table_next(&grid.rows, &status, draft->error); r++)
        TRY(read_matrix_row(draft, &grid, node, r));
done:
    free(node);
    close_grid(&grid);
    return status;
}
