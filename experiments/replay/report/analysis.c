/* From the stored rows to the findings. */
#include "core/memory.h"
#include "experiments/replay/jobs.h"
#include "experiments/replay/report/means.h"
#include "experiments/replay/report/protocols.h"

#include <math.h>

static Column column_in(Cell cell[SETTINGS][PAPER_METHODS], int data, int policy) {
    Cell column[SETTINGS_PER_DATA];
    for (int k = 0; k < SETTINGS_PER_DATA; k++)
        column[k] = cell[data * SETTINGS_PER_DATA + k][policy];
    return column_of(column);
}

static void fill_cells(const Means *means, const Grid *grid, int protocol, Replay *replay) {
    const Reading *reading = protocol_reading(protocol);
    Reading exact = with_exact_less(reading);
    for (int setting = 0; setting < SETTINGS; setting++) {
        Cell *cell = replay->cell[protocol][setting];
        for (int policy = 0; policy < PAPER_METHODS; policy++)
            cell[policy] = protocol == PROTOCOL_PAPER
                               ? cell_compare(grid, means->paper, setting_cell(setting, policy))
                               : means_cell(means, reading, setting_cell(setting, policy), true);
        replay->exact_less[protocol][setting] =
            protocol == PROTOCOL_PAPER
                ? cell[POLICY_LESS]
                : means_cell(means, &exact, setting_cell(setting, POLICY_LESS), false);
    }
    for (int data = 0; data < PAPER_DATA; data++) {
        replay->exact_less_column[protocol][data] =
            column_of(replay->exact_less[protocol] + data * SETTINGS_PER_DATA);
        for (int policy = 0; policy < PAPER_METHODS; policy++)
            replay->column[protocol][data][policy] = (ReplayColumn){
                column_in(replay->cell[protocol], data, policy), 0, NAN, NAN, NAN, NAN, false};
    }
}

/* Every seed is judged on equally many graphs, or the one with more would have less noise. */
static bool rank_seeds(const Means *means, int protocol, int data, int policy, Replay *replay) {
    const ReplaySize *size = &means->size;
    const Reading *reading = protocol_reading(protocol);
    double *error = NEW(double, size->others + 1), *other = error + 1;
    bool fine = error;
    for (int k = 0; fine && k <= size->others; k++) {
        DrawKey draw = k ? other_draw(size, reading, data, k - 1) : own_draw(size, reading, data);
        error[k] = means_error(means, reading, draw, policy, FEW_GRAPHS);
        fine = records_add(&replay->seeds, &(SeedRow){protocol, data, policy, draw.seed, error[k]},
                           sizeof(SeedRow));
    }
    ReplayColumn *column = &replay->column[protocol][data][policy];
    if (fine && size->others > 0) {
        column->own_error = error[0];
        column->rank = 1;
        for (int k = 0; k < size->others; k++) {
            column->rank += other[k] <= error[0];
            column->least_other_error = fmin(column->least_other_error, other[k]);
            column->greatest_other_error = fmax(column->greatest_other_error, other[k]);
        }
        column->median_other_error = median(other, size->others);
        column->others_fit = column->least_other_error <= error[0] + AS_GOOD;
    }
    free(error);
    return fine;
}

static void climb_ladder(const Means *means, int data, Replay *replay) {
    for (int policy = 0; policy < PAPER_METHODS; policy++) {
        replay->ladder[0][data][policy] =
            replay->column[PROTOCOL_PAPER][data][policy].column.errors.median;
        for (int step = 1; step < LADDER_STEPS; step++)
            replay->ladder[step][data][policy] =
                means_error(means, &ladder[step], own_draw(&means->size, &ladder[step], data),
                            policy, ALL_GRAPHS);
    }
}

/* fmin and fmax pass over NANs: those at the start, and those of a missing P. */
static mint_status measure_rounding(const Means *means, const Records *nodes, int protocol,
                                    int data, Rounding *rounding, mint_error *error) {
    const Reading *reading = protocol_reading(protocol);
    const NodeRow *usual = NULL, *node;
    *rounding = (Rounding){NAN, NAN, .error = {EMPTY_RANGE, EMPTY_RANGE, EMPTY_RANGE, EMPTY_RANGE}};
    for (DrawKey key = own_draw(&means->size, reading, data); key.order <= means->size.orders;
         key.order++) {
        RETURN_IF_FAILED(nodes_find(nodes, key, false, &node, error));
        usual = usual ? usual : node;
        rounding->thetas += node->theta != usual->theta;
        for (int i = 0; i < PAPER_NODES && node != usual; i++) {
            rounding->estimate =
                fmax(rounding->estimate, fabs(node[i].estimate - usual[i].estimate));
            rounding->truth = fmax(rounding->truth, fabs(node[i].truth - usual[i].truth));
        }
        for (int policy = 0; policy < PAPER_METHODS; policy++)
            range_add(&rounding->error[policy],
                      means_error(means, reading, key, policy,
                                  policy == POLICY_LESS ? FEW_GRAPHS : ALL_GRAPHS));
    }
    return MINT_OK;
}

