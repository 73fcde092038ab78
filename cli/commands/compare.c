/* mint compare: the user's method beside ours, in the paper's experiment or any like it. */
#include "cli/experiments/comparison.h"
#include "cli/options/command_line.h"
#include "cli/process/progress.h"
#include "core/memory.h"
#include "experiments/compare/instance_files.h"
#include "experiments/compare/report/summary.h"
#include "formats/output_set.h"
#include "plots/label.h"

#include <math.h>

enum { SHOWN_COMPLAINTS = 20 /* lines */, SHOWN_POINTS = 64, SHOWN_SCRIPTS = 6 };

static mint_status check_outputs(const CompareArguments *arguments, const OutputSet *outputs,
                                 mint_error *error) {
    const char *const files[] = {"/instances.csv", "/summary.csv", "/differences.csv", "/tables.md",
                                 "/tables.tex",    "/loss.png",    "/loss.svg",        "/loss.pdf"};
    RETURN_IF_FAILED(outputs_check(outputs, arguments->output, COUNT_OF(files), files, error));
    return arguments->save_instances ? outputs_check(outputs, arguments->save_instances, 1,
                                                     (const char *[]){"/index.csv"}, error)
                                     : MINT_OK;
}

/* Its last lines, without the control characters that could upset a terminal. */
static void show_complaints(const char *name, const char *folder) {
    char path[PATH_MAX], text[4096];
    FILE *file = path_format(path, NULL, "%s/" COMPLAINTS_FILE, folder) == MINT_OK
                     ? fopen(path, "rb")
                     : NULL;
    if (!file)
        return;
    if (fseek(file, -(long)sizeof text, SEEK_END) != 0)
        rewind(file);
    size_t size = fread(text, 1, sizeof text, file), from = size;
    fclose(file);
    note(&terminal_notes,
         size > 0 ? "the standard error of %s ends:" : "%s wrote nothing to its standard error",
         name);
    for (int lines = 0; from > 0 && (text[from - 1] != '\n' || lines++ < SHOWN_COMPLAINTS);)
        from--;
    for (size_t k = from; k < size; k++) {
        fputs(k == from || text[k - 1] == '\n' ? "  | " : "", stderr);
        fputc((unsigned char)text[k] < ' ' && text[k] != '\n' ? ' ' : text[k], stderr);
    }
    fputs(size > 0 && text[size - 1] != '\n' ? "\n" : "", stderr);
}

static void explain_failure(const Job *job, const mint_error *error) {
    char folder[PATH_MAX], request[PATH_MAX];
    const OutsideMethod *method =
        job && job->kind == &compare_job ? outside_of(job->setup.policy[0]) : NULL;
    if (!method || !strstr(error->message, INSTANCE_SAVED) ||
        failure_folder(job, folder, NULL) != MINT_OK ||
        path_format(request, NULL, "%s/" REQUEST_FILE, folder) != MINT_OK)
        return;
    show_complaints(method->name, folder);
    note(&terminal_notes, "to try %s on the instance at which it failed:", method->name);
    fputs("  sh -c ", stderr);
    write_shell_word(method->command, stderr);
    fputs(" <", stderr);
    write_shell_word(request, stderr);
    fputc('\n', stderr);
}

/* The search for a method's files can miss one, so the user should see what it found. */
static void note_cached_rows(const Plan *plan, const OutsideMethod *method) {
    int jobs = 0, cached = 0, scripts = names_count(method->scripts.paths);
    for (const Job *job = plan->job; job < plan->job + plan->jobs; job++)
        if (job->setup.policy[0] == &method->policy) {
            jobs++;
            cached += job->cached;
        }
    Phrase files = {"its command"};
    for (int k = 0; k < scripts && k <= SHOWN_SCRIPTS; k++)
        phrase_list(&files, k < SHOWN_SCRIPTS ? basename(names_get(method->scripts.paths, k))
                                              : PHRASE("%d more files", scripts - k));
    if (cached > 0)
        note(&terminal_notes,
             "%d of the %d jobs of %s came from the cache; --force runs them again. Unchanged: %s",
             cached, jobs, method->name, files.text);
}

