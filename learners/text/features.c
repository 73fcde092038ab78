#include "learners/text/features.h"

#include "core/memory.h"
#include "core/parallel.h"

#include <stdatomic.h>
#include <string.h>

/* Drops the tags of punctuation, and the $ of PRP$ and WP$. */
static void keep_lettered_tags(char *tags) {
    char *end = tags;
    for (const char *tag = tags; *tag;) {
        size_t letters = strspn(tag, "ABCDEFGHIJKLMNOPQRSTUVWXYZ");
        const char *next = tag + strcspn(tag, " ");
        if (letters > 0 && end > tags)
            *end++ = ' ';
        end = (char *)memmove(end, tag, letters) + letters;
        tag = next + (*next == ' ');
    }
    *end = '\0';
}

static bool vocabulary_fit(const Analysis *analysis, int count, Vocabulary *vocabulary) {
    const char **documents = NEW(const char *, count);
    if (!documents)
        return false;
    for (int k = 0; k < count; k++)
        documents[k] = analysis[k].stems;
    bool fine = ngrams_fit(documents, count, true, &vocabulary->words);
    for (int k = 0; k < count; k++)
        documents[k] = analysis[k].tags;
    fine = fine && ngrams_fit(documents, count, false, &vocabulary->tags);
    free(documents);
    return fine;
}

static bool add_row(const Vocabulary *vocabulary, const Analysis *analysis, Matrix *matrix) {
    int first_tag = names_count(vocabulary->words.grams);
    int first_measure = first_tag + names_count(vocabulary->tags.grams);
    bool fine = ngrams_count(&vocabulary->words, analysis->stems, 0, matrix) &&
                ngrams_count(&vocabulary->tags, analysis->tags, first_tag, matrix);
    for (int k = 0; fine && k < MEASURE_COUNT; k++)
        fine = matrix_add(matrix, first_measure + k, analysis->measure[k]);
    return fine && matrix_end_row(matrix);
}

typedef struct {
    const Language *language;
    char *const *texts;
    Analysis *analysis;
    atomic_bool failed;
} Corpus;

static void analyse_one(void *context, int k, __attribute__((unused)) int thread) {
    Corpus *corpus = context;
    if (analyse_text(corpus->language, corpus->texts[k], &corpus->analysis[k]))
        keep_lettered_tags(corpus->analysis[k].tags);
    else
        corpus->failed = true;
}

bool text_features(const Language *language, char *const *texts, int count, int threads,
                   Vocabulary *vocabulary, Matrix *matrix) {
    Analysis *analysis = NEW(Analysis, count);
    Corpus corpus = {language, texts, analysis, false};
    if (analysis)
        parallel_for(threads, count, analyse_one, &corpus);
    bool fine = analysis && !corpus.failed;
    if (fine && !vocabulary->words.grams)
        fine = vocabulary_fit(analysis, count, vocabulary);
    for (int k = 0; fine && k < count; k++)
        fine = add_row(vocabulary, &analysis[k], matrix);
    for (int k = 0; analysis && k < count; k++)
        analysis_clear(&analysis[k]);
    free(analysis);
    return fine;
}

static void list_grams(FILE *stream, const char *block, const Names *grams) {
    for (int k = 0; k < names_count(grams); k++)
        fprintf(stream, "%s\t%s\n", block, names_get(grams, k));
}

void vocabulary_list(const Vocabulary *vocabulary, FILE *stream) {
    list_grams(stream, "word", vocabulary->words.grams);
    list_grams(stream, "pos", vocabulary->tags.grams);
    for (int k = 0; k < MEASURE_COUNT; k++)
        fprintf(stream, "other\t%s\n", measure_names[k]);
}

int vocabulary_width(const Vocabulary *vocabulary) {
    return names_count(vocabulary->words.grams) + names_count(vocabulary->tags.grams) +
           MEASURE_COUNT;
}

void vocabulary_clear(Vocabulary *vocabulary) {
    ngrams_clear(&vocabulary->words);
    ngrams_clear(&vocabulary->tags);
}
