/* Arrays that are freed together: allocate them all, test `failed` once, and free the arena. */
#ifndef MINT_CORE_ARENA_H
#define MINT_CORE_ARENA_H

#include "core/memory.h"

/* A zeroed arena is empty. */
typedef struct {
    void **last; /* each allocation starts with a pointer to the one before */
    bool failed; /* some allocation returned NULL */
} Arena;

/* `count` zeroed elements, as NEW gives. SIMD packs (core/simd.h) start a cache line. */
#define NEW_IN(arena, type, count) ((type *)arena_allocate((arena), (size_t)(count), sizeof(type)))

void *arena_allocate(Arena *arena, size_t count, size_t size);

/* Frees all that it holds, and returns whether every allocation succeeded. */
bool arena_free(Arena *arena);

#endif
