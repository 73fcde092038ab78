/* Ids, and the nodes that lack a score. */
#include "core/memory.h"
#include "formats/network/draft.h"
#include "formats/text/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

enum { EXAMPLES = 5 };

int draft_max_nodes(const Draft *draft) {
    return draft->options->max_nodes ? draft->options->max_nodes : GRAPH_MAX_NODES;
}

static mint_status check_limit(const Draft *draft, long nodes, const char *name, long line,
                               mint_error *error) {
    int limit = draft_max_nodes(draft);
    return nodes <= limit ? MINT_OK
                          : FAIL_AT(error, name, line, "more than the limit of %d nodes", limit);
}

/* An id must survive a list with one id a line, and a terminal. Returns its fault, or NULL. */
static const char *fault_of(const char *id) {
    if (!id[strspn(id, " \t")])
        return "is empty";
    for (const uint8_t *at = (const uint8_t *)id; *at;) {
        int32_t code = *at;
        ssize_t length = code < 0x80 ? 1 : utf8proc_iterate(at, -1, &code);
        if (length < 0)
            return "is not UTF-8";
        if (code == '\n')
            return "holds a line break";
        if ((code < ' ' && code != '\t') || code == 127)
            return "holds a control character";
        at += length;
    }
    return NULL;
}

mint_status draft_add_node(Draft *draft, const char *id, const char *name, long line, int *node,
                           mint_error *error) {
    size_t length = strlen(id);
    if (length > MAX_ID_BYTES)
        return FAIL_AT(error, name, line, "the id '%s' is longer than the limit of %d bytes",
                       SHOWN(id), MAX_ID_BYTES);
    const char *fault = fault_of(id);
    if (fault)
        return FAIL_AT(error, name, line, "the id '%s' %s", SHOWN(id), fault);
    *node = names_add(draft->names, id, length);
    if (*node < 0)
        return OUT_OF_MEMORY(error);
    return check_limit(draft, *node + 1L, name, line, error);
}

static int find_scored(const Draft *draft, const char *id) {
    int node = draft->scored > 0 ? match_node(draft->names, id) : -1;
    return node < draft->scored ? node : -1;
}

mint_status draft_node(Draft *draft, const char *id, long line, int *node, mint_error *error) {
    *node = find_node(draft->names, id);
    draft->matched |= *node >= 0 && *node < draft->scored;
    if (*node >= 0)
        return MINT_OK;
    *node = find_scored(draft, id);
    if (*node >= 0 && !draft->respelled) {
        draft->respelled = true;
        note(draft->notes, "%s: took '%s' as the '%s' of %s, and other whole numbers likewise",
             draft->graph_name, SHOWN(id), names_get(draft->names, *node), draft->scores_name);
    }
    if (*node >= 0)
        return MINT_OK;
    if (names_count(draft->names) == draft->scored)
        draft->unscored_line = line;
    return draft_add_node(draft, id, draft->graph_name, line, node, error);
}

bool draft_has_score(const Draft *draft, const char *id) {
    return find_scored(draft, id) >= 0;
}

mint_status draft_numbered_node(Draft *draft, long number, long line, int *node,
                                mint_error *error) {
    char id[24], *digits = id + sizeof id - 1;
    *digits = '\0';
    do
        *--digits = (char)('0' + number % 10);
    while (number /= 10);
    return draft_node(draft, digits, line, node, error);
}

mint_status draft_check_node_count(const Draft *draft, long nodes, long line, mint_error *error) {
    RETURN_IF_FAILED(check_limit(draft, nodes, draft->graph_name, line, error));
    if (draft_knows_ids(draft) && nodes > 2L * draft->scored + 1000)
        return FAIL_AT(error, draft->graph_name, line,
                       "the graph has %ld nodes, but %s has scores for only %d", nodes,
                       draft->scores_name, draft->scored);
    return MINT_OK;
}

int draft_first_number(const Draft *draft, long nodes, int usual) {
    char last[24];
    snprintf(last, sizeof last, "%ld", nodes);
    bool from_0 = draft_has_score(draft, "0"), from_1 = draft_has_score(draft, last);
    if (from_0 != from_1 && from_1 != usual)
        note(draft->notes, "%s: numbered the nodes from %d, as %s does", draft->graph_name, from_1,
             draft->scores_name);
    else if (from_0 && from_1)
        note(draft->notes, "%s: numbered the nodes from %d, but %s has both 0 and %ld",
             draft->graph_name, usual, draft->scores_name, nodes);
    return from_0 != from_1 ? from_1 : usual;
}

/* The same number, or the same letters in another case. */
static bool look_alike(const char *a, const char *b) {
    Number x, y;
    return strcasecmp(a, b) == 0 || (number_parse(a, &x) && number_parse(b, &y) &&
                                     x.value == y.value && fabs(x.value) < 0x1p53);
}

