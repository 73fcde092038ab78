/* The "remove everything" argument. Removing every node costs a1 n (1 - mean p) whatever the graph,
 * so a value that repeats along the paper's 1-2-7 row gives away the mean of the P that scored it.
 */
#ifndef MINT_EXPERIMENTS_TABLES_REPORT_PLATEAU_H
#define MINT_EXPERIMENTS_TABLES_REPORT_PLATEAU_H

#include "experiments/tables/report/cells.h"

typedef struct {
    int data, policy;
    double loss;  /* the most frequent value of the row; NAN if none repeats */
    int families; /* that print it */
    double echo;  /* the same decision's loss where the row "equal" prints it; else NAN */
    double mean_p;
} Plateau;

extern const Schema plateau_schema;

Plateau plateau_in_paper(const Paper *paper, int data, int policy);

/* The mean of our own P over a cell's nodes, from the policy that removes everything. */
Interval our_mean_p(const Grid *grid, int data);

/* Whether there is one, and some probabilities could give it. */
static inline bool plateau_is_possible(Plateau plateau) {
    return plateau.mean_p >= 0;
}

/* Whether two possible plateaus differ by more than the paper's rounding, and so cannot share
 * their probabilities. */
bool plateaus_conflict(Plateau a, Plateau b);

#endif
