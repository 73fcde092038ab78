/* Examples from a LIBSVM file. */
#include "learners/examples.h"

static mint_status add_row(Examples *examples, const LibsvmReader *reader) {
    SparseRow row = reader->row;
    if (row.count > 0 && row.entry[0].column < examples->first_index)
        return EXAMPLES_FAIL(examples, reader->line,
                             "there is an index 0, but the training file counts from 1");
    if (!matrix_add_row(&examples->numbers, row, -examples->first_index) ||
        !matrix_end_row(&examples->numbers))
        return OUT_OF_MEMORY(examples->error);
    examples->rows++;
    return MINT_OK;
}

mint_status libsvm_read_labelled(Examples *examples) {
    mint_status status = MINT_OK;
    LibsvmReader reader = {.text = &examples->file};
    examples->classes.title = (Phrase){"the label"};
    examples->first_index = 1;
    while (examples->first_index == 1 && libsvm_next(&reader, &status, examples->error))
        examples->first_index = reader.row.count == 0 || reader.row.entry[0].column > 0;
    TRY(status);
    libsvm_close(&reader);
    for (reader.text = &examples->file; libsvm_next(&reader, &status, examples->error);) {
        TRY(examples_add_class(examples, reader.label, reader.line));
        if (examples->classes.rows > examples->rows)
            TRY(add_row(examples, &reader));
    }
done:
    libsvm_close(&reader);
    return status;
}

/* The first fields of a file to score are ids if they all differ, and not all could be classes. */
static mint_status has_ids(const Text *text, const Classes *classes, bool *ids, mint_error *error) {
    mint_status status = MINT_OK;
    LibsvmReader reader = {.text = text};
    Names *seen = NULL;
    bool distinct = true, foreign = false;
    for (int row = 0; distinct && libsvm_next(&reader, &status, error); row++) {
        int number = names_intern(&seen, reader.label);
        status = number < 0 ? OUT_OF_MEMORY(error) : MINT_OK;
        distinct = number == row && reader.label[0];
        foreign |=
            class_meaning(reader.label) == MEANS_OTHER && classes_find(classes, reader.label) < 0;
    }
    *ids = distinct && foreign;
    names_free(seen);
    libsvm_close(&reader);
    return status;
}

mint_status libsvm_read_like(Examples *examples, const Text *text, const Examples *trained) {
    mint_status status;
    LibsvmReader reader = {.text = text};
    bool ids;
    examples->first_index = trained->first_index;
    TRY(has_ids(text, &trained->classes, &ids, examples->error));
    while (libsvm_next(&reader, &status, examples->error)) {
        TRY(examples_add_id(examples, ids ? reader.label : NULL, reader.line));
        TRY(add_row(examples, &reader));
    }
    TRY(status);
    EXAMPLES_NOTE(examples, "%d row%s, %s", examples->rows, plural(examples->rows),
                  ids ? "with the ids of the first field"
                      : "numbered from 0; took the first field for a label, not an id");
    if (examples->numbers.columns > trained->numbers.columns)
        EXAMPLES_NOTE(examples,
                      "the training file has no index above %d, so those count for nothing",
                      trained->numbers.columns - 1 + trained->first_index);
done:
    libsvm_close(&reader);
    return status;
}
