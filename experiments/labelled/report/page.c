/* The facts of labelled.md, and of the study's sentence on the front page. */
#include "experiments/labelled/report/analysis.h"

#include "experiments/harness/report/page.h"

#include <math.h>

static const char page_text[] = {
#include "experiments/labelled/report/page.md.inc"
};

static const char sentence_text[] = {
#include "experiments/labelled/report/sentence.md.inc"
};

static const Contender PLAIN_RULE = {SCORES_PLAIN, BY_SIMPLE_RULE},
                       PLAIN_SOLVER = {SCORES_PLAIN, BY_SOLVER},
                       SIMPLE_RULE = {SCORES_TRUSTED, BY_SIMPLE_RULE},
                       GREEDY = {SCORES_TRUSTED, BY_GREEDY}, SOLVER = {SCORES_TRUSTED, BY_SOLVER};

/* The mean over the splits of a field of the scores' rows. */
#define MEAN_QUALITY(outcomes, scores, field)                                                      \
    mean_at((outcomes), (scores), offsetof(LabelledRow, field))

static double mean_at(const Outcomes *outcomes, int scores, size_t offset) {
    double sum = 0;
    for (int split = 0; split < outcomes->splits; split++) {
        const LabelledRow *row = outcomes->judges_all ? outcomes->row[scores][split][0]
                                                      : &outcomes->quality[scores][split];
        sum += *(const double *)((const char *)row + offset);
    }
    return sum / outcomes->splits;
}

static double malicious_share(const Outcomes *outcomes) {
    return outcomes_summary(outcomes, SCORES_TRUSTED, 0, rule_of(WAY_EVERYTHING, 0)).precision;
}

static void state_saving(Facts *facts, const char *name, Saving saving) {
    Facts *group = fact_item(facts, name);
    fact_number(group, "share", round(1000 * saving.share) / 1000 + 0.0); /* never -0 */
    fact_number(group, "clear", saving.verdict != VERDICT_LEVEL);
}

/* ---- Findings across the networks ---- */

/* A set of networks: bit k is studied_networks[k]. */
typedef unsigned NetworkSet;

/* "Tolokers, Weibo and Reddit" */
static void state_networks(Facts *facts, const char *name, NetworkSet set) {
    char text[64] = "";
    for (int k = 0, length = 0; k < LABELLED_NETWORKS; k++)
        if (set >> k & 1)
            length += snprintf(text + length, sizeof text - (size_t)length, "%s%s",
                               length == 0    ? ""
                               : set >> k > 1 ? ", "
                                              : " and ",
                               studied_networks[k].title);
    fact_text(facts, name, "%s", text);
}

/* The networks on which a comparison has one verdict. */
typedef struct {
    NetworkSet set;
    Range by, auc, malicious;
} Verdict;

static Verdict networks_with(const Labelled *labelled, Contender from, Contender to,
                             unsigned verdict) {
    Verdict found = {0, EMPTY_RANGE, EMPTY_RANGE, EMPTY_RANGE};
    for (int k = 0; k < LABELLED_NETWORKS; k++) {
        const Outcomes *outcomes = &labelled->network[k];
        if (!has_contender(outcomes, from) || !has_contender(outcomes, to))
            continue;
        Saving saving = outcomes_saving(outcomes, from, to);
        if (saving.verdict != verdict)
            continue;
        found.set |= 1U << k;
        range_add(&found.by, fabs(saving.share));
        range_add(&found.auc, MEAN_QUALITY(outcomes, SCORES_TRUSTED, auc));
        range_add(&found.malicious, malicious_share(outcomes));
    }
    return found;
}

/* A group with the lists worse, level and better, each of one item or of none. */
static void state_comparison(Facts *facts, const char *name, const Labelled *labelled,
                             Contender from, Contender to, bool describes_networks) {
    static const char *const names[VERDICTS] = {"worse", "level", "better"};
    Facts *group = fact_item(facts, name);
    for (unsigned verdict = 0; verdict < VERDICTS; verdict++) {
        Verdict found = networks_with(labelled, from, to, verdict);
        fact_list(group, names[verdict]);
        if (!found.set)
            continue;
        Facts *item = fact_item(group, names[verdict]);
        state_networks(item, "networks", found.set);
        if (verdict != VERDICT_LEVEL)
            fact_span(item, "by", found.by);
        if (describes_networks) {
            fact_span(item, "auc", found.auc);
            fact_span(item, "malicious", found.malicious);
        }
    }
}

