#include "learners/pool.h"

#include "core/memory.h"

Pool *pool_new(int rows) {
    Pool *pool = NEW(Pool, 1);
    if (!pool)
        return NULL;
    *pool = (Pool){.rows = rows,
                   .malicious = NEW(bool, rows),
                   .estimate = NEW(double, rows),
                   .truth = NEW(double, rows)};
    if (pool->malicious && pool->estimate && pool->truth)
        return pool;
    pool_free(pool);
    return NULL;
}

void pool_free(Pool *pool) {
    if (!pool)
        return;
    free(pool->malicious);
    free(pool->estimate);
    free(pool->truth);
    free(pool);
}
