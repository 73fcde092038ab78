/* The double description method (Motzkin, Raiffa, Thompson, Thrall 1953) in three dimensions.
 *
 * The points beneath all planes form a polyhedron. A new plane cuts off the vertices above it,
 * which are connected, and puts a new vertex on each edge that leaves them. Only that choice of
 * vertices depends on rounding. The relinking is purely combinatorial, so the graph is always
 * planar and closed (as in Sugihara and Iri 1992). A vertex that ties with the plane stays. */
#include "algorithms/regions/envelope.h"

#include "algorithms/regions/plane.h"
#include "core/memory.h"

#include <limits.h>

static void link_edges(EnvelopeVertex *vertex, int edge, int back) {
    vertex[edge / 3].twin[edge % 3] = back;
    vertex[back / 3].twin[back % 3] = edge;
}

bool lower_envelope_open(LowerEnvelope *envelope, Loss plane) {
    *envelope = (LowerEnvelope){.vertices = 4, .faces = 1};
    if (!RESERVE(envelope->vertex, envelope->capacity, envelope->vertices))
        return false;
    /* In homogeneous coordinates, alpha = 0 with a height of -1 is infinitely far down. */
    EnvelopeVertex *vertex = envelope->vertex;
    vertex[0] = (EnvelopeVertex){.height = -1, .face = {BORDER, BORDER, BORDER}, .proven = true};
    for (int v = 1; v <= 3; v++) {
        Alpha corner = {v == 1, v == 2, v == 3};
        vertex[v] = (EnvelopeVertex){corner, loss_at(plane, corner), .face = {0, BORDER, BORDER}};
    }
    for (int v = 1; v <= 3; v++) {
        link_edges(vertex, 3 * v, 3 * (v % 3 + 1) + 1);
        link_edges(vertex, 3 * v + 2, 3 - v);
    }
    return true;
}

void lower_envelope_close(LowerEnvelope *envelope) {
    free(envelope->vertex);
    free(envelope->cut);
}

/* Marks the vertices above the plane as gone, and lists them. Returns how many, or -1. */
static int cut_off(LowerEnvelope *envelope, Loss plane, int above) {
    int count = 1;
    if (!RESERVE(envelope->cut, envelope->cut_capacity, count))
        return -1;
    envelope->cut[0] = above;
    envelope->vertex[above].gone = true;
    for (int k = 0; k < count; k++) {
        if (!RESERVE(envelope->cut, envelope->cut_capacity, count + 3))
            return -1;
        for (int slot = 0; slot < 3; slot++) {
            int index = envelope->vertex[envelope->cut[k]].twin[slot] / 3;
            EnvelopeVertex *vertex = &envelope->vertex[index];
            if (!vertex->gone && is_clearly_below(loss_at(plane, vertex->alpha), vertex->height)) {
                vertex->gone = true;
                envelope->cut[count++] = index;
            }
        }
    }
    return count;
}

/* Where the plane crosses an edge. Mixing the ends with weights >= 0 keeps every weight of alpha
 * accurate, however small, and a 0 on the border exact. */
static EnvelopeVertex crossing(Loss plane, const EnvelopeVertex *gone, const EnvelopeVertex *kept) {
    double level = loss_at(plane, kept->alpha);
    if (!is_clearly_below(kept->height, level))
        return (EnvelopeVertex){
            .alpha = kept->alpha, .height = kept->height, .proven = kept->proven};
    double under = level - kept->height, over = gone->height - loss_at(plane, gone->alpha);
    Alpha a = gone->alpha, b = kept->alpha;
    Alpha mix = {under * a.a1 + over * b.a1, under * a.a2 + over * b.a2,
                 under * a.a3 + over * b.a3};
    double sum = mix.a1 + mix.a2 + mix.a3;
    mix = (Alpha){mix.a1 / sum, mix.a2 / sum, mix.a3 / sum};
    return (EnvelopeVertex){.alpha = mix, .height = loss_at(plane, mix)};
}

/* Puts a new vertex on an edge from a vertex that is gone to one that is kept. Its edge 0 leads on
 * to the latter, and for now its edge 2 leads back. */
static void split_edge(LowerEnvelope *envelope, Loss plane, int edge) {
    EnvelopeVertex *vertex = envelope->vertex, *gone = &vertex[edge / 3];
    int back = gone->twin[edge % 3], made = envelope->vertices++;
    vertex[made] = crossing(plane, gone, &vertex[back / 3]);
    vertex[made].face[0] = gone->face[edge % 3];
    vertex[made].face[1] = envelope->faces;
    vertex[made].face[2] = gone->face[(edge + 2) % 3];
    link_edges(vertex, 3 * made, back);
    link_edges(vertex, 3 * made + 2, edge);
}

bool lower_envelope_add(LowerEnvelope *envelope, Loss plane, int above) {
    int count = cut_off(envelope, plane, above), first = envelope->vertices;
    /* At most count + 2 edges leave a connected set. */
    if (count < 0 || first + count + 2 > INT_MAX / 3 ||
        !RESERVE(envelope->vertex, envelope->capacity, first + count + 2))
        return false;
    EnvelopeVertex *vertex = envelope->vertex;
    for (int k = 0; k < count; k++)
        for (int slot = 0, v = envelope->cut[k]; slot < 3; slot++)
            if (!vertex[vertex[v].twin[slot] / 3].gone)
                split_edge(envelope, plane, 3 * v + slot);

    /* In each old face, a new edge bridges the vertices that are gone. */
    for (int from = first; from < envelope->vertices; from++) {
        int edge = 3 * from + 2;
        while (vertex[vertex[edge / 3].twin[edge % 3] / 3].gone)
            edge = following_edge(envelope, edge);
        int to = vertex[edge / 3].twin[edge % 3] / 3;
        link_edges(vertex, 3 * from + 2, 3 * to + 1);
    }
    envelope->faces++;
    return true;
}
