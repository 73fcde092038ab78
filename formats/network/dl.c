/* UCINET's DL: "DL N=3 FORMAT=edgelist1 LABELS: ann bob eve DATA:", then the rows.
 *
 * Whatever its format, a file describes a matrix. The edges are first kept as (row, column). Once
 * all labels are known, they tell whether the columns are the rows again, or nodes of a second
 * mode. */
#include "core/memory.h"
#include "formats/network/markup.h"
#include "formats/network/scanner.h"

typedef enum { FULL_MATRIX, UPPER_HALF, LOWER_HALF, EDGE_LIST, NODE_LIST } Shape;

/* The rows, or the columns. */
typedef struct {
    long count;
    bool embedded; /* its labels are among the data */
    Names *labels; /* the different ones */
    int *label;    /* for each of the first `labelled` */
    int labelled;
    size_t capacity;
} Side;

typedef struct {
    Markup markup;
    Scanner scanner;
    Table table;
    int field; /* the next of the table's record, in a matrix */
    Shape shape;
    Side rows, columns;
    bool lacks_diagonal;
    bool counted_apart; /* by NR and NC */
    bool lists_2;       /* edgelist2 or nodelist2, which are for two modes */
    long data_line;
} Dl;

static mint_status add_label(const Dl *dl, Side *side, const char *label) {
    int number = names_intern(&side->labels, label);
    if (number < 0 || !RESERVE(side->label, side->capacity, side->labelled + 1))
        return OUT_OF_MEMORY(dl->markup.draft->error);
    side->label[side->labelled++] = number;
    return MINT_OK;
}

static const char *label_of(const Side *side, int k) {
    return names_get(side->labels, side->label[k]);
}

/* ---- The header ---- */

#define HEADER_FAIL(dl, ...) DRAFT_FAIL((dl)->markup.draft, (dl)->scanner.line, __VA_ARGS__)

static mint_status next_word(Dl *dl) {
    do
        scan(&dl->scanner);
    while (strchr(dl->scanner.marks, dl->scanner.kind));
    return is_value(&dl->scanner) ? MINT_OK : unexpected(&dl->scanner, "DATA:");
}

static mint_status refuse_word(const Dl *dl) {
    return HEADER_FAIL(dl,
                       "UCINET DL with '%s' here is not read; save one network as a matrix, an "
                       "edgelist or a nodelist, with quotes around labels that have spaces",
                       SHOWN(dl->scanner.token.text));
}

/* What follows LABELS, for the rows, the columns, or both if `side` is NULL. */
static mint_status read_labels(Dl *dl, Side *side) {
    Scanner *scanner = &dl->scanner;
    const char *marks = scanner->marks;
    scanner->at += strspn(scanner->at, " \t:=");
    scanner->marks = starts_with(scanner->at, "embedded") ? marks : ","; /* a label may hold : */
    RETURN_IF_FAILED(next_word(dl));
    if (is_word(scanner, "embedded")) {
        dl->rows.embedded |= side != &dl->columns;
        dl->columns.embedded |= side != &dl->rows;
    } else {
        side = side ? side : &dl->rows;
        if (side->count == 0 || side->labelled > 0)
            return HEADER_FAIL(dl, "UCINET DL gives its labels once, after their number");
        for (long k = 0; k < side->count; k++) {
            RETURN_IF_FAILED(k > 0 ? next_word(dl) : MINT_OK);
            if (is_word(scanner, "data:"))
                return HEADER_FAIL(dl, "%ld label%s, where there should be %ld", k, plural(k),
                                   side->count);
            RETURN_IF_FAILED(add_label(dl, side, scanner->token.text));
        }
    }
    scanner->marks = marks;
    return MINT_OK;
}

static mint_status read_count(const Dl *dl, Side *side) {
    const char *value = dl->scanner.token.text;
    if (side->count > 0 || !is_digits(value))
        return refuse_word(dl);
    side->count = strtol(value, NULL, 10);
    return side->count <= GRAPH_MAX_NODES
               ? MINT_OK
               : draft_check_node_count(dl->markup.draft, side->count, dl->scanner.line);
}

