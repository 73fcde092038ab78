/* The facts of protocols.md. */
#include "experiments/harness/report/page.h"
#include "experiments/replay/report/output.h"
#include "experiments/replay/splitting.h"

#include <math.h>

static const char template[] = {
#include "experiments/replay/report/page.md.inc"
};

/* The Baseline's L1s come from one draw if they agree to this share of the least. */
static const double ONE_DRAW_SPREAD = 0.01;

/* LESS's printed rows disagree if one misses its check by more than this share of itself. */
static const double FAILED_CHECK = 0.05;

/* Readings of the experiment that were compared with the printed values, beyond `paper`. */
enum { READINGS_BEFORE = 10, READINGS_FOR_LP = 17, READINGS_OF_ORDER = 1 };

static Facts *column_item(Facts *facts, const char *list, int data, int policy) {
    Facts *item = fact_item(facts, list);
    fact_text(item, "data", "%s", data_titles[data]);
    fact_text(item, "method", "%s", policy_title(policy));
    return item;
}

static void error_facts(const Replay *replay, Facts *facts) {
    fact_list(facts, "far");
    for (int k = 0; k < PAPER_DATA * PAPER_METHODS; k++) {
        int data = k / PAPER_METHODS, policy = k % PAPER_METHODS;
        Facts *row = column_item(facts, "columns", data, policy);
        double least = INFINITY;
        for (int protocol = 0; protocol < PROTOCOLS; protocol++) {
            Errors errors = replay->column[protocol][data][policy].column.errors;
            errors_facts(fact_item(row, "protocols"), errors);
            least = fmin(least, errors.median);
        }
        if (least > CLOSE_ERROR)
            fact_number(column_item(facts, "far", data, policy), "error", least);
    }
}

static double baseline_l1(const Replay *replay, int source, int data, int family) {
    return replay_implied(replay, source, data, family, POLICY_THRESHOLD).l1;
}

static void baseline_facts(const Replay *replay, Facts *facts) {
    bool one_draw = true;
    for (int data = 0; data < PAPER_DATA; data++) {
        Range printed = EMPTY_RANGE, fresh = EMPTY_RANGE;
        for (int family = 0; family < FAMILY_COUNT; family++) {
            range_add(&printed, baseline_l1(replay, PRINTED, data, family));
            range_add(&fresh, baseline_l1(replay, PROTOCOL_PAPER, data, family));
        }
        one_draw &= printed.high - printed.low <= ONE_DRAW_SPREAD * printed.low;
        Facts *item = fact_item(facts, "spreads");
        fact_text(item, "data", "%s", data_titles[data]);
        fact_number(item, "printed", printed.high - printed.low);
        fact_number(item, "fresh", fresh.high - fresh.low);
        fact_number(item, "printed_l1", baseline_l1(replay, PRINTED, data, BA_1));
        fact_number(item, "inferred_l1", baseline_l1(replay, PROTOCOL_INFERRED, data, BA_1));
    }
    fact_number(facts, "one_draw", one_draw);
    fact_number(facts, "one_draw_spread", ONE_DRAW_SPREAD);

    double printed = baseline_l1(replay, PRINTED, DATA_HATE, BA_1);
    double by_two = baseline_l1(replay, PROTOCOL_INFERRED, DATA_HATE, BA_1);
    fact_number(facts, "by_three_classes", replay->l1_by_three_classes);
    fact_number(facts, "by_two_classes", by_two);
    fact_number(facts, "between_selections",
                (printed - by_two) * (printed - replay->l1_by_three_classes) < 0);
}

static void parts_facts(Implied implied, Facts *facts) {
    fact_number(facts, "l1", implied.l1);
    fact_number(facts, "l2", implied.l2);
    fact_number(facts, "l3", implied.l3);
}

