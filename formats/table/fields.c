/* What the fields of a record mean. */
#include "formats/table/table.h"

#include <math.h>

bool is_missing(const char *field) {
    return !field[0] ||
           (strchr("?#Nn\\<", field[0]) && strlen(field) <= 4 && !strpbrk(field, " _-.") &&
            place_in_list(field, "?,na,n/a,#n/a,<na>,nan,null,none,\\N") >= 0) ||
           strcmp(field, "NaT") == 0;
}

bool pair_parse(const char *field, Number *second) {
    if (field[0] != '[' || strlen(field) >= sizeof(Excerpt) || field[strlen(field) - 1] != ']')
        return false;
    Excerpt copy = excerpt_of(field);
    char *rest;
    const char *one = strtok_r(copy.text, "[, ]", &rest), *other = strtok_r(NULL, "[, ]", &rest);
    Number first;
    return other && !strtok_r(NULL, "[, ]", &rest) && number_parse(one, &first) &&
           number_parse(other, second) && fabs(first.value + second->value - 1) < 1e-3;
}

/* Looks once through the whole file for numbers whose decimal mark is beyond doubt. */
static mint_status find_decimal_marks(Table *table, mint_error *error) {
    table->marks_known = true;
    if (!strchr(table->text->bytes, ','))
        return MINT_OK;
    Table scan = table_ahead(table);
    scan.next = (TablePlace){.line = 1};
    mint_status status;
    while (table_next(&scan, &status, error))
        for (int column = 0; column < scan.width; column++) {
            Number number;
            if (strpbrk(scan.field[column], ".,") && number_parse(scan.field[column], &number) &&
                !number.maybe_grouping) {
                table->has_decimal_point |= number.mark == '.';
                table->has_decimal_comma |= number.mark == ',';
            }
        }
    table_close(&scan);
    return status;
}

bool table_trusts(const Table *table, const Number *number) {
    if (!number->maybe_grouping || (number->mark == '.' && table->options.separator == ','))
        return true;
    if (number->mark == '.')
        return table->marks_known && (table->has_decimal_point || !table->has_decimal_comma);
    return table->marks_known && !table->has_decimal_point &&
           (table->has_decimal_comma || table->options.separator == ';');
}

mint_status table_number(Table *table, int column, const char *what, double *value,
                         mint_error *error) {
    const char *field = table_field(table, column);
    Number number;
    if (!field[0])
        return TABLE_FAIL(table, error, "%s is missing", what);
    if (!number_parse(field, &number))
        return TABLE_FAIL(
            table, error, "%s is '%s', which is not a finite number%s", what, SHOWN(field),
            strchr("123456789", field[0]) ? "; leave out units and thousands separators" : "");
    *value = number.value;
    if (!table_trusts(table, &number) && !table->marks_known)
        RETURN_IF_FAILED(find_decimal_marks(table, error));
    if (table_trusts(table, &number))
        return MINT_OK;
    return TABLE_FAIL(table, error, "%s is '%s', which could mean %g or %.0f; write %s0 or %.0f",
                      what, field, *value, 1000 * *value, field, 1000 * *value);
}
