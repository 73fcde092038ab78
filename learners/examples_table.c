/* Examples from a table. A labelled one is read twice: to decide how each column is coded, and then
 * to code it. */
#include "learners/examples.h"

#include "formats/text/read.h"

enum { MOST_NAMED = 4 }; /* columns in one remark */

static bool next_row(Sheet *sheet, mint_status *status) {
    if (!sheet_next(sheet, status))
        return false;
    int count = sheet->table.count;
    *status = count >= sheet->columns
                  ? sheet_check_width(sheet)
                  : ROW_FAIL(sheet, "the row has %d field%s, but line %ld has %d", count,
                             plural(count), sheet->top.line, sheet->columns);
    return *status == MINT_OK;
}

static mint_status add_row(Examples *examples, ExampleLayout *layout, Coding *coding) {
    Matrix *numbers = &examples->numbers;
    int first = 0;
    for (int k = 0; k < layout->features; first += coding[k++].width)
        RETURN_IF_FAILED(
            coding_apply(&coding[k], &layout->sheet, layout->feature[k], first, numbers));
    numbers->columns = first;
    if (!matrix_end_row(numbers))
        return OUT_OF_MEMORY(examples->error);
    if (layout->text >= 0) {
        const char *text = layout->sheet.table.field[layout->text];
        if (!RESERVE(examples->text, examples->text_capacity, examples->rows + 1) ||
            !(examples->text[examples->rows] = COPY(char, text, strlen(text) + 1)))
            return OUT_OF_MEMORY(examples->error);
    }
    examples->rows++;
    return MINT_OK;
}

/* The current row's id, or NULL if the table has none. */
static mint_status read_id(const ExampleLayout *layout, const char **id) {
    const Sheet *sheet = &layout->sheet;
    *id = layout->id < 0 ? NULL : sheet->table.field[layout->id];
    if (*id && !**id)
        return ROW_FAIL(sheet, "%s is empty; each row needs an id", TITLE(sheet, layout->id));
    return MINT_OK;
}

static mint_status check_one_id_column(ExampleLayout *layout) {
    return layout->roles.rival_id < 0 ? MINT_OK
                                      : sheet_ask_which(&layout->sheet, WANTED_ID(NULL), layout->id,
                                                        layout->roles.rival_id);
}

/* ---- A labelled table ---- */

/* Finds each row's class in the file of labels, by its id. */
static mint_status read_labels(Examples *examples, const DatasetRequest *request) {
    mint_status status;
    ExampleLayout *layout = &examples->layout;
    Examples all = {.name = examples->name, .error = examples->error};
    const LabelOptions options = label_options_of(request);
    TRY(check_one_id_column(layout));
    if (layout->id < 0 && !request->graph_ids)
        TRY(EXAMPLES_FAIL(
            examples, 0,
            "the rows need ids, by which to find them in %s; name their column with %s",
            request->labels, SETTING("id-column")));
    for (const char *id; next_row(&layout->sheet, &status); all.rows++) {
        TRY(read_id(layout, &id));
        TRY(examples_add_id(&all, id, layout->sheet.table.line));
    }
    TRY(status);
    if (all.rows == 0)
        TRY(EXAMPLES_FAIL(examples, 0, "there is a header, but no rows"));
    sheet_rewind(&layout->sheet);
    examples->label = NEW(signed char, all.rows);
    TRY(examples->label ? MINT_OK : OUT_OF_MEMORY(examples->error));
    TRY(text_read(request->labels, examples->notes, &examples->labels_file, examples->error));
    TRY(node_labels_parse(&examples->labels_file, all.ids, &options, examples->notes,
                          examples->label, &examples->label_names, examples->error));
    if (!options.positive)
        note_signed_classes(examples->notes, request->labels, examples->label_names.malicious.text,
                            examples->label_names.benign.text);
done:
    names_free(all.ids);
    return status;
}

/* The class of the current row, which is the file's `row`. */
static const char *class_of(const Examples *examples, int row) {
    if (!examples->label)
        return layout_class(&examples->layout);
    const LabelNames *names = &examples->label_names;
    return examples->label[row] == LABEL_UNKNOWN     ? ""
           : examples->label[row] == LABEL_MALICIOUS ? names->malicious.text
                                                     : names->benign.text;
}

static mint_status observe_rows(Examples *examples) {
    mint_status status;
    ExampleLayout *layout = &examples->layout;
    const Table *table = &layout->sheet.table;
    while (next_row(&layout->sheet, &status)) {
        int known = examples->classes.rows;
        RETURN_IF_FAILED(
            examples_add_class(examples, class_of(examples, examples->rows_in_file), table->line));
        for (int k = 0; k < layout->features && examples->classes.rows > known; k++)
            if (!coding_observe(&examples->coding[k], table->field[layout->feature[k]]))
                return OUT_OF_MEMORY(examples->error);
    }
    return status;
}

/* Drops the columns that give no features; without a header they stay, to keep their places. */
static mint_status finish_codings(ExampleLayout *layout, Coding *coding, bool has_graph) {
    Sheet *sheet = &layout->sheet;
    int kept = 0, width = 0;
    for (int k = 0; k < layout->features; k++) {
        coding_finish(&coding[k]);
        width += coding[k].width;
        if (coding[k].kind == CODE_LEFT_OUT)
            SHEET_NOTE(sheet, 0, "left out %s: %s", TITLE(sheet, layout->feature[k]),
                       coding[k].reason);
        if (coding[k].kind == CODE_LEFT_OUT && sheet->has_header) {
            coding_clear(&coding[k]);
            continue;
        }
        layout->feature[kept] = layout->feature[k];
        coding[kept++] = coding[k];
    }
    layout->features = kept;
    if (width == 0 && layout->text < 0 && !has_graph)
        return SHEET_FAIL(
            sheet, "no column is left for features%s",
            layout->label < 0 ? "" : PHRASE(" beside the class, %s", TITLE(sheet, layout->label)));
    return MINT_OK;
}

