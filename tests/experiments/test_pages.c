/* Each sentence of the report that judges a number must turn when the number does. These tests take
 * the findings of results/, and change one thing. */
#include "experiments/replay/report/output.h"
#include "experiments/report/pages.h"
#include "tests/support/check.h"
#include "tests/support/sandbox.h"

#include <ctype.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

static char checkout[PATH_MAX], results[PATH_MAX + 8];
static const Store store = {.folder = results, .staging = "."};
static Findings stored = {.link = ""};
static char *stored_pages;

/* Shallow copies of the stored findings, to be changed. */
static struct {
    Findings findings;
    Tables tables;
    Maps maps;
    Timings timings;
    Replay replay;
    PrintedTime printed[16];
} run;

static void start_from_stored(void) {
    run.tables = *stored.evidence.tables;
    run.maps = *stored.evidence.maps;
    run.timings = *stored.evidence.timings;
    run.replay = *stored.replay;
    assert_true(run.timings.printed.count <= COUNT_OF(run.printed));
    run.timings.printed.item = memcpy(run.printed, run.timings.printed.item,
                                      (size_t)run.timings.printed.count * sizeof(PrintedTime));
    run.findings = stored;
    run.findings.evidence = (Evidence){&run.tables, &run.maps, &run.timings};
    run.findings.replay = &run.replay;
}

/* All pages as one line. */
static char *pages_of(const Findings *findings) {
    mint_error error;
    char *text;
    size_t size;
    FILE *out = open_memstream(&text, &size);
    assert_ok(front_page_write(findings, out, &error));
    assert_ok(replay_page_save(findings->replay, &store, &error));
    assert_ok(references_page_save(findings->evidence.tables, &store, &error));
    assert_ok(sensitivity_page_save(findings->evidence.tables, &store, &error));
    assert_ok(timings_save(findings->evidence.timings, &store, &error));
    assert_ok(maps_save(findings->evidence.maps, &store, &error));
    const char *names[] = {"protocols.md", "references.md", "sensitivity.md", "timings.md",
                           "maps.md"};
    for (int k = 0; k < COUNT_OF(names); k++) {
        char *page = sandbox_read(names[k], NULL);
        fputs(page, out);
        free(page);
    }
    fclose(out);
    char *end = text;
    for (const char *c = text; *c; c++)
        if (!isspace(*c) || !isspace(c[1]))
            *end++ = isspace(*c) ? ' ' : *c;
    *end = '\0';
    return text;
}

/* `after` may be NULL. */
static void expect_turn(const char *pages, const char *before, const char *after) {
    REQUIRE(strstr(stored_pages, before), "the report lacks '%s'\n", before);
    REQUIRE(!strstr(pages, before), "the report still says '%s'\n", before);
    REQUIRE(!after || !strstr(stored_pages, after), "the report already says '%s'\n", after);
    REQUIRE(!after || strstr(pages, after), "the report does not say '%s'\n", after);
}

#define TURN(change, before, after)                                                                \
    do {                                                                                           \
        start_from_stored();                                                                       \
        change; /* NOLINT(bugprone-macro-parentheses): a statement */                              \
        char *pages = pages_of(&run.findings);                                                     \
        expect_turn(pages, before, after);                                                         \
        free(pages);                                                                               \
    } while (0)

/* The pages when the paper's values are multiplied: on BA graphs by one factor, on SW by another.
 */
static char *pages_with_scaled_paper(double on_ba, double on_sw) {
    mint_error error;
    mkdir("experiments", 0700);
    Records rows = {0};
    for (int k = 0; k < SETTINGS * PAPER_METHODS; k++) {
        CellKey key = setting_cell(k / PAPER_METHODS, k % PAPER_METHODS);
        double loss =
            paper_value(&stored.evidence.tables->paper, key) * (key.graph < SW_1 ? on_ba : on_sw);
        assert_true(records_add(&rows,
                                &(PaperRow){key.data, key.graph, key.alpha, key.policy, loss},
                                sizeof(PaperRow)));
    }
    assert_ok(records_save(&paper_schema, &rows, "experiments/paper_values.csv", &error));
    free(rows.item);
    Findings findings = {.link = ""};
    assert_ok(findings_load(&store, ".", &findings, &error));
    char *pages = pages_of(&findings);
    findings_free(&findings);
    return pages;
}

