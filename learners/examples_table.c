/* Examples from a table. A labelled one is read twice: to settle how each column is coded, and then
 * to code it. */
#include "learners/examples.h"

#include "core/memory.h"

#include <string.h>

enum { MOST_NAMED = 4 }; /* columns in one remark */

static bool next_row(Sheet *sheet, mint_status *status, mint_error *error) {
    if (!sheet_next(sheet, status, error))
        return false;
    const Table *table = &sheet->table;
    *status = table->count >= sheet->columns
                  ? sheet_check_width(sheet, error)
                  : TABLE_FAIL(table, error, "the row has %d field%s, but line %ld has %d",
                               table->count, plural(table->count), sheet->top.line, sheet->columns);
    return *status == MINT_OK;
}

/* Counts in unfamiliar[layout->features], if it is not NULL, the cells that coding_apply calls so.
 */
static mint_status add_row(Layout *layout, const Coding *coding, int *unfamiliar,
                           Examples *examples, mint_error *error) {
    Matrix *numbers = &examples->numbers;
    int first = 0;
    for (int k = 0; k < layout->features; first += coding[k++].width) {
        bool strange = false;
        if (coding[k].kind != CODE_LEFT_OUT)
            RETURN_IF_FAILED(coding_apply(&coding[k], &layout->sheet, layout->feature[k], first,
                                          numbers, &strange, error));
        if (unfamiliar)
            unfamiliar[k] += strange;
    }
    numbers->columns = first;
    if (!matrix_end_row(numbers))
        return OUT_OF_MEMORY(error);
    if (layout->text >= 0) {
        const char *text = table_field(&layout->sheet.table, layout->text);
        if (!RESERVE(examples->text, examples->text_capacity, examples->rows + 1))
            return OUT_OF_MEMORY(error);
        examples->text[examples->rows] = COPY(char, text, strlen(text) + 1);
        if (!examples->text[examples->rows])
            return OUT_OF_MEMORY(error);
    }
    examples->rows++;
    return MINT_OK;
}

/* ---- A labelled table ---- */

static mint_status observe_rows(Examples *examples, mint_error *error) {
    mint_status status;
    Layout *layout = &examples->layout;
    const Table *table = &layout->sheet.table;
    const ColumnTitle title = column_title(&layout->sheet, layout->label);
    while (next_row(&layout->sheet, &status, error)) {
        int known = examples->classes.rows;
        RETURN_IF_FAILED(examples_add_class(examples, table->field[layout->label], table->line,
                                            title.text, error));
        for (int k = 0; k < layout->features && examples->classes.rows > known; k++)
            if (!coding_observe(&examples->coding[k], table->field[layout->feature[k]]))
                return OUT_OF_MEMORY(error);
    }
    return status;
}

static void leave_out(const Examples *examples, int column, const char *reason,
                      const Notes *notes) {
    note(notes, "%s: left out %s: %s", examples->name, TITLE(&examples->layout.sheet, column),
         reason);
}

/* As label_num does beside label. */
static bool repeats_class(const Layout *layout, int k) {
    const SheetColumn *class = &layout->sheet.column[layout->label],
                      *column = &layout->sheet.column[k];
    return role_rank(ROLE_CLASS, class->name) >= RANK_USUAL &&
           column->distinct == class->distinct && starts_with(column->name, class->name) &&
           has_word(column->name, "num,int,id,code,encoded,name,text,str");
}

/* Ids, the class in another form, and columns beside a text that was asked for, are no features. */
static void leave_out_by_role(const DatasetRequest *request, const Notes *notes,
                              Examples *examples) {
    Layout *layout = &examples->layout;
    int kept = 0;
    for (int k = 0, next = 0; k < layout->sheet.columns; k++) {
        bool is_feature = next < layout->features && layout->feature[next] == k;
        next += is_feature;
        if (is_feature && request->text_column)
            leave_out(examples, k, SETTING("text-column") " takes all features from the text",
                      notes);
        else if (is_feature && repeats_class(layout, k))
            leave_out(examples, k, "it is named like the class", notes);
        else if (is_feature)
            layout->feature[kept++] = k;
        else if (k != layout->id && k != layout->label && k != layout->text &&
                 role_rank(ROLE_ID, layout->sheet.column[k].name) > 0)
            leave_out(examples, k, "it is named like an id", notes);
    }
    layout->features = kept;
}

/* Drops the columns that give no features; without a header they stay, to keep their places. */
static mint_status finish_codings(const Notes *notes, Examples *examples, mint_error *error) {
    Layout *layout = &examples->layout;
    int kept = 0, width = 0;
    for (int k = 0; k < layout->features; k++) {
        Coding *coding = &examples->coding[k];
        coding_settle(coding);
        width += coding->width;
        if (coding->kind == CODE_LEFT_OUT)
            leave_out(examples, layout->feature[k], coding->reason, notes);
        if (coding->kind == CODE_LEFT_OUT && layout->sheet.has_header) {
            coding_clear(coding);
            continue;
        }
        layout->feature[kept] = layout->feature[k];
        examples->coding[kept++] = *coding;
    }
    layout->features = kept;
    if (width == 0 && layout->text < 0)
        return SHEET_FAIL(&layout->sheet, error,
                          "no column is left for features beside the class, %s",
                          TITLE(&layout->sheet, layout->label));
    return MINT_OK;
}

