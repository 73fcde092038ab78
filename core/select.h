/* The least few of many numbers, without sorting them. */
#ifndef MINT_CORE_SELECT_H
#define MINT_CORE_SELECT_H

/* Reorders `value` so that its first `wanted` entries are its least, and the next is the least of
 * the rest. Needs 0 <= wanted < count, and no NAN. */
void select_least(double *value, int count, int wanted);

#endif
