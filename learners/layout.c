#include "learners/layout.h"

#include "core/memory.h"

/* The two files' columns are matched by name, so no name of a feature may come twice. */
static mint_status check_names_differ(const Sheet *sheet) {
    mint_status status = MINT_OK;
    Names *names = NULL;
    for (int k = 0; status == MINT_OK && k < sheet->columns; k++) {
        const char *name = sheet->column[k].name;
        bool counts = *name && sheet->column[k].use != ROLE_ASIDE;
        int first =
            names_intern(&names, counts ? name : PHRASE("\xff%d", k)); /* no name has \xff */
        if (first != k)
            status = first < 0 ? OUT_OF_MEMORY(sheet->error)
                               : sheet_ask_which(sheet, WANTED_ID(NULL), first, k);
    }
    names_free(names);
    return status;
}

/* For a column that may be in just one of two files. Without a `setting`, it gives no note. */
static int find_if_there(const Sheet *sheet, const char *name, const char *setting) {
    int column = sheet_find(sheet, name);
    if (column < 0 && setting)
        SHEET_NOTE(sheet, 0, "there is no column '%s', which %s names", SHOWN(name), setting);
    return column;
}

/* A name stands for every column that has it. */
static void set_aside(Sheet *sheet, const char *list, const char *setting) {
    for (const char *end = NULL; list; list = *end ? end + 1 : NULL) {
        end = strchrnul(list, ',');
        Phrase name = phrase_of("%.*s", (int)(end - list), list);
        int first = find_if_there(sheet, name.text, setting);
        for (int k = first; first >= 0 && k < sheet->columns; k++)
            if (k == first || (!is_digits(name.text) &&
                               strcmp(sheet->column[k].name, sheet->column[first].name) == 0))
                sheet->column[k].use = ROLE_ASIDE;
    }
}

static mint_status open_examples(const Text *text, const DatasetRequest *request,
                                 LayoutRequest reading, const Notes *notes, ExampleLayout *layout,
                                 mint_error *error) {
    Sheet *sheet = &layout->sheet;
    reading.ids = request->graph_ids;
    reading.strict = request->strict;
    reading.marked_rows = true;
    RETURN_IF_FAILED(layout_open(&layout->roles, sheet, text, &reading, notes, error));
    if (sheet->sampled == 0 && sheet->complete)
        return FAIL_AT(error, text->name, 0, "there is a header, but no rows");
    set_aside(sheet, request->ignore_columns,
              reading.kind == TABLE_EXAMPLES ? SETTING("ignore-columns") : NULL);
    layout->feature = NEW(int, sheet->columns);
    return layout->feature ? check_names_differ(sheet) : OUT_OF_MEMORY(error);
}

/* Also, a row that starts with its text may start with # or %. */
static void finish_layout(ExampleLayout *layout) {
    Sheet *sheet = &layout->sheet;
    layout->label = layout->roles.column[ROLE_CLASS];
    layout->id = layout->roles.column[ROLE_ID];
    layout->text = layout->roles.column[ROLE_TEXT];
    const char *bytes = sheet->table.text->bytes, *below = strchr(bytes + sheet->top.offset, '\n');
    if (layout->text != 0 || sheet->table.options.apostrophes) /* ARFF quotes its texts */
        return;
    sheet->table.options.comments = false;
    if (sheet->has_header && !layout->roles.commented && below &&
        (below[1] == '#' || below[1] == '%'))
        sheet->table.next = sheet->first_row =
            (TablePlace){(size_t)(below + 1 - bytes), sheet->top.line + 1};
}

/* ---- A labelled table ---- */

/* The columns that have no other use, but none beside a text that was asked for. */
static void list_features(ExampleLayout *layout, bool text_alone) {
    const Sheet *sheet = &layout->sheet;
    for (int k = 0; k < sheet->columns; k++) {
        const SheetColumn *column = &sheet->column[k];
        const char *reason = column->use == ROLE_NONE && text_alone
                                 ? SETTING("text-column") " takes all features from the text"
                                 : column->reason;
        if (reason)
            SHEET_NOTE(sheet, 0, "left out %s: %s", TITLE(sheet, k), reason);
        else if (column->use == ROLE_NONE)
            layout->feature[layout->features++] = k;
    }
}

mint_status layout_find(const Text *text, const DatasetRequest *request, const Notes *notes,
                        ExampleLayout *layout, mint_error *error) {
    LayoutRequest reading = {TABLE_EXAMPLES,
                             .given = {[ROLE_CLASS] = request->labels ? NULL : request->label,
                                       [ROLE_TEXT] = request->text_column},
                             .positive = request->positive, .classless = request->labels};
    RETURN_IF_FAILED(open_examples(text, request, reading, notes, layout, error));
    if (request->id_column &&
        find_if_there(&layout->sheet, request->id_column, SETTING("id-column")) >= 0)
        layout->roles.request.given[ROLE_ID] = request->id_column;
    RETURN_IF_FAILED(layout_infer(&layout->roles));
    list_features(layout, request->text_column);
    finish_layout(layout);
    return MINT_OK;
}

