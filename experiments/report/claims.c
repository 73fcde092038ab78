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

/* clang-format off */
static const struct {
    const char *id;
    ClaimPlace place;
    ClaimRule *rule;
    int argument;
    const char *part; /* of claims.md, if not the id */
} claims[CLAIMS] = {
    {"simplex-mostly-integral", AT_FIGURE_2, simplex_mostly_integral, GRAPH_FACEBOOK_500, NULL},
    {"ba-dots-integral",    AT_FIGURE_2,   dots_all_integral,     0,                 NULL},
    {"sdp-beats-baselines", AT_TABLES_2_3, beats_baselines,       POLICY_SDP,        "beats-baselines"},
    {"lp-beats-baselines",  AT_TABLES_2_3, beats_baselines,       POLICY_LP,         "beats-baselines"},
    {"margin-2-7-1",        AT_TABLES_2_3, large_margin,          ALPHA_2_7_1,       NULL},
    {"integral-1-2-7",      AT_TABLES_2_3, mostly_of_one_kind,    ALPHA_1_2_7,       NULL},
    {"lp-best-1-2-7",       AT_TABLES_2_3, lp_is_best,            ALPHA_1_2_7,       NULL},
    {"sdp-close-1-2-7",     AT_TABLES_2_3, sdp_is_close,          ALPHA_1_2_7,       NULL},
    {"guarantee",           AT_TABLES_2_3, guarantee_holds,       0,                 NULL},
    {"fractional-2-7-1",    AT_TABLES_2_3, mostly_of_one_kind,    ALPHA_2_7_1,       NULL},
    {"speed-general",       AT_TABLE_4,    lp_is_faster,          BACKEND_GLPK,      "speed"},
    {"threshold-wins",      AT_FIGURE_3,   threshold_rarely_wins, 6,                 NULL},
    {"scale-csdp",          AT_FIGURE_3,   does_not_scale,        BACKEND_CSDP,      "scale"},
    {"scale-less-glpk",     AT_FIGURE_3,   does_not_scale,        BACKEND_LESS_GLPK, "scale"},
    {"simplex-integral-ba", BEYOND_PAPER,  simplex_all_integral,  BA_3,              NULL},
    {"perturbation",        BEYOND_PAPER,  ending_costs_little,   LP_PERTURBED,      "ending"},
    {"rounding",            BEYOND_PAPER,  ending_costs_little,   LP_ROUNDED,        "ending"},
    {"speed-fast",          BEYOND_PAPER,  lp_is_faster,          BACKEND_FLOW,      "speed"},
    {"scale-lowrank",       BEYOND_PAPER,  does_not_scale,        BACKEND_LOWRANK,   "scale"},
    {"scale-less-cuts",     BEYOND_PAPER,  does_not_scale,        BACKEND_LESS_CUTS, "scale"},
};
/* clang-format on */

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
