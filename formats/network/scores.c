/* The rows of a table of scores, and whether they are probabilities of being malicious. */
#include "formats/network/scores.h"

#include "core/memory.h"
#include "formats/table/classes.h"
#include "formats/table/csv.h"

#include <ctype.h>

#define CALIBRATE                                                                                  \
    "to turn raw scores into probabilities, run mint score " SETTING("train") " SCORES " SETTING(  \
        "labels") " LABELS"

enum { MARKED_ROWS_TRIED = 8 };

/* With fewer scores than these, it may be chance that all are 0 or 1, or that they sum to 1. */
enum { FEWEST_BINARY = 4, FEWEST_SHARES = 10 };

typedef struct {
    Draft *draft;
    Layout *layout;
    uint32_t *line; /* of each node's score */
    int rows;
    enum { UNTRIED, AS_WRITTEN, SPELLED_OUT } exponents; /* in ids such as R's 1e+05 */
} ScoreReader;

/* ---- How the graph's text writes an id ---- */

static bool mentions(const Text *text, const char *word, size_t length) {
    const char *end = text->bytes + text->size;
    for (const char *at = text->bytes; (at = memmem(at, (size_t)(end - at), word, length)); at++)
        if (!isalnum((unsigned char)at[length]) && at[length] != '_')
            return true;
    return false;
}

/* Whether lines such as "#tag,0.5" are rows: they are if the graph has such a node. */
static bool has_marked_rows(const Text *text, const Text *graph) {
    int tried = 0;
    for (const char *at = text->bytes; *(at += strcspn(at, "#%")) && tried < MARKED_ROWS_TRIED;
         at++) {
        if ((at > text->bytes && at[-1] != '\n') || strchr("#% \t\n", at[1]))
            continue;
        size_t length = strcspn(at, ",;|\t \n");
        if (!isdigit((unsigned char)at[length + strspn(at + length, ",;|\t .")]))
            continue;
        if (mentions(graph, at, length))
            return true;
        tried++;
    }
    return false;
}

/* ---- The rows ---- */

/* 1e+05 is the node 100000, unless the graph writes it so too. */
static mint_status read_id(ScoreReader *reader, int *node) {
    const Layout *layout = reader->layout;
    long line = layout->sheet->table.line;
    if (layout->column[ROLE_ID] < 0)
        return draft_add_node(reader->draft, digits_of(layout->first_number + reader->rows++).text,
                              line, node);
    const char *id = csv_unguarded(layout_field(layout, ROLE_ID));
    double whole = strchr(id, '+') && !is_rounded_id(id) ? whole_number_in(id) : -1;
    if (whole >= 0 && reader->exponents == UNTRIED)
        reader->exponents =
            mentions(reader->draft->text, id, strlen(id)) ? AS_WRITTEN : SPELLED_OUT;
    if (whole >= 0 && reader->exponents == SPELLED_OUT)
        return draft_add_node(reader->draft, PHRASE("%.0f", whole), line, node);
    return draft_add_node(reader->draft, id, line, node);
}

static mint_status read_score(const Layout *layout, const char *id, double *score) {
    const Sheet *sheet = layout->sheet;
    const char *field = layout_field(layout, ROLE_SCORE),
               *class = layout_field(layout, ROLE_PREDICTED);
    Number number;
    if (!field[0])
        return ROW_FAIL(sheet, "the score of '%s' is missing", SHOWN(id));
    if (!number_parse(field, &number) && !pair_parse(field, &number))
        return ROW_FAIL(
            sheet, "the score of '%s' is '%s', not a number in [0, 1]%s", SHOWN(id), SHOWN(field),
            field[0] == '[' ? "; of a vector, keep only the probability of being malicious" : "");
    *score = number.value;
    if (*score < 0 || *score > 1)
        return ROW_FAIL(
            sheet, "the score of '%s' is %s, outside [0, 1]; %s" CALIBRATE, SHOWN(id), SHOWN(field),
            *score > 1 && *score <= 100 ? "a probability in percent needs its % sign, and " : "");
    if (layout->column[ROLE_PREDICTED] < 0)
        return MINT_OK;
    Meaning meaning = column_meaning(sheet->column[layout->column[ROLE_PREDICTED]].name, class);
    if (meaning != MEANS_MALICIOUS && meaning != MEANS_BENIGN)
        return ROW_FAIL(
            sheet,
            "cannot tell whether the class '%s' is malicious; write 1 for that, and 0 for benign",
            SHOWN(class));
    *score = meaning == MEANS_BENIGN ? 1 - *score : *score;
    return MINT_OK;
}

static mint_status read_cost(const Layout *layout, const char *id, double *cost) {
    Sheet *sheet = layout->sheet;
    RETURN_IF_FAILED(
        table_number(&sheet->table, layout->column[ROLE_COST], "the cost", cost, sheet->error));
    return *cost >= 0 && *cost <= MAX_WEIGHT
               ? MINT_OK
               : ROW_FAIL(sheet, "the cost of '%s' is %g, outside [0, 1e15]", SHOWN(id), *cost);
}

