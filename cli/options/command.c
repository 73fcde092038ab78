#include "cli/options/command.h"

#include "cli/process/environment.h"
#include "core/alpha.h"
#include "formats/text/text.h"

#include <errno.h>
#include <limits.h>
#include <math.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

enum { MAX_OPTIONS = 128, MAX_NAME = 40 /* letters that are compared */ };

/* An option of the command being parsed. */
typedef struct {
    const Option *option;
    void *field;
    bool typed; /* by the user, as opposed to left at its default */
    bool noted; /* as having no effect */
} OptionSlot;

/* A process parses one command. */
static OptionSlot slots[MAX_OPTIONS];
static int slot_count;

const char *join_words(const char *const *words, const char *separator, char *text, size_t size) {
    text[0] = '\0';
    for (size_t k = 0, used = 0; words[k] && used < size; k++)
        used += (size_t)snprintf(text + used, size - used, "%s%s", k ? separator : "", words[k]);
    return text;
}

/* The fewest insertions, deletions, replacements and swaps of neighbours that turn a into b,
 * whatever their case (Damerau and Levenshtein's distance, with no letter changed twice). */
static int edit_distance(const char *a, const char *b) {
    int distance[MAX_NAME + 1][MAX_NAME + 1] = {0};
    int rows = (int)strnlen(a, MAX_NAME), columns = (int)strnlen(b, MAX_NAME);
    for (int i = 0; i <= rows; i++)
        for (int j = 0; j <= columns; j++) {
            int best = i + j;
            if (i > 0 && j > 0)
                best = MIN(MIN(distance[i - 1][j], distance[i][j - 1]) + 1,
                           distance[i - 1][j - 1] + (strncasecmp(a + i - 1, b + j - 1, 1) != 0));
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                best = MIN(best, distance[i - 2][j - 2] + 1);
            distance[i][j] = best;
        }
    return distance[rows][columns];
}

/* A slip of the fingers comes first, then a word with more or less to it: "weight" for
 * "weight-column". Where one holds the other, the same start counts most. */
const char *nearest_word(const char *word, const char *const *words) {
    const char *nearest = NULL;
    int least = INT_MAX, length = (int)strlen(word);
    for (; *words; words++) {
        int distance = edit_distance(word, *words);
        bool slip = distance <= 2 && 3 * distance <= length;
        bool start = starts_with(*words, word) || starts_with(word, *words);
        bool part = strcasestr(*words, word) || strcasestr(word, *words);
        int remoteness = distance + MAX_NAME * (slip ? 0 : start ? 1 : part ? 2 : 3);
        if (((part && length >= 3) || 5 * distance <= 2 * length) && remoteness < least) {
            nearest = *words;
            least = remoteness;
        }
    }
    return nearest;
}

static mint_status set_number(const OptionSlot *slot, const char *text, mint_error *error) {
    const Option *option = slot->option;
    bool whole = option->type == OPTION_INT;
    char *end;
    double number = strtod(text, &end);
    if (end == text || *end || !(number >= option->low && number <= option->high) ||
        (whole && number != floor(number)))
        return FAIL(error, MINT_BAD_INPUT, "--%s takes a %s from %.10g to %.10g, not '%s'",
                    option->name, whole ? "whole number" : "number", option->low, option->high,
                    text);
    if (whole)
        *(int *)slot->field = (int)number;
    else
        *(double *)slot->field = number;
    return MINT_OK;
}

static mint_status set_seed(const OptionSlot *slot, const char *text, mint_error *error) {
    errno = 0;
    *(uint64_t *)slot->field = strtoull(text, NULL, 10);
    if (!is_digits(text) || errno)
        return FAIL(error, MINT_BAD_INPUT, "--%s takes a whole number from 0 to 2^64 - 1, not '%s'",
                    slot->option->name, text);
    return MINT_OK;
}

static mint_status find_choice(const Option *option, const char *text, int *choice,
                               mint_error *error) {
    for (*choice = 0; option->choices[*choice]; ++*choice)
        if (strcasecmp(text, option->choices[*choice]) == 0)
            return MINT_OK;
    char valid[512];
    return FAIL(error, MINT_BAD_INPUT, "--%s takes one of %s; not '%s'", option->name,
                join_words(option->choices, ", ", valid, sizeof valid), text);
}

static mint_status set_text(const Option *option, const char *text, const char **field,
                            mint_error *error) {
    *field = text;
    return text[0] ? MINT_OK : FAIL(error, MINT_BAD_INPUT, "--%s is empty", option->name);
}

static mint_status add_word(const Option *option, const char *text, WordList *list,
                            mint_error *error) {
    if (list->count == MAX_REPEATS)
        return FAIL(error, MINT_BAD_INPUT, "--%s may be given %d times at most", option->name,
                    MAX_REPEATS);
    if (option->choices) {
        int choice;
        RETURN_IF_FAILED(find_choice(option, text, &choice, error));
        text = option->choices[choice];
    }
    return set_text(option, text, &list->word[list->count++], error);
}

static mint_status set_value(const OptionSlot *slot, const char *text, mint_error *error) {
    switch (slot->option->type) {
    case OPTION_FLAG:
        *(bool *)slot->field = true;
        return MINT_OK;
    case OPTION_TEXT:
        return set_text(slot->option, text, slot->field, error);
    case OPTION_LIST:
        return add_word(slot->option, text, slot->field, error);
    case OPTION_SEED:
        return set_seed(slot, text, error);
    case OPTION_CHOICE:
        return find_choice(slot->option, text, slot->field, error);
    case OPTION_ALPHA:
        return alpha_parse(text, slot->field, error);
    default:
        return set_number(slot, text, error);
    }
}

