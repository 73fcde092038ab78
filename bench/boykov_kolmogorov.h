/* The peer for MINT-LP: Boykov and Kolmogorov's maximum flow (libmaxflow) on the doubled network.
 */
#ifndef MINT_BENCH_BOYKOV_KOLMOGOROV_H
#define MINT_BENCH_BOYKOV_KOLMOGOROV_H

#ifdef __cplusplus
extern "C" {
#endif

#include "core/quadratic.h"

typedef struct BkNetwork BkNetwork;

/* Memory for any number of functions on one graph. */
BkNetwork *bk_new(const Graph *graph);
void bk_free(BkNetwork *network);

/* The value of f's LP. It leaves out the work of reading the cut and resolving ties. */
double bk_bound(BkNetwork *network, const Quadratic *f);

#ifdef __cplusplus
}
#endif

#endif
