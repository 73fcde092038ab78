#include "core/simd.h"

#include "core/memory.h"

enum { CACHE_LINE = 64 };

/* The byte before the first pack holds its distance from the start of the allocation. Unlike
 * aligned_alloc, calloc need not touch the pages. */
Double4 *lanes_new(size_t count) {
    unsigned char *block = NEW(unsigned char, count * sizeof(Double4) + CACHE_LINE);
    if (!block)
        return NULL;
    size_t skipped = CACHE_LINE - (uintptr_t)block % CACHE_LINE;
    block[skipped - 1] = (unsigned char)skipped;
    return (Double4 *)(block + skipped);
}

void lanes_free(Double4 *packs) {
    unsigned char *start = (unsigned char *)packs;
    if (start)
        free(start - start[-1]);
}
