#include "learners/layout.h"

#include "core/memory.h"

#include <string.h>

static const char *const label_names[] = {
    "label", "labels", "class", "target", "malicious", "is_malicious", "spam", "is_spam", NULL};
static const char *const id_names[] = {"node", "node_id",  "id",      "vertex", "user_id",
                                       "user", "username", "account", "name",   NULL};
static const char *const text_names[] = {"text", "tweet", "message", "comment",
                                         "post", "body",  "content", NULL};

enum { MOST_COLUMNS_SEARCHED = 50 }; /* for sentences; a wider file is taken to be numeric */

static mint_status layout_start(Table *table, bool header_expected, const Notes *notes,
                                Layout *layout, mint_error *error) {
    layout->label = layout->id = layout->text = -1;
    RETURN_IF_FAILED(heading_read(table, header_expected, notes, &layout->heading, error));
    layout->numeric = NEW(int, layout->heading.width);
    layout->spoken_for = NEW(bool, layout->heading.width);
    return layout->numeric && layout->spoken_for ? MINT_OK : OUT_OF_MEMORY(error);
}

/* Gives the column if it is there and still free, else -1. */
static int claim(Layout *layout, int column) {
    if (column < 0 || layout->spoken_for[column])
        return -1;
    layout->spoken_for[column] = true;
    return column;
}

static int claim_usual(Layout *layout, const char *const *names) {
    int column = -1;
    for (; *names && column < 0; names++)
        column = claim(layout, heading_find(&layout->heading, *names));
    return column;
}

/* Claims a column that an option names, if it names one. */
static mint_status claim_named(Layout *layout, const char *name, const char *reason, int *column,
                               mint_error *error) {
    if (!name)
        return MINT_OK;
    int found = heading_find(&layout->heading, name);
    if (found < 0)
        return heading_lacks(&layout->heading, name, reason, error);
    *column = claim(layout, found);
    if (*column < 0)
        return FAIL_AT(error, layout->heading.file, layout->heading.line,
                       "column '%s', %s, already has another use", SHOWN(name), reason);
    return MINT_OK;
}

/* For a column that may be in just one of two files. */
static int claim_if_there(Layout *layout, const char *name, const char *option,
                          const Notes *notes) {
    int column = heading_find(&layout->heading, name);
    if (column < 0)
        note(notes, "%s: there is no column '%s', which %s names", layout->heading.file,
             SHOWN(name), option);
    return claim(layout, column);
}

static mint_status claim_ignored(Layout *layout, const char *list, const Notes *notes,
                                 mint_error *error) {
    if (!list)
        return MINT_OK;
    char *names = COPY(char, list, strlen(list) + 1);
    if (!names)
        return OUT_OF_MEMORY(error);
    for (char *rest = names; rest;)
        claim_if_there(layout, strsep(&rest, ","), "--ignore-columns", notes);
    free(names);
    return MINT_OK;
}

/* No column that looks like an id is a feature. The likeliest becomes the id. */
static void claim_ids(Layout *layout) {
    for (int column; (column = claim_usual(layout, id_names)) >= 0;)
        layout->id = layout->id < 0 ? column : layout->id;
    for (int k = 0; k < layout->heading.width; k++)
        if (heading_is_index(&layout->heading, k) && claim(layout, k) >= 0 && layout->id < 0)
            layout->id = k;
}

static int count_free(const Layout *layout) {
    int count = 0;
    for (int k = 0; k < layout->heading.width; k++)
        count += !layout->spoken_for[k];
    return count;
}

/* The free column with the lowest number at or above `column`, or the width. */
static int next_free(const Layout *layout, int column) {
    while (column < layout->heading.width && layout->spoken_for[column])
        column++;
    return column;
}

/* Of a column's first cells, the share that is no number, and the share with several words. */
typedef struct {
    double words, prose;
} Look;

static mint_status look_at(Table *table, int column, Look *look, mint_error *error) {
    mint_status status = MINT_OK;
    TablePlace top = table->next;
    double rows = 0, words = 0, prose = 0;
    for (; rows < HEADING_SAMPLE && table_next(table, &status, error); rows++) {
        const char *cell = table_field(table, column), *space = strchr(cell, ' ');
        words += *cell && !is_number(cell);
        prose += space && strchr(space + 1, ' ') && (*cell < '0' || *cell > '9');
    }
    table->next = top;
    *look = rows > 0 ? (Look){words / rows, prose / rows} : (Look){0};
    return status;
}

/* A text column holds words and has a usual name, or is the only one left, or holds sentences. */
static mint_status claim_text(Table *table, Layout *layout, mint_error *error) {
    Look look;
    for (const char *const *name = text_names; *name && layout->text < 0; name++) {
        int column = heading_find(&layout->heading, *name);
        RETURN_IF_FAILED(look_at(table, column, &look, error));
        if (look.words > 0.5)
            layout->text = claim(layout, column);
    }
    int left = count_free(layout), k = -1;
    while (layout->text < 0 && left <= MOST_COLUMNS_SEARCHED &&
           (k = next_free(layout, k + 1)) < layout->heading.width) {
        RETURN_IF_FAILED(look_at(table, k, &look, error));
        if ((left == 1 ? look.words : look.prose) > 0.5)
            layout->text = claim(layout, k);
    }
    return MINT_OK;
}

