/* mint loss: the expected loss of a decision, whoever made it. */
#include "cli/answer/delivery.h"
#include "cli/options/jobs.h"
#include "cli/options/labels.h"
#include "cli/options/network.h"
#include "core/memory.h"
#include "formats/id_list.h"

typedef struct {
    Alpha alpha;
    const char *remove, *report;
    bool json;
    int jobs;
    LabelArguments labels;
    NetworkArguments network;
} Arguments;

#define ARGUMENTS Arguments
#define AT(field) offsetof(Arguments, field)

static const Option options[] = {
    {"alpha", OPTION_ALPHA, AT(alpha), "A", .required = true, .help = ALPHA_HELP},
    {"remove", OPTION_TEXT, AT(remove), "FILE", .required = true,
     .help = "the nodes that the decision removes, one id a line"},
    {"report", OPTION_TEXT, AT(report), "FILE", .help = REPORT_HELP},
    {"json", OPTION_FLAG, AT(json), .help = "print JSON in place of the summary"},
    JOBS_OPTION,
    {0}};

static mint_status run(const void *raw, const char *const *operands, mint_error *error) {
    const Arguments *arguments = raw;
    mint_status status;
    Network network = {0};
    signed char *label = NULL;
    bool *removed = NULL;
    Delivery delivery = {
        .json = arguments->json,
        .path = {[FILE_OF_REPORT] = arguments->report},
        .input = {operands[0], operands[1], arguments->remove, arguments->labels.path}};
    TRY(delivery_check_streams(&delivery, error));

    NetworkOptions reading = network_options_of(&arguments->network);
    reading.threads = workers_for(arguments->jobs);
    TRY(network_read(operands[0], operands[1], &reading, &terminal_notes, &network, error));
    removed = NEW(bool, network.graph->nodes);
    TRY(removed ? MINT_OK : OUT_OF_MEMORY(error));
    TRY(node_list_read(arguments->remove, network.names, LIST_TO_REMOVE, &terminal_notes, removed,
                       error));
    TRY(labels_of(&arguments->labels, network.names, &label, error));
    TRY(delivery_prepare(&delivery, error));

    Instance instance = {.graph = network.graph, .p = network.score, .alpha = arguments->alpha};
    TRY(deliver(
        &delivery,
        &(Answer){.instance = instance, .names = network.names, .removed = removed, .label = label},
        error));
done:
    delivery_close(&delivery);
    free(label);
    free(removed);
    network_free(&network);
    return status;
}

const Command loss_command = {
    .name = "loss",
    .summary = "Score any decision on your own network",
    .details =
        "GRAPH and SCORES are as for `mint solve`, whose -o writes a file that --remove reads.",
    .example = "mint loss edges.csv scores.csv --alpha 2-7-1 --remove remove.txt",
    .operands = {"GRAPH", "SCORES"},
    .groups = {{"Options", options, 0},
               {"True classes", label_options, AT(labels)},
               {"Reading the files", network_options, AT(network)}},
    .size = sizeof(Arguments),
    .run = run};
