/* The options that choose a method and tune it. */
#ifndef MINT_CLI_OPTIONS_METHOD_H
#define MINT_CLI_OPTIONS_METHOD_H

#include "algorithms/solve.h"
#include "cli/options/command.h"

typedef struct {
    int method, backend, less_cut;
    int perturbations, roundings;
    double time_limit, rho, threshold, epsilon;
    uint64_t seed;
} MethodArguments;

extern const Option method_options[];

#define BACKEND_HELP                                                                               \
    "for lp, flow (default) or glpk; for sdp, lowrank (default) or csdp; for less, less-cuts "     \
    "(default) or less-glpk"

/* Refuses a back end that fits none of `methods`, a set that the user chose as --method `name`, and
 * notes each tuning option that none of them reads. */
mint_status check_method_options(unsigned methods, const char *name, int backend,
                                 mint_error *error);

/* That check for the one method of `solve`. Call it before reading files. */
mint_status method_check(const MethodArguments *arguments, mint_error *error);
mint_status method_apply(const MethodArguments *arguments, mint_settings *settings,
                         mint_error *error);
mint_method method_chosen(const MethodArguments *arguments);

/* In seconds; 0 for none. */
double time_limit_of(const MethodArguments *arguments);

#endif
