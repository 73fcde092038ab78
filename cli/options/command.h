/* A subcommand and its options. One table feeds the parser, the help and shell completion.
 *
 * The file cli/commands/NAME.c defines `const Command NAME_command`; the build finds it. */
#ifndef MINT_CLI_OPTIONS_COMMAND_H
#define MINT_CLI_OPTIONS_COMMAND_H

#include "core/error.h"

#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>

/* Beside each: the field's type, and its value when there is neither option nor fallback. */
typedef enum {
    OPTION_FLAG,   /* bool; false */
    OPTION_INT,    /* int in low .. high; 0 */
    OPTION_REAL,   /* double in low .. high; NAN */
    OPTION_SEED,   /* uint64_t; 0 */
    OPTION_TEXT,   /* const char *; NULL */
    OPTION_CHOICE, /* int, an index into `choices`; -1 */
    OPTION_ALPHA,  /* Alpha; zeros */
    OPTION_LIST    /* WordList, with a word for each time that the option is given; empty */
} OptionType;

enum { MAX_REPEATS = 64 };

/* If the option has choices, each word is one of those. */
typedef struct {
    int count;
    const char *word[MAX_REPEATS];
} WordList;

/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): in the order that tables read best */
typedef struct {
    const char *name; /* without dashes; NULL ends a table */
    OptionType type;
    size_t offset;        /* of the field, within the group's struct */
    const char *value;    /* its name in the help, such as "FILE" */
    const char *fallback; /* the default, as it would be typed; or NULL */
    const char *help;
    double low, high;
    const char *const *choices; /* ends with NULL */
    char letter;                /* the short form, or 0 */
    bool required;
} Option;

/* A table that several commands can share, and where its struct lies within the arguments. */
typedef struct {
    const char *title;
    const Option *options; /* NULL ends a list */
    size_t offset;
} OptionGroup;

enum { MAX_OPERANDS = 2, MAX_GROUPS = 10 };

typedef struct Command {
    const char *name;
    const char *summary;                /* one line */
    const char *details;                /* more for --help, or NULL */
    const char *example;                /* a whole command line */
    const char *operands[MAX_OPERANDS]; /* their names; all are required */
    OptionGroup groups[MAX_GROUPS];
    size_t size; /* of the struct that `run` receives as `arguments` */
    /* MINT_BAD_INPUT exits with 2, any other failure with 1, after printing the message. */
    mint_status (*run)(const void *arguments, const char *const *operands, mint_error *error);
    const struct Command
        *nested; /* a form whose name has a second word, as "jobs compare"; or NULL */
} Command;

/* Fills `arguments` (zeroed, command->size bytes) and `operands` from the words after the name. */
mint_status command_parse(const Command *command, int count, char *const *words, void *arguments,
                          const char **operands, mint_error *error);

/* Whether the command line had this option, even at its default value. */
bool option_was_typed(const char *name);

/* If the option was typed, says once "--NAME has no effect ...", as in "on --method lp". The second
 * does so for a whole table. They are for options that release 1.0.0 accepted there, and that must
 * therefore keep working; refuse any other. */
void note_unused_option(const char *name, const char *format, ...) PRINTF_LIKE(2);
void note_unused_options(const Option *table, const char *circumstance);

void command_help(const Command *command, FILE *stream);

/* Of a NULL-ended list, the word that was most likely meant by this one; NULL if none is near. */
const char *nearest_word(const char *word, const char *const *words);

/* Joins a NULL-ended list into `text`, cutting it short if need be. Returns `text`. */
const char *join_words(const char *const *words, const char *separator, char *text, size_t size);

#endif
