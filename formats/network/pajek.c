/* Pajek's .net, and the one network of a .paj project: "*Vertices N" with any labels, and then
 * sections of edges, of lists of neighbours, or a matrix. */
#include "formats/network/markup.h"
#include "formats/text/entities.h"

#include <stdlib.h>

typedef enum { IN_TITLE, IN_NETWORK, IN_VERTICES, IN_EDGES, IN_LISTS, IN_MATRIX, IN_OTHER } Section;

typedef struct {
    Markup markup;
    Table table;
    Section section;
    long nodes;
    long first_mode;  /* of a two-mode network, whose matrix has so many rows; else 0 */
    long cells;       /* of the matrix, so far */
    bool length_next; /* a partition or the like has begun, which gives its length as *Vertices */
    bool noted_title, noted_details;
} Pajek;

#define LINE_FAIL(pajek, ...) DRAFT_FAIL((pajek)->markup.draft, (pajek)->table.line, __VA_ARGS__)

static mint_status read_node(const Pajek *pajek, int column, int *node) {
    return read_node_number(&pajek->markup, table_field(&pajek->table, column), pajek->nodes,
                            pajek->table.line, node);
}

/* igraph writes a quote as &#34;, while networkx leaves a label as it is. */
static mint_status read_vertex(Pajek *pajek) {
    const Table *table = &pajek->table;
    Item node = {0};
    RETURN_IF_FAILED(read_node(pajek, 0, &node.number));
    pajek->markup.node[node.number].line = table->line;
    if (table->count > 1 && !draft_has_score(pajek->markup.draft, table->field[1]))
        decode_entities(table->field[1]);
    return markup_set(&pajek->markup, node, "label", table_field(table, 1), table->line);
}

/* From the row's first node to the one in `column`. */
static mint_status add_edge(Pajek *pajek, int column, const char *weight) {
    int u, v;
    RETURN_IF_FAILED(read_node(pajek, 0, &u));
    RETURN_IF_FAILED(read_node(pajek, column, &v));
    return add_numbered_edge(&pajek->markup, u, v, weight, pajek->table.line);
}

/* After the ends may come a weight, and then details such as "c Red" or the times "[3-7]". */
static mint_status read_edge(Pajek *pajek) {
    const Table *table = &pajek->table;
    const char *third = table_field(table, 2);
    bool weighted = is_number(third) || (table->width == 3 && third[0] != '[');
    if (table->width > 2 + weighted && !pajek->noted_details) {
        DRAFT_NOTE(pajek->markup.draft, table->line,
                   "ignored '%s' and any other details of the edges, here and below",
                   SHOWN(table->field[2 + weighted]));
        pajek->noted_details = true;
    }
    return add_edge(pajek, 1, weighted ? third : "");
}

static long matrix_cells(const Pajek *pajek) {
    return (pajek->first_mode ? pajek->first_mode : pajek->nodes) *
           (pajek->nodes - pajek->first_mode);
}

static mint_status read_cell(Pajek *pajek, const char *field) {
    if (pajek->cells == matrix_cells(pajek))
        return LINE_FAIL(pajek, "more than the matrix's %ld entries", pajek->cells);
    long cell = pajek->cells++, columns = pajek->nodes - pajek->first_mode;
    return add_matrix_entry(&pajek->markup, (int)(cell / columns),
                            (int)(pajek->first_mode + cell % columns), field, pajek->table.line);
}

