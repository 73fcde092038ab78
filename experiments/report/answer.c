/* The opening of paper_tables.md: the answer, in words that need no terms. */
#include "experiments/report/pages.h"

#include <math.h>

/* Columns are chosen by a set of methods, and always on both data sets. */
enum { REPLAYED = SET_OF(POLICY_THRESHOLD) | SET_OF(POLICY_SDP) };

typedef struct {
    double least, most;
    char text[32]; /* such as "3 to 5%" */
} ErrorRange;

static ErrorRange errors_of(const Findings *findings, int protocol, unsigned policies) {
    ErrorRange range = {INFINITY, 0, ""};
    for (int k = 0; k < PAPER_DATA * PAPER_METHODS; k++)
        if (policies & SET_OF(k % PAPER_METHODS)) {
            double error =
                findings_column(findings, protocol, k / PAPER_METHODS, k % PAPER_METHODS).error;
            range.least = fmin(range.least, round(100 * error));
            range.most = fmax(range.most, round(100 * error));
        }
    if (range.least < range.most)
        snprintf(range.text, sizeof range.text, "%.0f to %.0f%%", range.least, range.most);
    else
        snprintf(range.text, sizeof range.text, "%.0f%%", range.most);
    return range;
}

/* The protocol under which the worst of those columns is least far off. */
static int closest_protocol(const Findings *findings, unsigned policies) {
    int closest = PROTOCOL_PAPER;
    for (int protocol = 0; protocol < findings_protocols(findings); protocol++)
        if (errors_of(findings, protocol, policies).most <
            errors_of(findings, closest, policies).most)
            closest = protocol;
    return closest;
}

static void write_protocols(const Findings *findings, FILE *out) {
    fprintf(out, "The paper gives two methods, MINT-SDP and MINT-LP, for choosing which nodes to "
                 "remove from a network, and compares their losses with those of two baselines. ");
    if (findings->replay)
        fprintf(out,
                "Its text and its authors' public code describe different experiments, so we ran "
                "three **protocols**: `paper` follows the text, `code` follows the code with its "
                "seed of %d, and `inferred` is `code` with two changes that were **found after the "
                "fact**, by comparing with the printed tables.\n\n",
                AUTHORS_SEED);
    else
        fprintf(out, "We ran its experiment as its text describes it, and call that **protocol** "
                     "`paper`.\n\n");
}

static int count_settings_won(const Grid *grid, int policy) {
    int won = 0;
    for (int setting = 0; setting < SETTINGS; setting++) {
        CellKey key = setting_cell(setting, policy);
        won += grid_difference(grid, key, POLICY_THRESHOLD).mean < 0 &&
               grid_difference(grid, key, POLICY_LESS).mean < 0;
    }
    return won;
}

static void write_what_holds(const Findings *findings, FILE *out) {
    int count[CLAIM_TIMED] = {0}, all = 0;
    for (const Claim *claim = findings->claim; claim < findings->claim + CLAIMS; claim++) {
        count[claim->verdict] += !claim->beyond_paper;
        all += !claim->beyond_paper;
    }
    const Grid *grid = findings->evidence.tables->grid;
    fprintf(
        out,
        "- **What holds.** Under `paper`, MINT-SDP has a lower loss than both baselines in %d of "
        "the %d comparisons, and MINT-LP in %d. Of the paper's %d [claims](#claims), %d hold",
        count_settings_won(grid, POLICY_SDP), SETTINGS, count_settings_won(grid, POLICY_LP), all,
        count[CLAIM_HOLDS]);
    if (count[CLAIM_UNTESTED] + count[CLAIM_UNCLEAR] > 0)
        fprintf(out, ", and this run cannot judge %d",
                count[CLAIM_UNTESTED] + count[CLAIM_UNCLEAR]);
    fprintf(out, ".\n");
    if (count[CLAIM_FAILS] == 0)
        return;
    fprintf(out, "- **What does not.** We cannot confirm");
    int listed = 0;
    for (const Claim *claim = findings->claim; claim < findings->claim + CLAIMS; claim++)
        if (!claim->beyond_paper && claim->verdict == CLAIM_FAILS)
            fprintf(out, "%s that %s", listed++ ? ", nor" : "", claim->plain);
    fprintf(out, ".\n");
}

