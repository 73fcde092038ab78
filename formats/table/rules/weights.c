/* What else an edge list says of each edge. */
#include "formats/table/rules.h"

/* Seconds since 1970, from 1990 to 2050. */
static const double EARLIEST_TIME = 6.3e8, LATEST_TIME = 2.5e9;

/* A usual name is believed even if the values are wrong, so that the reader can point to the row.
 */
static int merit_as_number(const SheetColumn *column, Role role) {
    int rank = role_rank(role, column->name);
    return rank >= RANK_USUAL || is_most(column->numbers, column) ? rank : 0;
}

/* In the pair v,w, or where the ends cannot be found without it, such a column is an end. */
int weight_has_its_name(const Layout *layout, int k) {
    const Sheet *sheet = layout->sheet;
    const SheetColumn *column = &sheet->column[k];
    int rank = merit_as_number(column, ROLE_WEIGHT), place = k - sheet->column[0].is_index;
    if (rank < RANK_USUAL || rank == RANK_OWN || place > 1 || sheet_names(sheet, ROLE_TARGET))
        return layout->request.unweighted && rank < RANK_USUAL ? 0 : rank;
    bool is_end =
        column->numbers == 0 || (place == 1 && same_column_name(sheet->column[k - 1].name, "v")) ||
        ((place == 1 || column->known > 0 || sheet->columns == 2) && !has_ends_without(layout, k));
    return is_end ? 0 : rank;
}

int covariance_has_its_name(const Layout *layout, int k) {
    return merit_as_number(&layout->sheet->column[k], ROLE_COVARIANCE);
}

/* As Gephi's column "Type" does. */
int column_says_directed(const Layout *layout, int k) {
    const SheetColumn *column = &layout->sheet->column[k];
    return same_column_name(column->name, "type") &&
           place_in_list(column->first.text, "directed,undirected") >= 0;
}

/* Dates, or Unix times in seconds or their thousandths, millionths or billionths. */
static bool holds_times(const SheetColumn *column) {
    double unit = 1;
    while (unit < 1e9 && column->low > LATEST_TIME * unit)
        unit *= 1000;
    return column->filled > 0 &&
           (column->dates == column->filled ||
            (column->numbers == column->filled && column->distinct > 1 &&
             column->low > EARLIEST_TIME * unit && column->high < LATEST_TIME * unit));
}

/* In KONECT's files the fourth column is the time, whatever it holds. */
mint_status times_are_no_weights(Layout *layout) {
    Sheet *sheet = layout->sheet;
    for (int k = 0; k < sheet->columns; k++) {
        SheetColumn *column = &sheet->column[k];
        if ((column->use == ROLE_NONE || column->use == ROLE_ASIDE) &&
            (role_rank(ROLE_TIME, column->name) > 0 || holds_times(column) ||
             (k == 3 && konect_kind(sheet->table.text) >= 0)))
            column->use = ROLE_TIME;
    }
    return MINT_OK;
}

/* Whether nothing gives the column a meaning: it lies past the last name, or has a placeholder, or
 * a name in a comment. Words past the names have spilled from the column before. */
static bool is_unnamed(const Layout *layout, int k) {
    const Sheet *sheet = layout->sheet;
    if (!sheet->has_header || k >= sheet->fields)
        return true;
    if (k >= sheet->columns || layout->commented)
        return sheet->column[k].numbers == sheet->column[k].filled;
    return is_placeholder(sheet->column[k].name);
}

/* Unless the user has moved any column. */
mint_status weight_and_covariance_follow_the_ends(Layout *layout) {
    const char *const *given = layout->request.given;
    const Sheet *sheet = layout->sheet;
    const int *column = layout->column;
    int next = column[ROLE_TARGET] + 1;
    layout->open_ended = column[ROLE_WEIGHT] < 0 && column[ROLE_COVARIANCE] < 0 &&
                         column[ROLE_SOURCE] < column[ROLE_TARGET] && is_unnamed(layout, next) &&
                         !given[ROLE_SOURCE] && !given[ROLE_TARGET];
    if (!layout->open_ended || layout->request.unweighted)
        return MINT_OK;
    for (Role role = ROLE_WEIGHT; role <= ROLE_COVARIANCE; role++, next++) {
        if (next < sheet->columns &&
            (sheet->column[next].use == ROLE_TIME || !is_unnamed(layout, next)))
            break;
        layout_take(layout, role, next);
    }
    return MINT_OK;
}
