/* The study with real labels, on a made-up network and on made-up rows. */
#include "core/random.h"
#include "experiments/labelled/report/analysis.h"
#include "experiments/labelled/rules.h"
#include "formats/labels.h"
#include "learners/scoring.h"
#include "tests/support/check.h"
#include "tests/support/sandbox.h"

#include <string.h>
#include <unistd.h>

enum { NODES = 200, EDGES = 2 * NODES + NODES / 2 };

static bool malicious[NODES];
static double feature[NODES];

/* A ring with chords, in which every fourth node is malicious and has a larger feature. */
static LabelledNetwork ring(void) {
    Random random = {1};
    Edge edge[EDGES];
    for (int i = 0; i < EDGES; i++)
        edge[i] = (Edge){i % NODES, (i + 1 + 3 * (i / NODES)) % NODES};
    for (int i = 0; i < NODES; i++) {
        malicious[i] = i % 4 == 0;
        feature[i] = malicious[i] + random_normal(&random);
    }
    return (LabelledNetwork){graph_new(NODES, EDGES, edge, NULL, NULL), malicious, 1, feature};
}

static Halves halves_of(const LabelledNetwork *network) {
    mint_error error;
    Halves halves;
    assert_ok(halves_train(network, 1, &halves, &error));
    return halves;
}

TEST(only_known_labels_reach_the_scores) {
    LabelledNetwork network = ring();
    Halves before = halves_of(&network);
    for (int flipped = 0; flipped < NODES; flipped += 19) {
        malicious[flipped] ^= true;
        Halves after = halves_of(&network);
        malicious[flipped] ^= true;
        for (int scores = 0; scores < SCORINGS; scores++) {
            int moved = 0;
            for (int i = 0; i < NODES; i++)
                moved += i != flipped && after.score[scores][i] != before.score[scores][i];
            assert_int_equal(moved > 0, before.known[flipped] != LABEL_UNKNOWN);
            assert_true(before.known[flipped] != LABEL_UNKNOWN ||
                        after.score[scores][flipped] == before.score[scores][flipped]);
        }
        halves_clear(&after);
    }
    halves_clear(&before);
    graph_free(network.graph);
}

TEST(the_scores_are_those_of_mint_score) {
    mint_error error;
    LabelledNetwork network = ring();
    Halves halves = halves_of(&network);
    FILE *nodes = fopen("nodes.csv", "w"), *edges = fopen("edges.txt", "w");
    REQUIRE(nodes && edges, "cannot write\n");
    fputs("node,x,label\n", nodes);
    for (int i = 0; i < NODES; i++)
        fprintf(nodes, "%d,%.17g,%s\n", i, feature[i],
                (const char *[]){"", "0", "1"}[1 + halves.known[i]]);
    for (int e = 0; e < EDGES; e++)
        fprintf(edges, "%d %d\n", network.graph->edge[e].u, network.graph->edge[e].v);
    assert_int_equal(fclose(nodes) | fclose(edges), 0);
    for (int scores = SCORES_GRAPH; scores <= SCORES_TRUSTED; scores++) {
        ScoredRows scored;
        const Scoring scoring = {{.name = "nodes.csv"},
                                 .graph = "edges.txt",
                                 .training.seed = 1,
                                 .trust_labels = scores == SCORES_TRUSTED};
        assert_ok(score_rows(&scoring, &(Sources){0}, &scored, &error));
        for (int i = 0; i < NODES; i++)
            if (scoring.trust_labels || halves.known[i] == LABEL_UNKNOWN)
                assert_close(halves.score[scores][i], scored.p[i], 1e-6);
        scored_rows_clear(&scored);
    }
    halves_clear(&halves);
    graph_free(network.graph);
}

/* The true loss on the whole network, if the known malicious nodes go, and all hidden ones or none.
 */
static double whole_loss(const Graph *graph, const Halves *halves, Alpha alpha, bool hidden_go) {
    double truth[NODES];
    bool removed[NODES];
    for (int i = 0; i < NODES; i++) {
        truth[i] = malicious[i];
        removed[i] = halves->known[i] == LABEL_UNKNOWN ? hidden_go : malicious[i];
    }
    return instance_loss(&(Instance){.graph = graph, .p = truth, .alpha = alpha}, removed).total;
}

TEST(the_rules_decide_on_hidden_nodes_within_their_budgets) {
    mint_error error;
    LabelledNetwork network = ring();
    Halves halves = halves_of(&network);
    LabelledRow row[LABELLED_ALPHAS][RULES];
    assert_ok(rules_try(&network, &halves, SCORES_GRAPH, row, &error));
    for (int alpha = 0; alpha < LABELLED_ALPHAS; alpha++) {
        for (int all = 0; all < 2; all++)
            assert_close(row[alpha][rule_of(all ? WAY_EVERYTHING : WAY_NOTHING, 0)].loss,
                         whole_loss(network.graph, &halves, labelled_alpha(alpha), all), 1e-12);
        for (int rule = 0; rule < RULES; rule++) {
            Rule what = labelled_rules[rule];
            int most = budget_percent[what.budget]; /* of 100 hidden nodes */
            bool spends = what.way == WAY_TOP_SCORES || what.way == WAY_SCORE_TIMES_DEGREE ||
                          what.way == WAY_EVERYTHING;
            assert_int_equal(row[alpha][rule].rule, rule);
            assert_in_range(row[alpha][rule].removed, spends ? most : 0, most);
            assert_at_most(row[alpha][rule_of(WAY_SOLVER, what.budget)].expected,
                           row[alpha][rule].expected, 1e-9);
            if (what.way <= WAY_THRESHOLD)
                assert_at_most(row[alpha][rule].expected,
                               row[alpha][rule_of(WAY_NOTHING, 0)].expected, 1e-9);
        }
    }
    halves_clear(&halves);
    graph_free(network.graph);
}

