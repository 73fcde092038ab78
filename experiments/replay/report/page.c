/* results/protocols.md, up to what is unexplained. */
#include "experiments/harness/report/markdown.h"
#include "experiments/replay/report/output.h"
#include "experiments/replay/splitting.h"

#include <math.h>

static void write_percent(FILE *out, double share) {
    markdown_number(out, "%.1f%%", 100 * share);
}

static void write_opening(const Replay *replay, FILE *out) {
    fprintf(out,
            "# Replaying the printed tables\n\n"
            "The paper's text and its authors' public code describe different experiments. This "
            "page shows how closely each gives the paper's two tables of losses, and how much that "
            "proves.\n\n"
            "- A **protocol** is one reading of the experiment. `paper` follows the text. `code` "
            "follows the code, at its seed of %d. `inferred` is `code` with two changes that were "
            "**found after the fact**, by comparing with the printed tables; it is not the "
            "authors' account.\n"
            "- A **cell** is a method's mean loss on one data set, one family of random graphs "
            "(BA-1 to SW-3) and one weighting. MINT-SDP is the paper's column \"MINT\"; the "
            "Baseline removes the nodes whose probability reaches a threshold, theta.\n"
            "- The **loss** is a weighted sum of L1 (benign nodes removed), L2 (benign links cut) "
            "and L3 (malicious links left). The weighting **2-7-1** is 0.2 L1 + 0.7 L2 + 0.1 L3.\n"
            "- A **column** is a method's %d cells on one data set. Its **error** is the median of "
            "their distances from the printed values, as a share of those.\n"
            "- A **draw** gives each node a row of the data, and so two probabilities of being "
            "malicious: **P-hat**, by which the methods decide, and **P**, from a model that saw "
            "more rows. The paper's text scores decisions under P.\n",
            AUTHORS_SEED, SETTINGS_PER_DATA);
    markdown_table(out, 2, "Data | Method | Error, `paper` | Error, `code` | Error, `inferred`");
    for (int data = 0; data < PAPER_DATA; data++)
        for (int policy = 0; policy < PAPER_METHODS; policy++) {
            fprintf(out, "| %s | %s |", data_titles[data], policy_title(policy));
            for (int protocol = 0; protocol < PROTOCOLS; protocol++)
                write_percent(out, replay->column[protocol][data][policy].column.error);
            fputc('\n', out);
        }
    fprintf(out,
            "\nA cell has %d graphs. [Rounding](#rounding) alone can move the errors under `code` "
            "and `inferred` by several points. Every cell is in [code.csv](protocols/code.csv) and "
            "[inferred.csv](protocols/inferred.csv), and `docs/protocols.md` gives each step of "
            "both protocols.\n",
            replay->size.graphs);
}

static void write_implied_table(const Replay *replay, int policy, FILE *out) {
    markdown_table(out, 2,
                   "Data | Graph | L1, printed | L1, `inferred` | L2, printed | L2, `inferred` | "
                   "L3, printed | L3, `inferred` | Check");
    for (int data = 0; data < PAPER_DATA; data++)
        for (int family = 0; family < FAMILY_COUNT; family++) {
            Implied printed = replay_implied(replay, PRINTED, data, family, policy);
            Implied ours = replay_implied(replay, PROTOCOL_INFERRED, data, family, policy);
            fprintf(out, "| %s | %s | %.2f | %.2f | %.1f | %.1f | %.1f | %.1f | %.2f |\n",
                    data_titles[data], graph_names[family], printed.l1, ours.l1, printed.l2,
                    ours.l2, printed.l3, ours.l3, fabs(printed.check));
        }
}

/* The greatest of the Baseline's L1 over the families, less the least. */
static double spread_of_l1(const Replay *replay, int source, int data) {
    double least = INFINITY, greatest = -INFINITY;
    for (int family = 0; family < FAMILY_COUNT; family++) {
        double l1 = replay_implied(replay, source, data, family, POLICY_THRESHOLD).l1;
        least = fmin(least, l1);
        greatest = fmax(greatest, l1);
    }
    return greatest - least;
}

