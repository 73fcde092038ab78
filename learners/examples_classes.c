/* The classes of a labelled file, and which of them is malicious. */
#include "learners/examples.h"

#include "core/memory.h"

enum { MOST_LISTED = 6 };

mint_status examples_add_class(Examples *examples, const char *label, long line) {
    Classes *classes = &examples->classes;
    int row = examples->rows_in_file++, known = names_count(classes->names);
    if (class_meaning(label) == MEANS_UNKNOWN)
        return MINT_OK;
    if (strlen(label) > LONGEST_LABEL)
        return EXAMPLES_FAIL(examples, line, "%s is '%s', which is not a class",
                             classes->title.text, SHOWN(label));
    int number = names_intern(&classes->names, class_spelling(label).text);
    if (number < 0 || !RESERVE(classes->first_line, classes->line_capacity, number + 1) ||
        !RESERVE(classes->of_row, classes->row_capacity, classes->rows + 1) ||
        !RESERVE(examples->row_in_file, examples->row_capacity, classes->rows + 1))
        return OUT_OF_MEMORY(examples->error);
    if (number == known)
        classes->first_line[number] = line;
    examples->row_in_file[classes->rows] = row;
    classes->of_row[classes->rows++] = number;
    return MINT_OK;
}

static Phrase list_classes(const Classes *classes) {
    Phrase list = {""};
    int count = names_count(classes->names);
    for (int k = 0; k < count && k < MOST_LISTED; k++)
        phrase_list(&list, PHRASE("'%s' (line %ld)", SHOWN(names_get(classes->names, k)),
                                  classes->first_line[k]));
    return count > MOST_LISTED ? phrase_of("%s and %d more", list.text, count - MOST_LISTED) : list;
}

static int usual_positive(const Names *names) {
    for (int k = 0; names_count(names) == 2 && k < 2; k++)
        if (class_meaning(names_get(names, k)) == MEANS_MALICIOUS &&
            class_meaning(names_get(names, 1 - k)) == MEANS_BENIGN)
            return k;
    return -1;
}

void note_signed_classes(const Notes *notes, const char *file, const char *malicious,
                         const char *benign) {
    if (strcmp(class_spelling(benign).text, "-1") == 0)
        NOTE_AT(notes, file, 0, "took the class '%s' as malicious; if it is '-1', give %s -1",
                SHOWN(malicious), SETTING("positive"));
}

/* Below a name such as is_human, a 1 or a yes may well mean benign. */
static mint_status check_polarity(const Examples *examples) {
    const Classes *classes = &examples->classes;
    const char *name = names_get(classes->names, classes->positive);
    if (!examples->is_libsvm)
        note_signed_classes(examples->notes, examples->name, name,
                            names_get(classes->names, 1 - classes->positive));
    if (examples->is_libsvm ||
        !names_benign(examples->layout.sheet.column[examples->layout.label].name) ||
        (!is_number(name) && boolean_value(name) < 0))
        return MINT_OK;
    return EXAMPLES_FAIL(examples, 0,
                         "by the name of %s, '%s' may mean benign; say which class is malicious, "
                         "'%s' or '%s', with %s",
                         classes->title.text, name,
                         names_get(classes->names, 1 - classes->positive), name,
                         SETTING("positive"));
}

mint_status examples_choose_positive(Examples *examples, const char *requested) {
    Classes *classes = &examples->classes;
    const char *title = classes->title.text;
    if (classes->rows == 0)
        return EXAMPLES_FAIL(examples, 0, "%s gives no row a class", title);
    if (names_count(classes->names) == 1)
        return EXAMPLES_FAIL(
            examples, 0, "%s has only one class, '%s'; learning needs malicious and benign rows",
            title, SHOWN(names_get(classes->names, 0)));
    classes->positive =
        requested ? classes_find(classes, requested) : usual_positive(classes->names);
    if (classes->positive >= 0)
        return requested ? MINT_OK : check_polarity(examples);
    if (requested)
        return EXAMPLES_FAIL(examples, 0, "%s is never '%s', which %s names; it has %s", title,
                             SHOWN(requested), SETTING("positive"), list_classes(classes).text);
    return EXAMPLES_FAIL(
        examples, 0,
        "%s has the classes %s; name the malicious one with %s, or another column with %s", title,
        list_classes(classes).text, SETTING("positive"), SETTING("label"));
}
