/* Bounds by Lagrangian duality. Taking multiples of the cuts from f can only lower it, and adding
 * d_i (s_i^2 - 1) / 2 changes nothing on spins. What results is c + h's + s'Ms / 2. If M has a
 * Cholesky factor, this equals
 *
 *     c - h'M^-1 h / 2 + (s - m)'M(s - m) / 2,    m = -M^-1 h.
 *
 * The last term is at least 0, which gives the bound. It is also at least
 * (s_i - m_i)^2 / (2 (M^-1)_ii), which gives a bound for each value of each node: variable fixing,
 * as in Helmberg (2000). The vectors serve only to suggest d. */
#include "algorithms/exact/triangle_sdp.h"
#include "algorithms/linalg/cholesky.h"
#include "core/tolerance.h"

#include <assert.h>
#include <string.h>

static const double PROBING_MARGIN = 1e-3; /* far above the rounding in m and in M^-1 */

/* Costs are in units of the iterate's scale. */
typedef struct {
    const Graph *graph;
    Effort *effort;
    double constant, multipliers; /* c, and the multipliers' sum */
    double *cost;                 /* per pair: M off its diagonal, then h */
    double *suggested;            /* per node: d before its shift */
    int squares;                  /* one pair for each of the budget's rows */
    double *square;               /* per node: its coefficients in those added, then subtracted */
    int *label;                   /* per node: its block, until that is loaded; then ~(its row) */
    /* The loaded block, by rows: */
    int rows, *node, *first, *column;
    double *entry, *d;
    Cholesky *cholesky;
} Dual;

static bool dual_init(Dual *dual, Arena *arena, const Graph *graph, int squares, Effort *effort) {
    size_t nodes = (size_t)graph->nodes;
    size_t entries = 2 * (size_t)graph->edges + (1 + 2 * (size_t)squares) * nodes;
    *dual = (Dual){.graph = graph,
                   .effort = effort,
                   .cost = NEW_IN(arena, double, pair_count(graph)),
                   .suggested = NEW_IN(arena, double, nodes),
                   .squares = squares,
                   .square = NEW_IN(arena, double, 2 * (size_t)squares * nodes),
                   .label = NEW_IN(arena, int, nodes),
                   .node = NEW_IN(arena, int, nodes),
                   .first = NEW_IN(arena, int, nodes + 1),
                   .column = NEW_IN(arena, int, entries),
                   .entry = NEW_IN(arena, double, entries),
                   .d = NEW_IN(arena, double, nodes)};
    effort_add_pass(effort, graph, WORK_OF_CERTIFICATE);
    return !arena->failed;
}

/* Subtracts the cuts, and gives each cross edge's product its cheaper end of [-1, 1]. */
static void form_lagrangian(Dual *dual, const TriangleSdp *sdp) {
    for (const Cut *cut = sdp->cut; cut < sdp->cut + sdp->cuts; cut++) {
        assert(cut->multiplier >= 0);
        dual->multipliers += cut->multiplier;
        for (int k = 0; k < 3; k++)
            dual->cost[cut->term[k] / 2] += cut->term[k] & 1 ? cut->multiplier : -cut->multiplier;
    }
    dual->constant = -dual->multipliers;
    for (int e = 0; e < dual->graph->edges; e++)
        if (is_cross_edge(sdp, dual->graph, e)) {
            dual->constant -= fabs(dual->cost[e]);
            dual->cost[e] = 0;
        }
}

/* Subtracts a row's (room - S)(price + D), where S sums its members' spins and D the tilts times
 * the spins. For any g > 0,  2 S D = (g S + D / g)^2 / 2 - (g S - D / g)^2 / 2. */
static void subtract_row(Dual *dual, const BudgetRow *row, int index) {
    int nodes = dual->graph->nodes;
    double price = row_price(row, nodes), *field = dual->cost + dual->graph->edges;
    double g = price > 0 ? sqrt(price / nodes) : 1;
    for (int i = 0; price > 0 && i < nodes; i++) {
        double tilt = (double)row->multiplier[i][1] - row->multiplier[i][0];
        double *square = dual->square + 2 * dual->squares * i + index;
        field[i] += row->member[i] * price - row->room * tilt;
        square[0] = (g * row->member[i] + tilt / g) / sqrt(2);
        square[dual->squares] = (g * row->member[i] - tilt / g) / sqrt(2);
    }
    dual->constant -= row->room * price;
    dual->multipliers += (abs(row->room) + nodes) * price;
}