mint_status table_read_labelled(Examples *examples, const DatasetRequest *request) {
    mint_status status;
    ExampleLayout *layout = &examples->layout;
    Sheet *sheet = &layout->sheet;
    RETURN_IF_FAILED(
        layout_find(&examples->file, request, examples->notes, layout, examples->error));
    if (request->labels)
        RETURN_IF_FAILED(read_labels(examples, request));
    examples->classes.title = request->labels
                                  ? phrase_of("the class in %s", examples->labels_file.name)
                                  : column_title(sheet, layout->label);
    examples->coding = NEW(Coding, layout->features);
    RETURN_IF_FAILED(examples->coding ? observe_rows(examples) : OUT_OF_MEMORY(examples->error));
    if (examples->classes.rows == 0)
        return MINT_OK;
    RETURN_IF_FAILED(finish_codings(layout, examples->coding, request->graph_ids));
    sheet_rewind(sheet);
    for (int row = 0; next_row(sheet, &status); row++)
        if (class_meaning(class_of(examples, row)) != MEANS_UNKNOWN)
            RETURN_IF_FAILED(add_row(examples, layout, examples->coding));
    sheet_rewind(sheet);
    return status;
}

Phrase table_describe(const Examples *examples) {
    static const char *const kinds[CODE_KINDS] = {
        [CODE_NUMBER] = "numeric", [CODE_DATE] = "date", [CODE_CATEGORY] = "category"};
    const ExampleLayout *layout = &examples->layout;
    Phrase all = {""};
    if (layout->text >= 0)
        all = phrase_of("the text of %s", TITLE(&layout->sheet, layout->text));
    for (CodeKind kind = CODE_NUMBER; kind < CODE_KINDS; kind++) {
        Phrase names = {""};
        int count = 0;
        for (int k = 0; k < layout->features; k++) {
            const char *name = layout->sheet.column[layout->feature[k]].name;
            if (examples->coding[k].kind == kind && count++ <= MOST_NAMED)
                phrase_list(&names, count > MOST_NAMED ? "..." : *name ? SHOWN(name) : "''");
        }
        if (count > 0)
            phrase_list(&all, PHRASE("%d %s column%s%s", count, kinds[kind], plural(count),
                                     layout->sheet.has_header ? PHRASE(" (%s)", names.text) : ""));
    }
    return *all.text ? all : phrase_of("the graph alone");
}

/* ---- Rows to score ---- */

/* Where columns are matched by position, one too many could be an id as well as the class. */
static mint_status check_spare_column(const ExampleLayout *layout, const Classes *classes) {
    const char *label = layout_class(layout);
    if (class_meaning(label) == MEANS_UNKNOWN || classes_find(classes, label) >= 0)
        return MINT_OK;
    return ROW_FAIL(&layout->sheet,
                    "%s is '%s', where the training file has its class; if one column is an id, "
                    "add a header that names it 'node'",
                    TITLE(&layout->sheet, layout->label), SHOWN(label));
}

static void describe_rows(const Examples *examples, const ExampleLayout *layout,
                          const Coding *coding) {
    const Sheet *sheet = &layout->sheet;
    if (layout->id >= 0)
        EXAMPLES_NOTE(examples, "%d row%s, with the ids of %s", examples->rows,
                      plural(examples->rows), TITLE(sheet, layout->id));
    else
        EXAMPLES_NOTE(examples, "there are no ids, so the rows are numbered from 0 to %d",
                      examples->rows - 1);
    if (layout->id < 0 && layout->text != 0 && sheet->sampled > 2 && is_unique(&sheet->column[0]))
        EXAMPLES_NOTE(examples, "the values of %s all differ; if they are ids, name it with %s",
                      TITLE(sheet, 0), SETTING("id-column"));
    for (int k = 0; k < layout->features; k++)
        if (coding[k].unfamiliar > 0)
            EXAMPLES_NOTE(examples, "in %d row%s, %s %s", coding[k].unfamiliar,
                          plural(coding[k].unfamiliar), TITLE(sheet, layout->feature[k]),
                          coding[k].kind == CODE_CATEGORY
                              ? "has a value that no training row has, which counts for nothing"
                              : "is empty, and counts as the mean of the training rows");
}

mint_status table_read_like(Examples *examples, ExampleLayout *layout, Examples *trained) {
    mint_status status;
    Sheet *sheet = &layout->sheet;
    RETURN_IF_FAILED(check_one_id_column(layout));
    for (int k = 0; k < layout->features; k++)
        trained->coding[k].unfamiliar = 0;
    for (const char *id; next_row(sheet, &status);) {
        RETURN_IF_FAILED(read_id(layout, &id));
        RETURN_IF_FAILED(check_spare_column(layout, &trained->classes));
        RETURN_IF_FAILED(examples_add_id(examples, id, sheet->table.line));
        RETURN_IF_FAILED(add_row(examples, layout, trained->coding));
    }
    RETURN_IF_FAILED(status);
    if (examples->rows == 0)
        return EXAMPLES_FAIL(examples, 0, "there is a header, but no rows");
    describe_rows(examples, layout, trained->coding);
    return MINT_OK;
}
