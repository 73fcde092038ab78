#include "formats/network/edge_layout.h"

#include "formats/network/header.h"

#include <string.h>

typedef struct {
    const Draft *draft;
    Wanted source, target, weight;
    int first_end, second_end; /* the columns of the ends, should there be no header */
} Search;

static int scored_ends(const Table *table, const Search *search) {
    return draft_has_score(search->draft, table_field(table, search->first_end)) +
           draft_has_score(search->draft, table_field(table, search->second_end));
}

static int numeric_ends(const Table *table, const Search *search) {
    return is_number(table_field(table, search->first_end)) +
           is_number(table_field(table, search->second_end));
}

static bool is_surely_edge(const Table *table, const void *context) {
    return scored_ends(table, context) > 0 || numeric_ends(table, context) == 2;
}

static bool is_named_header(const Table *table, const void *context) {
    const Search *search = context;
    return search->draft->options->header != HEADER_NO && names_column(table, &search->source) &&
           names_column(table, &search->target);
}

static mint_status ask_about_header(const Table *table, const char *doubt, mint_error *error) {
    return TABLE_FAIL(table, error,
                      "is '%s' - '%s' a header or an edge? %s; give --graph-header yes or no",
                      SHOWN(table_field(table, 0)), SHOWN(table_field(table, 1)), doubt);
}

/* Whether the record has words where the next has numbers. */
static mint_status differs_from_next(const Table *table, bool *differs, mint_error *error) {
    Table ahead = table_ahead(table);
    mint_status status;
    *differs = false;
    if (table_next(&ahead, &status, error))
        for (int k = 0; k < table->width; k++)
            *differs |= is_number(table_field(&ahead, k)) && !is_number(table->field[k]);
    table_close(&ahead);
    return status;
}

typedef enum { FIRST_IS_EDGE, FIRST_IS_HEADER, FIRST_SEEMS_HEADER } Verdict;

/* For a first record that has neither known names nor a node with a score. */
static mint_status judge_by_shape(const Table *table, const Search *search, Verdict *verdict,
                                  mint_error *error) {
    const Draft *draft = search->draft;
    Header header;
    bool differs;
    RETURN_IF_FAILED(header_take(table, &header, error));
    RETURN_IF_FAILED(differs_from_next(table, &differs, error));
    *verdict = FIRST_SEEMS_HEADER;
    if (header.shift)
        return MINT_OK;
    *verdict = FIRST_IS_EDGE;
    for (int k = 0; k < table->width; k++)
        if (is_number(table->field[k]) || table->field[k][0] == '{')
            return MINT_OK;
    if (differs || (draft->scored > 0 && !draft->options->default_score))
        *verdict = FIRST_SEEMS_HEADER;
    else if (draft->scored > 0)
        return ask_about_header(table, "Neither has a score", error);
    else
        note(draft->notes,
             "%s:%ld: took '%s' - '%s' as an edge; if it is a header, give "
             "--graph-header yes",
             table->text->name, table->line, SHOWN(table_field(table, 0)),
             SHOWN(table_field(table, 1)));
    return MINT_OK;
}

static mint_status judge_first_record(const Table *table, const Search *search, Verdict *verdict,
                                      mint_error *error) {
    HeaderPresence told = search->draft->options->header;
    *verdict = told == HEADER_NO ? FIRST_IS_EDGE : FIRST_IS_HEADER;
    bool named_by_user = is_given_by_name(&search->source) || is_given_by_name(&search->target) ||
                         is_given_by_name(&search->weight);
    if (told == HEADER_NO && named_by_user)
        return TABLE_FAIL(table, error, "without a header, columns go by number, not by name");
    bool weight_is_named = table->width > 2 && same_column_name(table->field[2], weight_names[0]);
    if (told != HEADER_AUTO || named_by_user || weight_is_named || !table->field[0][0])
        return MINT_OK;
    if (is_named_header(table, search))
        return scored_ends(table, search) == 2 ? ask_about_header(table, "Both have scores", error)
                                               : MINT_OK;
    if (is_surely_edge(table, search)) {
        *verdict = FIRST_IS_EDGE;
        return MINT_OK;
    }
    if (table_find_column(table, node_names) >= 0 && table_find_column(table, score_names) >= 0)
        return TABLE_FAIL(table, error, "this header is one of scores, not an edge list's");
    return judge_by_shape(table, search, verdict, error);
}

/* Such as pandas' 0, 1, 2 and R's V1, V2, V3. */
static bool is_placeholder(const char *name) {
    name += name[0] == 'V' || name[0] == 'X';
    return name[0] && !name[strspn(name, "0123456789")];
}

/* The weight and the covariance follow the ends, unless the user has moved any column. */
static void place_unnamed_columns(const Search *search, EdgeLayout *layout) {
    layout->by_position = !search->source.given && !search->target.given && !search->weight.given;
    layout->weight =
        layout->by_position ? layout->target + 1 : wanted_position(&search->weight, -1);
    layout->covariance = layout->by_position ? layout->target + 2 : -1;
    layout->columns = layout->by_position ? 0 : layout->columns;
}

