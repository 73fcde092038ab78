/* Until report/maps.h includes these itself. */
#ifndef MINT_EXPERIMENTS_MAPS_OUTLINES_H
#define MINT_EXPERIMENTS_MAPS_OUTLINES_H

#include "experiments/maps/design.h"
#include "plots/regions.h"

#endif
