#include "cli/experiments/subject.h"

#include "core/memory.h"
#include "learners/examples.h"

#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The index among the first `count` names, or `count` itself. */
static int index_of(const char *word, const char *const *names, int count) {
    int index = 0;
    while (index < count && strcasecmp(word, names[index]) != 0)
        index++;
    return index;
}

bool is_paper_subject(const SubjectArguments *arguments) {
    return index_of(arguments->graph, graph_names, FAMILY_COUNT) < FAMILY_COUNT &&
           arguments->data && index_of(arguments->data, data_names, PAPER_DATA) < PAPER_DATA;
}

/* Like index_of, but a word that is no name must be a file. */
static mint_status look_up(const char *option, const char *word, const char *const *names,
                           int count, int *index, mint_error *error) {
    *index = index_of(word, names, count);
    if (*index < count || strcmp(word, "-") == 0 || access(word, F_OK) == 0)
        return MINT_OK;
    const char *valid[GRAPH_COUNT + 1] = {0};
    memcpy(valid, names, (size_t)count * sizeof *names);
    char list[256];
    return FAIL(error, MINT_BAD_INPUT, "--%s takes %s, or a file; '%s' is none of these", option,
                join_words(valid, ", ", list, sizeof list), word);
}

static void tag_file(int place, char *tag, size_t size) {
    if (place == 0)
        snprintf(tag, size, "file");
    else
        snprintf(tag, size, "file-%d", place + 1);
}

mint_status data_choose(const char *word, int place, const SubjectArguments *arguments,
                        DataChoice *data, mint_error *error) {
    if (arguments->scores && word)
        return FAIL(error, MINT_BAD_INPUT, "give --data or --scores, not both");
    if (arguments->scores) {
        *data = (DataChoice){DATA_SCORES, arguments->scores, .title = basename(arguments->scores)};
        return MINT_OK;
    }
    RETURN_IF_FAILED(look_up("data", word, data_names, PAPER_DATA, &data->id, error));
    bool own = data->id == DATA_FILE;
    data->name = own ? word : data_names[data->id];
    data->title = own ? basename(word) : data_titles[data->id];
    if (!own)
        return MINT_OK;
    struct stat about; /* it is read once for its checksum, and again by a worker */
    if (stat(word, &about) != 0 || !S_ISREG(about.st_mode))
        return FAIL(error, MINT_BAD_INPUT, "%s: --data needs a regular file", word);
    tag_file(place, data->own.tag, sizeof data->own.tag);
    data->own.request = dataset_request_of(&arguments->learner, word);
    return MINT_OK;
}

static mint_status read_unscored(const char *path, const SubjectArguments *arguments,
                                 GraphChoice *graph, mint_error *error) {
    Network *network = &graph->problem.network;
    NetworkOptions options = network_options_of(&arguments->problem.network);
    RETURN_IF_FAILED(network_read(path, NULL, &options, &terminal_notes, network, error));
    if (network->graph->covariance)
        return FAIL(error, MINT_BAD_INPUT,
                    "%s: covariances belong to particular scores, but here scores are drawn from a "
                    "data set; drop that column, or use --scores with compare, simplex or sweep",
                    path);
    if (network->graph->nodes < 10)
        note(&terminal_notes, "%s has fewer than 10 nodes, so none draws a malicious row", path);
    graph->own.instance.graph = network->graph;
    return MINT_OK;
}

static mint_status read_scored(const SubjectArguments *arguments, const Harness *harness,
                               GraphChoice *graph, mint_error *error) {
    const char *path = graph->name;
    char located[PATH_MAX];
    if (graph->id != GRAPH_FILE) {
        RETURN_IF_FAILED(source_locate(&harness->experiment.sources,
                                       &source_catalog[graph_source(graph->id)], located, error));
        note(&terminal_notes, "with --scores, %s is used whole, not cut to its largest component",
             graph->name);
        path = located;
        graph->id = GRAPH_FILE;
    }
    Problem *problem = &graph->problem;
    RETURN_IF_FAILED(problem_read(&arguments->problem, (const char *[]){path, arguments->scores},
                                  workers_for(harness->run->jobs), problem, error));
    graph->own.instance = problem_instance(problem);
    graph->own.instance.alpha = paper_alphas[ALPHA_EQUAL];
    graph->own.items = mint_instance_size(problem->instance).items;
    signed char *label = problem->labels.label;
    for (int i = 0; label && i < problem->network.graph->nodes; i++) {
        if (problem->network.item && problem->network.item[i])
            label[i] = LABEL_BENIGN;
        graph->own.unlabelled += label[i] == LABEL_UNKNOWN;
    }
    graph->own.label = label;
    return MINT_OK;
}

/* A model that is one of the paper's families is that family, and has its instances. */
static mint_status choose_model(const char *word, GraphChoice *graph, mint_error *error) {
    RETURN_IF_FAILED(graph_model_parse(word, &graph->own.model, error));
    graph_model_spell(graph->own.model, graph->own.tag, sizeof graph->own.tag);
    Family family = graph_model_family(graph->own.model);
    graph->id = family < FAMILY_COUNT ? (int)family : GRAPH_FILE;
    graph->name = graph->title = graph->own.tag;
    return MINT_OK;
}

