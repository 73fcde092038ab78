/* What replay_save writes besides its tables. */
#ifndef MINT_EXPERIMENTS_REPLAY_REPORT_OUTPUT_H
#define MINT_EXPERIMENTS_REPLAY_REPORT_OUTPUT_H

#include "experiments/replay/report/protocols.h"

/* Writes protocols.md. */
mint_status replay_page_save(const Replay *replay, const Store *store, mint_error *error);

/* Writes PREFIX.png, PREFIX.svg and PREFIX.pdf. */
mint_status plot_ladder(const Replay *replay, const char *prefix, mint_error *error);

#endif
