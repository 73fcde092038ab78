/* From finished jobs to stored rows, and from stored rows to tables, figures and the report. */
#ifndef MINT_EXPERIMENTS_REPORT_REPORT_H
#define MINT_EXPERIMENTS_REPORT_REPORT_H

#include "experiments/harness/plan.h"

typedef struct {
    const char *folder;   /* of the results */
    const char *markdown; /* the path of paper_tables.md */
    const char *link;     /* from there to the folder: "results/" or "" */
    const char *resources;
    int workers;
} Destination;

/* Stores the rows of a finished plan of the paper or, if `plan` is NULL, takes those in the folder;
 * then draws everything else from the stored rows alone. A file that needs a skipped job stays as
 * it was. After a failure nothing has changed. */
mint_status report_write(const Plan *plan, const Destination *destination, mint_error *error);

#endif
