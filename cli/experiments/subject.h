/* What an experiment works on: a graph and a data set, by name or from the user's files. */
#ifndef MINT_CLI_EXPERIMENTS_SUBJECT_H
#define MINT_CLI_EXPERIMENTS_SUBJECT_H

#include "cli/experiments/harness.h"
#include "cli/options/learner.h"
#include "cli/options/problem.h"

typedef struct {
    const char *graph, *data, *scores; /* as typed; either of the last two may be NULL */
    LearnerArguments learner;
    ProblemArguments problem;
} SubjectArguments;

#define GRAPH_HELP                                                                                 \
    "BA-1, BA-2, BA-3, SW-1, SW-2, SW-3, facebook-500, facebook, email, wiki, a size of your "     \
    "choice as in BA:n=1000,m=3 or WS:n=1000,k=10,p=0.2, or your network"
#define GRAPH_OPTION                                                                               \
    {                                                                                              \
        "graph", OPTION_TEXT, offsetof(ARGUMENTS, subject.graph), "NAME|FILE", .help = GRAPH_HELP, \
                                                                               .required = true    \
    }
#define THRESHOLD_OPTION                                                                           \
    {                                                                                              \
        "threshold", OPTION_REAL, offsetof(ARGUMENTS, threshold), "THETA", NULL,                   \
            "the baseline removes nodes above it (default: fitted on the training rows)",          \
            .high = 1                                                                              \
    }
#define LEARNER_GROUP                                                                              \
    { "Learning", learner_options, offsetof(ARGUMENTS, subject.learner) }
#define NETWORK_GROUP                                                                              \
    { "Reading your network", network_options, offsetof(ARGUMENTS, subject.problem.network) }

/* A name is for tables, and a title for people. Jobs point into these, so they must not move. */
typedef struct {
    int id;
    const char *name, *title;
    OwnData own;
} DataChoice;

typedef struct {
    int id;
    const char *name, *title;
    OwnGraph own;
    Problem problem; /* of a network that was read */
} GraphChoice;

/* These look a word up, and read the files that it names. `place` counts the words of that option
 * from 0. With --scores the word for the data is NULL. A choice starts zeroed; free a graph's
 * problem even after a failure. */
mint_status data_choose(const char *word, int place, const SubjectArguments *arguments,
                        DataChoice *data, mint_error *error);
mint_status graph_choose(const char *word, int place, const SubjectArguments *arguments,
                         const Harness *harness, GraphChoice *graph, mint_error *error);

/* Notes the options that have no effect, given whether any data set and any graph is a file. */
void note_unused_subject_options(const SubjectArguments *arguments, bool data_file,
                                 bool graph_file);

/* Says so if the rows of a data file have the ids of a network's nodes, as the experiment deals
 * them out at random all the same. */
void note_matching_ids(const DataChoice *data, const GraphChoice *graph, const Harness *harness);

/* The protocol's, with the recipe asked for and the cut that suits the graph. */
Setup subject_setup(const SubjectArguments *arguments, const DataChoice *data,
                    const GraphChoice *graph);

/* One of each. */
typedef struct {
    DataChoice data;
    GraphChoice graph;
    Setup setup;
} Subject;

/* Whether the names are of a data set and a family in the paper's tables. */
bool is_paper_subject(const SubjectArguments *arguments);

/* All the steps above. Start from a zeroed subject, and free it even after a failure. */
mint_status subject_resolve(const SubjectArguments *arguments, const Harness *harness,
                            Subject *subject, mint_error *error);
void subject_free(Subject *subject);

#endif
