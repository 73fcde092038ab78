#include "formats/id_list.h"

#include "core/memory.h"
#include "formats/table/classes.h"
#include "formats/table/layout.h"
#include "formats/text/read.h"

static const char list_names[] =
    "nodes,ids,users,accounts,handle,login,email,address,wallet,customer,member,x";

typedef struct {
    const Names *names;
    ListOptions options;
    const Notes *notes;
    mint_error *error;
    bool *listed;
    long ids;      /* how many have been listed */
    long bad_line; /* the first that is no id, comment or header; or 0 */
    Excerpt bad_text;
    bool has_fields; /* some bad line has a separator or a space, and so could be a table's row */
} NodeList;

/* ---- One id a line ---- */

/* "0" is among the names, because pandas gives it to a column that has none. */
static bool is_list_name(const NodeList *list, const char *word) {
    if (list->options.strict)
        return place_in_list(word, "node,id") >= 0 && !list->bad_line;
    return role_rank(ROLE_ID, word) > 0 || place_in_list(word, list_names) >= 0 ||
           place_in_list(word, removing_words) >= 0 || place_in_list(word, keeping_words) >= 0 ||
           (strcmp(word, "0") == 0 && names_count(list->names) > 0 &&
            !is_number(names_get(list->names, 0)));
}

/* `line` is no id as it stands, but may be one in quotes or among blanks, a header or a comment. So
 * it is read as a table of one row. */
static mint_status read_other_line(NodeList *list, const Text *line, long number) {
    const char *start = line->bytes + strspn(line->bytes, " \t");
    const char *separator = strpbrk(*start == '"' ? strrchr(start, '"') : start, ",;\t|");
    Table row = {.text = line,
                 .options = {.separator = (char)(separator ? *separator : ','),
                             .comments = true,
                             .ids = list->names},
                 .next = {.line = number}};
    mint_status status;
    bool filled = table_next(&row, &status, list->error);
    const char *id = table_field(&row, 0);
    int node = filled && row.width == 1 ? match_node(list->names, id) : -1;
    if (node >= 0) {
        list->listed[node] = true;
        list->ids++;
    } else if (filled && row.width == 1 && list->ids == 0 && is_list_name(list, id)) {
        NOTE_AT(list->notes, line->name, number, "took '%s' as a header%s", SHOWN(id),
                list->bad_line ? ", and what is above as a title" : "");
        list->bad_line = 0;
    } else if (filled || status == MINT_BAD_INPUT) {
        list->has_fields |= row.width > 1 || strchr(start, ' ');
        if (!list->bad_line)
            list->bad_text = excerpt_of(start);
        list->bad_line = list->bad_line ? list->bad_line : number;
    } else if ((*start == '#' || *start == '%') && !strchr("#% \t", start[1])) {
        NOTE_AT(list->notes, line->name, number, "'%s' is no node, so it was taken as a comment",
                SHOWN(start));
    }
    table_close(&row);
    return status == MINT_BAD_INPUT ? MINT_OK : status;
}

static mint_status read_lines(NodeList *list, const Text *text) {
    char *copy = COPY(char, text->bytes, text->size + 1), *rest = copy;
    mint_status status = copy ? MINT_OK : OUT_OF_MEMORY(list->error);
    for (long number = 1; rest && status == MINT_OK; number++) {
        char *line = strsep(&rest, "\n");
        int node = find_node(list->names, line);
        list->ids += node >= 0;
        if (node >= 0)
            list->listed[node] = true;
        else
            status = read_other_line(
                list, &(Text){.name = text->name, .bytes = line, .size = strlen(line)}, number);
    }
    free(copy);
    return status;
}

/* ---- A table ---- */

/* A decision says "remove" or "keep", or else yes or no below one of those words. */
static mint_status read_decision(const Sheet *sheet, int column, ListPurpose *decision) {
    const char *name = sheet->column[column].name, *cell = table_field(&sheet->table, column);
    Meaning answer = class_meaning(cell);
    bool removes = place_in_list(cell, removing_words) >= 0;
    if (!removes && place_in_list(cell, keeping_words) < 0) {
        if ((!has_word(name, removing_words) && !has_word(name, keeping_words)) ||
            (answer != MEANS_MALICIOUS && answer != MEANS_BENIGN))
            return ROW_FAIL(sheet, "%s is '%s', neither remove nor keep", TITLE(sheet, column),
                            SHOWN(cell));
        removes = has_word(name, removing_words) == (answer == MEANS_MALICIOUS);
    }
    *decision = removes ? LIST_TO_REMOVE : LIST_TO_KEEP;
    return MINT_OK;
}

static bool has_both_classes(const SheetColumn *column) {
    return column->use == ROLE_NONE && !column->is_index && column->malicious > 0 &&
           column->benign > 0 && column->distinct == 2;
}

static mint_status list_id(NodeList *list, const Sheet *sheet, int column, bool counts) {
    const char *id = table_field(&sheet->table, column);
    int node = match_node(list->names, id);
    if (node < 0)
        return ROW_FAIL(sheet, "'%s' is not a node of the network", SHOWN(id));
    list->listed[node] |= counts;
    list->ids += counts;
    return MINT_OK;
}

