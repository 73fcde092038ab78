/* The answer for programs. */
#include "cli/answer/answer.h"
#include "cli/answer/stability.h"

#include <jansson.h>
#include <math.h>

static json_t *removed_ids(const Answer *answer) {
    json_t *ids = json_array();
    for (int i = 0; i < answer->instance.graph->nodes; i++)
        if (answer->removed[i] &&
            json_array_append_new(ids, json_string(names_get(answer->names, i))) != 0) {
            json_decref(ids);
            return NULL;
        }
    return ids;
}

static json_t *real_or_null(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

/* Jansson takes over each value, and refuses a NULL one or a NULL object. */
static bool set(json_t *object, const char *key, json_t *value) {
    return json_object_set_new(object, key, value) == 0;
}

static bool add_run(json_t *object, const SolverRun *run) {
    const Solution *solution = &run->solution;
    return set(object, "method", json_string(method_names[run->method])) &&
           set(object, "seconds", json_real(round(run->seconds * 1e6) / 1e6)) &&
           set(object, "optimal", json_boolean(solution->optimal)) &&
           set(object, "lower_bound", real_or_null(solution->lower_bound)) &&
           (run->max_removed == NO_BUDGET ||
            set(object, "max_removed", json_integer(run->max_removed))) &&
           (run->method != METHOD_LP ||
            set(object, "integral", json_boolean(solution->lp.half_nodes == 0))) &&
           (run->method != METHOD_LESS ||
            set(object, "statistic", real_or_null(solution->statistic)));
}

static json_t *realised_json(const Answer *answer) {
    Realised counted = realised_loss(&answer->instance, answer->label, answer->removed);
    json_t *object =
        json_pack("{sf sf sf sf sf si si si si}", "loss", counted.loss.total, "l1", counted.loss.l1,
                  "l2", counted.loss.l2, "l3", counted.loss.l3, "expected_loss",
                  counted.expected.total, "nodes", counted.nodes, "edges", counted.edges,
                  "malicious", counted.malicious, "removed", counted.removed);
    if (set(object, "precision", real_or_null(counted.precision)) &&
        set(object, "recall", real_or_null(counted.recall)))
        return object;
    json_decref(object);
    return NULL;
}

mint_status write_json(const Answer *answer, FILE *stream, mint_error *error) {
    const Instance *instance = &answer->instance;
    Loss loss = instance_loss(instance, answer->removed);
    json_t *object = json_pack("{si si s[fff] sf sf sf sf}", "nodes", instance->graph->nodes,
                               "edges", instance->graph->edges, "alpha", instance->alpha.a1,
                               instance->alpha.a2, instance->alpha.a3, "loss", loss.total, "l1",
                               loss.l1, "l2", loss.l2, "l3", loss.l3);
    bool written =
        (!answer->run || add_run(object, answer->run)) &&
        (!answer->label || set(object, "realised", realised_json(answer))) &&
        (!answer->stability || set(object, "stability", stability_json(answer->stability))) &&
        set(object, "removed", removed_ids(answer)) &&
        (json_dumpf(object, stream, JSON_REAL_PRECISION(15)) == 0 || ferror(stream));
    json_decref(object);
    if (!written)
        return OUT_OF_MEMORY(error);
    fputc('\n', stream);
    return MINT_OK;
}