static void implied_facts(const Replay *replay, int policy, Facts *table) {
    fact_number(table, "is_less", policy == POLICY_LESS);
    for (int data = 0; data < PAPER_DATA; data++)
        for (int family = 0; family < FAMILY_COUNT; family++) {
            Implied printed = replay_implied(replay, PRINTED, data, family, policy);
            Facts *row = fact_item(table, "rows");
            fact_text(row, "data", "%s", data_titles[data]);
            fact_text(row, "graph", "%s", graph_names[family]);
            fact_number(row, "check", fabs(printed.check));
            parts_facts(printed, fact_item(row, "printed"));
            parts_facts(replay_implied(replay, PROTOCOL_INFERRED, data, family, policy),
                        fact_item(row, "ours"));
        }
}

static void failed_check_facts(const Replay *replay, int data, Facts *facts) {
    double greatest = 0;
    for (int family = 0; family < FAMILY_COUNT; family++) {
        double miss = fabs(replay_implied(replay, PRINTED, data, family, POLICY_LESS).check);
        const Cell *equal = replay->cell[PROTOCOL_PAPER][setting_of(data, family, ALPHA_EQUAL)];
        if (miss > FAILED_CHECK * equal[POLICY_LESS].paper)
            greatest = fmax(greatest, miss);
    }
    fact_list(facts, "failed_checks");
    if (greatest > 0)
        fact_number(column_item(facts, "failed_checks", data, POLICY_LESS), "check", greatest);
}

static void seed_facts(const Replay *replay, int protocol, Facts *table) {
    int inside = 0, first = 0, apart = 0;
    for (int k = 0; k < PAPER_DATA * PAPER_METHODS; k++) {
        int data = k / PAPER_METHODS, policy = k % PAPER_METHODS;
        const ReplayColumn *column = &replay->column[protocol][data][policy];
        Facts *row = column_item(table, "columns", data, policy);
        fact_number(row, "rank", column->rank);
        fact_number(row, "own", column->own_error);
        fact_number(row, "least", column->least_other_error);
        fact_number(row, "median", column->median_other_error);
        fact_number(row, "greatest", column->greatest_other_error);
        fact_number(row, "inside", column->column.within);
        fact_number(row, "width", column->column.width);
        inside += column->column.within;
        first += column->rank == 1;
        apart += !column->others_fit;
        if (!column->others_fit)
            column_item(table, "apart", data, policy);
    }
    fact_text(table, "protocol", "%s", protocol_names[protocol]);
    fact_number(table, "inside", inside);
    fact_number(table, "first", first);
    fact_number(table, "any_apart", apart);
}

static void interval_facts(const Replay *replay, Facts *facts) {
    int inside = 0;
    Range width = EMPTY_RANGE;
    for (int k = 0; k < PAPER_DATA * PAPER_METHODS; k++) {
        Column column = replay->column[PROTOCOL_PAPER][k / PAPER_METHODS][k % PAPER_METHODS].column;
        inside += column.within;
        range_add(&width, column.width);
    }
    fact_number(facts, "cells", SETTINGS * PAPER_METHODS);
    fact_number(facts, "paper_inside", inside);
    fact_span(facts, "paper_width", width);
    fact_number(facts, "as_good", 100 * AS_GOOD);
}

static void ladder_facts(Facts *facts) {
    for (int step = 1; step < LADDER_STEPS; step++) {
        Facts *item = fact_item(facts, "steps");
        fact_number(item, "step", step);
        fact_text(item, "change", "%s", ladder[step].change);
        fact_text(item, "origin", "%s", step_origin(step));
    }
}

static Facts *protocol_item(Facts *facts, const char *list, int protocol, int data) {
    Facts *item = fact_item(facts, list);
    fact_text(item, "protocol", "%s", protocol_names[protocol]);
    fact_text(item, "data", "%s", data_titles[data]);
    return item;
}

static void rounding_facts(const Replay *replay, int protocol, int data, Facts *facts) {
    const Rounding *rounding = &replay->rounding[protocol][data];
    Facts *row = protocol_item(facts, "rounding", protocol, data);
    fact_number(row, "estimate", rounding->estimate);
    fact_number(row, "truth", protocol == PROTOCOL_CODE ? rounding->truth : NAN);
    fact_number(row, "thetas", rounding->thetas);
    for (int policy = 0; policy < PAPER_METHODS; policy++)
        fact_span(fact_item(row, "methods"), "error", rounding->error[policy]);
}

