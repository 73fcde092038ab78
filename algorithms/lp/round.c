/* Random rounding. Only the nodes at 1/2 vary, so the function is first cut down to them; then
 * several roundings are scored in each pass over it. */
#include "algorithms/lp/solver.h"
#include "core/memory.h"

#include <math.h>

enum { BATCH = 16 };

typedef struct {
    double coupling;
    int other;
} Term;

/* A node at 1/2. Its terms couple it to the earlier ones. */
typedef struct {
    int node, terms;
    double linear;
    double x[BATCH];
} Coin;

/* `place` receives each half's index in `coin`. */
static void restrict_to_halves(const Quadratic *f, const unsigned char *value, int *place,
                               Coin *coin, Term *term) {
    const Graph *graph = f->graph;
    for (int i = 0, coins = 0; i < graph->nodes; i++) {
        if (value[i] != LP_HALF)
            continue;
        Coin *own = &coin[place[i] = coins++];
        *own = (Coin){.node = i, .linear = f->linear[i]};
        for (int k = graph->first[i]; k < graph->first[i + 1]; k++) {
            int j = graph->neighbour[k];
            double coupling = f->coupling[graph->incident[k]];
            if (value[j] == LP_ONE)
                own->linear += coupling;
            else if (value[j] == LP_HALF && j < i)
                term[own->terms++] = (Term){coupling, place[j]};
        }
        term += own->terms;
    }
}

/* Tosses every coin BATCH times, and adds to each score its value of f, less a constant. */
static void toss(Coin *coin, int coins, const Term *term, Random *random, double *score) {
    for (Coin *own = coin; own < coin + coins; own++) {
        double slope[BATCH] = {0};
        for (const Term *end = term + own->terms; term < end; term++)
            for (int b = 0; b < BATCH; b++)
                slope[b] += term->coupling * coin[term->other].x[b];
        uint64_t bits = random_bits(random);
        for (int b = 0; b < BATCH; b++) {
            own->x[b] = (int)(bits >> b & 1);
            score[b] += own->x[b] * (own->linear + slope[b]);
        }
    }
}

static int count_terms(const Graph *graph, const unsigned char *value) {
    int terms = 0;
    for (int e = 0; e < graph->edges; e++)
        terms += value[graph->edge[e].u] == LP_HALF && value[graph->edge[e].v] == LP_HALF;
    return terms;
}

mint_status lp_round(const Quadratic *f, const Relaxation *relaxation, int roundings, uint64_t seed,
                     const Deadline *deadline, bool *removed, mint_error *error) {
    mint_status status = MINT_OK;
    int coins = relaxation->half_nodes, *place = NEW(int, f->graph->nodes);
    Coin *coin = NEW(Coin, coins);
    Term *term = NEW(Term, count_terms(f->graph, relaxation->value));
    if (!place || !coin || !term)
        TRY(OUT_OF_MEMORY(error));
    restrict_to_halves(f, relaxation->value, place, coin, term);

    Random random = {seed};
    double best = INFINITY;
    for (int left = roundings > 1 ? roundings : 1; left > 0; left -= BATCH) {
        if (deadline_passed(deadline))
            TRY(LP_STOPPED(error));
        double score[BATCH] = {0};
        toss(coin, coins, term, &random, score);
        for (int b = 0; b < BATCH && b < left; b++)
            if (score[b] < best) {
                best = score[b];
                for (int c = 0; c < coins; c++)
                    removed[coin[c].node] = coin[c].x[b] > 0;
            }
    }
done:
    free(place);
    free(coin);
    free(term);
    return status;
}
