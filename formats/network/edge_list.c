/* The rows of an edge list. */
#include "formats/network/dictionary.h"
#include "formats/network/edge_layout.h"
#include "formats/network/header.h"

enum { PREFETCH_BYTES = 256 };

typedef struct {
    Draft *draft;
    Table table;
    EdgeLayout layout;
    size_t prefetched; /* an offset in the text */
    long rows, weighted_rows;
    bool noted_weight, noted_covariance;
} Reader;

static mint_status read_dictionary(Reader *reader, Link *link, bool *weighted, mint_error *error) {
    const NetworkOptions *options = reader->draft->options;
    bool correlated;
    if (!options->unweighted)
        RETURN_IF_FAILED(
            dictionary_number(&reader->table, 2, "weight", &link->weight, weighted, error));
    return dictionary_number(&reader->table, 2, "covariance", &link->covariance, &correlated,
                             error);
}

/* One value of the edge; the first in a column that has no name gets a note. */
static mint_status read_value(Reader *reader, int column, const char *what, bool *noted,
                              double *value, mint_error *error) {
    Table *table = &reader->table;
    if (reader->layout.by_position && !*noted) {
        note(reader->draft->notes, "%s:%ld: took column %d as %s; --unweighted ignores it",
             table->text->name, table->line, column + 1, what);
        *noted = true;
    }
    return table_number(table, column, what, value, error);
}

static mint_status read_columns(Reader *reader, Link *link, bool *weighted, mint_error *error) {
    const EdgeLayout *layout = &reader->layout;
    const Table *table = &reader->table;
    if (layout->by_position && layout->covariance >= 0 && table->width > layout->covariance + 1)
        return TABLE_FAIL(table, error,
                          "%d fields, where an edge has two ends, a weight and a covariance at "
                          "most; name the columns, or give --unweighted to ignore the rest",
                          table->width);
    *weighted = layout->weight >= 0 && (!layout->by_position || layout->weight < table->width);
    if (*weighted)
        RETURN_IF_FAILED(read_value(reader, layout->weight, "the weight", &reader->noted_weight,
                                    &link->weight, error));
    if (table_field(table, layout->covariance)[0])
        return read_value(reader, layout->covariance, "the covariance", &reader->noted_covariance,
                          &link->covariance, error);
    return MINT_OK;
}

static mint_status read_edge(Reader *reader, mint_error *error) {
    const EdgeLayout *layout = &reader->layout;
    const Table *table = &reader->table;
    const char *source = table_field(table, layout->source);
    const char *target = table_field(table, layout->target);
    if (!source[0] || !target[0])
        return TABLE_FAIL(table, error,
                          "an edge needs two nodes, but column %d beside '%s' is empty",
                          (source[0] ? layout->target : layout->source) + 1,
                          SHOWN(source[0] ? source : table->field[table->width - 1]));
    RETURN_IF_FAILED(check_row_width(table, layout->columns, error));
    Link link = {.weight = 1, .line = table->line};
    bool weighted = false;
    RETURN_IF_FAILED(layout->columns == 0 && layout->source < 2 && layout->target < 2 &&
                             table_field(table, 2)[0] == '{'
                         ? read_dictionary(reader, &link, &weighted, error)
                         : read_columns(reader, &link, &weighted, error));
    reader->rows++;
    reader->weighted_rows += weighted;
    RETURN_IF_FAILED(draft_node(reader->draft, source, link.line, &link.u, error));
    RETURN_IF_FAILED(draft_node(reader->draft, target, link.line, &link.v, error));
    return draft_add_edge(reader->draft, link, error);
}

/* On a large graph, waiting for the table of names is half of the time. So the next few rows are
 * split roughly, and their ids are fetched early; a wrong split costs only time. */
static void prefetch_ids(Reader *reader) {
    const Table *table = &reader->table;
    const char *bytes = table->text->bytes, *at = bytes + reader->prefetched;
    char separator = table->options.separator;
    while (*at && (size_t)(at - bytes) < table->next.offset + PREFETCH_BYTES) {
        for (int column = 0;; column++) {
            const char *from = at;
            while (*at && *at != '\n' && *at != separator)
                at++;
            if (column == reader->layout.source || column == reader->layout.target)
                names_prefetch(reader->draft->names, from, (size_t)(at - from));
            if (!*at || *at++ == '\n')
                break;
        }
    }
    reader->prefetched = (size_t)(at - bytes);
}

mint_status read_edge_list(Draft *draft, const Text *text, mint_error *error) {
    mint_status status;
    Reader reader = {.draft = draft};
    TableOptions options = {.comments = true, .ids = draft->names, .dictionaries = true};
    TRY(table_open(&reader.table, text, &options, error));
    TRY(find_edge_layout(&reader.table, draft, &reader.layout, error));
    while (table_next(&reader.table, &status, error)) {
        prefetch_ids(&reader);
        TRY(read_edge(&reader, error));
    }
    TRY(status);
    note_doubtful_comment(&reader.table, draft->notes);
    if (reader.weighted_rows > 0)
        draft_note_missing_weights(draft, reader.rows - reader.weighted_rows);
    TRY(confirm_edge_layout(&reader.table, draft, &reader.layout, error));
done:
    table_close(&reader.table);
    return status;
}