static void print_summary(const ComparisonSummary *summary) {
    const Comparison *comparison = summary->comparison;
    int points = comparison_points(comparison), decimals = summary_decimals(summary);
    for (int k = 0; k < points && points <= SHOWN_POINTS; k++) {
        GridPoint point = numbered_point(comparison, k);
        Interval loss = summary->point[k].loss;
        if (point.at[AXIS_POLICY] == 0)
            printf("%s: mean %s\n", describe_places(comparison, ~0U, point).text,
                   loss_title(comparison));
        printf("  %-24s ", place_title(comparison, AXIS_POLICY, point).text);
        if (isnan(loss.mean))
            printf("%12s", "refused");
        else
            printf("%12.*f", decimals, loss.mean);
        if (!isnan(loss.high))
            printf(" +- %.*f", decimals, loss.high - loss.mean);
        printf("%s\n", summary->point[k].proven < 1 ? "  (not all proved)" : "");
    }
}

static mint_status save_tables(const ComparisonSummary *summary, const CompareArguments *arguments,
                               const char *folder, mint_error *error) {
    char *command = NULL;
    size_t size;
    FILE *stream = open_memstream(&command, &size);
    if (!stream)
        return OUT_OF_MEMORY(error);
    write_command_line("mint", &compare_command, arguments, stream);
    mint_status status = memory_stream_close(stream, &command)
                             ? summary_save_tables(summary, command, folder, error)
                             : OUT_OF_MEMORY(error);
    free(command);
    return status;
}

static mint_status stage_folder(OutputSet *outputs, const char *folder, char staged[PATH_MAX],
                                mint_error *error) {
    char prefix[PATH_MAX];
    RETURN_IF_FAILED(path_format(prefix, error, "%s/", folder));
    return outputs_stage(outputs, prefix, staged, error);
}

static mint_status write_outputs(const CompareRun *run, const CompareArguments *arguments,
                                 OutputSet *outputs, mint_error *error) {
    mint_status status;
    char staged[PATH_MAX];
    const Plan *plan = &run->harness.plan;
    ComparisonSummary summary = {&run->comparison, .experiment = plan->experiment};
    TRY(stage_folder(outputs, arguments->output, staged, error));
    TRY(summary_gather(&summary, plan, staged, error));
    TRY(save_tables(&summary, arguments, staged, error));
    TRY(summary_draw(&summary, arguments->axis, staged, error));
    if (arguments->save_instances) {
        TRY(stage_folder(outputs, arguments->save_instances, staged, error));
        TRY(instances_save(plan, staged, error));
    }
    TRY(outputs_commit(outputs, error));
    progress_clear();
    print_summary(&summary);
    printf("Wrote the rows, tables and plot to %s; start with tables.md.\n", arguments->output);
    note_missing_glyphs(NULL, &terminal_notes);
done:
    free(summary.point);
    return status;
}

static mint_status run(const void *parsed, const char *const *operands, mint_error *error) {
    (void)operands;
    const CompareArguments *arguments = parsed;
    const char *inputs[2 + 2 * MAX_REPEATS] = {arguments->subject.scores,
                                               arguments->subject.problem.labels.path};
    memcpy(inputs + 2, arguments->data.word, sizeof arguments->data.word);
    memcpy(inputs + 2 + MAX_REPEATS, arguments->graph.word, sizeof arguments->graph.word);
    OutputSet outputs = {.input = inputs, .inputs = COUNT_OF(inputs)};
    mint_status status;
    CompareRun comparing;
    TRY(comparison_open(&comparing, arguments, error));
    if (!arguments->run.job)
        TRY(check_outputs(arguments, &outputs, error));
    status = harness_run(&comparing.harness, false, &compare_command, arguments, error);
    if (status != MINT_OK)
        explain_failure(comparing.harness.failed, error);
    if (status != MINT_OK || arguments->run.job)
        goto done;
    for (int k = 0; k < comparing.outsiders; k++)
        note_cached_rows(&comparing.harness.plan, &comparing.outside[k]);
    TRY(write_outputs(&comparing, arguments, &outputs, error));
done:
    outputs_discard(&outputs);
    comparison_close(&comparing);
    return status;
}

const Command compare_command = {
    .name = "compare",
    .summary = "Test your own method in the paper's experiment, on any grid of settings",
    .details = "All methods meet the same instances, which are those of mint cell. They decide "
               "under P-hat, "
               "and MINT scores each decision under P. Finished jobs are cached, so the same "
               "command carries on after an interruption. "
               "For a cluster, see mint jobs compare.",
    .example = "mint compare --external 'mine=python3 examples/method.py' --method lp --graph BA-1 "
               "--noise 0 --noise 1 -o mine",
    .groups = {COMPARE_GROUPS(0), {"Running", run_options, offsetof(CompareArguments, run)}},
    .size = sizeof(CompareArguments),
    .run = run};
