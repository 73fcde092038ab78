/* In Porter's terms a stem is [C](VC)^m[V], with C a run of consonants and V one of vowels. */
#include "learners/text/stemmer.h"

#include <stdbool.h>
#include <string.h>

/* A table of these ends with a zeroed one. */
typedef struct {
    const char *suffix, *replacement;
} Rule;

static const Rule whole_words[] = {{"sky", "sky"},
                                   {"skies", "sky"},
                                   {"dying", "die"},
                                   {"lying", "lie"},
                                   {"tying", "tie"},
                                   {"news", "news"},
                                   {"inning", "inning"},
                                   {"innings", "inning"},
                                   {"outing", "outing"},
                                   {"outings", "outing"},
                                   {"canning", "canning"},
                                   {"cannings", "canning"},
                                   {"howe", "howe"},
                                   {"proceed", "proceed"},
                                   {"exceed", "exceed"},
                                   {"succeed", "succeed"},
                                   {0}};

static const Rule plurals[] = {{"sses", "ss"}, {"ies", "i"}, {"ss", "ss"}, {"s", ""}, {0}};

static const Rule lost_e[] = {{"at", "ate"}, {"bl", "ble"}, {"iz", "ize"}, {0}};

static const Rule double_suffixes[] = {{"ational", "ate"}, {"tional", "tion"}, {"enci", "ence"},
                                       {"anci", "ance"},   {"izer", "ize"},    {"bli", "ble"},
                                       {"entli", "ent"},   {"eli", "e"},       {"ousli", "ous"},
                                       {"ization", "ize"}, {"ation", "ate"},   {"ator", "ate"},
                                       {"alism", "al"},    {"iveness", "ive"}, {"fulness", "ful"},
                                       {"ousness", "ous"}, {"aliti", "al"},    {"iviti", "ive"},
                                       {"biliti", "ble"},  {"fulli", "ful"},   {0}};

static const Rule derivations[] = {{"icate", "ic"}, {"ative", ""}, {"alize", "al"}, {"iciti", "ic"},
                                   {"ical", "ic"},  {"ful", ""},   {"ness", ""},    {0}};

static const Rule last_suffixes[] = {
    {"al", ""},  {"ance", ""},  {"ence", ""}, {"er", ""},  {"ic", ""}, {"able", ""}, {"ible", ""},
    {"ant", ""}, {"ement", ""}, {"ment", ""}, {"ent", ""}, {"ou", ""}, {"ism", ""},  {"ate", ""},
    {"iti", ""}, {"ous", ""},   {"ive", ""},  {"ize", ""}, {0}};

/* A y is a vowel just after a consonant. */
static bool is_vowel_after(char letter, bool consonant_before) {
    return letter == 'y' ? consonant_before : strchr("aeiou", letter) != NULL;
}

/* What the rules ask about the first `length` letters. */
typedef struct {
    int measure; /* m */
    bool has_vowel, ends_in_consonant;
    bool ends_short; /* consonant, vowel, consonant other than w, x, y; or it is just VC */
} StemShape;

static StemShape shape_of(const char *word, size_t length) {
    StemShape shape = {0};
    unsigned vowels = 0; /* a bit a letter, the last letter lowest */
    for (size_t k = 0; k < length; k++) {
        bool vowel = is_vowel_after(word[k], shape.ends_in_consonant);
        shape.measure += !vowel && (vowels & 1);
        shape.has_vowel |= vowel;
        shape.ends_in_consonant = !vowel;
        vowels = vowels << 1 | vowel;
    }
    shape.ends_short = (vowels & 7) == 2 && (length == 2 || !strchr("wxy", word[length - 1]));
    return shape;
}

static bool ends_with(const char *word, const char *suffix) {
    size_t length = strlen(word), size = strlen(suffix);
    return length >= size && strcmp(word + length - size, suffix) == 0;
}

/* Of the word without its last `dropped` letters. */
static StemShape shape_without(const char *word, size_t dropped) {
    return shape_of(word, strlen(word) - dropped);
}

static void replace_end(char *word, size_t dropped, const char *replacement) {
    memcpy(word + strlen(word) - dropped, replacement, strlen(replacement) + 1);
}

/* Only the first suffix that matches is tried. Returns whether it was replaced. */
static bool apply_rules(char *word, const Rule *rule, int least_measure) {
    while (rule->suffix && !ends_with(word, rule->suffix))
        rule++;
    if (!rule->suffix || shape_without(word, strlen(rule->suffix)).measure < least_measure)
        return false;
    replace_end(word, strlen(rule->suffix), rule->replacement);
    return true;
}

/* After -ed or -ing has gone: hopp -> hop, but hop -> hope. */
static void mend_stem(char *word) {
    size_t length = strlen(word);
    StemShape shape = shape_of(word, length);
    if (apply_rules(word, lost_e, 0))
        return;
    if (length >= 2 && word[length - 1] == word[length - 2] && shape.ends_in_consonant) {
        if (!strchr("lsz", word[length - 1]))
            replace_end(word, 1, "");
    } else if (shape.measure == 1 && shape.ends_short) {
        replace_end(word, 0, "e");
    }
}

/* Step 1. Words of four letters keep their ie: ties, tied -> tie. */
static void strip_inflection(char *word) {
    if (strlen(word) == 4 && ends_with(word, "ies"))
        replace_end(word, 1, "");
    else
        apply_rules(word, plurals, 0);

    size_t ending = ends_with(word, "ed") ? 2 : ends_with(word, "ing") ? 3 : 0;
    if (ends_with(word, "ied")) {
        replace_end(word, strlen(word) == 4 ? 1 : 2, "");
    } else if (ends_with(word, "eed")) {
        if (shape_without(word, 3).measure > 0)
            replace_end(word, 1, "");
    } else if (ending && shape_without(word, ending).has_vowel) {
        replace_end(word, ending, "");
        mend_stem(word);
    }

    if (strlen(word) > 2 && ends_with(word, "y") && shape_without(word, 1).ends_in_consonant)
        replace_end(word, 1, "i");
}

/* Steps 2 to 4. */
static void strip_suffixes(char *word) {
    if (ends_with(word, "alli") && shape_without(word, 4).measure > 0)
        replace_end(word, 2, "");
    if (ends_with(word, "logi") && shape_without(word, 3).measure > 0)
        replace_end(word, 1, "");
    else
        apply_rules(word, double_suffixes, 1);

    apply_rules(word, derivations, 1);

    if ((ends_with(word, "sion") || ends_with(word, "tion")) && shape_without(word, 3).measure > 1)
        replace_end(word, 3, "");
    else
        apply_rules(word, last_suffixes, 2);
}

/* Step 5. */
static void tidy_end(char *word) {
    if (ends_with(word, "e")) {
        StemShape shape = shape_without(word, 1);
        if (shape.measure > 1 || (shape.measure == 1 && !shape.ends_short))
            replace_end(word, 1, "");
    }
    if (ends_with(word, "ll") && shape_without(word, 1).measure > 1)
        replace_end(word, 1, "");
}

void stem_word(char *word) {
    size_t length = strlen(word);
    if (length <= 2 || strspn(word, "abcdefghijklmnopqrstuvwxyz") < length)
        return;
    for (const Rule *rule = whole_words; rule->suffix; rule++)
        if (strcmp(word, rule->suffix) == 0) {
            replace_end(word, length, rule->replacement);
            return;
        }
    strip_inflection(word);
    strip_suffixes(word);
    tidy_end(word);
}
