/* The last section of results/protocols.md. */
#include "experiments/harness/report/markdown.h"
#include "experiments/replay/report/output.h"

#include <math.h>

static void write_errors(const Replay *replay, int policy, FILE *out) {
    fprintf(out, "- **%s's columns.** Their errors on Spam and Hate Speech are",
            policy_title(policy));
    for (int protocol = 0; protocol < PROTOCOLS; protocol++)
        fprintf(out, "%s %.0f%% and %.0f%% under `%s`",
                protocol == 0              ? ""
                : protocol + 1 < PROTOCOLS ? ","
                                           : ", and",
                100 * replay->column[protocol][DATA_SPAM][policy].column.error,
                100 * replay->column[protocol][DATA_HATE][policy].column.error,
                protocol_names[protocol]);
    fputs(". ", out);
}

static double greatest_check(const Replay *replay, int data) {
    double greatest = 0;
    for (int family = 0; family < FAMILY_COUNT; family++)
        greatest =
            fmax(greatest, fabs(replay_implied(replay, PRINTED, data, family, POLICY_LESS).check));
    return greatest;
}

static double baseline_l1(const Replay *replay, int source, int data) {
    return replay_implied(replay, source, data, BA_1, POLICY_THRESHOLD).l1;
}

static void write_list(const Replay *replay, FILE *out) {
    const Inexact *inexact = &replay->inexact;
    write_errors(replay, POLICY_LP, out);
    fprintf(out, "The public code has no MINT-LP, so it cannot say how this column was scored.\n");
    fprintf(out,
            "- **MINT-LP's running time.** The paper gives 3.7 s on Hate Speech and 0.37 s on "
            "Spam, for LPs of the same size, as if ten were solved instead of one.\n"
            "- **Fractional instances.** The paper says that at 2-7-1 the LP's solution is mostly "
            "*fractional*, not all 0s and 1s. Under `code`, with an exact solver, it is fractional "
            "on %.0f of the %d graphs tested below.\n",
            inexact->instances * (inexact->fractional[DATA_SPAM][ALPHA_2_7_1] +
                                  inexact->fractional[DATA_HATE][ALPHA_2_7_1]),
            PAPER_DATA * inexact->instances);
    write_errors(replay, POLICY_LESS, out);
    fprintf(out, "On Spam, the printed losses miss their own check by up to %.1f.\n",
            greatest_check(replay, DATA_SPAM));
    fprintf(out,
            "- **The exact draw.** The printed Baseline implies an L1 of %.2f on Spam and %.2f on "
            "Hate Speech (BA-1). `inferred` gives %.2f and %.2f.\n",
            baseline_l1(replay, PRINTED, DATA_SPAM), baseline_l1(replay, PRINTED, DATA_HATE),
            baseline_l1(replay, PROTOCOL_INFERRED, DATA_SPAM),
            baseline_l1(replay, PROTOCOL_INFERRED, DATA_HATE));
    fprintf(out, "- **The two changes in `inferred`.** The public code scores under P, not P-hat. "
                 "It reads Hate Speech from a file of selected features that we could not get, so "
                 "both selections are stand-ins for it.\n");
}

static void write_failures(const double fractional[PAPER_DATA][PAPER_ALPHAS], FILE *out) {
    for (int alpha = ALPHA_2_7_1; alpha >= ALPHA_1_2_7; alpha--)
        markdown_number(out, "%.0f%%",
                        100 * (fractional[DATA_SPAM][alpha] + fractional[DATA_HATE][alpha]) / 2);
}

static void write_outcomes(const Inexact *inexact, FILE *out) {
    markdown_table(out, 1,
                   "Tolerance | Fail at 2-7-1 | Fail at 1-2-7 | LPs, Spam | LPs, Hate Speech | "
                   "Work ratio | Fits the times | Fits the fractions");
    fprintf(out,
            "| The paper | most | few | | | %.0f | | |\n"
            "| Exact LP |",
            PRINTED_TIME_RATIO);
    write_failures(inexact->fractional, out);
    fprintf(out, " | | | | |\n");
    for (int k = 0; k < INEXACT_TOLERANCES; k++) {
        const InexactOutcome *at = &inexact->at[k];
        fprintf(out, "| %.*f |", k ? (int)round(-log10(inexact_tolerance[k])) : 0,
                inexact_tolerance[k]);
        write_failures(at->fractional, out);
        fprintf(out, " %.1f | %.1f | %.2f | %s | %s |\n", at->lps[DATA_SPAM], at->lps[DATA_HATE],
                at->work_ratio, at->fits_times ? "yes" : "no", at->fits_fractions ? "yes" : "no");
    }
}

static void write_inexact(const Inexact *inexact, FILE *out) {
    fprintf(out,
            "\n### Does an inexact LP solver account for the times and the fractions?\n\n"
            "**%s** When MINT-LP finds a solution fractional, it shifts the weights and solves "
            "again, up to %d times. An inexact solution could fail a strict test although the "
            "exact one is all 0s and 1s. So we solved these LPs by operator splitting, on the "
            "draws of `code`, with %d graphs for each data set and weighting. A solution *fails* "
            "if some node lies further than the tolerance from 0 and 1.\n",
            inexact->explains ? "It can, at some tolerance." : "Not with this solver.",
            LP_DEFAULTS.perturbations, inexact->instances);
    write_outcomes(inexact, out);
    fprintf(out,
            "\n**LPs** is the mean number solved for an instance, and **work ratio** the solver's "
            "iterations on Hate Speech over those on Spam. A tolerance fits the times if either "
            "ratio reaches %.0f, and the fractions if most instances fail at 2-7-1 and most pass "
            "at 1-2-7. A node that hardly affects the loss can end far from 0 and 1, so a solution "
            "may fail even a loose test. No other kind of inexact solver was tried.\n",
            PRINTED_TIME_RATIO / 2);
}

void write_unexplained(const Replay *replay, FILE *out) {
    fprintf(out, "\n## What is unexplained\n\n");
    write_list(replay, out);
    write_inexact(&replay->inexact, out);
    fprintf(
        out,
        "\n### How many readings were tried\n\n"
        "About %d in all; the more are tried, the likelier it is that one fits by chance.\n\n"
        "- **About %d** by an independent implementation, which found the two changes in "
        "`inferred` among them. That every method gets the same draw was also settled after the "
        "fact, in both protocols: the code as it stands would give the Baseline a later one.\n"
        "- **%d** tolerances in the test above. None is used in a protocol.\n"
        "- **%d** further order of summation. The learner was first run with its rows shuffled, "
        "which is now the first of the other orders under [Rounding](#rounding). The rows' own "
        "order became the default after those results had been seen.\n",
        READINGS_BEFORE + READINGS_HERE, READINGS_BEFORE, INEXACT_TOLERANCES,
        READINGS_HERE - INEXACT_TOLERANCES);
}