static mint_status set_absent(const OptionSlot *slot, mint_error *error) {
    const Option *option = slot->option;
    if (option->required)
        return FAIL(error, MINT_BAD_INPUT, "--%s is required: %s", option->name, option->help);
    if (option->fallback)
        return set_value(slot, option->fallback, error);
    if (option->type == OPTION_REAL)
        *(double *)slot->field = NAN;
    if (option->type == OPTION_CHOICE)
        *(int *)slot->field = -1;
    return MINT_OK;
}

static void gather_slots(const Command *command, void *arguments) {
    slot_count = 0;
    for (int g = 0; g < MAX_GROUPS && command->groups[g].options; g++) {
        char *fields = (char *)arguments + command->groups[g].offset;
        for (const Option *option = command->groups[g].options;
             option->name && slot_count < MAX_OPTIONS; option++)
            slots[slot_count++] = (OptionSlot){.option = option, .field = fields + option->offset};
    }
}

/* Of the option without its value, in "--name=value" or "-j2". */
static size_t name_length(const char *word) {
    return word[1] != '-' && is_digits(word + 2) ? 2 : strcspn(word, "=");
}

static mint_status find_slot(const char *word, OptionSlot **found, mint_error *error) {
    size_t length = name_length(word);
    const char *names[MAX_OPTIONS + 1] = {0};
    for (int k = 0; k < slot_count; k++) {
        const Option *option = slots[k].option;
        names[k] = option->name;
        if (word[1] == '-' ? strlen(option->name) == length - 2 &&
                                 strncmp(word + 2, option->name, length - 2) == 0
                           : length == 2 && word[1] == option->letter) {
            *found = &slots[k];
            return MINT_OK;
        }
    }
    Excerpt typed = excerpt_of(PHRASE("%.*s", (int)length, word));
    const char *nearest = nearest_word(typed.text + strspn(typed.text, "-"), names);
    if (nearest)
        return FAIL(error, MINT_BAD_INPUT, "there is no option %s; did you mean --%s?", typed.text,
                    nearest);
    return FAIL(error, MINT_BAD_INPUT, "there is no option %s; --help lists the options",
                typed.text);
}

/* Takes the option at words[*at], and steps over its value. */
static mint_status take_option(int count, char *const *words, int *at, mint_error *error) {
    OptionSlot *slot;
    RETURN_IF_FAILED(find_slot(words[*at], &slot, error));
    const char *attached = words[*at] + name_length(words[*at]);
    if (slot->typed && slot->option->type != OPTION_FLAG && slot->option->type != OPTION_LIST)
        note(&terminal_notes, "--%s is given more than once; only the last counts",
             slot->option->name);
    slot->typed = true;
    if (slot->option->type == OPTION_FLAG)
        return *attached ? FAIL(error, MINT_BAD_INPUT, "--%s takes no value", slot->option->name)
                         : set_value(slot, "", error);
    if (!*attached && ++*at == count)
        return FAIL(error, MINT_BAD_INPUT, "--%s needs a value: %s", slot->option->name,
                    slot->option->help);
    return set_value(slot, *attached ? attached + (*attached == '=') : words[*at], error);
}

mint_status command_parse(const Command *command, int count, char *const *words, void *arguments,
                          const char **operands, mint_error *error) {
    gather_slots(command, arguments);
    int taken = 0;
    bool options_ended = false;
    for (int at = 0; at < count; at++) {
        const char *word = words[at];
        if (!options_ended && strcmp(word, "--") == 0)
            options_ended = true;
        else if (!options_ended && word[0] == '-' && word[1])
            RETURN_IF_FAILED(take_option(count, words, &at, error));
        else if (taken < MAX_OPERANDS && command->operands[taken])
            operands[taken++] = word;
        else
            return FAIL(error, MINT_BAD_INPUT, "unexpected '%s'; an example: %s", word,
                        command->example);
    }
    if (taken < MAX_OPERANDS && command->operands[taken])
        return FAIL(error, MINT_BAD_INPUT, "%s is missing; an example: %s",
                    command->operands[taken], command->example);
    for (int k = 0; k < slot_count; k++)
        if (!slots[k].typed)
            RETURN_IF_FAILED(set_absent(&slots[k], error));
    return MINT_OK;
}

static OptionSlot *typed_slot(const char *name) {
    for (int k = 0; k < slot_count; k++)
        if (slots[k].typed && strcmp(slots[k].option->name, name) == 0)
            return &slots[k];
    return NULL;
}

bool option_was_typed(const char *name) {
    return typed_slot(name) != NULL;
}

void note_unused_option(const char *name, const char *format, ...) {
    OptionSlot *slot = typed_slot(name);
    if (!slot || slot->noted)
        return;
    char circumstance[256];
    va_list values;
    va_start(values, format);
    vsnprintf(circumstance, sizeof circumstance, format, values);
    va_end(values);
    note(&terminal_notes, "--%s has no effect %s", name, circumstance);
    slot->noted = true;
}

void note_unused_options(const Option *table, const char *circumstance) {
    for (; table->name; table++)
        note_unused_option(table->name, "%s", circumstance);
}
