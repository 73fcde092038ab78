/* The replay's CSV tables; docs/protocols.md explains their columns. */
#include "core/memory.h"
#include "experiments/replay/report/output.h"

typedef struct {
    int protocol;
    Cell cell;
} ExactLessRow;

typedef struct {
    int step;
    const char *change, *origin;
    int data, policy;
    double error;
} LadderRow;

typedef struct {
    const char *source; /* "printed", or a protocol */
    int data, graph, policy;
    Implied implied;
} ImpliedRow;

/* clang-format off */
/* NOLINTNEXTLINE(bugprone-macro-parentheses): a member's name takes none */
#define PART(of, field, type, digits) {#field, offsetof(ROW, of.field), type, digits, NULL, false}
#define ROW ExactLessRow
static const Schema exact_less_schema = SCHEMA(
    WORD_FIELD(protocol, protocol_names), PART(cell, data, FIELD_TEXT, 0),
    PART(cell, graph, FIELD_TEXT, 0), PART(cell, alpha, FIELD_TEXT, 0),
    PART(cell, paper, FIELD_FIXED, 2), PART(cell, mean, FIELD_FIXED, 4),
    PART(cell, ratio, FIELD_FIXED, 4), PART(cell, removed, FIELD_FIXED, 4));
#undef ROW
#define ROW LadderRow
static const Schema ladder_schema = SCHEMA(
    INT_FIELD(step), TEXT_FIELD(change), TEXT_FIELD(origin), WORD_FIELD(data, data_names),
    METHOD_FIELD, REAL_FIELD(error, 4));
#undef ROW
#define ROW ImpliedRow
static const Schema implied_schema = SCHEMA(
    TEXT_FIELD(source), WORD_FIELD(data, data_names), WORD_FIELD(graph, graph_names), METHOD_FIELD,
    PART(implied, l1, FIELD_FIXED, 3), PART(implied, l2, FIELD_FIXED, 3),
    PART(implied, l3, FIELD_FIXED, 3), PART(implied, check, FIELD_FIXED, 3));
#undef ROW
#define ROW SeedRow
static const Schema seed_schema = SCHEMA(
    WORD_FIELD(protocol, protocol_names), WORD_FIELD(data, data_names), METHOD_FIELD,
    REAL_FIELD(seed, 10), REAL_FIELD(error, 4));
#undef ROW
/* clang-format on */

static mint_status save_array(const Store *store, const char *name, const Schema *schema,
                              const void *row, int count, mint_error *error) {
    char file[64];
    snprintf(file, sizeof file, "protocols/%s.csv", name);
    return store_save(store, file, schema, &(Records){(void *)row, .count = count}, error);
}

static mint_status save_exact_less(const Replay *replay, const Store *store, mint_error *error) {
    ExactLessRow row[(PROTOCOLS - 1) * SETTINGS], *next = row;
    for (int protocol = PROTOCOL_CODE; protocol < PROTOCOLS; protocol++)
        for (int setting = 0; setting < SETTINGS; setting++)
            *next++ = (ExactLessRow){protocol, replay->exact_less[protocol][setting]};
    return save_array(store, "exact-less", &exact_less_schema, row, COUNT_OF(row), error);
}

static mint_status save_ladder(const Replay *replay, const Store *store, mint_error *error) {
    LadderRow row[LADDER_STEPS * PAPER_DATA * PAPER_METHODS], *next = row;
    for (int step = 0; step < LADDER_STEPS; step++)
        for (int data = 0; data < PAPER_DATA; data++)
            for (int policy = 0; policy < PAPER_METHODS; policy++)
                *next++ = (LadderRow){step,
                                      ladder[step].change,
                                      step_origin(step),
                                      data,
                                      policy,
                                      replay->ladder[step][data][policy]};
    return save_array(store, "ladder", &ladder_schema, row, COUNT_OF(row), error);
}

static mint_status save_implied(const Replay *replay, const Store *store, mint_error *error) {
    ImpliedRow row[(1 + PROTOCOLS) * PAPER_DATA * FAMILY_COUNT * 2], *next = row;
    for (int source = PRINTED; source < PROTOCOLS; source++)
        for (int data = 0; data < PAPER_DATA; data++)
            for (int policy = POLICY_THRESHOLD; policy <= POLICY_LESS; policy++)
                for (int family = 0; family < FAMILY_COUNT; family++)
                    *next++ = (ImpliedRow){source == PRINTED ? "printed" : protocol_names[source],
                                           data, family, policy,
                                           replay_implied(replay, source, data, family, policy)};
    return save_array(store, "implied", &implied_schema, row, COUNT_OF(row), error);
}

mint_status replay_save(const Replay *replay, const Store *store, mint_error *error) {
    for (int protocol = PROTOCOL_CODE; protocol < PROTOCOLS; protocol++)
        RETURN_IF_FAILED(save_array(store, protocol_names[protocol], &cell_schema,
                                    replay->cell[protocol], SETTINGS * PAPER_METHODS, error));
    RETURN_IF_FAILED(
        save_array(store, "seeds", &seed_schema, replay->seeds.item, replay->seeds.count, error));
    RETURN_IF_FAILED(save_exact_less(replay, store, error));
    RETURN_IF_FAILED(save_ladder(replay, store, error));
    RETURN_IF_FAILED(save_implied(replay, store, error));
    RETURN_IF_FAILED(replay_page_save(replay, store, error));
    char prefix[PATH_MAX];
    RETURN_IF_FAILED(store_draft(store, "protocols/ladder", prefix, error));
    return plot_ladder(replay, prefix, error);
}
