#include "formats/table/classes.h"

#include "formats/table/table.h"

enum { LONGEST_USUAL = 20 };

Phrase class_spelling(const char *label) {
    Number number;
    return number_parse(label, &number) ? phrase_of("%.15g", number.value) : case_folded(label);
}

Meaning class_meaning(const char *label) {
    Number number;
    if (*label == '_' && starts_with(label, "__label__")) /* fastText */
        label += strlen("__label__");
    if (number_parse(label, &number))
        return number.value == 1                         ? MEANS_MALICIOUS
               : number.value == 0 || number.value == -1 ? MEANS_BENIGN
                                                         : MEANS_OTHER;
    if (strlen(label) > LONGEST_USUAL)
        return MEANS_OTHER;
    if ((is_missing(label) && strcasecmp(label, "none") != 0) ||
        (*label == '#' && is_spreadsheet_error(label, strchr(label, 0))) ||
        place_in_list(label, "unknown,unlabeled,unlabelled,undetermined,undefined") >= 0)
        return MEANS_UNKNOWN;
    if (place_in_list(label, malicious_words) >= 0 ||
        place_in_list(label, "true,t,yes,y,label 1,class 1") >= 0)
        return MEANS_MALICIOUS;
    const char *rest = starts_with(label, "not") || starts_with(label, "non") ? label + 3
                       : starts_with(label, "no")                             ? label + 2
                                                                              : "";
    bool benign = place_in_list(label, benign_words) >= 0 ||
                  place_in_list(rest, malicious_words) >= 0 ||
                  place_in_list(label, "false,f,no,n,label 0,class 0") >= 0;
    return benign ? MEANS_BENIGN : MEANS_OTHER;
}

Meaning column_meaning(const char *name, const char *label) {
    Meaning meaning = class_meaning(label);
    if (!names_benign(name) || has_word(label, malicious_words) || has_word(label, benign_words))
        return meaning;
    return meaning == MEANS_MALICIOUS ? MEANS_BENIGN
           : meaning == MEANS_BENIGN  ? MEANS_MALICIOUS
                                      : meaning;
}

int boolean_value(const char *cell) {
    int place = place_in_list(cell, "false,true,f,t,no,yes,n,y");
    return place < 0 ? -1 : place % 2;
}
