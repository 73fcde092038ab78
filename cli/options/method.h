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

/* All but the deadline. Fails on a back end of another method, and notes its other options. */
mint_status solve_settings_of(const MethodArguments *arguments, const Notes *notes,
                              SolveSettings *settings, mint_error *error);

/* In seconds; 0 for none. */
double time_limit_of(const MethodArguments *arguments);

#endif
