/* paper_tables.md: the answer, the claims, and at the end the provenance. Sentences here frame
 * numbers; whatever could turn with the rows is chosen by the rows. */
#include "experiments/analysis/plateau.h"
#include "experiments/report/findings.h"

#include <inttypes.h>
#include <math.h>

static void write_caveats(const Manifest *manifest, FILE *out) {
    if (manifest->splits < FULL_SPLITS || manifest->graphs < FULL_GRAPHS ||
        manifest->samples < FULL_SAMPLES)
        fprintf(out,
                "> **Reduced run:** splits %d, graphs %d, samples %d. A full run has %d, %d and "
                "%d.\n\n",
                manifest->splits, manifest->graphs, manifest->samples, FULL_SPLITS, FULL_GRAPHS,
                FULL_SAMPLES);
    bool all_used = true;
    for (int id = 0; id < SOURCE_COUNT; id++)
        all_used &= manifest->source[id].used;
    if (!all_used)
        fprintf(out, "> **Some data could not be had.** [Provenance](#provenance) says which parts "
                     "come from stored pools, and which were skipped.\n\n");
}

/* Claims that rest on the clock, or go beyond the paper, are left to the tables. */
static bool is_headline(const Claim *claim) {
    return !claim->timed && !claim->beyond_paper;
}

static void answer_claims(const Findings *findings, FILE *out) {
    int count[CLAIM_TIMED] = {0}, all = 0;
    for (const Claim *claim = findings->claim; claim < findings->claim + CLAIMS; claim++) {
        count[claim->verdict] += is_headline(claim);
        all += is_headline(claim);
    }
    fprintf(out, "- **Claims:** %d of the paper's %d claims about losses and integrality hold",
            count[CLAIM_HOLDS], all);
    if (count[CLAIM_UNTESTED] + count[CLAIM_UNCLEAR] > 0)
        fprintf(out, ", and this run cannot judge %d",
                count[CLAIM_UNTESTED] + count[CLAIM_UNCLEAR]);
    fprintf(out, ". Against both baselines, MINT's loss is %s.\n", findings->claim[0].ours);
    if (count[CLAIM_FAILS] == 0)
        return;
    fprintf(out, "- **Not confirmed:**");
    for (const Claim *claim = findings->claim; claim < findings->claim + CLAIMS; claim++)
        if (is_headline(claim) && claim->verdict == CLAIM_FAILS)
            fprintf(out, " %s (we find: %s).", claim->claim, claim->ours);
    fputc('\n', out);
}

static void answer_cells(const Evidence *evidence, FILE *out) {
    if (evidence->splits == 1) {
        fprintf(out, "- **Cells:** one split gives no intervals, so no cell has a verdict.\n");
        return;
    }
    int within[PAPER_METHODS] = {0}, all = 0, below_floor = 0;
    for (int k = 0; k < PAPER_DATA * PAPER_METHODS; k++) {
        Column column = column_compare(evidence->grid, &evidence->paper, VARIANT_PROTOCOL,
                                       k / PAPER_METHODS, k % PAPER_METHODS);
        within[k % PAPER_METHODS] += column.within;
        all += column.within;
        below_floor += column.below_floor;
    }
    fprintf(out, "- **Cells:** %d of the paper's %d lie within our 95%% interval. Of %d each:", all,
            SETTINGS * PAPER_METHODS, SETTINGS);
    for (int line = PAPER_METHODS - 1; line >= 0; line--)
        fprintf(out, " %s %d%s", line_titles[line], within[line], line ? "," : ".\n");
    fprintf(out,
            "- **The floor:** %d printed values lie below the interval of the least loss that any "
            "decision can have under our probabilities.\n",
            below_floor);
}

