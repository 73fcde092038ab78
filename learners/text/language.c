#include "learners/text/language.h"

#include "core/memory.h"
#include "datasets/archive.h"
#include "learners/text/stemmer.h"

#include <string.h>
#include <utf8proc.h>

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

static mint_status read_archive(const Sources *sources, SourceId id, Bytes *archive,
                                mint_error *error) {
    archive->size = 0;
    mint_status status = archive_read(sources, id, archive, error);
    if (status != MINT_UNAVAILABLE || !error)
        return status;
    return FAIL(error, status, "text features need NLTK's %s, %s and %s: %s",
                source_catalog[SOURCE_STOPWORDS].file, source_catalog[SOURCE_VADER].file,
                source_catalog[SOURCE_TAGGER].file, error->message);
}

mint_status language_load(const Sources *sources, Language *language, mint_error *error) {
    mint_status status;
    Bytes archive = {0}, text[MEMBER_COUNT] = {{0}};
    for (int k = 0; k < MEMBER_COUNT; k++) {
        if (k == 0 || members[k].archive != members[k - 1].archive)
            TRY(read_archive(sources, members[k].archive, &archive, error));
        TRY(archive_extract(&archive, members[k].name, &text[k], error));
    }
    language->stop_words = lexicon_new(text[STOP_WORDS].data);
    language->valences = lexicon_new(text[VALENCES].data);
    TRY(language->stop_words && language->valences ? MINT_OK : OUT_OF_MEMORY(error));
    TRY(tagger_new(&(TaggerFiles){text[CLASSES].data, text[DICTIONARY].data, text[WEIGHTS].data},
                   &language->tagger, error));
done:
    free(archive.data);
    for (int k = 0; k < MEMBER_COUNT; k++)
        free(text[k].data);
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
    TweetMarkup markup = {0};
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
