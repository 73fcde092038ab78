/* Pajek's .net and UCINET's DL. Both number their nodes from 1 and may label them, and then give
 * edges, lists of neighbours, or a matrix. */
#include "formats/network/markup.h"
#include "formats/network/scanner.h"

#include <stdio.h>
#include <stdlib.h>

typedef enum { IN_NOTHING, IN_VERTICES, IN_EDGES, IN_LISTS, IN_MATRIX, IN_OTHER } Section;

typedef struct {
    Markup markup;
    Table table;
    Section section;
    long nodes;
    long first_mode; /* of a two-mode network, whose matrix has so many rows; else 0 */
    long cells;      /* of the matrix, so far */
    int first_id;    /* of node 1, if it has no label */
    bool by_label;   /* DL's "labels embedded": the rows have labels in place of numbers */
} NumberedGraph;

typedef struct {
    char text[24];
} NodeKey;

static NodeKey key_of(const NumberedGraph *graph, long number) {
    NodeKey key;
    snprintf(key.text, sizeof key.text, "%ld", number - 1 + graph->first_id);
    return key;
}

static mint_status add_numbered_nodes(NumberedGraph *graph, long line, mint_error *error) {
    Draft quiet = *graph->markup.draft; /* the numbers may yet give way to labels */
    quiet.notes = NULL;
    RETURN_IF_FAILED(draft_check_node_count(&quiet, graph->nodes, line, error));
    graph->first_id = draft_first_number(&quiet, graph->nodes, 1);
    for (int k = 1, node; k <= graph->nodes; k++)
        RETURN_IF_FAILED(markup_node(&graph->markup, key_of(graph, k).text, line, &node, error));
    return MINT_OK;
}

static mint_status read_number(const NumberedGraph *graph, int column, long *number,
                               mint_error *error) {
    const char *field = table_field(&graph->table, column);
    *number = is_digits(field) ? strtol(field, NULL, 10) : 0;
    if (*number >= 1 && *number <= graph->nodes)
        return MINT_OK;
    return TABLE_FAIL(&graph->table, error, "'%s' is not the number of a node, from 1 to %ld",
                      SHOWN(field), graph->nodes);
}

/* `weight` may be "". */
static mint_status add_edge(NumberedGraph *graph, const char *source, const char *target,
                            const char *weight, mint_error *error) {
    Markup *markup = &graph->markup;
    RETURN_IF_FAILED(markup_edge(markup, source, target, graph->table.line, error));
    return markup_edge_attribute(markup, markup->edges - 1, "weight", weight, graph->table.line,
                                 error);
}

/* From the row's first node to the one in `column`. */
static mint_status add_listed_edge(NumberedGraph *graph, int column, const char *weight,
                                   mint_error *error) {
    long u, v;
    if (graph->by_label)
        return add_edge(graph, graph->table.field[0], table_field(&graph->table, column), weight,
                        error);
    RETURN_IF_FAILED(read_number(graph, 0, &u, error));
    RETURN_IF_FAILED(read_number(graph, column, &v, error));
    return add_edge(graph, key_of(graph, u).text, key_of(graph, v).text, weight, error);
}

static long matrix_columns(const NumberedGraph *graph) {
    return graph->nodes - graph->first_mode;
}

static long matrix_cells(const NumberedGraph *graph) {
    return (graph->first_mode ? graph->first_mode : graph->nodes) * matrix_columns(graph);
}

static mint_status read_cell(NumberedGraph *graph, const char *field, mint_error *error) {
    Number number;
    if (graph->cells == matrix_cells(graph))
        return TABLE_FAIL(&graph->table, error, "more than the matrix's %ld entries", graph->cells);
    if (!number_parse(field, &number))
        return TABLE_FAIL(&graph->table, error, "the weight is '%s', which is not a finite number",
                          SHOWN(field));
    long row = graph->cells / matrix_columns(graph), column = graph->cells % matrix_columns(graph);
    graph->cells++;
    if (number.value == 0)
        return MINT_OK;
    return add_edge(graph, key_of(graph, row + 1).text,
                    key_of(graph, graph->first_mode + column + 1).text, field, error);
}

