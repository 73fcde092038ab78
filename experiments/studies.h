/* The studies of `mint reproduce`. */
#ifndef MINT_EXPERIMENTS_STUDIES_H
#define MINT_EXPERIMENTS_STUDIES_H

#include "experiments/harness/study.h"

/* A row NAME stands for the folder NAME/, whose study.c defines NAME_study. */
/* clang-format off */
#define STUDIES(ROW) \
    ROW(tables) \
    ROW(timings) \
    ROW(maps) \
    ROW(labelled) \
    ROW(replay)
/* clang-format on */

#define DECLARE_STUDY(name) extern const Study name##_study;
STUDIES(DECLARE_STUDY)

#define STUDY_ADDRESS(name) &name##_study,
enum { STUDY_COUNT = sizeof((const Study *[]){STUDIES(STUDY_ADDRESS)}) / sizeof(Study *) };
extern const Study *const studies[STUDY_COUNT];

/* Adds the jobs of all studies. */
void studies_plan(Plan *plan);

/* What the studies find in a results folder. Starts zeroed. */
typedef struct {
    void *of[STUDY_COUNT]; /* NULL for a study that the results' format lacks */
} StudyFindings;

/* Free the findings even after a failure. */
mint_status studies_load(const Results *results, StudyFindings *findings, mint_error *error);
void studies_free(StudyFindings *findings);

const void *findings_of(const StudyFindings *findings, const Study *study);

/* Writes every study's tables, pages and figures. */
mint_status studies_save(const StudyFindings *findings, const Store *store, int workers,
                         mint_error *error);

#endif
