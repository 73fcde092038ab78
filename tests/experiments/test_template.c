/* Filling templates with facts. */
#include "experiments/harness/report/template.h"
#include "tests/support/check.h"

#include <string.h>

/* The page, or the message if filling fails. Frees the facts. */
static void expect(const char *text, Facts *facts, mint_status status, const char *expected) {
    char page[512] = "";
    mint_error error = {0};
    FILE *out = fmemopen(page, sizeof page, "w");
    mint_status outcome = template_fill("t.md", text, facts, out, &error);
    fclose(out);
    facts_free(facts);
    assert_string_equal(outcome == MINT_OK ? page : error.message, expected);
    assert_int_equal(outcome, status);
}

static Facts *range(double low, double high) {
    Facts *facts = facts_new();
    fact_range(facts, "x", low, high);
    return facts;
}

static Facts *number(double x) {
    return range(x, x);
}

static Facts *text(const char *x) {
    Facts *facts = facts_new();
    fact_text(facts, "x", "%s", x);
    return facts;
}

static Facts *list(int count) {
    Facts *facts = facts_new();
    fact_list(facts, "rows");
    for (int k = 1; k <= count; k++)
        fact_number(fact_item(facts, "rows"), "x", k);
    return facts;
}

TEST(the_template_says_how_a_number_is_written) {
    expect("{{x}} {{x:.2f}} {{x:+.1e}} {{x:.0f%}} {{x:.3g%}}", number(0.12341), MINT_OK,
           "0.12341 0.12 +1.2e-01 12% 12.3%");
    expect("{{x}}", number(19200000), MINT_OK, "19200000");
    expect("|{{x:.1f%}}|", number(NAN), MINT_OK, "||");
    expect("{{x:.1f%}}, {{x:.0f%}}", range(0.041, 0.043), MINT_OK, "4.1 to 4.3%, 4%");
    expect("\\textbf{{{x}}} \\\\\n", number(2), MINT_OK, "\\textbf{2} \\\\\n");
}

TEST(a_fact_is_never_read_as_a_template) {
    expect("{{x}}", text("{{y}} %s \\\n"), MINT_OK, "{{y}} %s \\\n");
}

TEST(a_section_turns_with_its_fact) {
    const char *either = "{{#x}}yes{{else}}no{{/x}} {{^x}}no{{else}}yes{{/x}}";
    expect(either, number(-2), MINT_OK, "yes yes");
    expect(either, number(0), MINT_OK, "no no");
    expect(either, number(NAN), MINT_OK, "no no");
    expect(either, text("0"), MINT_OK, "yes yes");
    expect(either, text(""), MINT_OK, "no no");
    expect("{{#x=hold}}a{{/x}}{{#x=holds}}b{{/x}}", text("holds"), MINT_OK, "b");
    expect("split{{^x=1}}s{{/x}}", number(1), MINT_OK, "split");
    expect("split{{^x=1}}s{{/x}}", number(0), MINT_OK, "splits");
}

TEST(a_list_repeats_its_section) {
    const char *english = "{{#rows}}{{x}}{{,}}{{else}}none{{/rows}}";
    expect(english, list(0), MINT_OK, "none");
    expect(english, list(1), MINT_OK, "1");
    expect(english, list(4), MINT_OK, "1, 2, 3 and 4");
    Facts *facts = list(2);
    fact_text(facts, "x", "outer");
    fact_text(fact_item(fact_item(facts, "a"), "b"), "unit", "s");
    expect("{{x}}{{#rows}} {{x}}{{a.b.unit}}{{/rows}}", facts, MINT_OK, "outer 1s 2s");
}

TEST(lines_of_tags_are_dropped_and_wrapped_lines_joined) {
    expect("{{! a\nb }}\nhead\n  {{#rows}}\n| {{x}} | \\\n    {{x}} |\n{{/rows}}\n{{rows.x}}\n",
           list(2), MINT_OK, "head\n| 1 | 1 |\n| 2 | 2 |\n1\n");
}

TEST(a_branch_not_taken_uses_its_facts_and_may_lack_them) {
    Facts *facts = list(2);
    fact_number(facts, "show", 0);
    expect("{{#show}}{{#rows}}{{x}}{{/rows}}{{#absent}}{{y}}{{/absent}}{{/show}}", facts, MINT_OK,
           "");
}

TEST(faults_are_named) {
    expect("{{x}}\n{{y}}", number(1), MINT_FAILED, "t.md:2: 'y' is not among the facts");
    expect("{{^y}}{{/y}}", number(1), MINT_FAILED, "t.md:1: 'y' is not among the facts");
    expect("{{x.y}}", number(1), MINT_FAILED, "t.md:1: 'x.y' is not among the facts");
    expect("words", number(1), MINT_FAILED, "t.md: no tag names the fact 'x'");
    expect("{{#rows}}{{/rows}}", list(1), MINT_FAILED, "t.md: no tag names the fact 'x'");
    expect("{{#x}}{{/y}}", number(0), MINT_FAILED, "t.md:1: 'x' is not closed");
    expect("{{#x}}", number(1), MINT_FAILED, "t.md:1: 'x' is not closed");
    expect("{{/x}}", number(1), MINT_FAILED, "t.md:1: 'x' is outside any section");
    expect("{{x", number(1), MINT_FAILED, "t.md:1: '' lacks its }}");
    expect("{{x:.2s}}", number(1), MINT_FAILED, "t.md:1: 'x:.2s' cannot be written so");
    expect("{{x:.2f}}", text("a"), MINT_FAILED, "t.md:1: 'x:.2f' cannot be written so");
    expect("{{rows}}", list(0), MINT_FAILED, "t.md:1: 'rows' cannot be written so");
    Facts *twice = number(1);
    fact_number(twice, "x", 2);
    expect("{{x}}", twice, MINT_FAILED, "t.md: no tag names the fact 'x'");
}

static mint_status fill_a_page(void *out) {
    Facts *facts = list(2);
    fact_text(facts, "title", "a");
    mint_status status =
        template_fill("t.md", "{{title}}{{#rows}}{{x}}{{/rows}}", facts, out, NULL);
    facts_free(facts);
    return status;
}

TEST(want_of_memory_shows_at_the_end) {
    FILE *out = fopen("/dev/null", "w");
    check_allocation_failures(fill_a_page, out);
    fclose(out);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_template_says_how_a_number_is_written),
        cmocka_unit_test(a_fact_is_never_read_as_a_template),
        cmocka_unit_test(a_section_turns_with_its_fact),
        cmocka_unit_test(a_list_repeats_its_section),
        cmocka_unit_test(lines_of_tags_are_dropped_and_wrapped_lines_joined),
        cmocka_unit_test(a_branch_not_taken_uses_its_facts_and_may_lack_them),
        cmocka_unit_test(faults_are_named),
        cmocka_unit_test(want_of_memory_shows_at_the_end)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
