/* Pajek's .net and UCINET's DL. Both number their nodes from 1 and may label them, and then give
 * edges, lists of neighbours, or a matrix. */
#include "formats/network/markup.h"
#include "formats/network/scanner.h"

#include <stdlib.h>

typedef enum { IN_NOTHING, IN_VERTICES, IN_EDGES, IN_LISTS, IN_MATRIX, IN_OTHER } Section;

typedef struct {
    Markup markup;
    Table table;
    Section section;
    long nodes;
    long first_mode; /* of a two-mode network, whose matrix has so many rows; else 0 */
    long cells;      /* of the matrix, so far */
    bool by_label;   /* DL's "labels embedded": the rows have labels in place of numbers */
} NumberedGraph;

#define LINE_FAIL(graph, ...) DRAFT_FAIL((graph)->markup.draft, (graph)->table.line, __VA_ARGS__)

/* A node's key is its id, should it have no label. */
static mint_status add_numbered_nodes(NumberedGraph *graph, long line) {
    Draft quiet = *graph->markup.draft; /* the numbers may yet give way to labels */
    quiet.notes = NULL;
    RETURN_IF_FAILED(draft_check_node_count(&quiet, graph->nodes, line));
    int first = draft_first_number(&quiet, graph->nodes, 1);
    for (long k = first; k < first + graph->nodes; k++)
        RETURN_IF_FAILED(markup_add(&graph->markup, &(Item){0}, digits_of(k).text, NULL, line));
    return MINT_OK;
}

/* Gives the node, counted from 0, whose number is in the column. */
static mint_status read_node(const NumberedGraph *graph, int column, int *node) {
    const char *field = table_field(&graph->table, column);
    long number = is_digits(field) ? strtol(field, NULL, 10) : 0;
    if (number < 1 || number > graph->nodes)
        return LINE_FAIL(graph, "'%s' is not the number of a node, from 1 to %ld", SHOWN(field),
                         graph->nodes);
    *node = (int)number - 1;
    return MINT_OK;
}

/* `u` and `v` are nodes, or with `by_label` the columns that have their labels. `weight` may be "".
 */
static mint_status add_edge(NumberedGraph *graph, int u, int v, const char *weight) {
    Markup *markup = &graph->markup;
    Item edge = {.is_edge = true};
    const char *source =
        graph->by_label ? table_field(&graph->table, u) : names_get(markup->keys, u);
    const char *target =
        graph->by_label ? table_field(&graph->table, v) : names_get(markup->keys, v);
    RETURN_IF_FAILED(markup_add(markup, &edge, source, target, graph->table.line));
    return markup_set(markup, edge, "weight", weight, graph->table.line);
}

/* From the row's first node to the one in `column`. */
static mint_status add_listed_edge(NumberedGraph *graph, int column, const char *weight) {
    int u = 0, v = column;
    if (!graph->by_label) {
        RETURN_IF_FAILED(read_node(graph, 0, &u));
        RETURN_IF_FAILED(read_node(graph, column, &v));
    }
    return add_edge(graph, u, v, weight);
}

static long matrix_cells(const NumberedGraph *graph) {
    return (graph->first_mode ? graph->first_mode : graph->nodes) *
           (graph->nodes - graph->first_mode);
}

static mint_status read_cell(NumberedGraph *graph, const char *field) {
    Number number;
    if (graph->cells == matrix_cells(graph))
        return LINE_FAIL(graph, "more than the matrix's %ld entries", graph->cells);
    if (!number_parse(field, &number))
        return LINE_FAIL(graph, "the weight is '%s', which is not a finite number", SHOWN(field));
    long cell = graph->cells++, columns = graph->nodes - graph->first_mode;
    if (number.value == 0)
        return MINT_OK;
    return add_edge(graph, (int)(cell / columns), (int)(graph->first_mode + cell % columns), field);
}

static mint_status end_section(const NumberedGraph *graph) {
    if (graph->section != IN_MATRIX || graph->cells == matrix_cells(graph))
        return MINT_OK;
    return LINE_FAIL(graph, "the matrix is cut off after %ld of its %ld entries", graph->cells,
                     matrix_cells(graph));
}

static mint_status read_row(NumberedGraph *graph) {
    const Table *table = &graph->table;
    table_show_progress(table, graph->markup.draft->notes);
    if (graph->section == IN_NOTHING)
        return LINE_FAIL(graph, "not valid Pajek: '%s' comes before *Vertices",
                         SHOWN(table->field[0]));
    if (graph->section == IN_VERTICES) {
        Item node = {0};
        RETURN_IF_FAILED(read_node(graph, 0, &node.number));
        graph->markup.node[node.number].line = table->line;
        return markup_set(&graph->markup, node, "label", table_field(table, 1), table->line);
    }
    const char *third = table_field(table, 2); /* a weight, or the start of a drawing's "c Red" */
    if (graph->section == IN_EDGES)
        return add_listed_edge(graph, 1, table->width > 3 && !is_number(third) ? "" : third);
    for (int k = 1; graph->section == IN_LISTS && k < table->width; k++)
        RETURN_IF_FAILED(add_listed_edge(graph, k, ""));
    for (int k = 0; graph->section == IN_MATRIX && k < table->width; k++)
        RETURN_IF_FAILED(read_cell(graph, table->field[k]));
    return MINT_OK;
}

/* ---- Pajek ---- */

