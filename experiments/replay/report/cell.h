/* One setting of the tables alone, under `code` or `inferred`, at the study's first alpha. */
#ifndef MINT_EXPERIMENTS_REPLAY_REPORT_CELL_H
#define MINT_EXPERIMENTS_REPLAY_REPORT_CELL_H

#include "experiments/harness/plan.h"
#include "experiments/replay/design.h"
#include "experiments/tables/report/cells.h"

typedef struct {
    ReplaySize size;
    int protocol, data, family;
    unsigned policies; /* a set of the first PAPER_METHODS SET_OF()s */
    bool with_nodes;   /* whether the draw is wanted too */
} ReplaySetting;

void replay_setting_plan(const ReplaySetting *setting, Plan *plan);

/* The rest need that plan, finished. */

/* Fills the cell of each policy. If LESS is one, *exact_less is the same with an exact LP. */
mint_status replay_setting_cells(const ReplaySetting *setting, const Plan *plan, const Paper *paper,
                                 Cell cell[PAPER_METHODS], Cell *exact_less, mint_error *error);

/* Writes the draw at size.seed. */
mint_status replay_setting_save_nodes(const Plan *plan, const char *path, mint_error *error);

#endif