/* ---- The page ---- */

/* Made-up rows of a network: the loss of each kind of scores and each decider in every setting. */
typedef struct {
    double loss[SCORINGS][DECIDERS];
    double auc, gap;
    double noise; /* is added to the solver's loss, times the split's number less 2 */
    int caught;   /* of 10 */
    bool of_format_2;
    int cut; /* rows that the main file lacks at its end */
} Story;

static const Story LEVEL = {
    {{100, 100, 100}, {100, 100, 100}, {100, 100, 100}}, .auc = 0.6, .caught = 6};
static const Story GAIN = {{{100, 120, 120}, {90, 90, 90}, {50, 40, 40}}, .auc = 0.9, .caught = 4};
static const Story LOSS = {
    {{100, 80, 80}, {100, 100, 100}, {110, 110, 132}}, .auc = 0.95, .caught = 6};

static LabelledRow made_up_row(const Story *story, int scores, int split, int alpha, int rule) {
    Rule what = labelled_rules[rule];
    Decider decider = what.way == WAY_SOLVER   ? BY_SOLVER
                      : what.way == WAY_GREEDY ? BY_GREEDY
                                               : BY_SIMPLE_RULE;
    LabelledRow row = {split,
                       alpha,
                       rule,
                       10,
                       story->caught,
                       .loss = story->loss[scores][decider],
                       .gap = NAN,
                       .scores = scores,
                       .auc = story->auc};
    if (what.way == WAY_EVERYTHING)
        row.removed = 50;
    if (what.way >= WAY_SCORE_TIMES_DEGREE)
        row.loss = 900;
    if (decider == BY_SOLVER) {
        row.loss += story->noise * (split - 2);
        row.gap = what.budget == 3 && split + alpha == 0 ? story->gap : 0;
        row.rule = row.gap > OPTIMUM_GAP && !story->of_format_2 ? RULES + what.budget : rule;
    }
    return row;
}

static void save_rows(const Store *store, int network, const char *ending, const Schema *schema,
                      Records *rows) {
    mint_error error;
    char name[64];
    snprintf(name, sizeof name, "labelled/%s%s", studied_networks[network].name, ending);
    assert_ok(store_save(store, name, schema, rows, &error));
    free(rows->item);
}

static void save_story(const Store *store, int network, const Story *story) {
    int splits = story->of_format_2 ? 3 : LABELLED_SPLITS;
    Records quality = {0};
    for (int scores = story->of_format_2 ? SCORES_TRUSTED : 0; scores < SCORINGS; scores++) {
        Records rows = {0};
        for (int k = 0; k < splits * LABELLED_ALPHAS * RULES; k++) {
            LabelledRow row = made_up_row(story, scores, k / RULES / LABELLED_ALPHAS,
                                          k / RULES % LABELLED_ALPHAS, k % RULES);
            if (!story->of_format_2 || labelled_rules[k % RULES].way != WAY_GREEDY)
                assert_true(records_add(&rows, &row, sizeof row));
            if (!story->of_format_2 && k % (LABELLED_ALPHAS * RULES) == 0)
                assert_true(records_add(&quality, &row, sizeof row));
        }
        rows.count -= scores == SCORES_TRUSTED ? story->cut : 0;
        save_rows(store, network, labelled_endings[scores], &labelled_schema, &rows);
    }
    if (!story->of_format_2)
        save_rows(store, network, LABELLED_SCORES_ENDING, &labelled_scores_schema, &quality);
}

static char *page, sentence[512];

/* Stores the rows of Tolokers and Reddit, and writes the page and the sentence. */
static mint_status tell(Story tolokers, Story reddit) {
    mint_error error;
    Store store;
    assert_ok(store_open(&store, "results", &error));
    Results results = {&store, .manifest = {.splits = 10, .source[SOURCE_TOLOKERS].used = true}};
    Labelled *labelled = NEW(Labelled, 1);
    save_story(&store, 0, &tolokers);
    save_story(&store, 2, &reddit);
    mint_status status = labelled_load(&results, labelled, &error);
    free(page);
    page = NULL;
    if (status == MINT_OK) {
        FILE *out = fmemopen(sentence, sizeof sentence, "w");
        assert_ok(labelled_headline(labelled, out, &error));
        fclose(out);
        assert_ok(labelled_save(labelled, &store, &error));
        assert_ok(store_commit(&store, &error));
        page = sandbox_read("results/labelled.md", NULL);
    }
    free(labelled);
    store_close(&store);
    return status;
}

