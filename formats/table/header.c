/* Where a table starts, and whether its first line is a header. */
#include "formats/table/header.h"

#include "formats/ids.h"

#include <stdlib.h>

enum {
    MAX_HEADER_ROWS = 4,
    NAMES_AT_EACH_END = 200,   /* fields of a very wide record that are searched for usual names */
    LOOK_AHEAD = 25,           /* records below the top that it is compared with, */
    LOOK_AHEAD_BYTES = 1 << 20 /* or fewer where they are long */
};

/* ---- One record by itself ---- */

static bool is_requested_by_name(const Wanted *wanted) {
    return wanted->requested && !is_digits(wanted->requested);
}

/* How many wanted columns the record names: as the user did, or with at least this rank. */
static int count_named(const Table *table, const SheetOptions *options, int rank) {
    int named = 0, last = -1;
    for (const Wanted *wanted = options->wanted; wanted < options->wanted + MAX_WANTED; wanted++)
        for (int k = 0; wanted->role != ROLE_NONE && k < table->width; k++) {
            if (k == last || (k >= NAMES_AT_EACH_END && k < table->width - NAMES_AT_EACH_END))
                continue;
            if (is_requested_by_name(wanted) ? same_column_name(table->field[k], wanted->requested)
                                             : role_rank(wanted->role, table->field[k]) >= rank) {
                named++;
                last = k;
                break;
            }
        }
    return named;
}

/* Whether it has a known id in its first two fields, or two further on: one there could be a
 * column that happens to be named like a node. */
static bool has_ids(const Table *table) {
    int known = 0;
    for (int k = 0; table->options.ids && table->field[0][0] && k < table->width; k++)
        if (match_node(table->options.ids, table->field[k]) >= 0)
            known += k < 2 ? 2 : 1;
    return known >= 2;
}

/* ---- Titles ---- */

/* What the records below the current one are like. */
typedef struct {
    int usual_count; /* of fields, by majority */
    int widest;      /* the most fields, less the empty ones at the end */
    bool lone_rows;  /* one has a single value, though a wider one came before it */
    bool row_names;  /* each has one field more than the current record, as R writes them */
    bool after_gap;  /* the first does not follow at once */
    bool numbers;    /* all end in a number, or all start with one */
} Below;

static mint_status look_below(const Table *table, Below *below, mint_error *error) {
    Table ahead = table_ahead(table);
    mint_status status = MINT_OK;
    *below = (Below){.usual_count = table->count};
    int seen = 0, lead = 0, named = 0, starts = 0, ends = 0;
    while (seen < LOOK_AHEAD && ahead.next.offset - table->next.offset < LOOK_AHEAD_BYTES &&
           table_next(&ahead, &status, error)) {
        if (seen++ == 0)
            below->after_gap = ahead.line > table->next.line;
        below->lone_rows |= ahead.width == 1 && below->widest > 1;
        below->widest = ahead.width > below->widest ? ahead.width : below->widest;
        if (lead == 0)
            below->usual_count = ahead.count;
        lead += ahead.count == below->usual_count ? 1 : -1; /* Boyer and Moore's vote */
        starts += is_number(ahead.field[0]);
        ends += is_number(ahead.field[ahead.width - 1]);
        bool numbered = table->options.separator != ',' && strtol(ahead.field[0], NULL, 10) == seen;
        bool unpadded = ahead.width == ahead.count ||
                        (ahead.quoted && table->text->bytes[ahead.next.offset - 2] == '"');
        named += ahead.count == table->count + 1 && unpadded &&
                 ((table->quoted && ahead.quoted) || numbered);
    }
    below->numbers = seen > 0 && (starts == seen || ends == seen);
    below->row_names = seen > 0 && named == seen && !is_number(table->field[0]);
    table_close(&ahead);
    return status;
}

/* Spreadsheets pad titles, headers and rows with empty fields, so those say little. But other than
 * in examples, "ann," directly above "bob,0.5" is a row that lacks a field. */
