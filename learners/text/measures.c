#include "learners/text/measures.h"

#include "core/memory.h"
#include "learners/text/sentiment.h"

#include <stdio.h>
#include <string.h>

const char *const measure_names[MEASURE_COUNT] = {
    "fk_grade",       "flesch",   "syllables",    "syl_per_word", "chars_clean", "chars_raw",
    "terms_raw",      "words",    "unique_words", "vader_neg",    "vader_pos",   "vader_neu",
    "vader_compound", "hashtags", "mentions",     "urls",         "has_rt"};

/* Rounds the exact binary value, which scaling by a power of ten would not. */
static double round_to(double x, int decimals) {
    char digits[64];
    snprintf(digits, sizeof digits, "%.*f", decimals, x);
    return strtod(digits, NULL);
}

/* Groups of vowels, less a silent e; at least 1, unless the word is all punctuation. */
static int count_syllables(const char *word) {
    int groups = 0, last = 0, before_last = 0;
    for (; *word; word++) {
        if (is_ascii_punctuation(*word))
            continue;
        int letter = *word >= 'A' && *word <= 'Z' ? *word - 'A' + 'a' : (unsigned char)*word;
        groups += strchr("aeiouy", letter) && !(last && strchr("aeiouy", last));
        before_last = last;
        last = letter;
    }
    groups -= last == 'e' && before_last != 'l';
    return groups > 1 ? groups : last != 0;
}

static int alphabetically(const void *left, const void *right) {
    return strcmp(*(char *const *)left, *(char *const *)right);
}

/* Sorts the words. */
static int count_distinct(Words *words) {
    if (words->count > 1)
        qsort(words->word, (size_t)words->count, sizeof *words->word, alphabetically);
    int distinct = 0;
    for (int k = 0; k < words->count; k++)
        distinct += k == 0 || strcmp(words->word[k], words->word[k - 1]) != 0;
    return distinct;
}

bool measure_text(const Lexicon *valences, const char *raw, const char *clean, TweetMarkup markup,
                  double value[MEASURE_COUNT]) {
    Words terms = {0}, words = {0};
    Sentiment sentiment;
    bool fine = words_cut(&terms, raw, CUT_AT_SPACES) && words_cut(&words, clean, CUT_AT_SPACES) &&
                sentiment_of(valences, raw, &sentiment);
    if (fine) {
        double n = words.count, syllables = 0;
        for (int k = 0; k < words.count; k++)
            syllables += count_syllables(words.word[k]);
        double r = round_to((syllables + 0.001) / (n + 0.001), 4);
        const double measures[MEASURE_COUNT] = {round_to(0.39 * n + 11.8 * r - 15.59, 1),
                                                round_to(206.835 - 1.015 * n - 84.6 * r, 2),
                                                syllables,
                                                r,
                                                count_characters(clean),
                                                count_characters(raw),
                                                terms.count,
                                                n,
                                                count_distinct(&words),
                                                round_to(sentiment.negative, 3),
                                                round_to(sentiment.positive, 3),
                                                round_to(sentiment.neutral, 3),
                                                round_to(sentiment.compound, 4),
                                                markup.hashtags,
                                                markup.mentions,
                                                markup.urls,
                                                strstr(clean, "rt") != NULL};
        memcpy(value, measures, sizeof measures);
    }
    words_clear(&terms);
    words_clear(&words);
    return fine;
}