/* How much the fit under `inferred` shows, given rounding and other seeds. */
static void write_significance(const Replay *replay, FILE *out) {
    int columns = 0, best = 0, clearly_best = 0;
    double least = INFINITY, most = 0;
    for (int k = 0; k < PAPER_DATA * PAPER_METHODS; k++) {
        int data = k / PAPER_METHODS, policy = k % PAPER_METHODS;
        if (!(REPLAYED & SET_OF(policy)))
            continue;
        const ReplayColumn *column = &replay->column[PROTOCOL_INFERRED][data][policy];
        columns++;
        best += column->rank == 1;
        clearly_best += !column->others_fit;
        least = fmin(least, replay->rounding[PROTOCOL_INFERRED][data].least_error[policy]);
        most = fmax(most, replay->rounding[PROTOCOL_INFERRED][data].greatest_error[policy]);
    }
    if (replay->size.orders > 0)
        fprintf(out,
                " Floating-point error in training alone moves that last figure between %.0f and "
                "%.0f%%.",
                100 * least, 100 * most);
    if (replay->size.others > 0)
        fprintf(out,
                " Among %d seeds, the code's own fits best in %d of those %d columns, and by a "
                "clear margin in %d.",
                replay->size.others + 1, best, columns, clearly_best);
}

static void write_what_replays(const Findings *findings, FILE *out) {
    fprintf(out,
            "- **What replays.** In the columns of MINT-SDP and the threshold baseline, our losses "
            "are typically %s off the printed ones under `paper`",
            errors_of(findings, PROTOCOL_PAPER, REPLAYED).text);
    if (findings->replay)
        fprintf(out, ", %s under `code`, and **%s under `inferred`**",
                errors_of(findings, PROTOCOL_CODE, REPLAYED).text,
                errors_of(findings, PROTOCOL_INFERRED, REPLAYED).text);
    fputc('.', out);
    if (findings->replay)
        write_significance(findings->replay, out);
    fputc('\n', out);
}

static void write_what_is_left(const Findings *findings, FILE *out) {
    int lp = closest_protocol(findings, SET_OF(POLICY_LP));
    int less = closest_protocol(findings, SET_OF(POLICY_LESS));
    int replayed = closest_protocol(findings, REPLAYED);
    fprintf(out, "- **What is unexplained.** MINT-LP's columns come closest under `%s`, %s off",
            protocol_names[lp], errors_of(findings, lp, SET_OF(POLICY_LP)).text);
    if (lp != replayed)
        fprintf(out, ", and are %s off under `%s`: no one protocol gives the whole of the tables",
                errors_of(findings, replayed, SET_OF(POLICY_LP)).text, protocol_names[replayed]);
    fprintf(out, ". The other baseline, LESS, comes closest under `%s`, %s off.",
            protocol_names[less], errors_of(findings, less, SET_OF(POLICY_LESS)).text);
    if (findings->replay)
        fprintf(out, " [The full list](%sprotocols.md#what-is-unexplained).", findings->link);
    fputc('\n', out);
}

/* Settings in which MINT-SDP gains less than 1% on a decision that needs no model. */
static int count_trivial_settings(const Grid *grid) {
    int count = 0;
    for (int setting = 0; setting < SETTINGS; setting++) {
        double nothing = grid_loss(grid, setting_cell(setting, POLICY_NOTHING)).mean;
        double everything = grid_loss(grid, setting_cell(setting, POLICY_EVERYTHING)).mean;
        count += grid_loss(grid, setting_cell(setting, POLICY_SDP)).mean >
                 0.99 * fmin(nothing, everything);
    }
    return count;
}

static void write_what_we_add(const Findings *findings, FILE *out) {
    fprintf(out,
            "- **Two baselines that the paper lacks.** Under `paper`, in %d of the %d comparisons, "
            "simply [removing nothing or removing everything](%sreferences.md) comes within 1%% of "
            "MINT-SDP, or beats it.\n",
            count_trivial_settings(findings->evidence.tables->grid), SETTINGS, findings->link);
}

void write_answer(const Findings *findings, FILE *out) {
    write_protocols(findings, out);
    write_what_holds(findings, out);
    write_what_replays(findings, out);
    write_what_is_left(findings, out);
    write_what_we_add(findings, out);
    if (findings->labelled)
        labelled_answer(findings->labelled, findings->link, out);
}
