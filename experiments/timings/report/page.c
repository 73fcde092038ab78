/* timings.md: running times, and how well the back ends agree. */
#include "experiments/timings/report/timings.h"

#include <math.h>

static const char template[] = {
#include "experiments/timings/report/page.md.inc"
};

/* Additions to the printed times count as the same up to this factor. */
static const double SAME_ADDITION = 1.5;

void table_4_facts(const Timings *timings, double unit, Facts *facts) {
    for (const Backend *pair = timed_backends; pair < timed_backends + TIMED_BACKENDS; pair += 2) {
        Facts *rows = fact_item(facts, "times");
        fact_text(rows, "method", "%s", backend_method_title(pair[0]));
        fact_text(rows, "solver", "%s", backend_solver_title(pair[0]));
        for (int data = 0; data < PAPER_DATA; data++)
            for (int graphs = ON_BA; graphs <= ON_SW; graphs++) {
                fact_number(fact_item(rows, "printed"), "time",
                            unit *
                                printed_seconds(timings, data, graphs, backend_methods[pair[0]]));
                fact_number(fact_item(rows, "general"), "time",
                            unit * mean_seconds(timings, data, graphs == ON_SW, pair[0]));
                fact_number(fact_item(rows, "own"), "time",
                            unit * mean_seconds(timings, data, graphs == ON_SW, pair[1]));
            }
    }
}

static void addition_facts(const Timings *timings, Facts *facts) {
    double least = INFINITY, most = -INFINITY;
    FOR_EACH (const PrintedTime, row, &timings->printed)
        if (row->data == DATA_HATE && row->graphs <= ON_SW) {
            double added = row->seconds -
                           printed_seconds(timings, DATA_SPAM, row->graphs, (Method)row->method);
            least = fmin(least, added);
            most = fmax(most, added);
        }
    fact_range(facts, "added", least, most);
    fact_number(facts, "same_addition", least > 0 && most <= SAME_ADDITION * least);
}

static void disagreement_facts(Disagreement largest, Facts *facts) {
    fact_number(facts, "instances", largest.instances);
    fact_number(facts, "bound", largest.bound);
    fact_number(facts, "objective", largest.objective);
}

static void trial_facts(const Timings *timings, Facts *facts) {
    for (int k = 0; k < REAL_NETWORKS; k++) {
        Facts *network = fact_item(facts, "networks");
        int data = graph_default_data(real_networks[k]);
        fact_text(network, "title", "%s", graph_titles[real_networks[k]]);
        fact_number(network, "printed",
                    printed_seconds(timings, data, ON_REAL_NETWORK + k, METHOD_LP));
    }
    for (int backend = 0; backend < BACKEND_COUNT; backend++) {
        if (!(TRIED_BACKENDS & SET_OF(backend)))
            continue;
        Facts *row = fact_item(facts, "trials");
        fact_text(row, "solver", "%s", backend_titles[backend]);
        for (int k = 0; k < REAL_NETWORKS; k++) {
            char cost[32];
            fact_text(fact_item(row, "attempts"), "cost", "%s",
                      describe_trial(find_trial(timings, real_networks[k], backend), cost));
        }
    }
}

mint_status timings_save(const void *findings, const Store *store, mint_error *error) {
    const Timings *timings = findings;
    Facts *facts = facts_new();
    fact_number(facts, "nodes", PAPER_NODES);
    table_4_facts(timings, 1000, facts);
    addition_facts(timings, facts);
    Disagreement lp = backends_disagreement(timings, BACKEND_GLPK, BACKEND_FLOW);
    disagreement_facts(lp, fact_item(facts, "lp"));
    fact_number(facts, "integrality", lp.integrality);
    disagreement_facts(backends_disagreement(timings, BACKEND_CSDP, BACKEND_LOWRANK),
                       fact_item(facts, "sdp"));
    trial_facts(timings, facts);
    return page_fill(store, "timings.md", template, facts, error);
}
