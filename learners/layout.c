#include "learners/layout.h"

#include "core/memory.h"
#include "learners/guesses.h"

#include <string.h>

#define WANTED_ID(requested) (&(Wanted){ROLE_ID, (requested), SETTING("id-column")})

/* Of two columns with one name, which is meant in the other file? */
static mint_status check_names_differ(const Sheet *sheet, mint_error *error) {
    Names *names = names_new();
    int *first = NEW(int, sheet->columns);
    mint_status status = names && first ? MINT_OK : OUT_OF_MEMORY(error);
    for (int k = 0; status == MINT_OK && k < sheet->columns; k++) {
        const char *name = sheet->column[k].name;
        int known = names_count(names), number = names_add(names, name, strlen(name));
        if (number < 0)
            status = OUT_OF_MEMORY(error);
        else if (number == known)
            first[number] = k;
        else if (*name)
            status = sheet_ask_which(sheet, WANTED_ID(NULL), first[number], k, error);
    }
    names_free(names);
    free(first);
    return status;
}

static mint_status layout_open(const Text *text, SheetOptions options, const Notes *notes,
                               Layout *layout, mint_error *error) {
    layout->label = layout->id = layout->text = layout->rival_id = -1;
    mint_status status;
    options.table.marked_rows = true;
    RETURN_IF_FAILED(sheet_open(&layout->sheet, text, &options, notes, error));
    layout->feature = NEW(int, layout->sheet.columns);
    layout->holds_words = NEW(bool, layout->sheet.columns);
    if (!layout->feature || !layout->holds_words)
        return OUT_OF_MEMORY(error);
    if (layout->sheet.sampled == 0 && !table_next(&layout->sheet.table, &status, error))
        return status == MINT_OK ? FAIL_AT(error, text->name, 0, "there is a header, but no rows")
                                 : status;
    RETURN_IF_FAILED(check_names_differ(&layout->sheet, error));
    return find_word_columns(layout, error);
}

/* For a column that may be in just one of two files. */
static int take_if_there(Sheet *sheet, const char *name, const char *setting, const Notes *notes) {
    int column = sheet_find(sheet, name);
    if (column < 0)
        note(notes, "%s: there is no column '%s', which %s names", sheet->table.text->name,
             SHOWN(name), setting);
    return sheet_take(sheet, column);
}

static mint_status take_ignored(Sheet *sheet, const char *list, const Notes *notes,
                                mint_error *error) {
    char *names = list ? COPY(char, list, strlen(list) + 1) : NULL;
    for (char *rest = names; rest;)
        take_if_there(sheet, strsep(&rest, ","), SETTING("ignore-columns"), notes);
    mint_status status = list && !names ? OUT_OF_MEMORY(error) : MINT_OK;
    free(names);
    return status;
}

static mint_status take_given(Sheet *sheet, const Wanted *wanted, int *column, mint_error *error) {
    return wanted->requested ? sheet_choose(sheet, wanted, column, error) : MINT_OK;
}

