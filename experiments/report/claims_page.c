/* The claims: their verdicts in paper_tables.md, and their rules in claims.md. */
#include "experiments/report/pages.h"

void write_claims(const Findings *findings, FILE *out) {
    fprintf(
        out,
        "\n## Claims\n\n"
        "These are judged under protocol `paper`. The paper gives most of them in words, so each "
        "has [a rule that is our reading](%sclaims.md). A verdict on speed or scale is about the "
        "solvers named, on this machine; the paper's own timings are not in question.\n",
        findings->link);
    markdown_table(out, 3, "Claim | We find | Verdict");
    for (const Claim *claim = findings->claim; claim < findings->claim + CLAIMS; claim++)
        if (!claim->beyond_paper)
            fprintf(out, "| %s | %s | **%s** |\n", claim->claim, claim->ours,
                    claim_verdict_names[claim->verdict]);
}

static void write_rules(const Findings *findings, int beyond_paper, FILE *out) {
    markdown_table(out, 5, "Claim | In the paper | We find | It holds if | Verdict");
    for (const Claim *claim = findings->claim; claim < findings->claim + CLAIMS; claim++)
        if (claim->beyond_paper == beyond_paper)
            fprintf(out, "| %s | %s | %s | %s | **%s** |\n", claim->claim, claim->paper,
                    claim->ours, claim->rule, claim_verdict_names[claim->verdict]);
}

void write_claims_page(const void *content, FILE *out) {
    fprintf(out,
            "# Claims and their rules\n\n"
            "All are judged under protocol `paper`. The paper gives most claims in words, and "
            "the rules are our reading of them. A paired interval is that of the difference "
            "between two methods on the same instances; [differences.csv](differences.csv) has "
            "them all.\n");
    write_rules(content, 0, out);
    fprintf(
        out,
        "\n## Beyond the paper\n\n"
        "These stretch its claims to more graphs, to the whole simplex, or to solvers that it did "
        "not use, so a failure here is no error of the paper's. They were set apart from the "
        "others after the results were seen.\n\n"
        "Algorithm 3 is MINT-LP's way out of a fractional instance: it perturbs alpha by at most "
        "epsilon, up to tau times, and then rounds. The paper gives neither number; ours are %g "
        "and %d.\n",
        LP_DEFAULTS.epsilon, LP_DEFAULTS.perturbations);
    write_rules(content, 1, out);
}

/* Whatever rests on the clock stays under timings/, so that every other file repeats exactly. */
mint_status claim_tables_save(const Findings *findings, const Store *store, mint_error *error) {
    Claim repeatable[CLAIMS], timed[CLAIMS];
    Records timed_rows = {.item = timed};
    for (int k = 0; k < CLAIMS; k++) {
        repeatable[k] = findings->claim[k];
        if (!repeatable[k].timed)
            continue;
        timed[timed_rows.count++] = repeatable[k];
        repeatable[k].verdict = CLAIM_TIMED;
        snprintf(repeatable[k].ours, sizeof repeatable[k].ours, "see timings/claims.csv");
    }
    RETURN_IF_FAILED(store_save(store, "claims.csv", &claim_schema,
                                &(Records){repeatable, .count = CLAIMS}, error));
    return store_save(store, "timings/claims.csv", &claim_schema, &timed_rows, error);
}
