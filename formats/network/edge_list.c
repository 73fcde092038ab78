/* The rows of an edge list. */
#include "formats/network/dictionary.h"
#include "formats/network/plain_rows.h"

#include <stdlib.h>

typedef struct {
    Draft *draft;
    Sheet sheet;
    EdgeLayout layout;
    long rows, weighted_rows, correlated_rows, dictionaries;
    long node_rows; /* with neither end, as Neo4j writes them above the edges */
} EdgeReader;

static mint_status read_dictionary(EdgeReader *reader, Link *link, bool *weighted,
                                   mint_error *error) {
    const NetworkOptions *options = reader->draft->options;
    const Table *table = &reader->sheet.table;
    reader->dictionaries++;
    if (!options->unweighted)
        RETURN_IF_FAILED(dictionary_number(table, 2, ROLE_WEIGHT, options->weight_column,
                                           &link->weight, weighted, error));
    return dictionary_number(table, 2, ROLE_COVARIANCE, NULL, &link->covariance, &(bool){0}, error);
}

static mint_status read_columns(EdgeReader *reader, Link *link, bool *weighted, mint_error *error) {
    const EdgeLayout *layout = &reader->layout;
    Table *table = &reader->sheet.table;
    if (table->width > layout->most_fields && layout->by_position)
        return TABLE_FAIL(table, error,
                          "%d fields, where an edge has two ends, a weight and a covariance at "
                          "most; name the columns in a header",
                          table->width);
    if (table->width > layout->most_fields)
        RETURN_IF_FAILED(sheet_check_width(&reader->sheet, error));
    *weighted = layout->weight >= 0 && (!layout->by_position || layout->weight < table->width);
    if (*weighted)
        RETURN_IF_FAILED(table_number(table, layout->weight, "the weight", &link->weight, error));
    if (!table_field(table, layout->covariance)[0])
        return MINT_OK;
    reader->correlated_rows++;
    return table_number(table, layout->covariance, "the covariance", &link->covariance, error);
}

/* Reads the next row, if there is one. */
static mint_status read_row(EdgeReader *reader, mint_error *error) {
    const EdgeLayout *layout = &reader->layout;
    const Table *table = &reader->sheet.table;
    mint_status status;
    if (!sheet_next(&reader->sheet, &status, error))
        return status;
    const char *source = table_field(table, layout->source);
    const char *target = table_field(table, layout->target);
    if (!source[0] && !target[0] && reader->sheet.has_header) {
        reader->node_rows++;
        return MINT_OK;
    }
    if (!source[0] || !target[0])
        return TABLE_FAIL(table, error,
                          "an edge needs two nodes, but column %d beside '%s' is empty",
                          (source[0] ? layout->target : layout->source) + 1,
                          SHOWN(source[0] ? source : table->field[table->width - 1]));
    Link link = {.weight = 1, .line = table->line};
    bool weighted = false;
    RETURN_IF_FAILED(layout->dictionaries && table_field(table, 2)[0] == '{'
                         ? read_dictionary(reader, &link, &weighted, error)
                         : read_columns(reader, &link, &weighted, error));
    if (reader->rows++ == 0 && table->width == 2 && table->options.separator == '\t' &&
        strchr(target, ' ') && is_number(strrchr(target, ' ') + 1) &&
        !draft_has_score(reader->draft, target))
        note(reader->draft->notes, "%s:%ld: took '%s' as one id; a weight needs a tab before it",
             table->text->name, link.line, SHOWN(target));
    reader->weighted_rows += weighted;
    RETURN_IF_FAILED(draft_node(reader->draft, source, link.line, &link.u, error));
    RETURN_IF_FAILED(draft_node(reader->draft, target, link.line, &link.v, error));
    return draft_add_edge(reader->draft, &link, error);
}

/* `*line` is that of the block's first row, and then of the next block's. */
static mint_status read_block(EdgeReader *reader, const PlainBlock *block, long *line,
                              mint_error *error) {
    TablePlace *next = &reader->sheet.table.next;
    for (const PlainRow *row = block->row; row < block->row + block->rows; row++, ++*line) {
        size_t offset = block->start + row->offset;
        if (offset < next->offset) /* the general reader has passed it */
            continue;
        if (row->u < 0) {
            *next = (TablePlace){offset, *line};
            RETURN_IF_FAILED(read_row(reader, error));
            continue;
        }
        reader->rows++;
        reader->weighted_rows += row->weighted;
        RETURN_IF_FAILED(
            draft_add_edge(reader->draft, &(Link){row->u, row->v, row->weight, 0, *line}, error));
    }
    if (next->offset < block->end)
        *next = (TablePlace){block->end, *line};
    return MINT_OK;
}

