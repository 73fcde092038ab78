#include "experiments/replay/design.h"

const char *const protocol_names[] = {"paper", "code", "inferred", NULL};
const char *const models_names[] = {"pool",        "converged",          "converged-selected",
                                    "unconverged", "unconverged-binary", NULL};
const char *const rule_names[] = {"threshold",        "less",       "sdp",      "lp",
                                  "threshold-fitted", "less-exact", "sdp-best", NULL};

/* clang-format off */
#define PAPER_RULES {RULE_FITTED_THRESHOLD, RULE_EXACT_LESS, RULE_BEST_HYPERPLANE, POLICY_LP}
#define CODE_RULES {POLICY_THRESHOLD, POLICY_LESS, POLICY_SDP, POLICY_LP}

const Reading ladder[] = {
    {.change = "The paper's text"},
    {"One draw for all graphs", false, MODELS_POOL, PAPER_RULES, UNDER_TRUTH},
    {"The code's rows at seed 123", false, MODELS_CONVERGED, PAPER_RULES, UNDER_TRUTH},
    {"Selection on all rows", false, MODELS_SELECTED, PAPER_RULES, UNDER_TRUTH},
    {"The unconverged learner", false, MODELS_UNCONVERGED, PAPER_RULES, UNDER_TRUTH},
    {"Theta from a grid", false, MODELS_UNCONVERGED,
     {POLICY_THRESHOLD, RULE_EXACT_LESS, RULE_BEST_HYPERPLANE, POLICY_LP}, UNDER_TRUTH},
    {"One hyperplane", false, MODELS_UNCONVERGED,
     {POLICY_THRESHOLD, RULE_EXACT_LESS, POLICY_SDP, POLICY_LP}, UNDER_TRUTH},
    [STEP_CODE] = {"LESS by splitting", false, MODELS_UNCONVERGED, CODE_RULES, UNDER_TRUTH},
    {"Scoring under P-hat", true, MODELS_UNCONVERGED, CODE_RULES, UNDER_ESTIMATE},
    [STEP_INFERRED] = {"Selection by the binary label", true, MODELS_BINARY, CODE_RULES,
     UNDER_ESTIMATE}};
/* clang-format on */

const Reading *protocol_reading(int protocol) {
    return &ladder[protocol == PROTOCOL_CODE ? STEP_CODE : STEP_INFERRED];
}

Reading with_exact_less(const Reading *reading) {
    Reading exact = *reading;
    exact.rule[POLICY_LESS] = RULE_EXACT_LESS;
    return exact;
}

ReplaySize replay_size(uint32_t seed, int splits, int graphs) {
    return (ReplaySize){seed,
                        splits > 1 ? 2 * splits - 1 : 0,
                        splits / 3,
                        graphs,
                        (graphs + 3) / 4,
                        (graphs + 9) / 10};
}

DrawKey own_draw(const ReplaySize *size, const Reading *reading, int data) {
    DrawKey key = {data, reading->models, .seed = size->seed};
    if (data == DATA_SPAM && key.models == MODELS_SELECTED)
        key.models = MODELS_CONVERGED;
    if (data == DATA_SPAM && key.models == MODELS_BINARY)
        key.models = MODELS_UNCONVERGED;
    return key;
}

/* The other seeds count up from 1. If size->seed is among them, the authors' takes its place. */
DrawKey other_draw(const ReplaySize *size, const Reading *reading, int data, int k) {
    DrawKey key = own_draw(size, reading, data);
    key.seed = (uint32_t)k + 1;
    key.seed += key.seed >= AUTHORS_SEED;
    if (key.seed == size->seed)
        key.seed = AUTHORS_SEED;
    return key;
}

/* Rules that share a draw and its graphs share a run. Only `inferred` uses the binary selection,
 * and it needs P just for the draw that it shows. */
static bool add_rule(DrawKey key, unsigned families, int rule, int graphs, Records *runs) {
    FOR_EACH (DrawRun, run, runs)
        if (same_draw(run->key, key) && run->graphs == graphs) {
            run->rules |= SET_OF(rule);
            return true;
        }
    bool needs_truth = key.models != MODELS_BINARY || (key.seed == AUTHORS_SEED && key.order == 0);
    return records_add(runs, &(DrawRun){key, needs_truth, graphs, families, SET_OF(rule)},
                       sizeof(DrawRun));
}

static bool add_draw(const ReplaySize *size, const Reading *reading, DrawKey key, unsigned families,
                     Records *runs) {
    bool own = key.seed == size->seed && key.order == 0;
    bool fine = !own || add_rule(key, families, RULE_EXACT_LESS, size->graphs, runs);
    for (int policy = 0; fine && policy < PAPER_METHODS; policy++) {
        int rule = reading->rule[policy];
        bool all = own || (key.order > 0 && rule != POLICY_LESS);
        fine = add_rule(key, families, rule, all ? size->graphs : few_graphs(size, rule), runs);
    }
    return fine;
}

static bool add_seeds(const ReplaySize *size, int protocol, int data, unsigned families,
                      Records *runs) {
    const Reading *reading = protocol_reading(protocol);
    bool fine = add_draw(size, reading, own_draw(size, reading, data), families, runs);
    for (int k = 0; fine && k < size->others; k++)
        fine = add_draw(size, reading, other_draw(size, reading, data, k), families, runs);
    return fine;
}

bool list_cell_runs(const ReplaySize *size, int protocol, int data, int family, Records *runs) {
    return add_seeds(size, protocol, data, 1U << family, runs);
}

bool list_all_runs(const ReplaySize *size, Records *runs) {
    bool fine = true;
    for (int data = 0; data < PAPER_DATA; data++) {
        for (const Reading *step = ladder + 1; step < ladder + LADDER_STEPS; step++)
            fine &= add_draw(size, step, own_draw(size, step, data), ALL_FAMILIES, runs);
        for (int protocol = PROTOCOL_CODE; protocol < PROTOCOLS; protocol++) {
            const Reading *reading = protocol_reading(protocol);
            fine &= add_seeds(size, protocol, data, ALL_FAMILIES, runs);
            for (DrawKey key = own_draw(size, reading, data); key.order++ < size->orders;)
                fine &= add_draw(size, reading, key, ALL_FAMILIES, runs);
        }
    }
    return fine;
}

/* An instance takes eleven LPs, so a full run has one graph of each family and a small one BA-1. */
DrawRun inexact_run(const ReplaySize *size, int data) {
    return (DrawRun){own_draw(size, protocol_reading(PROTOCOL_CODE), data), true,
                     (size->graphs + FULL_GRAPHS - 1) / FULL_GRAPHS,
                     size->graphs < FULL_GRAPHS ? 1U << BA_1 : ALL_FAMILIES, 0};
}

const char *step_origin(int step) {
    if (step == 0)
        return "from the paper";
    return ladder[step].after_the_fact ? "after the fact" : "from the code";
}
