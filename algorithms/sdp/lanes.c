#include "algorithms/sdp/lanes.h"

#include "core/memory.h"

enum { CACHE_LINE = 64 };

/* The byte before the first quad holds its distance from the start of the allocation. Unlike
 * aligned_alloc, calloc need not touch the pages. */
Quad *quads_new(size_t count) {
    unsigned char *block = NEW(unsigned char, count * sizeof(Quad) + CACHE_LINE);
    if (!block)
        return NULL;
    size_t skipped = CACHE_LINE - (uintptr_t)block % CACHE_LINE;
    block[skipped - 1] = (unsigned char)skipped;
    return (Quad *)(block + skipped);
}

void quads_free(Quad *quads) {
    unsigned char *start = (unsigned char *)quads;
    if (start)
        free(start - start[-1]);
}