#define SAYS(text) REQUIRE(page &&strstr(page, text), "the page lacks '%s'\n", text)
#define LACKS(text) REQUIRE(page && !strstr(page, text), "the page has '%s'\n", text)

TEST(every_verdict_follows_the_rows) {
    tell(GAIN, LEVEL);
    SAYS("| Tolokers | 8.0% | 0.90 | **50.0%** | **20.0%** | 0.0% |\n| Reddit | 12.0% | 0.60 | "
         "0.0% | 0.0% | 0.0% |");
    SAYS("pays on Tolokers,** where it saves 20%");
    SAYS("It shows no clear gain on Reddit,");
    SAYS("So use it when your scores");
    SAYS("they save 50% on Tolokers");
    SAYS("loses to the best simple rule on Tolokers, by 20%");
    SAYS("about as well as the solver** on Tolokers and Reddit.");
    SAYS("In 12 of the 24 settings");
    SAYS("| 100.0 | 120.0 | 120.0 |");
    SAYS("| 5% | Optimum | 40.0 (**20.0%**) | 20.0% (40%) |");
    LACKS("Weibo links");
    LACKS("every node is judged");
    assert_non_null(
        strstr(sentence, "20% lower on Tolokers. There was no clear gain on Reddit.\n"));
    assert_int_equal(access("results/labelled/losses.png", R_OK), 0);

    tell(LOSS, LOSS);
    SAYS("It loses on Tolokers and Reddit,** by 20%");
    SAYS("do worse** than the paper's learner on Tolokers and Reddit, by 10%");
    SAYS("the paper's learner, the solver saves 20%");
    SAYS("Greedy removal beats the solver");
    const char *const gone[] = {"pays",    "no clear gain", "So use it", "best scores first",
                                "mislead", "about as well", "are benign"};
    for (int k = 0; k < COUNT_OF(gone); k++)
        LACKS(gone[k]);
    assert_non_null(
        strstr(sentence, "scores. The true loss was 20% higher on Tolokers and Reddit.\n"));

    Story lead = GAIN;
    lead.loss[SCORES_TRUSTED][BY_GREEDY] = 50;
    tell(lead, LOSS); /* which has the higher AUC */
    SAYS("The solver beats greedy removal** on Tolokers, by 20%");
    LACKS("So use it");
}

TEST(a_gain_within_the_noise_or_under_one_percent_is_none) {
    Story noisy = GAIN, slight = LEVEL;
    noisy.noise = 12;
    slight.loss[SCORES_TRUSTED][BY_SOLVER] = 99.5;
    tell(noisy, slight);
    SAYS("It shows no clear gain on Tolokers and Reddit,");
}

TEST(a_wide_gap_is_never_called_the_optimum) {
    Story narrow = GAIN, wide = GAIN;
    narrow.gap = 0.01;
    wide.gap = 0.146;
    tell(narrow, narrow);
    SAYS("The largest gap is 1.00%.");
    LACKS("| Best found |");
    LACKS("search stopped");
    for (int old = 0; old < 2; old++) {
        wide.of_format_2 = old;
        tell(wide, wide);
        SAYS("| 10% | Best found |");
        SAYS("| 5% | Optimum |");
        SAYS("the search stopped with a gap over 1%");
        LACKS("| 10% | Optimum |");
    }
}

TEST(rows_of_format_2_are_described_as_they_were_made) {
    Story old = GAIN;
    old.of_format_2 = true;
    tell(old, old);
    SAYS("On Tolokers and Reddit, every node is judged.");
    SAYS("| Tolokers | 8.0% | 0.90 | **20.0%** |\n");
    LACKS("hidden");
    LACKS("reedy");
    LACKS("trust");
    tell(GAIN, old);
    SAYS("On Reddit, every node is judged.");
    SAYS("| Reddit | 8.0% | 0.90 |  | **20.0%** |  |\n");
}

TEST(a_file_that_is_cut_short_is_refused) {
    Story cut = GAIN;
    for (cut.cut = 1; cut.cut < 100; cut.cut *= LABELLED_ALPHAS * RULES)
        assert_int_equal(tell(cut, LEVEL), MINT_BAD_INPUT);
    cut.of_format_2 = true;
    cut.cut = LABELLED_ALPHAS * (RULES - BUDGETS);
    assert_int_equal(tell(cut, LEVEL), MINT_BAD_INPUT);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(only_known_labels_reach_the_scores),
        sandboxed_test(the_scores_are_those_of_mint_score),
        cmocka_unit_test(the_rules_decide_on_hidden_nodes_within_their_budgets),
        sandboxed_test(every_verdict_follows_the_rows),
        sandboxed_test(a_gain_within_the_noise_or_under_one_percent_is_none),
        sandboxed_test(a_wide_gap_is_never_called_the_optimum),
        sandboxed_test(rows_of_format_2_are_described_as_they_were_made),
        sandboxed_test(a_file_that_is_cut_short_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
