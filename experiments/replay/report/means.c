#include "experiments/replay/report/means.h"

#include "experiments/replay/jobs.h"

#include <inttypes.h>
#include <math.h>

typedef struct {
    double loss[FEW_GRAPHS + 1][SCORINGS], removed;
} Mean;

typedef struct {
    DrawKey key;
    Mean mean[FAMILY_COUNT][ALPHA_COUNT][RULES];
} DrawMeans;

/* Walks through the rows beside the runs. */
typedef struct {
    const Records *rows;
    const ReplaySize *size;
    int next, alphas;
    const Alpha *alpha;
} Reader;

static void add_row(Mean *mean, const DecisionRow *row, int graphs, int few) {
    const double loss[SCORINGS] = {row->under_truth, row->under_estimate};
    for (int scoring = 0; scoring < SCORINGS; scoring++) {
        mean->loss[ALL_GRAPHS][scoring] += loss[scoring] / graphs;
        mean->loss[FEW_GRAPHS][scoring] += row->index < few ? loss[scoring] / few : 0;
    }
    mean->removed += (double)row->removed / graphs;
}

static mint_status read_graph(Reader *reader, const DrawRun *run, int family, int index,
                              DrawMeans *draw, mint_error *error) {
    for (int rule = 0; rule < RULES; rule++)
        for (int k = 0; run->rules & SET_OF(rule) && k < reader->alphas; k++, reader->next++) {
            int alpha = alpha_identify(reader->alpha[k]);
            const DecisionRow *row = reader->next < reader->rows->count
                                         ? (const DecisionRow *)reader->rows->item + reader->next
                                         : NULL;
            if (!row || !key_is(row->key, run->key) || row->graph != family ||
                row->index != index || row->alpha != alpha || row->rule != rule ||
                (run->needs_truth && isnan(row->under_truth)))
                return FAIL(error, MINT_BAD_INPUT,
                            "line %d should give the losses of %s,%s,%" PRIu32 ",%d,%s,%d,%s,%s",
                            reader->next + 2, data_names[run->key.data],
                            models_names[run->key.models], run->key.seed, run->key.order,
                            graph_names[family], index, alpha_names[alpha], rule_names[rule]);
            add_row(&draw->mean[family][alpha][rule], row, run->graphs,
                    few_graphs(reader->size, rule));
        }
    return MINT_OK;
}

static DrawMeans *find_draw(const Means *means, DrawKey key) {
    FOR_EACH (DrawMeans, draw, &means->draws)
        if (same_draw(draw->key, key))
            return draw;
    return NULL;
}

mint_status means_gather(Means *means, const Records *runs, int alphas, const Alpha *alpha,
                         const Records *rows, mint_error *error) {
    Reader reader = {rows, &means->size, 0, alphas, alpha};
    FOR_EACH (const DrawRun, run, runs) {
        if (!find_draw(means, run->key) &&
            !records_add(&means->draws, &(DrawMeans){.key = run->key}, sizeof(DrawMeans)))
            return OUT_OF_MEMORY(error);
        DrawMeans *draw = find_draw(means, run->key);
        for (int family = 0; family < FAMILY_COUNT; family++)
            for (int index = 0; run->families & 1U << family && index < run->graphs; index++)
                RETURN_IF_FAILED(read_graph(&reader, run, family, index, draw, error));
    }
    if (reader.next < rows->count)
        return FAIL(error, MINT_BAD_INPUT, "line %d is one too many", reader.next + 2);
    return MINT_OK;
}

static const Mean *mean_of(const Means *means, const Reading *reading, DrawKey key, CellKey cell) {
    return &find_draw(means, key)->mean[cell.graph][cell.alpha][reading->rule[cell.policy]];
}

Cell means_cell(const Means *means, const Reading *reading, CellKey key, bool with_interval) {
    const ReplaySize *size = &means->size;
    Moments others = {0};
    for (int k = 0; with_interval && k < size->others; k++) {
        const Mean *other = mean_of(means, reading, other_draw(size, reading, key.data, k), key);
        moments_add(&others, other->loss[ALL_GRAPHS][reading->scoring]);
    }
    Interval interval = prediction_interval(others);
    const Mean *own = mean_of(means, reading, own_draw(size, reading, key.data), key);
    double mean = own->loss[ALL_GRAPHS][reading->scoring], printed = paper_value(means->paper, key);
    return (Cell){.data = data_names[key.data],
                  .graph = graph_names[key.graph],
                  .alpha = alpha_names[key.alpha],
                  .method = policy_names[key.policy],
                  .paper = printed,
                  .mean = mean,
                  .low = interval.low,
                  .high = interval.high,
                  .verdict = judge(printed, interval),
                  .width = interval.high - interval.low,
                  .ratio = mean / printed,
                  .removed = own->removed,
                  .below_floor = -1,
                  .proven = NAN};
}

double means_loss(const Means *means, const Reading *reading, DrawKey draw, CellKey key,
                  Extent extent) {
    return mean_of(means, reading, draw, key)->loss[extent][reading->scoring];
}

double means_error(const Means *means, const Reading *reading, DrawKey draw, int policy,
                   Extent extent) {
    double ratio[SETTINGS_PER_DATA];
    for (int k = 0; k < SETTINGS_PER_DATA; k++) {
        CellKey key = setting_cell(draw.data * SETTINGS_PER_DATA + k, policy);
        ratio[k] = means_loss(means, reading, draw, key, extent) / paper_value(means->paper, key);
    }
    return errors_of(ratio, SETTINGS_PER_DATA).median;
}
