#include "experiments/run/runner.h"

#include "core/memory.h"
#include "experiments/run/cache.h"
#include "formats/output.h"

#include <math.h>
#include <string.h>

typedef struct {
    Plan *plan;
    const RunSettings *settings;
    int *order; /* of the current stage */
    Progress progress;
    double started, cost_done, cost_all;
} Run;

static double job_cost(const Plan *plan, int index) {
    return plan->job[index].kind->cost(plan->study, &plan->job[index]);
}

static int longest_first(const void *left, const void *right, void *plan) {
    int a = *(const int *)left, b = *(const int *)right;
    double cost_a = job_cost(plan, a), cost_b = job_cost(plan, b);
    return cost_a != cost_b ? (cost_a < cost_b) - (cost_a > cost_b) : a - b;
}

int plan_outstanding(const Plan *plan, int stage, int *order) {
    int count = 0;
    for (int k = 0; k < plan->jobs; k++)
        if (plan->job[k].state == JOB_OUTSTANDING && plan->job[k].kind->stage == stage)
            order[count++] = k;
    qsort_r(order, (size_t)count, sizeof *order, longest_first, (void *)plan);
    return count;
}

static mint_status run_job(void *context, int task, Activity *activity, mint_error *error) {
    const Run *run = context;
    const Plan *plan = run->plan;
    const Job *job = &plan->job[run->order[task]];
    const char *cache = plan->study->sources.cache;
    mint_status status = MINT_OK;
    Part input = {0}, output = {0};
    if (job->needs >= 0)
        TRY(cache_read(cache, &plan->job[job->needs], &input, error));

    FILE *stream = open_memstream(&output.bytes, &output.size);
    if (!stream)
        TRY(OUT_OF_MEMORY(error));
    status =
        job->kind->run(&(Work){plan->study, job, input.bytes, input.size, activity}, stream, error);
    if (!memory_stream_close(stream, &output.bytes) && status == MINT_OK)
        status = OUT_OF_MEMORY(error);
    if (status == MINT_OK) {
        activity->text[0] = '\0';
        status = cache_write(cache, job, &output, error);
    }
done:
    free(input.bytes);
    free(output.bytes);
    return status;
}

static void tick(void *context, int task) {
    Run *run = context;
    if (task >= 0) {
        run->plan->job[run->order[task]].state = JOB_DONE;
        run->progress.done++;
        run->cost_done += job_cost(run->plan, run->order[task]);
    }
    double elapsed = wall_seconds() - run->started, share = run->cost_done / run->cost_all;
    run->progress.seconds_left = share > 0.02 ? fmax(0, elapsed / share - elapsed) : NAN;
    if (run->settings->show)
        run->settings->show(run->settings->context, &run->progress);
}

static mint_status run_stage(Run *run, const Job **failed, mint_error *error) {
    Tasks tasks = {.count = plan_outstanding(run->plan, run->progress.stage, run->order),
                   .workers = run->settings->workers,
                   .run = run_job,
                   .tick = tick,
                   .context = run};
    TaskFailure failure;
    mint_status status = tasks_run(&tasks, &failure, error);
    /* Bad input speaks for itself, and running the job again would not help. */
    if (status == MINT_OK || status == MINT_BAD_INPUT || failure.task < 0)
        return status;
    *failed = &run->plan->job[run->order[failure.task]];
    return FAIL(error, status, "job %s failed%s%s: %s", (*failed)->name,
                failure.activity.text[0] ? " on " : "", failure.activity.text, error->message);
}

mint_status plan_run(Plan *plan, const RunSettings *settings, const Job **failed,
                     mint_error *error) {
    *failed = NULL;
    Run run = {plan, settings, NEW(int, plan->jobs), .started = wall_seconds()};
    if (!run.order)
        return OUT_OF_MEMORY(error);
    for (int k = 0; k < plan->jobs; k++)
        if (plan->job[k].state == JOB_OUTSTANDING) {
            run.progress.jobs++;
            run.cost_all += job_cost(plan, k);
        }
    mint_status status = MINT_OK;
    while (status == MINT_OK && run.progress.stage++ < LAST_STAGE)
        status = run_stage(&run, failed, error);
    free(run.order);
    return status;
}

mint_status plan_collect(const Plan *plan, const char *file, Records *rows, mint_error *error) {
    for (const Job *job = plan->job; job < plan->job + plan->jobs; job++)
        if (strcmp(job->file, file) == 0)
            RETURN_IF_FAILED(cache_read_rows(plan->study->sources.cache, job, rows, error));
    return MINT_OK;
}
