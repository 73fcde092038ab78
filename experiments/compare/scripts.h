/* The files on which a shell command's answers depend, as far as they can be found without running
 * it: those that the command names, and the scripts that these name in turn. A file too many costs
 * only a recomputation. */
#ifndef MINT_EXPERIMENTS_COMPARE_SCRIPTS_H
#define MINT_EXPERIMENTS_COMPARE_SCRIPTS_H

#include "formats/checksum.h"
#include "formats/names.h"

typedef struct {
    Names *paths;      /* absolute; NULL if there are none */
    Checksum checksum; /* of their contents, and of the command with its variables expanded */
} Scripts;

/* Free the paths even after a failure. */
mint_status scripts_find(const char *command, Scripts *scripts, mint_error *error);

#endif
