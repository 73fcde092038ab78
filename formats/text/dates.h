/* Dates as tables hold them: 2020-01-31, 31/1/2020, Jan 31, 2020, and any time of day after it. */
#ifndef MINT_FORMATS_TEXT_DATES_H
#define MINT_FORMATS_TEXT_DATES_H

#include <stdbool.h>

/* The first forms cannot be mistaken for one another; the others are 1/2/2020 and its like. */
enum { PLAIN_DATE_FORMS = 9, DATE_FORMS = 19 };

/* Days since 1970, if the text is a date in this form. A time zone is ignored. */
bool date_parse(const char *text, int form, double *days);

/* Whether it is a date in any form. */
bool is_date(const char *text);

#endif
