/* From a labelled file, or the name of a public one, to a data set. */
#ifndef MINT_LEARNERS_LOAD_H
#define MINT_LEARNERS_LOAD_H

#include "learners/dataset.h"

/* Reads the data and builds its features. MINT_UNAVAILABLE when a public file cannot be had. */
mint_status dataset_load(const DatasetRequest *request, const Sources *sources, Dataset **dataset,
                         mint_error *error);

#endif
