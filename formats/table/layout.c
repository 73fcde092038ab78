/* Applying the rules, and the steps between their stages. */
#include "formats/table/layout.h"

#include "core/memory.h"
#include "formats/ids.h"
#include "formats/table/rules.h"
#include "formats/text/records.h"

typedef enum { TITLES, FIRST_LINE, NAMES, COLUMNS, CHECKS } Stage;
typedef enum { IS_HEADER, SEEMS_HEADER, SEEMS_ROW, IS_ROW } Verdict;

/* Without a name, it starts a stage. */
typedef struct {
    const char *name;
    unsigned kinds;
    Stage stage;
    Verdict verdict;
    Role role;
    const char *reason;
    bool (*header)(const Layout *);
    int (*merit)(const Layout *, int);
    bool (*aside)(const Layout *, int);
    mint_status (*step)(Layout *);
} Rule;

#define STAGE(which) {.stage = (which)},
#define HEADER(rule, kinds, says) {#rule, kinds, .verdict = (says), .header = (rule)},
#define CHOOSE(rule, kinds, what) {#rule, kinds, .role = (what), .merit = (rule)},
#define ASIDE(rule, kinds, why) {#rule, kinds, .reason = (why), .aside = (rule)},
#define STEP(rule, kinds) {#rule, kinds, .step = (rule)},
static const Rule rules[] = {LAYOUT_RULES(STAGE, HEADER, CHOOSE, ASIDE, STEP)};

__attribute__((weak)) bool rule_is_on(__attribute__((unused)) const char *rule) {
    return true;
}

/* ---- Roles ---- */

Wanted layout_wanted(const Layout *layout, Role role) {
    static const char *const settings[ROLES] = {
        [ROLE_SOURCE] = SETTING("source-column"), [ROLE_TARGET] = SETTING("target-column"),
        [ROLE_WEIGHT] = SETTING("weight-column"), [ROLE_SCORE] = SETTING("score-column"),
        [ROLE_COST] = SETTING("cost-column"),     [ROLE_PREDICTED] = SETTING("confidence-in"),
        [ROLE_CLASS] = SETTING("label"),          [ROLE_TEXT] = SETTING("text-column")};
    Wanted wanted = {role, layout->request.given[role], settings[role]};
    if (role == ROLE_ID && layout->request.kind & (TABLE_SCORES | LEARNERS))
        wanted.setting =
            layout->request.kind & LEARNERS ? SETTING("id-column") : SETTING("node-column");
    return wanted;
}

mint_status ask_which(const Layout *layout, Role role, int one, int other) {
    Wanted wanted = layout_wanted(layout, role);
    return sheet_ask_which(layout->sheet, &wanted, one, other);
}

bool layout_take(Layout *layout, Role role, int column) {
    if (column < 0)
        return false;
    if (layout->column[role] >= 0)
        column_of(layout, role)->use = ROLE_NONE;
    layout->column[role] = column;
    if (column < layout->sheet->columns)
        column_of(layout, role)->use = role;
    return true;
}

const char *layout_field(const Layout *layout, Role role) {
    const char *field = table_field(&layout->sheet->table, layout->column[role]);
    Number number;
    bool unknown = role == ROLE_CLASS && layout->minus_one_is_unknown &&
                   number_parse(field, &number) && number.value == -1;
    return unknown ? "" : field;
}

bool is_known_id(const Layout *layout, const char *field) {
    return layout->request.ids && match_node(layout->request.ids, field) >= 0;
}

/* ---- The rules ---- */

