#include "learners/featuriser.h"

#include "core/memory.h"
#include "formats/output.h"

#include <string.h>

/* NULL when memory runs out. */
static char *column_names(const Featuriser *featuriser, const Examples *labelled) {
    const ExampleLayout *layout = &labelled->layout;
    char *lines = NULL;
    size_t size;
    FILE *stream = open_memstream(&lines, &size);
    if (!stream)
        return NULL;
    if (labelled->text)
        vocabulary_list(&featuriser->vocabulary, stream);
    for (int k = 0; k < layout->features && (layout->sheet.has_header || labelled->text); k++)
        coding_list(&labelled->coding[k],
                    layout->sheet.has_header ? layout->sheet.column[layout->feature[k]].name
                                             : TITLE(&layout->sheet, layout->feature[k]),
                    stream);
    if (memory_stream_close(stream, &lines))
        return lines;
    free(lines);
    return NULL;
}

mint_status featuriser_fit(Featuriser *featuriser, const char *name, Examples *labelled,
                           const Sources *sources, Dataset **dataset, mint_error *error) {
    *dataset = NULL;
    if (labelled->text)
        RETURN_IF_FAILED(language_load(sources, &featuriser->language, error));
    RETURN_IF_FAILED(featuriser_apply(featuriser, labelled, error));
    const Vocabulary *vocabulary = &featuriser->vocabulary;
    Dataset *made = NEW(Dataset, 1);
    if (!made)
        return OUT_OF_MEMORY(error);
    *made = (Dataset){.name = COPY(char, name, strlen(name) + 1),
                      .features = labelled->numbers,
                      .malicious = labelled->malicious,
                      .classes = names_count(labelled->classes.names),
                      .class_of_row = COPY(int, labelled->classes.of_row, labelled->rows),
                      .word_columns = labelled->text ? names_count(vocabulary->words.grams) : 0,
                      .text_columns = labelled->text ? vocabulary_width(vocabulary) : 0,
                      .column_names = column_names(featuriser, labelled)};
    labelled->numbers = (Matrix){0};
    labelled->malicious = NULL;
    if (!made->name || !made->class_of_row || !made->column_names) {
        dataset_free(made);
        return OUT_OF_MEMORY(error);
    }
    if (labelled->text && made->word_columns == 0)
        note(sources->notes,
             "%s: no word is in at least %d rows and at most three quarters of them, so the "
             "features are only grammar, length and sentiment",
             labelled->name, NGRAM_LEAST_DOCUMENTS);
    *dataset = made;
    return MINT_OK;
}

mint_status featuriser_apply(Featuriser *featuriser, Examples *examples, mint_error *error) {
    if (!examples->text)
        return MINT_OK;
    Matrix all = {0};
    Vocabulary *vocabulary = &featuriser->vocabulary;
    bool fine = text_features(&featuriser->language, examples->text, examples->rows,
                              featuriser->threads, vocabulary, &all) &&
                (examples->numbers.columns == 0 ||
                 matrix_join(&all, vocabulary_width(vocabulary), &examples->numbers, NULL));
    matrix_clear(&examples->numbers);
    examples->numbers = all;
    return fine ? MINT_OK : OUT_OF_MEMORY(error);
}

void featuriser_clear(Featuriser *featuriser) {
    language_clear(&featuriser->language);
    vocabulary_clear(&featuriser->vocabulary);
}