static void answer_two_methods(const Evidence *evidence, FILE *out) {
    double ours = 0, paper = 0;
    for (int setting = 0; setting < SETTINGS; setting++) {
        double sdp = grid_loss(evidence->grid, setting_cell(setting, METHOD_SDP)).mean;
        double lp = grid_loss(evidence->grid, setting_cell(setting, METHOD_LP)).mean;
        const double *printed = evidence->paper.loss[setting];
        ours = fmax(ours, fabs(1 - sdp / lp));
        paper = fmax(paper, 1 - printed[METHOD_SDP] / printed[METHOD_LP]);
    }
    fprintf(out,
            "- **MINT against MINT-LP:** the paper has MINT up to %.0f%% lower; here they differ "
            "by at most %.2g%%.",
            100 * paper, 100 * ours);
    for (int data = 0; data < PAPER_DATA; data++)
        if (plateaus_conflict(plateau_in_paper(&evidence->paper, data, METHOD_SDP),
                              plateau_in_paper(&evidence->paper, data, METHOD_LP)))
            fprintf(
                out,
                " Its two %s columns [seem scored under different probabilities](#the-plateau).",
                data_titles[data]);
    fputc('\n', out);
}

/* How one change moves the number of a column's cells that lie within the interval. */
typedef struct {
    int variant, data, line, before, after;
} Shift;

/* The largest gain, or with `sign` -1 the largest loss, among the given variants. */
static Shift largest_shift(const Evidence *evidence, int first, int last, int sign) {
    Shift largest = {0};
    for (int variant = first; variant <= last; variant++)
        for (int k = 0; k < PAPER_DATA * PAPER_METHODS; k++) {
            int data = k / PAPER_METHODS, line = k % PAPER_METHODS;
            if (!variant_has(variant, data, line))
                continue;
            int before =
                column_compare(evidence->grid, &evidence->paper, VARIANT_PROTOCOL, data, line)
                    .within;
            int after =
                column_compare(evidence->grid, &evidence->paper, variant, data, line).within;
            if (sign * (after - before) > sign * (largest.after - largest.before))
                largest = (Shift){variant, data, line, before, after};
        }
    return largest;
}

static void answer_sensitivity(const Evidence *evidence, FILE *out) {
    Shift gain = largest_shift(evidence, VARIANT_PROTOCOL + 1, VARIANT_COUNT - 1, 1);
    if (gain.after == gain.before)
        return;
    fprintf(out,
            "- **Unstated settings matter:** one change found after the fact, %s, takes %s %s from "
            "%d to %d of %d cells within",
            variant_titles[gain.variant], data_titles[gain.data], line_titles[gain.line],
            gain.before, gain.after, SETTINGS_PER_DATA);
    Shift loss = largest_shift(evidence, gain.variant, gain.variant, -1);
    if (loss.after < loss.before)
        fprintf(out, ", but %s %s from %d to %d", data_titles[loss.data], line_titles[loss.line],
                loss.before, loss.after);
    fprintf(out, ".\n");
}

/* Settings in which MINT gains less than 1% on a decision that needs no model. */
static int count_trivial_settings(const Grid *grid) {
    int count = 0;
    for (int setting = 0; setting < SETTINGS; setting++) {
        double nothing = grid_loss(grid, setting_cell(setting, LINE_NOTHING)).mean;
        double everything = grid_loss(grid, setting_cell(setting, LINE_EVERYTHING)).mean;
        count += grid_loss(grid, setting_cell(setting, METHOD_SDP)).mean >
                 0.99 * fmin(nothing, everything);
    }
    return count;
}

static void answer_decisions(const Evidence *evidence, FILE *out) {
    fprintf(out,
            "- **Two baselines that the paper lacks:** in %d of %d settings MINT gains less than "
            "1%% on the "
            "better of removing nothing and removing everything, or loses to it.\n",
            count_trivial_settings(evidence->grid), SETTINGS);
    fprintf(out,
            "- **Choosing alpha:** MINT-LP removes at least %.0f%% of all nodes on this much of "
            "the simplex:",
            100 * NEARLY_ALL);
    for (int k = 0; k < 2 * PANELS; k++) {
        const Records *map = k < PANELS ? &evidence->simplex[k] : &evidence->sweep[k - PANELS];
        int graph = k < PANELS ? integrality_graphs[k] : real_networks[k - PANELS];
        if (map->count > 0 && graph != GRAPH_FACEBOOK_500) /* its isolated nodes always stay */
            fprintf(out, "%s %s %.0f%%", k ? "," : "", graph_titles[graph],
                    100.0 * map_totals(map).nearly_all / map->count);
    }
    fprintf(out, ".\n");
}

