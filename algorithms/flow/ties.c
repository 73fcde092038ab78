/* Deciding the nodes that a maximal flow leaves open. They have no surplus, so a choice is optimal
 * when no arc with room leads from a true literal to a false one. That is 2-satisfiability, solved
 * by strong components (Aspvall, Plass, Tarjan 1979): a node stays at 1/2 only if its two literals
 * share a component. */
#include "algorithms/flow/network.h"

#include <math.h>

/* Room is rounding error when it is below both of these shares: of the coefficients of all open
 * nodes, whose errors a flow can gather in one place, and of those at either end of the arc. */
static const double NOISE_OF_ALL = 4e-15, NOISE_OF_END = 1e-10;

enum { FINISHED = INT_MAX };

typedef struct {
    Roof *roof;
    const unsigned char *value;
    double *size; /* per open node */
    double noise;
    bool ignore_noise, met_noise;
    int visited, stacked, components;
} Search;

static bool has_room(Search *search, int edge, int from, int to) {
    double room = search->roof->room[room_place(edge, from, to)];
    if (room > search->noise || room <= 0)
        return room > 0;
    if (room > NOISE_OF_END * fmin(search->size[from >> 1], search->size[to >> 1]))
        return true;
    search->met_noise = true;
    return !search->ignore_noise;
}

static void enter(Search *search, int literal, int caller) {
    Roof *roof = search->roof;
    int order = ++search->visited;
    roof->visit[literal] = (Visit){order, order, roof->graph->first[literal >> 1], caller};
    roof->queue[search->stacked++] = literal;
}

/* The next unvisited literal that this one leads to, or -1. */
static int advance(Search *search, int literal) {
    Roof *roof = search->roof;
    Visit *visit = &roof->visit[literal];
    for (int k = visit->arc, end = roof->graph->first[(literal >> 1) + 1]; k < end; k++) {
        int head = roof->head[k] ^ (literal & 1);
        if (search->value[head >> 1] != LP_HALF || roof->visit[head].order >= visit->low ||
            !has_room(search, roof->graph->incident[k], literal, head))
            continue;
        if (roof->visit[head].order == 0) {
            visit->arc = k + 1;
            return head;
        }
        visit->low = roof->visit[head].order;
    }
    return -1;
}

/* Returns to the caller. A finished literal keeps its component's number in `low`. */
static int leave(Search *search, int literal) {
    Visit *visit = search->roof->visit;
    int caller = visit[literal].caller;
    if (visit[literal].low == visit[literal].order) {
        search->components++;
        while (visit[literal].order != FINISHED)
            visit[search->roof->queue[--search->stacked]] =
                (Visit){.order = FINISHED, .low = search->components};
    } else if (visit[literal].low < visit[caller].low) {
        visit[caller].low = visit[literal].low;
    }
    return caller;
}

static void explore(Search *search, int literal) {
    enter(search, literal, -1);
    while (literal >= 0) {
        int head = advance(search, literal);
        if (head >= 0)
            enter(search, head, literal);
        literal = head >= 0 ? head : leave(search, literal);
    }
}

/* A component is finished after all that it leads to, so the earlier literal can be true. */
static int decide_by_components(Search *search, unsigned char *value) {
    Visit *visit = search->roof->visit;
    int literals = 2 * search->roof->graph->nodes, halves = 0;
    search->visited = search->components = 0;
    for (int a = 0; a < literals; a++)
        visit[a].order = 0;
    for (int a = 0; a < literals; a++)
        if (value[a >> 1] == LP_HALF && visit[a].order == 0)
            explore(search, a);
    for (int a = 0; a < literals; a += 2) {
        if (value[a >> 1] != LP_HALF)
            continue;
        if (visit[a].low == visit[a + 1].low)
            halves++;
        else
            value[a >> 1] = visit[a].low < visit[a + 1].low ? LP_ZERO : LP_ONE;
    }
    return halves;
}

/* Room is first taken at face value, so that noise is ignored only where it would cause halves. */
int roof_resolve_ties(Roof *roof, const Quadratic *f, unsigned char *value) {
    Search search = {.roof = roof, .value = value, .size = roof->scratch};
    int halves = 0;
    for (int i = 0; i < roof->graph->nodes; i++)
        if (value[i] == LP_HALF) {
            halves++;
            search.size[i] = fabs(f->linear[i]) + quadratic_strength(f, i);
            search.noise += NOISE_OF_ALL * search.size[i];
        }
    if (halves > 0)
        halves = decide_by_components(&search, value);
    search.ignore_noise = true;
    return halves > 0 && search.met_noise ? decide_by_components(&search, value) : halves;
}
