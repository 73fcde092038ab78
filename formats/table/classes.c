#include "formats/table/classes.h"

#include "core/memory.h"
#include "formats/table/table.h"

#include <stdio.h>
#include <utf8proc.h>

enum { LONGEST_LABEL = 200, LONGEST_USUAL = 20, MOST_LISTED = 6 };

typedef struct {
    char text[3 * LONGEST_LABEL + 1];
} Spelling;

/* The one spelling of a label that is not too long. */
static Spelling spelling_of(const char *label) {
    Spelling spelling;
    Number number;
    if (number_parse(label, &number)) {
        snprintf(spelling.text, sizeof spelling.text, "%.15g", number.value);
        return spelling;
    }
    uint8_t *end = (uint8_t *)spelling.text;
    int32_t code;
    for (ssize_t length;
         *label && (length = utf8proc_iterate((const uint8_t *)label, -1, &code)) > 0;
         label += length)
        end += utf8proc_encode_char(utf8proc_tolower(code), end);
    *end = '\0';
    return spelling;
}

bool same_class(const char *a, const char *b) {
    return strlen(a) <= LONGEST_LABEL && strlen(b) <= LONGEST_LABEL &&
           strcmp(spelling_of(a).text, spelling_of(b).text) == 0;
}

Meaning class_meaning(const char *label) {
    Number number;
    if (label[0] == '_' && starts_with(label, "__label__")) /* fastText */
        label += strlen("__label__");
    if (number_parse(label, &number))
        return number.value == 1                         ? MEANS_MALICIOUS
               : number.value == 0 || number.value == -1 ? MEANS_BENIGN
                                                         : MEANS_OTHER;
    if (strlen(label) > LONGEST_USUAL)
        return MEANS_OTHER;
    if ((is_missing(label) && strcasecmp(label, "none") != 0) ||
        place_in_list(label, "unknown,unlabeled,unlabelled,undetermined,undefined") >= 0)
        return MEANS_UNKNOWN;
    if (place_in_list(label, malicious_words) >= 0 ||
        place_in_list(label, "true,t,yes,y,label 1,class 1") >= 0)
        return MEANS_MALICIOUS;
    const char *rest = starts_with(label, "not") || starts_with(label, "non") ? label + 3
                       : starts_with(label, "no")                             ? label + 2
                                                                              : "";
    return place_in_list(label, benign_words) >= 0 ||
                   place_in_list(label, "false,f,no,n,label 0,class 0") >= 0 ||
                   place_in_list(rest, malicious_words) >= 0
               ? MEANS_BENIGN
               : MEANS_OTHER;
}

Meaning column_meaning(const char *name, const char *label) {
    Meaning meaning = class_meaning(label);
    if (!names_benign(name) || has_word(label, malicious_words) || has_word(label, benign_words))
        return meaning;
    return meaning == MEANS_MALICIOUS ? MEANS_BENIGN
           : meaning == MEANS_BENIGN  ? MEANS_MALICIOUS
                                      : meaning;
}

mint_status classes_add(Classes *classes, const char *label, const char *file, long line,
                        const char *what, mint_error *error) {
    if (strlen(label) > LONGEST_LABEL)
        return FAIL_AT(error, file, line, "%s is '%s', which is not a class", what, SHOWN(label));
    int known = names_count(classes->names);
    int number = names_intern(&classes->names, spelling_of(label).text);
    if (number < 0 || !RESERVE(classes->first_line, classes->line_capacity, number + 1) ||
        !RESERVE(classes->of_row, classes->row_capacity, classes->rows + 1))
        return OUT_OF_MEMORY(error);
    if (number == known)
        classes->first_line[number] = line;
    classes->of_row[classes->rows++] = number;
    return MINT_OK;
}

int classes_find(const Classes *classes, const char *label) {
    return strlen(label) > LONGEST_LABEL ? -1
                                         : names_index(classes->names, spelling_of(label).text);
}

typedef struct {
    char text[MOST_LISTED * (sizeof(Excerpt) + 40)];
} Listing;

static Listing list_classes(const Classes *classes) {
    Listing listing;
    char *end = listing.text;
    int count = names_count(classes->names);
    for (int k = 0; k < count && k < MOST_LISTED; k++)
        end += sprintf(end, "%s'%s' (line %ld)", k ? ", " : "", SHOWN(names_get(classes->names, k)),
                       classes->first_line[k]);
    if (count > MOST_LISTED)
        sprintf(end, " and %d more", count - MOST_LISTED);
    return listing;
}

static int usual_positive(const Classes *classes) {
    for (int k = 0; names_count(classes->names) == 2 && k < 2; k++)
        if (class_meaning(names_get(classes->names, k)) == MEANS_MALICIOUS &&
            class_meaning(names_get(classes->names, 1 - k)) == MEANS_BENIGN)
            return k;
    return -1;
}

mint_status classes_choose(const Classes *classes, const char *positive, const char *file,
                           const char *what, int *malicious, mint_error *error) {
    if (names_count(classes->names) == 1)
        return FAIL_AT(error, file, 0,
                       "%s has only one class, '%s'; learning needs malicious and benign rows",
                       what, SHOWN(names_get(classes->names, 0)));
    *malicious = positive ? classes_find(classes, positive) : usual_positive(classes);
    if (*malicious >= 0)
        return MINT_OK;
    Listing listing = list_classes(classes);
    if (positive)
        return FAIL_AT(error, file, 0,
                       "%s is never '%s', which " SETTING("positive") " names; it has %s", what,
                       SHOWN(positive), listing.text);
    return FAIL_AT(error, file, 0,
                   "%s has the classes %s; name the malicious one with " SETTING(
                       "positive") ", or another column with " SETTING("label"),
                   what, listing.text);
}

void classes_clear(Classes *classes) {
    names_free(classes->names);
    free(classes->first_line);
    free(classes->of_row);
    *classes = (Classes){0};
}
