/* MINT: choose the nodes to remove from a network, given each node's probability of being
 * malicious. Link with `pkg-config --cflags --libs mint`.
 *
 * No call prints, exits or aborts. Arrays are copied, and nodes are numbered from 0. A call that
 * fails changes nothing, sets the object it was to make to NULL, and explains itself in `error`,
 * which may be NULL. Any threads may share an object as long as none changes or frees it. A call
 * that returns no status needs an object that is not NULL, unless it is a destructor. The structs
 * here never change. */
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
#define MINT_VERSION "1.2.0"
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

/* What becomes of the weights of an edge that is given more than once. */
typedef enum mint_merge {
    MINT_MERGE_EQUAL = 0, /* they must be equal */
    MINT_MERGE_SUM = 1,
    MINT_MERGE_MAX = 2
} mint_merge;

/* A network as data have it. Zero the struct, and set what applies. Since 1.2. */
typedef struct mint_network {
    size_t nodes;
    const double *p;    /* as for mint_instance_new */
    const double *cost; /* of losing each node if it is benign: 0 to 1e15; NULL for all 1 */
    const bool
        *item; /* or NULL. An item, such as a product, is benign whatever p says, and stays */
    size_t edges;
    const int *from, *to;
    const double *weight, *covariance;
    bool directed; /* harm runs only from from[e] to to[e]; a reversed edge is then no repeat */
    mint_merge merge;
    int threads; /* to build it with; 0 counts as 1 */
    /* A node's id for messages, valid until the next call; or NULL to give numbers. The instance
     * keeps both pointers, and uses them in the thread that calls the library. */
    const char *(*name)(void *context, int node);
    void *context;
} mint_network;

/* As mint_instance_new, but it drops loops and merges repeated edges, as the program does. */
mint_status mint_instance_build(const mint_network *network, mint_instance **instance,
                                mint_error *error);

/* This and the other destructors accept NULL. */
void mint_instance_free(mint_instance *instance);

typedef struct mint_size {
    int nodes, items;   /* the nodes include the items */
    int edges;          /* pairs of linked nodes */
    int loops, repeats; /* that were dropped, and merged */
} mint_size;

/* These arrays have an entry per node, and live as long as the instance. Costs and items may be
 * NULL. Since 1.2. */
mint_size mint_instance_size(const mint_instance *instance);
const double *mint_instance_scores(const mint_instance *instance);
const double *mint_instance_costs(const mint_instance *instance);
const bool *mint_instance_items(const mint_instance *instance);

/* The nodes linked to `node` in either direction, `*degree` of them. None if it is no node. */
const int *mint_instance_neighbours(const mint_instance *instance, int node, int *degree);

/* So many percent of the nodes that are no items, rounded down; 0 unless `percent` is above 0. */
size_t mint_instance_percent(const mint_instance *instance, double percent);

/* Reads three weights from "0.2,0.7,0.1", "2-7-1" or "equal". It does not scale them. */
mint_status mint_alpha_parse(const char *text, double alpha[3], mint_error *error);

/* ---- Settings ------------------------------------------------------------------------------- */

typedef enum mint_method {
    MINT_METHOD_EXACT = 0,     /* the optimum, with proof; the default */
    MINT_METHOD_LP = 1,        /* MINT-LP */
    MINT_METHOD_SDP = 2,       /* MINT-SDP */
    MINT_METHOD_LESS = 3,      /* the Lovasz extended scan statistic */
    MINT_METHOD_THRESHOLD = 4, /* remove where p > threshold */
    MINT_METHOD_GREEDY =
        5 /* remove the node of least marginal loss again and again, and keep the best prefix */
} mint_method;

/* "exact", "lp" and so on, as the program has them; NULL past the last. Since 1.2. */
const char *mint_method_name(mint_method method);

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

/* MINT-LP tries `perturbations` (10 by default) alphas within `epsilon` (0.02) when its LP is
 * fractional. It and MINT-SDP take the best of `roundings` (1000). Since 1.2. */
