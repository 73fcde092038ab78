#include "experiments/labelled/rules.h"

#include "algorithms/solve.h"
#include "baselines/greedy.h"
#include "baselines/threshold.h"
#include "core/tally.h"
#include "core/tolerance.h"
#include "formats/labels.h"
#include "learners/quality.h"

/* Of each solve. A limit on work, unlike one on time, gives the same rows on every run. */
static const double WORK_LIMIT = 0.2;

/* The network without its known malicious nodes. */
typedef struct {
    Instance instance;
    signed char *label;
    int hidden;
    bool *removed;
} Remainder;

static int most_removed(const Remainder *left, int budget) {
    return percent_of_nodes(left->hidden, budget_percent[budget]);
}

/* Removes as many of the first `count` nodes as give the least expected loss. Frees the order. */
static bool remove_best_prefix(const Remainder *left, int *order, int count) {
    int *best = order ? best_prefixes(&left->instance, order, count) : NULL;
    bool fine = best;
    if (fine)
        decide_by_order(&left->instance, order, best[count], left->removed);
    free(order);
    free(best);
    return fine;
}

/* Leaves the decision in left->removed, and gives its gap if it has one. */
static mint_status decide(const Remainder *left, Rule rule, double *gap, mint_error *error) {
    const Instance *instance = &left->instance;
    int most = rule.way == WAY_NOTHING ? 0 : most_removed(left, rule.budget);
    bool fine;
    *gap = NAN;
    switch (rule.way) {
    case WAY_SOLVER:
    case WAY_LESS: {
        Solution solution;
        SolveSettings settings = SOLVE_DEFAULTS;
        settings.method = rule.way == WAY_LESS ? METHOD_LESS : METHOD_EXACT;
        settings.max_removed = rule.budget > 0 ? most : NO_BUDGET;
        settings.exact.work_limit = WORK_LIMIT;
        RETURN_IF_FAILED(solve(instance, &settings, left->removed, &solution, error));
        *gap = relative_gap(solution.loss.total, solution.lower_bound);
        return MINT_OK;
    }
    case WAY_GREEDY:
        fine = remove_best_prefix(left, greedy_order(instance, most), most);
        break;
    case WAY_THRESHOLD:
        fine = remove_best_prefix(left, ranking_order(instance, BY_SCORE, most), most);
        break;
    default:
        fine = ranking_decide(instance,
                              rule.way == WAY_SCORE_TIMES_DEGREE ? BY_SCORE_TIMES_DEGREE : BY_SCORE,
                              -1, most, left->removed);
    }
    return fine ? MINT_OK : OUT_OF_MEMORY(error);
}

static mint_status try_rule(Remainder *left, int rule, LabelledRow row[LABELLED_ALPHAS][RULES],
                            mint_error *error) {
    Rule what = labelled_rules[rule];
    Realised realised = {0};
    for (int alpha = 0; alpha < LABELLED_ALPHAS; alpha++) {
        LabelledRow *made = &row[alpha][rule];
        const LabelledRow *unlimited = &row[alpha][rule_of(WAY_SOLVER, 0)];
        left->instance.alpha = labelled_alpha(alpha);
        if (what.way == WAY_SOLVER && what.budget > 0 && unlimited->gap <= OPTIMALITY_TOLERANCE &&
            unlimited->removed <= most_removed(left, what.budget)) {
            *made = *unlimited;
            made->rule = rule;
            continue;
        }
        if (alpha == 0 || what.way < WAY_TOP_SCORES) {
            RETURN_IF_FAILED(decide(left, what, &made->gap, error));
            realised = realised_loss(&left->instance, left->label, left->removed);
        }
        made->rule = made->gap > OPTIMUM_GAP ? RULES + what.budget : rule;
        made->removed = realised.removed;
        made->caught = realised.caught;
        made->l1 = realised.loss.l1;
        made->l2 = realised.loss.l2;
        made->l3 = realised.loss.l3;
        made->loss = loss_at(realised.loss, left->instance.alpha);
        made->expected = loss_at(realised.expected, left->instance.alpha);
    }
    return MINT_OK;
}

mint_status rules_try(const LabelledNetwork *network, const Halves *halves, int scores,
                      LabelledRow row[LABELLED_ALPHAS][RULES], mint_error *error) {
    mint_status status;
    int nodes = network->graph->nodes;
    Arena arena = {0};
    Graph *graph = NULL;
    NetworkQuality quality;
    bool *stays = NEW_IN(&arena, bool, nodes);
    double *p = NEW_IN(&arena, double, nodes);
    unsigned char *forced = NEW_IN(&arena, unsigned char, nodes);
    Remainder left = {.label = NEW_IN(&arena, signed char, nodes),
                      .removed = NEW_IN(&arena, bool, nodes)};
    TRY(arena.failed ? OUT_OF_MEMORY(error) : MINT_OK);
    for (int i = 0, k = 0; i < nodes; k += stays[i++]) {
        stays[i] = halves->known[i] != LABEL_MALICIOUS;
        p[k] = halves->score[scores][i];
        forced[k] = halves->known[i] == LABEL_UNKNOWN ? NODE_FREE : NODE_KEPT;
        left.label[k] = (signed char)network->malicious[i];
        left.hidden += halves->known[i] == LABEL_UNKNOWN;
    }
    graph = graph_induced(network->graph, stays);
    TRY(graph ? MINT_OK : OUT_OF_MEMORY(error));
    left.instance = (Instance){.graph = graph, .p = p, .forced = forced};

    TRY(quality_on_network(network->graph, halves->hidden, halves->score[scores], &quality, error));
    for (int k = 0; k < LABELLED_ALPHAS * RULES; k++)
        row[k / RULES][k % RULES] =
            (LabelledRow){.alpha = k / RULES,
                          .gap = NAN,
                          .scores = scores,
                          .auc = quality.all.auc,
                          .degree_log_loss = quality.degree_log_loss,
                          .calibration_error = quality.all.calibration_error,
                          .hub_score = quality.hubs.mean_score,
                          .hub_rate = quality.hubs.base_rate};
    for (int rule = 0; rule < RULES; rule++)
        TRY(try_rule(&left, rule, row, error));
done:
    graph_free(graph);
    arena_free(&arena);
    return status;
}
