#include "experiments/labelled/halves.h"

#include "core/random.h"
#include "formats/labels.h"
#include "learners/copies.h"
#include "learners/cross_fit.h"
#include "learners/neighbourhood.h"

#include <math.h>

/* Rounded scores give the same decisions wherever the last bit of exp() differs. */
static const double SCORE_GRID = 1e6;

static bool add_own_features(const LabelledNetwork *network, int node, Matrix *features) {
    for (int j = 0; j < network->features; j++)
        if (!matrix_add(features, j, network->feature[node * network->features + j]))
            return false;
    return matrix_end_row(features);
}

/* Gives every node its features, and the known nodes their rows, as `mint score --graph` does. */
static bool describe(const LabelledNetwork *network, const signed char *known, Matrix *features,
                     Dataset *labelled, int *node_of_row) {
    Matrix added = {0};
    int width = network->features, spread;
    bool fine = true;
    for (int i = 0; fine && i < network->graph->nodes; i++) {
        fine = add_own_features(network, i, features);
        if (fine && known[i] != LABEL_UNKNOWN) {
            node_of_row[labelled->features.rows] = i;
            labelled->malicious[labelled->features.rows] = known[i];
            fine = add_own_features(network, i, &labelled->features);
        }
    }
    fine = fine && copies_find(labelled, &spread) &&
           neighbourhood_features(network->graph, features, 0, width, &added) &&
           matrix_join(&labelled->features, width, &added, node_of_row) &&
           matrix_join(features, width, &added, NULL);
    matrix_clear(&added);
    return fine;
}

static void hide_half(const LabelledNetwork *network, uint64_t seed, int *place, Halves *halves) {
    random_permutation(&(Random){seed_for(seed, "halves", 0)}, network->graph->nodes, place);
    for (int i = 0; i < network->graph->nodes; i++) {
        halves->known[i] = halves->hidden[i] = LABEL_UNKNOWN;
        (place[i] % 2 ? halves->hidden : halves->known)[i] = (signed char)network->malicious[i];
    }
}

mint_status halves_train(const LabelledNetwork *network, uint64_t seed, Halves *halves,
                         mint_error *error) {
    mint_status status;
    int nodes = network->graph->nodes;
    *halves = (Halves){0};
    Arena *arena = &halves->arena;
    halves->known = NEW_IN(arena, signed char, nodes);
    halves->hidden = NEW_IN(arena, signed char, nodes);
    for (int scores = 0; scores < SCORINGS; scores++)
        halves->score[scores] = NEW_IN(arena, double, nodes);
    Matrix features = {0};
    Dataset labelled = {.name = "the known half", .malicious = NEW_IN(arena, bool, nodes)};
    int *place = NEW_IN(arena, int, nodes), *node_of_row = NEW_IN(arena, int, nodes);
    TRY(arena->failed ? OUT_OF_MEMORY(error) : MINT_OK);
    hide_half(network, seed, place, halves);
    TRY(describe(network, halves->known, &features, &labelled, node_of_row) ? MINT_OK
                                                                            : OUT_OF_MEMORY(error));
    for (int scores = 0; scores < SCORINGS; scores++) {
        double *p = halves->score[scores];
        const Learning learning = {&labelled, &features,
                                   scores == SCORES_PLAIN ? NULL : network->graph, node_of_row,
                                   scores == SCORES_TRUSTED ? halves->known : NULL};
        TRY(cross_fit(&learning, &(Training){.seed = seed}, NULL, &(Predictions){.target = p},
                      error));
        for (int i = 0; i < nodes; i++)
            p[i] = halves->known[i] != LABEL_UNKNOWN ? halves->known[i]
                                                     : round(p[i] * SCORE_GRID) / SCORE_GRID;
    }
done:
    matrix_clear(&features);
    matrix_clear(&labelled.features);
    free(labelled.original);
    return status;
}

void halves_clear(Halves *halves) {
    arena_free(&halves->arena);
    *halves = (Halves){0};
}
