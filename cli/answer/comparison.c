/* The decision beside what simple rules would do under the same constraints. */
#include "cli/answer/answer.h"
#include "core/parallel.h"
#include "core/tolerance.h"

enum { MAX_ROWS = 5 };

typedef struct {
    const char *title; /* NULL ends a list */
    mint_rule rule;
} SimpleRule;

static const SimpleRule free_rules[MAX_ROWS] = {{"remove nothing", MINT_RULE_NOTHING},
                                                {"remove everything", MINT_RULE_EVERYTHING},
                                                {"remove p > 0.5", MINT_RULE_ABOVE_HALF}};
static const SimpleRule budget_rules[MAX_ROWS] = {
    {"remove nothing", MINT_RULE_NOTHING},
    {"top scores", MINT_RULE_TOP_SCORES},
    {"top score x degree", MINT_RULE_TOP_SCORE_DEGREE},
    {"greedy removal", MINT_RULE_GREEDY}};

typedef struct {
    const char *title;
    int removed;
    mint_loss expected;
    mint_realised realised;
} Row;

static Row row_of(const char *title, const mint_solution *solution) {
    return (Row){.title = title,
                 .removed = (int)mint_solution_removed_count(solution),
                 .expected = {mint_solution_l1(solution), mint_solution_l2(solution),
                              mint_solution_l3(solution), mint_solution_loss(solution)}};
}

static mint_status row_of_rule(const Problem *problem, const SimpleRule *rule, Row *row,
                               mint_error *error) {
    mint_status status;
    mint_solution *solution;
    TRY(mint_apply_rule(problem->instance, problem->weights, problem->settings, rule->rule,
                        &solution, error));
    *row = row_of(rule->title, solution);
    if (problem->labels.label)
        TRY(mint_realise(problem->instance, problem->weights, mint_solution_removed(solution),
                         problem->labels.label, &row->realised, error));
done:
    mint_solution_free(solution);
    return status;
}

/* Each rule takes a pass over the edges, so they share the cores. */
typedef struct {
    const Problem *problem;
    const SimpleRule *rule;
    Row *row;
    mint_status status[MAX_ROWS];
    mint_error error[MAX_ROWS];
} RuleRows;

static void fill_row(void *context, int k, int thread) {
    (void)thread;
    RuleRows *rows = context;
    rows->status[k] = row_of_rule(rows->problem, &rows->rule[k], &rows->row[k], &rows->error[k]);
}

static void write_heading(const char *more, FILE *stream) {
    const char *format = "%-18s %8s %11s %11s %11s %11s%s\n";
    fprintf(stream, format, "", "", "", "benign", "benign", "malicious", "");
    fprintf(stream, format, "", "removed", "loss", "nodes lost", "links cut", "links left", more);
}

static void write_loss(const char *title, int removed, mint_loss loss, FILE *stream) {
    fprintf(stream, "%-18s %8d %11.6g %11.6g %11.6g %11.6g", title, removed, loss.total, loss.l1,
            loss.l2, loss.l3);
}

void write_percentage(double share, FILE *stream) {
    if (isnan(share))
        fprintf(stream, "%10s", "-");
    else
        fprintf(stream, "%9.1f%%", 100 * share);
}

void write_forced(const Problem *problem, FILE *stream) {
    const Constraints *constraints = &problem->constraints;
    if (constraints->kept + constraints->removed > 0)
        fprintf(stream, "Every row obeys the forced nodes: %d kept, %d removed.\n",
                constraints->kept, constraints->removed);
    if (constraints->min_score > 0)
        fprintf(stream, "Nodes that score below %g stay, unless they are under --remove.\n",
                constraints->min_score);
    if (problem->network.cost)
        fputs("Each benign node lost counts at its cost.\n", stream);
}

void write_coverage(const Problem *problem, const mint_realised *realised, FILE *stream) {
    const char *class = problem->labels.classes.malicious.text;
    Phrase malicious = phrase_of("call %d malicious%s", realised->malicious,
                                 class[0] ? PHRASE(" (the class '%s')", class) : "");
    if (realised->nodes == count_accounts(problem))
        fprintf(stream, "The labels cover every node, and %s.\n", malicious.text);
    else
        fprintf(stream,
                "The labels cover %d of the %d nodes, and %s.\n"
                "Only those nodes are counted, and the %d edge%s between them%s.\n",
                realised->nodes, count_accounts(problem), malicious.text, realised->edges,
                plural(realised->edges), problem->network.item ? " and the items" : "");
}

static void write_realised(const Problem *problem, const Row *rows, int count, FILE *stream) {
    const mint_realised *own = &rows[0].realised;
    fprintf(stream, "\nBy the true labels the loss is %.6g, where the scores expected %.6g.\n",
            own->loss.total, own->expected.total);
    write_coverage(problem, own, stream);
    fputc('\n', stream);
    write_heading(" precision    recall", stream);
    const Row *best = rows;
    for (const Row *row = rows; row < rows + count; row++) {
        write_loss(row->title, row->realised.removed, row->realised.loss, stream);
        write_percentage(row->realised.precision, stream);
        write_percentage(row->realised.recall, stream);
        fputc('\n', stream);
        /* To remove everyone is often cheap, and never what the user could do. */
        if (row->realised.loss.total < best->realised.loss.total &&
            row->realised.removed < own->nodes)
            best = row;
    }
    if (!is_tie(best->realised.loss.total, own->loss.total))
        fprintf(stream, "By these labels, the rule \"%s\" does better than this decision.\n",
                best->title);
}

mint_status write_comparison(const Answer *answer, FILE *stream, mint_error *error) {
    const Problem *problem = answer->problem;
    bool budgeted = problem->constraints.max_removed != NO_BUDGET;
    Row rows[MAX_ROWS] = {row_of("this decision", answer->solution)};
    rows[0].realised = answer->realised;
    RuleRows rules = {
        .problem = problem, .rule = budgeted ? budget_rules : free_rules, .row = rows + 1};
    int count = 1;
    while (rules.rule[count - 1].title)
        count++;
    parallel_for(problem->threads, count - 1, fill_row, &rules);
    for (int k = 0; k < count - 1; k++)
        if (rules.status[k] != MINT_OK)
            return FAIL(error, rules.status[k], "%s", rules.error[k].message);
    write_heading("", stream);
    for (const Row *row = rows; row < rows + count; row++) {
        write_loss(row->title, row->removed, row->expected, stream);
        fputc('\n', stream);
    }
    if (budgeted && answer->run && answer->run->method != MINT_METHOD_GREEDY &&
        is_tie(rows[0].expected.total, rows[count - 1].expected.total))
        fputs("Greedy removal ties this decision.\n", stream);
    write_forced(problem, stream);
    if (problem->labels.label)
        write_realised(problem, rows, count, stream);
    return MINT_OK;
}