static bool is_title(const Table *table, const Below *below, const SheetOptions *options) {
    if (below->row_names && table->quoted)
        return false;
    const char *first = table->field[0];
    bool padded = options->examples && below->widest > 1 && !below->lone_rows &&
                  !is_number(first) && !is_missing(first) &&
                  count_named(table, options, RANK_USUAL) == 0;
    if (table->width < 2)
        return below->usual_count > 1 &&
               (table->count == 1 || below->after_gap || strchr(first, ' ') || padded);
    int columns = below->widest < below->usual_count ? below->widest : below->usual_count;
    bool as_wide = table->width == columns && (options->examples || !below->after_gap);
    if (table->count == below->usual_count || as_wide || below->row_names)
        return false;
    const char *third = table_field(table, 2);
    return below->after_gap ||
           (third[0] && third[0] != '{' && !is_number(third) && !is_number(table->field[1]));
}

/* Whether the record is a full row of words above numbers. */
static bool heads_numbers(const Table *table, const Below *below) {
    for (int k = 0; k < table->width; k++)
        if (is_number(table->field[k]) || (table->field[k][0] && is_missing(table->field[k])))
            return false;
    return below->numbers && table->count == below->usual_count && !has_ids(table);
}

/* Moves to the header if one has telling names, and else to the first record that is no title. */
static mint_status skip_titles(Sheet *sheet, const SheetOptions *options) {
    Table *table = &sheet->table;
    TablePlace first = {0}, chosen = {0};
    mint_status status = MINT_OK;
    int enough = options->wanted[1].role == ROLE_NONE ? 1 : 2;
    bool lone_cells = true; /* each record so far has one value, as a padded title does */
    for (int k = 0; k <= MAX_TITLES && table_next(table, &status, sheet->error); k++) {
        Below below;
        RETURN_IF_FAILED(look_below(table, &below, sheet->error));
        first = k == 0 ? table->start : first;
        int named = count_named(table, options, RANK_USUAL);
        bool wide = table->count >= below.usual_count || table->width > 1 || below.row_names;
        bool hinted =
            count_named(table, options, 1) >= 2 || (k > 0 && lone_cells && table->width > 1);
        lone_cells &= table->width == 1;
        bool header = options->header != HEADER_NO &&
                      (table->line == options->header_line || (named >= enough && wide) ||
                       (hinted && heads_numbers(table, &below)));
        bool row =
            has_ids(table) || (table->field[0][0] && is_number(table_field(table, 1)) &&
                               (is_number(table->field[0]) || table->count == below.usual_count));
        if (header || (chosen.line == 0 && (row || !is_title(table, &below, options))))
            chosen = table->start;
        if (header || ((row || (chosen.line > 0 && named > 0)) && !options->header_line))
            break;
    }
    RETURN_IF_FAILED(status);
    table->next = sheet->top = chosen.line > 0 ? chosen : first;
    sheet->titled = chosen.line > first.line;
    if (sheet->titled)
        SHEET_NOTE(sheet, chosen.line, "the table starts here; took what is above as a title");
    table_next(table, &status, sheet->error);
    return status;
}

/* ---- Header or row ---- */

/* The current record's fields, against the sampled columns below them. */
typedef struct {
    int values, fractions;   /* numbers, and failed attempts at one */
    int words_above_numbers; /* of any other fields */
    bool role_above_numbers; /* one of those is a usual name */
    bool recurs;             /* a word comes again in its column, as a class would */
    int rare_classes;        /* words that are classes even if they do not: spam above ham */
    bool telltale;           /* a word above nothing but numbers, or a name such as label */
} RowShape;

/* pandas calls unnamed columns 0, 1, ... Above whole numbers, that could as well be a row. */
static bool is_column_numbers(const Sheet *sheet) {
    const Table *table = &sheet->table;
    int start = role_rank(ROLE_ID, table->field[0]) > 0;
    bool ids_tell = table->options.ids && names_count(table->options.ids) > 0 &&
                    table->options.separator == ',';
    for (int k = start; k < table->width; k++) {
        const SheetColumn *column = &sheet->column[k];
        if (!is_digits(table->field[k]) || strtol(table->field[k], NULL, 10) != k - start ||
            (!ids_tell && k < start + 2 && column->fractions == 0 &&
             column->numbers == column->filled))
            return false;
    }
    return table->width >= start + 2;
}

