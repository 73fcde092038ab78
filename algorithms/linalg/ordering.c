/* Minimum degree ordering (Tinney and Walker 1967) on an explicit elimination graph: take the row
 * with the fewest neighbours, and join those neighbours into a clique. */
#include "algorithms/linalg/ordering.h"

#include "core/simd.h"

#include <limits.h>

enum {
    WORD = 64,
    SMALL_CORE = 192, /* faster to factor than to order */
    DENSE_SHARE = 6,  /* a column that reaches 1 / 6 of the rows left is as cheap dense */
    ELIMINATED = INT_MAX
};

/* Prices in the steps of algorithms/effort.h, for each of what they name. */
static const double ROW_SEARCHED = 0.2, ROW_JOINED = 40, WORD_JOINED = 0.6;
static const double SPARSE_ENTRY = 8, SPARSE_UPDATE = 0.5, DENSE_ENTRY = 1.5, DENSE_UPDATE = 0.025;

/* The graph of the rows left, as a bit matrix in which every row is its own neighbour. */
typedef struct {
    int size, inner, words;
    uint64_t *bits;
    int *degree; /* bits in the row, or ELIMINATED */
} Elimination;

static uint64_t *bits_of(const Elimination *graph, int row) {
    return graph->bits + (size_t)row * (size_t)graph->words;
}

static void toggle(uint64_t *bits, int index) {
    bits[index / WORD] ^= (uint64_t)1 << index % WORD;
}

static void copy_pattern(Elimination *graph, SparseMatrix q) {
    for (int i = 0; i < graph->inner; i++) {
        toggle(bits_of(graph, i), i);
        for (int k = q.first[i]; k < q.first[i + 1]; k++)
            toggle(bits_of(graph, i), q.column[k]);
        graph->degree[i] = q.first[i + 1] - q.first[i] + 1;
    }
}

VECTORISED static int least_degree_row(const Elimination *graph) {
    int least = ELIMINATED, row = 0;
    for (int i = 0; i < graph->inner; i++)
        least = graph->degree[i] < least ? graph->degree[i] : least;
    while (graph->degree[row] != least)
        row++;
    return row;
}

/* Lists the pivot's neighbours in `reached`, and joins each of them to all the others. */
VECTORISED static void eliminate(Elimination *graph, int pivot, int *reached) {
    const uint64_t *clique = bits_of(graph, pivot);
    int count = 0, words = graph->words;
    for (int w = 0; w < words; w++)
        for (uint64_t rest = clique[w]; rest; rest &= rest - 1)
            reached[count++] = w * WORD + __builtin_ctzll(rest);
    for (int k = 0; k < count; k++) {
        if (reached[k] == pivot)
            continue;
        uint64_t *bits = bits_of(graph, reached[k]);
        int degree = 0;
        for (int w = 0; w < words; w++)
            degree += __builtin_popcountll(bits[w] |= clique[w]);
        toggle(bits, pivot);
        graph->degree[reached[k]] = degree - 1;
    }
    graph->degree[pivot] = ELIMINATED;
}

/* Places the sparse columns; `below` gets rows of Q, as their places are not yet known. */
static mint_status choose_pivots(Ordering *ordering, Elimination *graph, double max_work,
                                 const Deadline *deadline) {
    size_t capacity = 0;
    int left = graph->size;
    for (; left > SMALL_CORE; left--) {
        int pivot = least_degree_row(graph), degree = graph->degree[pivot], j = ordering->sparse;
        if (degree * DENSE_SHARE > left)
            break;
        ordering->first[j + 1] = ordering->first[j] + degree;
        ordering->work +=
            ROW_SEARCHED * graph->size + degree * (ROW_JOINED + WORD_JOINED * graph->words);
        ordering->factor_work += degree * (SPARSE_ENTRY + SPARSE_UPDATE * degree);
        if (ordering->first[j + 1] > ORDERING_MAX_ENTRIES || ordering->factor_work > max_work)
            return MINT_UNAVAILABLE;
        if (deadline_passed(deadline))
            return MINT_STOPPED;
        if (!RESERVE(ordering->below, capacity, ordering->first[j + 1]))
            return MINT_NO_MEMORY;
        eliminate(graph, pivot, ordering->below + ordering->first[j]);
        ordering->place[pivot] = ordering->sparse++;
    }
    ordering->factor_work += (double)left * left * (DENSE_ENTRY + DENSE_UPDATE * left);
    return left > ORDERING_MAX_CORE || ordering->factor_work > max_work ? MINT_UNAVAILABLE
                                                                        : MINT_OK;
}

/* Gives each of these rows of the border a full column. */
static mint_status place_added_squares(Ordering *ordering, Elimination *graph, int squares) {
    size_t capacity = (size_t)ordering->first[ordering->sparse];
    for (int pivot = graph->inner; pivot < graph->inner + squares; pivot++) {
        int j = ordering->sparse, end = ordering->first[j];
        if (!RESERVE(ordering->below, capacity, end + graph->size - j))
            return MINT_NO_MEMORY;
        for (int i = 0; i < graph->size; i++)
            if (graph->degree[i] != ELIMINATED)
                ordering->below[end++] = i;
        ordering->first[j + 1] = end;
        graph->degree[pivot] = ELIMINATED;
        ordering->place[pivot] = ordering->sparse++;
    }
    return MINT_OK;
}

static int ascending(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

static mint_status place_core(Ordering *ordering, const Elimination *graph,
                              const Deadline *deadline) {
    for (int i = 0, next = ordering->sparse; i < graph->size; i++)
        if (graph->degree[i] != ELIMINATED)
            ordering->place[i] = next++;
    for (int j = 0; j < ordering->sparse; j++) {
        int *below = ordering->below + ordering->first[j];
        int count = ordering->first[j + 1] - ordering->first[j];
        for (int k = 0; k < count; k++)
            below[k] = ordering->place[below[k]];
        qsort(below, (size_t)count, sizeof *below, ascending);
        if (deadline_passed(deadline))
            return MINT_STOPPED;
    }
    return MINT_OK;
}

mint_status ordering_init(Ordering *ordering, Arena *arena, SparseMatrix q, double max_work,
                          const Deadline *deadline) {
    mint_status status = MINT_OK;
    int size = q.size, words = (size + WORD - 1) / WORD;
    *ordering = (Ordering){0};
    if (size > ORDERING_MAX_SIZE)
        return MINT_UNAVAILABLE;
    *ordering = (Ordering){.place = NEW_IN(arena, int, size), .first = NEW_IN(arena, int, size)};
    Elimination graph = {size, inner_rows(&q), words, NEW(uint64_t, size * words),
                         NEW_IN(arena, int, size)};
    if (arena->failed || !graph.bits)
        TRY(MINT_NO_MEMORY);
    copy_pattern(&graph, q);
    TRY(choose_pivots(ordering, &graph, max_work, deadline));
    TRY(place_added_squares(ordering, &graph, q.squares));
    TRY(place_core(ordering, &graph, deadline));
done:
    free(graph.bits);
    return status;
}
