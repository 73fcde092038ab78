#include "learners/examples.h"

#include "core/memory.h"
#include "formats/output.h"
#include "formats/text/read.h"
#include "learners/quality.h"

#include <unistd.h>

static const struct {
    SourceId source;
    DatasetRequest request;
} public_sets[] = {
    {SOURCE_SPAM, {.name = "spam", .label = "58", .positive = "1"}},
    {SOURCE_HATE, {.name = "hate", .label = "class", .positive = "0", .text_column = "tweet"}}};

mint_status examples_add_id(Examples *examples, const char *id, long line) {
    examples->numbered = !id;
    int index = names_intern(&examples->ids, id ? id : PHRASE("%d", examples->rows));
    if (index < 0)
        return OUT_OF_MEMORY(examples->error);
    if (id && index != examples->rows)
        return EXAMPLES_FAIL(examples, line, "node '%s' is listed twice", SHOWN(id));
    return MINT_OK;
}

static mint_status read_file(const Notes *notes, Examples *examples, mint_error *error) {
    RETURN_IF_FAILED(text_read(examples->path, notes, &examples->file, error));
    examples->name = examples->file.name;
    examples->notes = notes;
    examples->error = error;
    examples->is_libsvm = libsvm_recognise(&examples->file);
    return MINT_OK;
}

/* ---- A labelled file ---- */

static void describe(const Examples *examples) {
    const Classes *classes = &examples->classes;
    int unknown = examples->rows_in_file - examples->rows, columns = examples->numbers.columns;
    Phrase features = examples->is_libsvm
                          ? phrase_of("%d numeric column%s", columns, plural(columns))
                          : table_describe(examples);
    if (unknown > 0)
        EXAMPLES_NOTE(examples, "left %d row%s of unknown class out of training", unknown,
                      plural(unknown));
    EXAMPLES_NOTE(examples, "%d rows, %d of them malicious (%s is '%s'); features from %s",
                  examples->rows, count_malicious(examples->rows, examples->malicious),
                  classes->title.text, SHOWN(names_get(classes->names, classes->positive)),
                  features.text);
    if (names_count(classes->names) > 2)
        EXAMPLES_NOTE(examples, "all %d other classes count as benign",
                      names_count(classes->names) - 1);
}

static mint_status read_labelled(const DatasetRequest *request, const Notes *notes,
                                 Examples *examples, mint_error *error) {
    RETURN_IF_FAILED(read_file(notes, examples, error));
    if (examples->is_libsvm && (request->label || request->labels || request->text_column ||
                                request->id_column || request->ignore_columns))
        return EXAMPLES_FAIL(examples, 0,
                             "a LIBSVM file has no named columns; only %s applies to it",
                             SETTING("positive"));
    RETURN_IF_FAILED(examples->is_libsvm ? libsvm_read_labelled(examples)
                                         : table_read_labelled(examples, request));
    RETURN_IF_FAILED(examples_choose_positive(
        examples, request->labels ? examples->label_names.malicious.text : request->positive));
    examples->malicious = NEW(bool, examples->rows);
    if (!examples->malicious)
        return OUT_OF_MEMORY(error);
    for (int k = 0; k < examples->rows; k++)
        examples->malicious[k] = examples->classes.of_row[k] == examples->classes.positive;
    describe(examples);
    return MINT_OK;
}

mint_status examples_read_labelled(const DatasetRequest *request, const Sources *sources,
                                   Examples *examples, mint_error *error) {
    for (int k = 0; k < COUNT_OF(public_sets); k++) {
        if (strcmp(request->name, public_sets[k].request.name) != 0)
            continue;
        if (request->label || request->labels || request->positive || request->text_column ||
            request->ignore_columns)
            return FAIL(error, MINT_BAD_INPUT,
                        "the data set '%s' has its own columns and classes; %s, %s, %s, %s and %s "
                        "describe a file of yours",
                        request->name, SETTING("label"), SETTING("labels"), SETTING("positive"),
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
        return EXAMPLES_FAIL(
            examples, 0, "it is %sin LIBSVM format, but the training file, %s, is%s",
            examples->is_libsvm ? "" : "not ", trained->name, trained->is_libsvm ? "" : " not");
    if (examples->is_libsvm)
        return libsvm_read_like(examples, &examples->file, trained);
    RETURN_IF_FAILED(
        layout_match(&examples->file, request, &trained->layout, notes, &examples->layout, error));
    if (examples->layout.features < trained->layout.features) {
        EXAMPLES_NOTE(examples,
                      "it lacks some columns of %s, so the features come from the text alone",
                      trained->name);
        matrix_clear(&trained->numbers);
        while (trained->layout.features > 0)
            coding_clear(&trained->coding[--trained->layout.features]);
    }
    return table_read_like(examples, &examples->layout, trained);
}

mint_status examples_read_again(Examples *trained, const Notes *notes, Examples *examples,
                                mint_error *error) {
    *examples = (Examples){.name = trained->name, .notes = notes, .error = error};
    trained->layout.sheet.error = error;
    return trained->is_libsvm ? libsvm_read_like(examples, &trained->file, trained)
                              : table_read_like(examples, &trained->layout, trained);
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
    names_free(examples->classes.names);
    free(examples->classes.first_line);
    free(examples->classes.of_row);
    free(examples->malicious);
    text_free(&examples->labels_file);
    free(examples->label);
    free(examples->row_in_file);
    names_free(examples->ids);
    *examples = (Examples){0};
}