static mint_status blame(const char *path, mint_status status, mint_error *error) {
    if (status == MINT_OK || status == MINT_NO_MEMORY)
        return status;
    return FAIL(error, MINT_BAD_INPUT, "%s: %s", path, error->message);
}

static mint_status analyse_draws(const Tables *tables, const Means *means, const Records *nodes,
                                 int data, Replay *replay, mint_error *error) {
    for (int protocol = PROTOCOL_CODE; protocol < PROTOCOLS; protocol++)
        RETURN_IF_FAILED(measure_rounding(means, nodes, protocol, data,
                                          &replay->rounding[protocol][data], error));
    const NodeRow *node;
    RETURN_IF_FAILED(nodes_find(
        nodes, own_draw(&means->size, protocol_reading(PROTOCOL_CODE), data), true, &node, error));
    if (data == DATA_SPAM) {
        RETURN_IF_FAILED(
            authors_compare(node, replay->cell[PROTOCOL_CODE], &replay->authors, error));
        return lp_column_measure(tables, means, nodes, &replay->lp_column, error);
    }
    for (int i = 0; i < PAPER_NODES; i++)
        if (node[i].estimate >= node[i].theta)
            replay->l1_by_three_classes += 1 - clip_probability(node[i].estimate);
    return MINT_OK;
}

static mint_status load_draws(const Store *store, const Tables *tables, const Means *means,
                              int data, Replay *replay, mint_error *error) {
    char path[PATH_MAX];
    Records nodes = {0};
    store_find(store, nodes_file(data), path);
    mint_status status = records_load(&node_schema, path, &nodes, error);
    if (status == MINT_OK)
        status = blame(path, analyse_draws(tables, means, &nodes, data, replay, error), error);
    free(nodes.item);
    return status;
}

static mint_status load_decisions(const Store *store, Means *means, Replay *replay,
                                  mint_error *error) {
    char path[PATH_MAX];
    mint_status status = MINT_OK;
    Records runs = {0}, rows = {0};
    store_find(store, DECISIONS_FILE, path);
    TRY(records_load(&decision_row_schema, path, &rows, error));
    TRY(list_all_runs(&means->size, &runs) ? MINT_OK : OUT_OF_MEMORY(error));
    TRY(blame(path, means_gather(means, &runs, PAPER_ALPHAS, paper_alphas, &rows, error), error));
    FOR_EACH (const DecisionRow, row, &rows)
        if (row->rule == POLICY_LESS && row->alpha == 0) {
            replay->less_lps++;
            replay->unconverged_less += row->converged == 0;
        }
done:
    free(runs.item);
    free(rows.item);
    return status;
}

static mint_status load_inexact(const Store *store, Replay *replay, mint_error *error) {
    char path[PATH_MAX];
    Records rows = {0};
    store_find(store, INEXACT_FILE, path);
    mint_status status = records_load(&inexact_row_schema, path, &rows, error);
    if (status == MINT_OK)
        status = blame(path, inexact_judge(&replay->size, &rows, &replay->inexact, error), error);
    free(rows.item);
    return status;
}

mint_status replay_load(const Store *store, const Manifest *manifest, const Tables *tables,
                        Replay *replay, mint_error *error) {
    mint_status status = MINT_OK;
    int splits = replay_splits(manifest->splits, manifest_has_lbfgsb(manifest));
    *replay = (Replay){.size = replay_size(AUTHORS_SEED, splits, manifest->graphs)};
    Means means = {replay->size, &tables->paper, {0}};
    TRY(load_decisions(store, &means, replay, error));
    TRY(load_inexact(store, replay, error));
    for (int protocol = 0; protocol < PROTOCOLS; protocol++)
        fill_cells(&means, tables->grid, protocol, replay);
    for (int data = 0; data < PAPER_DATA; data++) {
        climb_ladder(&means, data, replay);
        TRY(load_draws(store, tables, &means, data, replay, error));
        for (int protocol = PROTOCOL_CODE; protocol < PROTOCOLS; protocol++)
            for (int policy = 0; policy < PAPER_METHODS; policy++)
                TRY(rank_seeds(&means, protocol, data, policy, replay) ? MINT_OK
                                                                       : OUT_OF_MEMORY(error));
    }
done:
    free(means.draws.item);
    return status;
}

void replay_free(Replay *replay) {
    free(replay->seeds.item);
}

Implied replay_implied(const Replay *replay, int source, int data, int family, int policy) {
    double loss[PAPER_ALPHAS];
    for (int alpha = 0; alpha < PAPER_ALPHAS; alpha++) {
        int setting = setting_of(data, family, alpha);
        loss[alpha] = source == PRINTED ? replay->cell[PROTOCOL_PAPER][setting][policy].paper
                                        : replay->cell[source][setting][policy].mean;
    }
    return implied_parts(loss);
}