static mint_status start_section(NumberedGraph *graph) {
    static const Section sections[] = {IN_NOTHING, IN_VERTICES, IN_EDGES, IN_EDGES,
                                       IN_LISTS,   IN_LISTS,    IN_MATRIX};
    const Table *table = &graph->table;
    const char *name = table->field[0] + 1;
    int place = place_in_list(name, "network,vertices,edges,arcs,edgeslist,arcslist,matrix");
    Section section = place < 0 ? IN_OTHER : sections[place];
    RETURN_IF_FAILED(end_section(graph));
    if (graph->section == IN_OTHER && section == IN_VERTICES) /* a partition gives its length so */
        return MINT_OK;
    if ((section == IN_NOTHING || section == IN_VERTICES) && graph->nodes > 0)
        return LINE_FAIL(graph, SEVERAL_GRAPHS);
    graph->section = section;
    graph->cells = 0;
    if (section == IN_OTHER)
        DRAFT_NOTE(graph->markup.draft, table->line, "skipped the section *%s", SHOWN(name));
    if (section != IN_VERTICES)
        return MINT_OK;
    graph->nodes = strtol(table_field(table, 1), NULL, 10);
    graph->first_mode = strtol(table_field(table, 2), NULL, 10);
    if (graph->first_mode < 0 || graph->first_mode >= graph->nodes)
        return LINE_FAIL(graph, "not valid Pajek: *Vertices needs the number of nodes");
    return add_numbered_nodes(graph, table->line);
}

mint_status read_pajek(Draft *draft) {
    mint_status status;
    NumberedGraph graph = {.markup = {draft, .keys_are_places = true}};
    TableOptions options = {.separator = ' ', .comments = true};
    TRY(table_open(&graph.table, draft->text, &options, draft->error));
    while (table_next(&graph.table, &status, draft->error))
        TRY(graph.table.field[0][0] == '*' ? start_section(&graph) : read_row(&graph));
    TRY(status);
    TRY(end_section(&graph));
    if (graph.markup.namings == 0 && names_index(graph.markup.keys, "0") >= 0)
        draft_first_number(draft, graph.nodes, 1); /* for its note */
done:
    table_close(&graph.table);
    return markup_finish(&graph.markup, status);
}

/* ---- DL: "DL N=3 FORMAT=edgelist1 LABELS: ann bob eve DATA:", then the rows ---- */

static mint_status scan_past_marks(Scanner *scanner) {
    do
        scan(scanner);
    while (strchr(scanner->marks, scanner->kind));
    return is_value(scanner) ? MINT_OK : unexpected(scanner, "DATA:");
}

/* Reads the current keyword and what belongs to it. */
static mint_status read_dl_setting(NumberedGraph *graph, Scanner *scanner) {
    enum { N, FORMAT, LABELS, DIAGONAL, MATRICES };
    static const Section formats[] = {IN_EDGES, IN_EDGES, IN_LISTS, IN_LISTS, IN_MATRIX, IN_MATRIX};
    const char *value = scanner->token.text;
    int keyword = place_in_list(value, "n,format,labels,diagonal,nm");
    if (keyword >= 0)
        RETURN_IF_FAILED(scan_past_marks(scanner));
    int format = place_in_list(value, "edgelist1,el1,nodelist1,nl1,fullmatrix,fm");
    if (keyword == N && graph->nodes == 0) {
        graph->nodes = strtol(value, NULL, 10);
    } else if (keyword == FORMAT && format >= 0) {
        graph->section = formats[format];
    } else if ((keyword == LABELS || keyword < 0) && is_word(scanner, "embedded")) {
        graph->by_label = true;
    } else if (keyword == LABELS && graph->nodes > 0 && !graph->markup.keys) {
        RETURN_IF_FAILED(add_numbered_nodes(graph, scanner->line));
        for (Item node = {0}; node.number < graph->nodes; node.number++) {
            RETURN_IF_FAILED(node.number > 0 ? scan_past_marks(scanner) : MINT_OK);
            RETURN_IF_FAILED(markup_set(&graph->markup, node, "label", value, scanner->line));
        }
    } else if (!(keyword == DIAGONAL && is_word(scanner, "present")) &&
               !(keyword == MATRICES && is_word(scanner, "1"))) {
        return DRAFT_FAIL(
            scanner->draft, scanner->line,
            "UCINET DL with '%s' is not read; save one network as edgelist1, nodelist1 "
            "or fullmatrix",
            SHOWN(value));
    }
    return MINT_OK;
}

mint_status read_dl(Draft *draft) {
    mint_status status;
    NumberedGraph graph = {.markup = {draft, .keys_are_places = true}, .section = IN_MATRIX};
    Scanner scanner = {draft, "UCINET DL", ",=:", .at = draft->text->bytes, .line = 1};
    TRY(scan_past_marks(&scanner)); /* DL */
    TRY(scan_past_marks(&scanner));
    while (!is_word(&scanner, "data")) {
        TRY(read_dl_setting(&graph, &scanner));
        TRY(scan_past_marks(&scanner));
    }
    if (graph.nodes <= 0 || (graph.by_label && (graph.section == IN_MATRIX || graph.markup.keys)))
        TRY(DRAFT_FAIL(
            draft, scanner.line,
            "UCINET DL needs N, and is read with embedded labels only as a bare edgelist1 "
            "or nodelist1"));
    if (!graph.by_label && !graph.markup.keys)
        TRY(add_numbered_nodes(&graph, scanner.line));
    const char *rows = scanner.at + strspn(scanner.at, " :");
    graph.table = (Table){draft->text,
                          {.separator = strchr(rows, ',') && !strchr(rows, '"') ? ',' : ' '},
                          .next = {(size_t)(rows - draft->text->bytes), scanner.line}};
    while (table_next(&graph.table, &status, draft->error))
        TRY(read_row(&graph));
    TRY(status);
    TRY(end_section(&graph));
done:
    table_close(&graph.table);
    return markup_finish(&graph.markup, status);
}
