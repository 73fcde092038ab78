/* docs/protocols.md lists these steps. Numbers that the code draws and never uses are drawn here
 * too, since they move the generator on. */
#include "experiments/replay/sample.h"

#include "core/memory.h"
#include "experiments/replay/numpy_random.h"

#include <math.h>
#include <string.h>

enum { MALICIOUS_NODES = PAPER_NODES / 10, HYPERPLANE_TERMS = 10000 };

typedef struct {
    Rows rest, part;
} Parts;

/* Shuffles `count` rows in place. The last `share` of them are the part. */
static Parts split(NumpyRandom *random, int count, int *row, double share) {
    numpy_shuffle(random, count, row);
    int rest = count - (int)(share * count);
    return (Parts){{row, rest}, {row + rest, count - rest}};
}

/* Gives the rows of one class in `chosen`, and their number. */
static int rows_of_class(Rows rows, const bool *malicious, bool wanted, int *chosen) {
    int count = 0;
    for (int k = 0; k < rows.count; k++)
        if (malicious[rows.index[k]] == wanted)
            chosen[count++] = rows.index[k];
    return count;
}

static void skip_normals(NumpyRandom *random, int count) {
    for (int k = 0; k < count; k++)
        numpy_normal(random);
}

/* The nodes draw from `parts.part`; the draws from `parts.rest` go unused. */
static bool draw_nodes(NumpyRandom *random, Parts parts, const bool *malicious, int *scratch,
                       int *node_row) {
    int node[PAPER_NODES];
    for (int i = 0; i < PAPER_NODES; i++) {
        node[i] = i;
        node_row[i] = -1;
    }
    numpy_shuffle(random, PAPER_NODES, node);
    int count = rows_of_class(parts.part, malicious, true, scratch);
    if (count < MALICIOUS_NODES)
        return false;
    numpy_shuffle(random, count, scratch);
    for (int k = 0; k < MALICIOUS_NODES; k++)
        node_row[node[k]] = scratch[k];
    numpy_shuffle(random, rows_of_class(parts.rest, malicious, true, scratch), scratch);
    skip_normals(random, MALICIOUS_NODES);

    int unused = rows_of_class(parts.rest, malicious, false, scratch);
    count = rows_of_class(parts.part, malicious, false, scratch);
    if (count == 0 || unused == 0)
        return false;
    for (int i = 0; i < PAPER_NODES; i++)
        if (node_row[i] < 0)
            node_row[i] = scratch[numpy_integer(random, count - 1)];
    for (int k = MALICIOUS_NODES; k < PAPER_NODES; k++)
        numpy_integer(random, unused - 1);
    skip_normals(random, PAPER_NODES - MALICIOUS_NODES);
    return true;
}

/* The mean of many random unit vectors. */
static void draw_hyperplane(NumpyRandom *random, double *z) {
    for (int term = 0; term < HYPERPLANE_TERMS; term++) {
        double normal[PAPER_NODES + 1], squares = 0;
        for (int i = 0; i <= PAPER_NODES; i++) {
            normal[i] = numpy_normal(random);
            squares += normal[i] * normal[i];
        }
        double weight = 1 / (sqrt(squares) * HYPERPLANE_TERMS);
        for (int i = 0; i <= PAPER_NODES; i++)
            z[i] += weight * normal[i];
    }
}

/* Both first splits start a generator of their own with the seed, and so share one permutation.
 * `row` holds it, and has room for three more lists of that length. */
static bool draw_all(NumpyRandom *random, int rows, int *row, const bool *malicious,
                     DataSample *sample) {
    int *for_theta = row + rows, *for_truth = for_theta + rows, *scratch = for_truth + rows;
    int half = (int)(0.5 * rows), first = (int)(0.3 * rows);
    memcpy(for_theta, row + rows - half, (size_t)half * sizeof *row);
    Parts theta = split(random, half, for_theta, 0.7);
    sample->theta_training = theta.part;
    sample->theta_test = theta.rest;

    sample->estimate_training = (Rows){row + rows - first, first};
    Parts others = split(random, rows - first, row, 0.8);
    memcpy(for_truth, sample->estimate_training.index, (size_t)first * sizeof *row);
    memcpy(for_truth + first, others.part.index, (size_t)others.part.count * sizeof *row);
    sample->truth_training = (Rows){for_truth, first + others.part.count};
    if (!draw_nodes(random, others, malicious, scratch, sample->node_row))
        return false;
    draw_hyperplane(random, sample->hyperplane);
    return true;
}

mint_status sample_draw(int rows, const bool *malicious, uint32_t seed, DataSample *sample,
                        mint_error *error) {
    mint_status status = MINT_OK;
    NumpyRandom first = {0}, shared = {0};
    *sample = (DataSample){.storage = NEW(int, 4 * (size_t)rows)};
    if (!sample->storage || !numpy_open(&first, seed) || !numpy_open(&shared, seed))
        TRY(OUT_OF_MEMORY(error));
    for (int k = 0; k < rows; k++)
        sample->storage[k] = k;
    numpy_shuffle(&first, rows, sample->storage);
    if (!draw_all(&shared, rows, sample->storage, malicious, sample))
        TRY(FAIL(error, MINT_BAD_INPUT, "there are too few rows of a class for %d nodes",
                 PAPER_NODES));
done:
    numpy_close(&first);
    numpy_close(&shared);
    return status;
}

void sample_free(DataSample *sample) {
    free(sample->storage);
}
