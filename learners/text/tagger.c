#include "learners/text/tagger.h"

#include "core/memory.h"
#include "formats/names.h"

#include <jansson.h>
#include <string.h>

enum { MOST_TAGS = 64, LONGEST_TAG = 7, LONGEST_FEATURE = 255 };

typedef struct {
    int tag;
    double weight;
} Vote;

struct Tagger {
    Names *tags, *known_words, *features;
    int *known_tag;     /* of each known word */
    size_t *first_vote; /* of each feature, and one more */
    Vote *vote;
    size_t vote_capacity;
};

static mint_status malformed(const char *part, mint_error *error) {
    return FAIL(error, MINT_BAD_INPUT, "the tagger's %s are not in NLTK's form", part);
}

static int find_name(const Names *names, const char *name) {
    return names_find(names, name, strlen(name));
}

/* Adds a name that must be new. */
static mint_status add_name(Names *names, const char *name, const char *part, mint_error *error) {
    int expected = names_count(names), index = names_add(names, name, strlen(name));
    if (index < 0)
        return OUT_OF_MEMORY(error);
    return index == expected ? MINT_OK : malformed(part, error);
}

static mint_status read_classes(Tagger *tagger, json_t *classes, mint_error *error) {
    if (json_array_size(classes) < 1 || json_array_size(classes) > MOST_TAGS)
        return malformed("classes", error);
    for (size_t k = 0; k < json_array_size(classes); k++) {
        const char *tag = json_string_value(json_array_get(classes, k));
        if (!tag || strlen(tag) > LONGEST_TAG)
            return malformed("classes", error);
        RETURN_IF_FAILED(add_name(tagger->tags, tag, "classes", error));
    }
    return MINT_OK;
}

static mint_status read_dictionary(Tagger *tagger, json_t *dictionary, mint_error *error) {
    if (!json_is_object(dictionary))
        return malformed("known words", error);
    int *next = tagger->known_tag = NEW(int, json_object_size(dictionary));
    if (!next)
        return OUT_OF_MEMORY(error);
    const char *word;
    json_t *tag;
    json_object_foreach(dictionary, word, tag) {
        *next = json_is_string(tag) ? find_name(tagger->tags, json_string_value(tag)) : -1;
        if (*next++ < 0)
            return malformed("known words", error);
        RETURN_IF_FAILED(add_name(tagger->known_words, word, "known words", error));
    }
    return MINT_OK;
}

/* Appends one feature's votes at *end. */
static mint_status read_votes(Tagger *tagger, json_t *votes, size_t *end, mint_error *error) {
    if (!json_is_object(votes))
        return malformed("weights", error);
    if (!RESERVE(tagger->vote, tagger->vote_capacity, *end + json_object_size(votes)))
        return OUT_OF_MEMORY(error);
    const char *tag;
    json_t *weight;
    json_object_foreach(votes, tag, weight) {
        Vote vote = {find_name(tagger->tags, tag), json_number_value(weight)};
        if (vote.tag < 0 || !json_is_number(weight))
            return malformed("weights", error);
        tagger->vote[(*end)++] = vote;
    }
    return MINT_OK;
}

static mint_status read_weights(Tagger *tagger, json_t *weights, mint_error *error) {
    if (!json_is_object(weights))
        return malformed("weights", error);
    size_t *first = tagger->first_vote = NEW(size_t, json_object_size(weights) + 1), end = 0;
    if (!first)
        return OUT_OF_MEMORY(error);
    const char *feature;
    json_t *votes;
    json_object_foreach(weights, feature, votes) {
        RETURN_IF_FAILED(add_name(tagger->features, feature, "weights", error));
        RETURN_IF_FAILED(read_votes(tagger, votes, &end, error));
        *++first = end;
    }
    return MINT_OK;
}

static mint_status read_json(Tagger *tagger, const char *text,
                             mint_status (*read)(Tagger *, json_t *, mint_error *),
                             mint_error *error) {
    json_error_t problem;
    json_t *root = json_loads(text, 0, &problem);
    if (!root && json_error_code(&problem) == json_error_out_of_memory)
        return OUT_OF_MEMORY(error);
    mint_status status = read(tagger, root, error);
    json_decref(root);
    return status;
}

