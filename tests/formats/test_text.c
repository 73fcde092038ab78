/* The pieces under every reader: decoding, numbers, names, records, and CSV for spreadsheets. */
#include "formats/table/csv.h"
#include "formats/table/table.h"
#include "tests/support/check.h"
#include "tests/support/text.h"

#include <string.h>

#define BYTES(literal) literal, sizeof(literal) - 1

TEST(encodings_become_utf8) {
    static const struct {
        const char *bytes;
        size_t size;
        const char *text; /* NULL: refused */
    } samples[] = {{BYTES("\xef\xbb\xbfx\r\ny\rz\n"), "x\ny\nz\n"},
                   {BYTES("\xff\xfe\xe9\0\r\0\n\0\x3d\xd8\x00\xde"), "\u00e9\n\U0001f600"},
                   {BYTES("\xfe\xff\0x\x20\xac"), "x\u20ac"},
                   {BYTES("x\0y\0"), "xy"},
                   {BYTES("\xff\xfe\0\0x\0\0\0"), "x"},
                   {BYTES("\x80 \xe9 \xc3\xa9 \x9f"), "\u20ac \u00e9 \u00e9 \u0178"},
                   {BYTES("\xed\xa0\x80"), "\u00ed\u00a0\u20ac"},
                   {BYTES("\xff\xfex\0y"), NULL},
                   {BYTES("\xff\xfex\0\0\0"), "x\x1a"},
                   {BYTES("xyz\0"), NULL},
                   {BYTES("MATLAB 5.0 MAT-file,1"), "MATLAB 5.0 MAT-file,1"},
                   {BYTES("\x93NUMPY"), NULL}};
    for (int k = 0; k < COUNT_OF(samples); k++) {
        Text text;
        mint_status status =
            text_from_bytes("t", samples[k].bytes, samples[k].size, NULL, &text, NULL);
        assert_int_equal(status, samples[k].text ? MINT_OK : MINT_BAD_INPUT);
        if (samples[k].text)
            assert_string_equal(text.bytes, samples[k].text);
        text_free(&text);
    }
}

TEST(numbers_round_as_strtod_does) {
    Random random = {1};
    for (int k = 0; k < 20000; k++) {
        char text[64];
        double value = random_normal(&random) * pow(10, random_below(&random, 40) - 20);
        snprintf(text, sizeof text, k % 2 ? "%.*g" : "%.*f", random_below(&random, 19), value);
        Number number;
        assert_true(number_parse(text, &number));
        assert_true(number.value == strtod(text, NULL));
    }
    const char *same[] = {"0.07", "0,07", "7%", "7,0\u00a0%", "+.07", "7E-2"};
    for (int k = 0; k < COUNT_OF(same); k++) {
        Number number;
        assert_true(number_parse(same[k], &number) && number.value == 0.07);
    }
    const char *bad[] = {"",      ".",    "-",       "1e",  "nan", "inf",
                         "1e999", "0x10", "1,234.5", "1 2", "5%%"};
    for (int k = 0; k < COUNT_OF(bad); k++)
        assert_false(is_number(bad[k]));
}

TEST(names_keep_their_numbers) {
    enum { COUNT = 5000 };
    Names *names = names_new();
    char name[64];
    for (int k = 0; k < 2 * COUNT; k++) {
        int number = k % COUNT;
        size_t length = (size_t)snprintf(name, sizeof name, "%0*d", number % 23, number);
        assert_int_equal(names_find(names, name, length), k < COUNT ? -1 : number);
        assert_int_equal(names_add(names, name, length), number);
        assert_string_equal(names_get(names, number), name);
    }
    assert_int_equal(names_count(names), COUNT);
    names_free(names);
}

TEST(records_know_their_lines) {
    mint_error error;
    mint_status status;
    Text text;
    Table table;
    assert_ok(
        text_from_bytes("t", BYTES("Text,y\n\n\"x\n\"\"#\"\"\",1\n#z,0"), NULL, &text, &error));
    assert_ok(table_open(&table, &text, &(TableOptions){0}, &error));
    const struct {
        long line;
        const char *first;
    } expected[] = {{1, "Text"}, {3, "x\n\"#\""}, {5, "#z"}};
    for (int k = 0; k < COUNT_OF(expected); k++) {
        assert_true(table_next(&table, &status, &error));
        assert_int_equal(table.line, expected[k].line);
        assert_int_equal(table.count, 2);
        assert_string_equal(table.field[0], expected[k].first);
    }
    assert_false(table_next(&table, &status, &error));
    assert_int_equal(status, MINT_OK);
    table_close(&table);
    text_free(&text);
}

TEST(formulas_stay_text) {
    const char *fields[] = {"<b>", "=1+1", " @x", "-3", "-3+x", "a,\"b\"", "#a"};
    char line[128] = "";
    FILE *stream = fmemopen(line, sizeof line, "w");
    for (int k = 0; k < COUNT_OF(fields); k++) {
        csv_write_text(stream, fields[k]);
        fputc('|', stream);
    }
    csv_write_number(stream, 0.1 + 0.2);
    fclose(stream);
    assert_string_equal(
        line, "<b>|\"'=1+1\"|\"' @x\"|-3|\"'-3+x\"|\"a,\"\"b\"\"\"|\"#a\"|0.30000000000000004");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(encodings_become_utf8),    cmocka_unit_test(numbers_round_as_strtod_does),
        cmocka_unit_test(names_keep_their_numbers), cmocka_unit_test(records_know_their_lines),
        cmocka_unit_test(formulas_stay_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
