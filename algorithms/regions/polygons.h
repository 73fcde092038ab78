/* From the faces of an envelope to the regions of a map. */
#ifndef MINT_ALGORITHMS_REGIONS_POLYGONS_H
#define MINT_ALGORITHMS_REGIONS_POLYGONS_H

#include "algorithms/regions/envelope.h"
#include "algorithms/regions/regions.h"

/* Appends the faces to the map. `face` gives the kind, loss and nodes removed of each. False when
 * memory runs out. */
bool polygons_collect(const LowerEnvelope *envelope, const Region *face, RegionMap *map);

#endif
