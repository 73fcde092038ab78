#include "cli/options/method.h"

#include "core/memory.h"

#include <math.h>

#define AT(field) offsetof(MethodArguments, field)

enum { BACKEND_FLOW, BACKEND_GLPK, BACKEND_LOWRANK, BACKEND_CSDP };

static const char *const backend_names[] = {"flow", "glpk", "lowrank", "csdp", NULL};

const Option method_options[] = {
    {"method", OPTION_CHOICE, AT(method), .fallback = "exact", .choices = method_names,
     .help = "exact proves the optimum; lp and sdp are the paper's; less and threshold are its "
             "baselines"},
    {"backend", OPTION_CHOICE, AT(backend), .choices = backend_names,
     .help = "for lp, flow (default) or glpk; for sdp, lowrank (default) or csdp"},
    {"time-limit", OPTION_REAL, AT(time_limit), "SECONDS", .low = 0, .high = 1e9,
     .help = "stop the search after this long; 0 for never (default 10 for exact, else 0)"},
    {"seed", OPTION_SEED, AT(seed), "N", "1", .help = "of every random choice"},
    {"epsilon", OPTION_REAL, AT(epsilon), "X", "0.02", .low = 0, .high = 1,
     .help = "lp: how far alpha may be perturbed when the LP is fractional"},
    {"perturbations", OPTION_INT, AT(perturbations), "N", "10", .low = 0, .high = 1e6,
     .help = "lp: how many perturbations to try"},
    {"roundings", OPTION_INT, AT(roundings), "N", "1000", .low = 1, .high = 1e9,
     .help = "lp and sdp: how many random roundings to take the best of"},
    {"rho", OPTION_REAL, AT(rho), "X", "20", .low = 0, .high = 1e18,
     .help = "less: the largest cut"},
    {"less-cut", OPTION_CHOICE, AT(less_cut), .fallback = "undirected", .choices = less_cut_names,
     .help = "less: how the cut is measured; forward depends on the order of the scores file"},
    {"threshold", OPTION_REAL, AT(threshold), "P", "0.5", .low = 0, .high = 1,
     .help = "threshold: remove the nodes whose score is above this"},
    {0}};

static mint_status check_backend(const MethodArguments *arguments, mint_error *error) {
    int backend = arguments->backend, method = arguments->method;
    int owner = backend <= BACKEND_GLPK ? METHOD_LP : METHOD_SDP;
    bool runs_on_flow = method == METHOD_EXACT || method == METHOD_LESS;
    if (backend < 0 || method == owner || (backend == BACKEND_FLOW && runs_on_flow))
        return MINT_OK;
    return FAIL(error, MINT_BAD_INPUT,
                "--backend %s does not fit --method %s; it is for --method %s",
                backend_names[backend], method_names[method], method_names[owner]);
}

static void note_idle_options(const SolveSettings *settings, const Notes *notes) {
    const SolveSettings usual = SOLVE_DEFAULTS;
    Method method = settings->method;
    const struct {
        const char *name;
        bool changed, used;
    } options[] = {
        {"epsilon", settings->lp.epsilon != usual.lp.epsilon, method == METHOD_LP},
        {"perturbations", settings->lp.perturbations != usual.lp.perturbations,
         method == METHOD_LP},
        {"roundings", settings->lp.roundings != usual.lp.roundings,
         method == METHOD_LP || method == METHOD_SDP},
        {"rho", settings->less.rho != usual.less.rho, method == METHOD_LESS},
        {"less-cut", settings->less.cut != usual.less.cut, method == METHOD_LESS},
        {"threshold", settings->threshold != usual.threshold, method == METHOD_THRESHOLD}};
    for (int k = 0; k < COUNT_OF(options); k++)
        if (options[k].changed && !options[k].used)
            note(notes, "--%s has no effect on --method %s", options[k].name, method_names[method]);
}

mint_status solve_settings_of(const MethodArguments *arguments, const Notes *notes,
                              SolveSettings *settings, mint_error *error) {
    *settings = SOLVE_DEFAULTS;
    RETURN_IF_FAILED(check_backend(arguments, error));
    settings->method = (Method)arguments->method;
    settings->seed = arguments->seed;
    settings->threshold = arguments->threshold;
    settings->less.rho = arguments->rho;
    settings->less.cut = (LessCut)arguments->less_cut;
    settings->lp.epsilon = arguments->epsilon;
    settings->lp.perturbations = arguments->perturbations;
    settings->lp.roundings = settings->sdp.roundings = arguments->roundings;
    if (arguments->backend == BACKEND_GLPK)
        settings->lp.backend = &lp_glpk;
    if (arguments->backend == BACKEND_CSDP)
        settings->sdp.backend = &sdp_csdp;
    note_idle_options(settings, notes);
    return MINT_OK;
}

double time_limit_of(const MethodArguments *arguments) {
    if (!isnan(arguments->time_limit))
        return arguments->time_limit;
    return default_time_limit((Method)arguments->method);
}
