/* The least few of many numbers, without sorting them all. */
#ifndef MINT_CORE_SELECT_H
#define MINT_CORE_SELECT_H

/* Reorders `value` so that its first `wanted` entries are its least, and the next is the least of
 * the rest. Needs 0 <= wanted < count, and no NAN. */
void select_least(double *value, int count, int wanted);

/* The places of the `wanted` least keys, least first, and of equal keys the first. Needs
 * 0 <= wanted <= count, and no NAN. The caller frees them. NULL when memory runs out. */
int *least_first(const double *key, int count, int wanted);

#endif
