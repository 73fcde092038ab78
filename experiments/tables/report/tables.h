/* What the stored rows of the loss tables come to, and the files that are drawn from that. */
#ifndef MINT_EXPERIMENTS_TABLES_REPORT_TABLES_H
#define MINT_EXPERIMENTS_TABLES_REPORT_TABLES_H

#include "experiments/harness/store.h"
#include "experiments/tables/report/cells.h"

typedef struct {
    Paper paper;
    int splits;
    Records instances; /* InstanceRow, of every variant */
    Grid *grid;        /* of those */
    Records pools[PAPER_DATA];
    Records models, calibration; /* see models.h */
} Tables;

/* Study.save and Study.draw. */
mint_status tables_save(const void *findings, const Store *store, mint_error *error);
mint_status tables_draw(const void *findings, int figure, const Store *store, mint_error *error);

/* Each is a PageWriter of the Tables. */
void write_references_page(const void *content, FILE *out);
void write_sensitivity_page(const void *content, FILE *out);
void write_models_page(const void *content, FILE *out);

#endif
