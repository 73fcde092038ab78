/* The rows of a table of scores, and whether they are probabilities of being malicious. */
#include "formats/network/scores.h"

#include "core/memory.h"
#include "formats/table/classes.h"
#include "formats/table/csv.h"

/* With fewer scores than these, it may be chance that all are 0 or 1, or that they sum to 1. */
enum { FEWEST_BINARY = 4, FEWEST_SHARES = 10 };

static mint_status read_score(const Sheet *sheet, int column, const char *id, double *score) {
    const char *field = table_field(&sheet->table, column);
    Number number;
    if (!field[0])
        return ROW_FAIL(sheet, "the score of '%s' is missing", SHOWN(id));
    if (!number_parse(field, &number))
        return ROW_FAIL(sheet, "the score of '%s' is '%s', not a number in [0, 1]", SHOWN(id),
                        SHOWN(field));
    *score = number.value;
    if (*score < 0 || *score > 1)
        return ROW_FAIL(sheet, "the score of '%s' is %s, outside [0, 1]%s", SHOWN(id), SHOWN(field),
                        *score > 1 && *score <= 100 ? "; a percentage needs its % sign" : "");
    return MINT_OK;
}

/* What the current row says in a column of classes. */
static Meaning class_in(const Sheet *sheet, int column) {
    return column_meaning(sheet->column[column].name, table_field(&sheet->table, column));
}

/* For the row of a new node. A column with a repeat holds no ids after all. */
static mint_status add_second_id(ScoreTable *scores, int node) {
    Draft *draft = scores->draft;
    const char *id = csv_unguarded(table_field(&scores->sheet.table, scores->second_id));
    int number = names_intern(&draft->second_ids, id);
    if (number != node) {
        names_free(draft->second_ids);
        draft->second_ids = NULL;
        scores->second_id = -1;
    }
    return number < 0 ? OUT_OF_MEMORY(draft->error) : MINT_OK;
}

/* Before the node counts as scored. */
static mint_status read_cost(ScoreTable *scores, int node) {
    Draft *draft = scores->draft;
    Sheet *sheet = &scores->sheet;
    const char *id = names_get(draft->names, node);
    double cost;
    RETURN_IF_FAILED(table_number(&sheet->table, scores->cost, "the cost", &cost, sheet->error));
    if (cost < 0 || cost > NETWORK_MAX_COST)
        return ROW_FAIL(sheet, "the cost of '%s' is %g, outside [0, 1e15]", SHOWN(id), cost);
    if (node < draft->scored && draft->cost[node] != cost)
        return ROW_FAIL(sheet, "'%s' has two different costs: %.15g here, and %.15g on line %u",
                        SHOWN(id), cost, draft->cost[node], scores->line[node]);
    draft->cost[node] = cost;
    return MINT_OK;
}

static mint_status read_row(ScoreTable *scores) {
    Draft *draft = scores->draft;
    const Sheet *sheet = &scores->sheet;
    const Table *table = &sheet->table;
    const char *id = csv_unguarded(table_field(table, scores->node));
    int node;
    double score;
    if (sheet->has_header || (sheet->columns <= 2 && !draft->options->score_column))
        RETURN_IF_FAILED(sheet_check_width(sheet));
    RETURN_IF_FAILED(draft_add_node(draft, id, table->line, &node));
    RETURN_IF_FAILED(read_score(sheet, scores->score, id, &score));
    RETURN_IF_FAILED(draft->cost ? read_cost(scores, node) : MINT_OK);
    Meaning class = scores->predicted >= 0 ? class_in(sheet, scores->predicted) : MEANS_MALICIOUS;
    if (class != MEANS_MALICIOUS && class != MEANS_BENIGN)
        return ROW_FAIL(sheet,
                        "cannot tell whether the class '%s' is malicious; write 1 for that, "
                        "and 0 for benign",
                        SHOWN(table_field(table, scores->predicted)));
    score = class == MEANS_BENIGN ? 1 - score : score;
    if (node == draft->scored) {
        draft->score[node] = score;
        scores->line[draft->scored++] = (uint32_t)table->line;
        RETURN_IF_FAILED(scores->second_id < 0 ? MINT_OK : add_second_id(scores, node));
    }
    if (draft->score[node] == score)
        return MINT_OK;
    return ROW_FAIL(sheet, "'%s' has two different scores: %.15g here, and %.15g on line %u",
                    SHOWN(id), score, draft->score[node], scores->line[node]);
}

