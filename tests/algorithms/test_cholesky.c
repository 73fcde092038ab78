/* The certified Cholesky against LAPACK, on matrices large enough to have sparse columns. */
#include "algorithms/linalg/cholesky.h"
#include "tests/support/check.h"

#include <lapacke.h>
#include <string.h>

enum { MAX_ROWS = 330, LINKS = 3, SQUARES = 2, PER_ROW = 2 * (LINKS + SQUARES) + 1 };

static const Deadline never = {0};

/* Q without the pole, in full; the pole's column h; and both as a SparseMatrix. */
static struct {
    double dense[MAX_ROWS][MAX_ROWS], h[MAX_ROWS];
    int first[MAX_ROWS + 1], column[MAX_ROWS * PER_ROW];
    double entry[MAX_ROWS * PER_ROW];
} q;

/* Gives the sparse matrix the columns of `squares` pairs of squares, and adds those to `dense`. */
static Cholesky *factor_with(int n, int squares, double (*square)[2 * SQUARES]) {
    int pole = n + 2 * squares;
    for (int i = 0, end = 0; i < n; q.first[++i] = end)
        for (int j = 0; j <= pole; j++)
            if (j >= n || q.dense[i][j] != 0) {
                q.column[end] = j;
                q.entry[end++] = j == pole ? q.h[i] : j >= n ? square[i][j - n] : q.dense[i][j];
            }
    for (int k = 0; k < 2 * squares; k++)
        for (int i = 0; i < n; i++)
            for (int j = 0; j < n; j++)
                q.dense[i][j] += (k < squares ? 1 : -1) * square[i][k] * square[j][k];
    Cholesky *cholesky;
    assert_true(cholesky_new((SparseMatrix){pole + 1, q.first, q.column, q.entry, squares},
                             INFINITY, &never, &cholesky));
    return cholesky;
}

/* Each row is joined to a few earlier ones. Entries are multiples of 2^-30, from -1 to `highest`.
 */
static void draw_matrix(int n, double highest, uint64_t seed) {
    Random random = {seed};
    memset(&q, 0, sizeof q);
    for (int i = 0; i < n; i++)
        for (int k = 0; k <= LINKS && k <= i; k++) {
            double entry =
                ldexp(floor(ldexp((1 + highest) * random_uniform(&random) - 1, 30)), -30);
            int j = k ? random_below(&random, i) : i;
            *(k ? &q.dense[i][j] : &q.h[i]) = entry;
            q.dense[j][i] = q.dense[i][j];
        }
}

static Cholesky *random_matrix(int n, double highest, uint64_t seed) {
    draw_matrix(n, highest, seed);
    return factor_with(n, 0, NULL);
}

static double bound_at_shift(Cholesky *cholesky, double shift) {
    double d[MAX_ROWS];
    for (int i = 0; i < MAX_ROWS; i++)
        d[i] = shift;
    return cholesky_bound(cholesky, d, &never);
}

static double least_eigenvalue(int n) {
    static double copy[MAX_ROWS][MAX_ROWS];
    double eigenvalue[MAX_ROWS];
    memcpy(copy, q.dense, sizeof copy);
    assert_int_equal(LAPACKE_dsyev(LAPACK_COL_MAJOR, 'N', 'L', n, copy[0], MAX_ROWS, eigenvalue),
                     0);
    return eigenvalue[0];
}

/* Spoils q.dense. */
static void compare_with_lapack(Cholesky *cholesky, int n, double shift) {
    double bound = bound_at_shift(cholesky, shift), trace = n * shift;
    double solution[MAX_ROWS], minimiser[MAX_ROWS];
    memcpy(solution, q.h, sizeof solution);
    for (int i = 0; i < n; i++)
        q.dense[i][i] = shift;
    assert_int_equal(LAPACKE_dposv(LAPACK_COL_MAJOR, 'L', n, 1, q.dense[0], MAX_ROWS, solution, n),
                     0);
    assert_int_equal(LAPACKE_dpotri(LAPACK_COL_MAJOR, 'L', n, q.dense[0], MAX_ROWS), 0);
    cholesky_minimiser(cholesky, minimiser);
    for (int i = 0; i < n; i++) {
        trace += solution[i] * q.h[i];
        assert_close(minimiser[i], -solution[i], 1e-11);
        assert_relative(cholesky_inverse_diagonal(cholesky, i), q.dense[i][i], 1e-11);
        assert_at_most(1 / q.dense[i][i], cholesky_pivot(cholesky, i), 1e-11);
    }
    assert_relative(bound, -trace / 2, 1e-10);
}

