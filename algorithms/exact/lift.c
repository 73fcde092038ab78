#include "algorithms/exact/lift.h"

#include "algorithms/exact/blocks.h"
#include "algorithms/flow/roof.h"
#include "core/memory.h"

double pair_costs(const Quadratic *f, double scale, double *cost) {
    const Graph *graph = f->graph;
    double constant = 0, *field = cost + graph->edges;
    for (int i = 0; i < graph->nodes; i++) { /* x = (1 + s) / 2 */
        constant += f->linear[i] / 2;
        field[i] = f->linear[i] / 2 / scale;
    }
    for (int e = 0; e < graph->edges; e++) { /* x_u x_v = (1 + s_u + s_v + s_u s_v) / 4 */
        constant += f->coupling[e] / 4;
        cost[e] = f->coupling[e] / 4 / scale;
        field[graph->edge[e].u] += cost[e];
        field[graph->edge[e].v] += cost[e];
    }
    return f->constant + constant;
}

static Lift *allocate_lift(int nodes, size_t cuts) {
    Lift *lift = NEW(Lift, 1);
    if (!lift)
        return NULL;
    *lift = (Lift){.vector = NEW(Vector, nodes), .cut = NEW(Cut, cuts), .capacity = cuts};
    if (lift->vector && lift->cut)
        return lift;
    lift_free(lift);
    return NULL;
}

Lift *lift_new(const Quadratic *f, Random *random) {
    Lift *lift = allocate_lift(f->graph->nodes, 0);
    if (!lift)
        return NULL;
    for (int e = 0; e < f->graph->edges; e++)
        lift->scale = fmax(lift->scale, fabs(f->coupling[e]));
    lift->scale = lift->scale > 0 ? lift->scale : 1;
    lift->shift = 0.005;
    for (int i = 0; i < f->graph->nodes; i++) {
        Vector direction;
        for (int k = 0; k < RANK; k++)
            direction.quad[k / 4][k % 4] = (float)(random_uniform(random) - 0.5);
        vector_point(&lift->vector[i], &direction);
    }
    return lift;
}

static bool allocate_blocks(Lift *lift, const Graph *graph) {
    lift->block = NEW(int, graph->nodes);
    lift->loose = NEW(float, graph->edges);
    return lift->block && lift->loose;
}

bool lift_use_blocks(Lift *lift, const Quadratic *f, int size, Effort *effort) {
    return allocate_blocks(lift, f->graph) && find_blocks(f, size, effort, lift->block);
}

void lift_free(Lift *lift) {
    if (!lift)
        return;
    free(lift->vector);
    free(lift->cut);
    free(lift->block);
    free(lift->loose);
    free(lift);
}

/* The subproblem's term for each pair's product, or -1 where that is constant. An edge with one
 * end decided becomes the other end's pair with the fixed spin. */
static void rename_pairs(const Graph *graph, const unsigned char *value, int *term) {
    int pairs = 0, *of_node = term + graph->edges;
    for (int e = 0; e < graph->edges; e++)
        term[e] = value[graph->edge[e].u] == LP_HALF && value[graph->edge[e].v] == LP_HALF
                      ? 2 * pairs++
                      : -1;
    for (int i = 0; i < graph->nodes; i++)
        of_node[i] = value[i] == LP_HALF ? 2 * pairs++ : -1;
    for (int e = 0; e < graph->edges; e++) {
        int u = graph->edge[e].u, v = graph->edge[e].v;
        if (value[u] == LP_HALF && value[v] != LP_HALF)
            term[e] = of_node[u] + (value[v] == LP_ZERO);
        else if (value[u] != LP_HALF && value[v] == LP_HALF)
            term[e] = of_node[v] + (value[u] == LP_ZERO);
    }
}

/* False if the cut no longer has three spins. */
static bool rename_cut(const int *renamed, Cut *cut) {
    for (int k = 0; k < 3; k++) {
        int term = renamed[cut->term[k] / 2];
        if (term < 0)
            return false;
        cut->term[k] = term ^ (cut->term[k] & 1);
    }
    return true;
}

static void copy_free_part(const Lift *lift, const Graph *graph, const unsigned char *value,
                           Lift *part) {
    part->scale = lift->scale;
    part->shift = lift->shift;
    for (int i = 0, kept = 0; i < graph->nodes; i++)
        if (value[i] == LP_HALF) {
            if (part->block)
                part->block[kept] = lift->block[i];
            part->vector[kept++] = lift->vector[i];
        }
    for (int e = 0, kept = 0; part->block && e < graph->edges; e++)
        if (value[graph->edge[e].u] == LP_HALF && value[graph->edge[e].v] == LP_HALF)
            part->loose[kept++] = lift->loose[e];
}

Lift *lift_restrict(const Lift *lift, const Graph *graph, const unsigned char *value,
                    const Graph *rest) {
    int *renamed = NEW(int, pair_count(graph));
    Lift *part = allocate_lift(rest->nodes, lift->cuts);
    if (renamed && part && (!lift->block || allocate_blocks(part, rest))) {
        copy_free_part(lift, graph, value, part);
        rename_pairs(graph, value, renamed);
        for (size_t c = 0; c < lift->cuts; c++) {
            part->cut[part->cuts] = lift->cut[c];
            part->cuts += rename_cut(renamed, &part->cut[part->cuts]);
        }
    } else {
        lift_free(part);
        part = NULL;
    }
    free(renamed);
    return part;
}

static void order_two(int *a, int *b) {
    int low = *a < *b ? *a : *b, high = *a < *b ? *b : *a;
    *a = low;
    *b = high;
}

static void order_terms(Cut *cut) {
    order_two(&cut->term[0], &cut->term[1]);
    order_two(&cut->term[1], &cut->term[2]);
    order_two(&cut->term[0], &cut->term[1]);
}

/* The two lowest terms determine the third. Cuts are chained by the lowest, counting from 1. */
bool lift_merge_cuts(Lift *lift, const Graph *graph) {
    size_t *head = NEW(size_t, 2 * (size_t)pair_count(graph)), *next = NEW(size_t, lift->cuts);
    bool ok = head && next;
    size_t kept = 0;
    for (size_t c = 0; ok && c < lift->cuts; c++) {
        Cut cut = lift->cut[c];
        order_terms(&cut);
        size_t same = head[cut.term[0]];
        while (same && lift->cut[same - 1].term[1] != cut.term[1])
            same = next[same - 1];
        if (same) {
            lift->cut[same - 1].multiplier += cut.multiplier;
        } else {
            lift->cut[kept] = cut;
            next[kept] = head[cut.term[0]];
            head[cut.term[0]] = ++kept;
        }
    }
    lift->cuts = kept;
    free(head);
    free(next);
    return ok;
}