static RowShape shape_of(const Sheet *sheet, const SheetOptions *options) {
    RowShape shape = {0};
    for (int k = 0; k < sheet->columns; k++) {
        const char *field = sheet->table.field[k];
        const SheetColumn *column = &sheet->column[k];
        bool numeric = 2 * column->numbers > column->filled;
        bool failed_number = is_missing(field) || place_in_list(field, "inf,infinity") >= 0 ||
                             strchr("0123456789#", field[0]);
        shape.recurs |= column->repeats_current && field[0] && !is_number(field);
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
            for (int w = 0; w < MAX_WANTED && k < NAMES_AT_EACH_END; w++)
                shape.role_above_numbers |= role_rank(options->wanted[w].role, field) == RANK_OWN;
        }
    }
    return shape;
}

/* Above whole numbers, 0,1 is surely pandas' header only if the id 0 would come twice. */
static void judge_column_numbers(Sheet *sheet, Role first_role) {
    const Table *table = &sheet->table;
    const char *first = table->text->bytes + table->start.offset,
               *second = table->text->bytes + table->next.offset;
    bool numbered = (starts_with(first, "0,1\n") || starts_with(first, "0,1,2\n")) && *second;
    sheet->has_header |= numbered && first_role == ROLE_ID && starts_with(second, "0,");
    sheet->maybe_numbered = numbered && !sheet->has_header;
    if (sheet->maybe_numbered && first_role != ROLE_SOURCE)
        SHEET_NOTE(sheet, table->line,
                   "took this line as a row; if it is a header from pandas, delete it");
}

/* Sets has_header and guessed, by the first rule that applies. */
static mint_status judge_first_record(Sheet *sheet, const SheetOptions *options, bool row_names) {
    const Table *table = &sheet->table;
    bool by_name = false;
    for (int w = 0; w < MAX_WANTED; w++)
        by_name |= is_requested_by_name(&options->wanted[w]);
    if (options->header == HEADER_NO && by_name)
        return ROW_FAIL(sheet, "without a header, columns go by number, not by name");
    int named = count_named(table, options, RANK_USUAL);
    sheet->has_header = options->header != HEADER_NO;
    if (options->header != HEADER_AUTO || by_name || named >= 2 || !table->field[0][0])
        return MINT_OK;
    RETURN_IF_FAILED(sheet_sample(sheet, 2 * LOOK_AHEAD));
    RowShape shape = shape_of(sheet, options);
    if (shape.role_above_numbers && shape.values == 0)
        return MINT_OK;
    bool words_above_numbers = shape.words_above_numbers > (shape.values > 0);
    bool names_one = named > shape.rare_classes && !shape.recurs && shape.fractions == 0 &&
                     (shape.values != 1 || shape.words_above_numbers > 0);
    bool one_number_names = options->examples && shape.telltale && shape.values == 1 &&
                            shape.fractions == 0 && !shape.recurs;
    bool unsure = shape.values == 0 && shape.words_above_numbers == 0 && !shape.recurs;
    bool by_default = unsure && (!options->row_if_unsure || count_named(table, options, 1) >= 2);
    sheet->has_header =
        !has_ids(table) && (row_names || is_column_numbers(sheet) || words_above_numbers ||
                            names_one || one_number_names || by_default);
    judge_column_numbers(sheet, options->wanted[0].role);
    sheet->guessed = sheet->has_header || (unsure && !has_ids(table));
    return MINT_OK;
}

/* ---- The names ---- */

/* In a second row of a header: "(kg)", "%", "float". */
static bool is_unit(const char *field) {
    const char *types = "float,double,real,numeric,number,int,integer,continuous,probability";
    return strspn(field, "([%") > 0 || strcmp(field, "-") == 0 || place_in_list(field, types) >= 0;
}

static mint_status add_names(Sheet *sheet, const Table *record, int shift) {
    for (int k = 0; k < record->width && k + shift < sheet->columns; k++) {
        const char *name = record->field[k];
        if (!sheet->column[k + shift].name[0] || !is_unit(name))
            RETURN_IF_FAILED(sheet_extend_name(sheet, k + shift, name, strlen(name)));
    }
    return MINT_OK;
}