mint_status mint_settings_set_epsilon(mint_settings *settings, double epsilon, mint_error *error);
mint_status mint_settings_set_perturbations(mint_settings *settings, int count, mint_error *error);
mint_status mint_settings_set_roundings(mint_settings *settings, int count, mint_error *error);

/* A node whose p is below this stays, unless it must go. In [0, 1]; 0 by default. Since 1.2. */
mint_status mint_settings_set_min_score(mint_settings *settings, double score, mint_error *error);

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

/* A search calls this up to twenty times a second, in the thread that called the library. `stage`
 * says what it does, such as "solving"; it has taken `seconds` of its `limit`, which is 0 for none.
 * Return false to have it act as if its time were up. NULL by default. Since 1.2. */
typedef bool mint_progress(void *context, const char *stage, double seconds, double limit);
mint_status mint_settings_set_progress(mint_settings *settings, mint_progress *progress,
                                       void *context, mint_error *error);

typedef enum mint_forced { MINT_FREE = 0, MINT_KEPT = 1, MINT_REMOVED = 2 } mint_forced;

/* Fills `forced` with a mint_forced per node: what the two lists, the least score and the items
 * leave open. Fails as mint_solve would on lists that cannot be obeyed. Since 1.2. */
mint_status mint_forced_nodes(const mint_instance *instance, const mint_settings *settings,
                              unsigned char *forced, mint_error *error);

/* ---- Solving -------------------------------------------------------------------------------- */

/* A decision and its loss. It borrows nothing from the instance or the settings. */
typedef struct mint_solution mint_solution;

/* `alpha` weighs l1, l2 and l3 (see below): >= 0, not all 0, and scaled here to sum to 1.
 * `settings` may be NULL for the defaults. When time is up, the exact method and MINT-SDP return
 * MINT_OK with the best they have; MINT-LP and LESS may return MINT_STOPPED. */
mint_status mint_solve(const mint_instance *instance, const double alpha[3],
                       const mint_settings *settings, mint_solution **solution, mint_error *error);

/* The loss of any decision. Here and below, `removed` has an entry per node, and no item goes. */
mint_status mint_evaluate(const mint_instance *instance, const double alpha[3], const bool *removed,
                          mint_solution **solution, mint_error *error);

/* What one might do without a solver. The last three keep to the budget. */
typedef enum mint_rule {
    MINT_RULE_NOTHING = 0,
    MINT_RULE_EVERYTHING = 1,
    MINT_RULE_ABOVE_HALF = 2,       /* remove where p > 0.5 */
    MINT_RULE_TOP_SCORES = 3,       /* spend the whole budget on the highest p, */
    MINT_RULE_TOP_SCORE_DEGREE = 4, /* or on the highest p times the number of neighbours */
    MINT_RULE_GREEDY = 5            /* as MINT_METHOD_GREEDY */
} mint_rule;

/* The decision of a rule, which obeys the settings' forced nodes. Since 1.2. */
mint_status mint_apply_rule(const mint_instance *instance, const double alpha[3],
                            const mint_settings *settings, mint_rule rule, mint_solution **solution,
                            mint_error *error);

void mint_solution_free(mint_solution *solution);

/* An entry per node, valid until the solution is freed; and how many of them are true. */
const bool *mint_solution_removed(const mint_solution *solution);
size_t mint_solution_removed_count(const mint_solution *solution);

/* loss = alpha[0] l1 + alpha[1] l2 + alpha[2] l3. In expectation, l1 is the cost of benign nodes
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

/* ==== All that follows is there since 1.2 ======================================================
 */

/* The share of the loss that a better decision could still save: at most 1; NaN without a bound. */
double mint_solution_gap(const mint_solution *solution);

/* Whether the time was up, or a stop was asked for, when the method returned. */
bool mint_solution_was_cut_short(const mint_solution *solution);

/* False if MINT-SDP was the method and solved its relaxation only roughly. The bound still holds.
 */
bool mint_solution_has_converged(const mint_solution *solution);

/* ---- Judging a decision, whoever made it ------------------------------------------------------
 */

