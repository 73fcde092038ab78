/* The rows of an edge list. */
#include "formats/network/edge_list.h"

#include "core/memory.h"

#include <limits.h>

/* ---- One row ---- */

static mint_status read_columns(EdgeReader *reader, Link *link) {
    Sheet *sheet = &reader->sheet;
    Table *row = &sheet->table;
    bool open_ended = reader->layout.open_ended;
    if (row->width > reader->most_fields && open_ended)
        return ROW_FAIL(sheet,
                        "%d fields, where an edge has two ends, a weight and a covariance at "
                        "most; name the columns in a header",
                        row->width);
    if (row->width > reader->most_fields)
        RETURN_IF_FAILED(sheet_check_width(sheet));
    bool absent = row->text->records ? is_missing(table_field(row, reader->weight))
                                     : open_ended && reader->weight >= row->width;
    if (reader->weight >= 0 && !absent)
        RETURN_IF_FAILED(
            table_number(row, reader->weight, "the weight", &link->weight, sheet->error));
    if (!table_field(row, reader->covariance)[0])
        return MINT_OK;
    reader->correlated_rows++;
    return table_number(row, reader->covariance, "the covariance", &link->covariance, sheet->error);
}

/* As in "ann<TAB>bob 2.5". */
static void note_weight_in_id(const Draft *draft, const Table *table, const char *id) {
    if (table->width == 2 && table->options.separator == '\t' && strchr(id, ' ') &&
        is_number(strrchr(id, ' ') + 1) && !draft_has_score(draft, id))
        DRAFT_NOTE(draft, table->line, "took '%s' as one id; a weight needs a tab before it",
                   SHOWN(id));
}

/* Users and items are often both counted from 0, so that user 1 is not item 1. */
mint_status check_sides(EdgeReader *reader, const Link *link) {
    const Draft *draft = reader->draft;
    size_t had = reader->sides_capacity;
    if (!RESERVE(reader->sides, reader->sides_capacity, names_count(draft->names)) ||
        !reader->sides)
        return OUT_OF_MEMORY(draft->error);
    if (reader->sides_capacity > had)
        memset(reader->sides + had, 0, reader->sides_capacity - had);
    reader->sides[link->u] |= 1;
    reader->sides[link->v] |= 2;
    int shared = reader->sides[link->u] == 3 ? link->u : reader->sides[link->v] == 3 ? link->v : -1;
    if (shared < 0)
        return MINT_OK;
    return DRAFT_FAIL(draft, link->line,
                      "%s and %s seem to be the two sides of a bipartite graph, but both have the "
                      "id '%s'. If that "
                      "is two different nodes, give " SETTING(
                          "bipartite") "; if it is one, " SETTING("shared-ids"),
                      TITLE(&reader->sheet, reader->source), TITLE(&reader->sheet, reader->target),
                      SHOWN(names_get(draft->names, shared)));
}

/* Cuts Cytoscape's "ann (knows) bob" after its source, and gives its target; or "". */
static const char *split_ends(char *field) {
    char *open = strstr(field, " ("), *close = open ? strstr(open, ") ") : NULL;
    if (close)
        *open = '\0';
    return close ? close + 2 : "";
}

