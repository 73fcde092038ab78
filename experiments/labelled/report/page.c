/* labelled.md, and the study's line in the report's answer. Every figure and verdict comes from the
 * stored rows. */
#include "experiments/labelled/report/analysis.h"

#include "experiments/harness/report/markdown.h"

#include <math.h>

static const double SMALL_GAIN = 0.1;

enum { UNLIMITED = 1, BUDGETED = 2 };

/* Some of a network's contests. */
typedef struct {
    int contests, count[VERDICTS];
    int benign_majorities; /* optima of whose removed nodes most are benign */
    int abstentions;       /* optima that remove no node */
    double most_gain, removed_there;
    int alpha_there;
} ContestTally;

static ContestTally tally_of(const Outcomes *outcomes, int groups) {
    ContestTally tally = {0};
    for (int alpha = 0; alpha < LABELLED_ALPHAS; alpha++)
        for (int rule = 0; rule < RULES; rule++) {
            if (!is_optimum(rule) || !(groups & (rule < RULE_BUDGETED ? UNLIMITED : BUDGETED)))
                continue;
            Contest contest = outcomes_contest(outcomes, alpha, rule);
            Summary summary = outcomes_summary(outcomes, alpha, rule);
            tally.contests++;
            tally.count[contest.verdict]++;
            tally.benign_majorities += summary.precision < 0.5;
            tally.abstentions += summary.removed == 0;
            if (contest.verdict == VERDICT_BETTER && contest.gain > tally.most_gain) {
                tally.most_gain = contest.gain;
                tally.removed_there = summary.removed;
                tally.alpha_there = alpha;
            }
        }
    return tally;
}

static double mean_auc(const Outcomes *outcomes) {
    double sum = 0;
    for (int split = 0; split < outcomes->splits; split++)
        sum += outcomes->row[split][0][0].auc;
    return sum / outcomes->splits;
}

static void write_tally(ContestTally tally, FILE *out) {
    if (tally.count[VERDICT_BETTER] == 0)
        fprintf(out, "shows **no gain** over the best simple rule in its %d settings",
                tally.contests);
    else
        fprintf(out,
                "beats the best simple rule in %d of %d settings (at best by %.0f%%, removing "
                "%.0f%% of the nodes%s)",
                tally.count[VERDICT_BETTER], tally.contests, 100 * tally.most_gain,
                100 * tally.removed_there,
                tally.alpha_there == ALPHA_FOUND ? ", at an alpha found after the fact" : "");
    if (tally.count[VERDICT_WORSE] > 0)
        fprintf(out, " and loses in %d", tally.count[VERDICT_WORSE]);
}

/* Such as "in 6 of 12 comparisons on Tolokers (it loses 3)". */
static void write_wins(ContestTally tally, const char *title, FILE *out) {
    fprintf(out, "in %d of %d comparisons on %s", tally.count[VERDICT_BETTER], tally.contests,
            title);
    if (tally.most_gain > 0 && tally.most_gain < SMALL_GAIN)
        fprintf(out, " (by at most %.0f%%)", 100 * tally.most_gain);
    if (tally.count[VERDICT_WORSE] > 0)
        fprintf(out, " (it loses %d)", tally.count[VERDICT_WORSE]);
}

void labelled_answer(const Labelled *labelled, const char *link, FILE *out) {
    fprintf(out,
            "- **With [real labels](%slabelled.md).** On networks whose banned accounts are known, "
            "minimising the expected loss beats simple rules, such as a threshold, ",
            link);
    int contests = 0, removing = 0, benign_majorities = 0;
    for (int network = 0; network < LABELLED_NETWORKS; network++) {
        if (labelled->network[network].splits == 0)
            continue;
        ContestTally tally = tally_of(&labelled->network[network], UNLIMITED | BUDGETED);
        fputs(contests > 0 ? " and " : "", out);
        write_wins(tally, labelled_titles[network], out);
        contests += tally.contests;
        removing += tally.contests - tally.abstentions;
        benign_majorities += tally.benign_majorities;
    }
    fprintf(out,
            ". We chose %d of these comparisons after the fact, and in %d of the %d that remove "
            "any nodes, most of those nodes are benign.\n",
            contests / LABELLED_ALPHAS, benign_majorities, removing);
}