static mint_status apply(const Rule *rule, Layout *layout) {
    Sheet *sheet = layout->sheet;
    if (rule->step)
        return rule->step(layout);
    if (rule->header && !layout->header_known && rule->header(layout)) {
        layout->header_known = true;
        layout->guessed = rule->verdict == SEEMS_HEADER || rule->verdict == SEEMS_ROW;
        sheet->has_header = rule->verdict <= SEEMS_HEADER;
    }
    Choice choice = NO_CHOICE;
    for (int k = 0; k < sheet->columns; k++) {
        SheetColumn *column = &sheet->column[k];
        if (column->use == ROLE_NONE && rule->aside && rule->aside(layout, k)) {
            column->use = ROLE_ASIDE;
            column->reason = rule->reason;
        }
        if (column->use == ROLE_NONE && rule->merit && layout->column[rule->role] < 0)
            consider(&choice, k, rule->merit(layout, k));
    }
    layout_take(layout, rule->role, choice.best);
    return choice.rival < 0 ? MINT_OK : ask_which(layout, rule->role, choice.best, choice.rival);
}

static mint_status apply_stage(Layout *layout, Stage stage) {
    bool within = false;
    for (const Rule *rule = rules; rule < rules + COUNT_OF(rules); rule++)
        if (!rule->name)
            within = rule->stage == stage;
        else if (within && rule->kinds & layout->request.kind && rule_is_on(rule->name))
            RETURN_IF_FAILED(apply(rule, layout));
    return MINT_OK;
}

/* ---- The top ---- */

/* The rules for the first line see it as the sheet's current record, above a profile. */
static mint_status read_top(Layout *layout, const Text *text) {
    const LayoutRequest *request = &layout->request;
    Sheet *sheet = layout->sheet;
    Table *table = &sheet->table;
    TableOptions splitting = {
        request->separator, .comments = true, .ids = request->kind & LEARNERS ? NULL : request->ids,
        .marked_rows = request->marked_rows, .dictionaries = request->kind == TABLE_EDGES};
    mint_status status;
    RETURN_IF_FAILED(refuse_json(text, sheet->error));
    RETURN_IF_FAILED(table_open(table, text, &splitting, sheet->error));
    sheet->top = table->next;
    RETURN_IF_FAILED(text->records ? MINT_OK : apply_stage(layout, TITLES));
    table->next = sheet->top;
    if (!table_next(table, &status, sheet->error))
        return status;
    sheet->top = table->start;
    sheet->first_row = table->next;
    if (layout->titled)
        SHEET_NOTE(sheet, table->line, "the table starts here; took what is above as a title");
    RETURN_IF_FAILED(sheet_add_columns(sheet, table->count));
    RETURN_IF_FAILED(sheet_profile(sheet, FIRST_ROWS, splitting.ids));
    RETURN_IF_FAILED(find_row_names(sheet, &layout->row_names));
    sheet->has_header = layout->header_known = text->records;
    RETURN_IF_FAILED(text->records ? MINT_OK : apply_stage(layout, FIRST_LINE));
    if (layout->commented || !sheet->has_header) {
        sheet->first_row = table->start;
        return MINT_OK;
    }
    if (layout->row_names && !table->quoted)
        SHEET_NOTE(sheet, table->line,
                   "the header is one name short, so took the first column as row numbers");
    RETURN_IF_FAILED(sheet_add_columns(sheet, layout->row_names));
    return add_names(sheet, table, layout->row_names);
}

mint_status layout_open(Layout *layout, Sheet *sheet, const Text *text,
                        const LayoutRequest *request, const Notes *notes, mint_error *error) {
    *sheet = (Sheet){.notes = notes, .error = error};
    *layout = (Layout){sheet, *request, .rival_id = -1};
    memset(layout->column, -1, sizeof layout->column);
    RETURN_IF_FAILED(is_arff(text) ? arff_read_header(sheet, text) : read_top(layout, text));
    RETURN_IF_FAILED(apply_stage(layout, NAMES));
    RETURN_IF_FAILED(sheet_profile(sheet, SOME_ROWS, request->ids));
    for (const SheetColumn *last = &sheet->column[sheet->columns - 1];
         sheet->columns > 1 && !last->name[0] && (sheet->has_header || last->filled == 0); last--)
        sheet->columns--;
    for (int k = 0; request->kind & LEARNERS && k < sheet->columns; k++)
        sheet->numbers_name |= sheet->column[k].name[0] && !is_number(sheet->column[k].name);
    sheet->table.next = sheet->first_row;
    sheet->table.usual_count = sheet->columns;
    sheet->table.doubtful_comment = sheet->table.text_quote = 0;
    return MINT_OK;
}