/* ---- A table to score ---- */

static bool names_text(const Table *table, const ExampleLayout *trained) {
    const char *name = trained->sheet.column[trained->text].name;
    for (int k = 0; k < table->width; k++)
        if ((*name && same_column_name(table->field[k], name)) ||
            role_rank(ROLE_TEXT, table->field[k]) >= RANK_USUAL)
            return true;
    return false;
}

/* Whether the current line is a title: lines of one field lead to a header that names the text. */
static bool header_follows(const Table *table, const ExampleLayout *trained) {
    mint_status status; /* a failure is left to the reader */
    Table ahead = table_ahead(table);
    for (int k = 0; k < MAX_TITLES && table_next(&ahead, &status, NULL) && ahead.width == 1; k++)
        continue;
    bool follows = table->width == 1 && table->options.separator != ' ' && ahead.width > 1 &&
                   names_text(&ahead, trained);
    table_close(&ahead);
    return follows;
}

/* Whether the record has the name of the training file's text, and beside it only that file's other
 * names or one for ids. */
static bool repeats_names(const Table *table, const ExampleLayout *trained) {
    bool has_text = false;
    for (int k = 0; k < table->width; k++) {
        const char *name = table->field[k];
        int column = is_digits(name) ? -1 : sheet_find(&trained->sheet, name);
        if (*name && column < 0 && role_rank(ROLE_ID, name) < RANK_USUAL)
            return false;
        has_text |= *name && column == trained->text;
    }
    return has_text;
}

/* A title may look just like a text, so such a header is sought below the first line too. */
static void skip_to_names(Table *table, const ExampleLayout *trained, LayoutRequest *options) {
    mint_status status; /* a failure is left to the reader */
    TablePlace top = table->next;
    for (int k = 0; k <= MAX_TITLES && !options->header_line && table_next(table, &status, NULL);
         k++)
        if (repeats_names(table, trained)) {
            options->header_line = table->line;
            top = table->start;
        }
    table->next = top;
}

/* A first line with a sentence is no header. If that line is just a text, or just the text column's
 * name, then every line is one text, and its commas and spaces separate nothing. */
static mint_status look_at_first_line(const Text *text, const ExampleLayout *trained,
                                      LayoutRequest *options, mint_error *error) {
    mint_status status;
    Table table = {0};
    TRY(table_open(&table, text, &(TableOptions){.comments = true, .marked_rows = true}, error));
    skip_to_names(&table, trained, options);
    if (!table_next(&table, &status, error))
        goto done;
    bool named = names_text(&table, trained), sentence = false;
    if (!named && header_follows(&table, trained))
        goto done;
    for (int k = 0; k < table.width; k++)
        sentence |= strchr(table.field[k], ' ') != strrchr(table.field[k], ' ');
    bool like_training = !trained->sheet.has_header &&
                         table.options.separator == trained->sheet.table.options.separator;
    bool cut_sentence = table.options.separator == ' ' ||
                        (sentence && !like_training && strchr(table.field[0], ' '));
    if (named ? table.width == 1 : cut_sentence)
        options->separator = '\t';
    if (!named && (sentence || (cut_sentence && table.width > 2))) {
        options->header = HEADER_AUTO;
        options->row_if_unsure = true;
    }
done:
    table_close(&table);
    return status;
}

/* The sheet's column that matches a column of `other`, or -1. One without a name keeps its place.
 */
static int find_like(const Sheet *sheet, const Sheet *other, int column) {
    if (column < 0 || !other->has_header)
        return -1;
    const char *name = other->column[column].name;
    if (!*name)
        return column < sheet->columns && !sheet->column[column].name[0] ? column : -1;
    for (int k = 0; k < sheet->columns; k++) /* even if the name is a number */
        if (strcmp(sheet->column[k].name, name) == 0)
            return k;
    return is_number(name) ? -1 : sheet_find(sheet, name);
}

/* Gives the role to the free column that matches the training file's. False if there is none. */
static bool take_like(ExampleLayout *layout, const ExampleLayout *trained, int column, Role role) {
    int like = find_like(&layout->sheet, &trained->sheet, column);
    return like >= 0 && layout->sheet.column[like].use == ROLE_NONE &&
           layout_take(&layout->roles, role, like);
}

