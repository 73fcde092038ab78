/* Each word in the lexicon has a valence, which capitals, the three words before it, idioms and a
 * "but" then change. */
#include "learners/text/sentiment.h"

#include "core/memory.h"
#include "formats/names.h"
#include "learners/text/words.h"

#include <math.h>
#include <string.h>
#include <utf8proc.h>

static const double BOOST = 0.293, SHOUT = 0.733, NEGATION = -0.74;

/* Lists have a space on both sides of each member. */
static const char boosters[] =
    " absolutely amazingly awfully completely considerably decidedly deeply effing enormously"
    " entirely especially exceptionally extremely fabulously flipping flippin fricking frickin"
    " frigging friggin fully fucking greatly hella highly hugely incredibly intensely majorly more"
    " most particularly purely quite really remarkably so substantially thoroughly totally"
    " tremendously uber unbelievably unusually utterly very ";
static const char dampeners[] =
    " almost barely hardly kinda kindof kind-of less little marginally"
    " occasionally partly scarcely slightly somewhat sorta sortof sort-of ";
static const char negations[] =
    " aint arent cannot cant couldnt darent didnt doesnt dont hadnt hasnt havent isnt mightnt"
    " mustnt neither neednt never none nope nor not nothing nowhere oughtnt shant shouldnt uhuh"
    " uh-uh wasnt werent without wont wouldnt rarely seldom despite ";
static const char detachable_marks[] = " . ! ? , ; : - ' \" !! !!! ?? ??? ?!? !?! ?!?! !?!? ";

static const char *const dampening_phrases[] = {"just enough", "kind of", "sort of"};
static const struct {
    const char *phrase;
    double valence;
} idioms[] = {{"the shit", 3},      {"the bomb", 3},        {"bad ass", 1.5},
              {"yeah right", -2},   {"cut the mustard", 2}, {"kiss of death", -1.5},
              {"hand to mouth", -2}};

typedef struct {
    const char *text, *lower;
    const double *valence; /* in the lexicon, or NULL */
    bool shouted;          /* in capitals, while some other word is not */
    int first;             /* the first token with the same text */
} Token;

typedef struct {
    int count;
    Token *token;
} Sentence;

static bool is_listed(const char *list, const char *word, size_t length) {
    for (const char *space = list; space[1]; space = strchr(space + 1, ' '))
        if (space[1] == word[0] && strncmp(space + 1, word, length) == 0 &&
            space[1 + length] == ' ')
            return true;
    return false;
}

static double boost_of(const Token *token) {
    size_t length = strlen(token->lower);
    if (is_listed(boosters, token->lower, length))
        return BOOST;
    return is_listed(dampeners, token->lower, length) ? -BOOST : 0;
}

static bool negates(const Token *token) {
    return is_listed(negations, token->lower, strlen(token->lower)) || strstr(token->lower, "n't");
}

/* Whether token i exists and is this word: in any case, or exactly. */
static bool is_word(const Sentence *sentence, int i, const char *word) {
    return i >= 0 && i < sentence->count && strcmp(sentence->token[i].lower, word) == 0;
}

static bool is_exactly(const Sentence *sentence, int i, const char *word) {
    return is_word(sentence, i, word) && strcmp(sentence->token[i].text, word) == 0;
}

/* Whether tokens first .. last spell the phrase exactly. */
static bool spells(const Sentence *sentence, int first, int last, const char *phrase) {
    for (int i = first; i <= last && i < sentence->count; i++) {
        size_t length = strlen(sentence->token[i].text);
        if (strncmp(phrase, sentence->token[i].text, length) != 0 ||
            phrase[length] != (i == last ? '\0' : ' '))
            return false;
        phrase += length + 1;
    }
    return last < sentence->count;
}

/* What a booster adds to a valence; one further away adds less. */
static double boost_from(const Token *token, int distance, double valence) {
    double boost = boost_of(token);
    if (boost == 0)
        return 0;
    boost = valence < 0 ? -boost : boost;
    if (token->shouted)
        boost += valence > 0 ? SHOUT : -SHOUT;
    return boost * (distance == 1 ? 1 : distance == 2 ? 0.95 : 0.9);
}

static bool is_so_or_this(const Sentence *sentence, int i) {
    return is_exactly(sentence, i, "so") || is_exactly(sentence, i, "this");
}

/* A negation flips the valence, but "never so good" strengthens it. So does any "so good" that has
 * two more words before it. */
static double negation_factor(const Sentence *sentence, int i, int distance) {
    bool never_so = distance > 1 && is_exactly(sentence, i - distance, "never") &&
                    is_so_or_this(sentence, i - distance + 1);
    if (distance == 2 && never_so)
        return 1.5;
    if (distance == 3 && (never_so || is_so_or_this(sentence, i - 1)))
        return 1.25;
    return negates(&sentence->token[i - distance]) ? NEGATION : 1;
}

/* For i >= 3. An idiom near the word replaces its valence; of several, the last span here wins. */
static double heed_phrases(const Sentence *sentence, int i, double valence) {
    static const int spans[][2] = {{-3, -2}, {-3, -1}, {-2, -1}, {-2, 0}, {-1, 0}, {0, 1}, {0, 2}};
    for (int s = 0; s < COUNT_OF(spans); s++)
        for (int k = 0; k < COUNT_OF(idioms); k++)
            if (spells(sentence, i + spans[s][0], i + spans[s][1], idioms[k].phrase))
                valence = idioms[k].valence;
    for (int k = 0; k < COUNT_OF(dampening_phrases); k++)
        if (spells(sentence, i - 3, i - 2, dampening_phrases[k]) ||
            spells(sentence, i - 2, i - 1, dampening_phrases[k]))
            return valence - BOOST;
    return valence;
}

