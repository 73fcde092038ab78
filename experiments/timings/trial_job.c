/* The job that tries MINT or LESS on a real network. The attempt runs in a process of its own,
 * which the kernel holds to limits on processor time and memory, whatever the solver is doing.
 * CSDP, a process again, inherits the memory limit and is given the time limit. */
#include "experiments/timings/design.h"

#include <math.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

static const double limit_gigabytes = 1;

static double seconds_of(struct timeval time) {
    return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
}

static double children_seconds(void) {
    struct rusage usage;
    getrusage(RUSAGE_CHILDREN, &usage);
    return seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime);
}

/* The address space in use, on top of which the attempt gets its allowance. */
static double mapped_bytes(void) {
    char pages[64] = "0";
    FILE *file = fopen("/proc/self/statm", "r");
    if (file) {
        if (!fgets(pages, sizeof pages, file))
            pages[0] = '\0';
        fclose(file);
    }
    return strtod(pages, NULL) * (double)sysconf(_SC_PAGESIZE);
}

static mint_status attempt(void *context, int task, Activity *activity, mint_error *error) {
    (void)task, (void)activity;
    const Sampler *sampler = context;
    struct rlimit memory;
    getrlimit(RLIMIT_AS, &memory);
    rlim_t allowed = (rlim_t)(mapped_bytes() + 1e9 * limit_gigabytes);
    bool capped_lower = memory.rlim_cur < allowed;
    memory.rlim_cur = capped_lower ? memory.rlim_cur : allowed;
    setrlimit(RLIMIT_AS, &memory);

    long microseconds = lround(ceil(1e6 * sampler->work->experiment->trial_seconds));
    signal(SIGPROF, SIG_DFL);
    setitimer(ITIMER_PROF,
              &(struct itimerval){.it_value = {microseconds / 1000000, microseconds % 1000000}},
              NULL);
    Solution solution;
    CsdpClock clock = {.limit = sampler->work->experiment->trial_seconds};
    mint_status status = run_backend(sampler, sampler->work->job->index, paper_alphas[ALPHA_2_7_1],
                                     &clock, &solution, error);
    if (status == MINT_NO_MEMORY && capped_lower) /* that would be no finding about the solver */
        return FAIL(
            error, MINT_FAILED,
            "%s; the trial needs a higher limit on memory, or " SETTING("trial-seconds") " 0",
            error->message);
    return status;
}

static mint_status run_trial(const Work *work, FILE *part, mint_error *error) {
    mint_status status = MINT_OK;
    Sampler sampler;
    TRY(sampler_open(&sampler, work, error));
    TRY(sampler_instance(&sampler, 0, error));

    TrialRow row = {
        work->job->graph, work->job->index, TRIAL_SOLVED, NAN, work->experiment->trial_seconds,
        limit_gigabytes};
    TaskFailure failure;
    double before = children_seconds();
    status = tasks_run(&(Tasks){1, 1, attempt, .context = &sampler}, &failure, error);
    if (status == MINT_OK)
        row.seconds = children_seconds() - before;
    else if (failure.signal == SIGPROF || status == MINT_STOPPED)
        row.outcome = TRIAL_TIME;
    else if (failure.task == 0 && status == MINT_NO_MEMORY)
        row.outcome = TRIAL_MEMORY;
    else
        goto done;
    record_write(&trial_schema, &row, part);
    status = MINT_OK;
done:
    sampler_close(&sampler);
    return status;
}

/* About what a general solver needs on Email, the smallest network. */
static const double GENERAL_SOLVER_SECONDS = 20;

/* On the other networks, CSDP is out of memory at once. */
static bool is_slow(const Job *job) {
    return job->index == BACKEND_LESS_GLPK ||
           (job->index == BACKEND_CSDP && job->graph == GRAPH_EMAIL);
}

bool trial_is_needed(const Experiment *experiment, const Job *job) {
    return !is_slow(job) || job->graph == GRAPH_WIKI ||
           experiment->trial_seconds >= GENERAL_SOLVER_SECONDS;
}

static double trial_cost(const Experiment *experiment, const Job *job) {
    double slow = job->graph == GRAPH_EMAIL ? GENERAL_SOLVER_SECONDS : INFINITY;
    return fmin(experiment->trial_seconds, is_slow(job) ? slow : 0.3);
}

const JobKind trial_job = {"trial",       STAGE_SOLVES, USES_TRIAL_SECONDS,
                           &trial_schema, trial_cost,   .run = run_trial};