static void less_facts(const Replay *replay, int protocol, int data, Facts *facts) {
    double by_admm = 0, exactly = 0;
    for (int k = data * SETTINGS_PER_DATA; k < (data + 1) * SETTINGS_PER_DATA; k++) {
        by_admm += replay->cell[protocol][k][POLICY_LESS].removed / SETTINGS_PER_DATA;
        exactly += replay->exact_less[protocol][k].removed / SETTINGS_PER_DATA;
    }
    Facts *row = protocol_item(facts, "less", protocol, data);
    Facts *admm = fact_item(row, "admm"), *exact = fact_item(row, "exact");
    errors_facts(admm, replay->column[protocol][data][POLICY_LESS].column.errors);
    errors_facts(exact, replay->exact_less_column[protocol][data].errors);
    fact_number(admm, "removed", by_admm);
    fact_number(exact, "removed", exactly);
}

static void reading_facts(const Replay *replay, Facts *facts) {
    Facts *inexact = fact_item(facts, "inexact");
    fact_number(inexact, "instances", replay->inexact.instances);
    fact_number(inexact, "fractional", replay->inexact.fractional);
    fact_number(inexact, "fitting", replay->inexact.fitting);
    fact_number(inexact, "tolerances", INEXACT_TOLERANCES);
    fact_number(facts, "before", READINGS_BEFORE);
    fact_number(facts, "for_lp", READINGS_FOR_LP);
    fact_number(facts, "of_order", READINGS_OF_ORDER);
    fact_number(facts, "readings",
                READINGS_BEFORE + READINGS_FOR_LP + READINGS_OF_ORDER + INEXACT_TOLERANCES);
}

static void size_facts(const Replay *replay, Facts *facts) {
    fact_number(facts, "seed", replay->size.seed);
    fact_number(facts, "graphs", replay->size.graphs);
    fact_number(facts, "other_seeds", replay->size.others);
    fact_number(facts, "orders", replay->size.orders);
    fact_number(facts, "few", replay->size.few);
    fact_number(facts, "fewest", replay->size.fewest);
    fact_number(facts, "column_cells", SETTINGS_PER_DATA);
    fact_number(facts, "close", CLOSE_ERROR);
    fact_number(facts, "iterations", SPLITTING_DEFAULTS.iterations);
    fact_number(facts, "unconverged", replay->unconverged_less);
    fact_number(facts, "less_lps", replay->less_lps);
}

mint_status replay_page_save(const Replay *replay, const Store *store, mint_error *error) {
    Facts *facts = facts_new();
    size_facts(replay, facts);
    error_facts(replay, facts);
    authors_facts(&replay->authors, baseline_l1(replay, PRINTED, DATA_SPAM, BA_1),
                  fact_item(facts, "authors"));
    baseline_facts(replay, facts);
    implied_facts(replay, POLICY_THRESHOLD, fact_item(facts, "implied"));
    implied_facts(replay, POLICY_LESS, fact_item(facts, "implied"));
    lp_column_facts(&replay->lp_column, fact_item(facts, "lp"));
    interval_facts(replay, facts);
    ladder_facts(facts);
    for (int protocol = PROTOCOL_CODE; protocol < PROTOCOLS; protocol++) {
        seed_facts(replay, protocol, fact_item(facts, "seeds"));
        for (int data = 0; data < PAPER_DATA; data++) {
            rounding_facts(replay, protocol, data, facts);
            less_facts(replay, protocol, data, facts);
        }
    }
    for (int data = 0; data < PAPER_DATA; data++)
        failed_check_facts(replay, data, facts);
    reading_facts(replay, facts);
    return page_fill(store, "protocols.md", template, facts, error);
}
