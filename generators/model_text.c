/* A graph's model as users write it. */
#include "generators/families.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

bool names_graph_model(const char *text) {
    return strncasecmp(text, "BA:", 3) == 0 || strncasecmp(text, "WS:", 3) == 0;
}

/* Reads "a=1,b=2" into the values of the `letters`. False unless each comes once. */
static bool read_parameters(const char *text, const char *letters, double *value) {
    unsigned seen = 0;
    for (char *end = NULL; !end || *end; text = end + 1) {
        const char *letter = text[0] && text[1] == '=' ? strchr(letters, text[0]) : NULL;
        if (!letter || seen & 1U << (letter - letters))
            return false;
        seen |= 1U << (letter - letters);
        value[letter - letters] = strtod(text + 2, &end);
        if (end == text + 2 || (*end && *end != ','))
            return false;
    }
    return seen + 1 == 1U << strlen(letters);
}

static bool is_whole_between(double value, double low, double high) {
    return value >= low && value <= high && value == floor(value);
}

mint_status graph_model_parse(const char *text, GraphModel *model, mint_error *error) {
    bool grown = strncasecmp(text, "BA:", 3) == 0;
    double value[3] = {0};
    if (!names_graph_model(text) || !read_parameters(text + 3, grown ? "nm" : "nkp", value))
        return FAIL(error, MINT_BAD_INPUT,
                    "'%s' is no random graph; write it as BA:n=1000,m=3 or WS:n=1000,k=10,p=0.2",
                    text);
    if (!is_whole_between(value[0], 10, GRAPH_MAX_NODES))
        return FAIL(error, MINT_BAD_INPUT,
                    "%s: n must be a whole number from 10, of which one is malicious, to %d", text,
                    GRAPH_MAX_NODES);
    if (!is_whole_between(value[1], grown ? 1 : 2, value[0] - 1))
        return FAIL(error, MINT_BAD_INPUT, "%s: %s to n - 1", text,
                    grown ? "m must be a whole number from 1" : "k must be a whole number from 2");
    if (!(value[2] >= 0 && value[2] <= 1))
        return FAIL(error, MINT_BAD_INPUT, "%s: p must be from 0 to 1", text);
    *model =
        (GraphModel){grown ? BA_MODEL : WS_MODEL, (int)value[0], (int)value[1], value[2] + 0.0};
    if (graph_model_edges(*model) > GRAPH_MAX_EDGES)
        return FAIL(error, MINT_BAD_INPUT, "%s would have more than %d edges", text,
                    GRAPH_MAX_EDGES);
    return MINT_OK;
}

void graph_model_spell(GraphModel model, char *text, size_t size) {
    if (model.kind == BA_MODEL)
        snprintf(text, size, "BA:n=%d,m=%d", model.nodes, model.links);
    else
        snprintf(text, size, "WS:n=%d,k=%d,p=%.15g", model.nodes, model.links, model.rewiring);
}
