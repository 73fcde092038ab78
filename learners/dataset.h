/* Labelled rows of features. */
#ifndef MINT_LEARNERS_DATASET_H
#define MINT_LEARNERS_DATASET_H

#include "learners/sources.h"

#include <stdio.h>

typedef struct Dataset Dataset;

typedef struct {
    const char *name;     /* "spam", "hate", or the path of a labelled CSV or LIBSVM file */
    const char *label;    /* the class column of a CSV, or NULL to find it */
    const char *positive; /* the malicious class, or NULL to find it */
} DatasetRequest;

/* Reads the data and builds its features. MINT_UNAVAILABLE when a public file cannot be had. */
mint_status dataset_load(const DatasetRequest *request, const Sources *sources, Dataset **dataset,
                         mint_error *error);
void dataset_free(Dataset *dataset);

/* An exact image for the cache, good for this build alone, and the data set again from it. Write
 * errors stay on the stream. */
void dataset_pack(const Dataset *dataset, FILE *stream);
mint_status dataset_unpack(const void *image, size_t size, Dataset **dataset, mint_error *error);

#endif
