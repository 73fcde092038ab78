#include "core/memory.h"

#include <stdint.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

void advise_huge_pages(const void *block, size_t bytes) {
    if (!block || bytes < (size_t)4 << 20)
        return;
    size_t into_page = (uintptr_t)block % (size_t)sysconf(_SC_PAGESIZE);
    madvise((char *)block - into_page, bytes + into_page, MADV_HUGEPAGE); /* only a hint */
}

void *allocate_copy(const void *source, size_t count, size_t size) {
    void *copy = allocate_zeroed(count, size);
    if (copy && count > 0)
        memcpy(copy, source, count * size);
    return copy;
}

bool grow_array(void *array_address, size_t *capacity, size_t needed, size_t size) {
    if (needed > SIZE_MAX / 2 / size)
        return false;
    size_t enlarged = needed > 2 * *capacity ? needed : 2 * *capacity;
    void *array;
    memcpy(&array, array_address, sizeof array);
    array = realloc(array, enlarged * size);
    if (!array)
        return false;
    memcpy(array_address, &array, sizeof array);
    *capacity = enlarged;
    return true;
}
