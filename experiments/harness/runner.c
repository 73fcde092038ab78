#include "experiments/harness/runner.h"

#include "core/memory.h"
#include "experiments/harness/cache.h"
#include "formats/output.h"

#include <math.h>
#include <string.h>

/* A task is the index of a job. */
typedef struct {
    Plan *plan;
    const RunSettings *settings;
    int *order;        /* the outstanding jobs by stage, longest first */
    int first_waiting; /* all before this place in the order have started */
    double *started;   /* per job, on the wall clock; 0 until then */
    Progress progress;
    double cost_waiting, cost_done, seconds_done;
} Run;

static double job_cost(const Plan *plan, int index) {
    return plan->job[index].kind->cost(plan->experiment, &plan->job[index]);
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
    const Job *job = &plan->job[task];
    const char *cache = plan->experiment->sources.cache;
    mint_status status = MINT_OK;
    Part input = {0}, output = {0};
    if (job->needs >= 0)
        TRY(cache_read(cache, &plan->job[job->needs], &input, error));

    FILE *stream = open_memstream(&output.bytes, &output.size);
    if (!stream)
        TRY(OUT_OF_MEMORY(error));
    status = job->kind->run(&(Work){plan->experiment, job, input.bytes, input.size, activity},
                            stream, error);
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

static int next_job(void *context) {
    Run *run = context;
    const Job *job = run->plan->job;
    for (int place = run->first_waiting; place < run->progress.jobs; place++) {
        int k = run->order[place];
        if (run->started[k] > 0) {
            run->first_waiting += place == run->first_waiting;
        } else if (job[k].needs < 0 || job[job[k].needs].state == JOB_DONE) {
            run->started[k] = wall_seconds();
            run->cost_waiting -= job_cost(run->plan, k);
            return k;
        }
    }
    return -1;
}

/* Costs are scaled by the pace of the finished jobs. A job under way gets credit for the time that
 * it has had, so the estimate falls while no job ends. */
static void show_progress(Run *run) {
    enum { PRIOR_SECONDS = 5 }; /* of work at the nominal pace, lest a few short jobs decide it */
    double pace = (run->seconds_done + PRIOR_SECONDS) / (run->cost_done + PRIOR_SECONDS);
    double now = wall_seconds(), work = pace * run->cost_waiting, longest = 0;
    Progress *progress = &run->progress;
    progress->stage = LAST_STAGE;
    for (const int *k = run->order; k < run->order + progress->jobs; k++) {
        const Job *job = &run->plan->job[*k];
        if (job->state != JOB_OUTSTANDING || run->started[*k] == 0)
            continue;
        double left = fmax(0, pace * job_cost(run->plan, *k) - (now - run->started[*k]));
        work += left;
        longest = fmax(longest, left);
        if (job->kind->stage < progress->stage)
            progress->stage = job->kind->stage;
    }
    progress->seconds_left = fmax(longest, work / run->settings->workers);
    run->settings->show(run->settings->context, progress);
}

static void tick(void *context, int task) {
    Run *run = context;
    if (task >= 0) {
        run->plan->job[task].state = JOB_DONE;
        run->progress.done++;
        run->cost_done += job_cost(run->plan, task);
        run->seconds_done += wall_seconds() - run->started[task];
    } else if (run->settings->show) {
        show_progress(run);
    }
}

mint_status plan_run(Plan *plan, const RunSettings *settings, const Job **failed,
                     mint_error *error) {
    mint_status status = MINT_OK;
    *failed = NULL;
    Run run = {plan, settings, NEW(int, plan->jobs), .started = NEW(double, plan->jobs)};
    if (!run.order || !run.started)
        TRY(OUT_OF_MEMORY(error));
    for (int stage = STAGE_FEATURES; stage <= LAST_STAGE; stage++)
        run.progress.jobs += plan_outstanding(plan, stage, run.order + run.progress.jobs);
    for (int place = 0; place < run.progress.jobs; place++)
        run.cost_waiting += job_cost(plan, run.order[place]);

    TaskFailure failure;
    Tasks tasks = {run.progress.jobs, settings->workers, run_job, tick, &run, next_job};
    status = tasks_run(&tasks, &failure, error);
    /* Bad input speaks for itself, and running the job again would not help. */
    if (status != MINT_OK && status != MINT_BAD_INPUT && failure.task >= 0) {
        *failed = &plan->job[failure.task];
        error_set(error, "job %s failed%s%s: %s", (*failed)->name,
                  failure.activity.text[0] ? " on " : "", failure.activity.text, error->message);
    }
done:
    free(run.order);
    free(run.started);
    return status;
}

mint_status plan_collect(const Plan *plan, const char *file, Records *rows, mint_error *error) {
    for (const Job *job = plan->job; job < plan->job + plan->jobs; job++)
        if (strcmp(job->file, file) == 0)
            RETURN_IF_FAILED(cache_read_rows(plan->experiment->sources.cache, job, rows, error));
    return MINT_OK;
}
