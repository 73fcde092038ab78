/* Settings, each checked as it is set. */
#include "core/memory.h"
#include "core/parallel.h"
#include "library/objects.h"
#include "library/program.h"

#include <math.h>
#include <string.h>

mint_status mint_alpha_parse(const char *text, double alpha[3], mint_error *error) {
    REFUSE_NULL(text);
    REFUSE_NULL(alpha);
    double weight[3];
    RETURN_IF_FAILED(alpha_read(text, weight, error));
    memcpy(alpha, weight, sizeof weight);
    return MINT_OK;
}

mint_status mint_settings_new(mint_settings **settings, mint_error *error) {
    REFUSE_NULL(settings);
    *settings = COPY(mint_settings, &DEFAULT_SETTINGS, 1);
    return *settings ? MINT_OK : OUT_OF_MEMORY(error);
}

void mint_settings_free(mint_settings *settings) {
    if (!settings)
        return;
    free(settings->keep.node);
    free(settings->remove.node);
    free(settings);
}

SolveSettings *solver_settings(mint_settings *settings) {
    return &settings->solve;
}

/* METHOD_COUNT if there is none. */
static Method method_of(mint_method method) {
    int k = (int)method < 0 ? METHOD_COUNT : 0;
    while (k < METHOD_COUNT && method_table[k].public_id != (int)method)
        k++;
    return (Method)k;
}

const char *mint_method_name(mint_method method) {
    return method_names[method_of(method)];
}

mint_status mint_settings_set_method(mint_settings *settings, mint_method method,
                                     mint_error *error) {
    REFUSE_NULL(settings);
    if (method_of(method) == METHOD_COUNT)
        return FAIL(error, MINT_BAD_INPUT, "%d is not a mint_method", (int)method);
    settings->solve.method = method_of(method);
    return MINT_OK;
}

mint_status mint_settings_set_seed(mint_settings *settings, uint64_t seed, mint_error *error) {
    REFUSE_NULL(settings);
    settings->solve.seed = seed;
    return MINT_OK;
}

static mint_status set_real(double *field, const char *name, double value, double most,
                            mint_error *error) {
    if (!(value >= 0 && value <= most))
        return FAIL(error, MINT_BAD_INPUT, "%s is %.16g; it must be from 0 to %g", name, value,
                    most);
    *field = value;
    return MINT_OK;
}

mint_status mint_settings_set_time_limit(mint_settings *settings, double seconds,
                                         mint_error *error) {
    REFUSE_NULL(settings);
    return set_real(&settings->time_limit, "the time limit", seconds, INFINITY, error);
}

mint_status mint_settings_set_threshold(mint_settings *settings, double threshold,
                                        mint_error *error) {
    REFUSE_NULL(settings);
    return set_real(&settings->solve.threshold, "the threshold", threshold, 1, error);
}

mint_status mint_settings_set_rho(mint_settings *settings, double rho, mint_error *error) {
    REFUSE_NULL(settings);
    return set_real(&settings->solve.less.rho, "rho", rho, INFINITY, error);
}

mint_status mint_settings_set_less_cut(mint_settings *settings, mint_less_cut cut,
                                       mint_error *error) {
    REFUSE_NULL(settings);
    if (cut != MINT_LESS_CUT_UNDIRECTED && cut != MINT_LESS_CUT_FORWARD)
        return FAIL(error, MINT_BAD_INPUT, "%d is not a mint_less_cut", (int)cut);
    settings->solve.less.cut = cut == MINT_LESS_CUT_FORWARD ? LESS_FORWARD : LESS_UNDIRECTED;
    return MINT_OK;
}

mint_status mint_settings_set_epsilon(mint_settings *settings, double epsilon, mint_error *error) {
    REFUSE_NULL(settings);
    return set_real(&settings->solve.lp.epsilon, "epsilon", epsilon, 1, error);
}

static mint_status set_count(int *field, const char *name, int value, int least,
                             mint_error *error) {
    if (value < least)
        return FAIL(error, MINT_BAD_INPUT, "%s is %d; it must be at least %d", name, value, least);
    *field = value;
    return MINT_OK;
}

mint_status mint_settings_set_perturbations(mint_settings *settings, int count, mint_error *error) {
    REFUSE_NULL(settings);
    return set_count(&settings->solve.lp.perturbations, "perturbations", count, 0, error);
}

mint_status mint_settings_set_roundings(mint_settings *settings, int count, mint_error *error) {
    REFUSE_NULL(settings);
    RETURN_IF_FAILED(set_count(&settings->solve.lp.roundings, "roundings", count, 1, error));
    settings->solve.sdp.roundings = count;
    return MINT_OK;
}

mint_status mint_settings_set_min_score(mint_settings *settings, double score, mint_error *error) {
    REFUSE_NULL(settings);
    return set_real(&settings->min_score, "the least score", score, 1, error);
}

mint_status mint_settings_set_progress(mint_settings *settings, mint_progress *progress,
                                       void *context, mint_error *error) {
    REFUSE_NULL(settings);
    settings->progress = progress;
    settings->context = context;
    return MINT_OK;
}

static mint_status set_list(NodeIndices *list, size_t count, const int *nodes, mint_error *error) {
    if (count > GRAPH_MAX_NODES)
        return FAIL(error, MINT_BAD_INPUT, "the list has %zu nodes; it can have at most %d", count,
                    GRAPH_MAX_NODES);
    if (count > 0)
        REFUSE_NULL(nodes);
    int *copy = COPY(int, nodes, count);
    if (!copy)
        return OUT_OF_MEMORY(error);
    free(list->node);
    *list = (NodeIndices){count, copy};
    return MINT_OK;
}

mint_status mint_settings_set_keep(mint_settings *settings, size_t count, const int *nodes,
                                   mint_error *error) {
    REFUSE_NULL(settings);
    return set_list(&settings->keep, count, nodes, error);
}

mint_status mint_settings_set_remove(mint_settings *settings, size_t count, const int *nodes,
                                     mint_error *error) {
    REFUSE_NULL(settings);
    return set_list(&settings->remove, count, nodes, error);
}

mint_status mint_settings_set_max_removed(mint_settings *settings, size_t count,
                                          mint_error *error) {
    REFUSE_NULL(settings);
    int within_int = count < GRAPH_MAX_NODES ? (int)count : GRAPH_MAX_NODES;
    settings->solve.max_removed = count == MINT_NO_BUDGET ? NO_BUDGET : within_int;
    return MINT_OK;
}

mint_status mint_settings_set_threads(mint_settings *settings, int threads, mint_error *error) {
    REFUSE_NULL(settings);
    return set_count(&settings->solve.threads, "threads",
                     threads < MAX_THREADS ? threads : MAX_THREADS, 1, error);
}

void mint_settings_set_stop(mint_settings *settings, bool stop) {
    if (settings)
        atomic_store(&settings->stop, stop);
}
