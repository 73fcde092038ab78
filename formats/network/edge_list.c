/* The rows of an edge list. */
#include "formats/network/edge_list.h"

static mint_status read_dictionary(EdgeList *list, Link *link) {
    list->dictionary_rows++;
    return dictionary_read(&list->attributes, list->sheet.table.field[2], link);
}

static mint_status read_columns(EdgeList *list, Link *link) {
    Sheet *sheet = &list->sheet;
    Table *row = &sheet->table;
    if (row->width > list->most_fields && list->by_position)
        return ROW_FAIL(sheet,
                        "%d fields, where an edge has two ends, a weight and a covariance at "
                        "most; name the columns in a header",
                        row->width);
    if (row->width > list->most_fields)
        RETURN_IF_FAILED(sheet_check_width(sheet));
    bool absent = row->text->records && is_missing(table_field(row, list->weight));
    if (list->weight >= 0 && !absent && (!list->by_position || list->weight < row->width))
        RETURN_IF_FAILED(
            table_number(row, list->weight, "the weight", &link->weight, sheet->error));
    if (!table_field(row, list->covariance)[0])
        return MINT_OK;
    list->correlated_rows++;
    return table_number(row, list->covariance, "the covariance", &link->covariance, sheet->error);
}

/* As in "ann<TAB>bob 2.5". */
static void note_weight_in_id(const Draft *draft, const Table *table, const char *id) {
    if (table->width == 2 && table->options.separator == '\t' && strchr(id, ' ') &&
        is_number(strrchr(id, ' ') + 1) && !draft_has_score(draft, id))
        DRAFT_NOTE(draft, table->line, "took '%s' as one id; a weight needs a tab before it",
                   SHOWN(id));
}

mint_status read_edge_row(EdgeList *list) {
    Draft *draft = list->draft;
    const Table *table = &list->sheet.table;
    mint_status status;
    if (!sheet_next(&list->sheet, &status))
        return status;
    const char *source = table_field(table, list->source);
    const char *target = table_field(table, list->target);
    if (!source[0] && !target[0] && list->sheet.has_header) {
        list->node_rows++;
        return MINT_OK;
    }
    Link link = {.weight = NAN, .line = table->line};
    if (!source[0] || !target[0])
        return ROW_FAIL(&list->sheet, "an edge needs two nodes, but column %d beside '%s' is empty",
                        (source[0] ? list->target : list->source) + 1,
                        SHOWN(source[0] ? source : table->field[table->width - 1]));
    bool dictionary = list->dictionaries && table_field(table, 2)[0] == '{';
    RETURN_IF_FAILED(dictionary ? read_dictionary(list, &link) : read_columns(list, &link));
    if (draft->edges + draft->loops == 0)
        note_weight_in_id(draft, table, target);
    RETURN_IF_FAILED(draft_node(draft, source, link.line, &link.u));
    RETURN_IF_FAILED(draft_target(draft, target, link.line, &link.v));
    return draft_add_edge(draft, &link);
}

static mint_status describe_rows(const EdgeList *list) {
    const Draft *draft = list->draft;
    const char *key = draft->options->weight_column;
    long line = list->sheet.first_row.line;
    if (key && !draft->options->unweighted && list->weight < 0 && draft->weighted == 0)
        return DRAFT_FAIL(draft, line, "the edges have no attribute '%s'", SHOWN(key));
    if (list->by_position && draft->weighted > list->dictionary_rows)
        DRAFT_NOTE(draft, line, "took column %d as the weight", list->weight + 1);
    if (list->by_position && list->correlated_rows > 0)
        DRAFT_NOTE(draft, line, "took column %d as the covariance", list->covariance + 1);
    if (list->node_rows > 0)
        DRAFT_NOTE(draft, 0, "skipped %ld row%s with neither end of an edge, such as rows of nodes",
                   list->node_rows, plural(list->node_rows));
    return MINT_OK;
}

/* KONECT's bipartite files count each side from 1, so that the 1 on the left is not the 1 on the
 * right. */
static mint_status check_sides_differ(const EdgeList *list, mint_error *error) {
    mint_status status;
    Table rows = table_ahead(&list->sheet.table);
    Names *side[2] = {NULL, NULL};
    while (table_next(&rows, &status, error))
        for (int k = 0; k < 2; k++) {
            const char *id = table_field(&rows, k ? list->target : list->source);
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

mint_status read_edge_list(Draft *draft) {
    mint_status status;
    EdgeList list = {draft, .weight = -1, .attributes = {.draft = draft}};
    TRY(open_edge_list(&list));
    if (!draft->options->bipartite && starts_with(draft->text->bytes, "% bip"))
        TRY(check_sides_differ(&list, draft->error));
    TRY(read_edge_rows(&list));
    TRY(confirm_header(&list));
    TRY(describe_rows(&list));
    TRY(list.dictionary_rows > 0 ? dictionaries_finish(&list.attributes) : MINT_OK);
done:
    attributes_free(&list.attributes);
    sheet_close(&list.sheet);
    return status;
}
