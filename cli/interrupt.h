/* Ctrl-C as a request to stop. */
#ifndef MINT_CLI_INTERRUPT_H
#define MINT_CLI_INTERRUPT_H

#include <stdatomic.h>

/* From now on Ctrl-C sets the returned flag, which suits Deadline.stop. Another, a second or more
 * later, ends the program as usual. */
const atomic_bool *catch_interrupt(void);

#endif