static void write_implied(const Replay *replay, FILE *out) {
    fprintf(
        out,
        "\n## What the printed rows imply\n\n"
        "The Baseline and LESS ignore the weighting. So their printed losses at 1-2-7, 2-7-1 and "
        "7-2-1 determine L1, L2 and L3, with no experiment. **Check** is how far the fourth "
        "printed loss, at equal weights, lies from what those three predict.\n\n"
        "The Baseline's L1 depends on the draw alone, not on the graph. Across the six families, "
        "the printed values imply L1s that differ by only %.2f on Spam and %.2f on Hate Speech. "
        "That is what **one draw shared by all graphs** gives, and it is what the code does. Such "
        "a cell varies far more from run to run than a mean over fresh draws.\n\n"
        "The Baseline:\n",
        spread_of_l1(replay, PRINTED, DATA_SPAM), spread_of_l1(replay, PRINTED, DATA_HATE));
    write_implied_table(replay, POLICY_THRESHOLD, out);
    fprintf(out, "\nLESS. Where the check is large, the four printed losses cannot come from the "
                 "same decisions, and the implied values mean little:\n");
    write_implied_table(replay, POLICY_LESS, out);
}

static void write_seed_verdict(const Replay *replay, int protocol, FILE *out) {
    int within = 0, first = 0, apart = 0;
    for (int data = 0; data < PAPER_DATA; data++)
        for (int policy = 0; policy < PAPER_METHODS; policy++) {
            within += replay->column[protocol][data][policy].column.within;
            first += replay->column[protocol][data][policy].rank == 1;
        }
    fprintf(out,
            "\nUnder `%s`, %d of the %d printed values lie inside their intervals. Seed %d has the "
            "least error in %d of the %d columns. **Other seeds fit as well in every column",
            protocol_names[protocol], within, SETTINGS * PAPER_METHODS, AUTHORS_SEED, first,
            PAPER_DATA * PAPER_METHODS);
    for (int data = 0; data < PAPER_DATA; data++)
        for (int policy = 0; policy < PAPER_METHODS; policy++)
            if (!replay->column[protocol][data][policy].others_fit)
                fprintf(out, "%s %s's %s", apart++ ? " and" : " except", data_titles[data],
                        policy_title(policy));
    fprintf(out, ".**\n");
}

static void write_seed_table(const Replay *replay, int protocol, FILE *out) {
    fprintf(out, "\n### Under `%s`\n", protocol_names[protocol]);
    markdown_table(out, 2,
                   "Data | Method | Rank | Error, seed %d | Best other | Median other | Worst "
                   "other | Cells inside | Width",
                   AUTHORS_SEED);
    for (int data = 0; data < PAPER_DATA; data++)
        for (int policy = 0; policy < PAPER_METHODS; policy++) {
            const ReplayColumn *c = &replay->column[protocol][data][policy];
            fprintf(out, "| %s | %s | %d | %.1f%% | %.1f%% | %.0f%% | %.0f%% | %d | %.0f%% |\n",
                    data_titles[data], policy_title(policy), c->rank, 100 * c->own_error,
                    100 * c->least_other_error, 100 * c->median_other_error,
                    100 * c->greatest_other_error, c->column.within, 100 * c->column.width);
        }
    write_seed_verdict(replay, protocol, out);
}

static void write_seeds(const Replay *replay, FILE *out) {
    const ReplaySize *size = &replay->size;
    fprintf(out, "\n## Other seeds\n\n");
    if (size->others == 0) {
        fprintf(out, "A run with one split leaves them out.\n");
        return;
    }
    fprintf(
        out,
        "If the printed tables came from seed %d, it should fit better than other seeds. We ran %d "
        "others. To keep the comparison fair, every seed is judged on %d graphs a cell (LESS on "
        "%d), so the errors differ from those above. LESS varies so much from graph to graph that "
        "its ranks and intervals say little.\n\n"
        "- **Rank** is seed %d's among all %d; 1 has the least error. Another seed *fits as well* "
        "if its error is less, or at most %.0f points greater. [Each seed](protocols/seeds.csv).\n"
        "- A cell's **interval** is where its value at one more seed would fall 95%% of the time. "
        "**Cells inside** counts the printed values that do, of %d. **Width** is the interval's, "
        "as a share of our value (the column's median). **A value inside so wide an interval is "
        "not reproduced, only not ruled out.**\n"
        "- The changes in `inferred` were chosen at seed %d, which favours that seed's rank.\n",
        AUTHORS_SEED, size->others, size->few, size->fewest, AUTHORS_SEED, size->others + 1,
        100 * AS_GOOD, SETTINGS_PER_DATA, AUTHORS_SEED);
    for (int protocol = PROTOCOL_CODE; protocol < PROTOCOLS; protocol++)
        write_seed_table(replay, protocol, out);
}

