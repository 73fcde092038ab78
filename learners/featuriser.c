#include "learners/featuriser.h"

#include "core/memory.h"

#include <string.h>

static char *numeric_column_names(const Layout *layout) {
    size_t size = 1;
    for (int k = 0; k < layout->numeric_count; k++)
        size += strlen(heading_name(&layout->heading, layout->numeric[k])) + 1;
    char *lines = NEW(char, size), *end = lines;
    for (int k = 0; lines && layout->heading.present && k < layout->numeric_count; k++) {
        for (const char *name = heading_name(&layout->heading, layout->numeric[k]); *name; name++)
            *end++ = (char)(*name == '\n' ? ' ' : *name);
        *end++ = '\n';
    }
    return lines;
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
                      .column_names = labelled->text ? vocabulary_column_names(vocabulary)
                                                     : numeric_column_names(&labelled->layout)};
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
    if (examples->text && !text_features(&featuriser->language, examples->text, examples->rows,
                                         &featuriser->vocabulary, &examples->numbers))
        return OUT_OF_MEMORY(error);
    return MINT_OK;
}

void featuriser_clear(Featuriser *featuriser) {
    language_clear(&featuriser->language);
    vocabulary_clear(&featuriser->vocabulary);
}