typedef struct {
    char text[(EXAMPLES + 3) * (sizeof(Excerpt) + 4)];
} IdListing;

/* "'a', 'b', ..." */
static IdListing list_ids(const Names *names, int from, int to) {
    IdListing list = {""};
    char *end = list.text;
    for (int i = from; i < to && i < from + EXAMPLES; i++)
        end += sprintf(end, "%s'%s'", i > from ? ", " : "", SHOWN(names_get(names, i)));
    if (to > from + EXAMPLES)
        sprintf(end, ", ...");
    return list;
}

static bool has_edge(const Draft *draft, const char *id) {
    int node = find_node(draft->names, id);
    for (int e = 0; node >= 0 && e < draft->edges; e++)
        if (draft->edge[e].u == node || draft->edge[e].v == node)
            return true;
    return false;
}

/* The first word of an id such as @ann or "ann;bob", if that has a score; or -1. */
static int find_within(const Draft *draft, const char *id) {
    static const char marks[] = " ,;:|@()[]'\"";
    id += strspn(id, marks);
    int node = names_find(draft->names, id, strcspn(id, marks));
    return node < draft->scored ? node : -1;
}

/* Why the nodes without a score may have one after all, under another id; or "". */
static IdListing likely_cause(const Draft *draft) {
    IdListing cause = {""};
    const char *first = names_get(draft->names, draft->scored);
    for (int i = 0; i < draft->scored && !cause.text[0]; i++)
        if (look_alike(first, names_get(draft->names, i)))
            sprintf(cause.text, " (ids are text: '%s' is not '%s')", SHOWN(first),
                    SHOWN(names_get(draft->names, i)));
    if (!cause.text[0] && find_within(draft, first) >= 0)
        sprintf(cause.text, " (there is one for '%s', but '%s' is another id)",
                SHOWN(names_get(draft->names, find_within(draft, first))), SHOWN(first));
    if (cause.text[0] || names_count(draft->names) > draft->scored + 1 || !is_digits(first))
        return cause;
    char count[16];
    snprintf(count, sizeof count, "%d", draft->scored);
    if (strcmp(first, count) == 0 && draft_has_score(draft, "0") && !has_edge(draft, "0"))
        sprintf(cause.text, " (the graph seems to count from 1, and the scores from 0)");
    if (strcmp(first, "0") == 0 && draft_has_score(draft, count) && !has_edge(draft, count))
        sprintf(cause.text, " (the graph seems to count from 0, and the scores from 1)");
    return cause;
}

mint_status draft_check_ids_match(const Draft *draft, mint_error *error) {
    int nodes = names_count(draft->names);
    if (draft->scored == 0 || nodes == draft->scored || draft->matched)
        return MINT_OK;
    for (int e = 0; e < draft->edges; e++)
        if (draft->edge[e].u < draft->scored)
            return MINT_OK;
    mint_error message;
    IdListing cause = likely_cause(draft);
    mint_status status =
        FAIL_AT(&message, draft->graph_name, draft->unscored_line,
                "no id matches between the two files: the graph has %s, and %s has %s%s",
                list_ids(draft->names, draft->scored, nodes).text, draft->scores_name,
                list_ids(draft->names, 0, draft->scored).text, cause.text);
    /* Beside a default score, a list of suspects may well have none of this graph's nodes. */
    bool same_kind =
        is_number(names_get(draft->names, 0)) == is_number(names_get(draft->names, draft->scored));
    if (!draft->options->default_score || cause.text[0] || (!same_kind && draft->scored > 1))
        return FAIL(error, status, "%s", message.message);
    note(draft->notes, "warning: %s", message.message);
    return MINT_OK;
}

mint_status draft_complete_scores(Draft *draft, mint_error *error) {
    int nodes = names_count(draft->names), lacking = nodes - draft->scored;
    if (!draft->scores_name || lacking == 0)
        return MINT_OK;
    RETURN_IF_FAILED(draft_check_ids_match(draft, error));
    IdListing examples = list_ids(draft->names, draft->scored, nodes), cause = likely_cause(draft);
    const double *fallback = draft->options->default_score;
    if (!fallback)
        return FAIL_AT(
            error, draft->graph_name, draft->unscored_line, "%d node%s no score in %s: %s%s",
            lacking, lacking == 1 ? " has" : "s have", draft->scores_name, examples.text,
            cause.text[0] ? cause.text : "; add scores, or give " SETTING("default-score"));
    if (!RESERVE(draft->score, draft->score_capacity, nodes))
        return OUT_OF_MEMORY(error);
    for (int i = draft->scored; i < nodes; i++)
        draft->score[i] = *fallback;
    note(draft->notes, "%s: gave the default score %g to %d node%s: %s%s", draft->graph_name,
         *fallback, lacking, plural(lacking), examples.text, cause.text);
    return MINT_OK;
}
