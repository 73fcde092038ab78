/* Splitting records. */
#include "formats/table/table.h"

#include "core/memory.h"

/* Where a record is being read, and how much of it the buffer holds. */
typedef struct {
    const char *at;
    size_t used;
} Cursor;

static const char *skip_blanks(const char *at, char separator) {
    while (*at == ' ' || (*at == '\t' && separator != '\t'))
        at++;
    return at;
}

static bool ends_line(char c) {
    return c == '\n' || c == '\0';
}

static bool ends_field(char c, char separator) {
    return c == separator || ends_line(c) || (c == '\t' && separator == ' ');
}

static const char *field_end(const char *at, char separator) {
    while (!ends_field(*at, separator))
        at++;
    return at;
}

/* Without the spaces and no-break spaces at either end. */
static void trim(const char **from, const char **to) {
    while (*to - *from >= 2 && memcmp(*from, "\u00a0", 2) == 0)
        *from += 2;
    while (*to > *from) {
        if ((*to)[-1] == ' ' || (*to)[-1] == '\t')
            *to -= 1;
        else if (*to - *from >= 2 && memcmp(*to - 2, "\u00a0", 2) == 0)
            *to -= 2;
        else
            break;
    }
}

static mint_status add_field(Table *table, Cursor *cursor, const char *from, const char *to,
                             char escape, mint_error *error) {
    if (table->count == TABLE_MAX_COLUMNS)
        return TABLE_FAIL(table, error, "more than the limit of %d columns", TABLE_MAX_COLUMNS);
    if (!RESERVE(table->buffer, table->buffer_capacity, cursor->used + (size_t)(to - from) + 1))
        return OUT_OF_MEMORY(error);
    table->count++;
    if (to > from)
        table->width = table->count;
    char *copy = table->buffer + cursor->used;
    for (; from < to; from++) {
        from += *from == escape && (escape == '"' || strchr("\"'\\", from[1]));
        *copy++ = *from;
    }
    *copy++ = '\0';
    cursor->used = (size_t)(copy - table->buffer);
    return MINT_OK;
}

/* The quote that closes the one at `open`, or NULL. Within, a quote follows the `escape`. */
static const char *closing_quote(const char *open, char escape) {
    for (const char *at = open + 1; *at; at++)
        if (*at == escape && (at[1] == *open || (escape == '\\' && at[1] == escape)))
            at++;
        else if (*at == *open)
            return at;
    return NULL;
}

static long count_of(char c, const char *from, const char *to) {
    long count = 0;
    for (; from < to; from++)
        count += *from == c;
    return count;
}

/* Whether the line after the cursor's has as many separators, and so looks like the next row. */
static bool row_follows(const Table *table, const Cursor *cursor) {
    char separator = table->options.separator;
    const char *end = strchrnul(cursor->at, '\n');
    long here = table->count + count_of(separator, cursor->at, end);
    return here > 0 && *end && count_of(separator, end + 1, strchrnul(end + 1, '\n')) == here;
}

static mint_status read_plain_field(Table *table, Cursor *cursor, mint_error *error) {
    const char *from = cursor->at, *to = from;
    if (*from == '{' && table->options.dictionaries && table->count >= 2) {
        const char *brace = memrchr(from, '}', strcspn(from, "\n"));
        to = brace ? brace : strchrnul(from, '\n');
    }
    cursor->at = to = field_end(to, table->options.separator);
    trim(&from, &to);
    return add_field(table, cursor, from, to, 0, error);
}

/* A quote that is not closed at the end of its field is text in a file of tabs, as those seldom
 * quote. Elsewhere it is an error, unless it closes on its line or opens a row's last field. */
static mint_status read_quoted_field(Table *table, Cursor *cursor, mint_error *error) {
    char separator = table->options.separator;
    const char *open = cursor->at, *close = NULL;
    long line_ends = 0;
    for (const char *escape = table->options.apostrophes ? "\\" : "\"\\"; *escape; escape++) {
        close = closing_quote(open, *escape);
        if (!close)
            continue;
        const char *after = separator == ' ' ? close + 1 : skip_blanks(close + 1, separator);
        line_ends = count_of('\n', open, close);
        bool spans_rows = line_ends > 0 && separator == '\t' && count_of('\t', open, close) > 0 &&
                          row_follows(table, cursor);
        if (!ends_field(*after, separator) || spans_rows)
            continue;
        table->quoted |= table->count == 0;
        table->next.line += line_ends;
        cursor->at = after;
        return add_field(table, cursor, open + 1, close, *escape, error);
    }
    if (!close || line_ends > 0) {
        if (separator != '\t' &&
            !(ends_line(*field_end(open, separator)) && row_follows(table, cursor)))
            return FAIL_AT(error, table->text->name, table->next.line,
                           "a quote opens a field and is not closed at its end");
        table->text_quote = table->next.line;
    }
    table->stray_quote = true; /* as in: "Weird" Al */
    return read_plain_field(table, cursor, error);
}

