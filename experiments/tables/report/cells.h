/* Our cells beside the paper's. */
#ifndef MINT_EXPERIMENTS_TABLES_REPORT_CELLS_H
#define MINT_EXPERIMENTS_TABLES_REPORT_CELLS_H

#include "experiments/harness/report/template.h"
#include "experiments/tables/report/grid.h"

/* The 192 printed values. They are only ever compared with. */
typedef struct {
    double loss[SETTINGS][PAPER_METHODS];
} Paper;

mint_status paper_load(const char *resources, Paper *paper, mint_error *error);

/* Whether the paper prints the cell, whatever the variant; and its value, or NAN. */
bool in_paper(CellKey key);
double paper_value(const Paper *paper, CellKey key);

/* Half a unit of the paper's last decimal. */
#define PAPER_ROUNDING 0.005

enum { NO_VERDICT = -1, WITHIN, PAPER_LOWER, PAPER_HIGHER };

/* Where a printed value lies. NO_VERDICT without a value or without an interval. */
int judge(double printed, Interval ours);

/* A row of tables.csv. What is unknown is NAN or -1. */
typedef struct {
    const char *data, *graph, *alpha, *method;
    int variant;
    double paper, mean, low, high;
    double width, ratio; /* high - low, and mean / paper */
    double removed;
    double proven; /* the share of decisions proven optimal */
    int verdict;
    int below_floor; /* the paper's value lies below the interval of the optimum under P */
} Cell;

extern const Schema cell_schema;        /* tables.csv */
extern const Schema sensitivity_schema; /* the same after a column for the variant */
extern const Schema reference_schema;   /* for policies that the paper does not have */

Cell cell_compare(const Grid *grid, const Paper *paper, CellKey key);

/* The median and the greatest of |ratio - 1|, over at most SETTINGS ratios. */
typedef struct {
    double median, worst;
} Errors;

Errors errors_of(const double *ratio, int count);

/* Adds them to a scope as `median` and `worst`, and returns that scope. */
Facts *errors_facts(Facts *facts, Errors errors);

/* The report calls losses close to the printed ones up to this median error. */
#define CLOSE_ERROR 0.10

/* The 24 cells of one method on one data set. */
typedef struct {
    int within, below_floor;
    double ratio; /* the median of mean / paper */
    Errors errors;
    double width; /* the median of (high - low) / mean; NAN without intervals */
} Column;

Column column_of(const Cell cell[SETTINGS_PER_DATA]);
Column column_compare(const Grid *grid, const Paper *paper, int variant, int data, int policy);

#endif