/* In this section and the next two, `settings` may be NULL for the defaults. */

typedef struct mint_review {
    int removed;
    double expected_precision; /* the mean p of the removed nodes; NaN if there are none */
    int probably_benign;       /* nodes with p < 0.5 that are removed without being forced */
    double lowest_score;       /* among those; NaN if there are none */
    bool too_many; /* it removes nearly all free nodes, and at least half of the network */
    bool too_few;  /* it removes no free node, although it could */
} mint_review;

mint_status mint_review_decision(const mint_instance *instance, const mint_settings *settings,
                                 const bool *removed, mint_review *review, mint_error *error);

enum { MINT_REASONS = 3 };

/* Why one node goes or stays. To flip a node is to decide it alone the other way. */
typedef struct mint_reason {
    int node, degree;
    int rank; /* from 1, the removal that the loss would miss most; 0 for a node that stays */
    mint_forced forced;
    double flip_change;               /* the change in the loss if it were flipped, */
    double flip_l1, flip_l2, flip_l3; /* and in the loss's parts, which alpha has not weighted */
    /* Under a budget: the change in the loss from the best exchange with a free node that was
     * decided the other way, and that node. NaN and -1 if there is none, or this node is forced. */
    double swap_change;
    int swap_with;
    /* The neighbours whose links add most to flip_change, most first; -1 where fewer add to it. */
    int because_of[MINT_REASONS];
} mint_reason;

/* Fills `reason` for the first `count` nodes of this order: the removed ones by rank, and then the
 * others by number. `count` is at most the number of nodes. */
mint_status mint_explain(const mint_instance *instance, const double alpha[3],
                         const mint_settings *settings, const bool *removed, size_t count,
                         mint_reason *reason, mint_error *error);

typedef struct mint_loss {
    double l1, l2, l3; /* benign nodes lost, benign links cut, malicious links left */
    double total;      /* their sum, weighted by alpha */
} mint_loss;

/* What a decision really cost. A node counts if it has a label, and an edge if each of its ends has
 * one or is an item. */
typedef struct mint_realised {
    mint_loss loss;
    mint_loss expected;       /* under the scores, over the same nodes and edges */
    int nodes, edges;         /* that count */
    int malicious, removed;   /* of those nodes */
    int caught;               /* both malicious and removed */
    double precision, recall; /* caught / removed and caught / malicious; NaN for 0 / 0 */
} mint_realised;

/* `label` has an entry per node: 1 for malicious, 0 for benign, -1 for unknown. Those of items are
 * not read. */
mint_status mint_realise(const mint_instance *instance, const double alpha[3], const bool *removed,
                         const signed char *label, mint_realised *realised, mint_error *error);

/* How the scores of the labelled nodes fit their labels. */
typedef struct mint_score_check {
    int nodes, malicious;
    double mean_score;
    double auc;    /* the chance that a malicious node outscores a benign one; NaN without both */
    bool reversed; /* the benign nodes score higher, beyond chance */
    bool miscalibrated; /* the scores are far from the shares of malicious nodes, beyond chance */
    bool made_from_labels; /* many scores are their label, 0 or 1, and so cannot be judged by it */
} mint_score_check;

mint_status mint_check_scores(const mint_instance *instance, const signed char *label,
                              mint_score_check *check, mint_error *error);

/* ---- Many budgets -----------------------------------------------------------------------------
 */

typedef enum mint_curve {
    MINT_CURVE_BEST = 0, /* the best decision found; then the rules of the same names */
    MINT_CURVE_TOP_SCORES = 1,
    MINT_CURVE_TOP_SCORE_DEGREE = 2,
    MINT_CURVE_GREEDY = 3,
    MINT_CURVES = 4
} mint_curve;

typedef struct mint_outcome {
    int removed;
    double expected_precision;
    mint_loss loss;
    mint_realised realised; /* zeroed without labels */
} mint_outcome;

