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

mint_status examples_add_class(Examples *examples, const char *label, long line, const char *title,
                               mint_error *error) {
    int row = examples->rows_in_file++;
    if (class_meaning(label) == MEANS_UNKNOWN)
        return MINT_OK;
    if (!RESERVE(examples->row_in_file, examples->row_capacity, examples->classes.rows + 1))
        return OUT_OF_MEMORY(error);
    examples->row_in_file[examples->classes.rows] = row;
    return classes_add(&examples->classes, label, examples->name, line, title, error);
}

mint_status examples_add_id(Examples *examples, const char *id, long line, mint_error *error) {
    char number[16];
    examples->numbered = !id;
    if (!id) {
        snprintf(number, sizeof number, "%d", examples->rows);
        id = number;
    }
    int index = names_intern(&examples->ids, id);
    if (index < 0)
        return OUT_OF_MEMORY(error);
    if (index != examples->rows)
        return FAIL_AT(error, examples->name, line, "node '%s' is listed twice", SHOWN(id));
    return MINT_OK;
}

static bool names_columns(const DatasetRequest *request) {
    return request->label || request->text_column || request->id_column || request->ignore_columns;
}

static mint_status read_file(const Notes *notes, Examples *examples, mint_error *error) {
    RETURN_IF_FAILED(text_read(examples->path, notes, &examples->file, error));
    examples->name = examples->file.name;
    examples->is_libsvm = libsvm_recognise(&examples->file);
    return MINT_OK;
}

/* ---- A labelled file ---- */

static ColumnTitle class_title(const Examples *examples) {
    return examples->is_libsvm ? (ColumnTitle){"the label"}
                               : column_title(&examples->layout.sheet, examples->layout.label);
}

static mint_status choose_positive(const Examples *examples, const char *requested, int *positive,
                                   mint_error *error) {
    const Layout *layout = &examples->layout;
    ColumnTitle title = class_title(examples);
    if (examples->rows == 0)
        return FAIL_AT(error, examples->name, 0, "%s gives no row a class", title.text);
    RETURN_IF_FAILED(
        classes_choose(&examples->classes, requested, examples->name, title.text, positive, error));
    const char *name = names_get(examples->classes.names, *positive);
    if (!requested && !examples->is_libsvm &&
        names_benign(layout->sheet.column[layout->label].name) &&
        (is_number(name) || boolean_value(name) >= 0))
        return FAIL_AT(error, examples->name, 0,
                       "by the name of %s, '%s' may mean benign; say which class is malicious, "
                       "'%s' or '%s', with %s",
                       title.text, name, names_get(examples->classes.names, 1 - *positive), name,
                       SETTING("positive"));
    return MINT_OK;
}

static mint_status describe(const Examples *examples, int positive, const Notes *notes,
                            mint_error *error) {
    char features[sizeof(mint_error)] = "";
    FILE *stream = fmemopen(features, sizeof features - 1, "w");
    if (!stream)
        return OUT_OF_MEMORY(error);
    if (examples->is_libsvm)
        fprintf(stream, "%d numeric column%s", examples->numbers.columns,
                plural(examples->numbers.columns));
    else
        table_describe(examples, stream);
    fclose(stream);
    int unknown = examples->rows_in_file - examples->rows;
    if (unknown > 0)
        note(notes, "%s: left %d row%s of unknown class out of training", examples->name, unknown,
             plural(unknown));
    note(notes, "%s: %d rows, %d of them malicious (%s is '%s'); features from %s", examples->name,
         examples->rows, count_malicious(examples->rows, examples->malicious),
         class_title(examples).text, SHOWN(names_get(examples->classes.names, positive)), features);
    if (names_count(examples->classes.names) > 2)
        note(notes, "%s: all %d other classes count as benign", examples->name,
             names_count(examples->classes.names) - 1);
    return MINT_OK;
}

static mint_status read_labelled(const DatasetRequest *request, const Notes *notes,
                                 Examples *examples, mint_error *error) {
    int positive = -1;
    RETURN_IF_FAILED(read_file(notes, examples, error));
    if (examples->is_libsvm && names_columns(request))
        return FAIL_AT(error, examples->name, 0,
                       "a LIBSVM file has no named columns; only %s applies to it",
                       SETTING("positive"));
    RETURN_IF_FAILED(examples->is_libsvm ? libsvm_read_labelled(examples, error)
                                         : table_read_labelled(request, notes, examples, error));
    RETURN_IF_FAILED(choose_positive(examples, request->positive, &positive, error));
    examples->malicious = NEW(bool, examples->rows);
    if (!examples->malicious)
        return OUT_OF_MEMORY(error);
    for (int k = 0; k < examples->rows; k++)
        examples->malicious[k] = examples->classes.of_row[k] == positive;
    return describe(examples, positive, notes, error);
}

mint_status examples_read_labelled(const DatasetRequest *request, const Sources *sources,
                                   Examples *examples, mint_error *error) {
    for (int k = 0; k < COUNT_OF(public_sets); k++) {
        if (strcmp(request->name, public_sets[k].request.name) != 0)
            continue;
        if (request->label || request->positive || request->text_column || request->ignore_columns)
            return FAIL(error, MINT_BAD_INPUT,
                        "the data set '%s' has its own columns and classes; %s, %s, %s and %s "
                        "describe a file of yours",
                        request->name, SETTING("label"), SETTING("positive"),
                        SETTING("text-column"), SETTING("ignore-columns"));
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

/* ---- Rows to score ---- */

mint_status examples_read_like(const char *path, const DatasetRequest *request, Examples *trained,
                               const Notes *notes, Examples *examples, mint_error *error) {
    RETURN_IF_FAILED(path_format(examples->path, error, "%s", path));
    RETURN_IF_FAILED(read_file(notes, examples, error));
    if (examples->is_libsvm != trained->is_libsvm)
        return FAIL_AT(
            error, examples->name, 0, "it is %sin LIBSVM format, but the training file, %s, is%s",
            examples->is_libsvm ? "" : "not ", trained->name, trained->is_libsvm ? "" : " not");
    if (examples->is_libsvm)
        return libsvm_read_like(&examples->file, trained, notes, examples, error);
    RETURN_IF_FAILED(
        layout_match(&examples->file, request, &trained->layout, notes, &examples->layout, error));
    if (examples->layout.features < trained->layout.features) {
        note(notes, "%s: it lacks some columns of %s, so the features come from the text alone",
             examples->name, trained->name);
        matrix_clear(&trained->numbers);
        while (trained->layout.features > 0)
            coding_clear(&trained->coding[--trained->layout.features]);
    }
    return table_read_like(&examples->layout, trained, notes, examples, error);
}

mint_status examples_read_again(Examples *trained, const Notes *notes, Examples *examples,
                                mint_error *error) {
    examples->name = trained->name;
    if (trained->is_libsvm)
        return libsvm_read_like(&trained->file, trained, notes, examples, error);
    RETURN_IF_FAILED(layout_check_id(&trained->layout, error));
    return table_read_like(&trained->layout, trained, notes, examples, error);
}

void examples_clear(Examples *examples) {
    for (int k = 0; examples->text && k < examples->rows; k++)
        free(examples->text[k]);
    for (int k = 0; examples->coding && k < examples->layout.features; k++)
        coding_clear(&examples->coding[k]);
    free(examples->text);
    free(examples->coding);
    layout_clear(&examples->layout);
    text_free(&examples->file);
    matrix_clear(&examples->numbers);
    classes_clear(&examples->classes);
    free(examples->malicious);
    free(examples->row_in_file);
    names_free(examples->ids);
    *examples = (Examples){0};
}
