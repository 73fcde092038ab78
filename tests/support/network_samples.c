#include "tests/support/network_samples.h"

#include "tests/support/text.h"

#include <stdio.h>

void append(void *line, const char *text) {
    char *whole = ((Line *)line)->text;
    snprintf(whole + strlen(whole), sizeof(Line) - strlen(whole), "%s", text);
}

static void describe(const Network *network, bool edges, Line *line) {
    const Graph *graph = network->graph;
    FILE *stream = fmemopen(line->text, sizeof line->text, "w");
    for (int e = 0; edges && e < graph->edges; e++) {
        fprintf(stream, "%s-%s", names_get(network->names, graph->edge[e].u),
                names_get(network->names, graph->edge[e].v));
        if (graph_weight(graph, e) != 1)
            fprintf(stream, "*%g", graph_weight(graph, e));
        if (graph_covariance(graph, e) != 0)
            fprintf(stream, "~%g", graph_covariance(graph, e));
        fputc(' ', stream);
    }
    for (int i = 0; !edges && i < graph->nodes; i++)
        fprintf(stream, "%s=%g ", names_get(network->names, i), network->score[i]);
    fclose(stream);
}

static mint_status parse(const Sample *sample, bool is_graph, Line *result, Line *notes) {
    mint_status status;
    mint_error error = {{0}};
    Text graph = {0}, scores = {0};
    Network network = {0};
    const char *g = is_graph ? sample->text : sample->other ? sample->other : "source,target\n";
    const char *s = is_graph ? sample->other : sample->text;
    TRY(text_from_bytes("g", g, strlen(g), NULL, &graph, &error));
    if (s)
        TRY(text_from_bytes("s", s, strlen(s), NULL, &scores, &error));
    TRY(network_parse(&graph, s ? &scores : NULL, &sample->options,
                      &(Notes){.say = append, .context = notes}, &network, &error));
    describe(&network, is_graph, result);
done:
    append(result, error.message);
    network_free(&network);
    text_free(&graph);
    text_free(&scores);
    return status;
}

void check_samples(const Sample *samples, int count, bool is_graph, mint_status wanted) {
    int wrong = 0;
    for (const Sample *sample = samples; sample < samples + count; sample++) {
        Line result = {0}, notes = {0};
        bool right = parse(sample, is_graph, &result, &notes) == wanted &&
                     (wanted == MINT_OK ? strcmp(result.text, sample->expected) == 0
                                        : strstr(result.text, sample->expected) != NULL);
        if (sample->note)
            right &= strstr(notes.text, sample->note) != NULL;
        else if (wanted == MINT_OK && is_graph)
            right &= !notes.text[0];
        if (!right)
            print_error("%s\ngave: %s\nnotes: %s\n\n", sample->text, result.text, notes.text);
        wrong += !right;
    }
    assert_int_equal(wrong, 0);
}

mint_status read_sample(void *sample) {
    return parse(sample, true, &(Line){0}, &(Line){0});
}
