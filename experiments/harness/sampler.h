/* The instances of a job: a graph, and each node's two probabilities. An instance depends on the
 * seed, the graph's name, the split and its index, so all policies, alphas and variants share it.
 */
#ifndef MINT_EXPERIMENTS_HARNESS_SAMPLER_H
#define MINT_EXPERIMENTS_HARNESS_SAMPLER_H

#include "experiments/harness/job.h"

typedef struct {
    const Work *work;
    const OwnGraph *own; /* or NULL */
    Pool *pool;          /* NULL for the user's scores */
    Graph *network;      /* a real one, or NULL */
    Graph *made;         /* generated or sampled for this instance, or NULL */

    /* The current instance. */
    int index;
    const Graph *graph;
    double *estimate, *truth;
    double theta;
    uint64_t seed;       /* for its solvers */
    uint64_t noise_seed; /* for whoever disturbs its scores */
    bool *removed;       /* holds a decision */
} Sampler;

/* Loads what the job's instances share. Close the sampler even after a failure. */
mint_status sampler_open(Sampler *sampler, const Work *work, mint_error *error);
mint_status sampler_instance(Sampler *sampler, int index, mint_error *error);
void sampler_close(Sampler *sampler);

/* The current instance under P-hat and under P; and the loss of a decision under P, or under the
 * user's labels. */
Instance sampler_estimated(const Sampler *sampler, Alpha alpha);
Instance sampler_true(const Sampler *sampler, Alpha alpha);
Loss sampler_true_loss(const Sampler *sampler, Alpha alpha, const bool *removed);

/* The job's setup, as settings for a Method (or NO_METHOD) on the current instance. */
SolveSettings sampler_settings(const Sampler *sampler, int method);

/* Leaves the policy's decision in sampler->removed. An inaccurate or hurried answer is a failure
 * here: it must not enter a mean. */
mint_status sampler_decide(const Sampler *sampler, const Policy *policy, Alpha alpha,
                           const SolveSettings *settings, Solution *solution, mint_error *error);

/* Records what is about to run, for the message should it fail. */
void sampler_announce(const Sampler *sampler, const char *what, const Alpha *alpha);

/* The Sampler.seed of the first instance on a user's network. */
uint64_t network_solver_seed(uint64_t seed);

/* The edges of a job's graph, roughly; for estimates of cost. */
double typical_edges(const Job *job);

#endif
