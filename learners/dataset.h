/* Labelled rows of features. */
#ifndef MINT_LEARNERS_DATASET_H
#define MINT_LEARNERS_DATASET_H

#include "datasets/sources.h"
#include "formats/names.h"
#include "learners/matrix.h"

#include <stdio.h>

typedef struct Dataset {
    char *name; /* as it was requested */
    Matrix features;
    bool *malicious;    /* [features.rows] */
    int classes;        /* of the file, which may part the benign rows further */
    int *class_of_row;  /* [features.rows], numbered in the order of first appearance */
    int word_columns;   /* how many of the leading columns are word n-grams */
    int text_columns;   /* and how many come from a text at all */
    char *column_names; /* one a line; empty where the file names none */

    /* Each has features.rows entries or is NULL, and is no part of an image. */
    int *original;  /* the first row of which each is a copy (copies.h), or itself */
    double *weight; /* of each row in logistic regression, in any unit */
} Dataset;

/* All but the name describe a user's file, and are found from the file where NULL. */
typedef struct {
    const char *name;           /* "spam", "hate", or the path of a labelled CSV or LIBSVM file */
    const char *label;          /* the class column of a CSV */
    const char *positive;       /* the malicious class */
    const char *text_column;    /* the column whose text gives all the features */
    const char *id_column;      /* the column that names the rows */
    const char *ignore_columns; /* columns that are no features, separated by commas */
    const char *labels;         /* the file with the classes, if the table has none */
    const Names *graph_ids;     /* which show the column of ids; NULL without a graph */
    bool strict;                /* each column is named above, or has its documented name */
} DatasetRequest;

void dataset_free(Dataset *dataset);

/* An exact image for the cache, good for this build alone, and the data set again from it. Write
 * errors stay on the stream. A damaged image gives MINT_BAD_INPUT. */
void dataset_pack(const Dataset *dataset, FILE *stream);
mint_status dataset_unpack(const void *image, size_t size, Dataset **dataset, mint_error *error);

#endif
