/* mint export: a user's problem, for other solvers. */
#include "algorithms/export.h"
#include "cli/options/jobs.h"
#include "cli/options/problem.h"
#include "cli/process/progress.h"
#include "core/memory.h"
#include "formats/table/csv.h"

#include <string.h>

typedef struct {
    const char *output;
    int jobs;
    ProblemArguments problem;
} Arguments;

#define ARGUMENTS Arguments
#define AT(field) offsetof(Arguments, field)

static const Option options[] = {
    ALPHA_OPTION(AT(problem.alpha)),
    {"output", OPTION_TEXT, AT(output), "FILE", .letter = 'o', .required = true,
     .help = "a name that ends in .lp, .mps or .dat-s, and then perhaps in .gz"},
    JOBS_OPTION,
    {0}};

typedef struct {
    const char *ending;
    ExportFunction *write;
    bool relaxation; /* its variables are the rows of a matrix, and forced nodes have none */
} Format;

static const Format formats[] = {
    {".lp", export_lp, false}, {".mps", export_mps, false}, {".dat-s", export_sdpa, true}};

static mint_status find_format(const char *path, const Format **format, mint_error *error) {
    size_t length = strlen(path);
    if (length > 3 && strcmp(path + length - 3, ".gz") == 0)
        length -= 3;
    for (*format = formats; *format < formats + COUNT_OF(formats); ++*format) {
        size_t size = strlen((*format)->ending);
        if (length >= size && strncasecmp(path + length - size, (*format)->ending, size) == 0)
            return MINT_OK;
    }
    return FAIL(error, MINT_BAD_INPUT,
                "%s: the name must end in .lp or .mps, for the integer program, or in .dat-s, for "
                "the semidefinite relaxation",
                path);
}

static void write_map(const Format *format, const Names *names, const unsigned char *forced,
                      FILE *stream) {
    static const char *const ways[] = {
        [NODE_FREE] = "", [NODE_KEPT] = "keep", [NODE_REMOVED] = "remove"};
    fputs("variable,node,forced\n", stream);
    for (int i = 0, variables = 0; i < names_count(names); i++) {
        int way = forced ? forced[i] : NODE_FREE;
        if (way == NODE_FREE || !format->relaxation)
            fprintf(stream, "%s%d", format->relaxation ? "" : "x", ++variables);
        fputc(',', stream);
        csv_write_text(stream, names_get(names, i));
        fprintf(stream, ",%s\n", ways[way]);
    }
}

static mint_status run(const void *raw, const char *const *operands, mint_error *error) {
    const Arguments *arguments = raw;
    mint_status status;
    Problem problem = {0};
    FILE *program, *map;
    const Format *format;
    char map_path[PATH_MAX];
    TRY(find_format(arguments->output, &format, error));
    TRY(path_format(map_path, error, "%s.map.csv", arguments->output));
    TRY(problem_read(&arguments->problem, operands, workers_for(arguments->jobs), &problem, error));

    Instance instance = problem_instance(&problem);
    TRY(outputs_open(&problem.outputs, arguments->output, &program, error));
    TRY(outputs_open(&problem.outputs, map_path, &map, error));
    TRY(format->write(&instance, problem.constraints.max_removed, program, error));
    write_map(format, problem.network.names, instance.forced, map);
    TRY(outputs_commit(&problem.outputs, error));
    progress_clear();
    printf("Wrote %s, whose optimum is %s.\n%s gives the node of each variable.\n",
           arguments->output,
           format->relaxation ? "minus a lower bound on the loss" : "the least loss", map_path);
done:
    problem_free(&problem);
    return status;
}

const Command export_command = {
    .name = "export",
    .summary = "Write your problem for another solver, such as glpsol or csdp",
    .details = "GRAPH and SCORES are as for `mint solve`. A name ending in .lp or .mps gets the "
               "integer program, in CPLEX's format or free MPS. One ending in .dat-s gets the "
               "semidefinite relaxation. FILE.map.csv gives the node of each variable.",
    .example = "mint export edges.csv scores.csv --alpha 2-7-1 -o problem.lp",
    .operands = {"GRAPH", "SCORES"},
    .groups = {{"Options", options, 0},
               {"Limits on the decision", constraint_options, AT(problem.constraints)},
               {"Reading the files", network_options, AT(problem.network)}},
    .size = sizeof(Arguments),
    .run = run};
