#include "cli/experiments/map_command.h"

#include "cli/process/progress.h"
#include "cli/process/search.h"
#include "core/memory.h"
#include "experiments/harness/runner.h"
#include "experiments/maps/design.h"
#include "formats/output_set.h"
#include "formats/text/text.h"
#include "plots/dots.h"
#include "plots/label.h"
#include "plots/regions.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define ARGUMENTS MapArguments
const Option map_options[] = {
    GRAPH_OPTION,
    {"data", OPTION_TEXT, offsetof(ARGUMENTS, subject.data), "NAME|FILE",
     .help = "spam, hate, or your labelled CSV or LIBSVM file (default: hate on Facebook and "
             "Wikipedia, else spam)"},
    {"scores", OPTION_TEXT, offsetof(ARGUMENTS, subject.scores), "FILE",
     .help = "your nodes' own scores, in place of --data; they serve as both P-hat and P"},
    SAMPLES_OPTION,
    {"output", OPTION_TEXT, offsetof(ARGUMENTS, output), "PREFIX",
     .help = "write PREFIX and PREFIX-decision, each as .csv, .png, .svg and .pdf", .letter = 'o',
     .required = true},
    {0}};

typedef struct {
    SimplexPlot kind;
    char title[256];
    Records dots;      /* MapRow */
    RegionMap regions; /* with --regions, */
    RegionPanel panel; /* like this */
} Map;

static mint_status check_outputs(const MapArguments *arguments, const OutputSet *outputs,
                                 mint_error *error) {
#define PICTURE(stem) stem ".png", stem ".svg", stem ".pdf"
    const char *const dots[] = {".csv", "-decision.csv", PICTURE(""), PICTURE("-decision")};
    const char *const regions[] = {"-regions.csv", PICTURE("-regions"),
                                   PICTURE("-regions-decision")};
    RETURN_IF_FAILED(outputs_check(outputs, arguments->output, COUNT_OF(dots), dots, error));
    return outputs_check(outputs, arguments->output, arguments->regions ? COUNT_OF(regions) : 0,
                         regions, error);
}

static mint_status find_regions(const Problem *problem, double time_limit, RegionMap *map,
                                mint_error *error) {
    mint_status status;
    mint_regions *found = NULL;
    TRY(search_prepare(problem->settings, time_limit, error));
    TRY(mint_regions_new(problem->instance, problem->settings, &found, error));
    for (const mint_region *region = found->region; region < found->region + found->regions;
         region++) {
        Region copy = {(RegionKind)region->kind, region->area, region->loss, region->removed,
                       .corners = region->corners};
        if (!region_map_add(map, copy, (const Alpha *)found->corner + region->first))
            TRY(OUT_OF_MEMORY(error));
    }
done:
    mint_regions_free(found);
    return status;
}

/* The user's network with its own scores. */
static mint_status map_network(const MapArguments *arguments, const GraphChoice *graph, Map *map,
                               mint_error *error) {
    note_unused_option("force", "beside --scores");
    note_unused_option("job", "beside --scores");
    const Instance *instance = &graph->own.instance;
    bool sweeps = map->kind == PLOT_DIFFERENCE;
    DotMap dots = {.instance = *instance,
                   .truth = sweeps ? instance : NULL,
                   .theta = isnan(arguments->threshold) ? SOLVE_DEFAULTS.threshold
                                                        : arguments->threshold,
                   .removable = instance->graph->nodes - graph->own.items,
                   .samples = arguments->samples,
                   .alpha_seed = arguments->run.seed,
                   .solver_seed = network_solver_seed(arguments->run.seed),
                   .notes = &terminal_notes};
    map->dots =
        (Records){NEW(MapRow, dots.samples), dots.samples, (size_t)dots.samples * sizeof(MapRow)};
    if (!map->dots.item)
        return OUT_OF_MEMORY(error);
    RETURN_IF_FAILED(dots_solve(&dots, workers_for(arguments->run.jobs), map->dots.item, error));
    map->regions.nodes = dots.removable;
    return arguments->regions
               ? find_regions(&graph->problem, arguments->time_limit, &map->regions, error)
               : MINT_OK;
}

/* An instance of the paper's experiment, whose nodes draw their scores from a trained model. */
static mint_status map_experiment(const Command *command, const MapArguments *arguments,
                                  const Subject *subject, Harness *harness, Map *map,
                                  mint_error *error) {
    Plan *plan = &harness->plan;
    Job job = {&regions_job, .data = subject->data.id, .graph = subject->graph.id,
               .setup = subject->setup};
    bool sweeps = map->kind == PLOT_DIFFERENCE;
    if (sweeps)
        job.setup.theta = arguments->threshold;
    harness->experiment.samples = arguments->samples;
    plan_add_map(plan, sweeps ? &sweep_job : &simplex_job, job.data, job.graph, &job.setup);
    int dots = plan->jobs - 1;
    job.setup.time_limit = arguments->time_limit;
    if (arguments->regions)
        plan_add(plan, job, "regions");
    RETURN_IF_FAILED(harness_run(harness, false, command, arguments, error));
    if (arguments->run.job)
        return MINT_OK;

    mint_status status;
    Records corners = {0};
    TRY(plan_collect(plan, plan->job[dots].file, &map->dots, error));
    TRY(plan_collect(plan, "regions", &corners, error));
    TRY(region_map_from_part(&corners, &map->regions, error));
done:
    free(corners.item);
    return status;
}

