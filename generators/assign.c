#include "generators/assign.h"

#include "core/memory.h"
#include "core/random.h"

mint_status assign_pool_rows(const Pool *pool, int nodes, uint64_t seed, double *estimate,
                             double *truth, mint_error *error) {
    mint_status status = MINT_OK;
    int *by_class = NEW(int, pool->rows), *order = NEW(int, nodes);
    if (!by_class || !order)
        TRY(OUT_OF_MEMORY(error));

    int malicious = 0, benign = 0; /* malicious rows from the front, benign ones from the back */
    for (int row = 0; row < pool->rows; row++)
        by_class[pool->malicious[row] ? malicious++ : pool->rows - ++benign] = row;
    if (malicious == 0 || benign == 0)
        TRY(FAIL(error, MINT_BAD_INPUT, "the pool has no %s rows",
                 malicious ? "benign" : "malicious"));

    Random random = {seed};
    random_permutation(&random, nodes, order);
    for (int k = 0; k < nodes; k++) {
        int row = by_class[k < nodes / 10 ? random_below(&random, malicious)
                                          : malicious + random_below(&random, benign)];
        estimate[order[k]] = pool->estimate[row];
        truth[order[k]] = pool->truth[row];
    }
done:
    free(by_class);
    free(order);
    return status;
}
