#include "formats/network/header.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_TITLES = 20, LOOK_AHEAD = 25 };

const char *const source_names[] = {
    "source",       "from",  "src", "source id", "source node", "from id",    "from node",
    "from node id", "node1", "id1", "user1",     "sender",      "start node", NULL};
const char *const target_names[] = {"target",    "to",          "dst",   "dest",     "destination",
                                    "target id", "target node", "to id", "to node",  "to node id",
                                    "node2",     "id2",         "user2", "receiver", "recipient",
                                    "end node",  NULL};
const char *const weight_names[] = {"weight",   "weights", "edge weight", "w",
                                    "strength", "value",   NULL};
const char *const covariance_names[] = {"covariance", "cov", NULL};
const char *const node_names[] = {"node",      "node id",  "id",         "vertex",
                                  "vertex id", "user id",  "account id", "user",
                                  "account",   "username", "name",       NULL};
const char *const score_names[] = {"score", "scores",      "probability", "prob",
                                   "proba", "p malicious", "p",           "risk score",
                                   "risk",  "prediction",  "pred",        NULL};

int wanted_position(const Wanted *wanted, int otherwise) {
    const char *given = wanted->given;
    if (!given || given[strspn(given, "0123456789")])
        return otherwise;
    long position = strtol(given, NULL, 10);
    return position >= 1 && position <= TABLE_MAX_COLUMNS ? (int)position - 1 : otherwise;
}

static int find_by_name(const Table *table, const Wanted *wanted) {
    if (is_given_by_name(wanted))
        return table_find_column(table, (const char *[]){wanted->given, NULL});
    return table_find_column(table, wanted->names);
}

bool names_column(const Table *table, const Wanted *wanted) {
    return find_by_name(table, wanted) >= 0;
}

/* What the next records are like. */
typedef struct {
    int usual_count; /* of fields, by majority */
    bool row_names;  /* each has one field more than the current record, as R writes them */
    bool after_gap;  /* the first does not follow at once */
} Sequel;

static mint_status look_ahead(const Table *table, Sequel *sequel, mint_error *error) {
    Table ahead = table_ahead(table);
    mint_status status = MINT_OK;
    *sequel = (Sequel){.usual_count = table->count};
    int seen = 0, lead = 0, named = 0;
    while (seen < LOOK_AHEAD && table_next(&ahead, &status, error)) {
        if (seen++ == 0)
            sequel->after_gap = ahead.line > table->next.line;
        if (lead == 0)
            sequel->usual_count = ahead.count;
        lead += ahead.count == sequel->usual_count ? 1 : -1; /* Boyer and Moore's vote */
        bool numbered = table->options.separator != ',' && strtol(ahead.field[0], NULL, 10) == seen;
        named += ahead.count == table->count + 1 && ahead.width == ahead.count &&
                 ((table->quoted && ahead.quoted) || numbered);
    }
    sequel->row_names = seen > 0 && named == seen && !is_number(table->field[0]);
    table_close(&ahead);
    return status;
}

static bool is_title(const Table *table, const Sequel *sequel) {
    if (table->width < 2) /* but "ann," directly above "bob,0.5" is a row that lacks a field */
        return table->count == 1 || sequel->after_gap || strchr(table->field[0], ' ');
    if (table->count == sequel->usual_count || sequel->row_names)
        return false;
    const char *third = table_field(table, 2);
    return sequel->after_gap || (third[0] && third[0] != '{' && !is_number(third));
}

mint_status skip_titles(Table *table, const Recogniser *recogniser, const Notes *notes,
                        mint_error *error) {
    TablePlace top = {0}, chosen = {0};
    mint_status status = MINT_OK;
    for (int k = 0; k <= MAX_TITLES && table_next(table, &status, error); k++) {
        if (k == 0)
            top = table->start;
        bool header = recogniser->is_named_header(table, recogniser->context);
        bool row = !header && recogniser->is_surely_row(table, recogniser->context);
        Sequel sequel = {0};
        if (!header && !row && chosen.line == 0)
            RETURN_IF_FAILED(look_ahead(table, &sequel, error));
        if (header || (chosen.line == 0 && (row || !is_title(table, &sequel))))
            chosen = table->start;
        if (header || row)
            break;
    }
    RETURN_IF_FAILED(status);
    table->next = chosen.line > 0 ? chosen : top;
    if (chosen.line > top.line)
        note(notes, "%s:%ld: the table starts here; took what is above as a title",
             table->text->name, chosen.line);
    table_next(table, &status, error);
    return status;
}

mint_status header_take(const Table *table, Header *header, mint_error *error) {
    Sequel sequel;
    RETURN_IF_FAILED(look_ahead(table, &sequel, error));
    *header = (Header){.table = table, .shift = sequel.row_names};
    header->columns = header->shift + table->width;
    while (header->first < header->columns &&
           (!header_name(header, header->first)[0] ||
            strncmp(header_name(header, header->first), "Unnamed: ", 9) == 0))
        header->first++;
    return MINT_OK;
}

mint_status header_ask_for(const Header *header, const Wanted *wanted, mint_error *error) {
    char list[400] = "";
    size_t used = 0;
    for (int k = 0; k < header->columns && used + sizeof(Excerpt) + 8 < sizeof list; k++)
        used += (size_t)snprintf(list + used, sizeof list - used, "%s'%s'", k ? ", " : "",
                                 SHOWN(header_name(header, k)));
    if (wanted->given)
        return TABLE_FAIL(header->table, error, "%s is '%s', but the columns are %s",
                          wanted->option, SHOWN(wanted->given), list);
    return TABLE_FAIL(header->table, error, "cannot tell the %s among the columns %s; give %s",
                      wanted->names[0], list, wanted->option);
}

mint_status header_column(const Header *header, const Wanted *wanted, const Notes *notes,
                          int *column, mint_error *error) {
    const Table *table = header->table;
    *column = wanted_position(wanted, -1);
    if (*column >= 0)
        return *column < header->columns ? MINT_OK : header_ask_for(header, wanted, error);
    int found = find_by_name(table, wanted);
    if (found < 0)
        return wanted->given ? header_ask_for(header, wanted, error) : MINT_OK;
    *column = found + header->shift;
    const char *name = table->field[found], *rival = NULL;
    for (int k = 0; k < table->width; k++) {
        if (k != found && same_column_name(table->field[k], name))
            return TABLE_FAIL(table, error, "columns %d and %d are both called '%s'", *column + 1,
                              k + header->shift + 1, SHOWN(name));
        for (const char *const *usual = wanted->names; *usual && k != found; usual++)
            if (same_column_name(table->field[k], *usual))
                rival = table->field[k];
    }
    if (rival && !wanted->given && !same_column_name(name, wanted->names[0]))
        note(notes, "%s:%ld: took the %s from the column '%s', not '%s'", table->text->name,
             table->line, wanted->names[0], SHOWN(name), SHOWN(rival));
    return MINT_OK;
}

mint_status check_row_width(const Table *table, int columns, mint_error *error) {
    if (columns == 0 || table->width <= columns)
        return MINT_OK;
    return TABLE_FAIL(
        table, error,
        "%d fields, but the table has %d columns; every column needs a name, and a field "
        "that holds the separator needs quotes",
        table->width, columns);
}

void note_doubtful_comment(const Table *table, const Notes *notes) {
    if (table->doubtful_comment > 0)
        note(notes,
             "%s:%ld: skipped as a comment, like any other such line; quote an id that starts a "
             "line with # or %%",
             table->text->name, table->doubtful_comment);
}