/* A column with a third value, such as "review", is not taken for decisions. A row that it says to
 * keep must still not be removed. */
static mint_status check_not_opposed(const Sheet *sheet, int id, ListPurpose purpose) {
    const char *opposite = purpose == LIST_TO_REMOVE ? "keep" : "remove";
    for (int k = 0; k < sheet->table.width; k++)
        if (k != id && strcasecmp(sheet->table.field[k], opposite) == 0)
            return ROW_FAIL(sheet, "%s says to %s this node; delete the row, or that column",
                            TITLE(sheet, k), opposite);
    return MINT_OK;
}

/* Without decisions every row counts, which may not be what was meant. */
static mint_status describe_table(const NodeList *list, const Layout *layout) {
    const Sheet *sheet = layout->sheet;
    int id = layout->column[ROLE_ID], decision = layout->column[ROLE_DECISION], mixed = -1;
    for (int k = 0; decision < 0 && k < sheet->columns; k++) {
        const SheetColumn *column = &sheet->column[k];
        if (k != id && column->fractions > 0 && is_most(column->probabilities, column) &&
            list->ids >= names_count(list->names))
            return SHEET_FAIL(sheet, "this has every node and its score, so it is no list");
        if (!has_both_classes(column))
            continue;
        if (list->ids >= names_count(list->names) || role_rank(ROLE_CLASS, column->name) > 0)
            return SHEET_FAIL(sheet,
                              "the list could be every row, or those that %s marks; delete that "
                              "column, or call it 'remove' or 'keep'",
                              TITLE(sheet, k));
        mixed = k;
    }
    if (decision >= 0)
        SHEET_NOTE(sheet, 0, "took the %ld row%s that %s says to %s", list->ids, plural(list->ids),
                   TITLE(sheet, decision),
                   list->options.purpose == LIST_TO_REMOVE ? "remove" : "keep");
    else if (mixed >= 0)
        SHEET_NOTE(sheet, 0, "took the ids of %s from every row, whatever %s says",
                   TITLE(sheet, id), TITLE(sheet, mixed));
    else if (sheet->columns > 1 + sheet->column[0].is_index || layout->guessed)
        SHEET_NOTE(sheet, sheet->first_row.line, "took the ids from %s", TITLE(sheet, id));
    return MINT_OK;
}

static mint_status read_table(NodeList *list, const Text *text) {
    mint_status status;
    Sheet sheet;
    Layout layout;
    LayoutRequest request = {TABLE_LIST, list->names, .strict = list->options.strict,
                             .row_if_unsure = true};
    TRY(layout_open(&layout, &sheet, text, &request, list->notes, list->error));
    TRY(layout_infer(&layout));
    int id = layout.column[ROLE_ID], decision = layout.column[ROLE_DECISION];
    bool one_line = layout.ids_across;
    while (sheet_next(&sheet, &status)) {
        ListPurpose says = list->options.purpose;
        if (decision >= 0)
            TRY(read_decision(&sheet, decision, &says));
        else if (!one_line)
            TRY(check_not_opposed(&sheet, id, list->options.purpose));
        for (int k = id; k < (one_line ? sheet.columns : id + 1); k++)
            TRY(list_id(list, &sheet, k, says == list->options.purpose));
    }
    if (status == MINT_OK && !one_line)
        status = describe_table(list, &layout);
done:
    sheet_close(&sheet);
    return status;
}

mint_status id_list_parse(const Text *text, const Names *names, ListOptions options,
                          const Notes *notes, bool *listed, mint_error *error) {
    NodeList list = {names, options, notes, error, .listed = listed}, trial = list;
    trial.notes = NULL;
    if (text->records)
        return read_table(&list, text);
    RETURN_IF_FAILED(read_lines(&trial, text));
    if (!trial.bad_line)
        return read_lines(&list, text); /* again, for its notes */
    if (trial.ids == 0 && trial.has_fields)
        return read_table(&list, text);
    return FAIL_AT(error, text->name, trial.bad_line,
                   "'%s' is not a node of the network; a list has one id a line",
                   trial.bad_text.text);
}

mint_status id_list_read(const char *path, const Names *names, ListOptions options,
                         const Notes *notes, bool *listed, mint_error *error) {
    Text text;
    mint_status status = text_read(path, notes, &text, error);
    if (status == MINT_OK)
        status = id_list_parse(&text, names, options, notes, listed, error);
    text_free(&text);
    return status;
}

void id_list_write(FILE *stream, const Names *names, const bool *listed) {
    bool first = true;
    for (int i = 0; i < names_count(names); i++) {
        if (!listed[i])
            continue;
        const char *id = names_get(names, i);
        if (first && strncmp(id, "\ufeff", 3) == 0) /* readers drop one byte-order mark */
            fputs("\ufeff", stream);
        fprintf(stream, "%s\n", id);
        first = false;
    }
}
