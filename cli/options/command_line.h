/* Parsed arguments as a shell command again. */
#ifndef MINT_CLI_OPTIONS_COMMAND_LINE_H
#define MINT_CLI_OPTIONS_COMMAND_LINE_H

#include "cli/options/command.h"

/* Writes one word so that a POSIX shell reads it back unchanged. */
void write_shell_word(const char *word, FILE *stream);

/* Writes " --option value" for each option of the table that does not have its default. */
void write_options(const Option *table, const void *values, FILE *stream);

/* Writes "PROGRAM NAME --option value ..." for a command without operands, leaving out the options
 * that have their defaults. */
void write_command_line(const char *program, const Command *command, const void *arguments,
                        FILE *stream);

#endif
