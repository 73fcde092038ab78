/* A command's --help, from its option tables. */
#include "cli/options/command.h"

#include <string.h>

enum { HELP_COLUMN = 28, LINE_WIDTH = 96 };

/* Prints words from `column` on, starting new lines at `indent`. */
static void print_wrapped(const char *text, int column, int indent, FILE *stream) {
    for (bool first = true; *text; first = false) {
        int length = (int)strcspn(text, " \n");
        if (!first && (column + 1 + length > LINE_WIDTH || text[-1] == '\n'))
            column = fprintf(stream, "\n%*s", indent, "") - 1;
        else if (!first)
            column += fprintf(stream, " ");
        column += fprintf(stream, "%.*s", length, text);
        text += length + (text[length] != '\0');
    }
    fputc('\n', stream);
}

static void print_option(const Option *option, FILE *stream) {
    char choices[256], text[1024];
    int column = option->letter ? fprintf(stream, "  -%c, --%s", option->letter, option->name)
                                : fprintf(stream, "  --%s", option->name);
    if (option->choices)
        column += fprintf(stream, " %s", join_words(option->choices, "|", choices, sizeof choices));
    else if (option->value)
        column += fprintf(stream, " %s", option->value);
    if (column + 2 > HELP_COLUMN) {
        fputc('\n', stream);
        column = 0;
    }
    fprintf(stream, "%*s", HELP_COLUMN - column, "");
    if (option->fallback)
        snprintf(text, sizeof text, "%s (default %s)", option->help, option->fallback);
    else
        snprintf(text, sizeof text, "%s%s", option->help, option->required ? " (required)" : "");
    print_wrapped(text, HELP_COLUMN, HELP_COLUMN, stream);
}

void command_help(const Command *command, FILE *stream) {
    fprintf(stream, "Usage: mint %s", command->name);
    for (int k = 0; k < MAX_OPERANDS && command->operands[k]; k++)
        fprintf(stream, " %s", command->operands[k]);
    fprintf(stream, " [OPTIONS]\n\n%s.\n", command->summary);
    if (command->details) {
        fputc('\n', stream);
        print_wrapped(command->details, 0, 0, stream);
    }
    for (int g = 0; g < MAX_GROUPS && command->groups[g].options; g++) {
        fprintf(stream, "\n%s:\n", command->groups[g].title);
        for (const Option *option = command->groups[g].options; option->name; option++)
            print_option(option, stream);
    }
    fprintf(stream, "\nExample:\n  %s\n", command->example);
}
