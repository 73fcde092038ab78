/* The claims on speed and scale. Their verdicts are about solvers. */
#include "experiments/report/rules.h"

int lp_is_faster(const Evidence *evidence, int lp_backend, Facts *facts) {
    const Timings *timings = evidence->timings;
    int sdp_backend = lp_backend == BACKEND_GLPK ? BACKEND_CSDP : BACKEND_LOWRANK;
    bool timed = true, faster = true, as_printed = true;
    for (int data = 0; data < PAPER_DATA; data++) {
        /* The paper's text rounds its factors down. */
        double printed = floor(printed_seconds(timings, data, ON_BA, METHOD_SDP) /
                               printed_seconds(timings, data, ON_BA, METHOD_LP));
        double ours = mean_seconds(timings, data, false, sdp_backend) /
                      mean_seconds(timings, data, false, lp_backend);
        timed &= !isnan(ours);
        faster &= ours > 1;
        as_printed &= ours >= printed / 2;
        Facts *item = fact_item(facts, "data");
        fact_text(item, "title", "%s", data_titles[data]);
        fact_number(item, "printed", printed);
        fact_number(item, "ours", ours);
    }
    fact_number(facts, "own", lp_backend != BACKEND_GLPK);
    fact_number(facts, "timed", timed);
    if (!timed)
        return CLAIM_UNTESTED;
    return faster && !as_printed ? CLAIM_DEPENDS : holds_if(faster);
}

/* Lists the attempts that were made. */
static void attempt_facts(const Timings *timings, int backend, const char *list, Facts *facts) {
    fact_list(facts, list);
    for (int k = 0; k < REAL_NETWORKS; k++) {
        const TrialRow *trial = find_trial(timings, real_networks[k], backend);
        if (!trial)
            continue;
        char cost[32];
        Facts *item = fact_item(facts, list);
        fact_text(item, "title", "%s", graph_titles[real_networks[k]]);
        fact_text(item, "cost", "%s", describe_trial(trial, cost));
    }
}

/* Whether a failure shows anything: a time limit must reach what the paper gave MINT-LP there. */
static bool is_too_costly(const Timings *timings, const TrialRow *trial, int network) {
    double accepted = printed_seconds(timings, graph_default_data(trial->graph),
                                      ON_REAL_NETWORK + network, METHOD_LP);
    return trial->outcome == TRIAL_MEMORY ||
           (trial->outcome == TRIAL_TIME && trial->limit_seconds >= accepted);
}

/* Only a network on which both solvers were tried counts. */
int does_not_scale(const Evidence *evidence, int backend, Facts *facts) {
    bool is_less = backend_methods[backend] == METHOD_LESS;
    int general = is_less ? BACKEND_LESS_GLPK : BACKEND_CSDP;
    int own = is_less ? BACKEND_LESS_CUTS : BACKEND_LOWRANK;
    int solved_by[3] = {0}, too_costly = 0; /* networks that neither, one or both solved */
    for (int k = 0; k < REAL_NETWORKS; k++) {
        const TrialRow *a = find_trial(evidence->timings, real_networks[k], general);
        const TrialRow *b = find_trial(evidence->timings, real_networks[k], own);
        if (!a || !b)
            continue;
        solved_by[(a->outcome == TRIAL_SOLVED) + (b->outcome == TRIAL_SOLVED)]++;
        too_costly +=
            is_too_costly(evidence->timings, a, k) && is_too_costly(evidence->timings, b, k);
    }
    fact_text(facts, "method", "%s", backend_method_title(backend));
    fact_text(facts, "solver", "%s", backend_solver_title(general));
    fact_number(facts, "own", backend == own);
    attempt_facts(evidence->timings, general, "general", facts);
    attempt_facts(evidence->timings, own, "ours", facts);
    if (solved_by[1] > 0)
        return CLAIM_DEPENDS;
    if (too_costly + solved_by[2] < REAL_NETWORKS)
        return CLAIM_UNTESTED;
    return holds_if(too_costly > 0);
}
