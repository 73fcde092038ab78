/* The table of scores. */
#include "core/memory.h"
#include "formats/network/draft.h"
#include "formats/network/score_layout.h"
#include "formats/table/csv.h"

#include <math.h>

enum { FEWEST_JUDGED = 4, FEWEST_SHARES = 10 };

static mint_status read_score(const Table *table, int column, const char *id, double *score,
                              mint_error *error) {
    const char *field = table_field(table, column);
    Number number;
    if (!field[0])
        return TABLE_FAIL(table, error, "the score of '%s' is missing", SHOWN(id));
    if (!number_parse(field, &number))
        return TABLE_FAIL(table, error, "the score of '%s' is '%s', not a number in [0, 1]",
                          SHOWN(id), SHOWN(field));
    *score = number.value;
    if (*score < 0 || *score > 1)
        return TABLE_FAIL(table, error, "the score of '%s' is %s, outside [0, 1]%s", SHOWN(id),
                          SHOWN(field),
                          *score > 1 && *score <= 100 ? "; a percentage needs its % sign" : "");
    return MINT_OK;
}

/* Only a message needs it, so it is looked up again. */
static long first_line_of(Sheet *sheet, int column, const char *id) {
    mint_status status;
    sheet->table.next = sheet->first_row;
    while (table_next(&sheet->table, &status, NULL) &&
           strcmp(csv_unguarded(table_field(&sheet->table, column)), id) != 0)
        continue;
    return sheet->table.line;
}

static mint_status read_row(Draft *draft, Sheet *sheet, const ScoreLayout *layout,
                            mint_error *error) {
    const Table *table = &sheet->table;
    const char *id = csv_unguarded(table_field(table, layout->node));
    int node;
    double score;
    if (sheet->has_header || (sheet->columns <= 2 && !draft->options->score_column))
        RETURN_IF_FAILED(sheet_check_width(sheet, error));
    RETURN_IF_FAILED(draft_add_node(draft, id, table->text->name, table->line, &node, error));
    RETURN_IF_FAILED(read_score(table, layout->score, id, &score, error));
    if (node == draft->scored) {
        if (!RESERVE(draft->score, draft->score_capacity, node + 1))
            return OUT_OF_MEMORY(error);
        draft->score[draft->scored++] = score;
    }
    if (draft->score[node] == score)
        return MINT_OK;
    long line = table->line;
    id = names_get(draft->names, node);
    return FAIL_AT(error, table->text->name, line,
                   "'%s' has two different scores: %.15g here, and %.15g on line %ld", SHOWN(id),
                   score, draft->score[node], first_line_of(sheet, layout->node, id));
}

/* Another column with two values, or one with the name of a class; or -1. */
static int find_predicted_class(const Sheet *sheet) {
    for (int k = 0; k < sheet->columns; k++) {
        const SheetColumn *column = &sheet->column[k];
        if (!column->taken && column->distinct == 2 &&
            (column->benign > 0 || has_word(column->name, "label,class,prediction,predicted,pred")))
            return k;
    }
    return -1;
}

/* Warns of scores that look like no probabilities of being malicious. */
static void judge_scores(const Draft *draft, const Sheet *sheet, int column) {
    double sum = 0, lowest = 1;
    bool binary = true;
    for (int i = 0; i < draft->scored; i++) {
        sum += draft->score[i];
        lowest = fmin(lowest, draft->score[i]);
        binary &= draft->score[i] == 0 || draft->score[i] == 1;
    }
    const char *name = sheet->column[column].name, *doubt = NULL;
    int class = find_predicted_class(sheet);
    if (lowest >= 0.5 && class >= 0)
        note(draft->notes,
             "%s: warning: no score is below 0.5, so %s may be the confidence in %s, which was "
             "ignored. A score must be the probability of being malicious: where the class is "
             "benign, 1 minus the confidence",
             draft->scores_name, TITLE(sheet, column), TITLE(sheet, class));
    else if (names_benign(name))
        doubt = "is named for being benign";
    else if (binary && draft->scored >= FEWEST_JUDGED)
        doubt = "has only 0 and 1, like a prediction";
    else if (has_word(name, "confidence,pagerank,centrality,rank,percentile,pvalue"))
        doubt = "is named for another measure";
    else if (draft->scored >= FEWEST_SHARES && fabs(sum - 1) < 1e-4)
        doubt = "sums to 1 over the nodes, like a share or PageRank";
    if (doubt)
        note(draft->notes,
             "%s: warning: %s %s, but a score must be the node's probability of being malicious",
             draft->scores_name, TITLE(sheet, column), doubt);
}

mint_status read_scores(Draft *draft, const Text *text, const Text *graph, mint_error *error) {
    mint_status status;
    Sheet sheet = {0};
    ScoreLayout layout;
    GraphFormat format;
    draft->scores_name = text->name;
    if (recognise_format(text, &format, NULL) == MINT_OK && format != GRAPH_AUTO)
        return FAIL_AT(error, text->name, 1, "this is %s, not a table of scores",
                       format == GRAPH_JSON ? "JSON" : "a graph");
    TRY(open_scores(&sheet, text, graph, draft, &layout, error));
    size_t lines = (size_t)text_line_at(text, text->size);
    TRY(names_expect(draft->names, lines < GRAPH_MAX_NODES ? lines : GRAPH_MAX_NODES)
            ? MINT_OK
            : OUT_OF_MEMORY(error));
    while (sheet_next(&sheet, &status, error))
        TRY(read_row(draft, &sheet, &layout, error));
    TRY(status);
    if (draft->scored == 0)
        TRY(SHEET_FAIL(&sheet, error, "there is a header, but no scores below it"));
    judge_scores(draft, &sheet, layout.score);
done:
    sheet_close(&sheet);
    return status;
}
