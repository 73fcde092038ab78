/* What cell, simplex and sweep work on: a graph and a data set, by name or from the user's files.
 */
#ifndef MINT_CLI_EXPERIMENTS_SUBJECT_H
#define MINT_CLI_EXPERIMENTS_SUBJECT_H

#include "cli/experiments/harness.h"
#include "cli/options/learner.h"
#include "cli/options/network.h"

typedef struct {
    const char *graph, *data, *scores; /* as typed; either of the last two may be NULL */
    LearnerArguments learner;
    NetworkArguments network;
} SubjectArguments;

#define GRAPH_OPTION                                                                               \
    {                                                                                              \
        "graph", OPTION_TEXT, offsetof(ARGUMENTS, subject.graph), "NAME|FILE",                     \
            .help = "BA-1, BA-2, BA-3, SW-1, SW-2, SW-3, facebook-500, facebook, email, wiki, or " \
                    "your network",                                                                \
            .required = true                                                                       \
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
    { "Reading your network", network_options, offsetof(ARGUMENTS, subject.network) }

typedef struct {
    int graph, data;
    Setup setup; /* the protocol's, with the recipe asked for and the cut that suits the graph */
    const char *graph_name, *data_name;   /* for tables */
    const char *graph_title, *data_title; /* for people */
} Subject;

/* Whether the names are of a data set and a family in the paper's tables. */
bool is_paper_subject(const SubjectArguments *arguments);

/* Looks the names up, and puts the user's files into the study. */
mint_status subject_resolve(const SubjectArguments *arguments, Experiment *experiment,
                            Subject *subject, mint_error *error);

#endif
