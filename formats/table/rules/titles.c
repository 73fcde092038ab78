/* Where a table starts, below any titles. */
#include "formats/table/rules.h"

#include <stdlib.h>

/* A record is compared with so many below it, or with fewer where they are long. */
enum { LOOK_AHEAD = 25, LOOK_AHEAD_BYTES = 1 << 20 };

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

mint_status find_row_names(const Sheet *sheet, bool *row_names) {
    Below below;
    mint_status status = look_below(&sheet->table, &below, sheet->error);
    *row_names = below.row_names;
    return status;
}

/* Spreadsheets pad titles, headers and rows with empty fields, so those say little. But other than
 * in examples, "ann," directly above "bob,0.5" is a row that lacks a field. */
static bool is_title(const Layout *layout, const Below *below) {
    const Table *table = &layout->sheet->table;
    bool examples = layout->request.kind & LEARNERS;
    if (below->row_names && table->quoted)
        return false;
    const char *first = table->field[0];
    bool padded = examples && below->widest > 1 && !below->lone_rows && !is_number(first) &&
                  !is_missing(first) && count_named(layout, table, RANK_USUAL) == 0;
    if (table->width < 2)
        return below->usual_count > 1 &&
               (table->count == 1 || below->after_gap || strchr(first, ' ') || padded);
    int columns = below->widest < below->usual_count ? below->widest : below->usual_count;
    bool as_wide = table->width == columns && (examples || !below->after_gap);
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
    return below->numbers && table->count == below->usual_count && !has_known_ids(table);
}

static bool is_surely_a_row(const Table *table, const Below *below) {
    return has_known_ids(table) ||
           (table->field[0][0] && is_number(table_field(table, 1)) &&
            (is_number(table->field[0]) || table->count == below->usual_count));
}

/* It leaves the table where it was, above any titles. */
mint_status titles_are_unlike_the_rows(Layout *layout) {
    Sheet *sheet = layout->sheet;
    Table *table = &sheet->table;
    TablePlace start = table->next;
    mint_status status = MINT_OK;
    for (int k = 0; k <= MAX_TITLES && table_next(table, &status, sheet->error); k++) {
        Below below;
        RETURN_IF_FAILED(look_below(table, &below, sheet->error));
        if (is_surely_a_row(table, &below) || !is_title(layout, &below)) {
            sheet->top = table->start;
            layout->titled = k > 0;
            break;
        }
    }
    table->next = start;
    return status;
}

/* Whatever its shape, a line above the rows is the header if it names what the table should have.
 */
mint_status telling_names_end_the_titles(Layout *layout) {
    const LayoutRequest *request = &layout->request;
    Sheet *sheet = layout->sheet;
    Table *table = &sheet->table;
    mint_status status = MINT_OK;
    int enough = request->kind == TABLE_LIST ? 1 : 2;
    bool lone_cells = true; /* each record so far has one value, as a padded title does */
    for (int k = 0; request->header != HEADER_NO && k <= MAX_TITLES &&
                    table_next(table, &status, sheet->error);
         k++) {
        Below below;
        RETURN_IF_FAILED(look_below(table, &below, sheet->error));
        int named = count_named(layout, table, RANK_USUAL);
        bool wide = table->count >= below.usual_count || table->width > 1 || below.row_names;
        bool hinted =
            count_named(layout, table, 1) >= 2 || (k > 0 && lone_cells && table->width > 1);
        lone_cells &= table->width == 1;
        if (table->line == request->header_line || (named >= enough && wide) ||
            (hinted && heads_numbers(table, &below))) {
            sheet->top = table->start;
            layout->titled = k > 0;
            break;
        }
        if (!request->header_line &&
            (is_surely_a_row(table, &below) || (named > 0 && table->line >= sheet->top.line)))
            break;
    }
    return status;
}