static void write_findings(const Outcomes *outcomes, const char *title, FILE *out) {
    const LabelledRow *everything = &outcomes->row[0][0][RULE_EVERYTHING];
    ContestTally all = tally_of(outcomes, UNLIMITED | BUDGETED);
    fprintf(out,
            "- **%s** has %d nodes, %.1f%% of them banned, and its scores have an AUC of %.2f.%s\n"
            "  - Without a budget, the optimum ",
            title, everything->removed, 100.0 * everything->caught / everything->removed,
            mean_auc(outcomes),
            all.most_gain < SMALL_GAIN ? " **The method gains next to nothing here.**" : "");
    write_tally(tally_of(outcomes, UNLIMITED), out);
    fprintf(out, ".\n  - Under a budget, it ");
    write_tally(tally_of(outcomes, BUDGETED), out);
    fprintf(out,
            ".\n  - **Most of the nodes that it removes are benign** in %d of these %d settings",
            all.benign_majorities, all.contests);
    if (all.abstentions > 0)
        fprintf(out, ", and in %d it removes none", all.abstentions);
    fputs(".\n", out);
}

static void write_design(FILE *out) {
    fprintf(
        out,
        "\n## Design\n\n"
        "- **Networks.** Tolokers links crowd workers who shared a task. Reddit links users to the "
        "subreddits in which they posted. A banned account counts as malicious.\n"
        "- **Scores.** A split halves the nodes at random. Logistic regression learns from each "
        "half and scores the other, so no score has seen its node's label. The features are the "
        "node's own, its degree, and its neighbours' means, as in `mint score --graph`. The "
        "**AUC** is the chance that a banned node scores above a benign one.\n"
        "- **Loss.** Rules decide from the scores. The tables give the loss under the true labels: "
        "benign nodes removed, benign links cut, and links left between a malicious and a benign "
        "node, with the three weights of **alpha**.\n"
        "- **Rules.** The *optimum* has the least loss if the scores are true. A **budget** lets "
        "at most 1, 5 or 10%% of the nodes go; *top scores* and *score × degree* always spend it. "
        "The *tuned threshold* is the one with the least true loss on the half that trained the "
        "model, whose edges count twice as it has a quarter of them. *LESS* is the paper's "
        "baseline, with the defaults of `mint solve`.\n"
        "- **Verdicts.** An optimum meets the best *simple rule* in hindsight: removing nothing, "
        "or another rule with the same budget or none. It beats that rule, or loses, if their mean "
        "losses differ by %.0f%% or more and the 95%% interval of the paired differences leaves "
        "out 0. The splits share one network, so the intervals cover the choice of split alone.\n"
        "- **Chosen after seeing results:**\n"
        "  - Alpha 97-1-2, marked \\*, which is 0.97, 0.01 and 0.02. It was found by trying alphas "
        "on Tolokers. The other two are the paper's.\n"
        "  - The features of the neighbourhood, which were known to help on Tolokers.\n"
        "  - Counting *nothing* as a simple rule under a budget. Otherwise an optimum that removes "
        "no node would seem to win, against rules that must spend the budget.\n",
        100 * LEAST_GAIN);
}

static void start_table(FILE *out) {
    const char *const *name = labelled_alpha_names;
    markdown_table(out, 1, "Rule, at alpha | %s | %s | %s \\*", name[0], name[1],
                   name[ALPHA_FOUND]);
}