static double valence_at(const Sentence *sentence, int i) {
    const Token *token = &sentence->token[i];
    if (!token->valence || boost_of(token) != 0 ||
        (is_word(sentence, i, "kind") && is_word(sentence, i + 1, "of")))
        return 0;
    double valence = *token->valence;
    if (token->shouted)
        valence += valence > 0 ? SHOUT : -SHOUT;
    for (int distance = 1; distance <= 3 && distance <= i; distance++) {
        const Token *before = token - distance;
        if (before->valence)
            continue;
        valence += boost_from(before, distance, valence);
        valence *= negation_factor(sentence, i, distance);
        if (distance == 3)
            valence = heed_phrases(sentence, i, valence);
    }
    if (is_word(sentence, i - 1, "least") && !token[-1].valence &&
        !is_word(sentence, i - 2, "at") && !is_word(sentence, i - 2, "very"))
        valence *= NEGATION;
    return valence;
}

static double emphasis_of(const char *text) {
    double exclamations = 0, questions = 0;
    for (; *text; text++) {
        exclamations += *text == '!';
        questions += *text == '?';
    }
    return 0.292 * fmin(exclamations, 4) + (questions > 3   ? 0.96
                                            : questions > 1 ? 0.18 * questions
                                                            : 0);
}

static Sentiment weigh(const Sentence *sentence, double emphasis) {
    if (sentence->count == 0)
        return (Sentiment){0};
    int but = 0;
    while (but < sentence->count && !is_word(sentence, but, "but"))
        but++;
    double sum = 0, positive = 0, negative = 0, neutral = 0;
    for (int i = 0; i < sentence->count; i++) {
        /* A repeated word is judged in the surroundings of its first use. */
        double valence = valence_at(sentence, sentence->token[i].first);
        if (but < sentence->count && i != but)
            valence *= i < but ? 0.5 : 1.5;
        sum += valence;
        positive += valence > 0 ? valence + 1 : 0;
        negative += valence < 0 ? 1 - valence : 0;
        neutral += valence == 0;
    }
    if (sum != 0)
        sum += copysign(emphasis, sum);
    if (positive != negative)
        *(positive > negative ? &positive : &negative) += emphasis;
    double total = positive + negative + neutral;
    return (Sentiment){negative / total, positive / total, neutral / total,
                       sum / sqrt(sum * sum + 15)};
}

/* Takes a mark off one end of a plain word of two characters or more; emoticons stay whole. */
static char *detach_mark(char *word) {
    size_t length = strlen(word), start = 0;
    while (is_ascii_punctuation(word[start]))
        start++;
    size_t end = start;
    while (word[end] && !is_ascii_punctuation(word[end]))
        end++;
    const char *second = word + start;
    if (start < end)
        next_character(&second);
    if (second == word + end)
        return word;
    if (end == length)
        return start > 0 && is_listed(detachable_marks, word, start) ? word + start : word;
    if (start == 0 && is_listed(detachable_marks, word + end, length - end))
        word[end] = '\0';
    return word;
}

static bool is_in_capitals(const char *word) {
    bool has_capital = false;
    while (*word) {
        utf8proc_category_t category = utf8proc_category(next_character(&word));
        if (category == UTF8PROC_CATEGORY_LL)
            return false;
        has_capital |= category == UTF8PROC_CATEGORY_LU;
    }
    return has_capital;
}

/* Words of one character do not count. `lower` has room for all of them in lower case. */
static void make_tokens(const Lexicon *lexicon, const Words *words, char *lower,
                        Sentence *sentence) {
    int shouted = 0;
    for (int k = 0; k < words->count; k++) {
        const char *text = detach_mark(words->word[k]);
        if (count_characters(text) < 2)
            continue;
        lower_case(text, lower);
        Token token = {text, lower, lexicon_find(lexicon, lower), is_in_capitals(text), 0};
        sentence->token[sentence->count++] = token;
        shouted += token.shouted;
        lower += strlen(lower) + 1;
    }
    for (int i = 0; shouted == sentence->count && i < shouted; i++)
        sentence->token[i].shouted = false;
}

static bool find_first_uses(Sentence *sentence) {
    Names *seen = names_new();
    int *first = NEW(int, sentence->count);
    bool fine = seen && first;
    for (int i = 0; fine && i < sentence->count; i++) {
        const char *text = sentence->token[i].text;
        int known = names_count(seen), word = names_add(seen, text, strlen(text));
        fine = word >= 0;
        if (word == known)
            first[word] = i;
        sentence->token[i].first = fine ? first[word] : i;
    }
    names_free(seen);
    free(first);
    return fine;
}

bool sentiment_of(const Lexicon *lexicon, const char *text, Sentiment *sentiment) {
    Words words = {0};
    bool fine = words_cut(&words, text, CUT_AT_SPACES);
    Sentence sentence = {0, NEW(Token, words.count)};
    char *lower = NEW(char, 3 * strlen(text) + 1);
    fine = fine && sentence.token && lower;
    if (fine) {
        make_tokens(lexicon, &words, lower, &sentence);
        fine = find_first_uses(&sentence);
    }
    if (fine)
        *sentiment = weigh(&sentence, emphasis_of(text));
    words_clear(&words);
    free(sentence.token);
    free(lower);
    return fine;
}
