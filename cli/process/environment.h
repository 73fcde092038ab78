/* What the program takes from its surroundings: folders, variables and the terminal. */
#ifndef MINT_CLI_PROCESS_ENVIRONMENT_H
#define MINT_CLI_PROCESS_ENVIRONMENT_H

#include "datasets/sources.h"

/* Prints each remark on standard error. */
extern const Notes terminal_notes;

/* It points into itself, so it must not move. */
typedef struct {
    char program[PATH_MAX];   /* this executable */
    char resources[PATH_MAX]; /* the checkout, or PREFIX/share/mint, which has the same layout */
    char cache[PATH_MAX];     /* MINT_CACHE, else the checkout's .cache, else ~/.cache/mint */
    Sources sources;          /* follows MINT_DATA_MIRROR and OFFLINE */
} Environment;

mint_status environment_read(Environment *environment, mint_error *error);

/* Lets the process cope with the limits and signals that it inherited. main() calls it first. */
void prepare_process(void);

/* The processors that this process may use, or fewer if a limit on memory leaves no room for so
 * many threads. */
int available_cores(void);

#endif
