#include "cli/options/problem.h"

#include "cli/process/environment.h"
#include "core/memory.h"
#include "formats/labels.h"

mint_status problem_read(const ProblemArguments *arguments, const char *const *operands,
                         int threads, Delivery *delivery, Problem *problem, mint_error *error) {
    const ConstraintArguments *constraints = &arguments->constraints;
    const LabelArguments *labels = &arguments->labels;
    const char *inputs[MAX_INPUTS] = {operands[0], operands[1], constraints->keep,
                                      constraints->remove, labels->path};
    memcpy(delivery->input, inputs, sizeof inputs);
    RETURN_IF_FAILED(constraints_check(constraints, error));
    RETURN_IF_FAILED(delivery_check_streams(delivery, error));
    if (labels->positive && !labels->path)
        return FAIL(error, MINT_BAD_INPUT, "--positive needs --labels");

    NetworkOptions reading = network_options_of(&arguments->network);
    reading.threads = threads;
    RETURN_IF_FAILED(network_read(operands[0], operands[1], &reading, &terminal_notes,
                                  &problem->network, error));
    const Names *names = problem->network.names;
    RETURN_IF_FAILED(constraints_read(constraints, names, &problem->constraints, error));
    if (!labels->path)
        return MINT_OK;
    problem->label = NEW(signed char, names_count(names));
    if (!problem->label)
        return OUT_OF_MEMORY(error);
    return labels_read(labels->path, names, labels->positive, &terminal_notes, problem->label,
                       error);
}

void problem_free(Problem *problem) {
    network_free(&problem->network);
    free(problem->constraints.forced);
    free(problem->label);
}
