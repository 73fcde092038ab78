/* Each vertex x gives a line, loss(x) + price (sum x - K), and the dual function is the least of
 * these lines. Its maximum is found as by Eisner and Severance (1976): try the price at which the
 * lines on either side of the budget cross, until no vertex lies below that crossing.
 *
 * Most nodes have the same value on both sides. So the search can go on in the function of the
 * other nodes alone, recursively, as in Gallo, Grigoriadis and Tarjan (1989). Positive couplings
 * make that a mere guide: one flow on the whole function checks its answer, and gives the bound. */
#include "algorithms/budget/dual.h"

#include "core/tolerance.h"

#include <assert.h>
#include <string.h>

enum { MAX_FLOWS = 60 }; /* for one budget; only rounding could need as many */
static const double FLOW_WORK = 50, CONTRACTION_WORK = 8; /* per node and edge */
enum { LEAST_CONTRACTED_EDGES = 5000 }; /* with fewer, a warm flow costs less than a copy */
static const double CONVERGED = 1e-12;  /* relative distance from the crossing */

/* The LP's objective. Two halves overlap wholly if their coupling is negative, else not at all. */
static void measure_vertex(const Quadratic *f, LpVertex *vertex) {
    /* By the product of the two LpValues, and by whether the coupling is negative. */
    static const double overlap[5][2] = {[1] = {0, 0.5}, [2] = {0.5, 0.5}, [4] = {1, 1}};
    const Graph *graph = f->graph;
    const unsigned char *value = vertex->value;
    double loss = f->constant, removed = 0;
    for (int i = 0; i < graph->nodes; i++) {
        loss += value[i] * f->linear[i] / 2;
        removed += value[i] / 2.0;
    }
    for (int e = 0; e < graph->edges; e++) {
        double coupling = f->coupling[e];
        loss += coupling * overlap[value[graph->edge[e].u] * value[graph->edge[e].v]][coupling < 0];
    }
    vertex->loss = loss;
    vertex->removed = removed;
}

/* The place of one more vertex, which counts once it is measured; NULL when memory runs out. */
static LpVertex *next_vertex(BudgetDual *dual, double price) {
    if (!RESERVE(dual->vertex, dual->capacity, dual->vertices + 1))
        return NULL;
    LpVertex *vertex = &dual->vertex[dual->vertices];
    *vertex = (LpVertex){.value = NEW_IN(&dual->arena, unsigned char, dual->f->graph->nodes),
                         .price = price};
    return vertex->value ? vertex : NULL;
}

static bool add_uniform_vertex(BudgetDual *dual, LpValue value) {
    LpVertex *vertex = next_vertex(dual, NAN);
    if (!vertex)
        return false;
    memset(vertex->value, (int)value, (size_t)dual->f->graph->nodes);
    measure_vertex(dual->f, vertex);
    dual->vertices++;
    return true;
}

bool dual_open(BudgetDual *dual, const Quadratic *f, int threads) {
    *dual =
        (BudgetDual){.f = f, .priced = *f, .threads = threads, .roof = roof_new(f->graph, threads)};
    dual->priced.linear = NEW_IN(&dual->arena, double, f->graph->nodes);
    return dual->roof && dual->priced.linear && add_uniform_vertex(dual, LP_ZERO) &&
           add_uniform_vertex(dual, LP_ONE);
}

void dual_close(BudgetDual *dual) {
    arena_free(&dual->arena);
    free(dual->vertex);
    roof_free(dual->roof);
}

Bracket dual_bracket(const BudgetDual *dual, int max_removed) {
    Bracket bracket = {-INFINITY, NAN, &dual->vertex[0], &dual->vertex[1]};
    for (const LpVertex *vertex = dual->vertex + 2; vertex < dual->vertex + dual->vertices;
         vertex++) {
        if (vertex_bound(vertex, max_removed) > bracket.bound) {
            bracket.bound = vertex_bound(vertex, max_removed);
            bracket.price = vertex->price;
        }
        if (vertex->removed <= max_removed && vertex->removed >= bracket.under->removed)
            bracket.under = vertex;
        if (vertex->removed > max_removed && vertex->removed <= bracket.over->removed)
            bracket.over = vertex;
    }
    return bracket;
}

static mint_status solve_at(BudgetDual *dual, double price, Effort *effort) {
    assert(price >= 0);
    const Quadratic *f = dual->f;
    LpVertex *vertex = next_vertex(dual, price);
    if (!vertex)
        return MINT_NO_MEMORY;
    for (int i = 0; i < f->graph->nodes; i++)
        dual->priced.linear[i] = f->linear[i] + price;
    effort_add_pass(effort, f->graph, FLOW_WORK);
    Relaxation lp = {.value = vertex->value};
    if (!roof_solve_near(dual->roof, &dual->priced, &effort->deadline, &lp))
        return MINT_STOPPED;
    measure_vertex(f, vertex); /* lp.bound would carry the rounding of price times all nodes */
    dual->vertices++;
    return MINT_OK;
}

