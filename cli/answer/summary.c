/* The answer for people. */
#include "cli/answer/answer.h"
#include "core/memory.h"
#include "formats/text/text.h"

#include <math.h>

enum { IDS_SHOWN = 10 };
static const double nearly_everyone = 0.9;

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
    fprintf(stream, "%s %d of %d node%s", answer->search ? "Remove" : "This decision removes",
            count, graph->nodes, plural(graph->nodes));
    if (answer->search)
        write_ids(answer, count, stream);
    fprintf(stream, "\nLoss %.6g at alpha %.4g,%.4g,%.4g, over %d edge%s.\n",
            instance_loss(&answer->instance, answer->removed).total, alpha.a1, alpha.a2, alpha.a3,
            graph->edges, plural(graph->edges));
}

static void write_proof(const Search *search, FILE *stream) {
    double loss = search->solution.loss.total, bound = search->solution.lower_bound;
    if (search->solution.optimal)
        fprintf(stream, "Proved optimal: the gap is 0");
    else if (isnan(bound))
        fprintf(stream, "The gap is unknown, as this method gives no lower bound");
    else if (loss > 0)
        fprintf(stream, "Not proved optimal: the lower bound is %.6g, a gap of %.3g (%.3g%%)",
                bound, loss - bound, 100 * (loss - bound) / loss);
    else
        fprintf(stream, "Optimal, as no loss is below 0; the method's bound is %.6g", bound);
    fprintf(stream, " (method %s, %.2f s).\n", method_names[search->method], search->seconds);
}

static void write_row(const Instance *instance, const char *label, const bool *removed,
                      FILE *stream) {
    Loss loss = instance_loss(instance, removed);
    fprintf(stream, "%-18s %8d %11.6g %11.6g %11.6g %11.6g\n", label,
            count_removed(instance->graph->nodes, removed), loss.total, loss.l1, loss.l2, loss.l3);
}

/* The decision beside three simple rules, each of which removes the scores above a threshold. */
static void write_comparison(const Answer *answer, bool *removed, FILE *stream) {
    static const struct {
        const char *label;
        double threshold;
    } rules[] = {{"remove nothing", 1}, {"remove everything", -1}, {"remove p > 0.5", 0.5}};
    const Instance *instance = &answer->instance;
    const char *heading = "%-18s %8s %11s %11s %11s %11s\n";
    fprintf(stream, heading, "", "", "", "benign", "benign", "malicious");
    fprintf(stream, heading, "", "removed", "loss", "nodes lost", "links cut", "links left");
    write_row(instance, "this decision", answer->removed, stream);
    for (int k = 0; k < COUNT_OF(rules); k++) {
        for (int i = 0; i < instance->graph->nodes; i++)
            removed[i] = forced_of(instance, i) == NODE_FREE
                             ? instance->p[i] > rules[k].threshold
                             : forced_of(instance, i) == NODE_REMOVED;
        write_row(instance, rules[k].label, removed, stream);
    }
    if (instance->forced)
        fprintf(stream, "Every row obeys the forced nodes: %d kept, %d removed.\n",
                count_forced(instance, NODE_KEPT), count_forced(instance, NODE_REMOVED));
}

void write_advice(const Answer *answer, const char *prefix, FILE *stream) {
    const Instance *instance = &answer->instance;
    int nodes = instance->graph->nodes, free_nodes = count_forced(instance, NODE_FREE);
    int count = count_removed(nodes, answer->removed);
    int chosen = count - count_forced(instance, NODE_REMOVED);
    if (!answer->search || chosen == 0 || chosen < nearly_everyone * free_nodes ||
        2 * count < nodes)
        return;
    fprintf(stream, "%sThis removes %severyone. ", prefix, count < nodes ? "nearly " : "");
    if (answer->search->method == METHOD_THRESHOLD)
        fprintf(stream, "This method ignores alpha: to keep more nodes, raise --threshold.\n");
    else if (answer->search->method == METHOD_LESS)
        fprintf(stream, "This method ignores alpha: to keep more nodes, raise --rho.\n");
    else
        fprintf(stream, "To keep more nodes, raise alpha1 or lower alpha3.\n");
}

mint_status write_summary(const Answer *answer, FILE *stream, mint_error *error) {
    bool *scratch = NEW(bool, answer->instance.graph->nodes);
    if (!scratch)
        return OUT_OF_MEMORY(error);
    write_headline(answer, stream);
    if (answer->search)
        write_proof(answer->search, stream);
    fputc('\n', stream);
    write_comparison(answer, scratch, stream);
    write_advice(answer, "\n", stream);
    free(scratch);
    return MINT_OK;
}