static mint_status read_row(Pajek *pajek) {
    const Table *table = &pajek->table;
    const Draft *draft = pajek->markup.draft;
    table_show_progress(table, draft->notes);
    pajek->length_next = false;
    if (pajek->section == IN_NETWORK || (pajek->section == IN_TITLE && draft->options->strict))
        return LINE_FAIL(pajek, "not valid Pajek: '%s' comes before *Vertices",
                         SHOWN(table->field[0]));
    if (pajek->section == IN_TITLE && !pajek->noted_title)
        DRAFT_NOTE(draft, table->line,
                   "skipped what comes before Pajek's first section, as a title");
    pajek->noted_title = true;
    if (pajek->section == IN_VERTICES || pajek->section == IN_EDGES)
        return pajek->section == IN_VERTICES ? read_vertex(pajek) : read_edge(pajek);
    for (int k = 1; pajek->section == IN_LISTS && k < table->width; k++)
        RETURN_IF_FAILED(add_edge(pajek, k, ""));
    for (int k = 0; pajek->section == IN_MATRIX && k < table->width; k++)
        RETURN_IF_FAILED(read_cell(pajek, table->field[k]));
    return MINT_OK;
}

static mint_status end_section(const Pajek *pajek) {
    if (pajek->section != IN_MATRIX || pajek->cells == matrix_cells(pajek))
        return MINT_OK;
    return LINE_FAIL(pajek, "the matrix is cut off after %ld of its %ld entries", pajek->cells,
                     matrix_cells(pajek));
}

static mint_status add_vertices(Pajek *pajek) {
    const Table *table = &pajek->table;
    pajek->nodes = strtol(table_field(table, 1), NULL, 10);
    pajek->first_mode = strtol(table_field(table, 2), NULL, 10);
    if (pajek->first_mode < 0 || pajek->first_mode >= pajek->nodes)
        return LINE_FAIL(pajek, "not valid Pajek: *Vertices needs the number of nodes");
    RETURN_IF_FAILED(add_numbered_nodes(&pajek->markup, pajek->nodes, table->line));
    pajek->markup.has_two_modes = pajek->first_mode > 0;
    for (long i = pajek->first_mode; pajek->first_mode > 0 && i < pajek->nodes; i++)
        pajek->markup.node[i].is_target = true;
    return MINT_OK;
}

static mint_status start_section(Pajek *pajek) {
    static const Section sections[] = {IN_NETWORK, IN_VERTICES, IN_EDGES, IN_EDGES,
                                       IN_LISTS,   IN_LISTS,    IN_MATRIX};
    const char *name = pajek->table.field[0] + 1;
    int place = place_in_list(name, "network,vertices,edges,arcs,edgeslist,arcslist,matrix");
    Section section = place < 0 ? IN_OTHER : sections[place];
    bool is_length = pajek->length_next && section == IN_VERTICES;
    pajek->length_next = section == IN_OTHER && !same_column_name(name, "description");
    RETURN_IF_FAILED(end_section(pajek));
    if (is_length)
        return MINT_OK;
    if ((section == IN_NETWORK || section == IN_VERTICES) && pajek->nodes > 0)
        return LINE_FAIL(pajek, SEVERAL_GRAPHS);
    pajek->section = section;
    pajek->cells = 0;
    pajek->markup.direction = starts_with(name, "arcs")    ? DIRECTION_DIRECTED
                              : starts_with(name, "edges") ? DIRECTION_NONE
                                                           : DIRECTION_UNSAID;
    if (section == IN_OTHER)
        DRAFT_NOTE(pajek->markup.draft, pajek->table.line, "skipped the section *%s", SHOWN(name));
    return section == IN_VERTICES ? add_vertices(pajek) : MINT_OK;
}

mint_status read_pajek(Draft *draft) {
    mint_status status;
    Pajek pajek = {.markup = markup_of(draft, KEYS_ARE_PLACES)};
    TableOptions options = {.separator = ' ', .comments = true};
    TRY(table_open(&pajek.table, draft->text, &options, draft->error));
    while (table_next(&pajek.table, &status, draft->error))
        TRY(pajek.table.field[0][0] == '*' ? start_section(&pajek) : read_row(&pajek));
    TRY(status);
    TRY(end_section(&pajek));
    if (pajek.nodes == 0)
        TRY(DRAFT_FAIL(draft, 0, "this Pajek file has no network, which starts with *Vertices"));
    pajek.markup.direction = DIRECTION_UNSAID; /* as a matrix leaves it */
done:
    table_close(&pajek.table);
    return markup_finish(&pajek.markup, status);
}