/* The dual of the nodes that a bracket's two vertices leave open. */
typedef struct {
    unsigned char *value; /* an LpValue per node of the whole: LP_HALF for those */
    int removed;          /* by both vertices */
    Quadratic *f;         /* NULL if too many nodes are open */
    BudgetDual dual;
} Contraction;

/* False when memory runs out. */
static bool contract(const BudgetDual *dual, Bracket bracket, Contraction *part, Effort *effort) {
    const Graph *graph = dual->f->graph;
    if (!dual->contracts || graph->edges < LEAST_CONTRACTED_EDGES)
        return true;
    if (!(part->value = NEW(unsigned char, graph->nodes)))
        return false;
    int open = 0;
    for (int i = 0; i < graph->nodes; i++) {
        unsigned char value = bracket.under->value[i];
        part->value[i] = value == bracket.over->value[i] ? value : LP_HALF;
        open += part->value[i] == LP_HALF;
        part->removed += part->value[i] == LP_ONE;
    }
    if (2 * open > graph->nodes)
        return true;
    effort_add_pass(effort, graph, CONTRACTION_WORK);
    part->f = quadratic_restrict(dual->f, part->value);
    bool allocated = part->f && dual_open(&part->dual, part->f, dual->threads);
    part->dual.contracts = true;
    return allocated;
}

/* Adds a vertex of the contraction, if it is as good as the last flow's at that flow's price. */
static bool adopt_vertex(BudgetDual *dual, const Contraction *part, const LpVertex *guide) {
    LpVertex last = dual->vertex[dual->vertices - 1];
    double removed = part->removed + guide->removed;
    double loss = last.loss + last.price * (last.removed - removed);
    if (removed == last.removed || guide->loss - loss > CONVERGED * fabs(loss))
        return true;
    LpVertex *vertex = next_vertex(dual, last.price);
    if (!vertex)
        return false;
    memcpy(vertex->value, part->value, (size_t)dual->f->graph->nodes);
    decision_scatter(dual->f->graph->nodes, part->value, guide->value, vertex->value);
    vertex->loss = loss;
    vertex->removed = removed;
    dual->vertices++;
    return true;
}

static double crossing_price(Bracket bracket) {
    const LpVertex *under = bracket.under, *over = bracket.over;
    return fmax(0, (under->loss - over->loss) / (over->removed - under->removed));
}

/* One more flow, at the price that a contraction suggests, or else at `price`. */
static mint_status narrow(BudgetDual *dual, int max_removed, Bracket bracket, double price,
                          Effort *effort) {
    Contraction part = {0};
    mint_status status;
    TRY(contract(dual, bracket, &part, effort) ? MINT_OK : MINT_NO_MEMORY);
    if (part.f) {
        TRY(dual_maximise(&part.dual, max_removed - part.removed, price, INFINITY, effort));
        bracket = dual_bracket(&part.dual, max_removed - part.removed);
        price = crossing_price(bracket);
    }
    TRY(solve_at(dual, price, effort));
    if (part.f &&
        !(adopt_vertex(dual, &part, bracket.under) && adopt_vertex(dual, &part, bracket.over)))
        TRY(MINT_NO_MEMORY);
done:
    dual_close(&part.dual);
    quadratic_free(part.f);
    free(part.value);
    return status;
}

mint_status dual_maximise(BudgetDual *dual, int max_removed, double guess, double cutoff,
                          Effort *effort) {
    if (max_removed >= dual->f->graph->nodes)
        return solve_at(dual, 0, effort);
    for (int k = 0; k < MAX_FLOWS; k++) {
        Bracket bracket = dual_bracket(dual, max_removed);
        const LpVertex *under = bracket.under, *over = bracket.over;
        double price = crossing_price(bracket);
        double crossing = under->loss + price * (under->removed - max_removed);
        if (bracket.bound >= fmin(cutoff, crossing - CONVERGED * fabs(crossing)) ||
            price == under->price || price == over->price ||
            (!isnan(bracket.price) && effort_exhausted(effort)))
            break;
        bool guess_is_new = k == 0 && !(guess <= over->price) && !(guess >= under->price);
        RETURN_IF_FAILED(narrow(dual, max_removed, bracket, guess_is_new ? guess : price, effort));
    }
    return MINT_OK;
}

/* q x_i x_j >= min(q, 0) (x_i + x_j) / 2 leaves a linear function. */
double bound_without_flow(const Quadratic *f, int max_removed, double price) {
    const Graph *graph = f->graph;
    double bound = f->constant - price * max_removed;
    for (int i = 0; i < graph->nodes; i++) {
        double slope = f->linear[i] + price;
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++)
            slope += fmin(f->coupling[graph->incident[k]], 0) / 2;
        bound += fmin(slope, 0);
    }
    return bound;
}
