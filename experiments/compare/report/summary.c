#include "experiments/compare/report/summary.h"

#include "core/memory.h"
#include "experiments/harness/cache.h"
#include "formats/output.h"

#include <math.h>

/* A row of any of the three tables. */
typedef struct {
    const char *data, *graph, *alpha, *max_removed, *method, *against;
    double noise;
    int split;
    CompareRow decision;
    PointSummary summary;
} TableRow;

/* clang-format off */
#define ROW TableRow
/* NOLINTNEXTLINE(bugprone-macro-parentheses): a member's name takes none */
#define COLUMN(name, member, type, digits) {name, offsetof(ROW, member), type, digits, NULL, true}
#define POINT_FIELDS TEXT_FIELD(data), TEXT_FIELD(graph), TEXT_FIELD(alpha), REAL_FIELD(noise, 9), \
    TEXT_FIELD(max_removed), TEXT_FIELD(method)
#define INTERVAL_FIELDS(of) COLUMN("mean", summary.of.mean, FIELD_REAL, 10), \
    COLUMN("low", summary.of.low, FIELD_REAL, 10), COLUMN("high", summary.of.high, FIELD_REAL, 10)
static const Schema decision_schema = SCHEMA(
    POINT_FIELDS, INT_FIELD(split), COLUMN("index", decision.index, FIELD_INT, 0),
    COLUMN("removed", decision.removed, FIELD_INT, 0),
    COLUMN("loss", decision.loss.total, FIELD_REAL, 12),
    COLUMN("l1", decision.loss.l1, FIELD_REAL, 12), COLUMN("l2", decision.loss.l2, FIELD_REAL, 12),
    COLUMN("l3", decision.loss.l3, FIELD_REAL, 12),
    COLUMN("seconds", decision.seconds, FIELD_REAL, 4),
    COLUMN("optimal", decision.optimal, FIELD_INT, 0));
static const Schema summary_schema = SCHEMA(
    POINT_FIELDS, INTERVAL_FIELDS(loss), COLUMN("removed", summary.removed, FIELD_REAL, 6),
    COLUMN("proven", summary.proven, FIELD_REAL, 6));
static const Schema difference_schema = SCHEMA(
    POINT_FIELDS, TEXT_FIELD(against), INTERVAL_FIELDS(difference));
#undef ROW
/* clang-format on */

/* What is known of a point so far. */
typedef struct {
    double split_loss; /* the mean over the split that is being read */
    Moments loss, difference, removed, proven;
} Sums;

const PointSummary *summary_at(const ComparisonSummary *summary, GridPoint point) {
    return &summary->point[point_number(summary->comparison, point)];
}

static TableRow row_at(const Comparison *comparison, GridPoint point) {
    const Population *population = population_at(comparison, point);
    return (TableRow){population->data_name,
                      population->graph_name,
                      comparison->alpha[point.at[AXIS_ALPHA]].name,
                      comparison->budget[point.at[AXIS_BUDGET]].name,
                      comparison->policy[point.at[AXIS_POLICY]]->name,
                      comparison->policy[comparison->against]->name,
                      .noise = comparison->noise[point.at[AXIS_NOISE]]};
}

static mint_status read_job(const Plan *plan, const Job *job, Sums *sums, FILE *table,
                            mint_error *error) {
    const Comparison *comparison = job->detail;
    GridPoint point = job_point(job);
    Records rows = {0};
    mint_status status = cache_read_rows(plan->experiment->sources.cache, job, &rows, error);
    FOR_EACH (const CompareRow, decision, &rows) {
        point.at[AXIS_ALPHA] = decision->alpha;
        point.at[AXIS_NOISE] = decision->noise;
        point.at[AXIS_BUDGET] = decision->budget;
        TableRow row = row_at(comparison, point);
        row.split = job->split;
        row.decision = *decision;
        record_write(&decision_schema, &row, table);
        Sums *sum = &sums[point_number(comparison, point)];
        sum->split_loss += decision->loss.total / plan->experiment->graphs;
        moments_add(&sum->removed, decision->removed);
        if (decision->optimal >= 0)
            moments_add(&sum->proven, decision->optimal);
    }
    free(rows.item);
    return status;
}

/* Splits are independent, and the instances within one are not: they share its models. */
static void end_split(const Comparison *comparison, Sums *sums) {
    int points = comparison_points(comparison), policies = comparison->size[AXIS_POLICY];
    for (int k = 0; k < points; k++) {
        const Sums *against = &sums[k - k % policies + comparison->against];
        if (sums[k].removed.count == 0)
            continue;
        moments_add(&sums[k].loss, sums[k].split_loss);
        if (against->removed.count > 0 && against != &sums[k])
            moments_add(&sums[k].difference, sums[k].split_loss - against->split_loss);
    }
    for (int k = 0; k < points; k++)
        sums[k].split_loss = 0;
}

static Interval interval_of(Moments moments) {
    return moments.count > 0 ? confidence_interval(moments) : (Interval){NAN, NAN, NAN};
}

static mint_status open_table(Output *table, const char *folder, const char *name,
                              const Schema *schema, mint_error *error) {
    char path[PATH_MAX];
    RETURN_IF_FAILED(path_format(path, error, "%s%s", folder, name));
    RETURN_IF_FAILED(output_open(table, path, error));
    record_write_header(schema, table->stream);
    return MINT_OK;
}

static mint_status save_means(const ComparisonSummary *summary, bool differences,
                              const char *folder, mint_error *error) {
    const Comparison *comparison = summary->comparison;
    const Schema *schema = differences ? &difference_schema : &summary_schema;
    Output table;
    RETURN_IF_FAILED(
        open_table(&table, folder, differences ? "differences.csv" : "summary.csv", schema, error));
    for (int k = 0; k < comparison_points(comparison); k++) {
        TableRow row = row_at(comparison, numbered_point(comparison, k));
        row.summary = summary->point[k];
        if (!isnan(differences ? row.summary.difference.mean : row.summary.loss.mean))
            record_write(schema, &row, table.stream);
    }
    return output_commit(&table, error);
}

mint_status summary_gather(ComparisonSummary *summary, const Plan *plan, const char *folder,
                           mint_error *error) {
    mint_status status;
    const Comparison *comparison = summary->comparison;
    int points = comparison_points(comparison), split = 0;
    Output table = {0};
    Sums *sums = NEW(Sums, points);
    summary->point = NEW(PointSummary, points);
    TRY(sums && summary->point ? MINT_OK : OUT_OF_MEMORY(error));
    TRY(open_table(&table, folder, "instances.csv", &decision_schema, error));
    for (const Job *job = plan->job; job < plan->job + plan->jobs; job++) {
        if (job->kind != &compare_job)
            continue;
        if (job->split != split)
            end_split(comparison, sums);
        split = job->split;
        TRY(read_job(plan, job, sums, table.stream, error));
    }
    end_split(comparison, sums);
    TRY(output_commit(&table, error));
    for (int k = 0; k < points; k++)
        summary->point[k] = (PointSummary){interval_of(sums[k].loss),
                                           interval_of(sums[k].difference), sums[k].removed.mean,
                                           sums[k].proven.count > 0 ? sums[k].proven.mean : NAN};
    TRY(save_means(summary, false, folder, error));
    TRY(save_means(summary, true, folder, error));
done:
    output_discard(&table);
    free(sums);
    return status;
}
