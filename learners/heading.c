#include "learners/heading.h"

#include "core/memory.h"

#include <stdio.h>
#include <string.h>

enum { MOST_TITLE_LINES = 5, MOST_LISTED = 8 };

/* A title is a few records of one field, or comments, with a wider record below. */
static mint_status skip_title(Table *table, const Notes *notes, mint_error *error) {
    mint_status status = MINT_OK;
    TablePlace top = table->next;
    for (int lines = 0; lines <= MOST_TITLE_LINES && table_next(table, &status, error); lines++)
        if (table->width > 1 && strncmp(table->field[0], "# ", 2) != 0) {
            if (lines > 0)
                note(notes, "%s: took what is above line %ld for a title", table->text->name,
                     table->line);
            top = table->start;
            break;
        }
    table->next = top;
    return status;
}

/* What the records below say about the current one. */
typedef struct {
    int numbers, words_above_numbers;
    bool recurs; /* one of its words comes again in its column, as a class would */
} Evidence;

static void compare(const Table *top, const Table *below, bool adjacent, Evidence *evidence) {
    for (int k = 0; k < top->width; k++) {
        const char *field = top->field[k];
        if (!*field || is_number(field))
            continue;
        evidence->words_above_numbers += adjacent && is_number(table_field(below, k));
        evidence->recurs |= strcmp(field, table_field(below, k)) == 0;
    }
}

/* The current record is a header if it has a telltale name, or words above numbers, or neither a
 * number nor a word that recurs. */
static mint_status detect_header(const Table *table, bool *present, mint_error *error) {
    static const char *const telltales[] = {"label", "class", "target", "node", "id", NULL};
    mint_status status;
    Table below = {0};
    Evidence seen = {0};
    for (int k = 0; k < table->width; k++)
        seen.numbers += is_number(table->field[k]);
    TRY(table_open(&below, table->text, &table->options, error));
    below.next = table->next;
    for (int rows = 0; rows < HEADING_SAMPLE && table_next(&below, &status, error); rows++)
        compare(table, &below, rows == 0, &seen);
    *present = table_find_column(table, telltales) >= 0 || seen.words_above_numbers > 1 ||
               (seen.words_above_numbers >= seen.numbers && !seen.recurs);
done:
    table_close(&below);
    return status;
}

static mint_status add_column(Heading *heading, int column, const char *name, mint_error *error) {
    char unnamed[16]; /* a key that no field has, as fields are UTF-8 */
    snprintf(unnamed, sizeof unnamed, "\xff%d", column);
    const char *key = *name ? name : unnamed;
    int number = names_add(heading->names, key, strlen(key));
    if (number < 0)
        return OUT_OF_MEMORY(error);
    if (number != column)
        return FAIL_AT(error, heading->file, heading->line, "columns %d and %d are both named '%s'",
                       number + 1, column + 1, SHOWN(name));
    return MINT_OK;
}

static mint_status read_record(Table *table, mint_error *error) {
    mint_status status;
    if (table_next(table, &status, error) || status != MINT_OK)
        return status;
    return FAIL_AT(error, table->text->name, 0, "there are no rows");
}

mint_status heading_read(Table *table, bool expected, const Notes *notes, Heading *heading,
                         mint_error *error) {
    RETURN_IF_FAILED(skip_title(table, notes, error));
    RETURN_IF_FAILED(read_record(table, error));
    *heading = (Heading){table->text->name, table->line, expected, table->width, names_new()};
    if (!heading->names)
        return OUT_OF_MEMORY(error);
    if (!expected)
        RETURN_IF_FAILED(detect_header(table, &heading->present, error));
    if (!heading->present)
        table->next = table->start;
    for (int k = 0; k < heading->width; k++) {
        char number[16];
        snprintf(number, sizeof number, "%d", k + 1);
        RETURN_IF_FAILED(
            add_column(heading, k, heading->present ? table->field[k] : number, error));
    }
    return MINT_OK;
}

void heading_clear(Heading *heading) {
    names_free(heading->names);
    *heading = (Heading){0};
}

const char *heading_name(const Heading *heading, int column) {
    const char *name = names_get(heading->names, column);
    return name[0] == '\xff' ? "" : name;
}

bool heading_is_index(const Heading *heading, int column) {
    const char *name = heading_name(heading, column);
    return strncmp(name, "Unnamed: ", 9) == 0 ||
           (column == 0 && (!*name || same_column_name(name, "index")));
}

int heading_find(const Heading *heading, const char *name) {
    int column = names_find(heading->names, name, strlen(name));
    for (int k = 0; column < 0 && k < heading->width; k++)
        if (same_column_name(heading_name(heading, k), name))
            column = k;
    return column;
}

mint_status heading_lacks(const Heading *heading, const char *name, const char *reason,
                          mint_error *error) {
    char columns[MOST_LISTED * (sizeof(Excerpt) + 4) + 32], *end = columns;
    for (int k = 0; k < heading->width && k < MOST_LISTED; k++)
        end += sprintf(end, "%s'%s'", k ? ", " : "", SHOWN(heading_name(heading, k)));
    if (heading->width > MOST_LISTED)
        sprintf(end, " and %d more", heading->width - MOST_LISTED);
    if (!heading->present)
        sprintf(columns, "1 to %d, as there is no header", heading->width);
    return FAIL_AT(error, heading->file, heading->line,
                   "there is no column '%s', %s; the columns are %s", SHOWN(name), reason, columns);
}
