/* Judging a decision, and the scores behind it. */
#include "algorithms/reasons.h"
#include "core/nearly_all.h"
#include "core/realised.h"
#include "learners/quality.h"
#include "library/request.h"

#include <math.h>

static mint_review review_of(const Request *request, const bool *removed) {
    const Instance *instance = &request->instance;
    mint_review review = {.lowest_score = NAN};
    int free_nodes = 0, chosen = 0;
    double scores = 0;
    for (int i = 0; i < instance->graph->nodes; i++) {
        bool is_free = forced_of(instance, i) == NODE_FREE;
        free_nodes += is_free;
        chosen += is_free && removed[i];
        review.removed += removed[i];
        scores += removed[i] * instance->p[i];
        if (removed[i] && forced_of(instance, i) != NODE_REMOVED && instance->p[i] < 0.5) {
            review.probably_benign++;
            review.lowest_score = fmin(review.lowest_score, instance->p[i]);
        }
    }
    int accounts = request->source->size.nodes - request->source->size.items;
    review.expected_precision = review.removed > 0 ? scores / review.removed : NAN;
    review.too_many = free_nodes > 0 && (double)chosen / free_nodes >= NEARLY_ALL &&
                      2 * review.removed >= accounts;
    review.too_few = free_nodes > 0 && chosen == 0 && review.removed != request->budget;
    return review;
}

mint_status mint_review_decision(const mint_instance *instance, const mint_settings *settings,
                                 const bool *removed, mint_review *review, mint_error *error) {
    REFUSE_NULL(review);
    mint_status status;
    Request request;
    TRY(request_open(&request, instance, ANY_ALPHA, settings, error));
    TRY(request_check_decision(&request, removed, error));
    *review = review_of(&request, removed);
done:
    request_close(&request);
    return status;
}

mint_status mint_explain(const mint_instance *instance, const double alpha[3],
                         const mint_settings *settings, const bool *removed, size_t count,
                         mint_reason *reason, mint_error *error) {
    if (count > 0)
        REFUSE_NULL(reason);
    mint_status status;
    Request request;
    TRY(request_open(&request, instance, alpha, settings, error));
    TRY(request_check_decision(&request, removed, error));
    if (count > (size_t)instance->size.nodes)
        TRY(FAIL(error, MINT_BAD_INPUT, "%zu reasons are wanted, but there are %d nodes", count,
                 instance->size.nodes));
    if (count > 0 && !reasons_find(&request.instance, removed, request.budget != NO_BUDGET,
                                   request.settings->solve.threads, (int)count, reason))
        status = OUT_OF_MEMORY(error);
done:
    request_close(&request);
    return status;
}

mint_status mint_realise(const mint_instance *instance, const double alpha[3], const bool *removed,
                         const signed char *label, mint_realised *realised, mint_error *error) {
    REFUSE_NULL(realised);
    mint_status status;
    Request request;
    TRY(request_open(&request, instance, alpha, NULL, error));
    TRY(request_check_decision(&request, removed, error));
    TRY(request_labels(&request, label, 0, &label, error));
    *realised = realised_loss(&request.instance, label, removed);
    realised->nodes -= instance->size.items;
done:
    request_close(&request);
    return status;
}

/* Two standard errors below 1/2, where Mann and Whitney's variance is (a + b + 1) / 12 a b. */
static bool is_reversed(double auc, double malicious, double benign) {
    return auc < 0.5 - 2 * sqrt((malicious + benign + 1) / (12 * malicious * benign));
}

/* The mean score has twice or half the odds of the base rate; or the scores are off by over 0.1 on
 * average, and by over twice what chance gives in ten bins. */
static bool is_miscalibrated(const Quality *quality) {
    double scored = quality->mean_score * (1 - quality->base_rate);
    double found = quality->base_rate * (1 - quality->mean_score);
    return (quality_is_biased(quality) && fmax(scored, found) > 2 * fmin(scored, found)) ||
           quality->calibration_error > fmax(0.1, 2.6 / sqrt(quality->rows));
}

/* A model, too, may give exactly 0 or 1, but seldom to both classes and without ever being wrong.
 */
static bool repeats_labels(const Instance *instance, const signed char *label, int labelled) {
    int right[2] = {0, 0}, wrong = 0;
    for (int i = 0; i < instance->graph->nodes; i++)
        if (label[i] >= 0) {
            right[label[i]] += instance->p[i] == label[i];
            wrong += instance->p[i] == 1 - label[i];
        }
    return wrong == 0 && right[0] > 0 && right[1] > 0 && right[0] + right[1] >= 0.05 * labelled;
}

mint_status mint_check_scores(const mint_instance *instance, const signed char *label,
                              mint_score_check *check, mint_error *error) {
    REFUSE_NULL(check);
    mint_status status;
    Request request;
    NetworkQuality quality;
    TRY(request_open(&request, instance, ANY_ALPHA, NULL, error));
    TRY(request_labels(&request, label, -1, &label, error));
    TRY(quality_on_network(request.instance.graph, label, request.instance.p, &quality, error));
    const Quality *all = &quality.all;
    int malicious = all->rows > 0 ? (int)lround(all->base_rate * all->rows) : 0;
    *check =
        (mint_score_check){.nodes = all->rows,
                           .malicious = malicious,
                           .mean_score = all->mean_score,
                           .auc = all->auc,
                           .reversed = is_reversed(all->auc, malicious, all->rows - malicious),
                           .miscalibrated = is_miscalibrated(all),
                           .made_from_labels = repeats_labels(&request.instance, label, all->rows)};
done:
    request_close(&request);
    return status;
}
