/* The best decision at each budget, beside what the simple rules do there. */
#include "algorithms/tradeoff.h"

#include "core/tally.h"
#include "core/tolerance.h"
#include "library/request.h"

enum { MAX_STEPS = 1000 };

/* Scoring the curves follows the search, and takes about so long for each node and edge: without
 * labels, and with them. */
static const double SCORING_SECONDS[2] = {5e-8, 2e-7};

typedef struct {
    mint_tradeoff shown; /* first, so that a pointer to it is one to the whole */
    Tradeoff search;
    Arena arena;
} StoredTradeoff;

typedef struct {
    const Request *request;
    const signed char *label;
    const Tradeoff *search;
    mint_tradeoff_row *row;
    bool failed[MINT_CURVES];
} Curves;

static void set_outcome(const Curves *curves, int row, mint_curve curve, int removed, double scores,
                        Loss loss, Realised realised) {
    realised.nodes -= curves->label ? curves->request->source->size.items : 0;
    curves->row[row].curve[curve] =
        (mint_outcome){removed, removed > 0 ? scores / removed : NAN, loss, realised};
}

/* From one row to the next, few nodes change. The losses are known, so without labels the tally
 * need not see the edges. */
static bool score_best(const Curves *curves) {
    Instance instance = curves->request->instance;
    const Incumbent *row = curves->search->row;
    Graph *bare =
        curves->label ? NULL : graph_new(instance.graph->nodes, 0, &(Edge){0}, NULL, NULL);
    bool *removed = COPY(bool, row[0].removed, instance.graph->nodes);
    instance.graph = curves->label ? instance.graph : bare;
    bool allocated = removed && instance.graph;
    Tally tally = allocated ? tally_start(&instance, curves->label, removed) : (Tally){0};
    for (int k = 0; allocated && k < curves->search->rows; k++) {
        tally_move(&tally, row[k].removed);
        set_outcome(curves, k, MINT_CURVE_BEST, tally.count, tally.scores, row[k].loss,
                    curves->label ? tally_realised(&tally) : (Realised){0});
    }
    free(removed);
    graph_free(bare);
    return allocated;
}

static bool score_rule(const Curves *curves, mint_curve curve) {
    static const int rule_of[MINT_CURVES] = {[MINT_CURVE_TOP_SCORES] = BY_SCORE,
                                             [MINT_CURVE_TOP_SCORE_DEGREE] = BY_SCORE_TIMES_DEGREE,
                                             [MINT_CURVE_GREEDY] = GREEDY_RULE};
    const Instance *instance = &curves->request->instance;
    const Rules *rules = &curves->search->rules;
    Prefixes prefixes = rules->prefixes[rule_of[curve]];
    Realised *realised = NEW(Realised, prefixes.count);
    bool allocated = realised && (!curves->label ||
                                  prefix_realised(instance, curves->label, prefixes, realised));
    int forced = count_forced(instance, NODE_REMOVED);
    double scores = 0;
    for (int i = 0; i < instance->graph->nodes; i++)
        scores += (forced_of(instance, i) == NODE_REMOVED) * instance->p[i];
    for (int k = 0, place = 0; allocated && k < prefixes.count; k++) {
        while (place < prefixes.length[k])
            scores += instance->p[prefixes.order[place++]];
        set_outcome(curves, k, curve, forced + place, scores, rules->loss[rule_of[curve]][k],
                    realised[k]);
    }
    free(realised);
    return allocated;
}

static void score_curve(void *context, int index, int thread) {
    (void)thread;
    Curves *curves = context;
    mint_curve curve = (mint_curve)index;
    curves->failed[curve] =
        !(curve == MINT_CURVE_BEST ? score_best(curves) : score_rule(curves, curve));
}

static int half_saved(const mint_tradeoff_row *row, int rows) {
    double start = row[0].curve[MINT_CURVE_BEST].loss.total;
    double end = row[rows - 1].curve[MINT_CURVE_BEST].loss.total;
    if (is_tie(start, end))
        return -1;
    int k = 0;
    while (k < rows - 1 && row[k].curve[MINT_CURVE_BEST].loss.total > (start + end) / 2)
        k++;
    return k;
}

