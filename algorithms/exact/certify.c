/* Taking multiples of the cuts from f can only lower it, and adding d_i (s_i^2 - 1) changes nothing
 * on spins. What results is c + w's + s'Ms / 2. If M has a Cholesky factor, this equals
 *
 *     c - w'M^-1 w / 2 + (s - centre)'M(s - centre) / 2,    centre = -M^-1 w,
 *
 * whose last term is at least 0, and at least (s_i - centre_i)^2 / (2 (M^-1)_ii) for each i.
 * The vectors serve only to suggest d. */
#include "algorithms/exact/certify.h"

#include "algorithms/exact/envelope.h"
#include "algorithms/exact/saddle.h"
#include "core/memory.h"

#include <float.h>

enum { POLISHING_SWEEPS = 40 };
static const float OVERSHOOT = 0.4F;
static const double MIN_SHIFT = 1e-7, MAX_SHIFT = 1e3;
static const double MAX_PROBING_STEPS = 5e8;

/* In units of the lift's scale. */
typedef struct {
    const Graph *graph;
    double constant;
    double *cost;                          /* per pair: M off its diagonal, then w */
    double *suggested, *diagonal, *centre; /* per node */
    Envelope envelope;
} Proof;

static void subtract_cuts(Proof *proof, const Lift *lift) {
    for (size_t c = 0; c < lift->cuts; c++) {
        const Cut *cut = &lift->cut[c];
        proof->constant -= cut->multiplier;
        for (int k = 0; k < 3; k++)
            proof->cost[cut->term[k] / 2] += cut->term[k] & 1 ? cut->multiplier : -cut->multiplier;
    }
}

static void drop_loose_edges(Proof *proof, const Lift *lift) {
    for (int e = 0; e < proof->graph->edges; e++)
        if (is_loose(lift, proof->graph, e)) {
            proof->constant -= fabs(proof->cost[e]);
            proof->cost[e] = 0;
        }
}

/* At a minimum over the vectors, the best diagonal is the length of the pull on each. */
static bool suggest_diagonal(Proof *proof, const Lift *lift, Effort *effort) {
    const Graph *graph = proof->graph;
    Vector *vector = COPY(Vector, lift->vector, graph->nodes);
    float *cost = NEW(float, pair_count(graph));
    bool ok = vector && cost;
    for (int p = 0; ok && p < pair_count(graph); p++)
        cost[p] = (float)proof->cost[p];
    for (int sweep = 0; ok && sweep < POLISHING_SWEEPS && !effort_exhausted(effort); sweep++) {
        for (int i = 0; i < graph->nodes; i++) {
            Vector pull = saddle_pull(graph, cost, vector, i);
            float length = sqrtf(vector_dot(&pull, &pull));
            proof->suggested[i] = length;
            vector_add(&pull, -OVERSHOOT * length, &vector[i]);
            vector_point(&vector[i], &pull);
        }
        effort_add_pass(effort, graph, 5);
    }
    free(vector);
    free(cost);
    return ok;
}

/* Raises the suggested diagonal by ever larger shares until M has a factor, starting a little below
 * the share that was needed last time. */
static bool find_factor(Proof *proof, double *shift, Effort *effort) {
    int nodes = proof->graph->nodes;
    double mean = 1e-12;
    for (int i = 0; i < nodes; i++)
        mean += proof->suggested[i] / nodes;
    *shift = fmax(MIN_SHIFT, *shift / 3);
    while (*shift < MAX_SHIFT && !effort_exhausted(effort)) {
        for (int i = 0; i < nodes; i++)
            proof->diagonal[i] = proof->suggested[i] + *shift * (proof->suggested[i] + mean);
        if (envelope_factor(&proof->envelope, proof->diagonal, proof->cost, effort))
            return true;
        *shift *= 2;
    }
    return false;
}

/* Finds the centre and the value there, less all that rounding in the factor can have added. */
static double least_value(Proof *proof) {
    const Graph *graph = proof->graph;
    double drop = 0;
    for (int i = 0; i < graph->nodes; i++) {
        drop += proof->diagonal[i] / 2;
        proof->centre[i] = -proof->cost[graph->edges + i];
    }
    drop += envelope_solve(&proof->envelope, proof->centre) / 2;
    double rounding =
        DBL_EPSILON * (graph->nodes + 2.0) * (envelope_magnitude(&proof->envelope) + drop);
    return proof->constant - drop - rounding;
}

/* Raises the bounds given each node's value. (M^-1)_ii is costly, and is skipped where its lower
 * bound 1 / pivot shows that `target` is out of reach. */
static void probe(Proof *proof, double scale, double target, Effort *effort,
                  Certificate *certificate) {
    Envelope *envelope = &proof->envelope;
    double gap = target - certificate->bound, last_step = effort->spent + MAX_PROBING_STEPS;
    for (int i = 0; gap > 0 && i < proof->graph->nodes && effort->spent < last_step; i++) {
        double farther = 1 + fabs(proof->centre[i]);
        if (scale * envelope_pivot(envelope, i) / 2 * farther * farther < gap)
            continue;
        if (effort_exhausted(effort))
            return;
        /* The thousandth is for rounding in the inverse and the centre. */
        double curvature = 0.999 * scale / 2 / envelope_inverse_at(envelope, i, effort);
        for (int x = 0; x < 2; x++) {
            double distance = fmax(0, fabs(2 * x - 1 - proof->centre[i]) - 1e-3);
            certificate->given[i][x] += curvature * distance * distance;
        }
    }
}

bool certify(Lift *lift, const Quadratic *f, double target, Effort *effort,
             Certificate *certificate) {
    const Graph *graph = f->graph;
    Proof proof = {.graph = graph,
                   .cost = NEW(double, pair_count(graph)),
                   .suggested = NEW(double, graph->nodes),
                   .diagonal = NEW(double, graph->nodes),
                   .centre = NEW(double, graph->nodes)};
    bool ok = proof.cost && proof.suggested && proof.diagonal && proof.centre &&
              envelope_lay_out(&proof.envelope, graph, lift->block) &&
              envelope_allocate(&proof.envelope);
    if (!ok)
        goto done;
    effort_add_pass(effort, graph, 30);
    double origin = pair_costs(f, lift->scale, proof.cost);
    subtract_cuts(&proof, lift);
    drop_loose_edges(&proof, lift);
    ok = suggest_diagonal(&proof, lift, effort);
    bool factored = ok && find_factor(&proof, &lift->shift, effort);
    certificate->bound = factored ? origin + lift->scale * least_value(&proof) : -INFINITY;
    for (int i = 0; i < graph->nodes; i++)
        certificate->given[i][0] = certificate->given[i][1] = certificate->bound;
    if (factored)
        probe(&proof, lift->scale, target, effort, certificate);
done:
    envelope_free(&proof.envelope);
    free(proof.cost);
    free(proof.suggested);
    free(proof.diagonal);
    free(proof.centre);
    return ok;
}
