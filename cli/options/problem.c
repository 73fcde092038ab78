#include "cli/options/problem.h"

#include "cli/process/environment.h"
#include "core/memory.h"
#include "formats/id_list.h"
#include "library/program.h"

#include <string.h>

static mint_status check_arguments(const ProblemArguments *arguments, Problem *problem,
                                   mint_error *error) {
    if (arguments->alpha) {
        const double *weights = problem->weights;
        if (mint_alpha_parse(arguments->alpha, problem->weights, error) != MINT_OK)
            return FAIL(error, MINT_BAD_INPUT, "--alpha: %s", error->message);
        RETURN_IF_FAILED(alpha_scale(weights[0], weights[1], weights[2], &problem->alpha, error));
    }
    if (arguments->constraints.max_removed)
        RETURN_IF_FAILED(budget_parse(arguments->constraints.max_removed, &(Budget){0}, error));
    int standard = 0;
    for (const char **path = problem->input; path < problem->input + PROBLEM_INPUTS; path++)
        standard += *path && (strcmp(*path, "-") == 0 || strcmp(*path, "/dev/stdin") == 0);
    if (standard > 1)
        return FAIL(error, MINT_BAD_INPUT, "only one file can come from standard input");
    return labels_check(&arguments->labels, error);
}

static const char *name_of_node(void *names, int node) {
    return names_get(names, node);
}

static mint_status open_library(Problem *problem, int threads, mint_error *error) {
    const Network *network = &problem->network;
    mint_network nodes = {.nodes = (size_t)network->graph->nodes,
                          .p = network->score,
                          .cost = network->cost,
                          .item = network->item,
                          .name = name_of_node,
                          .context = network->names};
    problem->instance = instance_borrow(&nodes, network->graph);
    if (!problem->instance)
        return OUT_OF_MEMORY(error);
    RETURN_IF_FAILED(mint_settings_new(&problem->settings, error));
    return mint_settings_set_threads(problem->settings, threads, error);
}

static mint_status read_decision(const char *path, bool strict, Problem *problem,
                                 mint_error *error) {
    const Names *names = problem->network.names;
    problem->decision = NEW(bool, names_count(names));
    if (!problem->decision)
        return OUT_OF_MEMORY(error);
    return id_list_read(path, names, (ListOptions){LIST_TO_REMOVE, strict}, &terminal_notes,
                        problem->decision, error);
}

mint_status problem_read(const ProblemArguments *arguments, const char *const *operands,
                         int threads, Problem *problem, mint_error *error) {
    const ConstraintArguments *constraints = &arguments->constraints;
    *problem = (Problem){.threads = threads,
                         .input = {operands[0], operands[1], constraints->keep, constraints->remove,
                                   arguments->labels.path, arguments->decision},
                         .outputs = {.input = problem->input, .inputs = PROBLEM_INPUTS}};
    RETURN_IF_FAILED(check_arguments(arguments, problem, error));

    NetworkOptions reading = network_options_of(&arguments->network);
    reading.threads = threads;
    RETURN_IF_FAILED(network_read(operands[0], operands[1], &reading, &terminal_notes,
                                  &problem->network, error));
    const Names *names = problem->network.names;
    RETURN_IF_FAILED(open_library(problem, threads, error));
    RETURN_IF_FAILED(constraints_read(constraints, problem->instance, names, reading.strict,
                                      problem->settings, &problem->constraints, error));
    if (arguments->decision)
        RETURN_IF_FAILED(read_decision(arguments->decision, reading.strict, problem, error));
    return labels_load(&arguments->labels, problem->instance, names, reading.strict,
                       &problem->labels, error);
}

void problem_free(Problem *problem) {
    outputs_discard(&problem->outputs);
    mint_settings_free(problem->settings);
    mint_instance_free(problem->instance);
    network_free(&problem->network);
    free(problem->constraints.forced);
    free(problem->labels.label);
    free(problem->decision);
}

Instance problem_instance(const Problem *problem) {
    const Network *network = &problem->network;
    return (Instance){network->graph, network->score, problem->alpha, problem->constraints.forced,
                      network->cost};
}