static mint_status publish(const Request *request, const signed char *label, StoredTradeoff *made,
                           mint_error *error) {
    const Tradeoff *search = &made->search;
    mint_tradeoff_row *row = NEW_IN(&made->arena, mint_tradeoff_row, search->rows);
    const bool **removed = NEW_IN(&made->arena, const bool *, search->rows);
    if (made->arena.failed)
        return OUT_OF_MEMORY(error);
    Curves curves = {.request = request, .label = label, .search = search, .row = row};
    parallel_for(request->settings->solve.threads, MINT_CURVES, score_curve, &curves);
    for (int curve = 0; curve < MINT_CURVES; curve++)
        if (curves.failed[curve])
            return OUT_OF_MEMORY(error);
    for (int k = 0; k < search->rows; k++) {
        const Incumbent *best = &search->row[k];
        removed[k] = best->removed;
        row[k].max_removed = best->max_removed;
        row[k].lower_bound = best->bound;
        row[k].gap = relative_gap(best->loss.total, best->bound);
        row[k].optimal = proves_optimal(best->loss.total, best->bound);
        row[k].greedy_ties = is_tie(best->loss.total, row[k].curve[MINT_CURVE_GREEDY].loss.total);
    }
    made->shown.rows = search->rows;
    made->shown.row = row;
    made->shown.removed = removed;
    made->shown.half_saved = half_saved(row, search->rows);
    made->shown.optimum_removes = search->optimum_removes;
    made->shown.optimum_is_proved = search->optimum_is_proved;
    return MINT_OK;
}

static mint_status search(Request *request, int steps, bool has_labels, StoredTradeoff *made,
                          mint_error *error) {
    const Graph *graph = request->instance.graph;
    Deadline deadline = request_deadline(request, "solving", METHOD_EXACT);
    double limit = request->watch.limit;
    deadline.at -=
        fmin(limit / 2, SCORING_SECONDS[has_labels] * ((double)graph->nodes + graph->edges));
    ExactSettings settings = {.seed = request->settings->solve.seed,
                              .deadline = deadline,
                              .work_limit = TRADEOFF_WORK_PER_SECOND * limit,
                              .threads = request->settings->solve.threads};
    RETURN_IF_FAILED(tradeoff_solve(&request->instance, request->budget, steps, &settings,
                                    &made->search, error));
    made->shown.was_cut_short = deadline_passed(&deadline);
    return MINT_OK;
}

mint_status mint_tradeoff_new(const mint_instance *instance, const double alpha[3],
                              const mint_settings *settings, int steps, const signed char *label,
                              mint_tradeoff **tradeoff, mint_error *error) {
    REFUSE_NULL(tradeoff);
    *tradeoff = NULL;
    if (steps < 1 || steps > MAX_STEPS)
        return FAIL(error, MINT_BAD_INPUT, "steps is %d; it must be from 1 to %d", steps,
                    MAX_STEPS);
    mint_status status;
    Request request;
    StoredTradeoff *made = NEW(StoredTradeoff, 1);
    TRY(request_open(&request, instance, alpha, settings, error));
    if (label)
        TRY(request_labels(&request, label, 0, &label, error));
    TRY(made ? search(&request, steps, label != NULL, made, error) : OUT_OF_MEMORY(error));
    TRY(publish(&request, label, made, error));
    *tradeoff = &made->shown;
    made = NULL;
done:
    mint_tradeoff_free((mint_tradeoff *)made);
    request_close(&request);
    return status;
}

void mint_tradeoff_free(mint_tradeoff *tradeoff) {
    StoredTradeoff *stored = (StoredTradeoff *)tradeoff;
    if (!stored)
        return;
    tradeoff_free(&stored->search);
    arena_free(&stored->arena);
    free(stored);
}
