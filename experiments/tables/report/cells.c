#include "experiments/tables/report/cells.h"

#include "formats/output.h"

#include <math.h>
#include <stdlib.h>

static const char *const verdict_names[] = {"within", "paper_lower", "paper_higher", NULL};

/* clang-format off */
#define ROW Cell
#define NUMBER(field) OPTIONAL_FIELD(field, FIELD_FIXED, 4, NULL)
#define SETTING_FIELDS TEXT_FIELD(data), TEXT_FIELD(graph), TEXT_FIELD(alpha), TEXT_FIELD(method)
#define CELL_FIELDS SETTING_FIELDS, OPTIONAL_FIELD(paper, FIELD_FIXED, 2, NULL), \
    NUMBER(mean), NUMBER(low), NUMBER(high), OPTIONAL_FIELD(verdict, FIELD_WORD, 0, verdict_names), \
    NUMBER(width), NUMBER(ratio), NUMBER(removed)
const Schema cell_schema = SCHEMA(CELL_FIELDS, OPTIONAL_FIELD(below_floor, FIELD_INT, 0, NULL));
const Schema sensitivity_schema = SCHEMA(WORD_FIELD(variant, variant_names), CELL_FIELDS);
const Schema reference_schema = SCHEMA(
    SETTING_FIELDS, NUMBER(mean), NUMBER(low), NUMBER(high), NUMBER(removed), NUMBER(proven));
#undef ROW
/* clang-format on */

bool in_paper(CellKey key) {
    return key.data < PAPER_DATA && key.graph < FAMILY_COUNT && key.alpha < PAPER_ALPHAS &&
           key.policy < PAPER_METHODS;
}

mint_status paper_load(const char *resources, Paper *paper, mint_error *error) {
    char path[PATH_MAX];
    mint_status status = MINT_OK;
    Records rows = {0};
    TRY(path_format(path, error, "%s/experiments/paper_values.csv", resources));
    TRY(records_load(&paper_schema, path, &rows, error));
    *paper = (Paper){0};
    FOR_EACH (const PaperRow, row, &rows)
        if (in_paper((CellKey){VARIANT_PROTOCOL, row->data, row->graph, row->alpha, row->policy}))
            paper->loss[setting_of(row->data, row->graph, row->alpha)][row->policy] = row->loss;
    for (int k = 0; k < SETTINGS * PAPER_METHODS; k++)
        if (paper->loss[k / PAPER_METHODS][k % PAPER_METHODS] <= 0)
            TRY(FAIL(error, MINT_BAD_INPUT, "%s: some of the paper's cells are missing", path));
done:
    free(rows.item);
    return status;
}

double paper_value(const Paper *paper, CellKey key) {
    if (!in_paper(key))
        return NAN;
    return paper->loss[setting_of(key.data, key.graph, key.alpha)][key.policy];
}

int judge(double printed, Interval ours) {
    if (isnan(printed) || isnan(ours.low))
        return NO_VERDICT;
    if (printed + PAPER_ROUNDING < ours.low)
        return PAPER_LOWER;
    return printed - PAPER_ROUNDING > ours.high ? PAPER_HIGHER : WITHIN;
}

Cell cell_compare(const Grid *grid, const Paper *paper, CellKey key) {
    Interval loss = grid_loss(grid, key);
    double printed = paper_value(paper, key);
    CellKey floor = key;
    floor.policy = POLICY_FLOOR;
    int against_floor = grid_has(grid, floor) ? judge(printed, grid_loss(grid, floor)) : NO_VERDICT;
    bool solved_exactly = key.policy == POLICY_EXACT || key.policy == POLICY_FLOOR;
    return (Cell){.variant = key.variant,
                  .data = data_names[key.data],
                  .graph = graph_names[key.graph],
                  .alpha = alpha_names[key.alpha],
                  .method = policy_names[key.policy],
                  .paper = printed,
                  .mean = loss.mean,
                  .low = loss.low,
                  .high = loss.high,
                  .verdict = judge(printed, loss),
                  .width = loss.high - loss.low,
                  .ratio = loss.mean / printed,
                  .removed = grid_removed(grid, key),
                  .below_floor = against_floor == NO_VERDICT ? -1 : against_floor == PAPER_LOWER,
                  .proven = solved_exactly ? grid_proven(grid, key) : NAN};
}

Errors errors_of(const double *ratio, int count) {
    double error[SETTINGS], worst = 0;
    for (int k = 0; k < count; k++) {
        error[k] = fabs(ratio[k] - 1);
        worst = fmax(worst, error[k]);
    }
    return (Errors){median(error, count), worst};
}

Facts *errors_facts(Facts *facts, Errors errors) {
    fact_number(facts, "median", errors.median);
    fact_number(facts, "worst", errors.worst);
    return facts;
}

Column column_of(const Cell cell[SETTINGS_PER_DATA]) {
    Column column = {0};
    double ratio[SETTINGS_PER_DATA], width[SETTINGS_PER_DATA];
    for (int k = 0; k < SETTINGS_PER_DATA; k++) {
        column.within += cell[k].verdict == WITHIN;
        column.below_floor += cell[k].below_floor == 1;
        ratio[k] = cell[k].ratio;
        width[k] = cell[k].width / cell[k].mean;
    }
    column.ratio = median(ratio, SETTINGS_PER_DATA);
    column.errors = errors_of(ratio, SETTINGS_PER_DATA);
    column.width = isnan(width[0]) ? NAN : median(width, SETTINGS_PER_DATA);
    return column;
}

Column column_compare(const Grid *grid, const Paper *paper, int variant, int data, int policy) {
    Cell cell[SETTINGS_PER_DATA];
    for (int k = 0; k < SETTINGS_PER_DATA; k++) {
        CellKey key = setting_cell(data * SETTINGS_PER_DATA + k, policy);
        key.variant = variant;
        cell[k] = cell_compare(grid, paper, key);
    }
    return column_of(cell);
}
