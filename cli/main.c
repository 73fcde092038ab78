/* The program: picks the subcommand, and turns its status into a message and an exit code. */
#include "cli/options/command.h"
#include "cli/process/environment.h"
#include "cli/process/progress.h"
#include "core/memory.h"
#include "experiments/harness/version.h"

#include <errno.h>
#include <string.h>

#define COMMAND(name) extern const Command name##_command;
#include "commands.inc"
#undef COMMAND

static const Command *const commands[] = {
#define COMMAND(name) &name##_command,
#include "commands.inc"
#undef COMMAND
    NULL};

static void print_overview(FILE *stream) {
    fprintf(stream, "Usage: mint COMMAND [OPTIONS]\n\n"
                    "Choose the nodes to remove from a network, and reproduce Yu and "
                    "Vorobeychik's\n\"Removing Malicious Nodes from Networks\".\n\nCommands:\n");
    for (int k = 0; commands[k]; k++)
        for (const Command *form = commands[k]; form; form = form->nested)
            fprintf(stream, "  %-12s  %s\n", form->name, form->summary);
    fprintf(stream, "\n`mint COMMAND --help` gives its options and an example; `mint --version` "
                    "the build.\n");
}

static bool is_help(const char *word) {
    return strcmp(word, "--help") == 0 || strcmp(word, "-h") == 0;
}

static mint_status find_command(const char *name, const Command **command, mint_error *error) {
    const char *names[COUNT_OF(commands)] = {0};
    for (int k = 0; commands[k]; k++) {
        names[k] = commands[k]->name;
        *command = commands[k];
        if (strcmp(name, names[k]) == 0)
            return MINT_OK;
    }
    char valid[256];
    join_words(names, ", ", valid, sizeof valid);
    const char *nearest = nearest_word(name, names);
    if (nearest)
        return FAIL(error, MINT_BAD_INPUT,
                    "there is no command '%s'; did you mean %s? The commands are %s", name, nearest,
                    valid);
    return FAIL(error, MINT_BAD_INPUT, "there is no command '%s'; the commands are %s", name,
                valid);
}

static mint_status run_command(const char *name, int count, char *const *words, mint_error *error) {
    const Command *command;
    RETURN_IF_FAILED(find_command(name, &command, error));
    const Command *nested = command->nested;
    if (nested && count > 0 && strcmp(words[0], strchr(nested->name, ' ') + 1) == 0) {
        command = nested;
        count--;
        words++;
    }
    for (int k = 0; k < count && strcmp(words[k], "--") != 0; k++)
        if (is_help(words[k])) {
            command_help(command, stdout);
            return MINT_OK;
        }
    void *arguments = NEW(char, command->size);
    if (!arguments)
        return OUT_OF_MEMORY(error);
    const char *operands[MAX_OPERANDS] = {0};
    mint_status status = command_parse(command, count, words, arguments, operands, error);
    if (status == MINT_OK)
        status = command->run(arguments, operands, error);
    free(arguments);
    return status;
}

int main(int argc, char **argv) {
    if (argc < 2) {
        print_overview(stderr);
        return 2;
    }
    prepare_process();

    mint_error error = {{0}};
    mint_status status = MINT_OK;
    if (strcmp(argv[1], "help") == 0 && argc > 2)
        status = run_command(argv[2], 2, (char *[]){argc > 3 ? argv[3] : "-h", "-h"}, &error);
    else if (is_help(argv[1]) || strcmp(argv[1], "help") == 0)
        print_overview(stdout);
    else if (strcmp(argv[1], "--version") == 0)
        version_describe(stdout);
    else
        status = run_command(argv[1], argc - 2, argv + 2, &error);

    progress_clear();
    if (status == MINT_OK && (fflush(stdout) != 0 || ferror(stdout)))
        status = FAIL(&error, MINT_FAILED, "cannot write to standard output: %s", strerror(errno));
    if (status == MINT_OK)
        return 0;
    note(&terminal_notes, "%s", error.message);
    return status == MINT_BAD_INPUT ? 2 : 1;
}
