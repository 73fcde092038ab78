/* Examples from a LIBSVM file. */
#include "learners/examples.h"

#include <string.h>

static mint_status add_row(Examples *examples, const LibsvmReader *reader, mint_error *error) {
    SparseRow row = reader->row;
    if (row.count > 0 && row.entry[0].column < examples->first_index)
        return FAIL_AT(error, examples->name, reader->line,
                       "there is an index 0, but the training file counts from 1");
    examples->rows++;
    return matrix_add_row(&examples->numbers, row, -examples->first_index) &&
                   matrix_end_row(&examples->numbers)
               ? MINT_OK
               : OUT_OF_MEMORY(error);
}

mint_status libsvm_read_labelled(Examples *examples, mint_error *error) {
    mint_status status = MINT_OK;
    LibsvmReader reader = {.text = &examples->file};
    examples->first_index = 1;
    while (examples->first_index == 1 && libsvm_next(&reader, &status, error))
        examples->first_index = reader.row.count == 0 || reader.row.entry[0].column > 0;
    TRY(status);
    libsvm_close(&reader);
    for (reader.text = &examples->file; libsvm_next(&reader, &status, error);) {
        TRY(examples_add_class(examples, reader.label, reader.line, "the label", error));
        if (examples->classes.rows > examples->rows)
            TRY(add_row(examples, &reader, error));
    }
done:
    libsvm_close(&reader);
    return status;
}

/* The first fields of a file to score are ids if they all differ, and not all could be classes. */
static mint_status has_ids(const Text *text, const Examples *trained, bool *ids,
                           mint_error *error) {
    mint_status status = MINT_OK;
    LibsvmReader reader = {.text = text};
    Names *seen = NULL;
    bool distinct = true, foreign = false;
    for (int row = 0; distinct && libsvm_next(&reader, &status, error); row++) {
        int number = names_intern(&seen, reader.label);
        TRY(number >= 0 ? MINT_OK : OUT_OF_MEMORY(error));
        distinct = number == row && reader.label[0];
        foreign |= class_meaning(reader.label) == MEANS_OTHER &&
                   classes_find(&trained->classes, reader.label) < 0;
    }
    *ids = distinct && foreign;
done:
    names_free(seen);
    libsvm_close(&reader);
    return status;
}

mint_status libsvm_read_like(const Text *text, const Examples *trained, const Notes *notes,
                             Examples *examples, mint_error *error) {
    mint_status status;
    LibsvmReader reader = {.text = text};
    bool ids = false;
    examples->first_index = trained->first_index;
    TRY(has_ids(text, trained, &ids, error));
    while (libsvm_next(&reader, &status, error)) {
        TRY(examples_add_id(examples, ids ? reader.label : NULL, reader.line, error));
        TRY(add_row(examples, &reader, error));
    }
    TRY(status);
    note(notes, "%s: %d row%s, %s", examples->name, examples->rows, plural(examples->rows),
         ids ? "with the ids of the first field"
             : "numbered from 0; took the first field for a label, not an id");
    if (examples->numbers.columns > trained->numbers.columns)
        note(notes, "%s: the training file has no index above %d, so those count for nothing",
             examples->name, trained->numbers.columns - 1 + trained->first_index);
done:
    libsvm_close(&reader);
    return status;
}