/* Fills in an end that no name gave, with the first column that has no other use. */
static void place_end(const Header *header, const EdgeLayout *layout, int *end) {
    int start = header->columns - header->first < 2 ? 0 : header->first;
    for (int k = start; *end < 0 && k < header->columns; k++)
        if (k != layout->source && k != layout->target && k != layout->weight &&
            k != layout->covariance)
            *end = k;
}

static void note_unused_column(const Header *header, const EdgeLayout *layout, const Notes *notes) {
    for (int k = header->first; k < header->columns; k++)
        if (k != layout->source && k != layout->target && k != layout->covariance) {
            note(notes, "%s:%ld: ignored the column '%s'; --weight-column can make it the weight",
                 header->table->text->name, header->table->line, SHOWN(header_name(header, k)));
            return;
        }
}

static mint_status read_header(const Table *table, const Search *search, EdgeLayout *layout,
                               mint_error *error) {
    const Notes *notes = search->draft->notes;
    Header header;
    RETURN_IF_FAILED(header_take(table, &header, error));
    RETURN_IF_FAILED(header_column(&header, &search->source, notes, &layout->source, error));
    RETURN_IF_FAILED(header_column(&header, &search->target, notes, &layout->target, error));
    RETURN_IF_FAILED(header_column(&header, &search->weight, notes, &layout->weight, error));
    RETURN_IF_FAILED(header_column(&header, &(Wanted){.names = covariance_names}, notes,
                                   &layout->covariance, error));
    bool guessed = layout->source < 0 || layout->target < 0;
    place_end(&header, layout, &layout->source);
    place_end(&header, layout, &layout->target);
    if (layout->target < 0 || layout->source < 0)
        return header_ask_for(&header, layout->source < 0 ? &search->source : &search->target,
                              error);
    layout->columns = header.columns;
    if (guessed)
        note(notes, "%s:%ld: took this as a header, with the ends of edges in '%s' and '%s'",
             table->text->name, table->line, SHOWN(header_name(&header, layout->source)),
             SHOWN(header_name(&header, layout->target)));
    if (header.shift && !table->quoted)
        note(notes, "%s:%ld: the header is one name short, so took the first column as row numbers",
             table->text->name, table->line);
    bool rest_unnamed = layout->source < layout->target &&
                        (layout->target + 1 == header.columns ||
                         is_placeholder(header_name(&header, layout->target + 1)));
    if (rest_unnamed && layout->weight < 0 && layout->covariance < 0)
        place_unnamed_columns(search, layout);
    if ((layout->weight < 0 || layout->weight >= header.columns) &&
        !search->draft->options->unweighted)
        note_unused_column(&header, layout, notes);
    return MINT_OK;
}

mint_status find_edge_layout(Table *table, const Draft *draft, EdgeLayout *layout,
                             mint_error *error) {
    const NetworkOptions *options = draft->options;
    Search search = {.draft = draft,
                     .source = {options->source_column, source_names, "--source-column"},
                     .target = {options->target_column, target_names, "--target-column"},
                     .weight = {options->weight_column, weight_names, "--weight-column"}};
    search.first_end = wanted_position(&search.source, 0);
    search.second_end = wanted_position(&search.target, search.first_end + 1);
    Verdict verdict;
    RETURN_IF_FAILED(skip_titles(table, &(Recogniser){is_named_header, is_surely_edge, &search},
                                 draft->notes, error));
    RETURN_IF_FAILED(judge_first_record(table, &search, &verdict, error));
    *layout = (EdgeLayout){.source = search.first_end, .target = search.second_end};
    if (verdict == FIRST_SEEMS_HEADER)
        layout->guessed = table->start;
    if (verdict == FIRST_IS_EDGE) {
        place_unnamed_columns(&search, layout);
        table->next = table->start;
    } else {
        RETURN_IF_FAILED(read_header(table, &search, layout, error));
    }
    if (layout->source == layout->target)
        return TABLE_FAIL(table, error, "the source and the target are both column %d",
                          layout->source + 1);
    if (options->unweighted) {
        layout->weight = -1;
        layout->covariance = layout->by_position ? -1 : layout->covariance;
    }
    return MINT_OK;
}

mint_status confirm_edge_layout(Table *table, const Draft *draft, const EdgeLayout *layout,
                                mint_error *error) {
    mint_status status = MINT_OK;
    table->next = layout->guessed;
    if (layout->guessed.line == 0 || !table_next(table, &status, error))
        return status;
    if (draft->edges + draft->loops == 0)
        return ask_about_header(table, "Neither has a score, and no edge follows", error);
    if (find_node(draft->names, table_field(table, 0)) >= 0 ||
        find_node(draft->names, table_field(table, 1)) >= 0)
        return ask_about_header(table, "It looks like a header, but other edges name one of them",
                                error);
    return MINT_OK;
}
