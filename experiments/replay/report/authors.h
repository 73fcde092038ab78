/* What was measured with the authors' own code (../authors-run/), beside our protocol `code`. */
#ifndef MINT_EXPERIMENTS_REPLAY_REPORT_AUTHORS_H
#define MINT_EXPERIMENTS_REPLAY_REPORT_AUTHORS_H

#include "experiments/replay/nodes.h"
#include "experiments/tables/report/cells.h"

/* One of the code's columns on Spam. */
typedef struct {
    Range graphs;             /* in a cell; empty for a method that was not measured */
    Errors apart;             /* of our cells from the code's */
    Errors printed[SCORINGS]; /* of the code's cells from the printed ones */
} AuthorsColumn;

enum { TIME_SOLVING, TIME_DRAWING, TIME_LP, TIMED_STEPS };

typedef struct {
    int same_rows, same_decisions; /* among the nodes; the decisions are the Baseline's */
    double mean_difference, largest_difference; /* in P-hat */
    AuthorsColumn column[PAPER_METHODS];
    int builds, less_graphs;
    Range baseline_l1[SCORINGS], baseline_error[SCORINGS]; /* over the builds */
    Range seconds[TIMED_STEPS], less_seconds;
} AuthorsRun;

/* Takes the Spam draw and the cells of our protocol `code`. */
mint_status authors_compare(const NodeRow *node, Cell code[SETTINGS][PAPER_METHODS],
                            AuthorsRun *run, mint_error *error);

/* Whether the code's decisions for a method, scored so, come close to the printed column. */
bool authors_confirm(const AuthorsRun *run, int policy, int scoring);

/* The facts of the page's section. `printed_l1` is the Baseline's, as the printed rows imply it. */
void authors_facts(const AuthorsRun *run, double printed_l1, Facts *facts);

#endif
