/* The table of scores. */
#include "core/memory.h"
#include "formats/network/draft.h"
#include "formats/network/score_layout.h"
#include "formats/table/classes.h"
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
    sheet_rewind(sheet);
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
    if (layout->predicted >= 0) {
        const char *class = table_field(table, layout->predicted);
        Meaning meaning = column_meaning(sheet->column[layout->predicted].name, class);
        if (meaning != MEANS_MALICIOUS && meaning != MEANS_BENIGN)
            return TABLE_FAIL(table, error,
                              "cannot tell whether the class '%s' is malicious; write 1 for that, "
                              "and 0 for benign",
                              SHOWN(class));
        score = meaning == MEANS_BENIGN ? 1 - score : score;
    }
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

static mint_status read_rows(Draft *draft, Sheet *sheet, const ScoreLayout *layout,
                             mint_error *error) {
    mint_status status;
    draft->scored = 0;
    while (sheet_next(sheet, &status, error))
        RETURN_IF_FAILED(read_row(draft, sheet, layout, error));
    sheet_rewind(sheet);
    return status;
}

/* ---- A class beside the confidence in it, which is never below 0.5 ---- */

/* The likeliest free column of classes, other than the true ones; or -1. */
static int find_predicted_class(const Sheet *sheet) {
    Choice choice = NO_CHOICE;
    for (int k = 0; k < sheet->columns; k++) {
        const SheetColumn *column = &sheet->column[k];
        int merit = 4 * has_word(column->name, PREDICTED_WORDS) +
                    2 * has_word(column->name, "label,class") + (column->benign > 0);
        bool classes =
            column->fractions == 0 &&
            (column->distinct == 2 ||
             (column->benign > 0 && column->benign + column->malicious == column->filled));
        if (classes && !column->taken && !column->is_index &&
            !has_word(column->name, "true,truth,actual,gold"))
            consider(&choice, k, merit);
    }
    return choice.best;
}

/* Whether no benign row scores above a malicious one, as when a threshold made the classes. */
static mint_status follows_threshold(Sheet *sheet, int score, int class, bool *follows,
                                     mint_error *error) {
    mint_status status;
    double highest_benign = 0, lowest_malicious = INFINITY;
    while (sheet_next(sheet, &status, error)) {
        Number number = {0};
        number_parse(table_field(&sheet->table, score), &number);
        Meaning meaning =
            column_meaning(sheet->column[class].name, table_field(&sheet->table, class));
        if (meaning == MEANS_BENIGN || meaning == MEANS_OTHER)
            highest_benign = fmax(highest_benign, number.value);
        if (meaning == MEANS_MALICIOUS || meaning == MEANS_OTHER)
            lowest_malicious = fmin(lowest_malicious, number.value);
    }
    sheet_rewind(sheet);
    *follows = highest_benign <= lowest_malicious && lowest_malicious <= 1;
    return status;
}

/* Sets layout->predicted where the file says that the scores are such confidences: by the columns'
 * names, Transformers' LABEL_0 or fastText's __label__. Where it only looks so, it asks. It just
 * warns if they pass for probabilities: cut by a threshold, or those of a few suspects. */
static mint_status check_for_confidence(const Draft *draft, Sheet *sheet, ScoreLayout *layout,
                                        mint_error *error) {
    int class = find_predicted_class(sheet);
    for (int i = 0; class >= 0 && i < draft->scored; i++)
        class = draft->score[i] < 0.5 ? -1 : class;
    const char *name = sheet->column[layout->score].name;
    if (class < 0 || has_word(name, malicious_words))
        return MINT_OK;
    bool follows;
    RETURN_IF_FAILED(follows_threshold(sheet, layout->score, class, &follows, error));
    const char *class_name = sheet->column[class].name, *bytes = sheet->table.text->bytes;
    bool requested = draft->options->score_column, named = has_word(name, CONFIDENCE_WORDS);
    bool predicted = has_word(class_name, PREDICTED_WORDS);
    bool of_classes = predicted || !class_name[0] || has_word(class_name, "label,class,verdict") ||
                      has_word(class_name, malicious_words);
    if (!requested && ((named && of_classes && !follows) || strstr(bytes, "LABEL_0") ||
                       strstr(bytes, "__label__"))) {
        layout->predicted = class;
        return MINT_OK;
    }
    predicted |= of_classes && !draft->may_lack_scores;
    mint_error doubt;
    error_set(&doubt,
              "no score is below 0.5, so %s may be the confidence in %s, not the probability of "
              "being malicious. If so, give " SETTING("confidence-in") " %d",
              TITLE(sheet, layout->score), TITLE(sheet, class), class + 1);
    if (!requested && (named || (predicted && !follows)))
        return SHEET_FAIL(sheet, error, "%s; if not, " SETTING("score-column") " %d", doubt.message,
                          layout->score + 1);
    note(draft->notes, "%s: warning: %s", draft->scores_name, doubt.message);
    return MINT_OK;
}

/* ---- The whole table ---- */

/* Warns of scores that look like no probabilities of being malicious. */
static void judge_scores(const Draft *draft, const Sheet *sheet, const ScoreLayout *layout) {
    double sum = 0;
    bool binary = true;
    for (int i = 0; i < draft->scored; i++) {
        sum += draft->score[i];
        binary &= draft->score[i] == 0 || draft->score[i] == 1;
    }
    const char *name = sheet->column[layout->score].name, *doubt = NULL;
    if (layout->predicted >= 0)
        note(draft->notes,
             "%s: took %s as the confidence in %s: where that is benign, the score is 1 minus it",
             draft->scores_name, TITLE(sheet, layout->score), TITLE(sheet, layout->predicted));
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
             draft->scores_name, TITLE(sheet, layout->score), doubt);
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
    TRY(read_rows(draft, &sheet, &layout, error));
    if (draft->scored == 0)
        TRY(SHEET_FAIL(&sheet, error, "there is a header, but no scores below it"));
    if (layout.predicted < 0) {
        TRY(check_for_confidence(draft, &sheet, &layout, error));
        TRY(layout.predicted < 0 ? MINT_OK : read_rows(draft, &sheet, &layout, error));
    }
    judge_scores(draft, &sheet, &layout);
done:
    sheet_close(&sheet);
    return status;
}
