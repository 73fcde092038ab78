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

/* Each writes one page. */
mint_status references_page_save(const Tables *tables, const Store *store, mint_error *error);
mint_status sensitivity_page_save(const Tables *tables, const Store *store, mint_error *error);
mint_status models_page_save(const Tables *tables, const Store *store, mint_error *error);

#endif