TEST(it_accepts_just_the_definite_and_agrees_with_lapack) {
    for (int n = 2; n <= MAX_ROWS; n += n < 20 ? 1 : 31) {
        Cholesky *cholesky = random_matrix(n, 1, (uint64_t)n);
        double edge = -least_eigenvalue(n);
        assert_true(bound_at_shift(cholesky, edge * (1 - 1e-9)) == -INFINITY);
        assert_true(bound_at_shift(cholesky, NAN) == -INFINITY);
        assert_true(isfinite(bound_at_shift(cholesky, edge * (1 + 1e-9))));
        compare_with_lapack(cholesky, n, 1.1 * edge);
        cholesky_free(cholesky);
    }
}

/* With no positive entry, the least eigenvector has equal signs. The first square lifts it, so the
 * sum is definite where its sparse part is not. */
TEST(dense_squares_count_as_lapack_finds) {
    for (int n = 9; n <= MAX_ROWS; n += 64) {
        Random random = {(uint64_t)n};
        draw_matrix(n, 0, (uint64_t)n);
        double sparse_edge = -least_eigenvalue(n), square[MAX_ROWS][2 * SQUARES];
        for (int i = 0; i < n; i++)
            for (int k = 0; k < 2 * SQUARES; k++)
                square[i][k] = (k == 0 ? 3 : random_uniform(&random) - 0.5) / sqrt(n);
        Cholesky *cholesky = factor_with(n, SQUARES, square);
        double edge = -least_eigenvalue(n), shift = 1.01 * edge, trace = n * shift;
        assert_true(shift < sparse_edge);
        assert_true(bound_at_shift(cholesky, edge * (1 - 1e-9)) == -INFINITY);
        assert_true(isfinite(bound_at_shift(cholesky, edge * (1 + 1e-9))));
        double solution[MAX_ROWS];
        memcpy(solution, q.h, sizeof solution);
        for (int i = 0; i < n; i++)
            q.dense[i][i] += shift;
        assert_int_equal(
            LAPACKE_dposv(LAPACK_COL_MAJOR, 'L', n, 1, q.dense[0], MAX_ROWS, solution, n), 0);
        for (int i = 0; i < n; i++)
            trace += solution[i] * q.h[i];
        assert_relative(bound_at_shift(cholesky, shift), -trace / 2, 1e-10);
        cholesky_free(cholesky);
    }
}

/* With no positive entry, equal signs are optimal and d = -(the row sums) proves it exactly. These
 * sums have no rounding, so a bound that the factor's rounding had raised would be false. */
TEST(rounding_never_lifts_a_tight_bound_above_the_minimum) {
    for (uint64_t seed = 0; seed < 200; seed++) {
        int n = 2 + (int)(seed % 40);
        Cholesky *cholesky = random_matrix(n, 0, seed);
        double d[MAX_ROWS] = {0}, minimum = 0;
        for (int i = 0; i < n; i++) {
            for (int k = q.first[i]; k < q.first[i + 1]; k++)
                d[i] -= q.entry[k];
            minimum += (q.h[i] - d[i]) / 2;
        }
        double bound = cholesky_bound(cholesky, d, &never);
        assert_true(bound <= minimum);
        assert_relative(bound, minimum, 1e-12);
        cholesky_free(cholesky);
    }
}

TEST(there_is_no_factor_past_the_deadline_or_the_limit_on_work) {
    const atomic_bool stop = true;
    SparseMatrix matrix = {MAX_ROWS + 1, q.first, q.column, .entry = q.entry};
    Cholesky *cholesky = random_matrix(MAX_ROWS, 1, 1);
    cholesky_free(cholesky);
    assert_true(cholesky_new(matrix, INFINITY, &(Deadline){.stop = &stop}, &cholesky));
    assert_null(cholesky);
    assert_true(cholesky_new(matrix, 1e4, &never, &cholesky));
    assert_null(cholesky);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(it_accepts_just_the_definite_and_agrees_with_lapack),
        cmocka_unit_test(dense_squares_count_as_lapack_finds),
        cmocka_unit_test(rounding_never_lifts_a_tight_bound_above_the_minimum),
        cmocka_unit_test(there_is_no_factor_past_the_deadline_or_the_limit_on_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