static mint_status end_section(const NumberedGraph *graph, mint_error *error) {
    if (graph->section != IN_MATRIX || graph->cells == matrix_cells(graph))
        return MINT_OK;
    return TABLE_FAIL(&graph->table, error, "the matrix is cut off after %ld of its %ld entries",
                      graph->cells, matrix_cells(graph));
}

static mint_status read_row(NumberedGraph *graph, mint_error *error) {
    const Table *table = &graph->table;
    const char *third = table_field(table, 2);
    long number;
    table_show_progress(table, graph->markup.draft->notes);
    switch (graph->section) {
    case IN_VERTICES:
        RETURN_IF_FAILED(read_number(graph, 0, &number, error));
        graph->markup.node[number - 1].line = table->line;
        return markup_node_attribute(&graph->markup, (int)number - 1, "label",
                                     table_field(table, 1), error);
    case IN_EDGES: /* after the ends comes a weight, or at once a drawing's "c Red" */
        return add_listed_edge(graph, 1, table->width > 3 && !is_number(third) ? "" : third, error);
    case IN_LISTS:
        for (int k = 1; k < table->width; k++)
            RETURN_IF_FAILED(add_listed_edge(graph, k, "", error));
        return MINT_OK;
    case IN_MATRIX:
        for (int k = 0; k < table->width; k++)
            RETURN_IF_FAILED(read_cell(graph, table->field[k], error));
        return MINT_OK;
    case IN_NOTHING:
        return TABLE_FAIL(table, error, "not valid Pajek: '%s' comes before *Vertices",
                          SHOWN(table->field[0]));
    default:
        return MINT_OK;
    }
}

/* ---- Pajek ---- */

static mint_status start_section(NumberedGraph *graph, mint_error *error) {
    const Table *table = &graph->table;
    const char *name = table->field[0] + 1;
    bool vertices = same_column_name(name, "vertices"), network = same_column_name(name, "network");
    RETURN_IF_FAILED(end_section(graph, error));
    if (graph->section == IN_OTHER && vertices) /* a partition or a vector says its length so */
        return MINT_OK;
    if ((network || vertices) && graph->nodes > 0)
        return TABLE_FAIL(table, error, SEVERAL_GRAPHS);
    graph->cells = 0;
    graph->section = network                                          ? IN_NOTHING
                     : vertices                                       ? IN_VERTICES
                     : place_in_list(name, "edges,arcs") >= 0         ? IN_EDGES
                     : place_in_list(name, "edgeslist,arcslist") >= 0 ? IN_LISTS
                     : same_column_name(name, "matrix")               ? IN_MATRIX
                                                                      : IN_OTHER;
    if (graph->section == IN_OTHER)
        note(graph->markup.draft->notes, "%s:%ld: skipped the section *%s", table->text->name,
             table->line, SHOWN(name));
    if (!vertices)
        return MINT_OK;
    graph->nodes = strtol(table_field(table, 1), NULL, 10);
    graph->first_mode = strtol(table_field(table, 2), NULL, 10);
    if (graph->first_mode < 0 || graph->first_mode >= graph->nodes)
        return TABLE_FAIL(table, error, "not valid Pajek: *Vertices needs the number of nodes");
    return add_numbered_nodes(graph, table->line, error);
}

mint_status read_pajek(Draft *draft, const Text *text, mint_error *error) {
    mint_status status;
    NumberedGraph graph = {.markup = {draft, .keys_are_places = true}};
    TRY(table_open(&graph.table, text, &(TableOptions){.separator = ' ', .comments = true}, error));
    while (table_next(&graph.table, &status, error))
        TRY(graph.table.field[0][0] == '*' ? start_section(&graph, error)
                                           : read_row(&graph, error));
    TRY(status);
    TRY(end_section(&graph, error));
    if (graph.first_id == 0 && graph.markup.namings == 0 && graph.nodes > 0)
        draft_first_number(draft, graph.nodes, 1); /* for its note */
done:
    table_close(&graph.table);
    return markup_finish(&graph.markup, status, error);
}

