/* The page holds only the listed nodes and their neighbours, which it numbers afresh. Its long
 * series of numbers are packed, at five bits to a character. */
#include "plots/page/contents.h"

#include "formats/output.h"

#include <jansson.h>
#include <math.h>

enum { LEAST_BYTES_PER_NODE = 16 };

typedef struct {
    const Contents *contents;
    int nodes, held;
    int *node;      /* per held node, its number in the network; they rise */
    int *place;     /* per node of the network that is held: 1 + its number in the page */
    bool *listed;   /* per node of the network */
    int *neighbour; /* work space */
} Selection;

static int list_length(const Contents *contents, const Stop *stop) {
    return stop->review.removed < contents->longest_list ? stop->review.removed
                                                         : contents->longest_list;
}

/* All of a node's neighbours, or so many at even distances. Returns their number. */
static int sample_neighbours(const Selection *selection, int node) {
    const Contents *contents = selection->contents;
    int degree;
    const int *neighbour = mint_instance_neighbours(contents->page->instance, node, &degree);
    int count = degree < contents->most_neighbours ? degree : contents->most_neighbours;
    for (int k = 0; k < count; k++)
        selection->neighbour[k] = neighbour[(long)k * degree / count];
    return count;
}

static void select_nodes(Selection *selection) {
    const Contents *contents = selection->contents;
    for (const Stop *stop = contents->stop; stop < contents->stop + contents->stops; stop++)
        for (const mint_reason *reason = stop->reason;
             reason < stop->reason + list_length(contents, stop); reason++) {
            selection->listed[reason->node] = true;
            for (int r = 0; r < MINT_REASONS && reason->because_of[r] >= 0; r++)
                selection->place[reason->because_of[r]] = 1;
        }
    for (int i = 0; i < selection->nodes; i++)
        for (int k = selection->listed[i] ? sample_neighbours(selection, i) : 0; k > 0; k--)
            selection->place[selection->neighbour[k - 1]] = 1;
    for (int i = 0; i < selection->nodes; i++)
        if (selection->listed[i] || selection->place[i]) {
            selection->node[selection->held++] = i;
            selection->place[i] = selection->held;
        }
}

/* The lowest five bits come first. A character from the alphabet's second half has more behind it.
 */
static void pack(unsigned number, FILE *stream) {
    static const char alphabet[] =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_";
    for (; number >= 32; number /= 32)
        fputc(alphabet[32 + number % 32], stream);
    fputc(alphabet[number], stream);
}

/* To three digits: +-d.dd 10^e is 1 + sign + 2 (ddd - 100 + 900 z), where z counts e = 0, -1, 1 ...
 */
static void pack_real(double value, FILE *stream) {
    char text[16];
    snprintf(text, sizeof text, "%.2e", fabs(value));
    long digits = 100L * (text[0] - '0') + strtol(text + 2, NULL, 10),
         e = strtol(text + 5, NULL, 10);
    long z = e < 0 ? -2 * e - 1 : 2 * e;
    pack(digits == 0 ? 0 : (unsigned)(1 + (value < 0) + 2 * (digits - 100 + 900 * z)), stream);
}

static int compare_ints(const void *left, const void *right) {
    return *(const int *)left - *(const int *)right;
}

typedef void Packer(const Selection *selection, int index, FILE *stream);

static void pack_neighbours(const Selection *selection, int held, FILE *stream) {
    int node = selection->node[held],
        count = selection->listed[node] ? sample_neighbours(selection, node) : 0;
    qsort(selection->neighbour, (size_t)count, sizeof(int), compare_ints);
    for (int k = 0, before = 1; k < count; before = selection->place[selection->neighbour[k++]])
        pack((unsigned)(selection->place[selection->neighbour[k]] - before), stream);
}

static void pack_list(const Selection *selection, int at, FILE *stream) {
    const Stop *stop = &selection->contents->stop[at];
    for (const mint_reason *reason = stop->reason;
         reason < stop->reason + list_length(selection->contents, stop); reason++) {
        pack(
            (unsigned)(2 * (selection->place[reason->node] - 1) + (reason->forced == MINT_REMOVED)),
            stream);
        pack_real(reason->flip_l3, stream);
        pack_real(-reason->flip_l2, stream);
        for (int r = 0; r < MINT_REASONS; r++)
            pack(reason->because_of[r] < 0 ? 0 : (unsigned)selection->place[reason->because_of[r]],
                 stream);
    }
}

/* A list that is cut does not tell who else goes. */
static void pack_decision(const Selection *selection, int at, FILE *stream) {
    const Stop *stop = &selection->contents->stop[at];
    const bool *removed = selection->contents->page->tradeoff->removed[stop->row];
    if (list_length(selection->contents, stop) == stop->review.removed)
        return;
    for (int first = 0; first < selection->held; first += 5) {
        unsigned bits = 0;
        for (int k = first; k < first + 5 && k < selection->held; k++)
            bits |= (unsigned)removed[selection->node[k]] << (k - first);
        pack(bits, stream);
    }
}

