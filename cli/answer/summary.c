/* The answer for people. */
#include "cli/answer/answer.h"
#include "cli/answer/stability.h"
#include "core/nearly_all.h"
#include "core/tolerance.h"
#include "formats/text/text.h"

enum { IDS_SHOWN = 10 };

static void write_ids(const Answer *answer, int count, FILE *stream) {
    for (int i = 0, shown = 0; shown < count && shown < IDS_SHOWN; i++)
        if (answer->removed[i])
            fprintf(stream, "%s%s", shown++ ? ", " : ": ", SHOWN(names_get(answer->names, i)));
    if (count > IDS_SHOWN)
        fprintf(stream, " and %d more (-o FILE lists all)", count - IDS_SHOWN);
}

static void write_headline(const Answer *answer, FILE *stream) {
    const Graph *graph = answer->instance.graph;
    Alpha alpha = answer->instance.alpha;
    int count = count_removed(graph->nodes, answer->removed);
    fprintf(stream, "%s %d of %d node%s", answer->run ? "Remove" : "This decision removes", count,
            graph->nodes, plural(graph->nodes));
    if (answer->run)
        write_ids(answer, count, stream);
    fprintf(stream, "\nLoss %.6g at alpha %.4g,%.4g,%.4g, over %d edge%s.\n",
            instance_loss(&answer->instance, answer->removed).total, alpha.a1, alpha.a2, alpha.a3,
            graph->edges, plural(graph->edges));
}

static void write_proof(const SolverRun *run, FILE *stream) {
    double loss = run->solution.loss.total, bound = run->solution.lower_bound;
    double gap = relative_gap(loss, bound);
    char scope[48] = "";
    if (run->max_removed != NO_BUDGET)
        snprintf(scope, sizeof scope, " within the budget of %d", run->max_removed);
    if (run->solution.optimal)
        fprintf(stream, "Proved optimal%s: the gap is %.2g%s", scope, gap,
                gap > 0 ? " of the loss" : "");
    else if (isnan(bound))
        fprintf(stream, "The gap is unknown, as this method gives no lower bound");
    else if (bound <= 0)
        fprintf(stream,
                "Not proved optimal%s: the lower bound is %.6g, which tells nothing, as a loss is "
                "never negative",
                scope, bound);
    else
        fprintf(stream, "Not proved optimal%s: the lower bound is %.6g, a gap of %.3g (%.3g%%)",
                scope, bound, loss - bound, 100 * gap);
    fprintf(stream, " (method %s, %.2f s).\n", method_names[run->method], run->seconds);
}

static const char *remedy(Method method, bool too_many) {
    if (method == METHOD_THRESHOLD)
        return too_many ? "This method ignores alpha: to keep more nodes, raise --threshold."
                        : "This method ignores alpha: to remove more, lower --threshold.";
    if (method == METHOD_LESS)
        return too_many ? "This method ignores alpha: to keep more nodes, raise --rho."
                        : "This method ignores alpha.";
    return too_many ? "To keep more nodes, raise alpha1, lower alpha3 or set --max-removed."
                    : "To remove more, raise alpha3.";
}

void write_advice(const Answer *answer, const char *prefix, FILE *stream) {
    const Instance *instance = &answer->instance;
    int nodes = instance->graph->nodes, free_nodes = count_forced(instance, NODE_FREE);
    if (!answer->run || free_nodes == 0)
        return;
    int count = count_removed(nodes, answer->removed);
    int chosen = count - count_forced(instance, NODE_REMOVED);
    bool too_many = (double)chosen / free_nodes >= NEARLY_ALL && 2 * count >= nodes;
    bool too_few = chosen == 0 && count != answer->run->max_removed;
    if (!too_many && !too_few)
        return;
    const char *whom = too_many ? (count < nodes ? "nearly everyone" : "everyone")
                                : (count > 0 ? "no one else" : "no one");
    fprintf(stream, "%sThis removes %s. %s\n", prefix, whom, remedy(answer->run->method, too_many));
    fprintf(stream,
            "%s`mint tradeoff`, on the same files, shows the loss at each number removed.\n",
            prefix + (prefix[0] == '\n'));
}

mint_status write_summary(const Answer *answer, FILE *stream, mint_error *error) {
    write_headline(answer, stream);
    if (answer->run)
        write_proof(answer->run, stream);
    fputc('\n', stream);
    RETURN_IF_FAILED(write_comparison(answer, stream, error));
    if (answer->stability)
        write_stability(answer->stability, answer->instance.alpha, stream);
    write_advice(answer, "\n", stream);
    return MINT_OK;
}
