/* MINT: choose the nodes to remove from a network, given each node's probability of being
 * malicious. Link with `pkg-config --cflags --libs mint`.
 *
 * No call prints, exits or aborts. Arrays are copied, and nodes are numbered from 0. A call that
 * fails changes nothing, sets the object it was to make to NULL, and explains itself in `error`,
 * which may be NULL. Any threads may share an object as long as none changes or frees it. */
#ifndef MINT_H
#define MINT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif
#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* The release of this header, and that of the library in use. */
#define MINT_VERSION "1.1.2"
const char *mint_version(void);

/* What a call that can fail returns. Treat any value you do not know as MINT_FAILED. */
typedef enum mint_status {
    MINT_OK = 0,
    MINT_FAILED = 1,      /* a solver or the system failed */
    MINT_BAD_INPUT = 2,   /* the caller's data or settings are wrong */
    MINT_NO_MEMORY = 3,   /* an allocation failed */
    MINT_UNAVAILABLE = 4, /* something needed is not there */
    MINT_STOPPED = 5      /* stopped by a time limit or on request, with no answer to give */
} mint_status;

/* Receives the cause of a failure, as one line for people. */
typedef struct mint_error {
    char message[1024];
} mint_error;

/* ---- The network and its scores ------------------------------------------------------------- */

typedef struct mint_instance mint_instance;

/* Node i is malicious with probability p[i]. Edge e joins the nodes from[e] and to[e]; it has no
 * direction, and may be neither a loop nor a repeat. `weight` (0 to 1e15; NULL for all 1) and
 * `covariance` (of its two ends' being malicious; NULL for all 0) have an entry per edge. */
mint_status mint_instance_new(size_t nodes, const double *p, size_t edges, const int *from,
                              const int *to, const double *weight, const double *covariance,
                              mint_instance **instance, mint_error *error);

/* This and the other two destructors accept NULL. */
void mint_instance_free(mint_instance *instance);

/* ---- Settings ------------------------------------------------------------------------------- */

typedef enum mint_method {
    MINT_METHOD_EXACT = 0,    /* the optimum, with proof; the default */
    MINT_METHOD_LP = 1,       /* MINT-LP */
    MINT_METHOD_SDP = 2,      /* MINT-SDP */
    MINT_METHOD_LESS = 3,     /* the Lovasz extended scan statistic */
    MINT_METHOD_THRESHOLD = 4 /* remove where p > threshold */
} mint_method;

typedef enum mint_less_cut {
    MINT_LESS_CUT_UNDIRECTED = 0, /* the default */
    MINT_LESS_CUT_FORWARD = 1     /* as in the paper's code: depends on the nodes' order */
} mint_less_cut;

typedef struct mint_settings mint_settings;

/* The defaults. */
mint_status mint_settings_new(mint_settings **settings, mint_error *error);
void mint_settings_free(mint_settings *settings);

mint_status mint_settings_set_method(mint_settings *settings, mint_method method,
                                     mint_error *error);

/* 1 by default. */
mint_status mint_settings_set_seed(mint_settings *settings, uint64_t seed, mint_error *error);

/* Wall-clock seconds for each solve; 0 for no limit. By default the exact method has 10 and the
 * others no limit. */
mint_status mint_settings_set_time_limit(mint_settings *settings, double seconds,
                                         mint_error *error);

/* In [0, 1]; 0.5 by default. */
mint_status mint_settings_set_threshold(mint_settings *settings, double threshold,
                                        mint_error *error);

/* LESS's limit on the cut, >= 0 and 20 by default; and which cut it limits. */
mint_status mint_settings_set_rho(mint_settings *settings, double rho, mint_error *error);
mint_status mint_settings_set_less_cut(mint_settings *settings, mint_less_cut cut,
                                       mint_error *error);

/* The nodes that must stay, and those that must go. Each call replaces its own earlier list.
 * mint_solve refuses a node that the instance lacks or that is on both lists. */
mint_status mint_settings_set_keep(mint_settings *settings, size_t count, const int *nodes,
                                   mint_error *error);
mint_status mint_settings_set_remove(mint_settings *settings, size_t count, const int *nodes,
                                     mint_error *error);

/* The budget: at most so many nodes go, those that must go included. The lower bound and the proof
 * are then about such decisions. The threshold method takes the highest p first; mint_solve refuses
 * a budget with MINT-LP, MINT-SDP or LESS. MINT_NO_BUDGET by default. Since 1.1. */
#define MINT_NO_BUDGET SIZE_MAX
mint_status mint_settings_set_max_removed(mint_settings *settings, size_t count, mint_error *error);

/* The most threads that a solve may use, the caller's included: at least 1, and 1 by default. They
 * end before the solve returns. Unless time runs out, no answer depends on them. Since 1.1. */
mint_status mint_settings_set_threads(mint_settings *settings, int threads, mint_error *error);

/* While `stop` is true, solves with these settings act as if their time were up. Unlike the other
 * setters, this may be called during a solve, from any thread or a signal handler. */
void mint_settings_set_stop(mint_settings *settings, bool stop);

/* ---- Solving -------------------------------------------------------------------------------- */

/* A decision and its loss. It borrows nothing from the instance or the settings. */
typedef struct mint_solution mint_solution;

/* `alpha` weighs l1, l2 and l3 (see below): >= 0, not all 0, and scaled here to sum to 1.
 * `settings` may be NULL for the defaults. When time is up, the exact method and MINT-SDP return
 * MINT_OK with the best they have; MINT-LP and LESS may return MINT_STOPPED. */
mint_status mint_solve(const mint_instance *instance, const double alpha[3],
                       const mint_settings *settings, mint_solution **solution, mint_error *error);

/* The loss of any decision: `removed` has an entry per node. */
mint_status mint_evaluate(const mint_instance *instance, const double alpha[3], const bool *removed,
                          mint_solution **solution, mint_error *error);

void mint_solution_free(mint_solution *solution);

/* The rest need a solution that is not NULL. */

/* An entry per node, valid until the solution is freed; and how many of them are true. */
const bool *mint_solution_removed(const mint_solution *solution);
size_t mint_solution_removed_count(const mint_solution *solution);

/* loss = alpha[0] l1 + alpha[1] l2 + alpha[2] l3. In expectation, l1 is the number of benign nodes
 * removed, l2 the weight of benign links cut, l3 that of malicious-to-benign links left. */
double mint_solution_loss(const mint_solution *solution);
double mint_solution_l1(const mint_solution *solution);
double mint_solution_l2(const mint_solution *solution);
double mint_solution_l3(const mint_solution *solution);

/* No decision that obeys the forced nodes and the budget has a lower loss.
 * NaN where the method gives no bound. */
double mint_solution_lower_bound(const mint_solution *solution);

/* Whether that bound is within a relative 1e-9 of the loss. */
bool mint_solution_is_optimal(const mint_solution *solution);

/* Whether MINT-LP was the method and its LP had an integral optimum. */
bool mint_solution_is_integral(const mint_solution *solution);

/* LESS's statistic; NaN for the other methods. */
double mint_solution_statistic(const mint_solution *solution);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
