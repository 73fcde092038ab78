/* Without bounds, L-BFGS-B steps along d = -H g, where H is the inverse of its limited-memory
 * matrix. The two-loop recursion (Nocedal 1980) gives that d many times faster than the library's
 * driver does, and without BLAS, whose rounding differs between processors. The line search (More,
 * Thuente 1994) is the library's own. */
#include "experiments/replay/unconverged/lbfgs.h"

#include "core/arena.h"
#include "core/simd.h"

#include <float.h>
#include <math.h>

enum { PAIRS = 10, MOST_TRIALS = 20 /* of one line search */, FORTRAN_TEXT = 60 };

static const double FACTR = 1e7, PGTOL = 1e-4;
static const double SUFFICIENT_DECREASE = 1e-3, CURVATURE = 0.9, STEP_TOLERANCE = 0.1;
static const double LEAST_STEP = 0, GREATEST_STEP = 1e10;

void dcsrch_(const double *f, const double *slope, double *step, const double *ftol,
             const double *gtol, const double *xtol, const double *least, const double *greatest,
             char *task, int *integers, double *reals, size_t task_length);

typedef struct {
    double f, slope; /* at its origin */
    double step;
    int trials; /* 0 before the first search */
    char task[FORTRAN_TEXT];
    int integers[2];
    double reals[13];
} LineSearch;

typedef struct {
    Lbfgs visible;
    Arena arena;
    int count, most_iterations;         /* `count` vectors hold the variables */
    Double8 *x, *g, *d, *old_x, *old_g; /* the old ones are at the line search's origin */
    Double8 *s[PAIRS], *y[PAIRS];       /* changes of x and g, in a ring */
    double sy[PAIRS], scale;            /* H starts from scale * I */
    int pairs, newest;
    LineSearch search;
} State;

Lbfgs *lbfgs_new(int variables) {
    if (!MINT_HAS_LBFGSB)
        return NULL;
    int count = pack8_count(variables);
    State *state = NEW(State, 1);
    Double8 *next = state ? NEW_IN(&state->arena, Double8, (5 + 2 * PAIRS) * count) : NULL;
    if (!next) {
        free(state);
        return NULL;
    }
    state->count = count;
    state->x = next;
    state->g = next += count;
    state->d = next += count;
    state->old_x = next += count;
    state->old_g = next += count;
    for (int k = 0; k < PAIRS; k++) {
        state->s[k] = next += count;
        state->y[k] = next += count;
    }
    state->visible = (Lbfgs){.x = (double *)state->x, .g = (double *)state->g};
    return &state->visible;
}

void lbfgs_free(Lbfgs *solver) {
    if (solver)
        arena_free(&((State *)solver)->arena);
    free(solver);
}

void lbfgs_start(Lbfgs *solver, int most_iterations) {
    State *state = (State *)solver;
    state->most_iterations = most_iterations;
    solver->iterations = state->pairs = state->search.trials = 0;
}

INLINED void copy(const State *state, const Double8 *from, Double8 *to) {
    memcpy(to, from, (size_t)state->count * sizeof *to);
}

INLINED void find_direction(State *state) {
    int count = state->count;
    Double8 *d = state->d;
    double along[PAIRS] = {0};
    for (int i = 0; i < count; i++)
        d[i] = -state->g[i];
    for (int age = 0; age < state->pairs; age++) {
        int k = (state->newest + PAIRS - age) % PAIRS;
        along[age] = pack8_dot(count, state->s[k], d) / state->sy[k];
        pack8_add(count, -along[age], state->y[k], d);
    }
    for (int i = 0; i < count && state->pairs > 0; i++)
        d[i] *= state->scale;
    for (int age = state->pairs - 1; age >= 0; age--) {
        int k = (state->newest + PAIRS - age) % PAIRS;
        pack8_add(count, along[age] - pack8_dot(count, state->y[k], d) / state->sy[k], state->s[k],
                  d);
    }
}

/* Tells the line search of f and its slope. True if it wants another trial, which x then is. */
INLINED bool try_step(State *state, double slope) {
    LineSearch *search = &state->search;
    if (MINT_HAS_LBFGSB) /* else lbfgs_new has refused */
        dcsrch_(&state->visible.f, &slope, &search->step, &SUFFICIENT_DECREASE, &CURVATURE,
                &STEP_TOLERANCE, &LEAST_STEP, &GREATEST_STEP, search->task, search->integers,
                search->reals, FORTRAN_TEXT);
    if (memcmp(search->task, "FG", 2) != 0)
        return false;
    search->trials++;
    for (int i = 0; i < state->count; i++)
        state->x[i] = state->old_x[i] + search->step * state->d[i];
    return true;
}

/* False if not even the gradient leads downhill. */
INLINED bool start_search(State *state) {
    double slope;
    for (;; state->pairs = 0) {
        find_direction(state);
        slope = pack8_dot(state->count, state->g, state->d);
        if (slope < 0 || state->pairs == 0)
            break;
    }
    copy(state, state->x, state->old_x);
    copy(state, state->g, state->old_g);
    double step = 1;
    if (state->visible.iterations == 0)
        step = fmin(1 / sqrt(pack8_dot(state->count, state->d, state->d)), GREATEST_STEP);
    state->search = (LineSearch){state->visible.f, slope, step, .task = "START"};
    return slope < 0 && try_step(state, slope);
}

/* After a search that failed: returns to its origin, and tries the gradient unless that was it. */
INLINED bool restart(State *state) {
    copy(state, state->old_x, state->x);
    copy(state, state->old_g, state->g);
    state->visible.f = state->search.f;
    if (state->pairs == 0)
        return false;
    state->pairs = 0;
    return start_search(state);
}

/* Keeps the step just made, unless it shows no positive curvature. */
INLINED void add_pair(State *state, double slope) {
    const LineSearch *search = &state->search;
    double sy = (slope - search->slope) * search->step;
    if (sy <= DBL_EPSILON * -search->slope * search->step)
        return;
    int k = state->newest = (state->newest + 1) % PAIRS;
    state->pairs += state->pairs < PAIRS;
    for (int i = 0; i < state->count; i++) {
        state->s[k][i] = search->step * state->d[i];
        state->y[k][i] = state->g[i] - state->old_g[i];
    }
    state->sy[k] = sy;
    state->scale = sy / pack8_dot(state->count, state->y[k], state->y[k]);
}

static bool gradient_vanishes(const State *state) {
    for (int i = 0; i < state->count * LANES8; i++)
        if (fabs(state->visible.g[i]) > PGTOL)
            return false;
    return true;
}

VECTORISED_512 static bool advance(State *state) {
    if (state->search.trials == 0)
        return !gradient_vanishes(state) && start_search(state);
    double slope = pack8_dot(state->count, state->g, state->d);
    if (try_step(state, slope))
        return state->search.trials <= MOST_TRIALS || restart(state);

    double f = state->visible.f, before = state->search.f;
    if (++state->visible.iterations >= state->most_iterations || gradient_vanishes(state) ||
        before - f <= FACTR * DBL_EPSILON * fmax(1, fmax(fabs(before), fabs(f))))
        return false;
    add_pair(state, slope);
    return start_search(state);
}

bool lbfgs_advance(Lbfgs *solver) {
    return advance((State *)solver);
}
