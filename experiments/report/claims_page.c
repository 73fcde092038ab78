/* The claims with their rules: claims.md, and the same as tables. */
#include "experiments/report/pages.h"

static const char template[] = {
#include "experiments/report/claims_page.md.inc"
};

mint_status claims_page_save(const Findings *findings, const Store *store, mint_error *error) {
    Facts *facts = facts_new();
    for (const Claim *claim = findings->claim; claim < findings->claim + CLAIMS; claim++) {
        Facts *row = claim_item(facts, claim->beyond_paper ? "beyond" : "of_the_paper", claim);
        fact_text(row, "paper", "%s", claim->paper);
        fact_text(row, "rule", "%s", claim->rule);
    }
    fact_number(facts, "epsilon", LP_DEFAULTS.epsilon);
    fact_number(facts, "tau", LP_DEFAULTS.perturbations);
    return page_fill(store, "claims.md", template, facts, error);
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
