/* Random hyperplane rounding (Goemans and Williamson 1995): s_i = sign(v_i . r) for a normal r. */
#include "algorithms/sdp/problem.h"

/* Samples are drawn and scored a batch at a time, one in each lane. */
enum { BATCH_PACKS = 4, BATCH = BATCH_PACKS * LANES4 };

typedef struct {
    Double4 pack[BATCH_PACKS];
} Batch;

static double sample_of(const Batch *batch, int sample) {
    return batch->pack[sample / LANES4][sample % LANES4];
}

/* sum += factor * term */
INLINED void add_scaled(Batch *sum, double factor, const Batch *term) {
    UNROLLED
    for (int q = 0; q < BATCH_PACKS; q++)
        sum->pack[q] += factor * term->pack[q];
}

/* Marsaglia's polar method: two normals for one logarithm. */
static void draw_normals(Random *random, int count, double *normal) {
    for (int k = 0; k < count;) {
        double x = 2 * random_uniform(random) - 1, y = 2 * random_uniform(random) - 1;
        normal[k] = x;
        normal[k + 1] = y;
        k += 2 * (x * x + y * y < 1 && x != 0);
    }
    for (int k = 0; k < count; k += 2) {
        double square = normal[k] * normal[k] + normal[k + 1] * normal[k + 1];
        double factor = sqrt(-2 * log(square) / square);
        normal[k] *= factor;
        normal[k + 1] *= factor;
    }
}

/* side[i] = sign(v_i . normal) and energy = sum_{j<i} Q_ij side[i] side[j], for each sample. */
VECTORISED static void cut_batch(const SdpProblem *problem, const SdpPoint *point,
                                 const Batch *normal, Batch *side, Batch *energy) {
    const Bits4 one = (Bits4)(Double4){1, 1, 1, 1};
    Batch total = {0};
    for (int i = 0; i < problem->size; i++) {
        const double *vector = (const double *)sdp_vector(point, i);
        Batch height = {0}, field = {0};
        for (int axis = 0; axis < point->packs * LANES4; axis++)
            add_scaled(&height, vector[axis], &normal[axis]);
        for (int k = problem->first[i]; k < problem->upper[i]; k++)
            add_scaled(&field, problem->entry[k], &side[problem->column[k]]);
        UNROLLED
        for (int q = 0; q < BATCH_PACKS; q++) {
            Double4 sign = (Double4)(((Bits4)height.pack[q] & INT64_MIN) | one);
            side[i].pack[q] = sign;
            total.pack[q] += sign * field.pack[q];
        }
    }
    *energy = total;
}

static void keep_sample(const SdpProblem *problem, const Batch *side, int sample, bool *removed) {
    int pole = problem->size - 1;
    for (int i = 0; i < pole; i++)
        removed[problem->node[i]] = sample_of(&side[i], sample) == sample_of(&side[pole], sample);
}

/* Then every hyperplane gives the same decision. */
static bool lies_on_one_axis(const SdpProblem *problem, const SdpPoint *point) {
    for (int i = 0; i < problem->size; i++)
        if (fabs(sdp_vector(point, i)[0][0]) != 1)
            return false;
    return true;
}

bool sdp_round(const SdpProblem *problem, const SdpPoint *point, const SdpSettings *settings,
               bool *removed) {
    int axes = point->packs * LANES4;
    Arena arena = {0};
    Batch *normal = NEW_IN(&arena, Batch, axes), *side = NEW_IN(&arena, Batch, problem->size);
    Random random = {seed_for(settings->seed, "sdp hyperplanes", 0)};
    double least = INFINITY;
    int samples = lies_on_one_axis(problem, point) ? 1 : settings->roundings;
    for (int left = samples; left > 0 && !arena.failed; left -= BATCH) {
        Batch energy;
        draw_normals(&random, axes * BATCH, (double *)normal);
        cut_batch(problem, point, normal, side, &energy);
        int best = 0;
        for (int sample = 1; sample < BATCH && sample < left; sample++)
            if (sample_of(&energy, sample) < sample_of(&energy, best))
                best = sample;
        if (sample_of(&energy, best) < least) {
            least = sample_of(&energy, best);
            keep_sample(problem, side, best, removed);
        }
        if (deadline_passed(&settings->deadline))
            break;
    }
    return arena_free(&arena);
}

double sdp_expected_loss(const SdpProblem *problem, const SdpPoint *point) {
    double sum = 0;
    for (int i = 0; i < problem->size; i++)
        for (int k = problem->first[i]; k < problem->upper[i]; k++) {
            double cosine = sdp_dot(point, i, problem->column[k]);
            sum += problem->entry[k] * asin(fabs(cosine) < 1 ? cosine : copysign(1, cosine));
        }
    return problem->offset + problem->unit * M_2_PI * sum;
}