static mint_status read_format(Dl *dl) {
    static const Shape shapes[] = {FULL_MATRIX, UPPER_HALF, LOWER_HALF, EDGE_LIST,
                                   NODE_LIST,   EDGE_LIST,  NODE_LIST};
    const char *value = dl->scanner.token.text;
    int format = place_in_list(
        value, "fullmatrix,upperhalf,lowerhalf,edgelist1,nodelist1,edgelist2,nodelist2");
    format = format < 0 ? place_in_list(value, "fm,uh,lh,el1,nl1,el2,nl2") : format;
    if (format < 0)
        return refuse_word(dl);
    dl->shape = shapes[format];
    dl->lists_2 = strchr(value, '2') != NULL;
    return MINT_OK;
}

/* Reads the current keyword and what belongs to it. */
static mint_status read_setting(Dl *dl) {
    enum {
        LABELS,
        EMBEDDED,
        N,
        NR,
        NC,
        NM,
        FORMAT,
        DIAGONAL,
        DIAG,
        ROW,
        COLUMN,
        COL,
        MATRIX,
        LEVEL
    };
    const Scanner *scanner = &dl->scanner;
    int keyword = place_in_list(
        scanner->token.text,
        "labels,embedded,n,nr,nc,nm,format,diagonal,diag,row,column,col,matrix,level");
    RETURN_IF_FAILED(keyword >= N ? next_word(dl) : MINT_OK);
    if (keyword < 0 || (keyword >= ROW && !is_word(scanner, "labels")))
        return refuse_word(dl);
    switch (keyword) {
    case LABELS:
        return read_labels(dl, NULL);
    case EMBEDDED:
        dl->rows.embedded = dl->columns.embedded = true;
        return MINT_OK;
    case N:
        RETURN_IF_FAILED(read_count(dl, &dl->rows));
        return read_count(dl, &dl->columns);
    case NR:
    case NC:
        dl->counted_apart = true;
        return read_count(dl, keyword == NR ? &dl->rows : &dl->columns);
    case NM:
        return is_word(scanner, "1") ? MINT_OK : HEADER_FAIL(dl, SEVERAL_GRAPHS);
    case FORMAT:
        return read_format(dl);
    case DIAGONAL:
    case DIAG:
        dl->lacks_diagonal = is_word(scanner, "absent");
        return dl->lacks_diagonal || is_word(scanner, "present") ? MINT_OK : refuse_word(dl);
    case MATRIX:
    case LEVEL:
        return next_word(dl); /* the network's name */
    default:
        return read_labels(dl, keyword == ROW ? &dl->rows : &dl->columns);
    }
}

static mint_status read_header(Dl *dl) {
    dl->scanner.dialect = SCAN_GML; /* comments may come first, but #tag is a label */
    RETURN_IF_FAILED(next_word(dl));
    dl->scanner.dialect = SCAN_DL;
    RETURN_IF_FAILED(next_word(dl));
    while (!is_word(&dl->scanner, "data")) {
        RETURN_IF_FAILED(read_setting(dl));
        RETURN_IF_FAILED(next_word(dl));
    }
    dl->data_line = dl->scanner.line;
    if (dl->rows.count == 0 || dl->columns.count == 0)
        return HEADER_FAIL(dl, "UCINET DL needs N, or NR and NC");
    if (dl->rows.count != dl->columns.count && !dl->lists_2 &&
        (dl->shape != FULL_MATRIX || dl->lacks_diagonal))
        return HEADER_FAIL(dl, "in this format, UCINET DL needs as many rows as columns");
    return MINT_OK;
}

/* ---- The data ---- */

#define DATA_FAIL(dl, ...) DRAFT_FAIL((dl)->markup.draft, (dl)->table.line, __VA_ARGS__)

static mint_status find_end(const Dl *dl, Side *side, int column, int *end) {
    const char *field = table_field(&dl->table, column);
    if (!side->embedded)
        return read_node_number(&dl->markup, field, side->count, dl->table.line, end);
    if (!field[0] || names_count(side->labels) < side->labelled)
        return DATA_FAIL(dl,
                         field[0] ? "two nodes have the same label" : "an edge needs two nodes");
    *end = names_index(side->labels, field);
    if (*end >= 0)
        return MINT_OK;
    *end = side->labelled;
    return add_label(dl, side, field);
}

