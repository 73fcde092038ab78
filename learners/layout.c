#include "learners/layout.h"

#include "core/memory.h"
#include "learners/guesses.h"

/* The two files' columns are matched by name, so no name may come twice. */
static mint_status check_names_differ(const Sheet *sheet) {
    mint_status status = MINT_OK;
    Names *names = NULL;
    for (int k = 0; status == MINT_OK && k < sheet->columns; k++) {
        const char *name = sheet->column[k].name;
        int first = names_intern(&names, *name ? name : PHRASE("\xff%d", k)); /* no name has \xff */
        if (first != k)
            status = first < 0 ? OUT_OF_MEMORY(sheet->error)
                               : sheet_ask_which(sheet, WANTED_ID(NULL), first, k);
    }
    names_free(names);
    return status;
}

static mint_status layout_open(const Text *text, SheetOptions options, const Notes *notes,
                               ExampleLayout *layout, mint_error *error) {
    mint_status status;
    layout->label = layout->id = layout->text = layout->rival_id = -1;
    options.examples = options.table.marked_rows = true;
    RETURN_IF_FAILED(sheet_open(&layout->sheet, text, &options, notes, error));
    if (layout->sheet.sampled == 0 && !table_next(&layout->sheet.table, &status, error))
        return status == MINT_OK ? FAIL_AT(error, text->name, 0, "there is a header, but no rows")
                                 : status;
    layout->feature = NEW(int, layout->sheet.columns);
    return layout->feature ? check_names_differ(&layout->sheet) : OUT_OF_MEMORY(error);
}

/* For a column that may be in just one of two files. Without a `setting`, it gives no note. */
static int take_if_there(Sheet *sheet, const char *name, const char *setting) {
    int column = sheet_find(sheet, name);
    if (column < 0 && setting)
        SHEET_NOTE(sheet, 0, "there is no column '%s', which %s names", SHOWN(name), setting);
    return sheet_take(sheet, column);
}

static void take_ignored(Sheet *sheet, const char *list, const char *setting) {
    for (const char *end = NULL; list; list = *end ? end + 1 : NULL) {
        end = strchrnul(list, ',');
        take_if_there(sheet, PHRASE("%.*s", (int)(end - list), list), setting);
    }
}

/* A row that starts with its text may start with # or %. */
static void allow_marked_texts(ExampleLayout *layout) {
    Sheet *sheet = &layout->sheet;
    const char *bytes = sheet->table.text->bytes, *below = strchr(bytes + sheet->top.offset, '\n');
    if (layout->text != 0 || sheet->table.options.apostrophes) /* ARFF quotes its texts */
        return;
    sheet->table.options.comments = false;
    if (sheet->has_header && !sheet->commented && below && (below[1] == '#' || below[1] == '%'))
        sheet->table.next = sheet->first_row =
            (TablePlace){(size_t)(below + 1 - bytes), sheet->top.line + 1};
}

/* ---- A labelled table ---- */

/* As label_num does beside label. */
static bool repeats_class(const SheetColumn *column, const SheetColumn *class) {
    return role_rank(ROLE_CLASS, class->name) >= RANK_USUAL &&
           column->distinct == class->distinct && starts_with(column->name, class->name) &&
           has_word(column->name, "num,int,id,code,encoded,name,text,str");
}

/* Ids, the class in another form, and columns beside a text that was asked for, are no features. */
static void list_features(ExampleLayout *layout, bool text_alone) {
    const Sheet *sheet = &layout->sheet;
    for (int k = 0; k < sheet->columns; k++) {
        const SheetColumn *column = &sheet->column[k];
        const char *reason = NULL;
        if (k == layout->id || k == layout->label || k == layout->text)
            continue;
        if (column->taken)
            reason = role_rank(ROLE_ID, column->name) > 0 ? "it is named like an id" : NULL;
        else if (text_alone)
            reason = SETTING("text-column") " takes all features from the text";
        else if (layout->label >= 0 && repeats_class(column, &sheet->column[layout->label]))
            reason = "it is named like the class";
        else
            layout->feature[layout->features++] = k;
        if (reason)
            SHEET_NOTE(sheet, 0, "left out %s: %s", TITLE(sheet, k), reason);
    }
}