/* A sweep of the mixing method (sdp/lowrank.c). At its fixed point, the best d_i is the length of
 * the gradient, less what the rows already put on M's diagonal. */
VECTORISED static void polish(Dual *dual, const TriangleSdp *sdp, const float *cost,
                              Vector *vector) {
    RowSums sums[MAX_BUDGET_ROWS];
    for (int r = 0; r < sdp->rows; r++)
        row_sums(&sdp->row[r], dual->graph->nodes, vector, &sums[r]);
    for (int i = 0; i < dual->graph->nodes; i++) {
        Vector direction;
        descent_direction(dual->graph, cost, vector, i, &direction);
        add_row_descent(sdp, sums, i, &vector[i], &direction);
        float length = sqrtf(vector_dot(&direction, &direction));
        dual->suggested[i] = length;
        for (int r = 0; r < sdp->rows; r++)
            dual->suggested[i] -= 2 * sdp->row[r].member[i] * (double)row_tilt(&sdp->row[r], i);
        vector_add(&direction, -OVER_RELAXATION * length, &vector[i]);
        turn_vector(sdp, sums, i, &vector[i], &direction);
    }
    effort_add_pass(dual->effort, dual->graph, WORK_OF_POLISHING);
    dual->effort->spent += WORK_OF_ROW_STEP / 2 * sdp->rows * dual->graph->nodes;
}

static void suggest_diagonal(Dual *dual, const TriangleSdp *sdp, float *cost, Vector *vector) {
    memcpy(vector, sdp->vector, (size_t)dual->graph->nodes * sizeof *vector);
    for (int p = 0; p < pair_count(dual->graph); p++)
        cost[p] = (float)dual->cost[p];
    int sweeps = POLISHING_SWEEPS + (sdp->rows > 0 ? ROW_POLISHING * sdp->rounds : 0);
    for (int sweep = 0; sweep < sweeps && !effort_exhausted(dual->effort); sweep++)
        polish(dual, sdp, cost, vector);
}

/* Lists the connected part of a block that holds `start`. A budget's rows connect all nodes. */
static int list_block(Dual *dual, int start) {
    if (dual->squares == 0)
        return graph_search(dual->graph, start, dual->label, -1, dual->node);
    for (int i = 0; i < dual->graph->nodes; i++)
        dual->node[i] = i;
    return dual->graph->nodes;
}

/* Loads that part. Leaves its factor NULL if that would take more than `max_work`. */
static bool load_block(Dual *dual, const int *block, int start, double max_work) {
    const Graph *graph = dual->graph;
    int rows = dual->rows = list_block(dual, start), end = 0, border = 2 * dual->squares;
    for (int r = 0; r < rows; r++)
        dual->label[dual->node[r]] = ~r;
    for (int r = 0; r < rows; r++) {
        int i = dual->node[r];
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++)
            if (!block || block[i] == block[graph->neighbour[k]]) {
                dual->column[end] = ~dual->label[graph->neighbour[k]];
                dual->entry[end++] = dual->cost[graph->incident[k]];
            }
        for (int k = 0; k < border; k++) {
            dual->column[end] = rows + k;
            dual->entry[end++] = dual->square[border * i + k];
        }
        dual->column[end] = rows + border;
        dual->entry[end++] = dual->cost[graph->edges + i];
        dual->first[r + 1] = end;
    }
    cholesky_free(dual->cholesky);
    SparseMatrix q = {rows + border + 1, dual->first, dual->column, dual->entry, dual->squares};
    return cholesky_new(q, max_work, &dual->effort->deadline, &dual->cholesky);
}

/* Doubles the shift until the block's M has a factor. Returns the block's bound, or -INFINITY. */
static double bound_block(Dual *dual, double *shift) {
    double mean = 1e-12; /* not 0, even where all costs are */
    for (int r = 0; r < dual->rows; r++)
        mean += fabs(dual->suggested[dual->node[r]]) / dual->rows;
    while (dual->cholesky && *shift < MAX_SHIFT && !effort_exhausted(dual->effort)) {
        for (int r = 0; r < dual->rows; r++) {
            double d = dual->suggested[dual->node[r]];
            dual->d[r] = (1 + copysign(*shift, d)) * d + *shift * mean;
        }
        double bound = cholesky_bound(dual->cholesky, dual->d, &dual->effort->deadline);
        dual->effort->spent += cholesky_take_work(dual->cholesky);
        if (isfinite(bound))
            return bound;
        *shift *= 2;
    }
    return -INFINITY;
}