mint_status layout_find(Table *table, const DatasetRequest *request, const Notes *notes,
                        Layout *layout, mint_error *error) {
    const Heading *heading = &layout->heading;
    RETURN_IF_FAILED(
        layout_start(table, request->label && !is_number(request->label), notes, layout, error));
    RETURN_IF_FAILED(
        claim_named(layout, request->label, "which --label names", &layout->label, error));
    RETURN_IF_FAILED(claim_named(layout, request->text_column, "which --text-column names",
                                 &layout->text, error));
    if (request->id_column)
        layout->id = claim_if_there(layout, request->id_column, "--id-column", notes);
    RETURN_IF_FAILED(claim_ignored(layout, request->ignore_columns, notes, error));
    if (layout->label < 0)
        layout->label = claim_usual(layout, label_names);
    claim_ids(layout);
    RETURN_IF_FAILED(claim_text(table, layout, error));
    for (int k = heading->width - 1; k >= 0 && layout->label < 0; k--)
        layout->label = claim(layout, k);
    if (layout->label < 0)
        return heading_lacks(heading, "label", "nor any other for the class", error);
    for (int k = 0; layout->text < 0 && k < heading->width; k++)
        if (claim(layout, k) >= 0)
            layout->numeric[layout->numeric_count++] = k;
    if (layout->text < 0 && layout->numeric_count == 0)
        return FAIL_AT(error, heading->file, heading->line,
                       "no column is left for features beside the class, '%s'",
                       SHOWN(heading_name(heading, layout->label)));
    return MINT_OK;
}

static mint_status match_text(Table *table, const Layout *trained, Layout *layout,
                              mint_error *error) {
    const char *name = heading_name(&trained->heading, trained->text);
    if (trained->heading.present)
        layout->text = claim(layout, heading_find(&layout->heading, name));
    claim_ids(layout);
    RETURN_IF_FAILED(claim_text(table, layout, error));
    if (layout->text < 0)
        return heading_lacks(&layout->heading, name, "which holds the training file's text", error);
    return MINT_OK;
}

static mint_status match_by_name(const Layout *trained, Layout *layout, mint_error *error) {
    const Heading *heading = &layout->heading;
    for (int k = 0; k < trained->numeric_count; k++) {
        int column = -1;
        RETURN_IF_FAILED(claim_named(layout, heading_name(&trained->heading, trained->numeric[k]),
                                     "which is a feature of the training file", &column, error));
        layout->numeric[layout->numeric_count++] = column;
    }
    claim(layout, heading_find(heading, heading_name(&trained->heading, trained->label)));
    claim_ids(layout);
    if (layout->id < 0)
        layout->id = claim(layout, 0);
    int extra = next_free(layout, 0);
    if (extra < heading->width)
        return FAIL_AT(error, heading->file, heading->line,
                       "column '%s' is not in the training file, %s; drop it, or name it with "
                       "--id-column or --ignore-columns",
                       SHOWN(heading_name(heading, extra)), trained->heading.file);
    return MINT_OK;
}

/* The features in their order, with or without the class in its place. */
static mint_status match_by_position(const Layout *trained, Layout *layout, mint_error *error) {
    claim_ids(layout);
    int left = count_free(layout), before_label = 0;
    bool has_label = left == trained->numeric_count + 1;
    if (left != trained->numeric_count && !has_label)
        return FAIL_AT(error, layout->heading.file, layout->heading.line,
                       "there are %d columns of features, but %d in the training file, %s", left,
                       trained->numeric_count, trained->heading.file);
    for (int k = 0; k < trained->numeric_count; k++)
        before_label += trained->numeric[k] < trained->label;
    for (int k = 0, column = -1; k < left; k++) {
        column = next_free(layout, column + 1);
        if (has_label && k == before_label)
            layout->label = column;
        else
            layout->numeric[layout->numeric_count++] = column;
    }
    return MINT_OK;
}

/* In a file of just the text column, what looks like a separator is part of the text. */
static mint_status reopen_if_lone_text(Table *table, const Layout *trained, mint_error *error) {
    mint_status status;
    const Text *text = table->text;
    TableOptions options = table->options;
    const char *name = heading_name(&trained->heading, trained->text);
    if (table_next(table, &status, error) && table->width == 1 &&
        (same_column_name(table->field[0], name) || table_find_column(table, text_names) == 0))
        options.separator = '\t';
    table_close(table);
    return status == MINT_OK ? table_open(table, text, &options, error) : status;
}

mint_status layout_match(Table *table, const DatasetRequest *request, const Layout *trained,
                         const Notes *notes, Layout *layout, mint_error *error) {
    if (trained->text >= 0)
        RETURN_IF_FAILED(reopen_if_lone_text(table, trained, error));
    RETURN_IF_FAILED(layout_start(table, trained->heading.present, notes, layout, error));
    RETURN_IF_FAILED(
        claim_named(layout, request->id_column, "which --id-column names", &layout->id, error));
    RETURN_IF_FAILED(claim_ignored(layout, request->ignore_columns, NULL, error));
    if (trained->text >= 0)
        return match_text(table, trained, layout, error);
    return trained->heading.present ? match_by_name(trained, layout, error)
                                    : match_by_position(trained, layout, error);
}

void layout_clear(Layout *layout) {
    heading_clear(&layout->heading);
    free(layout->numeric);
    free(layout->spoken_for);
    *layout = (Layout){0};
}