/* Whether the current record is more of the header. It has no number and no id, and stands above
 * numbers; and it gives their unit, names what had no name, or leaves the first column to another
 * row, as pandas does. */
static bool continues_header(const Sheet *sheet) {
    const Table *table = &sheet->table;
    bool above_numbers = false, telling = role_rank(ROLE_ID, table->field[0]) >= RANK_USUAL;
    for (int k = 0; k < sheet->columns; k++) {
        const char *field = table_field(table, k);
        const SheetColumn *column = &sheet->column[k];
        if (is_number(field) || (table->options.ids && find_node(table->options.ids, field) >= 0))
            return false;
        bool numeric = column->numbers > 0 && column->numbers + 1 >= column->filled;
        above_numbers |= numeric;
        telling |= numeric && !is_missing(field) && (is_unit(field) || !table->field[0][0]);
        telling |= !column->name[0] && (k > 0 ? numeric && !is_missing(field) : table->width == 1);
    }
    return above_numbers && telling;
}

/* Reads the rows of the header after its first, and leaves first_row below them. */
static mint_status read_more_names(Sheet *sheet) {
    Table *table = &sheet->table;
    mint_status status = MINT_OK;
    for (int rows = 1; rows < MAX_HEADER_ROWS && table_next(table, &status, sheet->error); rows++) {
        sheet->first_row = table->next;
        RETURN_IF_FAILED(sheet_sample(sheet, LOOK_AHEAD));
        if (!continues_header(sheet)) {
            sheet->first_row = table->start;
            break;
        }
        RETURN_IF_FAILED(add_names(sheet, table, 0));
        SHEET_NOTE(sheet, table->line, "took this line as more of the header");
    }
    return status;
}

/* NumPy, SNAP and others name the columns in a comment just above the first row. */
static mint_status read_commented_names(Sheet *sheet, const SheetOptions *options) {
    const char *bytes = sheet->table.text->bytes;
    const char *line = memrchr(bytes, '\n', sheet->top.offset - 1);
    line = line ? line + 1 : bytes;
    if (*line != '#' && *line != '%')
        return MINT_OK;
    mint_status status;
    Table comment = table_ahead(&sheet->table);
    comment.next.offset = (size_t)(line + strspn(line, "#% \t") - bytes);
    if (table_next(&comment, &status, sheet->error) && comment.next.offset == sheet->top.offset &&
        comment.width == sheet->table.width && count_named(&comment, options, RANK_USUAL) >= 2) {
        sheet->has_header = sheet->commented = true;
        sheet->top.line--;
        status = add_names(sheet, &comment, 0);
    }
    table_close(&comment);
    return status == MINT_BAD_INPUT ? MINT_OK : status; /* a comment may hold anything */
}

mint_status header_read(Sheet *sheet, const Text *text, const SheetOptions *options) {
    Table *table = &sheet->table;
    TableOptions splitting = options->table;
    splitting.comments = true;
    Below below;
    RETURN_IF_FAILED(table_open(table, text, &splitting, sheet->error));
    RETURN_IF_FAILED(skip_titles(sheet, options));
    RETURN_IF_FAILED(look_below(table, &below, sheet->error));
    RETURN_IF_FAILED(sheet_add_columns(sheet, table->count));
    sheet->first_row = table->next;
    if (sheet->top.offset > 0 && options->header == HEADER_AUTO &&
        count_named(table, options, RANK_USUAL) == 0)
        RETURN_IF_FAILED(read_commented_names(sheet, options));
    if (!sheet->commented)
        RETURN_IF_FAILED(judge_first_record(sheet, options, below.row_names));
    if (sheet->commented || !sheet->has_header) {
        sheet->first_row = table->start;
        return MINT_OK;
    }
    if (below.row_names && !table->quoted)
        SHEET_NOTE(sheet, table->line,
                   "the header is one name short, so took the first column as row numbers");
    RETURN_IF_FAILED(sheet_add_columns(sheet, below.row_names));
    RETURN_IF_FAILED(add_names(sheet, table, below.row_names));
    return read_more_names(sheet);
}