/* A node may come again, with the same values. */
static mint_status store(const ScoreReader *reader, int node, const char *what, double value,
                         double *values) {
    if (node < reader->draft->scored && values[node] != value)
        return ROW_FAIL(reader->layout->sheet,
                        "'%s' has two different %s: %.15g here, and %.15g on line %u",
                        SHOWN(names_get(reader->draft->names, node)), what, value, values[node],
                        reader->line[node]);
    values[node] = value;
    return MINT_OK;
}

/* For the row of a new node. A column with a repeat holds no ids after all. */
static mint_status add_second_id(Draft *draft, Layout *layout, int node) {
    int number =
        names_intern(&draft->second_ids, csv_unguarded(layout_field(layout, ROLE_SECOND_ID)));
    if (number != node) {
        names_free(draft->second_ids);
        draft->second_ids = NULL;
        layout->column[ROLE_SECOND_ID] = -1;
    }
    return number < 0 ? OUT_OF_MEMORY(draft->error) : MINT_OK;
}

static mint_status read_row(ScoreReader *reader) {
    Draft *draft = reader->draft;
    Layout *layout = reader->layout;
    const Sheet *sheet = layout->sheet;
    int node;
    double value;
    if (sheet->has_header || (sheet->columns <= 2 && !draft->options->score_column))
        RETURN_IF_FAILED(sheet_check_width(sheet));
    RETURN_IF_FAILED(read_id(reader, &node));
    RETURN_IF_FAILED(read_score(layout, names_get(draft->names, node), &value));
    RETURN_IF_FAILED(store(reader, node, "scores", value, draft->score));
    if (draft->cost) {
        RETURN_IF_FAILED(read_cost(layout, names_get(draft->names, node), &value));
        RETURN_IF_FAILED(store(reader, node, "costs", value, draft->cost));
    }
    if (node < draft->scored)
        return MINT_OK;
    reader->line[draft->scored++] = (uint32_t)sheet->table.line;
    return layout->column[ROLE_SECOND_ID] < 0 ? MINT_OK : add_second_id(draft, layout, node);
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

static void describe_scores(const Draft *draft, const Layout *layout) {
    const Sheet *sheet = layout->sheet;
    int score = layout->column[ROLE_SCORE], predicted = layout->column[ROLE_PREDICTED];
    const char *doubt = doubt_about(draft, sheet->column[score].name);
    if (sheet->column[score].first.text[0] == '[')
        DRAFT_NOTE(draft, 0,
                   "took the second of each pair in %s as the probability of being malicious",
                   TITLE(sheet, score));
    if (predicted >= 0)
        DRAFT_NOTE(draft, 0,
                   "took %s as the confidence in %s: where that is benign, the score is 1 minus it",
                   TITLE(sheet, score), TITLE(sheet, predicted));
    else if (doubt)
        DRAFT_NOTE(draft, 0,
                   "warning: %s %s, but a score must be the node's probability of being "
                   "malicious; " CALIBRATE,
                   TITLE(sheet, score), doubt);
}

mint_status open_scores(const Draft *draft, const Text *text, Layout *layout, Sheet *sheet) {
    const NetworkOptions *options = draft->options;
    GraphFormat format;
    if (!text->records && recognise_format(text, &format, NULL) == MINT_OK &&
        format != GRAPH_AUTO && format != GRAPH_JSON)
        return DRAFT_FAIL(draft, 1, "this is a graph, not a table of scores");
    LayoutRequest request = {TABLE_SCORES, .default_score = options->default_score,
                             .given = {[ROLE_ID] = options->node_column,
                                       [ROLE_SCORE] = options->score_column,
                                       [ROLE_COST] = options->cost_column,
                                       [ROLE_PREDICTED] = options->confidence_in},
                             .strict = options->strict,
                             .marked_rows = has_marked_rows(text, draft->text)};
    RETURN_IF_FAILED(layout_open(layout, sheet, text, &request, draft->notes, draft->error));
    bool no_rows = sheet->sampled == 0 && sheet->complete;
    return no_rows ? SHEET_FAIL(sheet, "there is a header, but no scores below it") : MINT_OK;
}

mint_status read_scores(Draft *draft, Layout *layout) {
    mint_status status;
    const Text *text = layout->sheet->table.text;
    long lines = text_line_at(text, text->size) + 1;
    size_t most = draft->score_capacity = lines < GRAPH_MAX_NODES ? (size_t)lines : GRAPH_MAX_NODES;
    ScoreReader reader = {draft, layout, .line = NEW(uint32_t, most)};
    draft->score = NEW(double, most);
    draft->cost = draft->options->cost_column ? NEW(double, most) : NULL;
    if (!reader.line || !draft->score || (draft->options->cost_column && !draft->cost) ||
        !names_expect(draft->names, most))
        TRY(OUT_OF_MEMORY(draft->error));
    TRY(layout_infer(layout));
    if (layout->sheet->columns > 1)
        layout_describe(layout);
    while (sheet_next(layout->sheet, &status))
        TRY(read_row(&reader));
    TRY(status);
    describe_scores(draft, layout);
done:
    free(reader.line);
    return status;
}
