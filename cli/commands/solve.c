/* mint solve: the nodes to remove from a user's network. */
#include "cli/answer/delivery.h"
#include "cli/options/method.h"
#include "cli/options/network.h"
#include "cli/process/environment.h"
#include "cli/process/interrupt.h"
#include "core/memory.h"
#include "formats/id_list.h"

typedef struct {
    Alpha alpha;
    const char *keep, *remove, *output, *report;
    bool json;
    MethodArguments method;
    NetworkArguments network;
} Arguments;

#define AT(field) offsetof(Arguments, field)

static const Option options[] = {
    {"alpha", OPTION_ALPHA, AT(alpha), "A", .required = true, .help = ALPHA_HELP},
    {"keep", OPTION_TEXT, AT(keep), "FILE", .help = "nodes that must stay, one id a line"},
    {"remove", OPTION_TEXT, AT(remove), "FILE", .help = "nodes that must go, one id a line"},
    {"output", OPTION_TEXT, AT(output), "FILE", .letter = 'o',
     .help = "write the ids to remove, one a line"},
    {"report", OPTION_TEXT, AT(report), "FILE", .help = REPORT_HELP},
    {"json", OPTION_FLAG, AT(json), .help = "print JSON in place of the summary"},
    {0}};

/* Forces the nodes that a file lists, unless `path` is NULL. */
static mint_status force_listed(const char *path, Forced way, const Names *names,
                                unsigned char *forced, mint_error *error) {
    if (!path)
        return MINT_OK;
    mint_status status;
    bool *listed = NEW(bool, names_count(names));
    TRY(listed ? id_list_read(path, names, &terminal_notes, listed, error) : OUT_OF_MEMORY(error));
    for (int i = 0; i < names_count(names); i++) {
        if (listed[i] && forced[i] != NODE_FREE)
            TRY(FAIL_AT(error, path, 0, "'%s' is under both --keep and --remove",
                        SHOWN(names_get(names, i))));
        if (listed[i])
            forced[i] = (unsigned char)way;
    }
done:
    free(listed);
    return status;
}

static mint_status run_search(const Instance *instance, SolveSettings settings, double time_limit,
                              bool *removed, Search *search, mint_error *error) {
    double start = wall_seconds();
    settings.deadline = deadline_in(time_limit, catch_interrupt());
    *search = (Search){.method = settings.method};
    mint_status status = solve(instance, &settings, removed, &search->solution, error);
    search->seconds = wall_seconds() - start;
    bool interrupted = atomic_load(settings.deadline.stop);
    if (status == MINT_STOPPED)
        error_set(error, "%s; --method exact has one whenever it is stopped", error->message);
    if (status != MINT_OK || search->solution.optimal)
        return status;
    if (interrupted)
        note(&terminal_notes, "interrupted; this is the best decision so far");
    else if (deadline_passed(&settings.deadline))
        note(&terminal_notes, "reached the --time-limit of %g s; this is the best decision so far",
             time_limit);
    else if (settings.method == METHOD_SDP && !search->solution.sdp.converged)
        note(&terminal_notes, "the SDP was solved only roughly; the lower bound is still valid");
    return MINT_OK;
}

static mint_status run(const void *raw, const char *const *operands, mint_error *error) {
    const Arguments *arguments = raw;
    mint_status status;
    Network network = {0};
    unsigned char *forced = NULL;
    bool *removed = NULL;
    Delivery delivery = {
        .json = arguments->json,
        .path = {[FILE_OF_IDS] = arguments->output, [FILE_OF_REPORT] = arguments->report},
        .input = {operands[0], operands[1], arguments->keep, arguments->remove}};
    SolveSettings settings;
    TRY(solve_settings_of(&arguments->method, &terminal_notes, &settings, error));
    TRY(delivery_check_streams(&delivery, error));

    NetworkOptions reading = network_options_of(&arguments->network);
    TRY(network_read(operands[0], operands[1], &reading, &terminal_notes, &network, error));
    forced = NEW(unsigned char, network.graph->nodes);
    removed = NEW(bool, network.graph->nodes);
    TRY(forced && removed ? MINT_OK : OUT_OF_MEMORY(error));
    TRY(force_listed(arguments->keep, NODE_KEPT, network.names, forced, error));
    TRY(force_listed(arguments->remove, NODE_REMOVED, network.names, forced, error));
    TRY(delivery_prepare(&delivery, error));

    Search search;
    Instance instance = {.graph = network.graph,
                         .p = network.score,
                         .alpha = arguments->alpha,
                         .forced = arguments->keep || arguments->remove ? forced : NULL};
    TRY(run_search(&instance, settings, time_limit_of(&arguments->method), removed, &search,
                   error));
    TRY(deliver(&delivery, &(Answer){instance, network.names, removed, &search}, error));
done:
    delivery_close(&delivery);
    free(forced);
    free(removed);
    network_free(&network);
    return status;
}

const Command solve_command = {
    .name = "solve",
    .summary = "Choose the nodes to remove from your own network",
    .details =
        "GRAPH is an edge list, Matrix Market, GraphML or GML. SCORES is a table of node,score: "
        "each node's probability of being malicious. Any file may be gzipped, and one may "
        "be - for standard input. Ctrl-C ends the search with the best decision so far.",
    .example = "mint solve edges.csv scores.csv --alpha 2-7-1 -o remove.txt",
    .operands = {"GRAPH", "SCORES"},
    .groups = {{"Options", options, 0},
               {"Method", method_options, AT(method)},
               {"Reading the files", network_options, AT(network)}},
    .size = sizeof(Arguments),
    .run = run};