/* It draws from the tables, as the report does, to get the same pictures. */
static mint_status write_dots(Map *map, const char *prefix, mint_error *error) {
    RETURN_IF_FAILED(map_save(prefix, map->kind, &map->dots, error));
    map->dots.count = 0;
    RETURN_IF_FAILED(map_load(prefix, map->kind, &map->dots, error));
    return map_draw(prefix, map->kind, 1, (const Records *[]){&map->dots},
                    (const char *[]){map->title}, error);
}

static mint_status write_regions(Map *map, const char *output, mint_error *error) {
    char path[PATH_MAX];
    memcpy(map->panel.title, map->title, sizeof map->title);
    RETURN_IF_FAILED(region_panel_of(&map->regions, &map->panel, error));
    RETURN_IF_FAILED(path_format(path, error, "%s-regions.csv", output));
    RETURN_IF_FAILED(region_map_save(&map->regions, path, error));
    RETURN_IF_FAILED(path_format(path, error, "%s-regions", output));
    return plot_regions(path, 1, (const RegionPanel *[]){&map->panel}, error);
}

static void print_areas(const MapAreas *areas) {
    double unresolved = areas->unresolved;
    printf("\nExact map: %d region%s, %d fractional.\n", areas->regions, plural(areas->regions),
           areas->fractional_regions);
    if (unresolved > 0)
        printf("The --time-limit, or Ctrl-C, left %.3g%% of the area unresolved.\n",
               100 * unresolved);
    printf("The LP is fractional on %s of the area, and removes at least %.0f%% of the nodes on "
           "%s.\n",
           percent_between(areas->fractional, areas->fractional + unresolved).text,
           100 * NEARLY_ALL,
           percent_between(areas->nearly_all, areas->nearly_all + unresolved).text);
    if (unresolved > 0 || areas->fractional_regions == 0)
        return;
    printf("Distance to the nearest fractional alpha:");
    for (int k = 0; k < PAPER_ALPHAS; k++)
        printf(" %.3g from %s%s", areas->distance[k], alpha_names[k],
               k + 1 < PAPER_ALPHAS ? "," : ".\n");
}

static void print_summary(const Map *map, const MapArguments *arguments) {
    const char *prefix = arguments->output;
    MapTotals totals = map_totals(&map->dots);
    printf("%s: %d alphas, %d fractional; %d remove at least %.0f%% of the nodes", map->title,
           map->dots.count, totals.fractional, totals.nearly_all, 100 * NEARLY_ALL);
    if (map->kind == PLOT_DIFFERENCE)
        printf("; the threshold wins at %d", totals.threshold_wins);
    printf(".\nWrote %s and %s-decision, each as .csv, .png, .svg and .pdf.\n", prefix, prefix);
    if (!arguments->regions)
        return;
    print_areas(&map->panel.areas);
    printf("Wrote %s-regions.csv, and %s-regions and %s-regions-decision as .png, .svg and .pdf.\n",
           prefix, prefix, prefix);
}

mint_status map_command_run(const Command *command, SimplexPlot kind, const MapArguments *arguments,
                            mint_error *error) {
    const SubjectArguments *typed = &arguments->subject;
    const char *inputs[] = {typed->graph, typed->data, typed->scores,
                            typed->problem.constraints.keep, typed->problem.constraints.remove};
    mint_status status = MINT_OK;
    char staged[PATH_MAX];
    Harness harness;
    Subject subject = {0};
    Map map = {.kind = kind};
    OutputSet outputs = {.input = inputs, .inputs = COUNT_OF(inputs)};
    bool writes = typed->scores || !arguments->run.job;
    TRY(harness_open(&harness, &arguments->run, error));
    if (writes)
        TRY(check_outputs(arguments, &outputs, error));
    TRY(subject_resolve(typed, &harness, &subject, error));
    TRY(typed->scores ? map_network(arguments, &subject.graph, &map, error)
                      : map_experiment(command, arguments, &subject, &harness, &map, error));
    progress_clear();
    if (!writes)
        goto done;

    map_title(subject.graph.title, subject.data.title, map.title);
    TRY(outputs_stage(&outputs, arguments->output, staged, error));
    TRY(write_dots(&map, staged, error));
    if (arguments->regions)
        TRY(write_regions(&map, staged, error));
    TRY(outputs_commit(&outputs, error));
    print_summary(&map, arguments);
    note_missing_glyphs(map.title, &terminal_notes);
done:
    outputs_discard(&outputs);
    free(map.dots.item);
    free(map.panel.outlines.item);
    region_map_free(&map.regions);
    subject_free(&subject);
    harness_close(&harness);
    return status;
}
