#include "formats/network/score_layout.h"

#include "core/memory.h"
#include "formats/table/classes.h"
#include "formats/table/csv.h"

#include <ctype.h>

enum {
    MARKED_ROWS_TRIED = 8,
    GRAPH_IDS_SAMPLED = 1000,
    MOST_ID_COLUMNS = 16,
    WIDE_SAMPLE = 100000
};

/* ---- Rows that look like comments ---- */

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

/* ---- The score ---- */

/* The first free column from `start` on that fits the role so well, or -1. */
static int next_fitting(const Sheet *sheet, int start, Role role, int fit) {
    for (int k = start; k < sheet->columns; k++)
        if (!sheet->column[k].taken && !sheet->column[k].is_index &&
            column_fit(&sheet->column[k], role) >= fit)
            return k;
    return -1;
}

/* Whether another column of probabilities has as good a claim as the one chosen by its name. */
static bool is_rival_score(const SheetColumn *chosen, const SheetColumn *other) {
    int rank = role_rank(ROLE_SCORE, chosen->name);
    if (rank == RANK_OWN)
        return false;
    if (chosen->fractions == 0)
        return true;
    if (names_benign(other->name))
        return false;
    return names_benign(chosen->name) ||
           (rank >= RANK_USUAL ? role_rank(ROLE_SCORE, other->name) > 0
                               : place_in_list(other->name, malicious_words) >= 0 &&
                                     !has_word(chosen->name, malicious_words));
}

/* Without a telling name: the only column of probabilities; of two, the one for being malicious, as
 * scikit-learn's 0 and 1; and else the last of two columns. */
static mint_status guess_score(Sheet *sheet, const Wanted *wanted, int *score, mint_error *error) {
    int one = next_fitting(sheet, 0, ROLE_SCORE, 2);
    int other = one < 0 ? -1 : next_fitting(sheet, one + 1, ROLE_SCORE, 2);
    *score = one;
    if (other >= 0) {
        Meaning first = class_meaning(sheet->column[one].name);
        Meaning second = class_meaning(sheet->column[other].name);
        if (next_fitting(sheet, other + 1, ROLE_SCORE, 2) >= 0 || first == second ||
            (first != MEANS_MALICIOUS && second != MEANS_MALICIOUS) ||
            (first != MEANS_BENIGN && second != MEANS_BENIGN))
            return sheet_ask_which(sheet, wanted, one, other, error);
        *score = first == MEANS_MALICIOUS ? one : other;
    }
    int named = 0;
    for (int k = 0; k < sheet->columns; k++) {
        const SheetColumn *column = &sheet->column[k];
        named += !column->is_index;
        if (*score >= 0 && !column->taken && column->numbers > 0 &&
            role_rank(ROLE_SCORE, column->name) > 0)
            return sheet_ask_which(sheet, wanted, k, *score, error); /* such as percentages */
    }
    for (int k = sheet->columns - 1; *score < 0 && k >= 0; k--)
        if (!sheet->column[k].taken && role_rank(ROLE_ID, sheet->column[k].name) < RANK_USUAL &&
            (named <= 2 || (!sheet->has_header && k <= 1)))
            *score = k;
    return sheet_take(sheet, *score) >= 0 ? MINT_OK : sheet_lacks(sheet, wanted, error);
}

static mint_status choose_score(Sheet *sheet, const Wanted *wanted, int *score, mint_error *error) {
    bool constant = false; /* sorted scores may begin with nothing but 0 or 1 */
    for (int k = 0; k < sheet->columns; k++)
        constant |=
            sheet->column[k].distinct == 1 && column_fit(&sheet->column[k], ROLE_SCORE) == 1;
    if (constant && !wanted->requested && sheet->columns > 2 && sheet->sampled == SHEET_SAMPLE)
        RETURN_IF_FAILED(sheet_sample(sheet, WIDE_SAMPLE, error));
    RETURN_IF_FAILED(sheet_choose(sheet, wanted, score, error));
    if (wanted->requested)
        return MINT_OK;
    /* A 0/1 prediction gives way to the confidence in it, and to probabilities that cannot be read,
     * such as Spark's vectors. */
    for (int k = 0; *score >= 0 && k < sheet->columns; k++) {
        const SheetColumn *chosen = &sheet->column[*score], *other = &sheet->column[k];
        if (chosen->fractions == 0 && has_word(chosen->name, PREDICTED_WORDS) && !other->taken &&
            other->filled > 0 &&
            (has_word(other->name, CONFIDENCE_WORDS) ||
             role_rank(ROLE_SCORE, other->name) > role_rank(ROLE_SCORE, chosen->name))) {
            sheet->column[*score].taken = false;
            *score = sheet_take(sheet, k);
            return MINT_OK;
        }
    }
    for (int k = -1; *score >= 0 && (k = next_fitting(sheet, k + 1, ROLE_SCORE, 2)) >= 0;)
        if (is_rival_score(&sheet->column[*score], &sheet->column[k]))
            return sheet_ask_which(sheet, wanted, *score, k, error);
    if (*score >= 0)
        return MINT_OK;
    if (sheet_names(sheet, ROLE_SOURCE) && sheet_names(sheet, ROLE_TARGET))
        return SHEET_FAIL(sheet, error, "this header is an edge list's, not one of scores");
    RETURN_IF_FAILED(guess_score(sheet, wanted, score, error));
    if (sheet->has_header || sheet->column[*score].fractions > 0)
        return MINT_OK;
    for (int k = 2; k < sheet->columns; k++)
        if (sheet->column[k].numbers > 0)
            return SHEET_FAIL(sheet, error,
                              "there is no header to tell the score among %d columns; if commas "
                              "are both separators and decimal marks, quote the scores",
                              sheet->columns);
    return MINT_OK;
}

