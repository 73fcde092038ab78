#include "experiments/replay/report/authors.h"

#include "experiments/harness/report/page.h"

#include <math.h>
#include <stdlib.h>

static const char draw_csv[] = {
#include "experiments/replay/authors-run/spam-draw.csv.inc"
};
static const char cells_csv[] = {
#include "experiments/replay/authors-run/spam-cells.csv.inc"
};
static const char builds_csv[] = {
#include "experiments/replay/authors-run/spam-builds.csv.inc"
};
static const char less_csv[] = {
#include "experiments/replay/authors-run/spam-less.csv.inc"
};
static const char times_csv[] = {
#include "experiments/replay/authors-run/spam-times.csv.inc"
};

/* `code` is faithful up to this median error, which is what its unconverged learner allows. */
static const double FAITHFUL = 0.05;

typedef struct {
    int graph, alpha, policy, graphs;
    double removed, under_truth, under_estimate;
} CellRow;

typedef struct {
    int sklearn, blas_kernel;
    double theta, removed, l1_truth, l1_estimate, everyone_truth, everyone_estimate;
    double baseline_error_truth, baseline_error_estimate; /* in percent */
} BuildRow;

typedef struct {
    int graph;
    double removed, l1, l2, l3, cpu_seconds;
} LessRow;

typedef struct {
    int step;
    double least, most;
} TimeRow;

static const char *const versions[] = {"0.20.3", "0.24.2", NULL};
static const char *const kernels[] = {"Haswell",     "Nehalem",  "Prescott",
                                      "Sandybridge", "SkylakeX", NULL};
static const char *const step_names[] = {"sdp", "normals", "lp", NULL};

/* clang-format off */
#define NUMBER(field) REAL_FIELD(field, 0)
#define ROW CellRow
static const Schema cells_schema = SCHEMA(
    WORD_FIELD(graph, graph_names), WORD_FIELD(alpha, alpha_names), METHOD_FIELD, INT_FIELD(graphs),
    NUMBER(removed), NUMBER(under_truth), NUMBER(under_estimate));
#undef ROW
#define ROW BuildRow
static const Schema builds_schema = SCHEMA(
    WORD_FIELD(sklearn, versions), WORD_FIELD(blas_kernel, kernels), NUMBER(theta), NUMBER(removed),
    NUMBER(l1_truth), NUMBER(l1_estimate), NUMBER(everyone_truth), NUMBER(everyone_estimate),
    NUMBER(baseline_error_truth), NUMBER(baseline_error_estimate));
#undef ROW
#define ROW LessRow
static const Schema less_schema = SCHEMA(
    WORD_FIELD(graph, graph_names), NUMBER(removed), NUMBER(l1), NUMBER(l2), NUMBER(l3),
    NUMBER(cpu_seconds));
#undef ROW
#define ROW TimeRow
static const Schema times_schema = SCHEMA(WORD_FIELD(step, step_names), NUMBER(least), NUMBER(most));
#undef ROW
/* clang-format on */

/* The builds' thetas are 0.3 and 0.4, which remove the same nodes of the measured draw. */
static const double AUTHORS_THETA = 0.3;

static void compare_draws(const Records *theirs, const NodeRow *node, AuthorsRun *run) {
    FOR_EACH (const NodeRow, row, theirs) {
        const NodeRow *ours = &node[row->node];
        double difference = fabs(ours->estimate - row->estimate);
        run->same_rows += ours->data_row == row->data_row;
        run->same_decisions += (ours->estimate >= ours->theta) == (row->estimate >= AUTHORS_THETA);
        run->mean_difference += difference / PAPER_NODES;
        run->largest_difference = fmax(run->largest_difference, difference);
    }
}

static AuthorsColumn compare_column(const Records *theirs, Cell code[SETTINGS][PAPER_METHODS],
                                    int policy) {
    AuthorsColumn column = {.graphs = EMPTY_RANGE};
    double apart[SETTINGS_PER_DATA], printed[SCORINGS][SETTINGS_PER_DATA];
    int count = 0;
    FOR_EACH (const CellRow, row, theirs)
        if (row->policy == policy && count < SETTINGS_PER_DATA) {
            const Cell *ours = &code[setting_of(DATA_SPAM, row->graph, row->alpha)][policy];
            range_add(&column.graphs, row->graphs);
            apart[count] = ours->mean / row->under_truth;
            printed[UNDER_TRUTH][count] = row->under_truth / ours->paper;
            printed[UNDER_ESTIMATE][count++] = row->under_estimate / ours->paper;
        }
    column.apart = errors_of(apart, count);
    for (int scoring = 0; scoring < SCORINGS; scoring++)
        column.printed[scoring] = errors_of(printed[scoring], count);
    return column;
}

