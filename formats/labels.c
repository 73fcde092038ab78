#include "formats/labels.h"

#include "formats/ids.h"
#include "formats/table/classes.h"
#include "formats/table/sheet.h"
#include "formats/text/read.h"

static const Wanted wanted_class = {.role = ROLE_CLASS};

typedef struct {
    Sheet sheet;
    int id, class; /* columns */
    const Names *names;
    const char *positive;
    long positives, labelled;
    long skipped; /* rows whose id is no node */
    Excerpt first_skipped;
    LabelNames found;
} LabelReader;

/* Failing a telling name, it is the only column left, or the only one of usual classes. */
static mint_status choose_class(Sheet *sheet, int *class) {
    RETURN_IF_FAILED(sheet_choose(sheet, &wanted_class, class));
    if (*class >= 0)
        return MINT_OK;
    Choice left = NO_CHOICE, usual = NO_CHOICE;
    for (int k = 0; k < sheet->columns; k++) {
        const SheetColumn *column = &sheet->column[k];
        bool is_free = !column->taken && !column->is_index;
        consider(&left, k, is_free);
        consider(&usual, k, is_free && column->malicious > 0 && column_fit(column, ROLE_CLASS) > 0);
    }
    Choice choice = left.rival < 0 ? left : usual;
    return choice.best < 0 ? sheet_lacks(sheet, &wanted_class)
                           : sheet_take_choice(sheet, &wanted_class, choice, class);
}

static bool same_class(const char *a, const char *b) {
    return strcmp(class_spelling(a).text, class_spelling(b).text) == 0;
}

static mint_status read_row(LabelReader *reader, signed char *label) {
    const Sheet *sheet = &reader->sheet;
    const char *id = table_field(&sheet->table, reader->id);
    const char *class = table_field(&sheet->table, reader->class);
    const SheetColumn *column = &sheet->column[reader->class];
    RETURN_IF_FAILED(sheet_check_width(sheet));
    Meaning meaning = column_meaning(column->name, class);
    if (reader->positive && same_class(class, reader->positive))
        meaning = MEANS_MALICIOUS;
    else if (reader->positive && meaning != MEANS_UNKNOWN)
        meaning = MEANS_BENIGN;
    else if (meaning == MEANS_OTHER)
        return ROW_FAIL(sheet,
                        "cannot tell whether the class '%s' is malicious; name the malicious "
                        "one with " SETTING("positive"),
                        SHOWN(class));
    else if (column->low == -1 && same_class(class, "0"))
        return ROW_FAIL(sheet,
                        "there are both 0 and -1, so one may mean unknown; leave such a class "
                        "empty, or name the malicious one with " SETTING("positive"));
    reader->positives += meaning == MEANS_MALICIOUS;
    int node = match_node(reader->names, id);
    if (node < 0 && reader->skipped++ == 0)
        reader->first_skipped = excerpt_of(id);
    if (node < 0 || meaning == MEANS_UNKNOWN)
        return MINT_OK;
    signed char value = meaning == MEANS_MALICIOUS ? LABEL_MALICIOUS : LABEL_BENIGN;
    if (label[node] != LABEL_UNKNOWN && label[node] != value)
        return ROW_FAIL(sheet, "'%s' is both malicious and benign", SHOWN(id));
    label[node] = value;
    Excerpt *name = value == LABEL_MALICIOUS ? &reader->found.malicious : &reader->found.benign;
    if (!name->text[0])
        *name = excerpt_of(class);
    reader->labelled++;
    return MINT_OK;
}

static mint_status check_and_describe(const LabelReader *reader) {
    const Sheet *sheet = &reader->sheet;
    if (reader->positive && reader->positives == 0)
        return SHEET_FAIL(sheet, "%s is never '%s', which " SETTING("positive") " names",
                          TITLE(sheet, reader->class), SHOWN(reader->positive));
    if (reader->labelled == 0 && reader->skipped > 0)
        return SHEET_FAIL(sheet,
                          "no node gets a class: the file has ids such as '%s', the network '%s'",
                          reader->first_skipped.text, SHOWN(names_get(reader->names, 0)));
    if (reader->labelled == 0)
        return SHEET_FAIL(sheet, "no node gets a class");
    bool inverted = names_benign(sheet->column[reader->class].name);
    if (sheet->columns > 2 || inverted)
        SHEET_NOTE(sheet, 0, "ids from %s, classes from %s%s", TITLE(sheet, reader->id),
                   TITLE(sheet, reader->class),
                   !reader->positive && inverted ? ", where 1 or yes means benign" : "");
    if (reader->skipped > 0)
        SHEET_NOTE(sheet, 0, "skipped %ld row%s whose id is no node, such as '%s'", reader->skipped,
                   plural(reader->skipped), reader->first_skipped.text);
    return MINT_OK;
}

mint_status node_labels_parse(const Text *text, const Names *names, const LabelOptions *options,
                              const Notes *notes, signed char *label, LabelNames *found,
                              mint_error *error) {
    mint_status status;
    LabelReader reader = {.names = names, .positive = options->positive};
    SheetOptions reading = {.wanted = {{.role = ROLE_ID}, wanted_class}, .table.ids = names};
    memset(label, LABEL_UNKNOWN, (size_t)names_count(names));
    TRY(sheet_open(&reader.sheet, text, &reading, notes, error));
    TRY(sheet_choose_known_ids(&reader.sheet, &reader.id));
    TRY(choose_class(&reader.sheet, &reader.class));
    while (sheet_next(&reader.sheet, &status))
        TRY(read_row(&reader, label));
    TRY(status);
    TRY(check_and_describe(&reader));
    if (found)
        *found = reader.found;
done:
    sheet_close(&reader.sheet);
    return status;
}

mint_status node_labels_read(const char *path, const Names *names, const LabelOptions *options,
                             const Notes *notes, signed char *label, LabelNames *found,
                             mint_error *error) {
    Text text;
    mint_status status = text_read(path, notes, &text, error);
    if (status == MINT_OK)
        status = node_labels_parse(&text, names, options, notes, label, found, error);
    text_free(&text);
    return status;
}
