/* The lower envelope of a growing set of planes over the simplex, as a graph of vertices. */
#ifndef MINT_ALGORITHMS_REGIONS_ENVELOPE_H
#define MINT_ALGORITHMS_REGIONS_ENVELOPE_H

#include "core/instance.h"

#include <stddef.h>

enum { BORDER = -1 }; /* the face beyond the simplex's sides */

/* Three edges leave each vertex; where more faces meet, several vertices lie at one alpha. Those of
 * vertex v are the half-edges 3 v, 3 v + 1 and 3 v + 2, in anticlockwise order. */
typedef struct {
    Alpha alpha;
    double height;
    int twin[3]; /* the half-edge that comes back */
    int face[3]; /* the face on the left */
    bool proven; /* the height is the LP's value */
    bool gone;   /* cut off by a later plane */
} EnvelopeVertex;

/* Faces count from 0 in the order of their planes. Vertices are only ever appended. The first is no
 * point of the simplex: it lies infinitely far down, and the three corners are joined to it. */
typedef struct {
    EnvelopeVertex *vertex;
    int vertices, faces;
    size_t capacity;
    int *cut; /* work space */
    size_t cut_capacity;
} LowerEnvelope;

/* Starts with one plane. Close it even after a failure. False when memory runs out. */
bool lower_envelope_open(LowerEnvelope *envelope, Loss plane);
void lower_envelope_close(LowerEnvelope *envelope);

/* Adds a plane that is clearly below the vertex `above`. When memory runs out it returns false, and
 * the envelope can only be closed. */
bool lower_envelope_add(LowerEnvelope *envelope, Loss plane, int above);

/* The half-edge after this one, anticlockwise round the face on their left. */
static inline int following_edge(const LowerEnvelope *envelope, int edge) {
    int back = envelope->vertex[edge / 3].twin[edge % 3];
    return back % 3 == 0 ? back + 2 : back - 1;
}

#endif
