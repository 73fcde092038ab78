/* Hate Speech, stage by stage, against an independent implementation; and the models' quality on
 * real data. Failures name the row, never its text. */
#include "formats/text/read.h"
#include "learners/examples.h"
#include "learners/load.h"
#include "learners/pool.h"
#include "learners/quality.h"
#include "learners/selection.h"
#include "learners/text/features.h"
#include "learners/text/stemmer.h"
#include "tests/support/check.h"
#include "tests/support/sandbox.h"

#include <string.h>
#include <unistd.h>

enum { TWEETS = 24783, WORD_COLUMNS = 7086, TAG_COLUMNS = 4069 };

#define REFERENCE(name) "../shared/reference/features/" name

static Text read_or_skip(const char *path) {
    mint_error error;
    Text text;
    if (access(path, R_OK) != 0)
        skip();
    assert_ok(text_read(path, NULL, &text, &error));
    return text;
}

static Dataset *load_or_skip(const char *name) {
    mint_error error;
    Sources sources = local_sources();
    Dataset *dataset;
    mint_status status = dataset_load(&(DatasetRequest){.name = name}, &sources, &dataset, &error);
    if (status == MINT_UNAVAILABLE)
        skip();
    assert_ok(status);
    return dataset;
}

static char *take(char **rest, const char *ends) {
    REQUIRE(*rest, "the reference is too short\n");
    return strsep(rest, ends);
}

TEST(stems_equal_the_reference) {
    Text text = read_or_skip(REFERENCE("stems_nltk.tsv.gz"));
    int count = 0;
    for (char *rest = text.bytes; rest && *rest; count++) {
        char *word = take(&rest, "\t");
        stem_word(word);
        REQUIRE(strcmp(word, take(&rest, "\n")) == 0, "the stem on line %d differs\n", count + 1);
    }
    assert_int_equal(count, 20022);
    text_free(&text);
}

/* Every eighth tweet: the next test covers them all, through the matrix. */
TEST(tokens_and_tags_equal_the_reference) {
    mint_error error;
    Sources sources = local_sources();
    Examples tweets = {0};
    Language language = {0};
    Text text = read_or_skip(REFERENCE("stages.tsv.gz"));
    mint_status status =
        examples_read_labelled(&(DatasetRequest){.name = "hate"}, &sources, &tweets, &error);
    if (status == MINT_OK)
        status = language_load(&sources, &language, &error);
    char *rest = text.bytes;
    for (int row = 0; status == MINT_OK && row < TWEETS; row++) {
        const char *stems = take(&rest, "\t"), *tags = take(&rest, "\n");
        Analysis analysis;
        if (row % 8)
            continue;
        assert_true(analyse_text(&language, tweets.text[row], &analysis));
        REQUIRE(strcmp(analysis.stems, stems) == 0, "the tokens of row %d differ\n", row);
        REQUIRE(strcmp(analysis.tags, tags) == 0, "the tags of row %d differ\n", row);
        analysis_clear(&analysis);
    }
    language_clear(&language);
    examples_clear(&tweets);
    text_free(&text);
    if (status == MINT_UNAVAILABLE)
        skip();
    assert_ok(status);
}

static void check_blocks(const Matrix *matrix) {
    double sum[2] = {0};
    int count[2] = {0};
    for (size_t k = 0; k < matrix->entries; k++) {
        SparseEntry entry = matrix->entry[k];
        if (entry.column < WORD_COLUMNS + TAG_COLUMNS) {
            sum[entry.column >= WORD_COLUMNS] += entry.value;
            count[entry.column >= WORD_COLUMNS]++;
        }
    }
    assert_int_equal(count[0], 203829);
    assert_close(sum[0], 1328756.667, 1e-9);
    assert_int_equal(count[1], 686159);
    assert_close(sum[1], 815103, 0);
}

static void check_measures(const Matrix *matrix, char *rest) {
    take(&rest, "\n");
    for (int i = 0; i < matrix->rows; i++) {
        double ours[MEASURE_COUNT] = {0};
        SparseRow row = matrix_row(matrix, i);
        for (int e = 0; e < row.count; e++)
            if (row.entry[e].column >= WORD_COLUMNS + TAG_COLUMNS)
                ours[row.entry[e].column - WORD_COLUMNS - TAG_COLUMNS] = row.entry[e].value;
        for (int k = 0; k < MEASURE_COUNT; k++)
            REQUIRE(fabs(ours[k] - strtod(take(&rest, ",\n"), NULL)) < 1e-9, "%s of row %d is %g\n",
                    measure_names[k], i, ours[k]);
    }
}

static int count_selected(const Dataset *dataset, int classes) {
    static bool keep[WORD_COLUMNS + TAG_COLUMNS + MEASURE_COUNT];
    assert_true(select_columns(&dataset->features, dataset->class_of_row, classes, keep));
    return count_malicious(COUNT_OF(keep), keep);
}

/* scikit-learn keeps about 169 and 176; it stops short of the optimum. */
static void check_selection(Dataset *hate) {
    assert_int_equal(hate->classes, 3);
    assert_in_range(count_selected(hate, 3), 164, 174);
    for (int i = 0; i < TWEETS; i++)
        hate->class_of_row[i] = hate->malicious[i];
    assert_in_range(count_selected(hate, 2), 171, 181);
}

TEST(the_matrix_equals_the_reference) {
    if (access(REFERENCE("other.csv.gz"), R_OK) != 0)
        skip();
    Dataset *hate = load_or_skip("hate");
    Text columns = read_or_skip(REFERENCE("columns.txt.gz"));
    Text measures = read_or_skip(REFERENCE("other.csv.gz"));
    assert_int_equal(hate->features.rows, TWEETS);
    assert_int_equal(hate->features.columns, 11172);
    assert_int_equal(hate->word_columns, WORD_COLUMNS);
    assert_int_equal(count_malicious(TWEETS, hate->malicious), 1430);
    REQUIRE(strcmp(hate->column_names, columns.bytes) == 0, "the column names differ\n");
    check_blocks(&hate->features);
    check_selection(hate);
    check_measures(&hate->features, measures.bytes);
    text_free(&columns);
    text_free(&measures);
    dataset_free(hate);
}

TEST(spam_is_learned_well) {
    mint_error error;
    Dataset *spam = load_or_skip("spam");
    Pool *pool;
    Quality quality;
    assert_int_equal(spam->features.columns, 57);
    assert_int_equal(count_malicious(spam->features.rows, spam->malicious), 1813);
    assert_ok(pool_train(spam, &(Recipe){0}, 1, &pool, &error));
    assert_int_equal(pool->rows, 460);
    assert_ok(quality_measure(pool->rows, pool->malicious, pool->truth, &quality, &error));
    assert_close(quality.auc, 0.97, 0.025);
    pool_free(pool);
    dataset_free(spam);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(stems_equal_the_reference),
        cmocka_unit_test(tokens_and_tags_equal_the_reference),
        cmocka_unit_test(the_matrix_equals_the_reference),
        cmocka_unit_test(spam_is_learned_well),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
