/* Until maps.h includes this itself. */
#ifndef MINT_EXPERIMENTS_MAPS_REPORT_DOTS_H
#define MINT_EXPERIMENTS_MAPS_REPORT_DOTS_H

#include "plots/dots.h"

#endif