void write_answer(const Findings *findings, FILE *out) {
    fprintf(out, "# Does *Removing Malicious Nodes from Networks* reproduce?\n\n");
    write_caveats(&findings->manifest, out);
    answer_claims(findings, out);
    answer_cells(&findings->evidence, out);
    answer_two_methods(&findings->evidence, out);
    answer_sensitivity(&findings->evidence, out);
    answer_decisions(&findings->evidence, out);
}

static void write_claim_table(const Findings *findings, int beyond_paper, FILE *out) {
    fprintf(out, "\n| Claim | Paper | Ours | Verdict | It holds if |\n|---|---|---|---|---|\n");
    for (const Claim *claim = findings->claim; claim < findings->claim + CLAIMS; claim++)
        if (claim->beyond_paper == beyond_paper)
            fprintf(out, "| %s | %s | %s | **%s** | %s |\n", claim->claim, claim->paper,
                    claim->ours, claim_verdict_names[claim->verdict], claim->rule);
}

void write_claims(const Findings *findings, FILE *out) {
    fprintf(
        out,
        "\n## Claims\n\n"
        "Decisions are made under estimated probabilities, P-hat, and scored under better ones, P. "
        "An alpha such as 2-7-1 weighs benign nodes lost, benign links cut and malicious links "
        "left. "
        "The paper gives most claims in words; the last column is our reading of each. The "
        "paired differences behind the first two are in [differences.csv](%sdifferences.csv).\n",
        findings->link);
    write_claim_table(findings, 0, out);
    fprintf(
        out,
        "\nA verdict on speed or scale is about the solver named, on this machine. The paper used "
        "other software, and its timings are not in question.\n\n"
        "### Beyond the paper\n\n"
        "These stretch its claims to more graphs, to the whole simplex, or to solvers that it did "
        "not "
        "use; a failure here is no error of the paper's. It gives no epsilon or tau for Algorithm "
        "3; ours are %g and %d.\n",
        LP_DEFAULTS.epsilon, LP_DEFAULTS.perturbations);
    write_claim_table(findings, 1, out);
}

static const char *source_use(const Findings *findings, SourceId id) {
    bool used = findings->manifest.source[id].used;
    for (int k = 0; k < PANELS; k++) {
        if (graph_source(real_networks[k]) != id)
            continue;
        if (used)
            return "raw data";
        return findings->evidence.sweep[k].count > 0
                   ? "**missing**: its files are kept from an earlier run"
                   : "**missing**: its maps and trials were skipped";
    }
    return used ? "raw data"
                : "**stored pools** stood in; they keep the splits of the run that made them";
}

void write_provenance(const Findings *findings, FILE *out) {
    const Manifest *manifest = &findings->manifest;
    fprintf(
        out,
        "\n## Provenance\n\n"
        "`mint reproduce` wrote this file, and `mint report` redraws it from the stored rows.\n\n"
        "- mint %s, commit %s\n"
        "- Seed %" PRIu64 "; splits %d; graphs a split %d; alphas a map %d\n"
        "- %s\n- %s\n\n"
        "| File | Source used | SHA-256 (for a graph, of its sorted edges) |\n|---|---|---|\n",
        manifest->release, manifest->commit, manifest->seed, manifest->splits, manifest->graphs,
        manifest->samples, manifest->libraries, manifest->processor);
    for (int id = 0; id < SOURCE_COUNT; id++)
        fprintf(out, "| `%s` | %s | `%s` |\n", source_catalog[id].file,
                source_use(findings, (SourceId)id), manifest->source[id].checksum.hex);
}
