#include "experiments/compare/instance_files.h"

#include "core/memory.h"
#include "experiments/compare/design.h"
#include "experiments/harness/cache.h"
#include "formats/output.h"
#include "formats/table/csv.h"

#include <ctype.h>
#include <inttypes.h>
#include <unistd.h>

Phrase plain_name(const char *text) {
    Phrase name = phrase_of("%s", text);
    for (char *letter = name.text; *letter; letter++)
        if (!isalnum((unsigned char)*letter) && !strchr("-.", *letter))
            *letter = '_';
    return name;
}

Phrase split_stem(const Job *job) {
    return plain_name(PHRASE("%s %s %d", data_tag(job), graph_tag(job), job->split));
}

static void write_value(double value, FILE *stream) {
    fputc(',', stream);
    csv_write_number(stream, value);
}

static void write_arc(const Graph *graph, int edge, Edge arc, double weight, FILE *stream) {
    fprintf(stream, "%d,%d", arc.u, arc.v);
    if (graph->weight || graph->arcs)
        write_value(weight, stream);
    if (graph->covariance)
        write_value(graph->covariance[edge], stream);
    fputc('\n', stream);
}

static void write_edges(const Instance *instance, FILE *stream) {
    const Graph *graph = instance->graph;
    fprintf(stream, "source,target%s%s\n", graph->weight || graph->arcs ? ",weight" : "",
            graph->covariance ? ",covariance" : "");
    for (int e = 0; e < graph->edges; e++) {
        Edge edge = graph->edge[e];
        write_arc(graph, e, edge, graph->arcs ? graph->arcs[e].forward : graph_weight(graph, e),
                  stream);
        if (graph->arcs)
            write_arc(graph, e, (Edge){edge.v, edge.u}, graph->arcs[e].backward, stream);
    }
}

static void write_scores(const Instance *instance, FILE *stream) {
    fprintf(stream, "node,score%s\n", instance->cost ? ",cost" : "");
    for (int i = 0; i < instance->graph->nodes; i++) {
        fprintf(stream, "%d", i);
        write_value(instance->p[i], stream);
        if (instance->cost)
            write_value(instance->cost[i], stream);
        fputc('\n', stream);
    }
}

/* Writes PREFIX + ENDING. */
static mint_status open_file(Output *output, const char *prefix, const char *ending,
                             mint_error *error) {
    char path[PATH_MAX];
    RETURN_IF_FAILED(path_format(path, error, "%s%s", prefix, ending));
    return output_open(output, path, error);
}

static mint_status save_table(void (*write)(const Instance *, FILE *), const Instance *instance,
                              const char *prefix, const char *ending, mint_error *error) {
    Output output;
    RETURN_IF_FAILED(open_file(&output, prefix, ending, error));
    write(instance, output.stream);
    return output_commit(&output, error);
}

static void write_kept(const Instance *instance, FILE *stream) {
    for (int i = 0; i < instance->graph->nodes; i++)
        if (forced_of(instance, i) == NODE_KEPT)
            fprintf(stream, "%d\n", i);
}

static mint_status save_nodes(const Instance *instance, const char *prefix, mint_error *error) {
    RETURN_IF_FAILED(save_table(write_scores, instance, prefix, ".scores.csv", error));
    return instance->forced ? save_table(write_kept, instance, prefix, ".keep.txt", error)
                            : MINT_OK;
}

mint_status instance_save(const Instance *instance, const char *prefix, mint_error *error) {
    RETURN_IF_FAILED(save_table(write_edges, instance, prefix, ".edges.csv", error));
    return save_nodes(instance, prefix, error);
}

static mint_status save_truth(const Sampler *sampler, const char *prefix, const char **ending,
                              mint_error *error) {
    const signed char *label = sampler->own ? sampler->own->label : NULL;
    Instance truth = sampler_true(sampler, paper_alphas[ALPHA_EQUAL]);
    *ending = label ? ".labels.csv" : ".truth.csv";
    if (!label)
        return save_table(write_scores, &truth, prefix, *ending, error);
    Output output;
    RETURN_IF_FAILED(open_file(&output, prefix, *ending, error));
    fputs("node,label\n", output.stream);
    for (int i = 0; i < sampler->graph->nodes; i++)
        if (label[i] >= 0)
            fprintf(output.stream, "%d,%d\n", i, label[i]);
    return output_commit(&output, error);
}

