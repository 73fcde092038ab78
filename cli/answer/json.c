/* The answer for programs. */
#include "cli/answer/answer.h"
#include "cli/answer/stability.h"

#include <jansson.h>
#include <math.h>

static json_t *removed_ids(const Answer *answer) {
    const Names *names = answer->problem->network.names;
    const bool *removed = mint_solution_removed(answer->solution);
    json_t *ids = json_array();
    for (int i = 0, nodes = names_count(names); i < nodes; i++)
        if (removed[i] && json_array_append_new(ids, json_string(names_get(names, i))) != 0) {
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

static bool add_run(json_t *object, const Answer *answer) {
    const mint_solution *solution = answer->solution;
    const SolverRun *run = answer->run;
    int budget = answer->problem->constraints.max_removed;
    return set(object, "method", json_string(mint_method_name(run->method))) &&
           set(object, "seconds", json_real(round(run->seconds * 1e6) / 1e6)) &&
           set(object, "optimal", json_boolean(mint_solution_is_optimal(solution))) &&
           set(object, "lower_bound", real_or_null(mint_solution_lower_bound(solution))) &&
           (budget == NO_BUDGET || set(object, "max_removed", json_integer(budget))) &&
           (run->method != MINT_METHOD_LP ||
            set(object, "integral", json_boolean(mint_solution_is_integral(solution)))) &&
           (run->method != MINT_METHOD_LESS ||
            set(object, "statistic", real_or_null(mint_solution_statistic(solution))));
}

static json_t *realised_json(const Answer *answer) {
    const mint_realised *counted = &answer->realised;
    json_t *object =
        json_pack("{sf sf sf sf sf si si si si}", "loss", counted->loss.total, "l1",
                  counted->loss.l1, "l2", counted->loss.l2, "l3", counted->loss.l3, "expected_loss",
                  counted->expected.total, "nodes", counted->nodes, "edges", counted->edges,
                  "malicious", counted->malicious, "removed", counted->removed);
    if (set(object, "precision", real_or_null(counted->precision)) &&
        set(object, "recall", real_or_null(counted->recall)))
        return object;
    json_decref(object);
    return NULL;
}

static bool add_labels(json_t *object, const Answer *answer) {
    const char *class = answer->problem->labels.classes.malicious.text;
    return set(object, "malicious_class", class[0] ? json_string(class) : json_null()) &&
           set(object, "realised", realised_json(answer));
}

mint_status write_json(const Answer *answer, FILE *stream, mint_error *error) {
    const Problem *problem = answer->problem;
    const mint_solution *solution = answer->solution;
    mint_size size = mint_instance_size(problem->instance);
    json_t *object =
        json_pack("{si si s[fff] sf sf sf sf}", "nodes", count_accounts(problem), "edges",
                  size.edges, "alpha", problem->alpha.a1, problem->alpha.a2, problem->alpha.a3,
                  "loss", mint_solution_loss(solution), "l1", mint_solution_l1(solution), "l2",
                  mint_solution_l2(solution), "l3", mint_solution_l3(solution));
    bool written =
        (!problem->network.item || set(object, "items", json_integer(size.items))) &&
        (!answer->run || add_run(object, answer)) &&
        set(object, "expected_precision", real_or_null(answer->review.expected_precision)) &&
        set(object, "probably_benign", json_integer(answer->review.probably_benign)) &&
        (!problem->labels.label || add_labels(object, answer)) &&
        (!answer->stability || set(object, "stability", stability_json(answer->stability))) &&
        set(object, "removed", removed_ids(answer)) &&
        (json_dumpf(object, stream, JSON_REAL_PRECISION(15)) == 0 || ferror(stream));
    json_decref(object);
    if (!written)
        return OUT_OF_MEMORY(error);
    fputc('\n', stream);
    return MINT_OK;
}
