/* Which columns of a table of scores hold the scores and the ids. */
#include "core/memory.h"
#include "formats/network/scores.h"
#include "formats/table/classes.h"
#include "formats/table/csv.h"

#include <ctype.h>

enum { MARKED_ROWS_TRIED = 8, GRAPH_IDS_SAMPLED = 1000, MOST_ID_COLUMNS = 16 };
enum { LONG_SAMPLE = 100000 }; /* rows, where sorted scores may begin with nothing but 0 or 1 */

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

/* As are scikit-learn's columns 1 and 0, or spam and ham. */
static bool are_opposites(const SheetColumn *malicious, const SheetColumn *benign) {
    return class_meaning(malicious->name) == MEANS_MALICIOUS &&
           class_meaning(benign->name) == MEANS_BENIGN;
}

/* Where no name suggests one: the only column of probabilities, or of two the one for being
 * malicious. Failing that, it is the last free column of two. */
static mint_status guess_score(Sheet *sheet, const Wanted *wanted, int *score) {
    const SheetColumn *column = sheet->column;
    int one = next_fitting(sheet, 0, ROLE_SCORE, 2),
        other = next_fitting(sheet, one + 1, ROLE_SCORE, 2);
    *score = other >= 0 && are_opposites(&column[other], &column[one]) ? other : one;
    if (other >= 0 && (next_fitting(sheet, other + 1, ROLE_SCORE, 2) >= 0 ||
                       (*score == one && !are_opposites(&column[one], &column[other]))))
        return sheet_ask_which(sheet, wanted, one, other);
    int named = 0;
    for (int k = 0; k < sheet->columns; k++) {
        named += !column[k].is_index;
        if (*score >= 0 && !column[k].taken && column[k].numbers > 0 &&
            role_rank(ROLE_SCORE, column[k].name) > 0)
            return sheet_ask_which(sheet, wanted, k, *score); /* such as percentages */
    }
    for (int k = sheet->columns - 1; *score < 0 && k >= 0; k--)
        if (!column[k].taken && role_rank(ROLE_ID, column[k].name) < RANK_USUAL &&
            (named <= 2 || (!sheet->has_header && k <= 1)))
            *score = k;
    if (sheet_take(sheet, *score) < 0)
        return sheet_lacks(sheet, wanted);
    for (int k = 2; !sheet->has_header && column[*score].fractions == 0 && k < sheet->columns; k++)
        if (column[k].numbers > 0)
            return SHEET_FAIL(sheet,
                              "there is no header to tell the score among %d columns; if commas "
                              "are both separators and decimal marks, quote the scores",
                              sheet->columns);
    return MINT_OK;
}

/* Checks the column that was chosen by its name. A 0/1 prediction gives way to the confidence in
 * it, and to probabilities that cannot be read, such as Spark's vectors. */
static mint_status confirm_score(Sheet *sheet, const Wanted *wanted, int *score) {
    SheetColumn *chosen = &sheet->column[*score];
    bool prediction = chosen->fractions == 0 && has_word(chosen->name, PREDICTED_WORDS);
    for (int k = 0; prediction && k < sheet->columns; k++) {
        const SheetColumn *other = &sheet->column[k];
        if (!other->taken && other->filled > 0 &&
            (has_word(other->name, CONFIDENCE_WORDS) ||
             role_rank(ROLE_SCORE, other->name) > role_rank(ROLE_SCORE, chosen->name))) {
            chosen->taken = false;
            *score = sheet_take(sheet, k);
            return MINT_OK;
        }
    }
    for (int k = -1; (k = next_fitting(sheet, k + 1, ROLE_SCORE, 2)) >= 0;)
        if (is_rival_score(chosen, &sheet->column[k]))
            return sheet_ask_which(sheet, wanted, *score, k);
    return MINT_OK;
}

