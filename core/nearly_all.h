/* Advice, maps and reports agree on when a decision removes "nearly everyone". */
#ifndef MINT_CORE_NEARLY_ALL_H
#define MINT_CORE_NEARLY_ALL_H

#define NEARLY_ALL 0.95 /* from this share of the nodes up */

#endif
