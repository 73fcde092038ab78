#include "algorithms/budget/rules.h"

#include "core/tally.h"

#include <string.h>

typedef struct {
    Rules *rules;
    const FreeProblem *problem;
    const Incumbent *incumbent;
    int count;
    atomic_bool out_of_memory;
} RuleLoop;

/* As best_prefixes, which visits every edge again. A large graph is spared that where greedy's own
 * sums will do: where even their worst rounding is far below the least loss. */
static int *best_greedy_prefixes(const FreeProblem *problem, const GreedyStep *greedy,
                                 const int *order, int steps) {
    const double gain = 1e-13, trusted = 1e-6; /* shares of the loss */
    if (problem->instance->graph->edges < LARGE_GRAPH_EDGES)
        return best_prefixes(problem->instance, order, steps);
    int *best = NEW(int, steps + 1);
    double least = problem->f->constant;
    for (int k = 1; best && k <= steps; k++) {
        double loss = problem->f->constant + greedy[k - 1].change;
        best[k] = loss < (1 - gain) * least ? k : best[k - 1];
        least = best[k] == k ? loss : least;
    }
    if (quadratic_rounding_error(problem->whole, steps) <= trusted * least)
        return best;
    free(best);
    return best_prefixes(problem->instance, order, steps);
}

/* Shortens each prefix to greedy removal's best decision within it. */
static bool order_greedily(Rules *rules, const FreeProblem *problem, Prefixes *prefixes) {
    int steps = prefixes->length[prefixes->count - 1];
    rules->greedy = greedy_steps(problem->f, steps);
    if (!rules->greedy ||
        !(prefixes->order = greedy_nodes(problem->instance, rules->greedy, steps)))
        return false;
    int *best = best_greedy_prefixes(problem, rules->greedy, prefixes->order, steps);
    for (int k = 0; best && k < prefixes->count; k++)
        prefixes->length[k] = best[prefixes->length[k]];
    bool allocated = best != NULL;
    free(best);
    return allocated;
}

static bool score_rule(const RuleLoop *loop, int rule) {
    const Instance *instance = loop->problem->instance;
    Prefixes *prefixes = &loop->rules->prefixes[rule];
    *prefixes = (Prefixes){.length = NEW(int, loop->count), .count = loop->count};
    Loss *loss = loop->rules->loss[rule] = NEW(Loss, loop->count);
    if (!prefixes->length || !loss)
        return false;
    for (int k = 0; k < loop->count; k++)
        prefixes->length[k] = spare_budget(loop->problem, &loop->incumbent[k]);
    if (rule != GREEDY_RULE)
        prefixes->order = ranking_order(instance, (Ranking)rule, prefixes->length[loop->count - 1]);
    else if (!order_greedily(loop->rules, loop->problem, prefixes))
        return false;
    return prefixes->order && prefix_losses(instance, *prefixes, loss);
}

static void run_rule(void *context, int index, int thread) {
    (void)thread;
    RuleLoop *loop = context;
    if (!score_rule(loop, SIMPLE_RULES - 1 - index)) /* the slowest first */
        loop->out_of_memory = true;
}

static int best_rule(const Rules *rules, int k) {
    int best = GREEDY_RULE;
    for (int rule = 0; rule < RANKINGS; rule++)
        best = rules->loss[rule][k].total < rules->loss[best][k].total ? rule : best;
    return best;
}

bool rules_start(Rules *rules, const FreeProblem *problem, int threads, Incumbent *incumbent,
                 int count) {
    *rules = (Rules){0};
    RuleLoop loop = {rules, problem, incumbent, .count = count};
    bool is_large = problem->instance->graph->edges >= LARGE_GRAPH_EDGES;
    parallel_for(is_large ? threads : 1, SIMPLE_RULES, run_rule, &loop);
    for (int k = 0, last = -1; k < count && !loop.out_of_memory; k++) {
        int rule = best_rule(rules, k);
        const Prefixes *prefixes = &rules->prefixes[rule];
        bool *removed = incumbent[k].removed;
        if (rule == last)
            memcpy(removed, incumbent[k - 1].removed, (size_t)problem->instance->graph->nodes);
        else
            decide_by_order(problem->instance, NULL, 0, removed);
        for (int i = rule == last ? prefixes->length[k - 1] : 0; i < prefixes->length[k]; i++)
            removed[prefixes->order[i]] = true;
        incumbent[k].removals = problem->forced_removals + prefixes->length[k];
        incumbent[k].loss = rules->loss[rule][k];
        incumbent[k].bound = spare_budget(problem, &incumbent[k]) ? 0 : incumbent[k].loss.total;
        last = rule;
    }
    return !loop.out_of_memory;
}

void rules_free(Rules *rules) {
    for (int rule = 0; rule < SIMPLE_RULES; rule++) {
        free(rules->prefixes[rule].order);
        free(rules->prefixes[rule].length);
        free(rules->loss[rule]);
    }
    free(rules->greedy);
}
