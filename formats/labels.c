#include "formats/labels.h"

#include "formats/ids.h"
#include "formats/table/classes.h"
#include "formats/table/layout.h"
#include "formats/text/read.h"

typedef struct {
    Sheet sheet;
    Layout layout;
    long positives, labelled;
    long skipped; /* rows whose id is no node */
    Excerpt first_skipped;
    LabelNames found;
    Excerpt other_benign; /* a second class that is not the positive one */
} LabelReader;

static bool same_class(const char *a, const char *b) {
    return strcmp(class_spelling(a).text, class_spelling(b).text) == 0;
}

static mint_status read_row(LabelReader *reader, signed char *label) {
    const Sheet *sheet = &reader->sheet;
    const Layout *layout = &reader->layout;
    const char *id = layout_field(layout, ROLE_ID), *class = layout_field(layout, ROLE_CLASS);
    const char *positive = layout->request.positive;
    RETURN_IF_FAILED(sheet_check_width(sheet));
    Meaning meaning = column_meaning(sheet->column[layout->column[ROLE_CLASS]].name, class);
    if (positive && same_class(class, positive))
        meaning = MEANS_MALICIOUS;
    else if (positive && meaning != MEANS_UNKNOWN)
        meaning = MEANS_BENIGN;
    else if (meaning == MEANS_OTHER)
        return ROW_FAIL(sheet,
                        "cannot tell whether the class '%s' is malicious; name the malicious "
                        "one with " SETTING("positive") ", and leave unknown ones empty",
                        SHOWN(class));
    reader->positives += meaning == MEANS_MALICIOUS;
    int node = match_node(reader->layout.request.ids, id);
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
    if (positive && value == LABEL_BENIGN && !reader->other_benign.text[0] &&
        strcmp(SHOWN(class), name->text) != 0 && !same_class(class, name->text))
        reader->other_benign = excerpt_of(class);
    reader->labelled++;
    return MINT_OK;
}

static mint_status check_and_describe(const LabelReader *reader) {
    const Sheet *sheet = &reader->sheet;
    const char *positive = reader->layout.request.positive;
    int class = reader->layout.column[ROLE_CLASS];
    if (positive && reader->positives == 0)
        return SHEET_FAIL(sheet, "%s is never '%s', which " SETTING("positive") " names",
                          TITLE(sheet, class), SHOWN(positive));
    if (reader->labelled == 0 && reader->skipped > 0)
        return SHEET_FAIL(
            sheet, "no node gets a class: the file has ids such as '%s', the network '%s'",
            reader->first_skipped.text, SHOWN(names_get(reader->layout.request.ids, 0)));
    if (reader->labelled == 0)
        return SHEET_FAIL(sheet, "no node gets a class");
    if (sheet->columns > 2)
        layout_describe(&reader->layout);
    if (!positive && names_benign(sheet->column[class].name))
        SHEET_NOTE(sheet, 0, "classes from %s, where 1 or yes means benign", TITLE(sheet, class));
    if (reader->other_benign.text[0])
        SHEET_NOTE(sheet, 0,
                   "counted '%s', '%s' and any other class as benign; leave a class empty where it "
                   "is unknown",
                   reader->found.benign.text, reader->other_benign.text);
    if (reader->skipped > 0)
        SHEET_NOTE(sheet, 0, "skipped %ld row%s whose id is no node, such as '%s'", reader->skipped,
                   plural(reader->skipped), reader->first_skipped.text);
    return MINT_OK;
}

mint_status node_labels_parse(const Text *text, const Names *names, const LabelOptions *options,
                              const Notes *notes, signed char *label, LabelNames *found,
                              mint_error *error) {
    mint_status status;
    LabelReader reader = {0};
    LayoutRequest request = {TABLE_LABELS, names, .given[ROLE_CLASS] = options->column,
                             .strict = options->strict, .positive = options->positive};
    memset(label, LABEL_UNKNOWN, (size_t)names_count(names));
    TRY(layout_open(&reader.layout, &reader.sheet, text, &request, notes, error));
    TRY(layout_infer(&reader.layout));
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