mint_status tagger_new(const TaggerFiles *files, Tagger **tagger, mint_error *error) {
    mint_status status;
    *tagger = NULL;
    Tagger *made = NEW(Tagger, 1);
    if (!made)
        return OUT_OF_MEMORY(error);
    *made = (Tagger){.tags = names_new(), .known_words = names_new(), .features = names_new()};
    TRY(made->tags && made->known_words && made->features ? MINT_OK : OUT_OF_MEMORY(error));
    TRY(read_json(made, files->classes, read_classes, error));
    TRY(read_json(made, files->dictionary, read_dictionary, error));
    TRY(read_json(made, files->weights, read_weights, error));
    *tagger = made;
    made = NULL;
done:
    tagger_free(made);
    return status;
}

void tagger_free(Tagger *tagger) {
    if (!tagger)
        return;
    names_free(tagger->tags);
    names_free(tagger->known_words);
    names_free(tagger->features);
    free(tagger->known_tag);
    free(tagger->first_vote);
    free(tagger->vote);
    free(tagger);
}

/* The sentence has two marks before it and two after. */
static const char *word_at(const Words *words, int i) {
    if (i < 0)
        return i == -2 ? "-START-" : "-START2-";
    if (i >= words->count)
        return i == words->count ? "-END-" : "-END2-";
    return words->word[i];
}

static const char *last_three(const char *word) {
    for (int extra = count_characters(word) - 3; extra > 0; extra--)
        next_character(&word);
    return word;
}

/* A feature's name is its parts with spaces between them. */
typedef struct {
    const char *part[3];
} Feature;

static int find_feature(const Tagger *tagger, const Feature *feature) {
    char name[LONGEST_FEATURE + 2], *end = name;
    for (int k = 0; k < COUNT_OF(feature->part) && feature->part[k]; k++) {
        if ((size_t)(end - name) + strlen(feature->part[k]) > LONGEST_FEATURE)
            return -1;
        end = stpcpy(end, feature->part[k]);
        *end++ = ' ';
    }
    return names_find(tagger->features, name, (size_t)(end - name) - 1);
}

/* Ties go to the alphabetically last tag. */
static int winner(const Tagger *tagger, const double *score) {
    int best = 0;
    for (int tag = 1; tag < names_count(tagger->tags); tag++)
        if (score[tag] > score[best] ||
            (score[tag] == score[best] &&
             strcmp(names_get(tagger->tags, tag), names_get(tagger->tags, best)) > 0))
            best = tag;
    return best;
}

static int predict(const Tagger *tagger, const Words *words, int i, const char *last_tag,
                   const char *earlier_tag) {
    const char *word = words->word[i], *rest = word;
    next_character(&rest);
    char initial[5] = {0};
    memcpy(initial, word, (size_t)(rest - word));
    /* The order is that of the sums, whose rounding can settle a near tie. */
    const Feature features[] = {
        {{"bias"}},
        {{"i suffix", last_three(word)}},
        {{"i pref1", initial}},
        {{"i-1 tag", last_tag}},
        {{"i-2 tag", earlier_tag}},
        {{"i tag+i-2 tag", last_tag, earlier_tag}},
        {{"i word", word}},
        {{"i-1 tag+i word", last_tag, word}},
        {{"i-1 word", word_at(words, i - 1)}},
        {{"i-1 suffix", last_three(word_at(words, i - 1))}},
        {{"i-2 word", word_at(words, i - 2)}},
        {{"i+1 word", word_at(words, i + 1)}},
        {{"i+1 suffix", last_three(word_at(words, i + 1))}},
        {{"i+2 word", word_at(words, i + 2)}},
    };
    double score[MOST_TAGS] = {0};
    for (int k = 0; k < COUNT_OF(features); k++) {
        int feature = find_feature(tagger, &features[k]);
        if (feature < 0)
            continue;
        for (size_t v = tagger->first_vote[feature]; v < tagger->first_vote[feature + 1]; v++)
            score[tagger->vote[v].tag] += tagger->vote[v].weight;
    }
    return winner(tagger, score);
}

char *tagger_tag(const Tagger *tagger, const Words *words) {
    char *tags = NEW(char, (size_t)words->count *(LONGEST_TAG + 1) + 1), *end = tags;
    const char *last_tag = "-START-", *earlier_tag = "-START2-";
    for (int i = 0; tags && i < words->count; i++) {
        int known = find_name(tagger->known_words, words->word[i]);
        int tag = known >= 0 ? tagger->known_tag[known]
                             : predict(tagger, words, i, last_tag, earlier_tag);
        earlier_tag = last_tag;
        last_tag = names_get(tagger->tags, tag);
        end = stpcpy(stpcpy(end, i ? " " : ""), last_tag);
    }
    return tags;
}