/* Steps to the next field of the record, if there is one. */
static bool pass_separator(const Table *table, Cursor *cursor) {
    if (ends_line(*cursor->at))
        return false;
    cursor->at = skip_blanks(cursor->at + 1, table->options.separator);
    if (table->options.separator == ' ' && table->options.comments && table->count >= 2 &&
        *cursor->at == '#')
        cursor->at = strchrnul(cursor->at, '\n');
    return table->options.separator != ' ' || !ends_line(*cursor->at);
}

static void pass_line_end(Table *table, const char *line_end) {
    table->next.offset = (size_t)(line_end - table->text->bytes) + (*line_end == '\n');
    table->next.line++;
}

static mint_status read_record(Table *table, const char *at, mint_error *error) {
    Cursor cursor = {.at = at};
    table->next = table->start;
    table->count = table->width = 0;
    do
        RETURN_IF_FAILED(*cursor.at == '"' || (*cursor.at == '\'' && table->options.apostrophes)
                             ? read_quoted_field(table, &cursor, error)
                             : read_plain_field(table, &cursor, error));
    while (pass_separator(table, &cursor));
    pass_line_end(table, cursor.at);
    if (!RESERVE(table->field, table->field_capacity, table->count))
        return OUT_OF_MEMORY(error);
    table->field[0] = table->buffer;
    for (int k = 1; k < table->count; k++)
        table->field[k] = strchr(table->field[k - 1], '\0') + 1;
    return MINT_OK;
}

bool is_spreadsheet_error(const char *from, const char *to) {
    size_t capitals = strspn(from, "#/0ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    return (to - from == 4 && strncmp(from, "#N/A", 4) == 0) ||
           (capitals >= 4 && from + capitals + 1 == to && strchr("!?", from[capitals]));
}

/* What a database or Markdown prints around the rows: "-----+----", "```csv", and below them "(6
 * rows)" or "6 rows in set (0.01 sec)". */
static bool is_decoration(const char *at) {
    const char *after = at + (*at == '(');
    while (*after >= '0' && *after <= '9')
        after++;
    if (after > at && *after == ' ' && starts_with(after, " row")) {
        size_t rest = strcspn(after, ",;|\t\n");
        return after[rest - 1] == ')' && ends_line(after[rest]);
    }
    if (*at == '`')
        return strncmp(at, "```", 3) == 0 && ends_line(at[3 + strspn(at + 3, "ctsvex")]);
    size_t length = *at == '-' || *at == '+' || *at == '|' ? strspn(at, "-+|: ") : 0;
    return length >= 3 && ends_line(at[length]) && memmem(at, length, "---", 3);
}

static bool is_comment(Table *table, const char *at) {
    if (!table->options.comments || (*at != '#' && *at != '%'))
        return table->options.comments && is_decoration(at);
    const char *end = field_end(at, table->options.separator), *to = end;
    trim(&at, &to);
    if (!ends_line(*end) && is_spreadsheet_error(at, to))
        return false;
    if (table->options.ids && names_find(table->options.ids, at, (size_t)(to - at)) >= 0)
        return false;
    if (ends_line(*end) || strchr("#% \t", at[1]))
        return true;
    if (!table->options.marked_rows)
        table->doubtful_comment = table->line;
    return !table->options.marked_rows;
}

/* Someone has typed spaces in a file of tabs. Blanks split the row if they give the usual count. */
static mint_status split_at_blanks(Table *table, const char *at, mint_error *error) {
    table->options.separator = ' ';
    mint_status status = read_record(table, at, error);
    table->options.separator = '\t';
    return table->count == table->usual_count ? status : read_record(table, at, error);
}

bool table_next(Table *table, mint_status *status, mint_error *error) {
    *status = MINT_OK;
    do {
        table->start = table->next;
        table->line = table->next.line;
        table->count = table->width = 0;
        table->quoted = table->stray_quote = false;
        if (table->next.offset >= table->text->size)
            return false;
        const char *at =
            skip_blanks(table->text->bytes + table->next.offset, table->options.separator);
        if (is_comment(table, at))
            pass_line_end(table, strchrnul(at, '\n'));
        else
            *status = read_record(table, at, error);
        if (*status == MINT_OK && table->options.separator == '\t' && table->width > 0 &&
            table->count < table->usual_count)
            *status = split_at_blanks(table, at, error);
    } while (*status == MINT_OK && table->width == 0);
    if (*status != MINT_OK)
        table->count = table->width = 0;
    return *status == MINT_OK;
}

void table_skip_share(Table *table, int shares) {
    const char *at = table->text->bytes + table->next.offset;
    const char *end = memrchr(at, '\n', (table->text->size - table->next.offset) / (size_t)shares);
    table->next.offset += end ? (size_t)(end + 1 - at) : 0;
}

void table_close(Table *table) {
    free(table->buffer);
    free(table->field);
    *table = (Table){0};
}
