#include "cli/options/method.h"

#include "algorithms/backends.h"
#include "core/memory.h"
#include "library/program.h"

#include <math.h>

#define AT(field) offsetof(MethodArguments, field)

const Option method_options[] = {
    {"method", OPTION_CHOICE, AT(method), .fallback = "exact", .choices = method_names,
     .help = "exact proves the optimum; lp and sdp are the paper's; less and threshold are its "
             "baselines; greedy removes the node that helps most, one at a time"},
    {"backend", OPTION_CHOICE, AT(backend), .choices = backend_names, .help = BACKEND_HELP},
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

/* The options that only some methods read, in whichever command has them. */
static const struct {
    const char *name;
    unsigned setting;
} tuning_options[] = {{"threshold", READS_THRESHOLD}, {"rho", READS_CUT},
                      {"less-cut", READS_CUT},        {"epsilon", READS_PERTURBATIONS},
                      {"roundings", READS_ROUNDINGS}, {"perturbations", READS_PERTURBATIONS}};

mint_status check_method_options(unsigned methods, const char *name, int backend,
                                 mint_error *error) {
    unsigned reads = 0, backends = 0;
    for (int k = 0; k < METHOD_COUNT; k++)
        if (methods & SET_OF(k)) {
            reads |= method_table[k].reads;
            backends |= method_table[k].backends;
        }
    if (backend != DEFAULT_BACKEND && !(backends & SET_OF(backend)))
        return FAIL(error, MINT_BAD_INPUT,
                    "--backend %s does not fit --method %s; it is for --method %s",
                    backend_names[backend], name, method_names[backend_methods[backend]]);
    for (int k = 0; k < COUNT_OF(tuning_options); k++)
        if (!(reads & tuning_options[k].setting))
            note_unused_option(tuning_options[k].name, "on --method %s", name);
    return MINT_OK;
}

mint_status method_check(const MethodArguments *arguments, mint_error *error) {
    const char *name = method_names[arguments->method];
    RETURN_IF_FAILED(
        check_method_options(SET_OF(arguments->method), name, arguments->backend, error));
    if (!(method_table[arguments->method].reads & READS_SEED))
        note_unused_option("seed", "on --method %s", name);
    return MINT_OK;
}

mint_status method_apply(const MethodArguments *arguments, mint_settings *settings,
                         mint_error *error) {
    bool forward = arguments->less_cut == LESS_FORWARD;
    RETURN_IF_FAILED(mint_settings_set_method(settings, method_chosen(arguments), error));
    RETURN_IF_FAILED(mint_settings_set_seed(settings, arguments->seed, error));
    RETURN_IF_FAILED(mint_settings_set_threshold(settings, arguments->threshold, error));
    RETURN_IF_FAILED(mint_settings_set_rho(settings, arguments->rho, error));
    RETURN_IF_FAILED(mint_settings_set_less_cut(
        settings, forward ? MINT_LESS_CUT_FORWARD : MINT_LESS_CUT_UNDIRECTED, error));
    RETURN_IF_FAILED(mint_settings_set_epsilon(settings, arguments->epsilon, error));
    RETURN_IF_FAILED(mint_settings_set_perturbations(settings, arguments->perturbations, error));
    RETURN_IF_FAILED(mint_settings_set_roundings(settings, arguments->roundings, error));
    backend_select((Backend)arguments->backend, solver_settings(settings));
    return MINT_OK;
}

mint_method method_chosen(const MethodArguments *arguments) {
    return (mint_method)method_table[arguments->method].public_id;
}

double time_limit_of(const MethodArguments *arguments) {
    if (!isnan(arguments->time_limit))
        return arguments->time_limit;
    return method_table[arguments->method].time_limit;
}