static void take_feature(ExampleLayout *layout, int column) {
    layout->sheet.column[column].use = ROLE_FEATURE;
    layout->feature[layout->features++] = column;
}

static mint_status match_by_name(const ExampleLayout *trained, ExampleLayout *layout) {
    Sheet *sheet = &layout->sheet;
    for (int k = 0; k < trained->features; k++) {
        const char *name = trained->sheet.column[trained->feature[k]].name;
        int column = find_like(sheet, &trained->sheet, trained->feature[k]);
        if (column < 0 || sheet->column[column].use != ROLE_NONE)
            return sheet_lacks(sheet, &(Wanted){ROLE_NONE, name, "a feature of the training file"});
        take_feature(layout, column);
    }
    return MINT_OK;
}

/* The training file's columns in their order, with or without its class and its ids. */
static mint_status match_by_position(const ExampleLayout *trained, ExampleLayout *layout) {
    Sheet *sheet = &layout->sheet;
    int left = sheet_count_free(sheet), spare = left - trained->features;
    bool has_id = trained->id >= 0 && layout->roles.column[ROLE_ID] < 0 && spare > 0,
         has_label = spare > has_id;
    if (spare != has_id + has_label)
        return SHEET_FAIL(sheet,
                          "there are %d columns of features, but %d in the training file, %s", left,
                          trained->features, trained->sheet.table.text->name);
    for (int k = 0, column = 0; k < trained->sheet.columns; k++) {
        bool is_feature =
            layout->features < trained->features && trained->feature[layout->features] == k;
        if (!is_feature && !(has_id && k == trained->id) && !(has_label && k == trained->label))
            continue;
        while (sheet->column[column].use != ROLE_NONE)
            column++;
        if (is_feature)
            take_feature(layout, column);
        else
            layout_take(&layout->roles, k == trained->id ? ROLE_ID : ROLE_CLASS, column);
    }
    if (sheet->has_header && layout->features > 0)
        SHEET_NOTE(sheet, sheet->top.line,
                   "the training file has no header, so matched the columns by their order, not "
                   "by these names");
    return MINT_OK;
}

/* Where features are lacking, a text will do alone. */
static mint_status match_features(const ExampleLayout *trained, ExampleLayout *layout) {
    mint_status status =
        (trained->sheet.has_header ? match_by_name : match_by_position)(trained, layout);
    if (status != MINT_OK && trained->text >= 0)
        layout->features = 0;
    return trained->text >= 0 ? MINT_OK : status;
}

/* What the training file names is matched first, and the rules see to the rest. Without names, the
 * rules must first take out the text and the ids. */
mint_status layout_match(const Text *text, const DatasetRequest *request,
                         const ExampleLayout *trained, const Notes *notes, ExampleLayout *layout,
                         mint_error *error) {
    Sheet *sheet = &layout->sheet;
    bool named = trained->sheet.has_header;
    LayoutRequest reading = {TABLE_NEW_ROWS, .given[ROLE_ID] = request->id_column,
                             .header = named ? HEADER_YES : HEADER_AUTO,
                             .textless = trained->text < 0,
                             .by_position = !named && trained->features > 0};
    if (trained->text >= 0 && !text->records)
        RETURN_IF_FAILED(look_at_first_line(text, trained, &reading, error));
    RETURN_IF_FAILED(open_examples(text, request, reading, notes, layout, error));
    take_like(layout, trained, trained->label, ROLE_ASIDE);
    take_like(layout, trained, trained->text, ROLE_TEXT);
    if (!request->id_column && trained->id >= 0 && !trained->sheet.column[trained->id].is_index)
        take_like(layout, trained, trained->id, ROLE_ID);
    RETURN_IF_FAILED(named ? match_features(trained, layout) : MINT_OK);
    layout->roles.request.first_is_new =
        named && trained->text < 0 && find_like(&trained->sheet, sheet, 0) < 0;
    RETURN_IF_FAILED(layout_infer(&layout->roles));
    if (trained->text >= 0 && layout->roles.column[ROLE_TEXT] < 0)
        return sheet_lacks(sheet, &(Wanted){ROLE_NONE, trained->sheet.column[trained->text].name,
                                            "the text of the training file"});
    RETURN_IF_FAILED(named ? MINT_OK : match_features(trained, layout));
    for (int k = 0; named && k < sheet->columns; k++)
        if (sheet->column[k].use == ROLE_NONE && find_like(&trained->sheet, sheet, k) < 0)
            SHEET_NOTE(sheet, 0, "left out %s, which the training file lacks", TITLE(sheet, k));
    finish_layout(layout);
    return MINT_OK;
}

void layout_clear(ExampleLayout *layout) {
    sheet_close(&layout->sheet);
    free(layout->feature);
    *layout = (ExampleLayout){0};
}