static mint_status read_lists(Dl *dl) {
    mint_status status;
    Table *table = &dl->table;
    const Draft *draft = dl->markup.draft;
    Side *targets = dl->lists_2 ? &dl->columns : &dl->rows;
    bool weighted = dl->shape == EDGE_LIST, noted = false, ended = false;
    while (table_next(table, &status, draft->error)) {
        table_show_progress(table, draft->notes);
        if (ended)
            return DATA_FAIL(dl, SEVERAL_GRAPHS);
        ended = table->width == 1 && strcmp(table->field[0], "!") == 0;
        int u, v;
        RETURN_IF_FAILED(ended ? MINT_OK : find_end(dl, &dl->rows, 0, &u));
        for (int k = 1; k < table->width && (k == 1 || !weighted); k++) {
            RETURN_IF_FAILED(find_end(dl, targets, k, &v));
            RETURN_IF_FAILED(add_numbered_edge(&dl->markup, u, v,
                                               weighted ? table_field(table, 2) : "", table->line));
        }
        if (weighted && table->width > 3 && !noted)
            DRAFT_NOTE(draft, table->line, "ignored what follows the weight, here and below");
        noted |= table->width > 3;
    }
    return status;
}

/* A matrix pays no heed to the ends of lines. Gives NULL at the end of the file. */
static mint_status next_field(Dl *dl, const char **field) {
    mint_status status = MINT_OK;
    if (dl->field >= dl->table.width) {
        dl->field = 0;
        table_next(&dl->table, &status, dl->markup.draft->error);
        table_show_progress(&dl->table, dl->markup.draft->notes);
    }
    *field = dl->field < dl->table.width ? table_field(&dl->table, dl->field++) : NULL;
    return status;
}

static mint_status need_field(Dl *dl, int row, const char **field) {
    RETURN_IF_FAILED(next_field(dl, field));
    return *field
               ? MINT_OK
               : DATA_FAIL(dl, "the matrix is cut off in row %d of %ld", row + 1, dl->rows.count);
}

/* These come in place of any that the header gave. */
static mint_status read_embedded_label(Dl *dl, Side *side, int k) {
    const char *label;
    RETURN_IF_FAILED(need_field(dl, side == &dl->rows ? k : 0, &label));
    if (k == 0) {
        names_free(side->labels);
        side->labels = NULL;
        side->labelled = 0;
    }
    return add_label(dl, side, label);
}

static mint_status read_entries(Dl *dl) {
    const char *field;
    dl->markup.direction = dl->shape == FULL_MATRIX ? DIRECTION_UNSAID : DIRECTION_NONE;
    for (int j = 0; dl->columns.embedded && j < dl->columns.count; j++)
        RETURN_IF_FAILED(read_embedded_label(dl, &dl->columns, j));
    for (int i = 0; i < dl->rows.count; i++) {
        RETURN_IF_FAILED(dl->rows.embedded ? read_embedded_label(dl, &dl->rows, i) : MINT_OK);
        long end = dl->shape == LOWER_HALF ? i + 1 : dl->columns.count;
        for (int j = dl->shape == UPPER_HALF ? i : 0; j < end; j++)
            if (j != i || !dl->lacks_diagonal) {
                RETURN_IF_FAILED(need_field(dl, i, &field));
                RETURN_IF_FAILED(add_matrix_entry(&dl->markup, i, j, field, dl->table.line));
            }
    }
    RETURN_IF_FAILED(next_field(dl, &field));
    return field ? DATA_FAIL(dl, "more than the matrix's %ld rows", dl->rows.count) : MINT_OK;
}

static char separator_of(const char *rows) {
    for (bool quoted = false; *rows; quoted ^= *rows++ == '"')
        if (*rows == ',' && !quoted)
            return ',';
    return ' ';
}

static mint_status read_data(Dl *dl) {
    const Text *text = dl->markup.draft->text;
    const char *rows = dl->scanner.at + strspn(dl->scanner.at, " :");
    dl->table = (Table){text,
                        {.separator = separator_of(rows)},
                        .next = {(size_t)(rows - text->bytes), dl->data_line}};
    return dl->shape >= EDGE_LIST ? read_lists(dl) : read_entries(dl);
}

/* ---- The nodes ---- */

