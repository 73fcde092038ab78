/* Whether the first line is a header. It is the sheet's current record, and the profile is of the
 * rows below it. */
#include "formats/ids.h"
#include "formats/table/rules.h"

#include <stdlib.h>

enum {
    NAMES_AT_EACH_END = 200
}; /* fields of a very wide record that are searched for usual names */

const Role *wanted_roles(const Layout *layout) {
    static const Role wanted[][4] = {{ROLE_SOURCE, ROLE_TARGET, ROLE_WEIGHT},
                                     {ROLE_ID, ROLE_SCORE},
                                     {ROLE_ID, ROLE_CLASS},
                                     {ROLE_ID, ROLE_DECISION},
                                     {ROLE_CLASS, ROLE_ID, ROLE_TEXT},
                                     {ROLE_ID, ROLE_TEXT}};
    return wanted[__builtin_ctz(layout->request.kind)];
}

static bool is_name(const char *given) {
    return given && !is_digits(given);
}

int count_named(const Layout *layout, const Table *record, int rank) {
    int named = 0, last = -1;
    for (const Role *role = wanted_roles(layout); *role; role++)
        for (int k = 0; k < record->width; k++) {
            const char *given = layout->request.given[*role], *field = record->field[k];
            if (k == last || (k >= NAMES_AT_EACH_END && k < record->width - NAMES_AT_EACH_END))
                continue;
            if (is_name(given) ? same_column_name(field, given) : role_rank(*role, field) >= rank) {
                named++;
                last = k;
                break;
            }
        }
    return named;
}

/* One id further on could be a column that happens to be named like a node. */
bool has_known_ids(const Table *record) {
    int known = 0;
    for (int k = 0; record->options.ids && record->field[0][0] && k < record->width; k++)
        if (match_node(record->options.ids, record->field[k]) >= 0)
            known += k < 2 ? 2 : 1;
    return known >= 2;
}

mint_status user_tells_the_header(Layout *layout) {
    const LayoutRequest *request = &layout->request;
    bool by_name = false;
    for (Role role = ROLE_ID; role < ROLES; role++)
        by_name |= is_name(request->given[role]);
    if (request->header == HEADER_NO && by_name)
        return ROW_FAIL(layout->sheet, "without a header, columns go by number, not by name");
    layout->header_known = by_name || request->header != HEADER_AUTO;
    layout->sheet->has_header = by_name || request->header == HEADER_YES;
    return MINT_OK;
}

/* NumPy, SNAP and others name the columns in a comment just above the first row. */
mint_status comment_names_the_columns(Layout *layout) {
    Sheet *sheet = layout->sheet;
    if (sheet->top.offset == 0 || layout->request.header != HEADER_AUTO ||
        count_named(layout, &sheet->table, RANK_USUAL) > 0)
        return MINT_OK;
    const char *bytes = sheet->table.text->bytes;
    const char *line = memrchr(bytes, '\n', sheet->top.offset - 1);
    line = line ? line + 1 : bytes;
    if (*line != '#' && *line != '%')
        return MINT_OK;
    mint_status status;
    Table comment = table_ahead(&sheet->table);
    comment.next.offset = (size_t)(line + strspn(line, "#% \t") - bytes);
    if (table_next(&comment, &status, sheet->error) && comment.next.offset == sheet->top.offset &&
        comment.width == sheet->table.width && count_named(layout, &comment, RANK_USUAL) >= 2) {
        sheet->has_header = layout->header_known = layout->commented = true;
        sheet->top.line--;
        status = add_names(sheet, &comment, 0);
    }
    table_close(&comment);
    return status == MINT_BAD_INPUT ? MINT_OK : status; /* a comment may hold anything */
}

bool line_names_two_roles(const Layout *layout) {
    return count_named(layout, &layout->sheet->table, RANK_USUAL) >= 2;
}

bool line_has_a_blank_corner(const Layout *layout) {
    return !layout->sheet->table.field[0][0];
}

bool line_has_known_ids(const Layout *layout) {
    return has_known_ids(&layout->sheet->table);
}

bool line_lacks_the_row_names(const Layout *layout) {
    return layout->row_names;
}

/* pandas calls unnamed columns 0, 1, ... Above whole numbers, that could as well be a row. */
bool line_numbers_the_columns(const Layout *layout) {
    const Sheet *sheet = layout->sheet;
    const Table *table = &sheet->table;
    int start = role_rank(ROLE_ID, table->field[0]) > 0;
    bool ids_tell = names_count(table->options.ids) > 0 && table->options.separator == ',';
    for (int k = start; k < table->width; k++) {
        const SheetColumn *column = &sheet->column[k];
        if (!is_digits(table->field[k]) || strtol(table->field[k], NULL, 10) != k - start ||
            (!ids_tell && k < start + 2 && column->fractions == 0 &&
             column->numbers == column->filled))
            return false;
    }
    return table->width >= start + 2;
}

