#include "experiments/harness/experiment.h"

const char *const data_names[] = {"spam", "hate", "file", "scores", NULL};
const char *const data_titles[] = {"Spam", "Hate Speech"};

const char *const graph_names[] = {"BA-1",         "BA-2",     "BA-3",  "SW-1", "SW-2", "SW-3",
                                   "facebook-500", "facebook", "email", "wiki", "file", NULL};
const char *const graph_titles[] = {
    "BA-1",     "BA-2",  "BA-3",     "SW-1", "SW-2", "SW-3", "Facebook (500 nodes)",
    "Facebook", "Email", "Wikipedia"};

const int real_networks[] = {GRAPH_FACEBOOK, GRAPH_EMAIL, GRAPH_WIKI};

SourceId graph_source(int graph) {
    switch (graph) {
    case GRAPH_FACEBOOK_500:
    case GRAPH_FACEBOOK:
        return SOURCE_FACEBOOK;
    case GRAPH_EMAIL:
        return SOURCE_EMAIL;
    case GRAPH_WIKI:
        return SOURCE_WIKI;
    default:
        return SOURCE_COUNT;
    }
}

int graph_default_data(int graph) {
    SourceId source = graph_source(graph);
    return source == SOURCE_FACEBOOK || source == SOURCE_WIKI ? DATA_HATE : DATA_SPAM;
}

const char *const ending_names[] = {"integral", "perturbed", "rounded", NULL};

const char *stored_pool_name(int data, const Recipe *recipe) {
    if (recipe->learner != LEARNER_LOGISTIC)
        return NULL;
    if (data == DATA_SPAM) /* numeric data has no selection step to skip */
        return recipe->log_features ? "spam-log-features" : "spam";
    if (data == DATA_HATE && !recipe->log_features)
        return recipe->no_selection ? "hate-no-selection" : "hate";
    return NULL;
}

mint_status alpha_choose(const char *text, NamedAlpha *alpha, mint_error *error) {
    Alpha weights;
    RETURN_IF_FAILED(alpha_parse(text, &weights, error));
    int known = alpha_identify(weights);
    alpha->alpha = known == ALPHA_OTHER ? weights : paper_alphas[known];
    if (known == ALPHA_OTHER)
        snprintf(alpha->name, sizeof alpha->name, "%.9g-%.9g-%.9g", weights.a1, weights.a2,
                 weights.a3);
    else
        snprintf(alpha->name, sizeof alpha->name, "%s", alpha_names[known]);
    return MINT_OK;
}
