#include "formats/text/dates.h"

#include <string.h>
#include <time.h>

enum { LONGEST_DATE = 48, EARLIEST_YEAR = 1000, SECONDS_A_DAY = 86400 };

/* The third is Twitter's, and the fourth is that of email. */
static const char *const forms[DATE_FORMS] = {
    "%Y-%m-%d", "%Y/%m/%d", "%a %b %d %T %z %Y", "%a, %d %b %Y", "%b %d, %Y",
    "%b %d %Y", "%d %b %Y", "%d-%b-%Y",          "%d-%b-%y",     "%m/%d/%Y",
    "%d/%m/%Y", "%m/%d/%y", "%d/%m/%y",          "%m-%d-%Y",     "%d-%m-%Y",
    "%m-%d-%y", "%d-%m-%y", "%d.%m.%Y",          "%d.%m.%y",
};

/* Adds the time in " 14:05", "T14:05:59.1+01:00" or " 2:05 PM". False for anything else. */
static bool add_time(const char *text, struct tm *date) {
    static const char *const times[] = {"%I:%M:%S %p", "%I:%M %p", "%H:%M:%S", "%H:%M"};
    for (int k = 0; k < 4 && (*text == ' ' || *text == 'T'); k++) {
        struct tm timed = *date;
        if (strptime(text + 1, times[k], &timed)) {
            *date = timed;
            return true;
        }
    }
    return !*text;
}

bool date_parse(const char *text, int form, double *days) {
    struct tm date = {0};
    const char *rest =
        strnlen(text, LONGEST_DATE) < LONGEST_DATE ? strptime(text, forms[form], &date) : NULL;
    if (!rest || 1900 + date.tm_year < EARLIEST_YEAR || !add_time(rest, &date))
        return false;
    *days = (double)timegm(&date) / SECONDS_A_DAY;
    return true;
}

bool is_date(const char *text) {
    double days;
    for (int form = 0; form < DATE_FORMS; form++)
        if (date_parse(text, form, &days))
            return true;
    return false;
}