static void write_ladder(FILE *out) {
    fprintf(out, "\n## The ladder\n\n"
                 "From `paper` to `inferred`, one change a step. The top row is a mean over many "
                 "draws. Each step rests on a single draw, so its errors are partly chance.\n\n"
                 "![Each column's error at each step](protocols/ladder.png)\n\n"
                 "[The numbers](protocols/ladder.csv). The steps:\n\n");
    for (int step = 1; step < LADDER_STEPS; step++)
        fprintf(out, "%d. **%s** (%s). %s\n", step, ladder[step].change, step_origin(step),
                ladder[step].explanation);
}

static void write_rounding(const Replay *replay, FILE *out) {
    fprintf(out, "\n## Rounding\n\n");
    if (replay->size.orders == 0) {
        fprintf(out, "A run with fewer than three splits leaves this out.\n");
        return;
    }
    fprintf(
        out,
        "The code's learner stops before it has converged, so rounding alone moves its result and "
        "can change which penalty it picks. We trained it again at seed %d with its rows summed in "
        "%d other orders, which changes nothing but the rounding. The table gives the greatest "
        "change in a node's probability, and the range of each column's error (LESS on %d graphs a "
        "cell). **Differences of this size say nothing about a protocol.**\n",
        AUTHORS_SEED, replay->size.orders, replay->size.fewest);
    markdown_table(out, 2,
                   "Protocol | Data | P-hat moves | P moves | Theta changes | %s | %s | %s | %s",
                   policy_title(0), policy_title(1), policy_title(2), policy_title(3));
    for (int protocol = PROTOCOL_CODE; protocol < PROTOCOLS; protocol++)
        for (int data = 0; data < PAPER_DATA; data++) {
            const Rounding *rounding = &replay->rounding[protocol][data];
            fprintf(out, "| `%s` | %s |", protocol_names[protocol], data_titles[data]);
            markdown_number(out, "%.3f", rounding->estimate);
            markdown_number(out, "%.3f", protocol == PROTOCOL_CODE ? rounding->truth : NAN);
            fprintf(out, " %d |", rounding->thetas);
            for (int policy = 0; policy < PAPER_METHODS; policy++)
                fprintf(out, " %.1f–%.1f%% |", 100 * rounding->least_error[policy],
                        100 * rounding->greatest_error[policy]);
            fputc('\n', out);
        }
}

static double mean_removed(const Replay *replay, int protocol, int data, bool exact) {
    double sum = 0;
    for (int k = data * SETTINGS_PER_DATA; k < (data + 1) * SETTINGS_PER_DATA; k++)
        sum += (exact ? replay->exact_less[protocol][k] : replay->cell[protocol][k][POLICY_LESS])
                   .removed;
    return sum / SETTINGS_PER_DATA;
}

static void write_less(const Replay *replay, FILE *out) {
    fprintf(
        out,
        "\n## LESS with an exact LP\n\n"
        "LESS solves a linear program (LP) and removes the nodes whose value exceeds 0.00001. The "
        "code solves it by operator splitting, an iterative method, to a tolerance of 0.0001. So "
        "the solver's noise removes nodes that the exact solution keeps. Our solver is of the same "
        "kind as the code's, but its noise is its own; it reached the limit of %d iterations on %d "
        "of the %d LPs at all seeds. [Every cell](protocols/exact-less.csv).\n",
        SPLITTING_DEFAULTS.iterations, replay->unconverged_less, replay->less_lps);
    markdown_table(out, 2,
                   "Protocol | Data | Error, splitting | Error, exact | Nodes removed, splitting | "
                   "Nodes removed, exact");
    for (int protocol = PROTOCOL_CODE; protocol < PROTOCOLS; protocol++)
        for (int data = 0; data < PAPER_DATA; data++) {
            fprintf(out, "| `%s` | %s |", protocol_names[protocol], data_titles[data]);
            write_percent(out, replay->column[protocol][data][POLICY_LESS].column.error);
            write_percent(out, replay->exact_less_column[protocol][data].error);
            fprintf(out, " %.1f | %.1f |\n", mean_removed(replay, protocol, data, false),
                    mean_removed(replay, protocol, data, true));
        }
}

void write_replay_page(const void *content, FILE *out) {
    const Replay *replay = content;
    write_opening(replay, out);
    write_implied(replay, out);
    write_seeds(replay, out);
    write_ladder(out);
    write_rounding(replay, out);
    write_less(replay, out);
    write_unexplained(replay, out);
}