/* Each is about particular nodes, or their own scores. */
static mint_status refuse_without_scores(mint_error *error) {
    const char *const names[] = {"keep",        "remove",        "min-score", "labels",
                                 "cost-column", "confidence-in", "bipartite"};
    for (int k = 0; k < COUNT_OF(names); k++)
        if (option_was_typed(names[k]))
            return FAIL(error, MINT_BAD_INPUT,
                        "--%s needs your network's own --scores, which compare, simplex and sweep "
                        "take; here each node draws a random row of the data",
                        names[k]);
    return MINT_OK;
}

mint_status graph_choose(const char *word, int place, const SubjectArguments *arguments,
                         const Harness *harness, GraphChoice *graph, mint_error *error) {
    if (!arguments->scores)
        RETURN_IF_FAILED(refuse_without_scores(error));
    bool is_file = false;
    if (names_graph_model(word) && access(word, F_OK) != 0) {
        RETURN_IF_FAILED(choose_model(word, graph, error));
    } else {
        RETURN_IF_FAILED(look_up("graph", word, graph_names, GRAPH_FILE, &graph->id, error));
        is_file = graph->id == GRAPH_FILE;
        graph->name = is_file ? word : graph_names[graph->id];
        graph->title = is_file ? basename(word) : graph_titles[graph->id];
        tag_file(place, graph->own.tag, sizeof graph->own.tag);
    }
    if (!arguments->scores)
        return is_file ? read_unscored(word, arguments, graph, error) : MINT_OK;
    if (!is_file && (graph_source(graph->id) == SOURCE_COUNT || graph->id == GRAPH_FACEBOOK_500))
        return FAIL(error, MINT_BAD_INPUT,
                    "%s is drawn at random, so its nodes cannot have --scores; give --data, or the "
                    "graph facebook, email, wiki or a file",
                    graph->name);
    return read_scored(arguments, harness, graph, error);
}

void note_unused_subject_options(const SubjectArguments *arguments, bool data_file,
                                 bool graph_file) {
    if (arguments->scores) {
        for (const Option *option = learner_options; option->name; option++)
            if (!arguments->problem.labels.path ||
                (strcmp(option->name, "label") != 0 && strcmp(option->name, "positive") != 0))
                note_unused_option(option->name, "beside --scores");
        return;
    }
    if (!data_file)
        note_unused_options(data_file_options, "on a built-in data set");
    if (!graph_file)
        note_unused_options(network_options, "on a built-in graph");
    const char *const about_scores[] = {"node-column", "score-column", "default-score"};
    for (int k = 0; k < COUNT_OF(about_scores); k++)
        note_unused_option(about_scores[k], "without --scores");
}

/* A file that cannot be read says nothing here: the job that reads it will. */
void note_matching_ids(const DataChoice *data, const GraphChoice *graph, const Harness *harness) {
    const Names *nodes = graph->problem.network.names;
    if (data->id != DATA_FILE || !nodes)
        return;
    Sources quiet = harness->experiment.sources;
    quiet.notes = NULL;
    Examples labelled = {0}, rows = {0};
    mint_error ignored;
    int matches = 0;
    if (examples_read_labelled(&data->own.request, &quiet, &labelled, &ignored) == MINT_OK &&
        examples_read_again(&labelled, NULL, &rows, &ignored) == MINT_OK && !rows.numbered)
        for (int k = 0; k < names_count(rows.ids); k++)
            matches += names_index(nodes, names_get(rows.ids, k)) >= 0;
    if (2 * matches > names_count(nodes) || 2 * matches > names_count(rows.ids))
        note(&terminal_notes,
             "%d ids of %s are nodes of %s, but this experiment deals the rows to the nodes at "
             "random. To judge the network by its own scores and classes, make the scores with "
             "mint score, and run mint compare --graph FILE --scores FILE --labels FILE",
             matches, data->name, graph->name);
    examples_clear(&rows);
    examples_clear(&labelled);
}

Setup subject_setup(const SubjectArguments *arguments, const DataChoice *data,
                    const GraphChoice *graph) {
    Setup setup = PROTOCOL_SETUP;
    setup.own_data = &data->own;
    setup.own_graph = &graph->own;
    setup.recipe = recipe_of(&arguments->learner);
    if (graph->own.instance.graph) /* the forward cut would depend on the order of the file */
        setup.cut = LESS_UNDIRECTED;
    return setup;
}

mint_status subject_resolve(const SubjectArguments *arguments, const Harness *harness,
                            Subject *subject, mint_error *error) {
    DataChoice *data = &subject->data;
    GraphChoice *graph = &subject->graph;
    if (arguments->data || arguments->scores)
        RETURN_IF_FAILED(data_choose(arguments->data, 0, arguments, data, error));
    RETURN_IF_FAILED(graph_choose(arguments->graph, 0, arguments, harness, graph, error));
    if (!data->name)
        RETURN_IF_FAILED(
            data_choose(data_names[graph_default_data(graph->id)], 0, arguments, data, error));
    note_unused_subject_options(arguments, data->id == DATA_FILE, graph->own.instance.graph);
    note_matching_ids(data, graph, harness);
    subject->setup = subject_setup(arguments, data, graph);
    bool has_jobs = !arguments->scores;
    return !has_jobs || own_graph_identify(&graph->own) ? MINT_OK : OUT_OF_MEMORY(error);
}

void subject_free(Subject *subject) {
    problem_free(&subject->graph.problem);
}
