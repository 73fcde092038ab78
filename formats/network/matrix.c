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
} MatrixTable;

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
static bool add_row(MatrixTable *matrix) {
    const Table *first = &matrix->first, *row = &matrix->rows;
    int r = matrix->height++, width = row->count - (first->count - first->width);
    matrix->width = r <= 1 ? width : matrix->width;
    if (width != matrix->width || row->width > width || r > width)
        return false;
    for (int k = 0; k < width; k++) {
        double value = value_of(row->field[k]);
        if (r < CORNER && k < CORNER)
            matrix->value[r][k] = value;
        if (r > 0 && k > 0 && isnan(value))
            return false;
        matrix->words_in_first |= k > 0 && isnan(value);
        matrix->words_before_rows |= r > 0 && isnan(value);
        matrix->names_ends |=
            r == 0 && k < CORNER && role_rank(ROLE_TARGET, row->field[k]) >= RANK_USUAL;
    }
    const char *above = table_field(first, r - (width - first->width));
    matrix->agreeing += r > 0 && strcmp(row->field[0], above) == 0;
    return true;
}

/* Finds where the ids must be for the rest to be square. Their corner may be left out. */
static void find_shape(MatrixTable *matrix) {
    int short_by = matrix->width - matrix->first.width;
    bool both = short_by == 1 ||
                (matrix->height == matrix->width && !is_number(table_field(&matrix->first, 0)));
    matrix->top = both || matrix->height > matrix->width;
    matrix->left = both || matrix->height < matrix->width;
    if (matrix->height - matrix->top == matrix->width - matrix->left &&
        (short_by == 0 || short_by == 1) && (matrix->top || !matrix->words_in_first) &&
        (matrix->left || !matrix->words_before_rows))
        matrix->nodes = matrix->width - matrix->left;
}

static bool is_title(const Table *table) {
    return table->width <= 2 && table->field[0][0] && !is_number(table->field[0]) &&
           !is_number(table_field(table, 1));
}

/* Start from a zeroed matrix, and close it even after a failure. */
static mint_status open_matrix(MatrixTable *matrix, const Draft *draft) {
    mint_status status;
    Table *first = &matrix->first;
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
    matrix->rows = table_ahead(first);
    matrix->rows.next = first->start;
    while (table_next(&matrix->rows, &status, draft->error))
        if (!add_row(matrix))
            return MINT_OK;
    find_shape(matrix);
    return status;
}

static void close_matrix(MatrixTable *matrix) {
    table_close(&matrix->first);
    table_close(&matrix->rows);
}

/* Whether its ids agree, or it has a zero diagonal, is symmetric or is all 0 and 1. Up to four
 * columns could be an edge list's, even under pandas' ",0,1,2". */
static bool is_convincing(const MatrixTable *matrix) {
    bool hollow = true, symmetric = true, binary = true, fractions = false;
    for (int i = 0; i < matrix->nodes && i < CORNER - 1; i++)
        for (int j = 0; j <= i; j++) {
            double value = matrix->value[i + matrix->top][j + matrix->left];
            double mirror = matrix->value[j + matrix->top][i + matrix->left];
            hollow &= j < i || value == 0;
            symmetric &= value == mirror;
            binary &= (value == 0 || value == 1) && (mirror == 0 || mirror == 1);
            fractions |= j < 2 && value != floor(value);
        }
    bool unlike_edges = !matrix->top && !matrix->left && (binary || (symmetric && fractions));
    bool ids_agree =
        matrix->top && matrix->left && matrix->nodes > 0 && matrix->agreeing == matrix->nodes;
    return ((hollow || unlike_edges) && matrix->nodes >= 3) ||
           (ids_agree && matrix->words_in_first) ||
           ((symmetric || ids_agree) && matrix->nodes > EDGE_FIELDS);
}

mint_status fit_as_matrix(const Draft *draft, Fit *fit) {
    MatrixTable matrix = {0};
    mint_status status = open_matrix(&matrix, draft);
    *fit = matrix.nodes > EDGE_FIELDS && !matrix.top ? POSSIBLE : UNFIT;
    if (!matrix.names_ends && is_convincing(&matrix))
        *fit = CERTAIN;
    close_matrix(&matrix);
    return status;
}

/* The id above column k, less the V or X that R puts before a number. The matrix is at a row. */
static const char *id_above(const Draft *draft, const MatrixTable *matrix, int k) {
    const char *id = matrix->first.field[matrix->first.width - matrix->nodes + k];
    bool renamed =
        (id[0] == 'V' || id[0] == 'X') && is_digits(id + 1) && !draft_has_score(draft, id);
    bool numbered_rows = matrix->left && is_digits(table_field(&matrix->rows, 0));
    return renamed && (numbered_rows || draft_has_score(draft, id + 1)) ? id + 1 : id;
}

/* Finds the node of each column, by the id above it, the id before that row, or its number. */
static mint_status name_columns(Draft *draft, MatrixTable *matrix, int *node) {
    mint_status status = MINT_OK;
    Table *row = &matrix->rows;
    int first = matrix->top || matrix->left ? 0 : draft_first_number(draft, matrix->nodes, 0);
    for (int k = 0; k < matrix->nodes && status == MINT_OK; k++) {
        if ((k == 0 || (matrix->left && !matrix->top)) && !table_next(row, &status, draft->error))
            break;
        if (matrix->top)
            status = draft_node(draft, id_above(draft, matrix, k), matrix->first.line, &node[k]);
        else
            status = draft_node(draft, matrix->left ? row->field[0] : digits_of(first + k).text,
                                row->line, &node[k]);
    }
    return status;
}

static mint_status read_matrix_row(Draft *draft, MatrixTable *matrix, const int *node, int r) {
    Table *row = &matrix->rows;
    Link link = {.u = node[r], .line = row->line};
    table_show_progress(row, draft->notes);
    if (row->count < matrix->width)
        return DRAFT_FAIL(draft, link.line, "%d fields in a matrix of %d nodes", row->count,
                          matrix->nodes);
    if (matrix->left)
        RETURN_IF_FAILED(draft_node(draft, row->field[0], link.line, &link.u));
    for (int k = matrix->left; k < matrix->width; k++) {
        link.v = node[k - matrix->left];
        link.weight = is_number(row->field[k]) ? NAN : value_of(row->field[k]);
        if (isnan(link.weight))
            RETURN_IF_FAILED(table_number(row, k, "the weight", &link.weight, draft->error));
        if (link.weight != 0)
            RETURN_IF_FAILED(draft_add_edge(draft, &link));
    }
    return MINT_OK;
}

mint_status read_matrix(Draft *draft) {
    MatrixTable matrix = {0};
    mint_status status = open_matrix(&matrix, draft);
    int *node = NEW(int, matrix.nodes);
    TRY(status);
    if (matrix.nodes == 0)
        TRY(DRAFT_FAIL(draft, 1,
                       "an adjacency matrix is a square table of numbers, but this is not"));
    DRAFT_NOTE(draft, matrix.first.line, "read as an adjacency matrix of %d nodes", matrix.nodes);
    TablePlace values = matrix.rows.next = matrix.top ? matrix.first.next : matrix.first.start;
    TRY(node ? name_columns(draft, &matrix, node) : OUT_OF_MEMORY(draft->error));
    matrix.rows.next = values;
    for (int r = 0; r < matrix.nodes && table_next(&matrix.rows, &status, draft->error); r++)
        TRY(read_matrix_row(draft, &matrix, node, r));
done:
    free(node);
    close_matrix(&matrix);
    return status;
}
