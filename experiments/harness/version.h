/* What this build is. */
#ifndef MINT_EXPERIMENTS_VERSION_H
#define MINT_EXPERIMENTS_VERSION_H

#include <stdio.h>

extern const char mint_release[]; /* such as "1.0.0" */
extern const char mint_commit[];  /* with "+changes" when the sources differ from it */
extern const char mint_code[];    /* a digest of the sources and compiler flags */

/* The versions of the compiler and of the libraries that affect results, on one line. */
const char *version_libraries(char *text, size_t size);

/* They end in this if the build lacks that library. */
#define NO_LBFGSB "no L-BFGS-B"

/* The processor's name and model. */
const char *version_processor(char *text, size_t size);

/* For --version. */
void version_describe(FILE *stream);

#endif
