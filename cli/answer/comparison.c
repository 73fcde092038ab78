/* The decision beside what simple rules would do under the same constraints. */
#include "baselines/threshold.h"
#include "cli/answer/answer.h"
#include "core/memory.h"
#include "formats/text/text.h"

#include <math.h>

enum { RULES = 3, ROWS = RULES + 1 };

typedef struct {
    const char *title;
    Ranking ranking;
    double threshold;
} SimpleRule;

static const SimpleRule free_rules[RULES] = {{"remove nothing", BY_SCORE, 1},
                                             {"remove everything", BY_SCORE, -1},
                                             {"remove p > 0.5", BY_SCORE, 0.5}};
static const SimpleRule budget_rules[RULES] = {{"remove nothing", BY_SCORE, 1},
                                               {"top scores", BY_SCORE, -1},
                                               {"top score x degree", BY_SCORE_TIMES_DEGREE, -1}};

typedef struct {
    const char *title;
    int removed;
    Loss expected;
    Realised realised;
} Row;

static Row row_of(const Answer *answer, const char *title, const bool *removed) {
    Row row = {.title = title,
               .removed = count_removed(answer->instance.graph->nodes, removed),
               .expected = instance_loss(&answer->instance, removed)};
    if (answer->label)
        row.realised = realised_loss(&answer->instance, answer->label, removed);
    return row;
}

static void write_heading(const char *more, FILE *stream) {
    const char *format = "%-18s %8s %11s %11s %11s %11s%s\n";
    fprintf(stream, format, "", "", "", "benign", "benign", "malicious", "");
    fprintf(stream, format, "", "removed", "loss", "nodes lost", "links cut", "links left", more);
}

static void write_loss(const char *title, int removed, Loss loss, FILE *stream) {
    fprintf(stream, "%-18s %8d %11.6g %11.6g %11.6g %11.6g", title, removed, loss.total, loss.l1,
            loss.l2, loss.l3);
}

void write_percentage(double share, FILE *stream) {
    if (isnan(share))
        fprintf(stream, "%10s", "-");
    else
        fprintf(stream, "%9.1f%%", 100 * share);
}

void write_forced(const Instance *instance, FILE *stream) {
    if (instance->forced)
        fprintf(stream, "Every row obeys the forced nodes: %d kept, %d removed.\n",
                count_forced(instance, NODE_KEPT), count_forced(instance, NODE_REMOVED));
}

void write_coverage(const Graph *graph, const Realised *realised, FILE *stream) {
    if (realised->nodes == graph->nodes) {
        fprintf(stream, "The labels cover every node, and call %d malicious.\n",
                realised->malicious);
        return;
    }
    fprintf(stream,
            "The labels cover %d of the %d nodes, and call %d malicious. Only those nodes are\n"
            "counted, and the %d edge%s between them.\n",
            realised->nodes, graph->nodes, realised->malicious, realised->edges,
            plural(realised->edges));
}

static void write_realised(const Graph *graph, const Row *rows, FILE *stream) {
    const Realised *own = &rows[0].realised;
    fprintf(stream, "\nBy the true labels the loss is %.6g, where the scores expected %.6g.\n",
            own->loss.total, own->expected.total);
    write_coverage(graph, own, stream);
    fputc('\n', stream);
    write_heading(" precision    recall", stream);
    for (const Row *row = rows; row < rows + ROWS; row++) {
        write_loss(row->title, row->realised.removed, row->realised.loss, stream);
        write_percentage(row->realised.precision, stream);
        write_percentage(row->realised.recall, stream);
        fputc('\n', stream);
    }
}

static bool fill_rows(const Answer *answer, Row *rows) {
    const Instance *instance = &answer->instance;
    bool budgeted = answer->run && answer->run->max_removed != NO_BUDGET;
    int most = budgeted ? answer->run->max_removed : instance->graph->nodes;
    const SimpleRule *rules = budgeted ? budget_rules : free_rules;
    bool *removed = NEW(bool, instance->graph->nodes), allocated = removed != NULL;
    rows[0] = row_of(answer, "this decision", answer->removed);
    for (int k = 0; allocated && k < RULES; k++) {
        allocated = ranking_decide(instance, rules[k].ranking, rules[k].threshold, most, removed);
        rows[k + 1] = row_of(answer, rules[k].title, removed);
    }
    free(removed);
    return allocated;
}

mint_status write_comparison(const Answer *answer, FILE *stream, mint_error *error) {
    const Instance *instance = &answer->instance;
    Row rows[ROWS];
    if (!fill_rows(answer, rows))
        return OUT_OF_MEMORY(error);
    write_heading("", stream);
    for (const Row *row = rows; row < rows + ROWS; row++) {
        write_loss(row->title, row->removed, row->expected, stream);
        fputc('\n', stream);
    }
    write_forced(instance, stream);
    if (answer->label)
        write_realised(instance->graph, rows, stream);
    return MINT_OK;
}
