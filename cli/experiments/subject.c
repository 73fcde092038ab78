#include "cli/experiments/subject.h"

#include "core/memory.h"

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

static mint_status resolve_data(const SubjectArguments *arguments, Experiment *experiment,
                                Subject *subject, mint_error *error) {
    if (arguments->scores && arguments->data)
        return FAIL(error, MINT_BAD_INPUT, "give --data or --scores, not both");
    if (arguments->scores) {
        subject->data = DATA_SCORES;
        subject->data_name = arguments->scores;
        subject->data_title = basename(arguments->scores);
        return MINT_OK;
    }
    const char *name =
        arguments->data ? arguments->data : data_names[graph_default_data(subject->graph)];
    RETURN_IF_FAILED(look_up("data", name, data_names, PAPER_DATA, &subject->data, error));
    bool own = subject->data == DATA_FILE;
    subject->data_name = own ? name : data_names[subject->data];
    subject->data_title = own ? basename(name) : data_titles[subject->data];
    if (!own)
        return MINT_OK;
    struct stat about; /* it is read once for its checksum, and again by a worker */
    if (stat(name, &about) != 0 || !S_ISREG(about.st_mode))
        return FAIL(error, MINT_BAD_INPUT, "%s: --data needs a regular file", name);
    experiment->file_data = dataset_request_of(&arguments->learner, name);
    return MINT_OK;
}

static mint_status read_network(const SubjectArguments *arguments, Experiment *experiment,
                                Subject *subject, mint_error *error) {
    const char *path = arguments->graph;
    char located[PATH_MAX];
    bool generated = subject->graph != GRAPH_FILE && graph_source(subject->graph) == SOURCE_COUNT;
    if (generated || subject->graph == GRAPH_FACEBOOK_500)
        return FAIL(error, MINT_BAD_INPUT,
                    "%s is drawn at random, so its nodes cannot have --scores; give --data, or the "
                    "graph facebook, email, wiki or a file",
                    subject->graph_name);
    if (subject->graph != GRAPH_FILE) {
        RETURN_IF_FAILED(source_locate(
            &experiment->sources, &source_catalog[graph_source(subject->graph)], located, error));
        note(experiment->sources.notes,
             "with --scores, %s is used whole, not cut to its largest component",
             subject->graph_name);
        path = located;
        subject->graph = GRAPH_FILE;
    }
    NetworkOptions options = network_options_of(&arguments->network);
    Network *network = &experiment->file_network;
    RETURN_IF_FAILED(
        network_read(path, arguments->scores, &options, experiment->sources.notes, network, error));
    if (network->graph->covariance && !arguments->scores)
        return FAIL(error, MINT_BAD_INPUT,
                    "%s: covariances belong to particular scores, but here scores are drawn from a "
                    "data set; drop that column, or use --scores with simplex or sweep",
                    path);
    if (network->graph->nodes < 10 && !arguments->scores)
        note(experiment->sources.notes, "%s has fewer than 10 nodes, so none draws a malicious row",
             path);
    return MINT_OK;
}

static void note_unused(const SubjectArguments *arguments, const Subject *subject) {
    if (arguments->scores) {
        note_unused_options(learner_options, "beside --scores");
        return;
    }
    if (subject->data != DATA_FILE)
        note_unused_options(data_file_options, "on a built-in data set");
    if (subject->graph != GRAPH_FILE)
        note_unused_options(network_options, "on a built-in graph");
    const char *const about_scores[] = {"node-column", "score-column", "default-score"};
    for (int k = 0; k < COUNT_OF(about_scores); k++)
        note_unused_option(about_scores[k], "without --scores");
}

mint_status subject_resolve(const SubjectArguments *arguments, Experiment *experiment,
                            Subject *subject, mint_error *error) {
    RETURN_IF_FAILED(
        look_up("graph", arguments->graph, graph_names, GRAPH_FILE, &subject->graph, error));
    bool own = subject->graph == GRAPH_FILE;
    subject->graph_name = own ? arguments->graph : graph_names[subject->graph];
    subject->graph_title = own ? basename(arguments->graph) : graph_titles[subject->graph];
    subject->setup = PROTOCOL_SETUP;
    subject->setup.recipe = recipe_of(&arguments->learner);
    if (own) /* the forward cut would depend on the order of the file */
        subject->setup.cut = LESS_UNDIRECTED;
    RETURN_IF_FAILED(resolve_data(arguments, experiment, subject, error));
    note_unused(arguments, subject);
    return own || arguments->scores ? read_network(arguments, experiment, subject, error) : MINT_OK;
}