/* ---- The ids ---- */

/* A column that could hold them. */
typedef struct {
    int column, rank;
    int found;    /* how many of the graph's sampled ids it has */
    bool differs; /* from the first candidate */
} IdCandidate;

static int compare_ranks(const void *a, const void *b) {
    const IdCandidate *x = a, *y = b;
    return x->rank != y->rank ? y->rank - x->rank : x->column - y->column;
}

/* Best first: by name, then the columns without one, then an index that merely counts. */
static int list_candidates(const Sheet *sheet, int score, IdCandidate *candidate) {
    int count = 0;
    for (int k = 0; k < sheet->columns && count < MOST_ID_COLUMNS; k++) {
        const SheetColumn *column = &sheet->column[k];
        int rank = role_rank(ROLE_ID, column->name);
        bool unique = column_fit(column, ROLE_ID) == 2;
        if (same_column_name(column->name, "label") && sheet->sampled > 2) /* Gephi */
            rank = 1;
        if (column->is_index)
            rank = column->numbers == 0 || k + 1 == score ? 1 : -1;
        if (!column->taken && (rank >= RANK_USUAL || unique || k == 0))
            candidate[count++] = (IdCandidate){k, .rank = unique || rank >= RANK_USUAL ? rank : -2};
    }
    qsort(candidate, (size_t)count, sizeof *candidate, compare_ranks);
    return count;
}

static mint_status count_found(const Sheet *sheet, const Names *ids, IdCandidate *candidate,
                               int count, mint_error *error) {
    mint_status status = MINT_OK;
    Table rows = table_ahead(&sheet->table);
    bool *seen = NEW(bool, names_count(ids) * count);
    TRY(seen ? MINT_OK : OUT_OF_MEMORY(error));
    while (table_next(&rows, &status, error))
        for (int c = 0; c < count; c++) {
            const char *id = csv_unguarded(table_field(&rows, candidate[c].column));
            int node = names_index(ids, id);
            if (node < 0 && strpbrk(id, ".+"))
                node = find_respelled(ids, id);
            candidate[c].differs |= strcmp(id, table_field(&rows, candidate[0].column)) != 0;
            candidate[c].found += node >= 0 && !seen[node * count + c];
            if (node >= 0)
                seen[node * count + c] = true;
        }
done:
    free(seen);
    table_close(&rows);
    return status;
}

/* Whether it takes the user to choose between two candidates that both have ids of the graph.
 * Numbers in a column that is not named as an id, such as a rank or a count, may match by chance.
 */
static bool is_rival_id(const Sheet *sheet, const IdCandidate *best, const IdCandidate *other) {
    bool named = other->rank > 0;
    if (other->found > best->found)
        return named || best->rank <= 0 || sheet->column[other->column].numbers == 0;
    const SheetColumn *column = &sheet->column[best->column];
    bool numbers_rows =
        column->counts_rows && (!column->name[0] || has_word(column->name, "rank,row,no,n"));
    return other->found == best->found && best->rank < RANK_OWN &&
           (named || (numbers_rows && best->rank == 0));
}

