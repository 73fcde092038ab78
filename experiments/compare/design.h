/* `mint compare`: any policies, the user's among them, on a grid of settings. All meet the same
 * instances, which are those of the loss tables. */
#ifndef MINT_EXPERIMENTS_COMPARE_DESIGN_H
#define MINT_EXPERIMENTS_COMPARE_DESIGN_H

#include "experiments/compare/outside.h"
#include "experiments/harness/plan.h"
#include "experiments/harness/sampler.h"

/* A data set and a graph, from which instances are drawn. */
typedef struct {
    const char *data_name, *graph_name;   /* for tables */
    const char *data_title, *graph_title; /* for people */
    int data, graph;
    Setup setup;
} Population;

typedef struct {
    const char *name; /* empty for none */
    double amount;    /* of nodes, or percent of them; NAN for none */
    bool percent;
} NamedBudget;

/* The axes of the grid. A point has a place on each. */
enum { AXIS_DATA, AXIS_GRAPH, AXIS_ALPHA, AXIS_NOISE, AXIS_BUDGET, AXIS_POLICY, AXES };
typedef struct {
    int at[AXES];
} GridPoint;

typedef struct {
    int size[AXES];
    Population *population; /* by data set, then by graph */
    NamedAlpha *alpha;
    double *noise; /* the standard deviation that is added to the log-odds of P-hat */
    NamedBudget *budget;
    const Policy **policy;
    int against;        /* the policy from which differences are taken */
    const char *folder; /* of the outputs */
} Comparison;

/* The points are numbered with the last axis running fastest. */
int comparison_points(const Comparison *comparison);
int point_number(const Comparison *comparison, GridPoint point);
GridPoint numbered_point(const Comparison *comparison, int number);

const Population *population_at(const Comparison *comparison, GridPoint point);

/* Why the point's policy cannot run there, to follow its name; or NULL. */
const char *refusal_at(const Comparison *comparison, GridPoint point);

/* The same for the first point at which a policy refuses. */
const char *first_refusal(const Comparison *comparison, int policy);

/* A job runs one policy on one split of one population, at every point that it does not refuse. */
extern const JobKind compare_job;

/* Adds the jobs, split by split. The comparison must outlive the plan. */
void compare_plan(const Comparison *comparison, Plan *plan);

/* The job's data set, graph and policy; its other places are 0. */
GridPoint job_point(const Job *job);

/* A row of a job's part: one decision. */
typedef struct {
    int index, alpha, noise, budget;
    int removed;
    Loss loss; /* under P, or the labels */
    double seconds;
    int optimal; /* whether the exact method proved its decision best; -1 for other policies */
} CompareRow;

/* Sets the sampler's P-hat to `clean` with that much noise. Every size of noise scales the same
 * normal numbers, so the curves of one instance are smooth. */
void add_noise(const Sampler *sampler, const double *clean, double noise);

/* The folder in which a job leaves the instance on which the user's method failed. The
 * job's message then has these words. */
#define INSTANCE_SAVED "The instance is saved in"
mint_status failure_folder(const Job *job, char path[PATH_MAX], mint_error *error);

#endif
