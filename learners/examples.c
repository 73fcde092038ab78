#include "learners/examples.h"

#include "core/memory.h"
#include "formats/output.h"
#include "formats/text/read.h"
#include "learners/quality.h"

#include <string.h>
#include <unistd.h>

static const struct {
    SourceId source;
    DatasetRequest request;
} public_sets[] = {
    {SOURCE_SPAM, {.name = "spam", .label = "58", .positive = "1"}},
    {SOURCE_HATE, {.name = "hate", .label = "class", .positive = "0", .text_column = "tweet"}}};

/* A column as messages name it. */
typedef struct {
    char text[sizeof(Excerpt) + 16];
} Title;

static Title title_of(const Examples *examples, int column) {
    const Heading *heading = &examples->layout.heading;
    Title title = {"the label"};
    if (examples->is_libsvm)
        return title;
    if (heading->present && *heading_name(heading, column))
        snprintf(title.text, sizeof title.text, "column '%s'",
                 SHOWN(heading_name(heading, column)));
    else
        snprintf(title.text, sizeof title.text, "column %d", column + 1);
    return title;
}

/* Without `id`, the row's number. */
static mint_status add_id(Examples *examples, const char *id, long line, mint_error *error) {
    char number[16];
    if (!id) {
        snprintf(number, sizeof number, "%d", examples->rows);
        id = number;
    }
    if (!*id)
        return FAIL_AT(error, examples->name, line, "%s is empty; each row needs an id",
                       title_of(examples, examples->layout.id).text);
    int index = names_add(examples->ids, id, strlen(id));
    if (index < 0)
        return OUT_OF_MEMORY(error);
    if (index != examples->rows)
        return FAIL_AT(error, examples->name, line, "node '%s' is listed twice", SHOWN(id));
    return MINT_OK;
}

/* ---- CSV ---- */

static mint_status add_text(Examples *examples, const Table *table, mint_error *error) {
    const char *text = table->field[examples->layout.text];
    if (!*text)
        return TABLE_FAIL(table, error, "%s is empty; each row needs a text",
                          title_of(examples, examples->layout.text).text);
    if (!RESERVE(examples->text, examples->text_capacity, examples->rows + 1))
        return OUT_OF_MEMORY(error);
    examples->text[examples->rows] = COPY(char, text, strlen(text) + 1);
    return examples->text[examples->rows] ? MINT_OK : OUT_OF_MEMORY(error);
}

/* `titles` has one for each column. */
static mint_status add_numbers(Examples *examples, Table *table, const Title *titles,
                               mint_error *error) {
    for (int k = 0; k < examples->layout.numeric_count; k++) {
        int column = examples->layout.numeric[k];
        double value;
        mint_status status = table_number(table, column, titles[column].text, &value, error);
        if (status == MINT_BAD_INPUT && error && examples->rows == 0 && !examples->ids)
            return FAIL(error, status,
                        "%s; if the column is no numeric feature, name it with --text-column, "
                        "--id-column or --ignore-columns",
                        error->message);
        RETURN_IF_FAILED(status);
        if (!matrix_add(&examples->numbers, k, value))
            return OUT_OF_MEMORY(error);
    }
    return matrix_end_row(&examples->numbers) ? MINT_OK : OUT_OF_MEMORY(error);
}

/* Where columns are matched by position, one too many could be an id as well as the class. */
static mint_status check_idle_label(const Examples *examples, const Examples *trained,
                                    const Table *table, mint_error *error) {
    const char *label = table_field(table, examples->layout.label);
    if (is_missing_label(label) || classes_find(&trained->classes, label) >= 0)
        return MINT_OK;
    return TABLE_FAIL(table, error,
                      "%s is '%s', where the training file has its class; if one column is an id, "
                      "add a header that names it 'node'",
                      title_of(examples, examples->layout.label).text, SHOWN(label));
}

