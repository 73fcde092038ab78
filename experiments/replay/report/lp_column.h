/* Evidence, from the printed values, that the paper's MINT-LP column has a draw of its own. */
#ifndef MINT_EXPERIMENTS_REPLAY_REPORT_LP_COLUMN_H
#define MINT_EXPERIMENTS_REPLAY_REPORT_LP_COLUMN_H

#include "experiments/replay/report/means.h"
#include "experiments/tables/report/plateau.h"
#include "experiments/tables/report/tables.h"

typedef struct {
    /* On Spam: the cost of removing everyone in each column, and the most that scoring under P in
     * place of P-hat moves the sum of the probabilities, over our draws. */
    Plateau sdp, lp;
    int draws;
    double scoring_moves;

    /* On Hate Speech at 7-2-1: the loss per edge on BA over that on SW. A draw's malicious nodes
     * may or may not be BA's hubs, whereas fresh draws average that out. */
    double per_edge, sdp_per_edge; /* printed */
    Range fresh, single;           /* over our splits, and over our seeds */
    double removed;
    int splits;

    double lp_over_sdp[PAPER_ALPHAS]; /* printed, on Spam BA-1 */
} LpColumn;

/* `spam_nodes` are the stored NodeRows. */
mint_status lp_column_measure(const Tables *tables, const Means *means, const Records *spam_nodes,
                              LpColumn *column, mint_error *error);

/* Whether the two plateaus lie further apart than the scoring can put them. */
bool lp_has_another_draw(const LpColumn *column);

void lp_column_facts(const LpColumn *column, Facts *facts);

#endif
