/* Parsed arguments as a shell command again. */
#ifndef MINT_CLI_OPTIONS_SPELL_H
#define MINT_CLI_OPTIONS_SPELL_H

#include "cli/options/command.h"

/* Writes one word so that a POSIX shell reads it back unchanged. */
void spell_word(const char *word, FILE *stream);

/* Writes "PROGRAM NAME --option value ..." for a command without operands, leaving out the options
 * that have their defaults. */
void spell_command(const char *program, const Command *command, const void *arguments,
                   FILE *stream);

#endif