static mint_status add_record(Examples *examples, const Examples *trained, Table *table,
                              const Title *titles, mint_error *error) {
    const Layout *layout = &examples->layout;
    int width = layout->heading.width, fields = table->width > width ? table->width : table->count;
    if (table->width > width || table->count < width)
        return TABLE_FAIL(table, error, "the row has %d field%s, but line %ld has %d", fields,
                          plural(fields), layout->heading.line, width);
    if (trained) {
        RETURN_IF_FAILED(check_idle_label(examples, trained, table, error));
        RETURN_IF_FAILED(
            add_id(examples, layout->id < 0 ? NULL : table->field[layout->id], table->line, error));
    } else {
        RETURN_IF_FAILED(classes_add(&examples->classes, table->field[layout->label],
                                     examples->name, table->line, titles[layout->label].text,
                                     error));
    }
    RETURN_IF_FAILED(layout->text >= 0 ? add_text(examples, table, error)
                                       : add_numbers(examples, table, titles, error));
    examples->rows++;
    return MINT_OK;
}

static mint_status read_csv(const Text *text, const DatasetRequest *request,
                            const Examples *trained, const Notes *notes, Examples *examples,
                            mint_error *error) {
    mint_status status;
    Table table = {0};
    Title *titles = NULL;
    Layout *layout = &examples->layout;
    TRY(table_open(&table, text, &(TableOptions){0}, error));
    TRY(trained ? layout_match(&table, request, &trained->layout, notes, layout, error)
                : layout_find(&table, request, notes, layout, error));
    titles = NEW(Title, layout->heading.width);
    TRY(titles ? MINT_OK : OUT_OF_MEMORY(error));
    for (int k = 0; k < layout->heading.width; k++)
        titles[k] = title_of(examples, k);
    while (table_next(&table, &status, error))
        TRY(add_record(examples, trained, &table, titles, error));
done:
    free(titles);
    table_close(&table);
    return status;
}

/* ---- LIBSVM ---- */

static mint_status add_sparse_row(Examples *examples, const LibsvmReader *reader,
                                  mint_error *error) {
    SparseRow row = reader->row;
    RETURN_IF_FAILED(examples->ids ? add_id(examples, NULL, reader->line, error)
                                   : classes_add(&examples->classes, reader->label, examples->name,
                                                 reader->line, title_of(examples, 0).text, error));
    if (row.count > 0 && row.entry[0].column < examples->first_index)
        return FAIL_AT(error, examples->name, reader->line,
                       "there is an index 0, but the training file counts from 1");
    for (int k = 0; k < row.count; k++)
        if (!matrix_add(&examples->numbers, row.entry[k].column - examples->first_index,
                        row.entry[k].value))
            return OUT_OF_MEMORY(error);
    examples->rows++;
    return matrix_end_row(&examples->numbers) ? MINT_OK : OUT_OF_MEMORY(error);
}

static mint_status find_first_index(const Text *text, int *first_index, mint_error *error) {
    mint_status status = MINT_OK;
    LibsvmReader reader = {.text = text};
    *first_index = 1;
    while (*first_index == 1 && libsvm_next(&reader, &status, error))
        *first_index = reader.row.count == 0 || reader.row.entry[0].column > 0;
    libsvm_close(&reader);
    return status;
}

static mint_status read_libsvm(const Text *text, const Examples *trained, Examples *examples,
                               mint_error *error) {
    mint_status status;
    LibsvmReader reader = {.text = text};
    if (trained)
        examples->first_index = trained->first_index;
    else
        TRY(find_first_index(text, &examples->first_index, error));
    while (libsvm_next(&reader, &status, error))
        TRY(add_sparse_row(examples, &reader, error));
done:
    libsvm_close(&reader);
    return status;
}

/* ---- Either ---- */

static bool names_columns(const DatasetRequest *request) {
    return request->label || request->text_column || request->id_column || request->ignore_columns;
}

/* `trained` is NULL for a labelled file. */
static mint_status read_rows(const DatasetRequest *request, const Examples *trained,
                             const Notes *notes, Examples *examples, mint_error *error) {
    mint_status status;
    Text text = {0};
    TRY(text_read(examples->path, notes, &text, error));
    examples->name = text.name;
    examples->is_libsvm = libsvm_recognise(&text);
    if (trained && examples->is_libsvm != trained->is_libsvm)
        TRY(FAIL_AT(
            error, text.name, 0, "it is %sin LIBSVM format, but the training file, %s, is%s",
            examples->is_libsvm ? "" : "not ", trained->name, trained->is_libsvm ? "" : " not"));
    if (examples->is_libsvm && names_columns(request))
        TRY(FAIL_AT(error, text.name, 0,
                    "a LIBSVM file has no named columns; only --positive applies to it"));
    TRY(examples->is_libsvm ? read_libsvm(&text, trained, examples, error)
                            : read_csv(&text, request, trained, notes, examples, error));
    if (examples->rows == 0)
        TRY(FAIL_AT(error, text.name, 0, "there is a header, but no rows"));
done:
    text_free(&text);
    return status;
}