/* ---- The columns ---- */

/* A column called "node" is not doubted for an index that only counts. */
bool layout_needs_ids(const Layout *layout) {
    const Sheet *sheet = layout->sheet;
    bool has_own = sheet_find(sheet, role_name(ROLE_ID).text) >= 0;
    int candidates = 0;
    for (int k = 0; k < sheet->columns; k++)
        candidates += could_be_ids(layout, k) &&
                      !(has_own && sheet->column[k].is_index && sheet->column[k].counts_rows);
    return !layout->request.given[ROLE_ID] && (candidates > 1 || sheet->columns == 1);
}

static mint_status take_given(Layout *layout, Role role) {
    const Sheet *sheet = layout->sheet;
    Wanted wanted = layout_wanted(layout, role);
    int column = sheet_find(sheet, wanted.requested);
    if (column < 0)
        return sheet_lacks(sheet, &wanted);
    if (sheet->column[column].use != ROLE_NONE && sheet->column[column].use != ROLE_ASIDE)
        return SHEET_FAIL(sheet, "%s cannot be the %s, as it already has another use",
                          TITLE(sheet, column), role_noun(role));
    for (int k = column + 1; k < sheet->columns && !is_digits(wanted.requested); k++)
        if (strcmp(sheet->column[k].name, sheet->column[column].name) == 0)
            return ask_which(layout, role, column, k);
    layout_take(layout, role, column);
    return MINT_OK;
}

static bool needs(const Layout *layout, Role role) {
    TableKind kind = layout->request.kind;
    if (role == ROLE_ID)
        return kind & (TABLE_LABELS | TABLE_LIST) ||
               (kind == TABLE_SCORES && layout->sheet->columns > 1);
    if (role == ROLE_CLASS)
        return kind & CLASSES && !layout->request.classless;
    return role == ROLE_SCORE ? kind == TABLE_SCORES
                              : kind == TABLE_EDGES && (role == ROLE_SOURCE || role == ROLE_TARGET);
}

/* Edges are many, and so are the scores beside them. A sample will do for those, as parsing
 * confirms it: each end has a score, each weight is a number, each score is a probability. But the
 * rest of the scores must be seen if the sample leaves it open whether they have fractions, or any
 * below 0.5. */
static bool sample_will_do(const Layout *layout) {
    const Sheet *sheet = layout->sheet;
    if (layout->request.kind != TABLE_SCORES)
        return sheet->complete || layout->request.kind == TABLE_EDGES;
    bool open = false;
    for (const SheetColumn *c = sheet->column; c < sheet->column + sheet->columns; c++)
        open |= c->probabilities == c->filled &&
                (c->fractions > 0 ? c->low >= 0.5
                                  : c->distinct < 2 || role_rank(ROLE_SCORE, c->name) > 0);
    return !layout->request.ids && (sheet->complete || sheet->columns == 2 || !open);
}

mint_status layout_infer(Layout *layout) {
    const LayoutRequest *request = &layout->request;
    Sheet *sheet = layout->sheet;
    RETURN_IF_FAILED(sample_will_do(layout) ? MINT_OK
                                            : sheet_profile(sheet, ALL_ROWS, request->ids));
    for (Role role = ROLE_ID; role < ROLES; role++)
        if (request->given[role] && layout->column[role] < 0)
            RETURN_IF_FAILED(take_given(layout, role));
    RETURN_IF_FAILED(apply_stage(layout, COLUMNS));
    for (Role role = ROLE_ID; role < ROLES; role++)
        if (layout->column[role] < 0 && needs(layout, role)) {
            Wanted wanted = layout_wanted(layout, role);
            return sheet_lacks(sheet, &wanted);
        }
    RETURN_IF_FAILED(apply_stage(layout, CHECKS));
    sheet_forget_values(sheet);
    return MINT_OK;
}