/* Raises the conditional bounds of the loaded block. (M^-1)_ii is costly, and is skipped where its
 * lower bound 1 / pivot shows that `gap` is out of reach. */
static void probe(Dual *dual, double scale, double gap, double (*conditional)[2]) {
    Effort *effort = dual->effort;
    double *m = dual->d, end = effort->spent + MAX_PROBING_WORK;
    cholesky_minimiser(dual->cholesky, m);
    for (int r = 0; r < dual->rows && effort->spent < end; r++) {
        double farther = 1 + fabs(m[r]);
        if (scale * cholesky_pivot(dual->cholesky, r) / 2 * farther * farther < gap)
            continue;
        if (effort_exhausted(effort))
            return;
        double curvature = scale / 2 / cholesky_inverse_diagonal(dual->cholesky, r);
        effort->spent += cholesky_take_work(dual->cholesky);
        for (int x = 0; x < 2; x++) {
            double distance = fmax(0, fabs(2 * x - 1 - m[r]) - PROBING_MARGIN);
            conditional[dual->node[r]][x] += (1 - PROBING_MARGIN) * curvature * distance * distance;
        }
    }
}

bool triangle_sdp_certify(TriangleSdp *sdp, const Quadratic *f, double cutoff, Effort *effort,
                          Certificate *certificate) {
    const Graph *graph = f->graph;
    assert(sdp->rows == 0 || !certificate->conditional);
    Arena arena = {0};
    float *polishing_cost = NEW_IN(&arena, float, pair_count(graph));
    Vector *polished = NEW_IN(&arena, Vector, graph->nodes);
    Dual dual;
    bool ok = dual_init(&dual, &arena, graph, sdp->rows, effort);
    if (!ok)
        goto done;
    if (sdp->block)
        memcpy(dual.label, sdp->block, (size_t)graph->nodes * sizeof *dual.label);
    double origin = quadratic_in_spins(f, sdp->scale, dual.cost);
    form_lagrangian(&dual, sdp);
    suggest_diagonal(&dual, sdp, polishing_cost, polished);
    for (int r = 0; r < sdp->rows; r++)
        subtract_row(&dual, &sdp->row[r], r);

    double least = dual.constant, first_shift = fmax(MIN_SHIFT, sdp->shift / SHIFT_DECAY);
    double max_work = sdp->rows > 0 ? FACTOR_OVERRUN * effort_left(effort) : INFINITY;
    sdp->shift = 0;
    for (int i = 0; ok && i < graph->nodes && isfinite(least); i++)
        if (dual.label[i] >= 0) {
            double shift = first_shift;
            ok = load_block(&dual, sdp->block, i, max_work);
            least += bound_block(&dual, &shift);
            sdp->shift = fmax(sdp->shift, shift);
        }
    /* The factor allows for its own rounding. This is for the sums before and after it. */
    double magnitude = quadratic_magnitude(f) + sdp->scale * (4 * dual.multipliers + fabs(least));
    double allowance = rounding_error(pair_count(graph) + (double)sdp->cuts + 4, magnitude);
    double bound = certificate->bound = origin + sdp->scale * least - allowance;
    for (int i = 0; certificate->conditional && i < graph->nodes; i++)
        certificate->conditional[i][0] = certificate->conditional[i][1] = bound;
    if (ok && certificate->conditional && !sdp->block && isfinite(bound) && bound < cutoff)
        probe(&dual, sdp->scale, cutoff - bound, certificate->conditional);
done:
    cholesky_free(dual.cholesky);
    return arena_free(&arena) && ok;
}

bool triangle_sdp_fits(const Quadratic *f, double max_work, Effort *effort, bool *fits) {
    Arena arena = {0};
    Dual dual;
    bool ok = dual_init(&dual, &arena, f->graph, 0, effort) && load_block(&dual, NULL, 0, max_work);
    *fits = dual.cholesky != NULL;
    effort->spent += *fits ? cholesky_take_work(dual.cholesky) : max_work;
    cholesky_free(dual.cholesky);
    return arena_free(&arena) && ok;
}
