/* MINT: choose the nodes to remove from a network, given each node's probability of being
 * malicious. */
#ifndef MINT_H
#define MINT_H

/* What a call that can fail returns. Treat any value you do not know as MINT_FAILED. */
typedef enum mint_status {
    MINT_OK = 0,
    MINT_FAILED = 1,      /* a solver or the system failed */
    MINT_BAD_INPUT = 2,   /* the caller's data or settings are wrong */
    MINT_NO_MEMORY = 3,   /* an allocation failed */
    MINT_UNAVAILABLE = 4, /* something needed is not there */
    MINT_STOPPED = 5      /* stopped by a time limit or on request, with no answer to give */
} mint_status;

/* Receives the cause of a failure, as one line for people. */
typedef struct mint_error {
    char message[1024];
} mint_error;

#endif