TEST(printed_values_times_3_and_6_are_not_reproduced) {
    const double factor[][2] = {{3, 3}, {6, 6}, {3, 6}};
    for (int k = 0; k < COUNT_OF(factor); k++) {
        char *pages = pages_with_scaled_paper(factor[k][0], factor[k][1]);
        expect_turn(pages, "We get its printed numbers only in part",
                    "We do not get its printed numbers");
        expect_turn(pages, "**Likely.**", "**MINT-SDP on Spam.** No protocol comes closer");
        expect_turn(pages, "**Unsure.**", "**Baseline on Hate Speech.** No protocol comes closer");
        expect_turn(pages, "Its decisions scored under P-hat do", "do not single out scoring");
        expect_turn(pages, "comes from another draw than", "do not show that the MINT-LP column");
        expect_turn(pages, "Do not compare the printed MINT-LP", "do not both repeat");
        expect_turn(pages, "The draw behind", NULL);
        expect_turn(pages, "one decision would cost", "none: it is too large");
        expect_turn(pages, "of the printed losses lie below the floor",
                    "No printed loss lies below");
        expect_turn(pages, "only weakly supported", NULL);
        if (factor[k][0] != factor[k][1])
            expect_turn(pages, "**one draw shared by all graphs** gives",
                        "they do not show one draw");
        else /* equal L1s stay equal */
            assert_non_null(strstr(pages, "**one draw shared by all graphs** gives"));
        free(pages);
    }
}

static void set_verdict(const char *id, int verdict) {
    for (Claim *claim = run.findings.claim; claim < run.findings.claim + CLAIMS; claim++)
        if (strcmp(claim->id, id) == 0)
            claim->verdict = verdict;
}

static void set_ratios(int protocol, int policy, double ratio) {
    for (int setting = 0; setting < SETTINGS; setting++)
        run.replay.cell[protocol][setting][policy].ratio = ratio;
}

TEST(the_front_page_turns) {
    TURN(set_verdict("lp-beats-baselines", CLAIM_FAILS), "main finding holds",
         "main finding does not hold");
    TURN(set_verdict("sdp-beats-baselines", CLAIM_UNCLEAR), "main finding holds",
         "cannot settle its main finding");
    TURN(set_verdict("fractional-2-7-1", CLAIM_HOLDS),
         "- 1 fails. The paper says that MINT-LP is usually", NULL);
    TURN(set_verdict("guarantee", CLAIM_FAILS), "- 1 fails",
         "2 fail. The paper says that MINT-SDP keeps its guarantee and that");
    TURN(set_ratios(PROTOCOL_INFERRED, POLICY_LESS, 1.09), "**Not as far as we can tell.**",
         "| LESS | `inferred` | 9% | 9% | **Unsure.**");
    TURN(set_ratios(PROTOCOL_INFERRED, POLICY_LESS, 1.11), "| LESS | `inferred` | 17%",
         "| LESS | `inferred` | 11% | 11% | **Not as far as we can tell.**");
    TURN(set_ratios(PROTOCOL_INFERRED, POLICY_LESS, 1); set_ratios(PROTOCOL_INFERRED, POLICY_LP, 1),
                                                        "only in part",
                                                        "We come close to its printed numbers");
    /* The authors' code, scored as `code` scores it, is far off. */
    TURN(set_ratios(PROTOCOL_CODE, POLICY_THRESHOLD, 1), "| Baseline | `inferred`",
         "| Baseline | `code` | 0% | 0% | **Unsure.**");
}

TEST(the_front_page_says_when_mint_beats_the_trivial_decisions) {
    mint_error error;
    const Tables *tables = stored.evidence.tables;
    Records rows = tables->instances;
    rows.item = COPY(InstanceRow, rows.item, rows.count);
    FOR_EACH (InstanceRow, row, &rows)
        row->loss *= row->policy == POLICY_NOTHING || row->policy == POLICY_EVERYTHING ? 2 : 1;
    Grid *grid;
    assert_ok(grid_new(&rows, tables->splits, stored.manifest.graphs, &grid, &error));
    TURN(run.tables.grid = grid, "comes within 1% of MINT-SDP", "worse than MINT-SDP");
    grid_free(grid);
    free(rows.item);
}