/* Whether the solver gains somewhere, not everywhere, and only where the AUC is highest. */
static bool auc_foretells_gain(const Labelled *labelled) {
    Verdict better = networks_with(labelled, SIMPLE_RULE, SOLVER, VERDICT_BETTER);
    double others = fmax(networks_with(labelled, SIMPLE_RULE, SOLVER, VERDICT_LEVEL).auc.high,
                         networks_with(labelled, SIMPLE_RULE, SOLVER, VERDICT_WORSE).auc.high);
    return better.set && others > 0 && better.auc.low > others;
}

static void state_benign_majorities(Facts *facts, const Labelled *labelled) {
    int removing = 0, mostly_benign = 0;
    for (const Outcomes *outcomes = labelled->network;
         outcomes < labelled->network + LABELLED_NETWORKS; outcomes++)
        for (int setting = 0; outcomes->splits > 0 && setting < SETTINGS; setting++) {
            Summary summary = outcomes_summary(outcomes, SCORES_TRUSTED, setting / BUDGETS,
                                               rule_of(WAY_SOLVER, setting % BUDGETS));
            removing += summary.removed > 0;
            mostly_benign += summary.precision < 0.5;
        }
    fact_number(facts, "removing", removing);
    fact_number(facts, "mostly_benign", mostly_benign);
}

static void state_design(Facts *facts, const Labelled *labelled) {
    NetworkSet hidden = 0, all = 0, shaped = 0;
    for (int k = 0; k < LABELLED_NETWORKS; k++) {
        if (labelled->network[k].splits > 0)
            *(labelled->network[k].judges_all ? &all : &hidden) |= 1U << k;
        shaped |= (NetworkSet)studied_networks[k].shaped_recipe << k;
    }
    state_networks(facts, "judged_hidden", hidden);
    state_networks(facts, "judged_whole", all);
    state_networks(facts, "shaped_recipe", shaped);
    state_networks(facts, "tried_later", ~shaped & hidden);
    fact_number(facts, "least_gain", LEAST_GAIN);
    fact_number(facts, "optimum_gap", OPTIMUM_GAP);
}

/* ---- One network ---- */

static void state_scorings(Facts *facts, const Outcomes *outcomes) {
    static const char *const deciders[DECIDERS] = {"simple", "greedy", "solver"};
    fact_list(facts, "scoring");
    for (int scores = 0; !outcomes->judges_all && scores < SCORINGS; scores++) {
        Facts *item = fact_item(facts, "scoring");
        fact_text(item, "kind", "%s", scoring_names[scores]);
        fact_number(item, "auc", MEAN_QUALITY(outcomes, scores, auc));
        fact_number(item, "log_loss", MEAN_QUALITY(outcomes, scores, degree_log_loss));
        fact_number(item, "hub_score", MEAN_QUALITY(outcomes, scores, hub_score));
        fact_number(item, "hub_rate", MEAN_QUALITY(outcomes, scores, hub_rate));
        for (Decider decider = 0; decider < DECIDERS; decider++)
            fact_number(item, deciders[decider],
                        outcomes_index(outcomes, (Contender){scores, decider}));
    }
}

static void state_rule(Facts *facts, const Outcomes *outcomes, int rule) {
    static const char *const ways[WAYS] = {"Optimum",        "Greedy", "Threshold", "Top scores",
                                           "Score × degree", "LESS",   "Nothing",   "Everything"};
    Rule what = labelled_rules[rule];
    double gap = 0;
    for (int alpha = 0; alpha < LABELLED_ALPHAS; alpha++) {
        Summary summary = outcomes_summary(outcomes, SCORES_TRUSTED, alpha, rule);
        Facts *cell = fact_item(facts, "cell");
        gap = fmax(gap, summary.gap);
        fact_number(cell, "loss", summary.loss);
        fact_number(cell, "removed", summary.removed);
        fact_number(cell, "few", summary.removed < 0.001);
        fact_number(cell, "precision", summary.precision);
        fact_list(cell, "saving");
        if (what.way == WAY_SOLVER)
            state_saving(cell, "saving",
                         outcomes_saving_at(outcomes, SIMPLE_RULE, SOLVER, alpha, what.budget));
    }
    fact_text(facts, "way", "%s", gap > OPTIMUM_GAP ? "Best found" : ways[what.way]);
    fact_number(facts, "budget", what.budget > 0 ? budget_percent[what.budget] : 0);
}