static mint_status read_rows(EdgeReader *reader, mint_error *error) {
    mint_status status = MINT_OK;
    const Table *table = &reader->sheet.table;
    PlainBlock block[PLAIN_BLOCKS] = {0};
    for (bool first = true; table->next.offset < table->text->size; first = false) {
        long line = table->next.line;
        TRY(split_plain_rows(table, reader->draft, &reader->layout, block) ? MINT_OK
                                                                           : OUT_OF_MEMORY(error));
        for (int k = 0; k < PLAIN_BLOCKS && block[k].rows > 0; k++)
            TRY(read_block(reader, &block[k], &line, error));
        /* As many again in each such stretch of the rest, and a tenth to spare. */
        double stretches = (double)table->text->size / (double)table->next.offset;
        if (first &&
            !draft_expect_edges(reader->draft, (size_t)(1.1 * stretches * reader->draft->edges)))
            TRY(OUT_OF_MEMORY(error));
        text_show_progress(table->text, table->next.offset, table->text->size,
                           reader->draft->notes);
    }
    TRY(read_row(reader, error)); /* there is none, but the sheet has its last notes to give */
done:
    for (int k = 0; k < PLAIN_BLOCKS; k++)
        free(block[k].row);
    return status;
}

static mint_status describe_rows(const EdgeReader *reader, mint_error *error) {
    const Draft *draft = reader->draft;
    const EdgeLayout *layout = &reader->layout;
    long line = reader->sheet.first_row.line;
    if (draft->options->weight_column && !draft->options->unweighted && layout->weight < 0 &&
        reader->weighted_rows == 0)
        return FAIL_AT(error, draft->graph_name, line, "the edges have no attribute '%s'",
                       SHOWN(draft->options->weight_column));
    if (layout->by_position && reader->weighted_rows > reader->dictionaries)
        note(draft->notes, "%s:%ld: took column %d as the weight", draft->graph_name, line,
             layout->weight + 1);
    if (layout->by_position && reader->correlated_rows > 0)
        note(draft->notes, "%s:%ld: took column %d as the covariance", draft->graph_name, line,
             layout->covariance + 1);
    if (reader->node_rows > 0)
        note(draft->notes,
             "%s: skipped %ld row%s with neither end of an edge, such as rows of nodes",
             draft->graph_name, reader->node_rows, plural(reader->node_rows));
    if (reader->weighted_rows > 0)
        draft_note_missing_weights(draft, reader->rows - reader->weighted_rows);
    return MINT_OK;
}

/* KONECT's bipartite files count each side from 1, so that the 1 on the left is not the 1 on the
 * right. */
static mint_status check_sides_differ(const EdgeReader *reader, mint_error *error) {
    mint_status status = MINT_OK;
    Table rows = table_ahead(&reader->sheet.table);
    Names *side[2] = {NULL, NULL};
    while (table_next(&rows, &status, error))
        for (int k = 0; k < 2; k++) {
            const char *id = table_field(&rows, k ? reader->layout.target : reader->layout.source);
            TRY(names_intern(&side[k], id) >= 0 ? MINT_OK : OUT_OF_MEMORY(error));
            if (names_index(side[1 - k], id) >= 0)
                TRY(TABLE_FAIL(&rows, error,
                               "this is a bipartite KONECT file (\"%% bip\"), in which '%s' is one "
                               "node on the left and another on the right; give the two sides "
                               "different ids, here and in the scores",
                               SHOWN(id)));
        }
done:
    names_free(side[0]);
    names_free(side[1]);
    table_close(&rows);
    return status;
}

mint_status read_edge_list(Draft *draft, const Text *text, mint_error *error) {
    mint_status status;
    EdgeReader reader = {.draft = draft};
    TRY(open_edge_list(&reader.sheet, text, draft, &reader.layout, error));
    if (starts_with(text->bytes, "% bip ") || starts_with(text->bytes, "% bip\n"))
        TRY(check_sides_differ(&reader, error));
    TRY(read_rows(&reader, error));
    TRY(confirm_edge_layout(&reader.sheet, draft, &reader.layout, error));
    TRY(describe_rows(&reader, error));
done:
    sheet_close(&reader.sheet);
    return status;
}
