/* Ids, and the nodes that lack a score. */
#include "core/memory.h"
#include "formats/network/draft.h"
#include "formats/text/number.h"

#include <stdio.h>
#include <utf8proc.h>

enum { EXAMPLES = 5 }; /* of ids, in a message */

Digits digits_of(long number) {
    Digits digits = {{0}};
    int last = 0;
    for (long power = 10; power <= number; power *= 10)
        last++;
    for (unsigned rest = (unsigned)number; last >= 0; rest /= 10)
        digits.text[last--] = (char)('0' + rest % 10);
    return digits;
}

static mint_status check_limit(const Draft *draft, long nodes, long line) {
    int limit = draft->options->max_nodes ? draft->options->max_nodes : GRAPH_MAX_NODES;
    return nodes <= limit ? MINT_OK
                          : DRAFT_FAIL(draft, line, "more than the limit of %d nodes", limit);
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

mint_status draft_add_node(Draft *draft, const char *id, long line, int *node) {
    size_t length = strlen(id);
    if (length > MAX_ID_BYTES)
        return DRAFT_FAIL(draft, line, "the id '%s' is longer than the limit of %d bytes",
                          SHOWN(id), MAX_ID_BYTES);
    const char *fault = fault_of(id);
    if (fault)
        return DRAFT_FAIL(draft, line, "the id '%s' %s", SHOWN(id), fault);
    *node = names_add(draft->names, id, length);
    return *node < 0 ? OUT_OF_MEMORY(draft->error) : check_limit(draft, *node + 1L, line);
}

bool draft_has_score(const Draft *draft, const char *id) {
    int node = draft->scored > 0 ? match_node(draft->names, id) : -1;
    return node >= 0 && node < draft->scored;
}

mint_status draft_node(Draft *draft, const char *id, long line, int *node) {
    if (draft->options->bipartite && strncmp(id, ITEM_PREFIX, strlen(ITEM_PREFIX)) == 0)
        return DRAFT_FAIL(draft, line,
                          "the source '%s' starts with " ITEM_PREFIX " which under " SETTING(
                              "bipartite") " marks the targets; swap the two columns, or rename it",
                          SHOWN(id));
    *node = find_node(draft->names, id);
    draft->matched |= *node >= 0 && *node < draft->scored;
    if (*node >= 0)
        return MINT_OK;
    *node = draft->scored > 0 ? find_respelled(draft->names, id) : -1;
    if (*node >= 0 && *node < draft->scored) {
        if (!draft->respelled)
            DRAFT_NOTE(draft, 0, "took '%s' as the '%s' of %s, and other whole numbers likewise",
                       SHOWN(id), names_get(draft->names, *node), draft->scores_name);
        draft->respelled = true;
        return MINT_OK;
    }
    if (draft->unscored++ == 0)
        draft->unscored_line = line;
    return draft_add_node(draft, id, line, node);
}

mint_status draft_target(Draft *draft, const char *id, long line, int *node) {
    if (!draft->options->bipartite)
        return draft_node(draft, id, line, node);
    char name[MAX_ID_BYTES + 2]; /* so that an id that is cut here is still too long */
    snprintf(name, sizeof name, ITEM_PREFIX "%s", id);
    *node = find_node(draft->names, name);
    return *node >= 0 ? MINT_OK : draft_add_node(draft, name, line, node);
}

mint_status draft_check_node_count(const Draft *draft, long nodes, long line) {
    RETURN_IF_FAILED(check_limit(draft, nodes, line));
    if (draft_knows_ids(draft) && nodes > 2L * draft->scored + 1000)
        return DRAFT_FAIL(draft, line, "the graph has %ld nodes, but %s has scores for only %d",
                          nodes, draft->scores_name, draft->scored);
    return MINT_OK;
}

int draft_first_number(const Draft *draft, long nodes, int usual) {
    bool from_0 = draft_has_score(draft, "0");
    bool from_1 = draft_has_score(draft, digits_of(nodes).text);
    int first = from_0 != from_1 && !draft->options->strict ? from_1 : usual;
    if (first != usual)
        DRAFT_NOTE(draft, 0, "numbered the nodes from %d, as %s does", first, draft->scores_name);
    if (from_0 && from_1)
        DRAFT_NOTE(draft, 0, "numbered the nodes from %d, but %s has both 0 and %ld", first,
                   draft->scores_name, nodes);
    return first;
}

/* ---- The nodes without a score ---- */

/* The first node from this one on that is no item. */
static int skip_items(const Draft *draft, int node) {
    while (node < names_count(draft->names) && draft_is_item(draft, node))
        node++;
    return node;
}

/* "'a', 'b', ..." */
static Phrase list_ids(const Draft *draft, int from, int to) {
    Phrase list = {""};
    for (int i = skip_items(draft, from), k = 0; i < to && k <= EXAMPLES;
         i = skip_items(draft, i + 1), k++)
        phrase_list(&list,
                    k < EXAMPLES ? PHRASE("'%s'", SHOWN(names_get(draft->names, i))) : "...");
    return list;
}

/* The same number, or the same letters in another case. */
static bool look_alike(const char *a, const char *b) {
    Number x, y;
    return strcasecmp(a, b) == 0 || (number_parse(a, &x) && number_parse(b, &y) &&
                                     x.value == y.value && fabs(x.value) < 0x1p53);
}

/* Whether the only id without a score is `extra`, while `unused` has a score but no edge. */
static bool is_off_by_one(const Draft *draft, int extra, int unused) {
    if (names_count(draft->names) > draft->scored + 1 ||
        names_index(draft->names, digits_of(extra).text) != draft->scored)
        return false;
    int node = find_node(draft->names, digits_of(unused).text);
    for (int e = 0; e < draft->edges; e++)
        if (draft->edge[e].u == node || draft->edge[e].v == node)
            return false;
    return draft_has_score(draft, digits_of(unused).text);
}

/* Why the nodes without a score may have one after all, under another id; or "". */
static Phrase likely_cause(const Draft *draft) {
    static const char marks[] = " \t,;:|@*()[]'\""; /* as in @ann or "ann;bob" */
    const Names *names = draft->names;
    const char *id = names_get(names, skip_items(draft, draft->scored)),
               *word = id + strspn(id, marks);
    if (is_missing(id))
        return phrase_of(" ('%s' looks like a missing value)", SHOWN(id));
    for (int i = 0; i < draft->scored; i++)
        if (look_alike(id, names_get(names, i)))
            return phrase_of(" (ids are text: '%s' is not '%s')", SHOWN(id),
                             SHOWN(names_get(names, i)));
    int within = names_find(names, word, strcspn(word, marks));
    if (within >= 0 && within < draft->scored)
        return phrase_of(" (there is one for '%s', but '%s' is another id)",
                         SHOWN(names_get(names, within)), SHOWN(id));
    bool from_1 = is_off_by_one(draft, draft->scored, 0);
    if (from_1 || is_off_by_one(draft, 0, draft->scored))
        return phrase_of(" (the graph seems to count from %d, and the scores from %d)", from_1,
                         !from_1);
    return (Phrase){""};
}

mint_status draft_check_ids_match(const Draft *draft) {
    const Names *names = draft->names;
    int nodes = names_count(names), scored = draft->scored;
    if (scored == 0 || draft->unscored == 0 || draft->matched)
        return MINT_OK;
    Phrase cause = likely_cause(draft);
    Phrase fault =
        phrase_at(draft->file, draft->unscored_line,
                  PHRASE("no id matches between the two files: the graph has %s, and %s has %s%s",
                         list_ids(draft, scored, nodes).text, draft->scores_name,
                         list_ids(draft, 0, scored).text, cause.text));
    /* Beside a default score, a list of suspects may well have none of this graph's nodes. */
    bool same_kind =
        is_number(names_get(names, 0)) == is_number(names_get(names, skip_items(draft, scored)));
    if (!draft->options->default_score || cause.text[0] || (!same_kind && scored > 1))
        return FAIL(draft->error, MINT_BAD_INPUT, "%s", fault.text);
    note(draft->notes, "warning: %s", fault.text);
    return MINT_OK;
}

/* A spreadsheet keeps 15 digits of a long number, and writes zeros for the rest. */
static int find_truncated(const Names *names, const char *id) {
    size_t length = strlen(id);
    char cut[32];
    if (length <= EXACT_DIGITS || length >= sizeof cut || !is_digits(id))
        return -1;
    memcpy(memset(cut, '0', length), id, EXACT_DIGITS);
    return names_find(names, cut, length);
}

mint_status draft_check_rounding(const Draft *draft) {
    const Names *names = draft->names;
    for (int i = 0; draft->scored > 0 && draft->unscored > 0 && i < names_count(names); i++) {
        const char *id = names_get(names, i);
        int cut = find_truncated(names, id),
            lost = is_rounded_id(id)                                          ? i
                   : cut >= 0 && (cut < draft->scored) != (i < draft->scored) ? cut
                                                                              : -1;
        if (lost >= 0)
            return FAIL_AT(draft->error, lost < draft->scored ? draft->scores_name : draft->file,
                           lost == draft->scored ? draft->unscored_line : 0,
                           "the id '%s' is a long number that was rounded, as by a spreadsheet, so "
                           "the two files do not match; export the ids again, as text",
                           SHOWN(names_get(names, lost)));
        if (i >= draft->scored && is_spreadsheet_error(id, id + strlen(id)))
            return DRAFT_FAIL(draft, i == draft->scored ? draft->unscored_line : 0,
                              "'%s' is a spreadsheet's error, in place of an id", SHOWN(id));
    }
    return MINT_OK;
}

static mint_status report_unscored(const Draft *draft) {
    int nodes = names_count(draft->names), lacking = draft->unscored;
    if (lacking == 0)
        return MINT_OK;
    Phrase examples = list_ids(draft, draft->scored, nodes), cause = likely_cause(draft);
    const char *advice = cause.text[0] ? "" : "; add scores, or give " SETTING("default-score");
    const double *fallback = draft->options->default_score;
    if (!fallback)
        return DRAFT_FAIL(draft, draft->unscored_line, "%d node%s no score in %s: %s%s%s", lacking,
                          lacking == 1 ? " has" : "s have", draft->scores_name, examples.text,
                          cause.text, advice);
    DRAFT_NOTE(draft, 0, "gave the default score %g to %d node%s: %s%s", *fallback, lacking,
               plural(lacking), examples.text, cause.text);
    return MINT_OK;
}

mint_status draft_complete_scores(Draft *draft) {
    RETURN_IF_FAILED(report_unscored(draft));
    int nodes = names_count(draft->names);
    size_t cost_capacity = draft->score_capacity;
    if (!RESERVE(draft->score, draft->score_capacity, nodes) ||
        (draft->cost && !RESERVE(draft->cost, cost_capacity, nodes)))
        return OUT_OF_MEMORY(draft->error);
    for (int i = 0; i < nodes; i++) {
        if (draft_is_item(draft, i))
            draft->score[i] = 0;
        else if (i >= draft->scored)
            draft->score[i] = *draft->options->default_score;
        if (draft->cost && i >= draft->scored)
            draft->cost[i] = 1;
    }
    return MINT_OK;
}