mint_status read_edge_row(EdgeReader *reader) {
    Draft *draft = reader->draft;
    const Table *table = &reader->sheet.table;
    mint_status status;
    if (!sheet_next(&reader->sheet, &status))
        return status;
    const char *source = table_field(table, reader->source),
               *target = table_field(table, reader->target);
    if (!source[0] && !target[0] && reader->sheet.has_header) {
        reader->node_rows++;
        return MINT_OK;
    }
    if (reader->source == reader->target && source[0])
        target = split_ends(table->field[reader->source]);
    if (!source[0] || !target[0])
        return ROW_FAIL(&reader->sheet,
                        "an edge needs two nodes, but column %d beside '%s' is empty",
                        (source[0] ? reader->target : reader->source) + 1,
                        SHOWN(source[0] ? source : table->field[table->width - 1]));
    if (draft_lacks_id(draft, source) || draft_lacks_id(draft, target)) {
        if (reader->missing_rows++ == 0)
            reader->first_missing = excerpt_of(draft_lacks_id(draft, source) ? source : target);
        return MINT_OK;
    }
    if (table->text->records && target[0] == '[' && !draft_has_score(draft, target))
        return ROW_FAIL(&reader->sheet, "%s is the array %s; write an object for each edge",
                        TITLE(&reader->sheet, reader->target), SHOWN(target));
    Link link = {.weight = NAN, .line = table->line};
    bool dictionary = reader->dictionaries && table_field(table, 2)[0] == '{';
    reader->dictionary_rows += dictionary;
    RETURN_IF_FAILED(dictionary ? dictionary_read(&reader->attributes, table->field[2], &link)
                                : read_columns(reader, &link));
    if (draft->edges + draft->loops == 0)
        note_weight_in_id(draft, table, target);
    RETURN_IF_FAILED(draft_node(draft, source, link.line, &link.u));
    RETURN_IF_FAILED(draft_target(draft, target, link.line, &link.v));
    if (reader->layout.column[ROLE_DIRECTION] >= 0 && draft->options->directed)
        draft->direction =
            strcasecmp(layout_field(&reader->layout, ROLE_DIRECTION), "directed") == 0
                ? DIRECTION_DIRECTED
                : DIRECTION_NONE;
    return add_row_edge(reader, &link);
}

/* ---- Before the rows ---- */

mint_status open_edges(const Draft *draft, Layout *layout, Sheet *sheet, const Notes *notes,
                       mint_error *error) {
    const NetworkOptions *options = draft->options;
    const Text *text = draft->text;
    bool keyed =
        !text->records &&
        memchr(text->bytes, '{', strcspn(text->bytes, "\n")); /* by networkx's dictionaries */
    LayoutRequest request = {TABLE_EDGES,
                             draft->names,
                             .ids_are_partial = draft->may_lack_scores,
                             .default_score = options->default_score && draft->scored > 0,
                             .given = {[ROLE_SOURCE] = options->source_column,
                                       [ROLE_TARGET] = options->target_column,
                                       [ROLE_WEIGHT] = keyed ? NULL : options->weight_column},
                             .strict = options->strict,
                             .header = options->header,
                             .row_if_unsure = draft->scored == 0,
                             .unweighted = options->unweighted,
                             .bipartite = options->bipartite,
                             .sampling = draft->sampling};
    return layout_open(layout, sheet, text, &request, notes, error);
}

/* By the first line of KONECT or SNAP, by Gephi's column, or by names such as "follower". */
static Direction direction_of(const EdgeReader *reader) {
    const Text *text = reader->draft->text;
    const SheetColumn *column = reader->sheet.column;
    int type = reader->layout.column[ROLE_DIRECTION];
    if (konect_kind(text) == KONECT_UNDIRECTED || starts_with(text->bytes, "# Undirected") ||
        (type >= 0 && column[type].distinct == 1 && starts_with(column[type].first.text, "un")))
        return DIRECTION_NONE;
    bool directed = konect_kind(text) == KONECT_DIRECTED ||
                    starts_with(text->bytes, "# Directed") || type >= 0 ||
                    has_word(column[reader->source].name,
                             "follower,sender,payer,caller,rater,voter,reporter,citing");
    return directed ? DIRECTION_DIRECTED : DIRECTION_UNSAID;
}

