#include "experiments/report/rules.h"
#include "formats/output.h"

#include <stdlib.h>
#include <string.h>

static const char wording[] = {
#include "experiments/report/claims.md.inc"
};

const char *const claim_verdict_names[] = {"untested", "holds", "fails", "unclear",
                                           "depends",  "timed", NULL};

#define ROW Claim
const Schema claim_schema =
    SCHEMA(TEXT_FIELD(id), WORD_FIELD(verdict, claim_verdict_names), CHARS_FIELD(claim),
           CHARS_FIELD(paper), CHARS_FIELD(ours), CHARS_FIELD(rule), INT_FIELD(beyond_paper));
#undef ROW

static const struct {
    const char *id, *part; /* of claims.md, if not the id */
    ClaimRule *rule;
    int argument;
    ClaimPlace place;
} claims[CLAIMS] = {
    {"simplex-mostly-integral", NULL, simplex_mostly_integral, GRAPH_FACEBOOK_500, AT_FIGURE_2},
    {"ba-dots-integral", NULL, dots_all_integral, 0, AT_FIGURE_2},
    {"sdp-beats-baselines", "beats-baselines", beats_baselines, POLICY_SDP, AT_TABLES_2_3},
    {"lp-beats-baselines", "beats-baselines", beats_baselines, POLICY_LP, AT_TABLES_2_3},
    {"margin-2-7-1", NULL, large_margin, ALPHA_2_7_1, AT_TABLES_2_3},
    {"integral-1-2-7", NULL, mostly_of_one_kind, ALPHA_1_2_7, AT_TABLES_2_3},
    {"lp-best-1-2-7", NULL, lp_is_best, ALPHA_1_2_7, AT_TABLES_2_3},
    {"sdp-close-1-2-7", NULL, sdp_is_close, ALPHA_1_2_7, AT_TABLES_2_3},
    {"guarantee", NULL, guarantee_holds, 0, AT_TABLES_2_3},
    {"fractional-2-7-1", NULL, mostly_of_one_kind, ALPHA_2_7_1, AT_TABLES_2_3},
    {"speed-general", "speed", lp_is_faster, BACKEND_GLPK, AT_TABLE_4},
    {"threshold-wins", NULL, threshold_rarely_wins, 6, AT_FIGURE_3},
    {"scale-csdp", "scale", does_not_scale, BACKEND_CSDP, AT_FIGURE_3},
    {"scale-less-glpk", "scale", does_not_scale, BACKEND_LESS_GLPK, AT_FIGURE_3},
    {"simplex-integral-ba", NULL, simplex_all_integral, BA_3, BEYOND_PAPER},
    {"perturbation", "ending", ending_costs_little, LP_PERTURBED, BEYOND_PAPER},
    {"rounding", "ending", ending_costs_little, LP_ROUNDED, BEYOND_PAPER},
    {"speed-fast", "speed", lp_is_faster, BACKEND_FLOW, BEYOND_PAPER},
    {"scale-lowrank", "scale", does_not_scale, BACKEND_LOWRANK, BEYOND_PAPER},
    {"scale-less-cuts", "scale", does_not_scale, BACKEND_LESS_CUTS, BEYOND_PAPER},
};

/* Copies the rest of the line that starts with `label`, if there is one. */
static void take_line(const char *lines, const char *label, char text[CLAIM_TEXT]) {
    const char *line = strstr(lines, label);
    line = line ? line + strlen(label) : "";
    snprintf(text, CLAIM_TEXT, "%.*s", (int)strcspn(line, "\n"), line);
}

static mint_status put_into_words(const char *part, Facts *facts, Claim *claim, mint_error *error) {
    mint_status status = MINT_OK;
    char heading[64], name[96], *lines = NULL;
    size_t size;
    snprintf(heading, sizeof heading, "\n## %s\n", part);
    snprintf(name, sizeof name, "claims.md, part %s", part);
    const char *start = strstr(wording, heading);
    if (!start)
        return FAIL(error, MINT_FAILED, "%s: it is missing", name);
    const char *end = strstr(start + 1, "\n## ");
    char *text = strndup(start + 1, end ? (size_t)(end - start) : strlen(start));
    FILE *out = text ? open_memstream(&lines, &size) : NULL;
    TRY(out ? template_fill(name, text, facts, out, error) : OUT_OF_MEMORY(error));
    TRY(fflush(out) == 0 ? MINT_OK : OUT_OF_MEMORY(error));
    take_line(lines, "\nclaim: ", claim->claim);
    take_line(lines, "\nplain: ", claim->plain);
    take_line(lines, "\npaper: ", claim->paper);
    take_line(lines, "\nours: ", claim->ours);
    take_line(lines, "\nrule: ", claim->rule);
done:
    if (out)
        fclose(out);
    free(lines);
    free(text);
    return status;
}

mint_status claims_judge(const Evidence *evidence, Claim claim[CLAIMS], mint_error *error) {
    mint_status status = MINT_OK;
    for (int k = 0; k < CLAIMS && status == MINT_OK; k++) {
        Facts *facts = facts_new();
        ClaimRule *rule = claims[k].rule;
        claim[k] = (Claim){.id = claims[k].id,
                           .verdict = rule(evidence, claims[k].argument, facts),
                           .place = claims[k].place,
                           .beyond_paper = claims[k].place == BEYOND_PAPER,
                           .timed = rule == lp_is_faster || rule == does_not_scale};
        status = claim[k].verdict < 0
                     ? OUT_OF_MEMORY(error)
                     : put_into_words(claims[k].part ? claims[k].part : claims[k].id, facts,
                                      &claim[k], error);
        facts_free(facts);
    }
    return status;
}

Facts *claim_item(Facts *facts, const char *list, const Claim *claim) {
    Facts *item = fact_item(facts, list);
    fact_text(item, "claim", "%s", claim->claim);
    fact_text(item, "ours", "%s", claim->ours);
    fact_text(item, "verdict", "%s",
              claim->verdict == CLAIM_DEPENDS ? "depends on the solvers"
                                              : claim_verdict_names[claim->verdict]);
    return item;
}