TEST(the_verdicts_on_the_authors_code_turn) {
    AuthorsRun *authors = &run.replay.authors;
    TURN(authors->same_rows--, "is faithful to it", "is not close to it");
    TURN(authors->column[POLICY_SDP].apart.median = 0.06, "is faithful to it",
         "is not close to it");
    TURN(authors->column[POLICY_SDP].printed[UNDER_TRUTH].median = 0.09,
         "Its decisions scored under P-hat do", "do not single out scoring");
}

TEST(the_evidence_on_mint_lps_column_turns) {
    LpColumn *lp = &run.replay.lp_column;
    TURN(lp->scoring_moves = 7, "the scoring does not explain the gap",
         "do not show that the MINT-LP column");
    TURN(lp->scoring_moves = 7, "than the rest, which we could not identify", NULL);
    TURN(lp->splits = 2, "hints at a single one", "too few splits to judge");
    TURN(lp->fresh.high = 1.2, "hints at a single one", "does not tell the two apart");
    TURN(lp->lp_over_sdp[ALPHA_7_2_1] = 1, "rounding at 2-7-1 does not explain it", NULL);
}

/* LESS's printed loss at equal weights becomes what its other three predict. */
static void mend_checks(void) {
    for (int family = 0; family < FAMILY_COUNT; family++)
        run.replay.cell[PROTOCOL_PAPER][setting_of(DATA_SPAM, family, ALPHA_EQUAL)][POLICY_LESS]
            .paper -= replay_implied(&run.replay, PRINTED, DATA_SPAM, family, POLICY_LESS).check;
}

TEST(the_rest_of_the_replay_turns) {
    ReplayColumn *code = run.replay.column[PROTOCOL_CODE][DATA_SPAM];
    TURN(code[POLICY_LP].others_fit = false, "Other seeds fit as well in every column",
         "No other seed fits as well in Spam's MINT-LP");
    TURN(code[POLICY_LESS].column.errors.median = 0.09, "**LESS on Spam.**", NULL);
    TURN(mend_checks(), "miss their check", NULL);
    TURN(run.replay.l1_by_three_classes = 8, "only weakly supported", NULL);
    TURN(run.replay.inexact.fitting = 2, "None gives the paper's pattern",
         "With 2 of them it gives");
}

static void slow_down_sdp_on_hate_speech(void) {
    FOR_EACH (PrintedTime, row, &run.timings.printed)
        row->seconds *= row->data == DATA_HATE && row->method == METHOD_SDP ? 2 : 1;
}

TEST(the_other_pages_turn) {
    MapAreas *ba = &run.maps.exact.panel[0].areas;
    TURN(ba->fractional = 0, "is not wholly integral", "shown is wholly integral");
    TURN(ba->fractional = 0; ba->unresolved = 0.1, "is not wholly integral", "too small to say");
    TURN(slow_down_sdp_on_hate_speech(), "suggests a fixed cost", NULL);
    TURN(run.tables.paper.loss[setting_of(DATA_SPAM, SW_2, ALPHA_1_2_7)][POLICY_SDP] = 11,
         "one decision would cost", NULL);
}

static int load(void **state) {
    mint_error error;
    assert_non_null(getcwd(checkout, sizeof checkout));
    snprintf(results, sizeof results, "%s/results", checkout);
    int failed = sandbox_enter(state);
    assert_ok(findings_load(&store, checkout, &stored, &error));
    stored_pages = pages_of(&stored);
    return failed;
}

static int unload(void **state) {
    findings_free(&stored);
    free(stored_pages);
    return sandbox_leave(state);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(printed_values_times_3_and_6_are_not_reproduced),
        cmocka_unit_test(the_front_page_turns),
        cmocka_unit_test(the_front_page_says_when_mint_beats_the_trivial_decisions),
        cmocka_unit_test(the_verdicts_on_the_authors_code_turn),
        cmocka_unit_test(the_evidence_on_mint_lps_column_turns),
        cmocka_unit_test(the_rest_of_the_replay_turns),
        cmocka_unit_test(the_other_pages_turn)};
    return cmocka_run_group_tests(tests, load, unload);
}
