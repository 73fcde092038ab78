/* Outer approximation of the LP's value over the simplex (Benson 1998; for one parameter, Eisner
 * and Severance 1976).
 *
 *     V(alpha) = min over solutions x of alpha . (l1(x), l2(x), l3(x))
 *
 * is concave and piecewise linear. The lower envelope of the solutions found so far lies on or
 * above it. Solve the LP at a vertex of the envelope: either that proves the vertex, or its
 * solution is a new plane that cuts the vertex off. Once every vertex is proven, the envelope is V.
 *
 * A plane enters at an alpha where it solves the LP, and the LP gives an integral solution whenever
 * one is optimal. So a plane is fractional only if no decision has the same three losses. */
#include "algorithms/regions/regions.h"

#include "algorithms/lp/solver.h"
#include "algorithms/regions/plane.h"
#include "algorithms/regions/polygons.h"
#include "core/memory.h"

/* Unproven vertices wait in stacks, by the area that they leave unresolved. Each stack's areas are
 * half the last one's, and the largest are solved first. Within a stack the newest goes first, as
 * it tends to lie near the last solve, whose flow is then a good start. */
enum { STACKS = 24 };

typedef struct {
    int *vertex, count;
    size_t capacity;
} Stack;

typedef struct {
    long solves, max_solves;
    LpSolver solver;
    bool *removed;
    LowerEnvelope envelope;
    Region *face; /* the solution behind each face of the envelope */
    size_t face_capacity;
    Stack waiting[STACKS];
} Refinement;

/* While a vertex is unproven, so is the triangle that it makes with its neighbours in each face. */
static int stack_for(const LowerEnvelope *envelope, int v) {
    const EnvelopeVertex *vertex = envelope->vertex, *at = &vertex[v];
    double area = 0;
    for (int slot = 0; slot < 3; slot++)
        if (at->face[slot] != BORDER)
            area += triangle_area(at->alpha, vertex[at->twin[slot] / 3].alpha,
                                  vertex[at->twin[(slot + 1) % 3] / 3].alpha);
    int stack = 0;
    for (; stack < STACKS - 1 && area < 0.5; stack++)
        area *= 2;
    return stack;
}

static bool push(Stack *stack, int vertex) {
    if (!RESERVE(stack->vertex, stack->capacity, stack->count + 1))
        return false;
    stack->vertex[stack->count++] = vertex;
    return true;
}

static bool push_new_vertices(Refinement *refinement, int first) {
    const LowerEnvelope *envelope = &refinement->envelope;
    for (int v = first; v < envelope->vertices; v++)
        if (!envelope->vertex[v].proven && !push(&refinement->waiting[stack_for(envelope, v)], v))
            return false;
    return true;
}

/* Whether no solve is needed: no loss is below 0, and a neighbour may lie at the same alpha. */
static bool is_evident(const LowerEnvelope *envelope, const EnvelopeVertex *at) {
    for (int slot = 0; slot < 3; slot++) {
        const EnvelopeVertex *other = &envelope->vertex[at->twin[slot] / 3];
        if (other->proven && other->alpha.a1 == at->alpha.a1 && other->alpha.a2 == at->alpha.a2 &&
            other->alpha.a3 == at->alpha.a3)
            return true;
    }
    return at->height == 0;
}

static mint_status solve_at(Refinement *refinement, Alpha alpha, Region *solution,
                            mint_error *error) {
    if (refinement->max_solves > 0 && refinement->solves == refinement->max_solves)
        return MINT_STOPPED;
    LpResult result;
    LpSolver *solver = &refinement->solver;
    solver->instance.alpha = alpha;
    RETURN_IF_FAILED(lp_relax(solver, refinement->removed, &result, error));
    refinement->solves++;
    int ones = count_removed(solver->instance.graph->nodes, refinement->removed);
    *solution = (Region){.kind = result.half_nodes == 0 ? REGION_INTEGRAL : REGION_FRACTIONAL,
                         .loss = solver->loss,
                         .removed = ones + result.half_nodes / 2.0};
    return MINT_OK;
}

/* Proves a vertex or cuts it off. */
static mint_status examine(Refinement *refinement, int v, mint_error *error) {
    LowerEnvelope *envelope = &refinement->envelope;
    EnvelopeVertex *vertex = &envelope->vertex[v];
    vertex->proven = is_evident(envelope, vertex);
    if (vertex->proven)
        return MINT_OK;
    if (!RESERVE(refinement->face, refinement->face_capacity, envelope->faces + 1))
        return OUT_OF_MEMORY(error);
    Region *solution = &refinement->face[envelope->faces];
    RETURN_IF_FAILED(solve_at(refinement, vertex->alpha, solution, error));
    vertex->proven = !is_clearly_below(loss_at(solution->loss, vertex->alpha), vertex->height);
    int first = envelope->vertices;
    if (!vertex->proven &&
        !(lower_envelope_add(envelope, solution->loss, v) && push_new_vertices(refinement, first)))
        return OUT_OF_MEMORY(error);
    return MINT_OK;
}

static mint_status refine(Refinement *refinement, mint_error *error) {
    const LowerEnvelope *envelope = &refinement->envelope;
    for (int stack = 0; stack < STACKS;) {
        Stack *waiting = &refinement->waiting[stack];
        if (waiting->count == 0) {
            stack++;
            continue;
        }
        int v = waiting->vertex[--waiting->count];
        if (envelope->vertex[v].gone)
            continue;
        int now = stack_for(envelope, v); /* cuts nearby may have shrunk its triangles */
        if (now <= stack)
            RETURN_IF_FAILED(examine(refinement, v, error));
        else if (!push(&refinement->waiting[now], v))
            return OUT_OF_MEMORY(error);
        stack = 0;
    }
    return MINT_OK;
}

/* The first plane needs no solve: it is that of removing only the nodes that must go. */
static bool start_envelope(Refinement *refinement, const Instance *instance) {
    if (!refinement->removed || !RESERVE(refinement->face, refinement->face_capacity, 1))
        return false;
    for (int i = 0; i < instance->graph->nodes; i++)
        refinement->removed[i] = forced_of(instance, i) == NODE_REMOVED;
    *refinement->face =
        (Region){.kind = REGION_INTEGRAL,
                 .loss = instance_loss(instance, refinement->removed),
                 .removed = count_removed(instance->graph->nodes, refinement->removed)};
    return lower_envelope_open(&refinement->envelope, refinement->face->loss) &&
           push_new_vertices(refinement, 0);
}

mint_status regions_find(const Instance *instance, RegionLimits limits, RegionMap *map,
                         mint_error *error) {
    mint_status status;
    Refinement refinement = {.max_solves = limits.max_solves,
                             .solver = {.instance = *instance, .settings = LP_DEFAULTS},
                             .removed = NEW(bool, instance->graph->nodes)};
    refinement.solver.settings.deadline = limits.deadline;
    *map = (RegionMap){.nodes = instance->graph->nodes};
    TRY(start_envelope(&refinement, instance) ? lp_solver_open(&refinement.solver, error)
                                              : OUT_OF_MEMORY(error));
    status = refine(&refinement, error);
    TRY(status == MINT_STOPPED ? MINT_OK : status);
    TRY(polygons_collect(&refinement.envelope, refinement.face, map) ? MINT_OK
                                                                     : OUT_OF_MEMORY(error));
    map->solves = refinement.solves;
done:
    lp_solver_close(&refinement.solver);
    lower_envelope_close(&refinement.envelope);
    free(refinement.removed);
    free(refinement.face);
    for (int stack = 0; stack < STACKS; stack++)
        free(refinement.waiting[stack].vertex);
    return status;
}
