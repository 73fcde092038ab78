#include "cli/options/command_line.h"

#include "core/alpha.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

void write_shell_word(const char *word, FILE *stream) {
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+./,:";
    if (word[0] && !word[strspn(word, plain)]) {
        fputs(word, stream);
        return;
    }
    fputc('\'', stream);
    for (; *word; word++)
        if (*word == '\'')
            fputs("'\\''", stream);
        else
            fputc(*word, stream);
    fputc('\'', stream);
}

/* The option's value as it would be typed, or NULL if it has none. */
static const char *value_text(const Option *option, const void *field, char text[80]) {
    switch (option->type) {
    case OPTION_FLAG:
        return *(const bool *)field ? "" : NULL;
    case OPTION_TEXT:
        return *(const char *const *)field;
    case OPTION_CHOICE:
        return *(const int *)field < 0 ? NULL : option->choices[*(const int *)field];
    case OPTION_INT:
        snprintf(text, 80, "%d", *(const int *)field);
        return *(const int *)field < option->low ? NULL : text;
    case OPTION_SEED:
        snprintf(text, 80, "%" PRIu64, *(const uint64_t *)field);
        return text;
    case OPTION_REAL:
        snprintf(text, 80, "%.15g", *(const double *)field);
        if (strtod(text, NULL) != *(const double *)field)
            snprintf(text, 80, "%.17g", *(const double *)field);
        return isnan(*(const double *)field) ? NULL : text;
    default:
        snprintf(text, 80, "%.17g,%.17g,%.17g", ((const Alpha *)field)->a1,
                 ((const Alpha *)field)->a2, ((const Alpha *)field)->a3);
        return text;
    }
}

static void write_option(const Option *option, const char *value, FILE *stream) {
    bool is_default = value && option->fallback && strcmp(value, option->fallback) == 0;
    if (!value || (is_default && !option_was_typed(option->name)))
        return;
    fprintf(stream, " --%s", option->name);
    if (option->type != OPTION_FLAG) {
        fputc(' ', stream);
        write_shell_word(value, stream);
    }
}

void write_options(const Option *table, const void *values, FILE *stream) {
    for (const Option *option = table; option->name; option++) {
        char buffer[80];
        const void *field = (const char *)values + option->offset;
        const WordList *list = option->type == OPTION_LIST ? field : NULL;
        for (int k = 0; k < (list ? list->count : 1); k++)
            write_option(option, list ? list->word[k] : value_text(option, field, buffer), stream);
    }
}

void write_command_line(const char *program, const Command *command, const void *arguments,
                        FILE *stream) {
    write_shell_word(program, stream);
    fprintf(stream, " %s", command->name);
    for (int g = 0; g < MAX_GROUPS && command->groups[g].options; g++)
        write_options(command->groups[g].options,
                      (const char *)arguments + command->groups[g].offset, stream);
}
