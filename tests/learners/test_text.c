/* Each stage of the text features, on harmless sentences and a made-up language. */
#include "learners/text/features.h"
#include "learners/text/sentiment.h"
#include "learners/text/stemmer.h"
#include "tests/support/check.h"

#include <string.h>

static const char VALENCES[] = "good\t9\t0.5\t[1]\r\nbad\t-2.5\r\n:)\t1.5\r\nkind\t2.4\r\n"
                               "bomb\t-2.2\r\nété\t1\r\ngood\t2";

static const TaggerFiles TAGGER = {
    .classes = "[\"NN\", \"VBG\", \"DT\", \".\", \"PRP$\", \"JJ\"]",
    .dictionary = "{\"the\": \"DT\", \"!\": \".\", \"my\": \"PRP$\"}",
    .weights =
        "{\"bias\": {\"NN\": 1}, \"i suffix ing\": {\"VBG\": 2}, \"i word the\": {\"NN\": 9},"
        "\"i-1 tag DT\": {\"NN\": 3}, \"i word tie\": {\"JJ\": 1, \"VBG\": 1},"
        "\"i+1 word sky\": {\"JJ\": 5}, \"i suffix été\": {\"JJ\": 2},"
        "\"i pref1 é\": {\"DT\": 2}}"};

static mint_status language_make(Language *language) {
    *language = (Language){lexicon_new("the\nthis\nmy\n"), lexicon_new(VALENCES), NULL};
    if (!language->stop_words || !language->valences)
        return MINT_NO_MEMORY;
    return tagger_new(&TAGGER, &language->tagger, NULL);
}

static Analysis analysis_of(const char *text) {
    Language language;
    Analysis analysis;
    REQUIRE(language_make(&language) == MINT_OK && analyse_text(&language, text, &analysis),
            "cannot analyse %s\n", text);
    language_clear(&language);
    return analysis;
}

static void check_stages(const char *text, const char *stems, const char *tags) {
    Analysis analysis = analysis_of(text);
    assert_string_equal(analysis.stems, stems);
    assert_string_equal(analysis.tags, tags);
    analysis_clear(&analysis);
}

TEST(cleaning_deletes_urls_and_mentions_without_trimming) {
    TweetMarkup markup;
    char *clean =
        clean_text(" a \n\t b\u00a0@zoë-1: https://x.org/a?b=1#top @ http:// &#38;", &markup);
    assert_string_equal(clean, " a b : #top @ http:// &#38;");
    assert_memory_equal(&markup, (&(TweetMarkup){.hashtags = 2, .mentions = 1, .urls = 1}),
                        sizeof markup);
    free(clean);
}

TEST(stems_follow_porter_and_the_extensions) {
    static const char *const pairs[][2] = {{"caresses", "caress"},
                                           {"ponies", "poni"},
                                           {"ties", "tie"},
                                           {"cats", "cat"},
                                           {"as", "as"},
                                           {"feed", "feed"},
                                           {"agreed", "agre"},
                                           {"died", "die"},
                                           {"cried", "cri"},
                                           {"sing", "sing"},
                                           {"hopping", "hop"},
                                           {"hoping", "hope"},
                                           {"falling", "fall"},
                                           {"sized", "size"},
                                           {"aged", "age"},
                                           {"happy", "happi"},
                                           {"enjoy", "enjoy"},
                                           {"spy", "spi"},
                                           {"skies", "sky"},
                                           {"dying", "die"},
                                           {"relational", "relat"},
                                           {"additionally", "addit"},
                                           {"geology", "geolog"},
                                           {"hopefully", "hope"},
                                           {"adoption", "adopt"},
                                           {"opinion", "opinion"},
                                           {"cease", "ceas"},
                                           {"controlled", "control"},
                                           {"generalizations", "gener"},
                                           {"cafés", "cafés"}};
    for (int k = 0; k < COUNT_OF(pairs); k++) {
        char *word = COPY(char, pairs[k][0], strlen(pairs[k][0]) + 1);
        stem_word(word);
        assert_string_equal(word, pairs[k][1]);
        free(word);
    }
}

TEST(words_are_stemmed_before_stop_words_go) {
    check_stages("RT This is-my 2gardens", "thi is garden", "NN NN NN PRP$ NN");
}

TEST(tags_come_from_dictionary_then_weights) {
    check_stages("the singing singing !", "sing sing", "DT NN VBG .");
    check_stages("my blue sky", "blue sky", "PRP$ JJ NN");
    check_stages("tie", "tie", "VBG");
    check_stages("singing, 42", "sing", "NN");
    check_stages("", "", "");
}

TEST(letters_of_any_script_make_words) {
    check_stages("e\u0301te\u0301", "été", "JJ");
    check_stages("SOCIÉTÉ École Привет 猫 \u2764\ufe0f", "société école привет 猫", "JJ DT NN NN");
}

TEST(malformed_tagger_files_are_refused) {
    const TaggerFiles bad[] = {{"[]", "{}", "{}"},
                               {"[\"NN\", \"NN\"]", "{}", "{}"},
                               {"[\"NN\"]", "{\"a\": \"DT\"}", "{}"},
                               {"[\"NN\"]", "{}", "{\"bias\": {\"NN\": \"x\"}}"},
                               {"[\"NN\"]", "{}", "{"}};
    for (int k = 0; k < COUNT_OF(bad); k++) {
        Tagger *tagger;
        assert_int_equal(tagger_new(&bad[k], &tagger, NULL), MINT_BAD_INPUT);
    }
}

