/* A job turns settings, and perhaps one other job's output, into one part of the results. */
#ifndef MINT_EXPERIMENTS_HARNESS_JOB_H
#define MINT_EXPERIMENTS_HARNESS_JOB_H

#include "experiments/harness/pools.h"
#include "experiments/harness/workers.h"

/* A job needs at most one job, from an earlier stage. */
enum { STAGE_FEATURES = 1, STAGE_MODELS, STAGE_SOLVES, LAST_STAGE = STAGE_SOLVES };

/* The settings of the experiment, beyond its seed, on which a kind of job depends. */
enum { USES_CELLS = 1, USES_SAMPLES = 2, USES_TRIAL_SECONDS = 4 };

typedef struct Job Job;

/* What a running job sees. */
typedef struct {
    const Experiment *experiment;
    const Job *job;
    char *input; /* the needed job's part, with a NUL after it; the job may cut it up */
    size_t input_size;
    Activity *activity;
} Work;

typedef struct {
    const char *name;
    int stage;
    unsigned uses;
    const Schema *schema; /* of its part, which has no header; NULL if that is not CSV */
    /* Rough seconds, to start long jobs first and to estimate the time left. */
    double (*cost)(const Experiment *experiment, const Job *job);
    mint_status (*run)(const Work *work, FILE *part, mint_error *error);
    /* Writes the result files, given the parts' rows and the path of `file` without ".csv". NULL:
     * the rows are the file. */
    mint_status (*save)(Records *rows, const char *prefix, mint_error *error);
    /* Writes whatever in the job's `detail` affects its part. NULL if it has no detail. */
    void (*describe)(const Job *job, FILE *text);
} JobKind;

extern const JobKind features_job; /* data */
extern const JobKind pool_job;     /* data, recipe, split */

typedef enum {
    JOB_UNNEEDED, /* nothing outstanding asks for it */
    JOB_OUTSTANDING,
    JOB_DONE,
    JOB_SKIPPED /* its data cannot be had */
} JobState;

/* A set of public files. */
typedef unsigned SourceSet;
#define SOURCE_BIT(id) (1U << (id))

struct Job {
    const JobKind *kind;
    int variant, data, graph, split, index;
    Setup setup;
    uint64_t seed;      /* for a kind that has one besides the experiment's */
    unsigned flags;     /* whatever else its kind wants to know, */
    const void *detail; /* or this, which must outlive the plan */

    /* plan_add fills these in; for plan_append the caller does. */
    char name[192];    /* unique */
    char file[64];     /* the result file that its part belongs to, or empty */
    int needs;         /* the index of a job, or -1 */
    SourceSet sources; /* what it reads itself */
    char stand_in[64]; /* the stored result file that it can use instead of raw data, or empty */
    const char *lacks; /* why this build cannot compute it and needs those rows, or NULL */

    /* Set by plan_find_outstanding. */
    SourceSet unread; /* the files that it rests on, if not all of those can be had */
    bool stored;      /* so it gets no input, and takes its rows from `stand_in` */
    Checksum key;
    JobState state;
    bool cached;  /* done before this run */
    bool damaged; /* outstanding because its part failed the checksum */
};

/* The names of its data set and its graph within the job's own. */
const char *data_tag(const Job *job);
const char *graph_tag(const Job *job);

mint_status stand_in_path(const Experiment *experiment, const Job *job, char path[PATH_MAX],
                          mint_error *error);

#endif
