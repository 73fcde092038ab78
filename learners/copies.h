/* Rows that are copies of one another, such as one spam message under many ids. A model that has
 * seen one copy can recognise the others, so a cross-validation must keep them in one fold.
 *
 * Rows may also be equal just because their columns have few values. Those are no copies: without
 * any of them a model could not learn what their values mean. Nothing here looks at a class. */
#ifndef MINT_LEARNERS_COPIES_H
#define MINT_LEARNERS_COPIES_H

#include "learners/dataset.h"
#include "learners/labelled_rows.h"

/* Sets dataset->original. Rows are copies if they agree in all columns, in those of the text, or in
 * its words, and if fewer than one such row would be expected were those columns independent.
 * A set of copies that is more than a tenth of the rows, or a fifth of under 100, stays apart, and
 * `*spread` is the size of the largest such set, or 0. False when memory runs out. */
bool copies_find(Dataset *dataset, int *spread);

/* Cuts the shuffled order[rows] into folds: fold f becomes order[start[f] .. start[f + 1]). Each
 * has a fifth of the originals, and their copies. `original` may be NULL. False: out of memory. */
bool folds_cut(int rows, const int *original, int *order, int start[FOLDS + 1]);

#endif
