/* Opening a table: each candidate separator gets the votes of the first records. */
#include "formats/table/table.h"

enum { SAMPLE_RECORDS = 200, SAMPLE_BYTES = 1 << 20 };

/* Whether one of the first lines starts with the `length` bytes of `word`, and then a tab. */
static bool starts_a_line(const Text *text, const char *word, size_t length) {
    const char *at = text->bytes;
    for (int k = 0; k < SAMPLE_RECORDS && *at && at - text->bytes < SAMPLE_BYTES; k++) {
        if (strncmp(at, word, length) == 0 && at[length] == '\t')
            return true;
        at = strchrnul(at, '\n');
        at += *at == '\n';
    }
    return false;
}

/* Whether a space in the second field should have split it, as in "ann<TAB>bob 2.5". The field is
 * then no id, but starts with one, or is two numbers. KONECT has "1 2<TAB>2.5". */
static bool hides_blank(const Table *table) {
    const Names *ids = table->options.ids;
    const char *first = table->field[0];
    if (table->options.dictionaries && strchr(first, ' ') && !first[strspn(first, "0123456789 ")])
        return names_index(ids, first) < 0 && !strchr(table->field[1], ' ');
    const char *field = table->field[1], *space = strchr(field, ' ');
    if (!space || names_index(ids, field) >= 0)
        return false;
    size_t length = (size_t)(space - field);
    return (ids && names_find(ids, field, length) >= 0) ||
           (table->options.dictionaries && is_number(space + 1) &&
            starts_a_line(table->text, field, length) &&
            !starts_a_line(table->text, field, strlen(field))) ||
           (!field[strspn(field, "0123456789. ")] && is_digits(first));
}

/* How well the record speaks for the separator, from 0 to 2. Blanks also split "Ann Lee, Bob", so
 * they count for less when another separator is left in a field. */
static int vote_of(const Table *table) {
    if (table->width < 2)
        return 0;
    if (table->stray_quote)
        return 1;
    if (table->options.separator != ' ')
        return table->options.separator == '\t' && hides_blank(table) ? 1 : 2;
    const char *line = table->text->bytes + table->start.offset;
    size_t size = table->next.offset - table->start.offset;
    if (table->quoted)
        return memchr(line, '\t', size) && memchr(line, ' ', size) ? 1 : 2;
    for (int k = 0; k < table->count; k++) {
        const char *field = table->field[k];
        size_t length = strlen(field);
        if (field[0] != '{' && strpbrk(field, ",;|") &&
            (!is_number(field) || field[0] == ',' || field[length - 1] == ','))
            return 1;
    }
    return 2;
}

/* The votes of the first records that agree on the number of fields; -1 when memory runs out. */
static int count_votes(const Table *top, char separator) {
    int fields[SAMPLE_RECORDS], votes[SAMPLE_RECORDS] = {0}, most = 0;
    mint_status status = MINT_OK;
    Table table = table_ahead(top);
    table.options.separator = separator;
    for (int k = 0; k < SAMPLE_RECORDS && (k < 2 || table.next.offset < SAMPLE_BYTES) &&
                    table_next(&table, &status, NULL);
         k++) {
        int first = 0;
        fields[k] = table.count;
        while (fields[first] != table.count)
            first++;
        votes[first] += vote_of(&table);
        most = votes[first] > most ? votes[first] : most;
    }
    table_close(&table);
    return status == MINT_NO_MEMORY ? -1 : most; /* a bad record may be this separator's fault */
}

/* Ties go to the earlier candidate, so that "a;0,5" and "a 0,5" keep their decimal commas. */
static mint_status find_separator(Table *table, mint_error *error) {
    int most = 0;
    table->options.separator = ',';
    for (const char *candidate = "\t; ,|"; *candidate; candidate++) {
        int votes = count_votes(table, *candidate);
        if (votes < 0)
            return OUT_OF_MEMORY(error);
        if (votes > most) {
            table->options.separator = *candidate;
            most = votes;
        }
    }
    return MINT_OK;
}

mint_status table_open(Table *table, const Text *text, const TableOptions *options,
                       mint_error *error) {
    *table = (Table){.text = text, .options = *options, .next = {.line = 1}};
    const char *bytes = text->bytes;
    if (text->records) {
        table->options = (TableOptions){.separator = ',', .ids = options->ids};
        table->next.line = 0;
    } else if (text->size > 5 && starts_with(bytes, "sep=") && strchr(",;\t| ", bytes[4]) &&
               bytes[5] == '\n') { /* Excel's hint */
        table->options.separator = bytes[4];
        table->next = (TablePlace){6, 2};
    }
    if (!table->options.separator)
        RETURN_IF_FAILED(find_separator(table, error));
    TablePlace top = table->next;
    mint_status status;
    if (!table_next(table, &status, error) && status == MINT_OK)
        return FAIL_AT(error, text->name, 1, "the file is empty%s",
                       text->size > 0 ? " but for blank lines or comments" : "");
    table->next = top;
    table->doubtful_comment = 0;
    return status;
}
