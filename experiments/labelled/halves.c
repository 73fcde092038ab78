#include "experiments/labelled/halves.h"

#include "core/memory.h"
#include "core/random.h"
#include "learners/model.h"
#include "learners/neighbourhood.h"

#include <math.h>

/* Rounded scores give the same decisions wherever the last bit of exp() differs. */
static const double SCORE_GRID = 1e6;

static bool build_features(const LabelledNetwork *network, Matrix *features) {
    Matrix added = {0};
    bool fine = true;
    for (int i = 0; fine && i < network->graph->nodes; i++) {
        for (int j = 0; fine && j < network->features; j++)
            fine = matrix_add(features, j, network->feature[i * network->features + j]);
        fine = fine && matrix_end_row(features);
    }
    fine = fine && neighbourhood_features(network->graph, features, 0, network->features, &added) &&
           matrix_join(features, network->features, &added, NULL);
    matrix_clear(&added);
    return fine;
}

static mint_status train_half(const Graph *graph, const Dataset *dataset, int side, uint64_t seed,
                              Halves *halves, mint_error *error) {
    mint_status status;
    Model *model = NULL;
    int nodes = graph->nodes, *member = NEW(int, nodes), count = 0;
    bool *chosen = NEW(bool, nodes);
    double *p = NEW(double, nodes);
    double *truth = halves->half[side].truth = NEW(double, nodes);
    double *fit = halves->half[side].fit = NEW(double, nodes);
    TRY(member && chosen && p && truth && fit ? MINT_OK : OUT_OF_MEMORY(error));
    for (int i = 0; i < nodes; i++) {
        chosen[i] = halves->side[i] == side;
        if (chosen[i])
            member[count++] = i;
    }
    halves->half[side].graph = graph_induced(graph, chosen);
    TRY(halves->half[side].graph ? MINT_OK : OUT_OF_MEMORY(error));
    TRY(model_train(dataset, (Rows){member, count}, &(Recipe){0}, seed, &model, error));
    TRY(model_predict(model, &dataset->features, (Rows){.count = nodes}, p, error));
    for (int i = 0; i < nodes; i++)
        *(chosen[i] ? fit++ : &halves->score[i]) = round(p[i] * SCORE_GRID) / SCORE_GRID;
    for (int k = 0; k < count; k++)
        truth[k] = dataset->malicious[member[k]];
done:
    model_free(model);
    free(member);
    free(chosen);
    free(p);
    return status;
}

mint_status halves_train(const LabelledNetwork *network, uint64_t seed, Halves *halves,
                         mint_error *error) {
    mint_status status;
    int nodes = network->graph->nodes;
    Dataset dataset = {.name = "half of the network", .malicious = network->malicious};
    *halves = (Halves){.nodes = nodes, .side = NEW(int, nodes), .score = NEW(double, nodes)};
    TRY(halves->side && halves->score && build_features(network, &dataset.features)
            ? MINT_OK
            : OUT_OF_MEMORY(error));
    random_permutation(&(Random){seed_for(seed, "halves", 0)}, nodes, halves->side);
    for (int i = 0; i < nodes; i++)
        halves->side[i] %= 2;
    for (int side = 0; side < 2; side++)
        TRY(train_half(network->graph, &dataset, side, seed_for(seed, "model", side), halves,
                       error));
done:
    matrix_clear(&dataset.features);
    return status;
}

void halves_clear(Halves *halves) {
    for (int side = 0; side < 2; side++) {
        graph_free(halves->half[side].graph);
        free(halves->half[side].truth);
        free(halves->half[side].fit);
    }
    free(halves->side);
    free(halves->score);
    *halves = (Halves){0};
}

static int by_falling_score(const void *left, const void *right, void *score) {
    int u = *(const int *)left, v = *(const int *)right;
    double a = ((const double *)score)[u], b = ((const double *)score)[v];
    return a != b ? (a < b) - (a > b) : u - v;
}

/* A half has half of the nodes but a quarter of the edges, so its edges count twice. NAN when
 * memory runs out. */
static double tune(const Halves *halves, int side, Alpha alpha) {
    double *fit = halves->half[side].fit, change = 0, least = 0, theta = NAN;
    const Instance half = {halves->half[side].graph, halves->half[side].truth,
                           .alpha = {alpha.a1, 2 * alpha.a2, 2 * alpha.a3}};
    int nodes = half.graph->nodes, *order = NEW(int, nodes);
    bool *removed = NEW(bool, nodes);
    if (order && removed) {
        theta = 1;
        for (int i = 0; i < nodes; i++)
            order[i] = i;
        qsort_r(order, (size_t)nodes, sizeof *order, by_falling_score, fit);
        for (int k = 0; k < nodes; k++) {
            change += instance_flip_change(&half, removed, order[k]);
            removed[order[k]] = true;
            double next = k + 1 < nodes ? fit[order[k + 1]] : -1;
            if (change < least && next < fit[order[k]]) {
                least = change;
                theta = (fit[order[k]] + next) / 2;
            }
        }
    }
    free(order);
    free(removed);
    return theta;
}

bool halves_threshold(const Halves *halves, Alpha alpha, bool *removed) {
    const double theta[2] = {tune(halves, 0, alpha), tune(halves, 1, alpha)};
    for (int i = 0; i < halves->nodes; i++)
        removed[i] = halves->score[i] > theta[1 - halves->side[i]];
    return !isnan(theta[0]) && !isnan(theta[1]);
}
