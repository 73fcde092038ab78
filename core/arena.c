#include "core/arena.h"

#include <stdint.h>

enum { PLAIN_ALIGNMENT = 16, SMALLEST_PACK = 32, CACHE_LINE = 64 };

/* Only packs are followed by slack, which would hide an overrun from AddressSanitizer. */
void *arena_allocate(Arena *arena, size_t count, size_t size) {
    size_t alignment = size % SMALLEST_PACK ? PLAIN_ALIGNMENT : CACHE_LINE;
    void **link = count < SIZE_MAX / 2 / size ? allocate_zeroed(alignment + count * size, 1) : NULL;
    arena->failed |= !link;
    if (!link)
        return NULL;
    *link = arena->last;
    arena->last = link;
    return (char *)link + alignment - (uintptr_t)link % alignment;
}

bool arena_free(Arena *arena) {
    while (arena->last) {
        void **link = arena->last;
        arena->last = *link;
        free(link);
    }
    return !arena->failed;
}