/* A graph that all instances share is written once for each split, and then linked. */
static bool link_edges(const Sampler *sampler, const char *folder, const char *prefix) {
    char first[PATH_MAX], path[PATH_MAX];
    return !sampler->made && sampler->index > 0 &&
           path_format(first, NULL, "%s%s_0.edges.csv", folder,
                       split_stem(sampler->work->job).text) == MINT_OK &&
           path_format(path, NULL, "%s.edges.csv", prefix) == MINT_OK && link(first, path) == 0;
}

static mint_status save_sampled(const Sampler *sampler, const char *folder, FILE *index,
                                mint_error *error) {
    mint_status status;
    const Job *job = sampler->work->job;
    const Comparison *comparison = job->detail;
    const Population *population = population_at(comparison, job_point(job));
    Instance instance = sampler_estimated(sampler, paper_alphas[ALPHA_EQUAL]);
    char prefix[PATH_MAX];
    const char *stem = prefix + strlen(folder), *truth;
    double *clean = NEW(double, sampler->graph->nodes);
    TRY(clean ? MINT_OK : OUT_OF_MEMORY(error));
    memcpy(clean, instance.p, (size_t)sampler->graph->nodes * sizeof *clean);
    TRY(path_format(prefix, error, "%s%s_%d", folder, split_stem(job).text, sampler->index));
    TRY((link_edges(sampler, folder, prefix) ? save_nodes : instance_save)(&instance, prefix,
                                                                           error));
    TRY(save_truth(sampler, prefix, &truth, error));
    for (const double *noise = comparison->noise;
         noise < comparison->noise + comparison->size[AXIS_NOISE]; noise++) {
        Phrase scores =
            *noise > 0 ? phrase_of(".noise-%.9g.csv", *noise) : phrase_of(".scores.csv");
        add_noise(sampler, clean, *noise);
        if (*noise > 0)
            TRY(save_table(write_scores, &instance, prefix, scores.text, error));
        csv_write_text(index, population->data_name);
        fputc(',', index);
        csv_write_text(index, population->graph_name);
        fprintf(index, ",%.9g,%d,%d,%s.edges.csv,%s%s,%s%s", *noise, job->split, sampler->index,
                stem, stem, scores.text, stem, truth);
        write_value(sampler->theta, index);
        fprintf(index, ",%" PRIu64 "\n", sampler->seed);
    }
done:
    free(clean);
    return status;
}

static mint_status save_split(const Plan *plan, const Job *job, const char *folder, FILE *index,
                              mint_error *error) {
    mint_status status = MINT_OK;
    Part pool = {0};
    if (job->needs >= 0)
        RETURN_IF_FAILED(
            cache_read(plan->experiment->sources.cache, &plan->job[job->needs], &pool, error));
    Work work = {plan->experiment, job, pool.bytes, pool.size, &(Activity){{0}}};
    Sampler sampler;
    TRY(sampler_open(&sampler, &work, error));
    for (int k = 0; k < plan->experiment->graphs; k++) {
        TRY(sampler_instance(&sampler, k, error));
        TRY(save_sampled(&sampler, folder, index, error));
    }
done:
    sampler_close(&sampler);
    free(pool.bytes);
    return status;
}

void instances_plan(Plan *plan) {
    for (Job *job = plan->job; job < plan->job + plan->jobs; job++)
        if (job->kind == &pool_job)
            snprintf(job->file, sizeof job->file, "pools");
}

mint_status instances_save(const Plan *plan, const char *folder, mint_error *error) {
    mint_status status;
    Output index = {0};
    Phrase saved = {""}; /* the jobs of one split of a population follow one another */
    TRY(open_file(&index, folder, "index.csv", error));
    fputs("data,graph,noise,split,index,edges,scores,truth,threshold,seed\n", index.stream);
    for (const Job *job = plan->job; job < plan->job + plan->jobs; job++)
        if (job->kind == &compare_job && strcmp(split_stem(job).text, saved.text) != 0) {
            saved = split_stem(job);
            TRY(save_split(plan, job, folder, index.stream, error));
            note_progress(plan->experiment->sources.notes, "saving instances",
                          (double)(job - plan->job), plan->jobs);
        }
    TRY(output_commit(&index, error));
done:
    output_discard(&index);
    return status;
}
