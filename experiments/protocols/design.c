#include "experiments/protocols/design.h"

const char *const protocol_names[] = {"paper", "code", "inferred", NULL};
const char *const models_names[] = {"pool",        "converged",          "converged-selected",
                                    "unconverged", "unconverged-binary", NULL};
const char *const rule_names[] = {"threshold",        "less",       "sdp",      "lp",
                                  "threshold-fitted", "less-exact", "sdp-best", NULL};

/* clang-format off */
#define PAPER_RULES {RULE_FITTED_THRESHOLD, RULE_EXACT_LESS, RULE_BEST_HYPERPLANE, METHOD_LP}
#define CODE_RULES {METHOD_THRESHOLD, METHOD_LESS, METHOD_SDP, METHOD_LP}

const Reading ladder[] = {
    {.change = "The paper's text"},
    {"One draw for all graphs", false, MODELS_POOL, PAPER_RULES, UNDER_TRUTH},
    {"The code's rows at seed 123", false, MODELS_CONVERGED, PAPER_RULES, UNDER_TRUTH},
    {"Selection on all rows", false, MODELS_SELECTED, PAPER_RULES, UNDER_TRUTH},
    {"The unconverged learner", false, MODELS_UNCONVERGED, PAPER_RULES, UNDER_TRUTH},
    {"Theta from a grid", false, MODELS_UNCONVERGED,
     {METHOD_THRESHOLD, RULE_EXACT_LESS, RULE_BEST_HYPERPLANE, METHOD_LP}, UNDER_TRUTH},
    {"One hyperplane", false, MODELS_UNCONVERGED,
     {METHOD_THRESHOLD, RULE_EXACT_LESS, METHOD_SDP, METHOD_LP}, UNDER_TRUTH},
    [STEP_CODE] = {"LESS by splitting", false, MODELS_UNCONVERGED, CODE_RULES, UNDER_TRUTH},
    {"Scoring under P-hat", true, MODELS_UNCONVERGED, CODE_RULES, UNDER_ESTIMATE},
    [STEP_INFERRED] = {"Selection by the binary label", true, MODELS_BINARY, CODE_RULES,
                       UNDER_ESTIMATE}};
/* clang-format on */

const Reading *protocol_reading(int protocol) {
    return &ladder[protocol == PROTOCOL_CODE ? STEP_CODE : STEP_INFERRED];
}

Scale scale_of(uint32_t seed, int splits, int graphs) {
    return (Scale){seed, splits > 1 ? 2 * splits - 1 : 0, splits / 3, graphs, (graphs + 3) / 4};
}

DrawKey own_draw(const Scale *scale, const Reading *reading, int data) {
    DrawKey key = {data, reading->models, .seed = scale->seed};
    if (data == DATA_SPAM && key.models == MODELS_SELECTED)
        key.models = MODELS_CONVERGED;
    if (data == DATA_SPAM && key.models == MODELS_BINARY)
        key.models = MODELS_UNCONVERGED;
    return key;
}

/* The other seeds count up from 1, past the scale's own. */
DrawKey other_draw(const Scale *scale, const Reading *reading, int data, int k) {
    DrawKey key = own_draw(scale, reading, data);
    key.seed = (uint32_t)k + 1;
    key.seed += scale->seed > 0 && key.seed >= scale->seed;
    return key;
}

/* Readings that share a draw share its run. */
static bool add_run(Records *runs, Run run) {
    FOR_EACH (Run, listed, runs)
        if (same_draw(listed->key, run.key)) {
            listed->rules |= run.rules;
            return true;
        }
    return records_add(runs, &run, sizeof run);
}

/* Only `inferred` uses the binary selection, and it has no use for P but to show it. */
static Run run_of(const Scale *scale, const Reading *reading, DrawKey key, unsigned families) {
    bool own = key.seed == scale->seed && key.order == 0;
    Run run = {key, own || key.models != MODELS_BINARY, own ? scale->graphs : scale->few, families,
               .rules = own ? LINE(RULE_EXACT_LESS) : 0};
    for (int line = 0; line < PAPER_METHODS; line++)
        run.rules |= LINE(reading->rule[line]);
    return run;
}

static bool add_seeds(const Scale *scale, int protocol, int data, unsigned families,
                      Records *runs) {
    const Reading *reading = protocol_reading(protocol);
    bool fine = add_run(runs, run_of(scale, reading, own_draw(scale, reading, data), families));
    for (int k = 0; fine && k < scale->others; k++)
        fine = add_run(runs, run_of(scale, reading, other_draw(scale, reading, data, k), families));
    return fine;
}

bool list_cell_runs(const Scale *scale, int protocol, int data, int family, Records *runs) {
    return add_seeds(scale, protocol, data, 1U << family, runs);
}

bool list_all_runs(const Scale *scale, Records *runs) {
    const unsigned families = ALL_FAMILIES;
    bool fine = true;
    for (int data = 0; data < PAPER_DATA; data++) {
        for (const Reading *step = ladder + 1; step < ladder + LADDER_STEPS; step++)
            fine &= add_run(runs, run_of(scale, step, own_draw(scale, step, data), families));
        for (int protocol = PROTOCOL_CODE; protocol < PROTOCOLS; protocol++) {
            const Reading *reading = protocol_reading(protocol);
            fine &= add_seeds(scale, protocol, data, families, runs);
            for (DrawKey key = own_draw(scale, reading, data); key.order++ < scale->orders;)
                fine &= add_run(runs, run_of(scale, reading, key, families));
        }
    }
    return fine;
}

/* An instance takes eleven LPs. So a tenth of the graphs must do, and the least run has just one. */
Run inexact_run(const Scale *scale, int data) {
    return (Run){own_draw(scale, protocol_reading(PROTOCOL_CODE), data), true,
                 (scale->graphs + 9) / 10, scale->graphs < 10 ? 1U << BA_1 : ALL_FAMILIES, 0};
}
