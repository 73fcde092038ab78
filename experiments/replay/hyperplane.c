/* The factorisation is Bunch and Kaufman's (1977), as in LAPACK's dsytrf. On a semidefinite matrix
 * all its pivots are 1 x 1. Eliminating a pivot from X = V V' is projecting its vector out of the
 * others, so X is never formed, and the work ends with the rank. */
#include "experiments/replay/hyperplane.h"

#include "core/memory.h"

#include <math.h>
#include <string.h>

static const double LEAST_PIVOT = 1e-8; /* smaller entries of D count as 0 */

/* What is left of X: the rows order[first .. size). */
typedef struct {
    int size, rank, first;
    double *v;
    int *order;
} Remainder;

static double *vector_at(const Remainder *x, int place) {
    return x->v + (size_t)x->order[place] * (size_t)x->rank;
}

static double entry_at(const Remainder *x, int i, int j) {
    const double *a = vector_at(x, i), *b = vector_at(x, j);
    double sum = 0;
    for (int k = 0; k < x->rank; k++)
        sum += a[k] * b[k];
    return sum;
}

/* The greatest size of an entry off the diagonal in a column, and its place. */
static double greatest_in_column(const Remainder *x, int column, int *place) {
    double greatest = 0;
    for (int i = x->first; i < x->size; i++) {
        double size = i == column ? 0 : fabs(entry_at(x, i, column));
        if (size > greatest) {
            greatest = size;
            *place = i;
        }
    }
    return greatest;
}

static int choose_pivot(const Remainder *x) {
    const double growth = (1 + sqrt(17)) / 8;
    int k = x->first, other = k, unused;
    double diagonal = entry_at(x, k, k), in_column = greatest_in_column(x, k, &other);
    if (diagonal >= growth * in_column ||
        diagonal * greatest_in_column(x, other, &unused) >= growth * in_column * in_column)
        return k;
    return other;
}

static bool has_pivot(const Remainder *x) {
    for (int i = x->first; i < x->size; i++)
        if (entry_at(x, i, i) >= LEAST_PIVOT)
            return true;
    return false;
}

/* Adds the next column of L sqrt(D), times its z, to the sides. */
static void eliminate(const Remainder *x, double z, double *side) {
    int k = x->first;
    const double *pivot = vector_at(x, k);
    double d = entry_at(x, k, k), factor = d >= LEAST_PIVOT ? sqrt(d) * z : 0;
    side[x->order[k]] += factor;
    for (int i = k + 1; i < x->size && d > 0; i++) {
        double l = entry_at(x, i, k) / d, *vector = vector_at(x, i);
        side[x->order[i]] += l * factor;
        for (int axis = 0; axis < x->rank; axis++)
            vector[axis] -= l * pivot[axis];
    }
}

bool hyperplane_sides(int size, int rank, double *v, const double *z, double *side) {
    Remainder x = {size, rank, 0, v, NEW(int, size)};
    if (!x.order)
        return false;
    for (int i = 0; i < size; i++)
        x.order[i] = i;
    memset(side, 0, (size_t)size * sizeof *side);
    for (; has_pivot(&x); x.first++) {
        int place = choose_pivot(&x), row = x.order[place];
        x.order[place] = x.order[x.first];
        x.order[x.first] = row;
        eliminate(&x, z[x.first], side);
    }
    free(x.order);
    return true;
}