/* ---- DL: "DL N=3 FORMAT=edgelist1 LABELS: ann bob eve DATA:", then the rows ---- */

static mint_status scan_past_marks(Scanner *scanner, mint_error *error) {
    do
        RETURN_IF_FAILED(scan(scanner, error));
    while (scanner->kind != TOKEN_END && !is_value(scanner));
    return scanner->kind == TOKEN_END ? unexpected(scanner, "DATA:", error) : MINT_OK;
}

/* Reads the current keyword and what belongs to it. */
static mint_status read_dl_setting(NumberedGraph *graph, Scanner *scanner, mint_error *error) {
    static const Section formats[] = {IN_EDGES, IN_EDGES, IN_LISTS, IN_LISTS, IN_MATRIX, IN_MATRIX};
    int keyword = place_in_list(scanner->token.text, "n,format,labels,embedded,diagonal,nm");
    if (keyword >= 0 && keyword != 3)
        RETURN_IF_FAILED(scan_past_marks(scanner, error));
    const char *value = scanner->token.text;
    int format = place_in_list(value, "edgelist1,el1,nodelist1,nl1,fullmatrix,fm");
    if (keyword == 0 && graph->nodes == 0) {
        graph->nodes = strtol(value, NULL, 10);
    } else if (keyword == 1 && format >= 0) {
        graph->section = formats[format];
    } else if (keyword >= 2 && keyword <= 3 && is_word(scanner, "embedded")) {
        graph->by_label = true;
    } else if (keyword == 2 && graph->nodes > 0 && !graph->markup.keys) {
        RETURN_IF_FAILED(add_numbered_nodes(graph, scanner->line, error));
        for (int k = 0; k < graph->nodes; k++) {
            RETURN_IF_FAILED(k > 0 ? scan_past_marks(scanner, error) : MINT_OK);
            RETURN_IF_FAILED(markup_node_attribute(&graph->markup, k, "label", value, error));
        }
    } else if (!(keyword == 4 && is_word(scanner, "present")) &&
               !(keyword == 5 && is_word(scanner, "1"))) {
        return FAIL_AT(error, scanner->text->name, scanner->line,
                       "UCINET DL with '%s' is not read; save one network as edgelist1, nodelist1 "
                       "or fullmatrix",
                       SHOWN(value));
    }
    return MINT_OK;
}

mint_status read_dl(Draft *draft, const Text *text, mint_error *error) {
    mint_status status;
    NumberedGraph graph = {.markup = {draft, .keys_are_places = true}, .section = IN_MATRIX};
    Scanner scanner = {text, "UCINET DL", ",=:", .at = text->bytes, .line = 1};
    TRY(scan_past_marks(&scanner, error)); /* DL */
    for (;;) {
        TRY(scan_past_marks(&scanner, error));
        if (is_word(&scanner, "data"))
            break;
        TRY(read_dl_setting(&graph, &scanner, error));
    }
    if (graph.nodes <= 0 || (graph.by_label && (graph.section == IN_MATRIX || graph.markup.keys)))
        TRY(FAIL_AT(error, text->name, scanner.line,
                    "UCINET DL needs N, and is read with embedded labels only as a bare edgelist1 "
                    "or nodelist1"));
    if (!graph.by_label && !graph.markup.keys)
        TRY(add_numbered_nodes(&graph, scanner.line, error));
    const char *rows = scanner.at + strspn(scanner.at, " :");
    graph.table =
        (Table){.text = text,
                .options = {.separator = strchr(rows, ',') && !strchr(rows, '"') ? ',' : ' '},
                .next = {(size_t)(rows - text->bytes), scanner.line}};
    while (table_next(&graph.table, &status, error))
        TRY(read_row(&graph, error));
    TRY(status);
    TRY(end_section(&graph, error));
done:
    table_close(&graph.table);
    return markup_finish(&graph.markup, status, error);
}