static void state_gaps(Facts *facts, const Outcomes *outcomes) {
    int solves = 0, proved = 0, wide = 0;
    double largest = 0;
    for (int scores = first_scoring(outcomes); scores < SCORINGS; scores++)
        for (int split = 0; split < outcomes->splits; split++)
            for (int setting = 0; setting < SETTINGS; setting++, solves++) {
                double gap = outcomes
                                 ->row[scores][split][setting / BUDGETS]
                                      [rule_of(WAY_SOLVER, setting % BUDGETS)]
                                 .gap;
                proved += gap <= 0;
                wide += gap > OPTIMUM_GAP;
                largest = fmax(largest, gap);
            }
    fact_number(facts, "solves", solves);
    fact_number(facts, "proved", proved);
    fact_number(facts, "wide", wide);
    fact_number(facts, "largest_gap", largest);
}

static void state_network(Facts *facts, const StudiedNetwork *network, const Outcomes *outcomes) {
    fact_text(facts, "name", "%s", network->name);
    fact_text(facts, "title", "%s", network->title);
    fact_number(facts, "judges_all", outcomes->judges_all);
    fact_number(facts, "splits", outcomes->splits);
    fact_number(facts, "judged",
                outcomes->row[SCORES_TRUSTED][0][0][rule_of(WAY_EVERYTHING, 0)].removed);
    fact_number(facts, "malicious", malicious_share(outcomes));
    fact_number(facts, "auc", MEAN_QUALITY(outcomes, SCORES_TRUSTED, auc));
    state_saving(facts, "by_solver", outcomes_saving(outcomes, SIMPLE_RULE, SOLVER));
    fact_list(facts, "by_scores");
    fact_list(facts, "over_greedy");
    if (!outcomes->judges_all) {
        state_saving(facts, "by_scores", outcomes_saving(outcomes, PLAIN_RULE, SIMPLE_RULE));
        state_saving(facts, "over_greedy", outcomes_saving(outcomes, GREEDY, SOLVER));
    }
    state_scorings(facts, outcomes);
    for (int rule = 0; rule < RULES; rule++)
        if (has_rule(outcomes, rule))
            state_rule(fact_item(facts, "rule"), outcomes, rule);
    state_gaps(facts, outcomes);
}

static Facts *facts_of_page(const Labelled *labelled) {
    Facts *facts = facts_new();
    state_comparison(facts, "solver_to_rules", labelled, SIMPLE_RULE, SOLVER, true);
    state_comparison(facts, "trusted_to_plain", labelled, PLAIN_RULE, SIMPLE_RULE, false);
    state_comparison(facts, "on_plain_scores", labelled, PLAIN_RULE, PLAIN_SOLVER, false);
    state_comparison(facts, "solver_to_greedy", labelled, GREEDY, SOLVER, false);
    fact_number(facts, "auc_foretells_gain", auc_foretells_gain(labelled));
    state_benign_majorities(facts, labelled);
    state_design(facts, labelled);
    for (int k = 0; k < LABELLED_NETWORKS; k++)
        if (labelled->network[k].splits > 0)
            state_network(fact_item(facts, "network"), &studied_networks[k], &labelled->network[k]);
    return facts;
}

mint_status labelled_save(const Labelled *labelled, const Store *store, mint_error *error) {
    char path[PATH_MAX];
    RETURN_IF_FAILED(store_draft(store, "labelled/losses", path, error));
    RETURN_IF_FAILED(labelled_draw(labelled, path, error));
    return page_fill(store, "labelled.md", page_text, facts_of_page(labelled), error);
}

mint_status labelled_headline(const Labelled *labelled, FILE *out, mint_error *error) {
    Facts *facts = facts_new();
    state_comparison(facts, "solver", labelled, SIMPLE_RULE, SOLVER, false);
    mint_status status =
        template_fill("labelled/report/sentence.md", sentence_text, facts, out, error);
    facts_free(facts);
    return status;
}