/* A later candidate is taken if no better one has any of the graph's ids. */
static mint_status choose_ids_by_graph(const Sheet *sheet, const Wanted *wanted,
                                       const IdCandidate *candidate, int count, int *node,
                                       mint_error *error) {
    const IdCandidate *best = candidate;
    for (const IdCandidate *other = candidate + 1; other < candidate + count; other++) {
        if (other->found == 0 || !other->differs)
            continue;
        bool rival = is_rival_id(sheet, best, other);
        if (best->found == 0 && rival)
            best = other;
        else if (best->found == 0)
            return SHEET_FAIL(sheet, error,
                              "no id of the graph is in %s, but some are among the numbers of %s; "
                              "if those are the ids, name it with %s",
                              TITLE(sheet, best->column), TITLE(sheet, other->column),
                              wanted->setting);
        else if (rival)
            return sheet_ask_which(sheet, wanted, best->column, other->column, error);
    }
    *node = best->column;
    return MINT_OK;
}

static mint_status choose_ids(Sheet *sheet, const Wanted *wanted, const Text *graph,
                              const NetworkOptions *options, int score, int *node,
                              mint_error *error) {
    IdCandidate candidate[MOST_ID_COLUMNS];
    int count = list_candidates(sheet, score, candidate);
    *node = count > 0 ? candidate[0].column : next_fitting(sheet, 0, ROLE_NONE, 0);
    if (*node < 0)
        return sheet_lacks(sheet, wanted, error);
    if (count < 2)
        return MINT_OK;
    Names *ids;
    GraphFormat format;
    mint_status status = sample_graph_ids(graph, options, GRAPH_IDS_SAMPLED, &ids, error);
    if (status == MINT_OK)
        status = count_found(sheet, ids, candidate, count, error);
    names_free(ids);
    if (recognise_format(graph, &format, NULL) == MINT_OK && format >= GRAPH_GRAPHML &&
        candidate[0].found > 0)
        return status; /* another column may well match another attribute of the nodes */
    return status == MINT_OK ? choose_ids_by_graph(sheet, wanted, candidate, count, node, error)
                             : status;
}

/* ---- Both ---- */

static void describe_layout(const Sheet *sheet, const ScoreLayout *layout) {
    const char *name = sheet->table.text->name;
    int other = next_fitting(sheet, 0, ROLE_SCORE, 2);
    for (int k = 0; k < sheet->columns; k++)
        if (!sheet->column[k].taken && role_rank(ROLE_SCORE, sheet->column[k].name) > 0)
            other = k;
    if (sheet->guessed || sheet->columns > 2 + sheet->column[0].is_index ||
        (sheet->has_header
             ? role_rank(ROLE_ID, sheet->column[layout->node].name) < RANK_USUAL ||
                   role_rank(ROLE_SCORE, sheet->column[layout->score].name) < RANK_USUAL
             : layout->node > 0))
        note(sheet->notes, "%s:%ld: %sids from %s, scores from %s%s%s", name, sheet->top.line,
             sheet->guessed && sheet->has_header ? "took this as a header: " : "",
             TITLE(sheet, layout->node), TITLE(sheet, layout->score), other >= 0 ? ", not " : "",
             other >= 0 ? TITLE(sheet, other) : "");
}

mint_status open_scores(Sheet *sheet, const Text *text, const Text *graph, const Draft *draft,
                        ScoreLayout *layout, mint_error *error) {
    const NetworkOptions *options = draft->options;
    Wanted node = {ROLE_ID, options->node_column, SETTING("node-column")};
    Wanted score = {ROLE_SCORE, options->score_column, SETTING("score-column")};
    Wanted predicted = {ROLE_CLASS, options->confidence_in, SETTING("confidence-in")};
    SheetOptions reading = {.wanted = {node, score},
                            .table.marked_rows = has_marked_rows(text, graph)};
    RETURN_IF_FAILED(sheet_open(sheet, text, &reading, draft->notes, error));
    layout->predicted = -1;
    if (predicted.requested)
        RETURN_IF_FAILED(sheet_choose(sheet, &predicted, &layout->predicted, error));
    if (!sheet->has_header && sheet->columns == 1 && !node.requested && !score.requested) {
        *layout = (ScoreLayout){0, 1, -1};
        return sheet->column[0].probabilities == 0
                   ? MINT_OK
                   : SHEET_FAIL(sheet, error,
                                "there is one column; each score needs its node's id");
    }
    if (node.requested)
        RETURN_IF_FAILED(sheet_choose(sheet, &node, &layout->node, error));
    RETURN_IF_FAILED(choose_score(sheet, &score, &layout->score, error));
    if (!node.requested)
        RETURN_IF_FAILED(
            choose_ids(sheet, &node, graph, options, layout->score, &layout->node, error));
    sheet->column[layout->node].taken = true;
    if (!node.requested || !score.requested)
        describe_layout(sheet, layout);
    return MINT_OK;
}