/* ---- The line's fields, against the columns below them ---- */

typedef struct {
    int values, fractions;   /* numbers, and failed attempts at one */
    int words_above_numbers; /* of any other fields */
    bool role_above_numbers; /* one of those is a usual name */
    bool recurs;             /* a word comes again in its column, as a class would */
    int rare_classes;        /* words that are classes even if they do not: spam above ham */
    bool telltale;           /* a word above nothing but numbers, or a name such as label */
} RowShape;

static RowShape shape_of(const Layout *layout) {
    const Sheet *sheet = layout->sheet;
    RowShape shape = {0};
    for (int k = 0; k < sheet->columns; k++) {
        const char *field = sheet->table.field[k];
        const SheetColumn *column = &sheet->column[k];
        bool numeric = 2 * column->numbers > column->filled;
        bool failed_number = is_missing(field) || place_in_list(field, "inf,infinity") >= 0 ||
                             strchr("0123456789#", field[0]);
        shape.recurs |= names_index(column->values, field) >= 0 && !is_number(field);
        shape.rare_classes += place_in_list(column->first.text, benign_words) >= 0 &&
                              place_in_list(field, malicious_words) >= 0;
        shape.telltale |=
            place_in_list(field, "label,class,target") >= 0 ||
            (numeric && column->numbers == column->filled && !failed_number && !is_number(field));
        if (!field[0] && sheet->column[0].known > 0) /* the ids below will tell */
            continue;
        if (is_number(field) || field[0] == '{' ||
            (k > 0 && (numeric || sheet->sampled == 0) && failed_number)) {
            shape.values++;
            shape.fractions += strpbrk(field, ".,") != NULL;
        } else if (numeric) {
            shape.words_above_numbers++;
            for (const Role *role = wanted_roles(layout); *role && k < NAMES_AT_EACH_END; role++)
                shape.role_above_numbers |= role_rank(*role, field) == RANK_OWN;
        }
    }
    return shape;
}

bool own_name_is_above_numbers(const Layout *layout) {
    RowShape shape = shape_of(layout);
    return shape.role_above_numbers && shape.values == 0;
}

bool words_are_above_numbers(const Layout *layout) {
    RowShape shape = shape_of(layout);
    return shape.words_above_numbers > (shape.values > 0);
}

bool line_names_one_role(const Layout *layout) {
    RowShape shape = shape_of(layout);
    return count_named(layout, &layout->sheet->table, RANK_USUAL) > shape.rare_classes &&
           !shape.recurs && shape.fractions == 0 &&
           (shape.values != 1 || shape.words_above_numbers > 0);
}

bool one_feature_is_named_by_a_number(const Layout *layout) {
    RowShape shape = shape_of(layout);
    return shape.telltale && shape.values == 1 && shape.fractions == 0 && !shape.recurs;
}

bool words_above_words_are_names(const Layout *layout) {
    RowShape shape = shape_of(layout);
    return shape.values == 0 && shape.words_above_numbers == 0 && !shape.recurs;
}

bool words_above_words_may_be_a_row(const Layout *layout) {
    return layout->request.row_if_unsure && words_above_words_are_names(layout) &&
           count_named(layout, &layout->sheet->table, 1) < 2;
}

/* Above whole numbers, 0,1 is surely pandas' header only if the id 0 would come twice. */
mint_status zero_and_one_may_be_names(Layout *layout) {
    Sheet *sheet = layout->sheet;
    const char *bytes = sheet->table.text->bytes;
    const char *first = bytes + sheet->top.offset, *second = bytes + sheet->first_row.offset;
    if (sheet->has_header || layout->request.header == HEADER_NO || !*second ||
        !(starts_with(first, "0,1\n") || starts_with(first, "0,1,2\n")))
        return MINT_OK;
    sheet->has_header = wanted_roles(layout)[0] == ROLE_ID && starts_with(second, "0,");
    layout->guessed |= sheet->has_header;
    layout->maybe_numbered = !sheet->has_header;
    if (layout->maybe_numbered && layout->request.kind != TABLE_EDGES)
        SHEET_NOTE(sheet, sheet->top.line,
                   "took this line as a row; if it is a header from pandas, delete it");
    return MINT_OK;
}
