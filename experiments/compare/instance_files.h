/* Instances as files that `mint solve` reads. Nodes are named by their numbers. */
#ifndef MINT_EXPERIMENTS_COMPARE_INSTANCE_FILES_H
#define MINT_EXPERIMENTS_COMPARE_INSTANCE_FILES_H

#include "experiments/harness/plan.h"
#include "formats/text/text.h"

/* The text with _ for each character that is awkward in a file's name. */
Phrase plain_name(const char *text);

/* Such as "spam_BA-1_0": a job's data set, graph and split. */
Phrase split_stem(const Job *job);

/* Writes PREFIX.edges.csv and PREFIX.scores.csv; and PREFIX.keep.txt if some nodes must stay. */
mint_status instance_save(const Instance *instance, const char *prefix, mint_error *error);

/* Before the plan runs: has it keep the models, even if all its rows are cached. */
void instances_plan(Plan *plan);

/* Writes every instance of a finished comparison, and index.csv. `folder` ends in a slash. */
mint_status instances_save(const Plan *plan, const char *folder, mint_error *error);

#endif