mint_status layout_find(const Text *text, const DatasetRequest *request, const Notes *notes,
                        ExampleLayout *layout, mint_error *error) {
    Sheet *sheet = &layout->sheet;
    const Wanted label = {ROLE_CLASS, request->label, SETTING("label")};
    const Wanted words = {ROLE_TEXT, request->text_column, SETTING("text-column")};
    const SheetOptions options = {.wanted = {label, {.role = ROLE_ID}, words}};
    RETURN_IF_FAILED(layout_open(text, options, notes, layout, error));
    if (request->label)
        RETURN_IF_FAILED(sheet_choose(sheet, &label, &layout->label));
    if (request->text_column)
        RETURN_IF_FAILED(sheet_choose(sheet, &words, &layout->text));
    if (request->id_column)
        layout->id = take_if_there(sheet, request->id_column, SETTING("id-column"));
    take_ignored(sheet, request->ignore_columns, SETTING("ignore-columns"));
    take_named_ids(layout);
    if (layout->text < 0)
        layout->text = guess_text(sheet);
    if (layout->label < 0 && !request->labels)
        RETURN_IF_FAILED(guess_class(sheet, &label, request->positive, &layout->label));
    if (layout->text < 0)
        layout->text = guess_lone_text(sheet);
    if (layout->id < 0)
        layout->id = guess_unnamed_id(sheet, layout->text >= 0);
    list_features(layout, request->text_column);
    allow_marked_texts(layout);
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
static void skip_to_names(Table *table, const ExampleLayout *trained, SheetOptions *options) {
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
                                      SheetOptions *options, mint_error *error) {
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
        options->table.separator = '\t';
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

static int take_like(Sheet *sheet, const ExampleLayout *trained, int column) {
    return sheet_take(sheet, find_like(sheet, &trained->sheet, column));
}

static mint_status match_by_name(const ExampleLayout *trained, ExampleLayout *layout) {
    Sheet *sheet = &layout->sheet;
    for (int k = 0; k < trained->features; k++) {
        const char *name = trained->sheet.column[trained->feature[k]].name;
        int column = take_like(sheet, trained, trained->feature[k]);
        if (column < 0)
            return sheet_lacks(sheet, &(Wanted){ROLE_NONE, name, "a feature of the training file"});
        layout->feature[layout->features++] = column;
    }
    return MINT_OK;
}

/* The training file's columns in their order, with or without its class and its ids. */
static mint_status match_by_position(const ExampleLayout *trained, ExampleLayout *layout) {
    Sheet *sheet = &layout->sheet;
    take_named_ids(layout);
    int spare = count_free(sheet) - trained->features;
    bool has_id = trained->id >= 0 && layout->id < 0 && spare > 0, has_label = spare > has_id;
    if (spare != has_id + has_label)
        return SHEET_FAIL(
            sheet, "there are %d columns of features, but %d in the training file, %s",
            count_free(sheet), count_free(sheet) - spare, trained->sheet.table.text->name);
    for (int k = 0, column = 0; k < trained->sheet.columns; k++) {
        bool is_feature =
            layout->features < trained->features && trained->feature[layout->features] == k;
        if (!is_feature && !(has_id && k == trained->id) && !(has_label && k == trained->label))
            continue;
        while (sheet_take(sheet, column) < 0)
            column++;
        if (is_feature)
            layout->feature[layout->features++] = column;
        else
            *(k == trained->id ? &layout->id : &layout->label) = column;
    }
    return MINT_OK;
}

static mint_status match_text(const ExampleLayout *trained, ExampleLayout *layout) {
    Sheet *sheet = &layout->sheet;
    layout->text = take_like(sheet, trained, trained->text);
    if (layout->text < 0)
        layout->text = guess_text(sheet);
    if (layout->text < 0) {
        take_named_ids(layout);
        layout->text = guess_lone_text(sheet);
    }
    Wanted text = {ROLE_NONE, trained->sheet.column[trained->text].name,
                   "the text of the training file"};
    return layout->text < 0 ? sheet_lacks(sheet, &text) : MINT_OK;
}

mint_status layout_match(const Text *text, const DatasetRequest *request,
                         const ExampleLayout *trained, const Notes *notes, ExampleLayout *layout,
                         mint_error *error) {
    Sheet *sheet = &layout->sheet;
    SheetOptions options = {.wanted = {*WANTED_ID(request->id_column), {.role = ROLE_TEXT}},
                            .header = trained->sheet.has_header ? HEADER_YES : HEADER_AUTO};
    if (trained->text >= 0)
        RETURN_IF_FAILED(look_at_first_line(text, trained, &options, error));
    RETURN_IF_FAILED(layout_open(text, options, notes, layout, error));
    if (request->id_column)
        RETURN_IF_FAILED(sheet_choose(sheet, &options.wanted[0], &layout->id));
    take_ignored(sheet, request->ignore_columns, NULL);
    take_like(sheet, trained, trained->label);
    if (trained->text >= 0)
        RETURN_IF_FAILED(match_text(trained, layout));
    mint_status status = trained->sheet.has_header ? match_by_name(trained, layout)
                                                   : match_by_position(trained, layout);
    if (status != MINT_OK && trained->text < 0)
        return status;
    if (status != MINT_OK) /* the text will do alone */
        layout->features = 0;
    if (sheet->has_header && !trained->sheet.has_header && layout->features > 0)
        SHEET_NOTE(sheet, sheet->top.line,
                   "the training file has no header, so matched the columns by their order, not "
                   "by these names");
    take_named_ids(layout);
    if (layout->id < 0)
        layout->id = take_like(sheet, trained, trained->id);
    if (layout->id < 0 && find_like(&trained->sheet, sheet, 0) < 0 && trained->text < 0)
        layout->id = sheet_take(sheet, 0); /* a first column that the training file lacks */
    if (layout->id < 0)
        layout->id = guess_unnamed_id(sheet, true);
    for (int k = 0; trained->sheet.has_header && k < sheet->columns; k++)
        if (!sheet->column[k].taken && find_like(&trained->sheet, sheet, k) < 0)
            SHEET_NOTE(sheet, 0, "left out %s, which the training file lacks", TITLE(sheet, k));
    allow_marked_texts(layout);
    return MINT_OK;
}

void layout_clear(ExampleLayout *layout) {
    sheet_close(&layout->sheet);
    free(layout->feature);
    *layout = (ExampleLayout){0};
}