static void summarise_builds(const Records *builds, AuthorsRun *run) {
    run->builds = builds->count;
    for (int scoring = 0; scoring < SCORINGS; scoring++)
        run->baseline_l1[scoring] = run->baseline_error[scoring] = EMPTY_RANGE;
    FOR_EACH (const BuildRow, row, builds) {
        range_add(&run->baseline_l1[UNDER_TRUTH], row->l1_truth);
        range_add(&run->baseline_l1[UNDER_ESTIMATE], row->l1_estimate);
        range_add(&run->baseline_error[UNDER_TRUTH], row->baseline_error_truth / 100);
        range_add(&run->baseline_error[UNDER_ESTIMATE], row->baseline_error_estimate / 100);
    }
}

mint_status authors_compare(const NodeRow *node, Cell code[SETTINGS][PAPER_METHODS],
                            AuthorsRun *run, mint_error *error) {
    mint_status status = MINT_OK;
    Records draw = {0}, cells = {0}, builds = {0}, less = {0}, times = {0};
    TRY(embedded_rows(&node_list_schema, "spam-draw.csv", draw_csv, &draw, error));
    TRY(embedded_rows(&cells_schema, "spam-cells.csv", cells_csv, &cells, error));
    TRY(embedded_rows(&builds_schema, "spam-builds.csv", builds_csv, &builds, error));
    TRY(embedded_rows(&less_schema, "spam-less.csv", less_csv, &less, error));
    TRY(embedded_rows(&times_schema, "spam-times.csv", times_csv, &times, error));
    *run = (AuthorsRun){.less_graphs = less.count, .less_seconds = EMPTY_RANGE};
    compare_draws(&draw, node, run);
    for (int policy = 0; policy < PAPER_METHODS; policy++)
        run->column[policy] = compare_column(&cells, code, policy);
    summarise_builds(&builds, run);
    FOR_EACH (const LessRow, row, &less)
        range_add(&run->less_seconds, row->cpu_seconds);
    FOR_EACH (const TimeRow, row, &times)
        run->seconds[row->step] = (Range){row->least, row->most};
done:
    free(draw.item);
    free(cells.item);
    free(builds.item);
    free(less.item);
    free(times.item);
    return status;
}

bool authors_confirm(const AuthorsRun *run, int policy, int scoring) {
    return run->column[policy].printed[scoring].median <= CLOSE_ERROR; /* NAN if not measured */
}

void authors_facts(const AuthorsRun *run, double printed_l1, Facts *facts) {
    bool faithful = run->same_rows == PAPER_NODES, estimate_fits = true;
    for (int policy = 0; policy < PAPER_METHODS; policy++) {
        const AuthorsColumn *column = &run->column[policy];
        if (isnan(column->apart.median))
            continue;
        faithful &= column->apart.median <= FAITHFUL;
        estimate_fits &= authors_confirm(run, policy, UNDER_ESTIMATE) &&
                         !authors_confirm(run, policy, UNDER_TRUTH);
        Facts *row = fact_item(facts, "methods");
        fact_text(row, "method", "%s", policy_title(policy));
        fact_span(row, "graphs", column->graphs);
        errors_facts(fact_item(row, "apart"), column->apart);
        errors_facts(fact_item(row, "truth"), column->printed[UNDER_TRUTH]);
        errors_facts(fact_item(row, "estimate"), column->printed[UNDER_ESTIMATE]);
    }
    fact_number(facts, "faithful", faithful);
    fact_number(facts, "faithful_error", FAITHFUL);
    fact_number(facts, "estimate_fits", estimate_fits);
    fact_number(facts, "nodes", PAPER_NODES);
    fact_number(facts, "same_rows", run->same_rows);
    fact_number(facts, "same_decisions", run->same_decisions);
    fact_number(facts, "mean_difference", run->mean_difference);
    fact_number(facts, "largest_difference", run->largest_difference);
    fact_number(facts, "builds", run->builds);
    fact_span(facts, "error_truth", run->baseline_error[UNDER_TRUTH]);
    fact_span(facts, "error_estimate", run->baseline_error[UNDER_ESTIMATE]);
    fact_span(facts, "l1_truth", run->baseline_l1[UNDER_TRUTH]);
    fact_span(facts, "l1_estimate", run->baseline_l1[UNDER_ESTIMATE]);
    fact_number(facts, "l1_printed", printed_l1);
    fact_span(facts, "solving", run->seconds[TIME_SOLVING]);
    fact_span(facts, "drawing", run->seconds[TIME_DRAWING]);
    fact_span(facts, "lp_seconds", run->seconds[TIME_LP]);
    fact_span(facts, "less_seconds", run->less_seconds);
    fact_number(facts, "less_graphs", run->less_graphs);
}