static void write_losses(const Outcomes *outcomes, FILE *out) {
    fprintf(out,
            "The true loss, as a mean over %d split%s. Beside each optimum is its change against "
            "the best simple rule, in bold if that is a verdict.\n",
            outcomes->splits, plural(outcomes->splits));
    start_table(out);
    for (int rule = 0; rule < RULES; rule++) {
        fprintf(out, "| %s |", labelled_rule_titles[rule]);
        for (int alpha = 0; alpha < LABELLED_ALPHAS; alpha++) {
            fprintf(out, " %.0f", outcomes_summary(outcomes, alpha, rule).loss);
            if (is_optimum(rule)) {
                Contest contest = outcomes_contest(outcomes, alpha, rule);
                const char *bold = contest.verdict == VERDICT_LEVEL ? "" : "**";
                fprintf(out, " (%s%+ld%%%s)", bold, lround(-100 * contest.gain), bold);
            }
            fputs(" |", out);
        }
        fputc('\n', out);
    }
}

static void write_precision(const Outcomes *outcomes, FILE *out) {
    fprintf(out, "\nThe share of the nodes that is removed, and in brackets the **precision**: the "
                 "share of those that is malicious.\n");
    start_table(out);
    for (int rule = 0; rule < RULES; rule++) {
        fprintf(out, "| %s |", labelled_rule_titles[rule]);
        for (int alpha = 0; alpha < LABELLED_ALPHAS; alpha++) {
            Summary summary = outcomes_summary(outcomes, alpha, rule);
            if (summary.removed > 0)
                fprintf(out, " %.*f%% (%.0f%%) |", summary.removed < 0.001 ? 3 : 1,
                        100 * summary.removed, 100 * summary.precision);
            else
                fputs(" none |", out);
        }
        fputc('\n', out);
    }
}

static void write_gaps(const Outcomes *outcomes, FILE *out) {
    int solves = 0, open = 0;
    double largest = 0;
    for (int split = 0; split < outcomes->splits; split++)
        for (int k = 0; k < LABELLED_ALPHAS * RULES; k++)
            if (is_optimum(k % RULES)) {
                double gap = outcomes->row[split][k / RULES][k % RULES].gap;
                solves++;
                open += gap > 0;
                largest = fmax(largest, gap);
            }
    fprintf(out, "\nOf the %d optima, %d are proved to within a millionth.", solves, solves - open);
    if (open > 0)
        fprintf(out,
                " The others are the best decisions found within a fixed amount of work. Their "
                "bounds lie at most %.1f%% below their expected losses.",
                100 * largest);
    fputc('\n', out);
}

static void write_page(const void *content, FILE *out) {
    const Labelled *labelled = content;
    fprintf(out,
            "# Real labels\n\n"
            "The paper places its malicious nodes at random. Here they are real: does the "
            "decision with the least expected loss beat simple rules on networks whose banned "
            "accounts are known? A **setting** is an alpha and, where there is one, a budget.\n\n");
    for (int network = 0; network < LABELLED_NETWORKS; network++)
        if (labelled->network[network].splits > 0)
            write_findings(&labelled->network[network], labelled_titles[network], out);
    fprintf(out,
            "\n![The true loss of each rule, relative to removing nothing](labelled/losses.png)\n");
    write_design(out);
    for (int network = 0; network < LABELLED_NETWORKS; network++) {
        const Outcomes *outcomes = &labelled->network[network];
        char file[64];
        if (outcomes->splits == 0)
            continue;
        fprintf(out, "\n## %s\n\n", labelled_titles[network]);
        write_losses(outcomes, out);
        write_precision(outcomes, out);
        write_gaps(outcomes, out);
        labelled_file(network, file);
        fprintf(out, "Every decision is a row of [%s](%s).\n", file, file);
    }
}

mint_status labelled_save(const Labelled *labelled, const Store *store, mint_error *error) {
    char prefix[PATH_MAX];
    RETURN_IF_FAILED(store_draft(store, "labelled/losses", prefix, error));
    RETURN_IF_FAILED(labelled_draw(labelled, prefix, error));
    return page_save(store, "labelled.md", write_page, labelled, error);
}
