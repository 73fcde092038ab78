/* What replay_save writes besides its tables. */
#ifndef MINT_EXPERIMENTS_REPLAY_REPORT_OUTPUT_H
#define MINT_EXPERIMENTS_REPLAY_REPORT_OUTPUT_H

#include "experiments/replay/report/protocols.h"

/* protocols.md, given a Replay; and its last section. */
void write_replay_page(const void *content, FILE *out);
void write_unexplained(const Replay *replay, FILE *out);

/* Writes PREFIX.png, PREFIX.svg and PREFIX.pdf. */
mint_status plot_ladder(const Replay *replay, const char *prefix, mint_error *error);

#endif
