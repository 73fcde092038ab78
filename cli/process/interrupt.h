/* Ctrl-C, and the other signals that end the program. */
#ifndef MINT_CLI_PROCESS_INTERRUPT_H
#define MINT_CLI_PROCESS_INTERRUPT_H

#include <stdatomic.h>

/* From now on a signal that ends the program first ends its workers and deletes its drafts. */
void delete_drafts_on_signals(void);

/* From now on Ctrl-C sets the returned flag, which suits Deadline.stop. Another, a second or more
 * later, ends the program as usual. */
const atomic_bool *catch_interrupt(void);

/* From now on Ctrl-C ends the program as usual, after saying that the run can be resumed. */
void explain_interrupt(void);

#endif
