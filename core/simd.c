#include "core/simd.h"

#include "core/memory.h"

enum { CACHE_LINE = 64 };

/* The byte before the first pack holds its distance from the start of the allocation. Unlike
 * aligned_alloc, calloc need not touch the pages. */
void *packs_new(size_t count, size_t size) {
    unsigned char *block = NEW(unsigned char, count *size + CACHE_LINE);
    if (!block)
        return NULL;
    size_t skipped = CACHE_LINE - (uintptr_t)block % CACHE_LINE;
    block[skipped - 1] = (unsigned char)skipped;
    return block + skipped;
}

void packs_free(void *packs) {
    unsigned char *start = packs;
    if (start)
        free(start - start[-1]);
}