static mint_status choose_score(Sheet *sheet, const Wanted *wanted, int *score) {
    if (wanted->requested)
        return sheet_choose(sheet, wanted, score);
    bool constant = false;
    for (int k = 0; k < sheet->columns; k++)
        constant |=
            sheet->column[k].distinct == 1 && column_fit(&sheet->column[k], ROLE_SCORE) == 1;
    if (constant && sheet->columns > 2 && sheet->sampled == SHEET_SAMPLE)
        RETURN_IF_FAILED(sheet_sample(sheet, LONG_SAMPLE));
    RETURN_IF_FAILED(sheet_choose(sheet, wanted, score));
    if (*score >= 0)
        return confirm_score(sheet, wanted, score);
    if (sheet_names(sheet, ROLE_SOURCE) && sheet_names(sheet, ROLE_TARGET))
        return SHEET_FAIL(sheet, "this header is an edge list's, not one of scores");
    return guess_score(sheet, wanted, score);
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

/* Compares the candidates with a sample of the graph's ids, and with the first candidate. */
static mint_status count_found(const ScoreTable *scores, IdCandidate *candidate, int count) {
    mint_status status;
    Table rows = table_ahead(&scores->sheet.table);
    Names *ids = network_sample_ids(scores->draft->text, scores->draft->options, GRAPH_IDS_SAMPLED);
    bool *seen = NEW(bool, names_count(ids) * count);
    TRY(ids && seen ? MINT_OK : OUT_OF_MEMORY(scores->draft->error));
    while (table_next(&rows, &status, scores->draft->error))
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
    names_free(ids);
    table_close(&rows);
    return status;
}

#define PLACE_WORDS "rank,row,no,n"

/* Whether the column may merely number the rows. */
static bool numbers_rows(const SheetColumn *column, int rank) {
    return column->counts_rows &&
           (column->is_index ||
            (rank == 0 && (!column->name[0] || has_word(column->name, PLACE_WORDS))));
}

/* Whether it takes the user to choose between two candidates that both have ids of the graph.
 * Numbers in a column that is not named as an id, such as a rank or a count, may match by chance.
 */
static bool is_rival_id(const Sheet *sheet, const IdCandidate *best, const IdCandidate *other) {
    const SheetColumn *rival = &sheet->column[other->column];
    if (other->found > best->found)
        return other->rank > 0 || best->rank <= 0 || rival->numbers == 0;
    if (other->found < best->found || best->rank == RANK_OWN)
        return false;
    if (other->rank > 0)
        return best->rank < RANK_USUAL || !numbers_rows(rival, other->rank);
    return numbers_rows(&sheet->column[best->column], best->rank) &&
           !has_word(rival->name, PLACE_WORDS);
}

/* Whether `best` may number the rows, and `other` could be those numbers in another order. */
static bool reorders_row_numbers(const Sheet *sheet, const IdCandidate *best,
                                 const IdCandidate *other) {
    const SheetColumn *first = &sheet->column[best->column],
                      *second = &sheet->column[other->column];
    const Text *text = sheet->table.text;
    return numbers_rows(first, best->rank) && !second->counts_rows &&
           second->numbers == second->filled && second->low >= first->low &&
           second->high <= (double)text_line_at(text, text->size);
}

/* Moves on to a later candidate, if no better one has any of the graph's ids. */
static mint_status match_graph(ScoreTable *scores, const Wanted *wanted, IdCandidate *candidate,
                               int count) {
    const Sheet *sheet = &scores->sheet;
    IdCandidate *best = candidate;
    Choice second = NO_CHOICE;
    RETURN_IF_FAILED(count_found(scores, candidate, count));
    GraphFormat format;
    bool markup_checks_others = best->found > 0 &&
                                recognise_format(scores->draft->text, &format, NULL) == MINT_OK &&
                                format >= GRAPH_GRAPHML;
    for (IdCandidate *other = candidate + 1; other < candidate + count; other++) {
        if (other->found == 0 || !other->differs)
            continue;
        if (markup_checks_others && !reorders_row_numbers(sheet, best, other)) {
            /* It may match another attribute of the nodes, which their reader will check. */
            consider(&second, other->column, other->found);
            continue;
        }
        bool rival = is_rival_id(sheet, best, other);
        if (best->found > 0 && rival)
            return sheet_ask_which(sheet, wanted, best->column, other->column);
        if (best->found == 0 && !rival)
            return SHEET_FAIL(sheet,
                              "no id of the graph is in %s, but some are among the numbers of %s; "
                              "if those are the ids, name it with %s",
                              TITLE(sheet, best->column), TITLE(sheet, other->column),
                              wanted->setting);
        best = rival ? other : best;
    }
    scores->node = best->column;
    scores->second_id = second.best;
    return MINT_OK;
}

static mint_status choose_ids(ScoreTable *scores, const Wanted *wanted) {
    IdCandidate candidate[MOST_ID_COLUMNS];
    int count = list_candidates(&scores->sheet, scores->score, candidate);
    scores->node = count > 0 ? candidate[0].column : next_fitting(&scores->sheet, 0, ROLE_NONE, 0);
    if (scores->node < 0)
        return sheet_lacks(&scores->sheet, wanted);
    return count > 1 ? match_graph(scores, wanted, candidate, count) : MINT_OK;
}

/* ---- Both ---- */

/* One line, unless the file is as plain as "node,score". */
static void describe_layout(const Sheet *sheet, int node, int score) {
    const SheetColumn *column = sheet->column;
    bool usual = sheet->has_header ? role_rank(ROLE_ID, column[node].name) >= RANK_USUAL &&
                                         role_rank(ROLE_SCORE, column[score].name) >= RANK_USUAL
                                   : node == 0;
    if (usual && !sheet->guessed && sheet->columns <= 2 + column[0].is_index)
        return;
    int other = next_fitting(sheet, 0, ROLE_SCORE, 2);
    for (int k = 0; k < sheet->columns; k++)
        if (!column[k].taken && role_rank(ROLE_SCORE, column[k].name) > 0)
            other = k;
    SHEET_NOTE(sheet, sheet->top.line, "%sids from %s, scores from %s%s%s",
               sheet->guessed && sheet->has_header ? "took this as a header: " : "",
               TITLE(sheet, node), TITLE(sheet, score), other >= 0 ? ", not " : "",
               other >= 0 ? TITLE(sheet, other) : "");
}

mint_status open_scores(ScoreTable *scores, const Text *text) {
    const Draft *draft = scores->draft;
    Sheet *sheet = &scores->sheet;
    Wanted node = {ROLE_ID, draft->options->node_column, SETTING("node-column")};
    Wanted score = {ROLE_SCORE, draft->options->score_column, SETTING("score-column")};
    Wanted predicted = {ROLE_CLASS, draft->options->confidence_in, SETTING("confidence-in")};
    SheetOptions reading = {{node, score}, .table.marked_rows = has_marked_rows(text, draft->text)};
    RETURN_IF_FAILED(sheet_open(sheet, text, &reading, draft->notes, draft->error));
    Wanted cost = {ROLE_NONE, draft->options->cost_column, SETTING("cost-column")};
    if (cost.requested)
        RETURN_IF_FAILED(sheet_choose(sheet, &cost, &scores->cost));
    if (predicted.requested)
        RETURN_IF_FAILED(sheet_choose(sheet, &predicted, &scores->predicted));
    if (!sheet->has_header && sheet->columns == 1 && !node.requested && !score.requested) {
        if (sheet->column[0].probabilities > 0)
            return SHEET_FAIL(sheet, "there is one column; each score needs its node's id");
        return MINT_OK; /* they are ids, so the first row will be found to lack its score */
    }
    if (node.requested)
        RETURN_IF_FAILED(sheet_choose(sheet, &node, &scores->node));
    RETURN_IF_FAILED(choose_score(sheet, &score, &scores->score));
    if (!node.requested)
        RETURN_IF_FAILED(choose_ids(scores, &node));
    sheet_take(sheet, scores->node);
    if (!node.requested || !score.requested)
        describe_layout(sheet, scores->node, scores->score);
    return MINT_OK;
}