mint_status table_read_labelled(const DatasetRequest *request, const Notes *notes,
                                Examples *examples, mint_error *error) {
    mint_status status;
    Layout *layout = &examples->layout;
    RETURN_IF_FAILED(layout_find(&examples->file, request, notes, layout, error));
    leave_out_by_role(request, notes, examples);
    examples->coding = NEW(Coding, layout->features);
    RETURN_IF_FAILED(examples->coding ? observe_rows(examples, error) : OUT_OF_MEMORY(error));
    if (examples->classes.rows == 0)
        return MINT_OK;
    RETURN_IF_FAILED(finish_codings(notes, examples, error));
    sheet_rewind(&layout->sheet);
    while (next_row(&layout->sheet, &status, error))
        if (class_meaning(layout->sheet.table.field[layout->label]) != MEANS_UNKNOWN)
            RETURN_IF_FAILED(add_row(layout, examples->coding, NULL, examples, error));
    sheet_rewind(&layout->sheet);
    return status;
}

void table_describe(const Examples *examples, FILE *stream) {
    static const char *const kinds[CODE_KINDS] = {
        [CODE_NUMBER] = "numeric", [CODE_DATE] = "date", [CODE_CATEGORY] = "category"};
    const Layout *layout = &examples->layout;
    const char *comma = layout->text >= 0 ? ", " : "";
    if (layout->text >= 0)
        fprintf(stream, "the text of %s", TITLE(&layout->sheet, layout->text));
    for (CodeKind kind = CODE_NUMBER; kind < CODE_KINDS; kind++) {
        int count = 0, named = 0;
        for (int k = 0; k < layout->features; k++)
            count += examples->coding[k].kind == kind;
        if (count == 0)
            continue;
        fprintf(stream, "%s%d %s column%s", comma, count, kinds[kind], plural(count));
        comma = ", ";
        for (int k = 0; k < layout->features && layout->sheet.has_header && named < MOST_NAMED; k++)
            if (examples->coding[k].kind == kind)
                fprintf(stream, "%s%s", named++ ? ", " : " (",
                        SHOWN(layout->sheet.column[layout->feature[k]].name));
        if (named > 0)
            fputs(named < count ? ", ...)" : ")", stream);
    }
}

/* ---- Rows to score ---- */

/* Where columns are matched by position, one too many could be an id as well as the class. */
static mint_status check_idle_label(const Layout *layout, const Examples *trained,
                                    mint_error *error) {
    const char *label = table_field(&layout->sheet.table, layout->label);
    if (class_meaning(label) == MEANS_UNKNOWN || classes_find(&trained->classes, label) >= 0)
        return MINT_OK;
    return TABLE_FAIL(&layout->sheet.table, error,
                      "%s is '%s', where the training file has its class; if one column is an id, "
                      "add a header that names it 'node'",
                      TITLE(&layout->sheet, layout->label), SHOWN(label));
}

static void describe_rows(const Layout *layout, const Coding *coding, const int *unfamiliar,
                          const Examples *examples, const Notes *notes) {
    const Sheet *sheet = &layout->sheet;
    const SheetColumn *first = &sheet->column[0];
    if (layout->id >= 0)
        note(notes, "%s: %d row%s, with the ids of %s", examples->name, examples->rows,
             plural(examples->rows), TITLE(sheet, layout->id));
    else
        note(notes, "%s: there are no ids, so the rows are numbered from 0 to %d", examples->name,
             examples->rows - 1);
    if (layout->id < 0 && layout->text != 0 && sheet->sampled > 2 &&
        column_fit(first, ROLE_ID) == 2)
        note(notes, "%s: the values of %s all differ; if they are ids, name it with %s",
             examples->name, TITLE(sheet, 0), SETTING("id-column"));
    for (int k = 0; k < layout->features; k++)
        if (unfamiliar[k] > 0)
            note(notes, "%s: in %d row%s, %s %s", examples->name, unfamiliar[k],
                 plural(unfamiliar[k]), TITLE(sheet, layout->feature[k]),
                 coding[k].kind == CODE_CATEGORY
                     ? "has a value that no training row has, which counts for nothing"
                     : "is empty, and counts as the mean of the training rows");
}

mint_status table_read_like(Layout *layout, const Examples *trained, const Notes *notes,
                            Examples *examples, mint_error *error) {
    const Table *table = &layout->sheet.table;
    int *unfamiliar = NEW(int, layout->features);
    mint_status status = unfamiliar ? MINT_OK : OUT_OF_MEMORY(error);
    while (status == MINT_OK && next_row(&layout->sheet, &status, error)) {
        const char *id = layout->id < 0 ? NULL : table->field[layout->id];
        if (id && !*id)
            TRY(TABLE_FAIL(table, error, "%s is empty; each row needs an id",
                           TITLE(&layout->sheet, layout->id)));
        TRY(check_idle_label(layout, trained, error));
        TRY(examples_add_id(examples, id, table->line, error));
        TRY(add_row(layout, trained->coding, unfamiliar, examples, error));
    }
    TRY(status);
    if (examples->rows == 0)
        TRY(FAIL_AT(error, examples->name, 0, "there is a header, but no rows"));
    describe_rows(layout, trained->coding, unfamiliar, examples, notes);
done:
    free(unfamiliar);
    return status;
}
