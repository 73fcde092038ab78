#include "experiments/replay/report/lp_column.h"

#include "experiments/replay/nodes.h"

#include <math.h>

/* Two of MINT-LP's excesses over MINT-SDP count as the same up to this share of one. */
static const double SAME_GAP = 0.1;

static double ba_over_sw(const double loss[FAMILY_COUNT], const int edges[FAMILY_COUNT]) {
    double ba = 0, sw = 0;
    for (int family = 0; family < FAMILY_COUNT; family++)
        *(family < SW_1 ? &ba : &sw) += loss[family] / edges[family];
    return ba / sw;
}

static CellKey hate_cell(int family, int policy) {
    return setting_cell(setting_of(DATA_HATE, family, ALPHA_7_2_1), policy);
}

static double printed_per_edge(const Paper *paper, int policy, const int edges[FAMILY_COUNT]) {
    double loss[FAMILY_COUNT];
    for (int family = 0; family < FAMILY_COUNT; family++)
        loss[family] = paper_value(paper, hate_cell(family, policy));
    return ba_over_sw(loss, edges);
}

static Range fresh_per_edge(const Tables *tables, const int edges[FAMILY_COUNT]) {
    Range range = EMPTY_RANGE;
    for (int split = 0; split < tables->splits; split++) {
        double loss[FAMILY_COUNT];
        for (int family = 0; family < FAMILY_COUNT; family++)
            loss[family] = grid_split_loss(tables->grid, hate_cell(family, POLICY_LP), split);
        range_add(&range, ba_over_sw(loss, edges));
    }
    return range;
}

/* The k-th draw of protocol `code`: the authors' seed, and then the others. */
static DrawKey draw_of_code(const ReplaySize *size, int data, int k) {
    const Reading *code = protocol_reading(PROTOCOL_CODE);
    return k ? other_draw(size, code, data, k - 1) : own_draw(size, code, data);
}

static Range single_per_edge(const Means *means, const int edges[FAMILY_COUNT]) {
    Range range = EMPTY_RANGE;
    for (int k = 0; k <= means->size.others; k++) {
        double loss[FAMILY_COUNT];
        for (int family = 0; family < FAMILY_COUNT; family++)
            loss[family] = means_loss(means, protocol_reading(PROTOCOL_CODE),
                                      draw_of_code(&means->size, DATA_HATE, k),
                                      hate_cell(family, POLICY_LP), ALL_GRAPHS);
        range_add(&range, ba_over_sw(loss, edges));
    }
    return range;
}

static mint_status measure_scoring(const ReplaySize *size, const Records *nodes, LpColumn *column,
                                   mint_error *error) {
    for (; column->draws <= size->others; column->draws++) {
        const NodeRow *node;
        RETURN_IF_FAILED(
            nodes_find(nodes, draw_of_code(size, DATA_SPAM, column->draws), true, &node, error));
        double moved = 0;
        for (int i = 0; i < PAPER_NODES; i++)
            moved += node[i].truth - clip_probability(node[i].estimate);
        column->scoring_moves = fmax(column->scoring_moves, fabs(moved));
    }
    return MINT_OK;
}

mint_status lp_column_measure(const Tables *tables, const Means *means, const Records *spam_nodes,
                              LpColumn *column, mint_error *error) {
    const Paper *paper = &tables->paper;
    int edges[FAMILY_COUNT];
    for (int family = 0; family < FAMILY_COUNT; family++) {
        Graph *graph; /* all of a family's graphs have equally many edges */
        RETURN_IF_FAILED(family_generate((Family)family, 0, &graph, error));
        edges[family] = graph->edges;
        graph_free(graph);
    }
    *column = (LpColumn){.sdp = plateau_in_paper(paper, DATA_SPAM, POLICY_SDP),
                         .lp = plateau_in_paper(paper, DATA_SPAM, POLICY_LP),
                         .per_edge = printed_per_edge(paper, POLICY_LP, edges),
                         .sdp_per_edge = printed_per_edge(paper, POLICY_SDP, edges),
                         .splits = tables->splits,
                         .fresh = fresh_per_edge(tables, edges),
                         .single = single_per_edge(means, edges)};
    for (int family = 0; family < FAMILY_COUNT; family++)
        column->removed += grid_removed(tables->grid, hate_cell(family, POLICY_LP)) / FAMILY_COUNT;
    for (int alpha = 0; alpha < PAPER_ALPHAS; alpha++) {
        const double *printed = paper->loss[setting_of(DATA_SPAM, BA_1, alpha)];
        column->lp_over_sdp[alpha] = printed[POLICY_LP] / printed[POLICY_SDP];
    }
    return measure_scoring(&means->size, spam_nodes, column, error);
}

bool lp_has_another_draw(const LpColumn *column) {
    return plateaus_conflict(column->sdp, column->lp) &&
           PAPER_NODES * fabs(column->sdp.mean_p - column->lp.mean_p) > column->scoring_moves;
}

void lp_column_facts(const LpColumn *column, Facts *facts) {
    fact_number(facts, "another_draw", lp_has_another_draw(column));
    fact_number(facts, "plateaus",
                plateau_is_possible(column->sdp) && plateau_is_possible(column->lp));
    fact_number(facts, "loss_lp", column->lp.loss);
    fact_number(facts, "loss_sdp", column->sdp.loss);
    fact_number(facts, "sum_lp", PAPER_NODES * column->lp.mean_p);
    fact_number(facts, "sum_sdp", PAPER_NODES * column->sdp.mean_p);
    fact_number(facts, "draws", column->draws);
    fact_number(facts, "scoring_moves", column->scoring_moves);

    fact_number(facts, "removed", column->removed);
    fact_number(facts, "per_edge", column->per_edge);
    fact_number(facts, "sdp_per_edge", column->sdp_per_edge);
    fact_number(facts, "enough_splits", column->splits >= FULL_SPLITS);
    fact_span(facts, "fresh", column->fresh);
    fact_span(facts, "single", column->single);
    fact_number(facts, "beyond_fresh",
                column->per_edge < column->fresh.low || column->per_edge > column->fresh.high);

    double hard = column->lp_over_sdp[ALPHA_2_7_1], easy = column->lp_over_sdp[ALPHA_7_2_1];
    fact_number(facts, "ratio_2_7_1", hard);
    fact_number(facts, "ratio_7_2_1", easy);
    fact_number(facts, "same_ratio", fabs(hard - easy) < SAME_GAP * (hard - 1));
}