/* Embedded labels name just the nodes that the data has. */
static int nodes_in(const Side *side) {
    return side->embedded ? side->labelled : (int)side->count;
}

static mint_status label_nodes(Dl *dl, const Side *side, int first_node, int first_number) {
    for (int k = 0; k < nodes_in(side); k++)
        RETURN_IF_FAILED(
            markup_set(&dl->markup, (Item){.number = first_node + k}, "label",
                       k < side->labelled ? label_of(side, k) : digits_of(k + first_number).text,
                       dl->data_line));
    return MINT_OK;
}

static mint_status add_two_modes(Dl *dl) {
    Markup *markup = &dl->markup;
    int rows = nodes_in(&dl->rows), nodes = rows + nodes_in(&dl->columns);
    int first = dl->rows.labelled > 0 ? 1 : draft_first_number(markup->draft, rows, 1);
    markup->key_kind = KEYS_ARE_PRIVATE;
    markup->has_two_modes = true;
    RETURN_IF_FAILED(add_numbered_nodes(markup, nodes, dl->data_line));
    for (int i = rows; i < nodes; i++)
        markup->node[i].is_target = true;
    for (int e = 0; e < markup->edges; e++)
        markup->edge[e].link.v += rows;
    RETURN_IF_FAILED(label_nodes(dl, &dl->rows, 0, first));
    return label_nodes(dl, &dl->columns, rows, first);
}

/* With `by_label`, each column is the row that has its label. */
static mint_status add_one_mode(Dl *dl, bool by_label) {
    Markup *markup = &dl->markup;
    const Side *side =
        dl->rows.labelled == 0 && dl->columns.labelled > 0 ? &dl->columns : &dl->rows;
    markup->key_kind =
        side->embedded && dl->shape >= EDGE_LIST ? KEYS_ARE_PRIVATE : KEYS_ARE_PLACES;
    RETURN_IF_FAILED(add_numbered_nodes(markup, nodes_in(side), dl->data_line));
    for (int e = 0; by_label && e < markup->edges; e++) {
        Link *link = &markup->edge[e].link;
        link->v = names_index(dl->rows.labels, label_of(&dl->columns, link->v));
    }
    return side->labelled > 0 ? label_nodes(dl, side, 0, 1) : MINT_OK;
}

static mint_status add_nodes(Dl *dl) {
    const Side *rows = &dl->rows, *columns = &dl->columns;
    bool bipartite = dl->markup.draft->options->bipartite;
    bool one_list = dl->shape >= EDGE_LIST && !dl->lists_2;
    bool both_labelled = rows->labelled > 0 && columns->labelled > 0;
    int shared = 0, in_order = 0;
    for (int k = 0; both_labelled && k < columns->labelled; k++) {
        shared += names_index(rows->labels, label_of(columns, k)) >= 0;
        in_order += k < rows->labelled && strcmp(label_of(rows, k), label_of(columns, k)) == 0;
    }
    bool square =
        !dl->lists_2 && rows->count == columns->count && !(bipartite && dl->counted_apart);
    if (one_list || (square && (!both_labelled || in_order == rows->count)))
        return add_one_mode(dl, false);
    if (square && shared == rows->count && names_count(columns->labels) == shared &&
        names_count(rows->labels) == shared)
        return add_one_mode(dl, true);
    if (!bipartite && (shared > 0 || (rows->labelled == 0 && columns->labelled == 0)))
        return DRAFT_FAIL(dl->markup.draft, dl->data_line,
                          "the rows and the columns are not the same nodes, but share ids; if the "
                          "columns are things of another kind, give " SETTING("bipartite"));
    return add_two_modes(dl);
}

mint_status read_dl(Draft *draft) {
    mint_status status;
    Dl dl = {.markup = markup_of(draft, KEYS_ARE_PLACES),
             .scanner = {draft, "UCINET DL", ",=:", .at = draft->text->bytes, .line = 1}};
    TRY(read_header(&dl));
    TRY(read_data(&dl));
    TRY(add_nodes(&dl));
done:
    table_close(&dl.table);
    names_free(dl.rows.labels);
    names_free(dl.columns.labels);
    free(dl.rows.label);
    free(dl.columns.label);
    return markup_finish(&dl.markup, status);
}
