#include "algorithms/dots.h"

#include "algorithms/lp/map.h"
#include "baselines/threshold.h"
#include "core/memory.h"

#include <stdatomic.h>
#include <string.h>

Alpha sample_alpha(uint64_t alpha_seed, int sample) {
    return alpha_random(&(Random){seed_for(alpha_seed, "alpha", sample)});
}

uint64_t sample_seed(uint64_t solver_seed, int sample) {
    return seed_for(solver_seed, "sample", sample);
}

/* Pieces are convex, which keeps the hulls that lp_map certifies large. */
int piece_of(Alpha alpha) {
    return alpha.a1 > 0.5 ? 0 : alpha.a2 > 0.5 ? 1 : alpha.a3 > 0.5 ? 2 : 3;
}

typedef struct {
    const DotMap *map;
    MapRow *row;
    atomic_int solved; /* samples */
    pthread_t caller;
    mint_status status[MAP_PIECES];
    mint_error error[MAP_PIECES];
} Dots;

typedef struct {
    Dots *dots;
    int *sample; /* the piece's samples, among those of the whole map */
    Alpha *alpha;
    uint64_t *seed;
    bool *last_removed;
    Loss threshold, last; /* under the truth */
} Piece;

static mint_status fill_row(void *context, int k, const LpResult *result, const bool *removed,
                            mint_error *error) {
    (void)error;
    Piece *piece = context;
    const DotMap *map = piece->dots->map;
    int nodes = map->instance.graph->nodes, solved = ++piece->dots->solved;
    MapRow *row = &piece->dots->row[piece->sample[k]];
    *row = (MapRow){.sample = piece->sample[k],
                    .alpha = piece->alpha[k],
                    .integral = result->half_nodes == 0,
                    .half_nodes = result->half_nodes,
                    .lp_bound = result->bound,
                    .removed_share = (double)count_removed(nodes, removed) / map->removable};
    if (map->truth) {
        if (memcmp(removed, piece->last_removed, (size_t)nodes) != 0) { /* many samples share one */
            memcpy(piece->last_removed, removed, (size_t)nodes);
            piece->last = instance_loss(map->truth, removed);
        }
        row->lp_loss = loss_at(piece->last, row->alpha);
        row->threshold_loss = loss_at(piece->threshold, row->alpha);
    }
    if (pthread_equal(pthread_self(), piece->dots->caller))
        note_progress(map->notes, "solving", solved, map->samples);
    return MINT_OK;
}

static mint_status solve_piece(Dots *dots, int number, mint_error *error) {
    mint_status status;
    const DotMap *map = dots->map;
    int nodes = map->instance.graph->nodes;
    Piece piece = {dots, NEW(int, map->samples), NEW(Alpha, map->samples),
                   NEW(uint64_t, map->samples), .last_removed = NEW(bool, nodes)};
    if (!piece.sample || !piece.alpha || !piece.seed || !piece.last_removed)
        TRY(OUT_OF_MEMORY(error));
    LpMap samples = {
        .alpha = piece.alpha, .seed = piece.seed, .visit = fill_row, .context = &piece};
    for (int sample = 0; sample < map->samples; sample++) {
        piece.sample[samples.samples] = sample;
        piece.alpha[samples.samples] = sample_alpha(map->alpha_seed, sample);
        piece.seed[samples.samples] = sample_seed(map->solver_seed, sample);
        samples.samples += piece_of(piece.alpha[samples.samples]) == number;
    }
    if (map->truth) {
        if (!ranking_decide(&map->instance, BY_SCORE, map->theta, nodes, piece.last_removed))
            TRY(OUT_OF_MEMORY(error));
        piece.threshold = piece.last = instance_loss(map->truth, piece.last_removed);
    }
    TRY(lp_map(&map->instance, &LP_DEFAULTS, &samples, error));
done:
    free(piece.sample);
    free(piece.alpha);
    free(piece.seed);
    free(piece.last_removed);
    return status;
}

mint_status dots_solve_piece(const DotMap *map, int piece, MapRow *row, mint_error *error) {
    return solve_piece(&(Dots){map, row, .caller = pthread_self()}, piece, error);
}

static void solve_in_thread(void *context, int piece, int thread) {
    (void)thread;
    Dots *dots = context;
    dots->status[piece] = solve_piece(dots, piece, &dots->error[piece]);
}

mint_status dots_solve(const DotMap *map, int threads, MapRow *row, mint_error *error) {
    Dots dots = {map, row, .caller = pthread_self()};
    parallel_for(threads, MAP_PIECES, solve_in_thread, &dots);
    for (int piece = 0; piece < MAP_PIECES; piece++)
        if (dots.status[piece] != MINT_OK)
            return FAIL(error, dots.status[piece], "%s", dots.error[piece].message);
    return MINT_OK;
}
