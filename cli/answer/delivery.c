#include "cli/answer/delivery.h"

#include "cli/process/progress.h"
#include "formats/id_list.h"

#include <signal.h>

static int files_on_stdout(const Delivery *delivery) {
    return (delivery->ids && is_standard_output(delivery->ids)) +
           (delivery->report && is_standard_output(delivery->report));
}

mint_status delivery_prepare(const Delivery *delivery, const ProblemArguments *arguments,
                             const char *const *operands, int threads, Problem *problem,
                             mint_error *error) {
    if (files_on_stdout(delivery) + delivery->json > 1)
        return FAIL(error, MINT_BAD_INPUT,
                    "only one of --json, --output and --report can go to standard output");
    RETURN_IF_FAILED(problem_read(arguments, operands, threads, problem, error));
    return outputs_check(&problem->outputs, "", 2,
                         (const char *[]){delivery->ids, delivery->report}, error);
}

static mint_status write_files(const Delivery *delivery, const Answer *answer, OutputSet *outputs,
                               mint_error *error) {
    FILE *stream;
    if (delivery->ids) {
        RETURN_IF_FAILED(outputs_open(outputs, delivery->ids, &stream, error));
        id_list_write(stream, answer->problem->network.names,
                      mint_solution_removed(answer->solution));
        RETURN_IF_FAILED(
            outputs_finish(outputs, error)); /* the reader of a pipe may wait for its end */
    }
    if (delivery->report) {
        RETURN_IF_FAILED(outputs_open(outputs, delivery->report, &stream, error));
        RETURN_IF_FAILED(write_report(answer, stream, error));
    }
    return outputs_finish(outputs, error);
}

mint_status deliver(const Delivery *delivery, Answer *answer, OutputSet *outputs,
                    mint_error *error) {
    const Problem *problem = answer->problem;
    const bool *removed = mint_solution_removed(answer->solution);
    progress_clear();
    signal(SIGPIPE, SIG_IGN); /* a closed pipe is a write error, after which drafts are dropped */
    RETURN_IF_FAILED(mint_review_decision(problem->instance, problem->settings, removed,
                                          &answer->review, error));
    if (problem->labels.label)
        RETURN_IF_FAILED(mint_realise(problem->instance, problem->weights, removed,
                                      problem->labels.label, &answer->realised, error));
    RETURN_IF_FAILED(write_files(delivery, answer, outputs, error));
    if (delivery->json) {
        write_warnings(answer, "mint: ", stderr);
        RETURN_IF_FAILED(write_json(answer, stdout, error));
    } else {
        RETURN_IF_FAILED(write_summary(answer, files_on_stdout(delivery) ? stderr : stdout, error));
    }
    if (fflush(stdout) != 0 || ferror(stdout))
        return cannot_write("standard output", error);
    return outputs_commit(outputs, error);
}