static void describe(const Examples *examples, int positive, const Notes *notes) {
    char features[sizeof(Title) + 32];
    int columns = examples->numbers.columns;
    if (examples->text)
        snprintf(features, sizeof features, "the text of %s alone",
                 title_of(examples, examples->layout.text).text);
    else
        snprintf(features, sizeof features, "%d numeric column%s", columns, plural(columns));
    note(notes, "%s: %d rows, %d of them malicious (%s is '%s'); features from %s", examples->name,
         examples->rows, count_malicious(examples->rows, examples->malicious),
         title_of(examples, examples->layout.label).text,
         SHOWN(names_get(examples->classes.names, positive)), features);
}

static mint_status read_labelled(const DatasetRequest *request, const Notes *notes,
                                 Examples *examples, mint_error *error) {
    int positive;
    RETURN_IF_FAILED(read_rows(request, NULL, notes, examples, error));
    RETURN_IF_FAILED(classes_choose(&examples->classes, request->positive, examples->name,
                                    title_of(examples, examples->layout.label).text, &positive,
                                    error));
    examples->malicious = NEW(bool, examples->rows);
    if (!examples->malicious)
        return OUT_OF_MEMORY(error);
    for (int k = 0; k < examples->rows; k++)
        examples->malicious[k] = examples->classes.of_row[k] == positive;
    describe(examples, positive, notes);
    return MINT_OK;
}

mint_status examples_read_labelled(const DatasetRequest *request, const Sources *sources,
                                   Examples *examples, mint_error *error) {
    for (int k = 0; k < COUNT_OF(public_sets); k++) {
        if (strcmp(request->name, public_sets[k].request.name) != 0)
            continue;
        if (request->label || request->positive || request->text_column || request->ignore_columns)
            return FAIL(error, MINT_BAD_INPUT,
                        "the data set '%s' has its own columns and classes; --label, --positive, "
                        "--text-column and --ignore-columns describe a file of yours",
                        request->name);
        RETURN_IF_FAILED(
            source_locate(sources, &source_catalog[public_sets[k].source], examples->path, error));
        return read_labelled(&public_sets[k].request, NULL, examples, error);
    }
    if (!strpbrk(request->name, "./-") && access(request->name, F_OK) != 0)
        return FAIL(error, MINT_BAD_INPUT, "there is no data set '%s'; use spam, hate or a file",
                    SHOWN(request->name));
    RETURN_IF_FAILED(path_format(examples->path, error, "%s", request->name));
    return read_labelled(request, sources->notes, examples, error);
}

mint_status examples_read_like(const char *path, const DatasetRequest *request,
                               const Examples *trained, const Notes *notes, Examples *examples,
                               mint_error *error) {
    RETURN_IF_FAILED(path_format(examples->path, error, "%s", path));
    examples->ids = names_new();
    if (!examples->ids)
        return OUT_OF_MEMORY(error);
    RETURN_IF_FAILED(read_rows(request, trained, notes, examples, error));
    if (examples->is_libsvm || examples->layout.id < 0)
        note(notes, "%s: there are no ids, so the rows are numbered from 0", examples->name);
    else
        note(notes, "%s: %d row%s, with the ids of %s", examples->name, examples->rows,
             plural(examples->rows), title_of(examples, examples->layout.id).text);
    if (examples->numbers.columns > trained->numbers.columns)
        note(notes, "%s: the training file has no index above %d, so those count for nothing",
             examples->name, trained->numbers.columns - 1 + trained->first_index);
    return MINT_OK;
}

void examples_clear(Examples *examples) {
    for (int k = 0; examples->text && k < examples->rows; k++)
        free(examples->text[k]);
    free(examples->text);
    layout_clear(&examples->layout);
    matrix_clear(&examples->numbers);
    classes_clear(&examples->classes);
    free(examples->malicious);
    names_free(examples->ids);
    *examples = (Examples){0};
}
