#include "learners/text/language.h"

#include "core/memory.h"
#include "learners/text/stemmer.h"

#include <string.h>
#include <utf8proc.h>
#include <zip.h>

#define TAGGER_FILE(part)                                                                          \
    "averaged_perceptron_tagger_eng/averaged_perceptron_tagger_eng." part ".json"

enum { STOP_WORDS, VALENCES, CLASSES, DICTIONARY, WEIGHTS, MEMBER_COUNT };

static const struct {
    SourceId archive;
    const char *name;
} members[MEMBER_COUNT] = {[STOP_WORDS] = {SOURCE_STOPWORDS, "stopwords/english"},
                           [VALENCES] = {SOURCE_VADER, "vader_lexicon/vader_lexicon.txt"},
                           [CLASSES] = {SOURCE_TAGGER, TAGGER_FILE("classes")},
                           [DICTIONARY] = {SOURCE_TAGGER, TAGGER_FILE("tagdict")},
                           [WEIGHTS] = {SOURCE_TAGGER, TAGGER_FILE("weights")}};

/* The caller frees *text, even after a failure. */
static mint_status unzip(const char *path, const char *member, char **text, mint_error *error) {
    mint_status status = MINT_OK;
    zip_stat_t about;
    zip_t *archive = zip_open(path, ZIP_RDONLY, NULL);
    zip_file_t *file = archive ? zip_fopen(archive, member, 0) : NULL;
    if (!file || zip_stat(archive, member, 0, &about) != 0)
        TRY(FAIL(error, MINT_FAILED, "%s: cannot open its member %s", path, member));
    *text = NEW(char, about.size + 1);
    TRY(*text ? MINT_OK : OUT_OF_MEMORY(error));
    if (zip_fread(file, *text, about.size) != (zip_int64_t)about.size)
        TRY(FAIL(error, MINT_FAILED, "%s: cannot read %s: %s", path, member,
                 zip_file_strerror(file)));
done:
    if (file)
        zip_fclose(file);
    if (archive)
        zip_discard(archive);
    return status;
}

static mint_status locate(const Sources *sources, SourceId archive, char path[PATH_MAX],
                          mint_error *error) {
    mint_status status = source_locate(sources, &source_catalog[archive], path, error);
    if (status != MINT_UNAVAILABLE || !error)
        return status;
    return FAIL(error, status, "text features need NLTK's %s, %s and %s: %s",
                source_catalog[SOURCE_STOPWORDS].file, source_catalog[SOURCE_VADER].file,
                source_catalog[SOURCE_TAGGER].file, error->message);
}

mint_status language_load(const Sources *sources, Language *language, mint_error *error) {
    mint_status status;
    char path[PATH_MAX], *text[MEMBER_COUNT] = {0};
    for (int k = 0; k < MEMBER_COUNT; k++) {
        if (k == 0 || members[k].archive != members[k - 1].archive)
            TRY(locate(sources, members[k].archive, path, error));
        TRY(unzip(path, members[k].name, &text[k], error));
    }
    language->stop_words = lexicon_new(text[STOP_WORDS]);
    language->valences = lexicon_new(text[VALENCES]);
    TRY(language->stop_words && language->valences ? MINT_OK : OUT_OF_MEMORY(error));
    TRY(tagger_new(&(TaggerFiles){text[CLASSES], text[DICTIONARY], text[WEIGHTS]},
                   &language->tagger, error));
done:
    for (int k = 0; k < MEMBER_COUNT; k++)
        free(text[k]);
    return status;
}

void language_clear(Language *language) {
    lexicon_free(language->stop_words);
    lexicon_free(language->valences);
    tagger_free(language->tagger);
    *language = (Language){0};
}

/* Stop words go after stemming, so "this" stays, as "thi". Twitter adds "ff" and "rt". */
static char *stems_of(const Language *language, Words *words) {
    for (int k = 0; k < words->count; k++) {
        char *word = words->word[k];
        stem_word(word);
        if (lexicon_find(language->stop_words, word) || strcmp(word, "ff") == 0 ||
            strcmp(word, "rt") == 0)
            word[0] = '\0';
    }
    return words_join(words);
}

bool analyse_text(const Language *language, const char *raw, Analysis *analysis) {
    *analysis = (Analysis){0};
    Markup markup = {0};
    Words words = {0};
    char *text = (char *)utf8proc_NFC((const utf8proc_uint8_t *)raw); /* é has two spellings */
    char *clean = text ? clean_text(text, &markup) : NULL;
    if (clean && words_cut(&words, clean, CUT_LETTERS))
        analysis->stems = stems_of(language, &words);
    if (analysis->stems && words_cut(&words, clean, CUT_FOR_TAGGER))
        analysis->tags = tagger_tag(language->tagger, &words);
    bool fine =
        analysis->tags && measure_text(language->valences, text, clean, markup, analysis->measure);
    words_clear(&words);
    free(clean);
    free(text);
    return fine;
}

void analysis_clear(Analysis *analysis) {
    free(analysis->stems);
    free(analysis->tags);
    *analysis = (Analysis){0};
}
