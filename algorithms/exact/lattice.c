/* The step is the coefficients' greatest common divisor, by Euclid's algorithm. How far they are
 * from its multiples is then measured, so any step would be safe. */
#include "algorithms/exact/lattice.h"

#include <math.h>

/* Shares of the largest coefficient. */
static const double NO_REMAINDER = 1e-9, LEAST_STEP = 1e-5;
/* A bound is not rounded up past a value that it exceeds by less than these shares. */
static const double NOISE_OF_STEP = 1e-6, NOISE_OF_ORIGIN = 1e-12;

Lattice lattice_of(const Quadratic *f) {
    int count = f->graph->nodes + f->graph->edges;
    double largest = quadratic_largest(f);
    Lattice lattice = {.origin = f->constant, .step = largest};
    for (int k = 0; k < count && largest > 0; k++) {
        double a = fabs(quadratic_coefficient(f, k)), b = lattice.step;
        while (b > NO_REMAINDER * largest) {
            double rest = fabs(a - b * rint(a / b));
            a = b;
            b = rest;
        }
        if (!(a > LEAST_STEP * largest))
            return (Lattice){0};
        lattice.step = largest / rint(largest / a);
    }
    for (int k = 0; k < count && largest > 0; k++) {
        double c = quadratic_coefficient(f, k);
        lattice.drift += fabs(c - lattice.step * rint(c / lattice.step));
    }
    return lattice;
}

double lattice_round_up(Lattice lattice, double bound) {
    if (lattice.step == 0)
        return bound;
    double noise = NOISE_OF_STEP * lattice.step + NOISE_OF_ORIGIN * fabs(lattice.origin);
    double steps = ceil((bound - lattice.origin - lattice.drift - noise) / lattice.step);
    return fmax(bound, lattice.origin + steps * lattice.step - lattice.drift);
}