static mint_status read_rows(ScoreTable *scores) {
    mint_status status;
    scores->draft->scored = 0;
    while (sheet_next(&scores->sheet, &status))
        RETURN_IF_FAILED(read_row(scores));
    sheet_rewind(&scores->sheet);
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
static mint_status follows_threshold(Sheet *sheet, int score, int class, bool *follows) {
    mint_status status;
    double highest_benign = 0, lowest_malicious = INFINITY;
    while (sheet_next(sheet, &status)) {
        Number number = {0};
        number_parse(table_field(&sheet->table, score), &number);
        Meaning meaning = class_in(sheet, class);
        if (meaning == MEANS_BENIGN || meaning == MEANS_OTHER)
            highest_benign = fmax(highest_benign, number.value);
        if (meaning == MEANS_MALICIOUS || meaning == MEANS_OTHER)
            lowest_malicious = fmin(lowest_malicious, number.value);
    }
    sheet_rewind(sheet);
    *follows = highest_benign <= lowest_malicious && lowest_malicious <= 1;
    return status;
}

/* Reads the rows again as confidences if the file says that they are: by the columns' names, or by
 * Transformers' LABEL_0 or fastText's __label__. If they only look so, it asks. It just warns if
 * they pass for probabilities: cut by a threshold, or those of a few suspects. */
static mint_status check_for_confidence(ScoreTable *scores) {
    const Draft *draft = scores->draft;
    Sheet *sheet = &scores->sheet;
    int class = find_predicted_class(sheet);
    for (int i = 0; class >= 0 && i < draft->scored; i++)
        class = draft->score[i] < 0.5 ? -1 : class;
    const char *name = sheet->column[scores->score].name;
    if (class < 0 || has_word(name, malicious_words))
        return MINT_OK;
    bool follows;
    RETURN_IF_FAILED(follows_threshold(sheet, scores->score, class, &follows));
    const char *class_name = sheet->column[class].name, *bytes = sheet->table.text->bytes;
    bool requested = draft->options->score_column, named = has_word(name, CONFIDENCE_WORDS);
    bool predicted = has_word(class_name, PREDICTED_WORDS);
    bool of_classes = predicted || !class_name[0] || has_word(class_name, "label,class,verdict") ||
                      has_word(class_name, malicious_words);
    if (!requested && ((named && of_classes && !follows) || strstr(bytes, "LABEL_0") ||
                       strstr(bytes, "__label__"))) {
        scores->predicted = class;
        return read_rows(scores);
    }
    predicted |= of_classes && !draft->may_lack_scores;
    Phrase doubt = phrase_of(
        "no score is below 0.5, so %s may be the confidence in %s, not the probability of "
        "being malicious. If so, give " SETTING("confidence-in") " %d",
        TITLE(sheet, scores->score), TITLE(sheet, class), class + 1);
    if (!requested && (named || (predicted && !follows)))
        return SHEET_FAIL(sheet, "%s; if not, " SETTING("score-column") " %d", doubt.text,
                          scores->score + 1);
    DRAFT_NOTE(draft, 0, "warning: %s", doubt.text);
    return MINT_OK;
}

/* ---- The whole table ---- */

/* Why the scores look like no probabilities of being malicious, or NULL. */
static const char *doubt_about(const Draft *draft, const char *name) {
    double sum = 0;
    bool binary = true;
    for (int i = 0; i < draft->scored; i++) {
        sum += draft->score[i];
        binary &= draft->score[i] == 0 || draft->score[i] == 1;
    }
    if (names_benign(name))
        return "is named for being benign";
    if (binary && draft->scored >= FEWEST_BINARY)
        return "has only 0 and 1, like a prediction";
    if (has_word(name, "confidence,pagerank,centrality,rank,percentile,pvalue"))
        return "is named for another measure";
    bool shares = draft->scored >= FEWEST_SHARES && fabs(sum - 1) < 1e-4;
    return shares ? "sums to 1 over the nodes, like a share or PageRank" : NULL;
}

static void describe_scores(const ScoreTable *scores) {
    const Draft *draft = scores->draft;
    const Sheet *sheet = &scores->sheet;
    const char *doubt = doubt_about(draft, sheet->column[scores->score].name);
    if (scores->predicted >= 0)
        DRAFT_NOTE(draft, 0,
                   "took %s as the confidence in %s: where that is benign, the score is 1 minus it",
                   TITLE(sheet, scores->score), TITLE(sheet, scores->predicted));
    else if (doubt)
        DRAFT_NOTE(draft, 0,
                   "warning: %s %s, but a score must be the node's probability of being malicious",
                   TITLE(sheet, scores->score), doubt);
}

mint_status read_scores(Draft *draft, const Text *text) {
    GraphFormat format;
    if (recognise_format(text, &format, NULL) == MINT_OK && format != GRAPH_AUTO)
        return DRAFT_FAIL(draft, 1, "this is %s, not a table of scores",
                          format == GRAPH_JSON ? "JSON" : "a graph");
    mint_status status;
    long lines = text_line_at(text, text->size);
    size_t most = draft->score_capacity = lines < GRAPH_MAX_NODES ? (size_t)lines : GRAPH_MAX_NODES;
    ScoreTable scores = {draft,           .node = 0,       .score = 1,
                         .second_id = -1, .predicted = -1, .line = NEW(uint32_t, most)};
    draft->score = NEW(double, most);
    draft->cost = draft->options->cost_column ? NEW(double, most) : NULL;
    if (!scores.line || !draft->score || (draft->options->cost_column && !draft->cost) ||
        !names_expect(draft->names, most))
        TRY(OUT_OF_MEMORY(draft->error));
    TRY(open_scores(&scores, text));
    TRY(read_rows(&scores));
    if (draft->scored == 0)
        TRY(SHEET_FAIL(&scores.sheet, "there is a header, but no scores below it"));
    if (scores.predicted < 0)
        TRY(check_for_confidence(&scores));
    describe_scores(&scores);
done:
    free(scores.line);
    sheet_close(&scores.sheet);
    return status;
}
