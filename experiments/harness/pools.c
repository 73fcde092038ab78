#include "experiments/harness/pools.h"

/* clang-format off */

#define ROW PoolRow
const Schema pool_schema = SCHEMA(
    INT_FIELD(split), REAL_FIELD(theta, 6), REAL_FIELD(theta_truth, 6),
    INT_FIELD(malicious), REAL_FIELD(estimate, 6), REAL_FIELD(truth, 6));
#undef ROW

/* clang-format on */

mint_status pool_from_rows(const Records *rows, int split, Pool **pool, mint_error *error) {
    int count = 0, first_count = 0;
    FOR_EACH (const PoolRow, row, rows) {
        count += row->split == split;
        first_count += row->split == ((const PoolRow *)rows->item)->split;
    }
    if (count == 0)
        return FAIL(error, MINT_UNAVAILABLE, "there is no pool for split %d", split);
    if (count != first_count)
        return FAIL(error, MINT_BAD_INPUT, "split %d has %d rows, but the first has %d", split,
                    count, first_count);
    Pool *made = *pool = pool_new(count);
    if (!made)
        return OUT_OF_MEMORY(error);
    int at = 0;
    FOR_EACH (const PoolRow, row, rows) {
        if (row->split != split)
            continue;
        if (row->malicious > 1 || !(row->estimate >= 0 && row->estimate <= 1) ||
            !(row->truth >= 0 && row->truth <= 1))
            return FAIL(error, MINT_BAD_INPUT, "line %td: a label or probability is outside [0, 1]",
                        row - (const PoolRow *)rows->item + 2);
        made->theta = row->theta;
        made->theta_truth = row->theta_truth;
        made->malicious[at] = row->malicious;
        made->estimate[at] = row->estimate;
        made->truth[at++] = row->truth;
    }
    return MINT_OK;
}
