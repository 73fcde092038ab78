/* Reading a user's files: LIBSVM's format, and running out of memory. cli/test_learners.sh
 * covers the columns and the messages. */
#include "formats/output.h"
#include "learners/examples.h"
#include "learners/scoring.h"
#include "tests/support/check.h"
#include "tests/support/sandbox.h"

#include <string.h>

static void write_file(const char *path, const char *text) {
    mint_error error;
    assert_ok(output_write(path, text, strlen(text), &error));
}

static bool is_libsvm(char *bytes) {
    return libsvm_recognise(&(Text){.name = "text", .bytes = bytes, .size = strlen(bytes)});
}

TEST(libsvm_is_told_from_a_table) {
    assert_true(is_libsvm("+1 1:0.5\n"));
    assert_true(is_libsvm("# a, b\n\n-1\n1\tqid:3 2:1"));
    assert_true(is_libsvm("3:1 4:1\n"));
    assert_false(is_libsvm("1 0.5 3\n"));
    assert_false(is_libsvm("label,text\n1,at 12:30\n"));
    assert_false(is_libsvm("12:30,4,1\n"));
    assert_false(is_libsvm("1\n0\n"));
}

TEST(libsvm_values_read_back_exactly) {
    mint_error error;
    mint_status status;
    const SparseEntry entry[] = {{0, 0.1}, {4, 1.0 / 3}, {5, -1e-300}, {99, 12}};
    Text text = {.name = "text"};
    FILE *stream = open_memstream(&text.bytes, &text.size);
    libsvm_write_row(stream, true, (SparseRow){entry, COUNT_OF(entry)});
    libsvm_write_row(stream, false, (SparseRow){0});
    assert_int_equal(fclose(stream), 0);
    assert_string_equal(text.bytes, "+1 1:0.1 5:0.33333333333333331 6:-1e-300 100:12\n-1\n");

    LibsvmReader reader = {.text = &text};
    assert_true(libsvm_next(&reader, &status, &error));
    assert_int_equal(reader.row.count, COUNT_OF(entry));
    for (int k = 0; k < COUNT_OF(entry); k++)
        assert_true(reader.row.entry[k].column == entry[k].column + 1 &&
                    reader.row.entry[k].value == entry[k].value);
    assert_true(libsvm_next(&reader, &status, &error));
    assert_string_equal(reader.label, "-1");
    assert_false(libsvm_next(&reader, &status, &error));
    assert_ok(status);
    libsvm_close(&reader);
    free(text.bytes);
}

static mint_status score_itself(void *path) {
    ScoredRows scored;
    mint_status status = score_rows(
        &(Scoring){{.name = path}, path, .graph = strstr(path, "csv") ? "graph.txt" : NULL},
        &(Sources){0}, &scored, NULL);
    scored_rows_clear(&scored);
    return status;
}

static mint_status score_by_labels(void *table) {
    ScoredRows scored;
    mint_status status = score_rows(&(Scoring){{.name = table, .labels = "labels.csv"},
                                               .graph = "ring.txt",
                                               .trust_labels = true},
                                    &(Sources){0}, &scored, NULL);
    scored_rows_clear(&scored);
    return status;
}

static mint_status read_texts(void *path) {
    const DatasetRequest request = {.name = path, .ignore_columns = "age"};
    Examples labelled = {0}, unlabelled = {0};
    mint_status status = examples_read_labelled(&request, &(Sources){0}, &labelled, NULL);
    if (status == MINT_OK)
        status = examples_read_like(path, &request, &labelled, NULL, &unlabelled, NULL);
    examples_clear(&labelled);
    examples_clear(&unlabelled);
    return status;
}

TEST(allocation_failures_are_reported) {
    write_file("rows.csv", "id,x,k,label\na,1,p,0\nb,2,p,0\nc,,q,1\nd,4,q,1\ne,5,q,\n");
    write_file("graph.txt", "a b\nb e\n");
    write_file("rows.svm", "0 1:1\n0 2:1\n1 1:3\n1 1:4 2:1\n");
    write_file("texts.csv", "age,text,label\n3,good day,0\n4,free cake,1\n");
    check_allocation_failures(score_itself, "rows.csv");
    check_allocation_failures(score_itself, "rows.svm");
    write_file("ring.txt", "a b\nb c\nc d\nd e\ne a\na c\n");
    write_file("labels.csv", "id,label\na,0\nb,0\nc,1\nd,1\n");
    write_file("raw.csv", "id,score\na,1\nb,2\nc,7\nd,5\ne,3\n");
    check_allocation_failures(score_by_labels, NULL);
    check_allocation_failures(score_by_labels, "raw.csv");
    check_allocation_failures(read_texts, "texts.csv");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(libsvm_is_told_from_a_table),
        cmocka_unit_test(libsvm_values_read_back_exactly),
        sandboxed_test(allocation_failures_are_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
