/* The optimiser of the replay's learner beside the L-BFGS-B library's driver, on a function that
 * costs next to nothing. The replay takes about two million such iterations. */
#include "bench/support.h"
#include "core/clock.h"
#include "experiments/replay/unconverged/lbfgs.h"

enum { VARIABLES = 177, PAIRS = 10, ITERATIONS = 100, FITS = 200, TEXT = 60 };

void setulb_(const int *n, const int *pairs, double *x, const double *lower, const double *upper,
             const int *bounds, double *f, double *g, const double *factr, const double *pgtol,
             double *work, int *integer_work, char *task, const int *print, char *text,
             int *logicals, int *integers, double *reals, size_t task_length, size_t text_length);

/* So ill-conditioned that every fit runs out of iterations. */
static double bowl(const double *x, double *g) {
    double f = 0;
    for (int i = 0; i < VARIABLES; i++) {
        g[i] = (1 + i * i * i) * (x[i] - 1);
        f += g[i] * (x[i] - 1) / 2;
    }
    return f;
}

static void fit_by_library(void) {
    static double work[(2 * PAIRS + 5) * VARIABLES + 11 * PAIRS * PAIRS + 8 * PAIRS], reals[29];
    static int no_bounds[VARIABLES], integer_work[3 * VARIABLES], logicals[4], integers[44];
    double x[VARIABLES] = {0}, g[VARIABLES], f = 0;
    char task[TEXT + 1], text[TEXT];
    snprintf(task, sizeof task, "%-*s", TEXT, "START");
    for (int iterations = 0; iterations < ITERATIONS; iterations += task[0] == 'N') {
        if (MINT_HAS_LBFGSB)
            setulb_(&(int){VARIABLES}, &(int){PAIRS}, x, x, x, no_bounds, &f, g, &(double){1e7},
                    &(double){1e-4}, work, integer_work, task, &(int){-1}, text, logicals, integers,
                    reals, TEXT, TEXT);
        if (task[0] == 'F')
            f = bowl(x, g);
        else if (task[0] != 'N')
            bench_fail("L-BFGS-B stopped early: %s", task);
    }
}

static void fit_by_ours(void) {
    Lbfgs *solver = bench_need(lbfgs_new(VARIABLES));
    lbfgs_start(solver, ITERATIONS);
    do
        solver->f = bowl(solver->x, solver->g);
    while (lbfgs_advance(solver));
    if (solver->iterations != ITERATIONS)
        bench_fail("our L-BFGS stopped early");
    lbfgs_free(solver);
}

static double seconds_of(void (*fit)(void)) {
    double started = cpu_seconds();
    for (int k = 0; k < FITS; k++)
        fit();
    return (cpu_seconds() - started) / FITS;
}

int main(void) {
    if (!MINT_HAS_LBFGSB) {
        fputs("bench: skipped L-BFGS, as this build lacks L-BFGS-B\n", stderr);
        return 0;
    }
    bench_row(seconds_of(fit_by_ours), seconds_of(fit_by_library),
              "%d iterations of L-BFGS on %d variables, against L-BFGS-B 3.0", ITERATIONS,
              VARIABLES);
    return 0;
}
