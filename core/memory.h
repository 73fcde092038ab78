/* Typed allocation. Release everything with free(). */
#ifndef MINT_CORE_MEMORY_H
#define MINT_CORE_MEMORY_H

#include <stdbool.h>
#include <stdlib.h>

#define COUNT_OF(array) ((int)(sizeof(array) / sizeof((array)[0])))

/* `count` zeroed elements. NULL always means failure, even for a count of 0. */
#define NEW(type, count) ((type *)allocate_zeroed((size_t)(count), sizeof(type)))

/* For a block of several megabytes, huge pages spare most misses of the page table. */
void advise_huge_pages(const void *block, size_t bytes);

static inline void *allocate_zeroed(size_t count, size_t size) {
    void *block = calloc(count ? count : 1, size);
    advise_huge_pages(block, count * size);
    return block;
}

/* A fresh copy of `count` elements, or NULL. */
#define COPY(type, source, count) ((type *)allocate_copy((source), (size_t)(count), sizeof(type)))

void *allocate_copy(const void *source, size_t count, size_t size);

/* Grows `array`, whose size_t `capacity` counts elements, to hold `needed`. New elements are not
 * zeroed. False, with the array unchanged, when memory runs out. */
#define RESERVE(array, capacity, needed)                                                           \
    ((size_t)(needed) <= (capacity) ||                                                             \
     grow_array(&(array), &(capacity), (size_t)(needed), sizeof *(array)))

bool grow_array(void *array_address, size_t *capacity, size_t needed, size_t size);

#endif
