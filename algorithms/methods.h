/* The one table of methods and their back ends. Options, stored rows and the library read it. */
#ifndef MINT_ALGORITHMS_METHODS_H
#define MINT_ALGORITHMS_METHODS_H

#include "mint.h"

/* The set that holds one method, or one back end. */
#define SET_OF(member) (1U << (member))

/* The settings that only some methods read. */
enum {
    READS_SEED = 1 << 0,
    READS_THRESHOLD = 1 << 1,
    READS_CUT = 1 << 2,           /* LESS's rho, and the cut that it limits */
    READS_PERTURBATIONS = 1 << 3, /* their number, and epsilon */
    READS_ROUNDINGS = 1 << 4,
    READS_BUDGET = 1 << 5
};

/* clang-format off */

/* A row has the method's id, its name in options and files, its title in the paper's tables, the
 * MethodFunction that runs it (solve.h), and the rest of its MethodInfo. The paper's four come
 * first. Never change a name: stored results hold it. */
#define METHODS(ROW) \
    ROW(METHOD_THRESHOLD, "threshold", "Baseline", run_threshold, MINT_METHOD_THRESHOLD, \
        .reads = READS_THRESHOLD | READS_BUDGET) \
    ROW(METHOD_LESS, "less", "LESS", run_less, MINT_METHOD_LESS, \
        .reads = READS_CUT, \
        .backends = SET_OF(BACKEND_LESS_CUTS) | SET_OF(BACKEND_FLOW) | SET_OF(BACKEND_LESS_GLPK)) \
    ROW(METHOD_SDP, "sdp", "MINT-SDP", run_sdp, MINT_METHOD_SDP, \
        .reads = READS_SEED | READS_ROUNDINGS, \
        .backends = SET_OF(BACKEND_LOWRANK) | SET_OF(BACKEND_CSDP)) \
    ROW(METHOD_LP, "lp", "MINT-LP", run_lp, MINT_METHOD_LP, \
        .reads = READS_SEED | READS_ROUNDINGS | READS_PERTURBATIONS, \
        .backends = SET_OF(BACKEND_FLOW) | SET_OF(BACKEND_GLPK)) \
    ROW(METHOD_EXACT, "exact", "Optimum under P-hat", run_exact, MINT_METHOD_EXACT, \
        .reads = READS_SEED | READS_BUDGET, .backends = SET_OF(BACKEND_FLOW), .time_limit = 10) \
    ROW(METHOD_GREEDY, "greedy", "Greedy removal", run_greedy, MINT_METHOD_GREEDY, \
        .reads = READS_BUDGET)

/* A row has the back end's id, name and title, the method that it was written for, and the field of
 * SolveSettings that selects it, with its value. */
#define BACKENDS(ROW) \
    ROW(BACKEND_CSDP, "csdp", "MINT-SDP, CSDP", METHOD_SDP, sdp.backend, &sdp_csdp) \
    ROW(BACKEND_LOWRANK, "lowrank", "MINT-SDP, low rank", METHOD_SDP, sdp.backend, &sdp_lowrank) \
    ROW(BACKEND_GLPK, "glpk", "MINT-LP, GLPK", METHOD_LP, lp.backend, &lp_glpk) \
    ROW(BACKEND_FLOW, "flow", "MINT-LP, flow", METHOD_LP, lp.backend, &lp_flow) \
    ROW(BACKEND_LESS_GLPK, "less-glpk", "LESS, GLPK", METHOD_LESS, less_backend, less_solve_glpk) \
    ROW(BACKEND_LESS_CUTS, "less-cuts", "LESS, minimum cuts", METHOD_LESS, less_backend, less_solve)

/* clang-format on */

/* One column of either table, with a comma after each entry. */
#define ID_COLUMN(id, ...) id,
#define NAME_COLUMN(id, name, ...) name,
#define TITLE_COLUMN(id, name, title, ...) title,

typedef enum { METHODS(ID_COLUMN) METHOD_COUNT } Method;

typedef struct {
    int public_id;     /* its mint_method */
    unsigned reads;    /* READS_ flags */
    unsigned backends; /* a set */
    double time_limit; /* the seconds that a user who names no limit gets; 0 is none */
} MethodInfo;

extern const MethodInfo method_table[METHOD_COUNT];
extern const char *const method_names[]; /* ends with NULL */

#endif
