/* Ids, and the nodes that lack a score. */
#include "core/memory.h"
#include "formats/network/draft.h"
#include "formats/table/csv.h"
#include "formats/text/number.h"

#include <math.h>
#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

enum { EXAMPLES = 5 };

int draft_max_nodes(const Draft *draft) {
    return draft->options->max_nodes ? draft->options->max_nodes : GRAPH_MAX_NODES;
}

/* An id must survive a list with one id a line, and a terminal. Returns its fault, or NULL. */
static const char *fault_of(const char *id) {
    if (!id[strspn(id, " \t")])
        return "is empty";
    for (const uint8_t *at = (const uint8_t *)id; *at;) {
        int32_t code;
        ssize_t length = utf8proc_iterate(at, -1, &code);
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
    if (length > NETWORK_MAX_ID)
        return FAIL_AT(error, name, line, "the id '%s' is longer than the limit of %d bytes",
                       SHOWN(id), NETWORK_MAX_ID);
    const char *fault = fault_of(id);
    if (fault)
        return FAIL_AT(error, name, line, "the id '%s' %s", SHOWN(id), fault);
    *node = names_add(draft->names, id, length);
    if (*node < 0)
        return OUT_OF_MEMORY(error);
    if (*node >= draft_max_nodes(draft))
        return FAIL_AT(error, name, line, "more than the limit of %d nodes",
                       draft_max_nodes(draft));
    return MINT_OK;
}

static int find_scored(const Draft *draft, const char *id) {
    int node = draft->scored > 0 ? match_node(draft->names, id) : -1;
    return node < draft->scored ? node : -1;
}

mint_status draft_node(Draft *draft, const char *id, long line, int *node, mint_error *error) {
    *node = find_node(draft->names, id);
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

/* The same number, or the same letters in another case. */
static bool look_alike(const char *a, const char *b) {
    Number x, y;
    return strcasecmp(a, b) == 0 || (number_parse(a, &x) && number_parse(b, &y) &&
                                     x.value == y.value && fabs(x.value) < 0x1p53);
}

/* "'a', 'b', ...", and a likely cause if there is one. */
static void describe_unscored(const Draft *draft, char *text, size_t size) {
    int nodes = names_count(draft->names);
    size_t used = 0;
    for (int i = draft->scored; i < nodes && i < draft->scored + EXAMPLES; i++)
        used += (size_t)snprintf(text + used, size - used, "%s'%s'", used ? ", " : "",
                                 SHOWN(names_get(draft->names, i)));
    if (nodes > draft->scored + EXAMPLES)
        used += (size_t)snprintf(text + used, size - used, ", ...");
    const char *first = names_get(draft->names, draft->scored);
    for (int i = 0; i < draft->scored; i++)
        if (look_alike(first, names_get(draft->names, i))) {
            snprintf(text + used, size - used, " (ids are text: '%s' is not '%s')", SHOWN(first),
                     SHOWN(names_get(draft->names, i)));
            break;
        }
}

mint_status draft_complete_scores(Draft *draft, mint_error *error) {
    int nodes = names_count(draft->names), lacking = nodes - draft->scored;
    if (!draft->scores_name || lacking == 0)
        return MINT_OK;
    char examples[(EXAMPLES + 3) * (sizeof(Excerpt) + 4)];
    describe_unscored(draft, examples, sizeof examples);
    const double *fallback = draft->options->default_score;
    if (!fallback)
        return FAIL_AT(error, draft->graph_name, draft->unscored_line,
                       "%d node%s no score in %s: %s; add scores, or give --default-score", lacking,
                       lacking == 1 ? " has" : "s have", draft->scores_name, examples);
    if (!RESERVE(draft->score, draft->score_capacity, nodes))
        return OUT_OF_MEMORY(error);
    for (int i = draft->scored; i < nodes; i++)
        draft->score[i] = *fallback;
    note(draft->notes, "%s: gave the default score %g to %d node%s: %s", draft->graph_name,
         *fallback, lacking, plural(lacking), examples);
    return MINT_OK;
}