static void prepare_rows(EdgeReader *reader) {
    const Layout *layout = &reader->layout;
    Draft *draft = reader->draft;
    const NetworkOptions *options = draft->options;
    reader->source = layout->column[ROLE_SOURCE];
    reader->target = layout->column[ROLE_TARGET];
    reader->weight = options->unweighted ? -1 : layout->column[ROLE_WEIGHT];
    reader->covariance = layout->column[ROLE_COVARIANCE];
    bool unbounded = layout->open_ended || !reader->sheet.has_header;
    reader->most_fields = layout->open_ended && reader->covariance >= 0 ? reader->covariance + 1
                          : unbounded                                   ? INT_MAX
                                                                        : reader->sheet.columns;
    reader->dictionaries = unbounded && reader->source + reader->target == 1;
    reader->two_kinds = (layout->two_kinds || konect_kind(draft->text) == KONECT_BIPARTITE) &&
                        !options->bipartite && !options->shared_ids && !draft->sampling;
    draft->direction = direction_of(reader);
}

/* ---- After them ---- */

/* A header that was guessed must head some edges, and its names must be no nodes. */
static mint_status confirm_header(const EdgeReader *reader) {
    const Draft *draft = reader->draft;
    const SheetColumn *column = reader->sheet.column;
    if (!reader->layout.guessed || !reader->sheet.has_header)
        return MINT_OK;
    if (!draft->options->default_score)
        RETURN_IF_FAILED(draft_check_ids_match(draft));
    if (draft->edges + draft->loops == 0)
        return layout_ask_about_header(&reader->layout, "Neither has a score, and no edge follows");
    if (find_node(draft->names, column[reader->source].name) >= 0 ||
        find_node(draft->names, column[reader->target].name) >= 0)
        return layout_ask_about_header(&reader->layout,
                                       "It looks like a header, but other edges name one of them");
    return MINT_OK;
}

static mint_status describe_rows(const EdgeReader *reader) {
    const Draft *draft = reader->draft;
    const NetworkOptions *options = draft->options;
    long line = reader->sheet.first_row.line;
    bool weights = reader->weight >= 0 && draft->weighted > 0 && reader->dictionary_rows == 0;
    if (options->weight_column && !options->unweighted && draft->weighted == 0 &&
        !reader->layout.request.given[ROLE_WEIGHT])
        return DRAFT_FAIL(draft, line, "the edges have no attribute '%s'",
                          SHOWN(options->weight_column));
    if (reader->layout.open_ended && weights && options->strict)
        return DRAFT_FAIL(draft, line,
                          "under %s nothing is guessed, but column %d would be taken as the "
                          "weight; name it in the header",
                          SETTING("strict"), reader->weight + 1);
    if (reader->layout.open_ended && weights)
        DRAFT_NOTE(draft, line, "took column %d as the weight", reader->weight + 1);
    if (reader->layout.open_ended && reader->correlated_rows > 0)
        DRAFT_NOTE(draft, line, "took column %d as the covariance", reader->covariance + 1);
    if (reader->node_rows > 0)
        DRAFT_NOTE(draft, 0, "skipped %ld row%s with neither end of an edge, such as rows of nodes",
                   reader->node_rows, plural(reader->node_rows));
    if (reader->missing_rows > 0)
        DRAFT_NOTE(draft, 0,
                   "skipped %ld row%s with a missing value for an end, such as '%s'; a node of "
                   "that name needs a score",
                   reader->missing_rows, plural(reader->missing_rows), reader->first_missing.text);
    return reader->dictionary_rows > 0 ? dictionaries_finish(&reader->attributes) : MINT_OK;
}

mint_status read_edge_list(Draft *draft) {
    mint_status status;
    EdgeReader reader = {draft, .attributes = {.draft = draft}};
    TRY(open_edges(draft, &reader.layout, &reader.sheet, draft->notes, draft->error));
    TRY(layout_infer(&reader.layout));
    layout_describe(&reader.layout);
    prepare_rows(&reader);
    TRY(read_edge_rows(&reader));
    TRY(confirm_header(&reader));
    TRY(describe_rows(&reader));
done:
    free(reader.sides);
    attributes_free(&reader.attributes);
    sheet_close(&reader.sheet);
    return status;
}