typedef struct mint_tradeoff_row {
    int max_removed;
    bool optimal;     /* the best decision is proved best within this budget */
    bool greedy_ties; /* greedy removal has the same loss */
    double lower_bound, gap;
    mint_outcome curve[MINT_CURVES];
} mint_tradeoff_row;

/* The library owns it, and all that it points to. */
typedef struct mint_tradeoff {
    int rows;
    const mint_tradeoff_row *row; /* the budgets rise */
    const bool *const *removed;   /* per row, the best decision */
    /* The first row that saves half as much as the last, against row 0; -1 if none saves at all. */
    int half_saved;
    int optimum_removes;    /* how many the best decision found without a budget removes, */
    bool optimum_is_proved; /* and whether it is the optimum */
    bool was_cut_short;
} mint_tradeoff;

/* The best decision within each of many budgets, by the exact method under one time limit. The
 * budgets are round numbers in at most `steps` (1 to 1000) even steps, the first of which is
 * divided further. They end at the settings' budget, or else at what the optimum removes. `label`
 * is as for mint_realise, or NULL. */
mint_status mint_tradeoff_new(const mint_instance *instance, const double alpha[3],
                              const mint_settings *settings, int steps, const signed char *label,
                              mint_tradeoff **tradeoff, mint_error *error);
void mint_tradeoff_free(mint_tradeoff *tradeoff);

/* ---- Many alphas ------------------------------------------------------------------------------
 */

/* Both searches obey the settings' forced nodes and time limit, and refuse a budget. They rest on
 * MINT-LP's relaxation, the LP. */

/* What lies just beyond a limit. */
typedef enum mint_beyond {
    MINT_BEYOND_NOTHING = 0,    /* the limit is 0 or infinite */
    MINT_BEYOND_CHANGE = 1,     /* a better decision */
    MINT_BEYOND_FRACTIONAL = 2, /* a fractional LP, which proves neither that nor the opposite */
    MINT_BEYOND_UNSEARCHED = 3  /* time was up; the limit is the weight itself */
} mint_beyond;

typedef struct mint_weight_limit {
    double weight;
    mint_beyond beyond;
} mint_weight_limit;

typedef enum mint_stability_status {
    MINT_STABILITY_PROVED = 0,   /* the decision solves the LP at this alpha */
    MINT_STABILITY_UNPROVED = 1, /* it does not */
    MINT_STABILITY_STOPPED = 2   /* time was up before that was known */
} mint_stability_status;

/* If proved, the decision is optimal wherever weight k lies from low[k] to high[k] and the other
 * two are as in alpha, scaled to sum to 1. */
typedef struct mint_stability {
    mint_stability_status status;
    mint_weight_limit low[3], high[3];
} mint_stability;

/* `removed` must obey the forced nodes. */
mint_status mint_find_stability(const mint_instance *instance, const double alpha[3],
                                const mint_settings *settings, const bool *removed,
                                mint_stability *stability, mint_error *error);

typedef enum mint_region_kind {
    MINT_REGION_UNRESOLVED = -1, /* time was up before anything was proved here */
    MINT_REGION_FRACTIONAL = 0,  /* inside it, the LP has no integral optimum */
    MINT_REGION_INTEGRAL = 1     /* on all of it, one decision solves the LP, and so is optimal */
} mint_region_kind;

/* A convex polygon of alphas within which one solution solves the LP. */
typedef struct mint_region {
    mint_region_kind kind;
    double area;        /* a share of all alphas */
    mint_loss loss;     /* of the solution, or of the best one known; `total` means nothing */
    double removed;     /* its number of nodes removed, where a node at 1/2 counts a half */
    int first, corners; /* its corners among those of the map, in order round it */
} mint_region;

/* The library owns it, and all that it points to. The regions tile the triangle of all alphas. */
typedef struct mint_regions {
    int regions, corners;
    const mint_region *region;
    const double *corner; /* three weights for each */
} mint_regions;

mint_status mint_regions_new(const mint_instance *instance, const mint_settings *settings,
                             mint_regions **regions, mint_error *error);
void mint_regions_free(mint_regions *regions);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif
#ifdef __cplusplus
}
#endif

#endif