/* A row that starts with its text may start with # or %. */
static void allow_marked_texts(Layout *layout) {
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

static mint_status find_roles(const DatasetRequest *request, const Wanted *label,
                              const Notes *notes, Layout *layout, mint_error *error) {
    Sheet *sheet = &layout->sheet;
    RETURN_IF_FAILED(take_given(sheet, label, &layout->label, error));
    RETURN_IF_FAILED(take_given(sheet,
                                &(Wanted){ROLE_TEXT, request->text_column, SETTING("text-column")},
                                &layout->text, error));
    if (request->id_column)
        layout->id = take_if_there(sheet, request->id_column, SETTING("id-column"), notes);
    RETURN_IF_FAILED(take_ignored(sheet, request->ignore_columns, notes, error));
    take_named_ids(layout);
    if (layout->text < 0)
        layout->text = guess_text(layout);
    if (layout->label < 0)
        RETURN_IF_FAILED(guess_class(layout, label, request->positive, error));
    if (layout->text < 0)
        layout->text = guess_lone_text(layout);
    if (layout->id < 0)
        layout->id = guess_unnamed_id(layout, layout->text >= 0);
    return MINT_OK;
}

mint_status layout_find(const Text *text, const DatasetRequest *request, const Notes *notes,
                        Layout *layout, mint_error *error) {
    Sheet *sheet = &layout->sheet;
    const Wanted label = {ROLE_CLASS, request->label, SETTING("label")};
    const SheetOptions options = {
        .wanted = {label, {.role = ROLE_ID}, {ROLE_TEXT, request->text_column, NULL}}};
    RETURN_IF_FAILED(layout_open(text, options, notes, layout, error));
    RETURN_IF_FAILED(find_roles(request, &label, notes, layout, error));
    for (int k = 0; k < sheet->columns; k++)
        if (sheet_take(sheet, k) >= 0)
            layout->feature[layout->features++] = k;
    allow_marked_texts(layout);
    return MINT_OK;
}

/* ---- A table to score ---- */

/* A first line with a sentence is no header. If it is all one text, or one text's name, so is every
 * line: what looks like a separator is part of the text. */
static mint_status look_at_first_line(const Text *text, const Layout *trained,
                                      SheetOptions *options, mint_error *error) {
    mint_status status;
    Table table = {0};
    TRY(table_open(&table, text, &(TableOptions){.comments = true, .marked_rows = true}, error));
    if (!table_next(&table, &status, error))
        goto done;
    const char *name = trained->sheet.column[trained->text].name;
    bool named = false, sentence = false;
    for (int k = 0; k < table.width; k++) {
        const char *space = strchr(table.field[k], ' ');
        named |= (*name && same_column_name(table.field[k], name)) ||
                 role_rank(ROLE_TEXT, table.field[k]) >= RANK_USUAL;
        sentence |= space && strchr(space + 1, ' ');
    }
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

static mint_status lacks(const Sheet *sheet, const char *name, const char *what,
                         mint_error *error) {
    return sheet_lacks(sheet, &(Wanted){ROLE_NONE, name, what}, error);
}

static int find_like(const Sheet *sheet, const Layout *trained, int column) {
    const char *name = column >= 0 ? trained->sheet.column[column].name : "";
    for (int k = 0; *name && k < sheet->columns; k++) /* even if the name is a number */
        if (strcmp(sheet->column[k].name, name) == 0)
            return k;
    if (!*name) /* a column without a name keeps its place */
        return trained->sheet.has_header && column >= 0 && column < sheet->columns &&
                       !sheet->column[column].name[0]
                   ? column
                   : -1;
    return is_number(name) ? -1 : sheet_find(sheet, name);
}

static mint_status match_by_name(const Layout *trained, Layout *layout, mint_error *error) {
    Sheet *sheet = &layout->sheet;
    for (; layout->features < trained->features; layout->features++) {
        int wanted = trained->feature[layout->features];
        layout->feature[layout->features] = sheet_take(sheet, find_like(sheet, trained, wanted));
        if (layout->feature[layout->features] < 0)
            return lacks(sheet, trained->sheet.column[wanted].name,
                         "a feature of the training file", error);
    }
    return MINT_OK;
}

/* The training file's columns in their order, with or without its class and its ids. */
static mint_status match_by_position(const Layout *trained, Layout *layout, mint_error *error) {
    Sheet *sheet = &layout->sheet;
    int spare = count_free(sheet) - trained->features;
    bool has_id = trained->id >= 0 && layout->id < 0 && spare > 0, has_label = spare > has_id;
    if (spare != has_id + has_label)
        return SHEET_FAIL(
            sheet, error, "there are %d columns of features, but %d in the training file, %s",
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

static mint_status match_features(const Layout *trained, Layout *layout, mint_error *error) {
    if (trained->sheet.has_header)
        return match_by_name(trained, layout, error);
    take_named_ids(layout);
    return match_by_position(trained, layout, error);
}

static mint_status match_text(const Layout *trained, Layout *layout, mint_error *error) {
    Sheet *sheet = &layout->sheet;
    layout->text = sheet_take(sheet, find_like(sheet, trained, trained->text));
    if (layout->text < 0)
        layout->text = guess_text(layout);
    if (layout->text < 0) {
        take_named_ids(layout);
        layout->text = guess_lone_text(layout);
    }
    if (layout->text < 0)
        return lacks(sheet, trained->sheet.column[trained->text].name,
                     "the text of the training file", error);
    if (match_features(trained, layout, NULL) != MINT_OK)
        layout->features = 0;
    return MINT_OK;
}

mint_status layout_match(const Text *text, const DatasetRequest *request, const Layout *trained,
                         const Notes *notes, Layout *layout, mint_error *error) {
    Sheet *sheet = &layout->sheet;
    SheetOptions options = {.wanted = {*WANTED_ID(request->id_column), {.role = ROLE_TEXT}},
                            .header = trained->sheet.has_header ? HEADER_YES : HEADER_AUTO};
    if (trained->text >= 0)
        RETURN_IF_FAILED(look_at_first_line(text, trained, &options, error));
    RETURN_IF_FAILED(layout_open(text, options, notes, layout, error));
    RETURN_IF_FAILED(take_given(sheet, WANTED_ID(request->id_column), &layout->id, error));
    RETURN_IF_FAILED(take_ignored(sheet, request->ignore_columns, NULL, error));
    sheet_take(sheet, find_like(sheet, trained, trained->label));
    RETURN_IF_FAILED(trained->text >= 0 ? match_text(trained, layout, error)
                                        : match_features(trained, layout, error));
    take_named_ids(layout);
    if (layout->id < 0)
        layout->id = sheet_take(sheet, find_like(sheet, trained, trained->id));
    if (layout->id < 0 && find_like(&trained->sheet, layout, 0) < 0 && trained->text < 0)
        layout->id = sheet_take(sheet, 0); /* a first column that the training file lacks */
    if (layout->id < 0)
        layout->id = guess_unnamed_id(layout, true);
    for (int k = 0; trained->sheet.has_header && k < sheet->columns; k++)
        if (!sheet->column[k].taken && find_like(&trained->sheet, layout, k) < 0)
            note(notes, "%s: left out %s, which the training file lacks", text->name,
                 TITLE(sheet, k));
    allow_marked_texts(layout);
    return layout_check_id(layout, error);
}

mint_status layout_check_id(const Layout *layout, mint_error *error) {
    return layout->rival_id < 0 ? MINT_OK
                                : sheet_ask_which(&layout->sheet, WANTED_ID(NULL), layout->id,
                                                  layout->rival_id, error);
}

void layout_clear(Layout *layout) {
    sheet_close(&layout->sheet);
    free(layout->feature);
    free(layout->holds_words);
    *layout = (Layout){0};
}