TEST(each_sentiment_rule_changes_the_sum) {
    static const struct {
        const char *text;
        double sum;
    } cases[] = {{"good", 2},
                 {"", 0},
                 {"good, :) (good) good..", 2 + 1.5},
                 {"ÉTÉ", 1},
                 {"GOOD day", 2 + 0.733},
                 {"GOOD DAY", 2},
                 {"very bad", -2.5 - 0.293},
                 {"VERY good", 2 + 0.293 + 0.733},
                 {"barely any good", 2 - 0.95 * 0.293},
                 {"isn't a good", 2 * -0.74},
                 {"never this good", 2 * 1.5},
                 {"it is this good", 2 * 1.25},
                 {"least good", 2 * -0.74},
                 {"at least good", 2},
                 {"it was kind of good", 2 - 0.293},
                 {"it is the bomb", 3},
                 {"good but bad", 2 * 0.5 - 2.5 * 1.5},
                 {"not good one two three good", 2 * 2 * -0.74},
                 {"bad !!!!!!", -2.5 - 4 * 0.292},
                 {"good??", 2 + 2 * 0.18}};
    Lexicon *lexicon = lexicon_new(VALENCES);
    for (int k = 0; k < COUNT_OF(cases); k++) {
        Sentiment sentiment;
        double sum = cases[k].sum;
        assert_true(sentiment_of(lexicon, cases[k].text, &sentiment));
        REQUIRE(fabs(sentiment.compound - sum / sqrt(sum * sum + 15)) < 1e-12, "%s\n",
                cases[k].text);
    }
    lexicon_free(lexicon);
}

/* Cleaned, it is " a good little little cake, naïve art #yum ": 8 words of 1+1+2+2+1+1+1+1
 * syllables. VADER sees "good" and 8 neutral words. */
TEST(the_measures_of_a_short_text) {
    Analysis analysis = analysis_of("@bo a good little  little cake, naïve art #yum http://x.y");
    const double expected[MEASURE_COUNT] = {2.3, 92.97, 10,    1.25,   43, 57, 10, 8, 7,
                                            0,   0.273, 0.727, 0.4588, 1,  1,  1,  1};
    for (int k = 0; k < MEASURE_COUNT; k++)
        assert_close(analysis.measure[k], expected[k], k == 1 ? 2e-4 : 0);
    analysis_clear(&analysis);
}

/* Of 8 texts "cat" is in 7, which is too many, "sky" in 6, "blue" in 5 and "red" in 4. */
static char *const TEXTS[] = {"my blue sky cat sky",
                              "my blue sky red cat",
                              "my blue sky red cat",
                              "my blue sky red cat",
                              "my blue ! sky red cat",
                              "sky cat",
                              "cat",
                              "!"};

TEST(columns_are_the_frequent_ngrams_of_the_first_texts) {
    Language language;
    Vocabulary vocabulary = {0};
    Matrix fitted = {0}, applied = {0};
    assert_int_equal(language_make(&language), MINT_OK);
    assert_true(text_features(&language, TEXTS, COUNT_OF(TEXTS), 1, &vocabulary, &fitted));
    char *names;
    FILE *stream = open_memstream(&names, &(size_t){0});
    vocabulary_list(&vocabulary, stream);
    assert_int_equal(fclose(stream), 0);
    const char start[] =
        "word\tblue\nword\tblue sky\nword\tsky\npos\tNN NN\npos\tPRP\nother\tfk_grade\n";
    assert_memory_equal(names, start, sizeof start - 1);
    assert_int_equal(fitted.columns, 5 + MEASURE_COUNT);

    assert_true(
        text_features(&language, (char *[]){"sky my new sky"}, 1, 1, &vocabulary, &applied));
    SparseRow row = matrix_row(&applied, 0);
    assert_int_equal(applied.columns, fitted.columns);
    REQUIRE(row.entry && row.count > 2, "the row is too short\n");
    assert_int_equal(row.entry[0].column, 2);
    assert_close(row.entry[0].value, 2 * (1 + log(8.0 / 6)), 1e-15);
    assert_int_equal(row.entry[1].column, 4);
    assert_close(row.entry[1].value, 1, 0);
    free(names);
    matrix_clear(&fitted);
    matrix_clear(&applied);
    vocabulary_clear(&vocabulary);
    language_clear(&language);
}

static mint_status build_features(__attribute__((unused)) void *context) {
    Language language;
    Vocabulary vocabulary = {0};
    Matrix matrix = {0};
    mint_status status = language_make(&language);
    if (status == MINT_OK &&
        !text_features(&language, TEXTS, COUNT_OF(TEXTS), 1, &vocabulary, &matrix))
        status = MINT_NO_MEMORY;
    matrix_clear(&matrix);
    vocabulary_clear(&vocabulary);
    language_clear(&language);
    return status;
}

TEST(allocation_failures_are_reported) {
    check_allocation_failures(build_features, NULL);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(cleaning_deletes_urls_and_mentions_without_trimming),
        cmocka_unit_test(stems_follow_porter_and_the_extensions),
        cmocka_unit_test(words_are_stemmed_before_stop_words_go),
        cmocka_unit_test(tags_come_from_dictionary_then_weights),
        cmocka_unit_test(letters_of_any_script_make_words),
        cmocka_unit_test(malformed_tagger_files_are_refused),
        cmocka_unit_test(each_sentiment_rule_changes_the_sum),
        cmocka_unit_test(the_measures_of_a_short_text),
        cmocka_unit_test(columns_are_the_frequent_ngrams_of_the_first_texts),
        cmocka_unit_test(allocation_failures_are_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