/* Here and below, NULL when memory runs out. Jansson passes such a value on as a failure. */
static json_t *packed(Packer *packer, const Selection *selection, int index) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    if (stream)
        packer(selection, index, stream);
    json_t *string = stream && memory_stream_close(stream, &text) ? json_stringn(text, size) : NULL;
    free(text);
    return string;
}

static json_t *real_or_null(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

typedef json_t *Element(const Selection *selection, int index);

static json_t *array_of(Element *element, const Selection *selection, int count) {
    json_t *array = json_array();
    for (int k = 0; k < count; k++)
        if (json_array_append_new(array, element(selection, k)) != 0) {
            json_decref(array);
            return NULL;
        }
    return array;
}

static json_t *node_json(const Selection *selection, int held) {
    const Page *page = selection->contents->page;
    const bool *item = mint_instance_items(page->instance);
    const int item_class = 2;
    int node = selection->node[held], degree;
    mint_instance_neighbours(page->instance, node, &degree);
    return json_pack("[sfiio]", names_get(page->names, node),
                     mint_instance_scores(page->instance)[node], degree,
                     item && item[node] ? item_class
                     : page->label      ? page->label[node]
                                        : -1,
                     packed(pack_neighbours, selection, held));
}

static json_t *outcome_json(const mint_outcome *outcome) {
    const mint_realised *truth = &outcome->realised;
    return json_pack("{si sf s[fff] so sf si si}", "removed", outcome->removed, "loss",
                     outcome->loss.total, "parts", outcome->loss.l1, outcome->loss.l2,
                     outcome->loss.l3, "precision", real_or_null(outcome->expected_precision),
                     "trueLoss", truth->loss.total, "labelled", truth->removed, "caught",
                     truth->caught);
}

static json_t *stop_json(const Selection *selection, int at) {
    const Stop *stop = &selection->contents->stop[at];
    const mint_tradeoff_row *row = &selection->contents->page->tradeoff->row[stop->row];
    return json_pack(
        "{si sb sf sb si s[oooo] so so}", "budget", row->max_removed, "optimal", row->optimal,
        "gap", row->gap, "greedyTies", row->greedy_ties, "probablyBenign",
        stop->review.probably_benign, "outcomes", outcome_json(&row->curve[MINT_CURVE_BEST]),
        outcome_json(&row->curve[MINT_CURVE_TOP_SCORES]),
        outcome_json(&row->curve[MINT_CURVE_TOP_SCORE_DEGREE]),
        outcome_json(&row->curve[MINT_CURVE_GREEDY]), "list", packed(pack_list, selection, at),
        "decision", packed(pack_decision, selection, at));
}

/* A file's name need not be UTF-8. */
static json_t *title_json(const char *title) {
    json_t *text = json_string(title);
    return text ? text : json_string("Your network");
}

static json_t *contents_json(const Selection *selection) {
    const Contents *contents = selection->contents;
    const Page *page = contents->page;
    const mint_tradeoff *tradeoff = page->tradeoff;
    mint_size size = mint_instance_size(page->instance);
    int start = 0;
    while (start < contents->stops - 1 &&
           (tradeoff->half_saved < 0 || contents->stop[start].row < tradeoff->half_saved))
        start++;
    return json_pack("{so si si s[fff] sf sb si si si si so so}", "title", title_json(page->title),
                     "accounts", size.nodes - size.items, "links", size.edges, "alpha",
                     page->alpha.a1, page->alpha.a2, page->alpha.a3, "minScore", page->min_score,
                     "hasCosts", mint_instance_costs(page->instance) != NULL, "labelled",
                     tradeoff->row->curve[MINT_CURVE_BEST].realised.nodes, "budgets",
                     tradeoff->rows, "start", start, "mostNeighbours", contents->most_neighbours,
                     "nodes", array_of(node_json, selection, selection->held), "stops",
                     array_of(stop_json, selection, contents->stops));
}

mint_status contents_write(const Contents *contents, size_t most_bytes, char **json,
                           mint_error *error) {
    Arena arena = {0};
    int nodes = mint_instance_size(contents->page->instance).nodes;
    Selection selection = {.contents = contents,
                           .nodes = nodes,
                           .node = NEW_IN(&arena, int, nodes),
                           .place = NEW_IN(&arena, int, nodes),
                           .listed = NEW_IN(&arena, bool, nodes),
                           .neighbour = NEW_IN(&arena, int, nodes)};
    bool allocated = !arena.failed;
    *json = NULL;
    if (allocated)
        select_nodes(&selection);
    if (allocated && (size_t)selection.held * LEAST_BYTES_PER_NODE <= most_bytes) {
        json_t *object = contents_json(&selection);
        *json = json_dumps(object, JSON_COMPACT | JSON_REAL_PRECISION(15));
        json_decref(object);
        allocated = *json != NULL;
    }
    arena_free(&arena);
    return allocated ? MINT_OK : OUT_OF_MEMORY(error);
}
