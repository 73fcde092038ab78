#include "algorithms/exact/budget_rows.h"

#include "algorithms/exact/tuning.h"

#include <assert.h>

double row_price(const BudgetRow *row, int nodes) {
    double price = 0;
    for (int i = 0; i < nodes; i++) {
        assert(row->multiplier[i][0] >= 0 && row->multiplier[i][1] >= 0);
        price += (double)row->multiplier[i][0] + row->multiplier[i][1];
    }
    return price;
}

/* Sums of many floats are taken in chunks, lest the small terms be lost. */
enum { CHUNK = 128 };

VECTORISED static void add_up(const BudgetRow *row, int nodes, const Vector *vector,
                              RowSums *sums) {
    *sums = (RowSums){.slack.axis = {(float)row->room}};
    for (int begin = 0; begin < nodes; begin += CHUNK) {
        RowSums part = {0};
        float price = 0;
        for (int i = begin; i < nodes && i < begin + CHUNK; i++) {
            row_follow(row, &part, i, &vector[i]);
            price += row->multiplier[i][0] + row->multiplier[i][1];
        }
        vector_add(&sums->slack, 1, &part.slack);
        vector_add(&sums->force, 1, &part.force);
        sums->force.axis[0] += price;
    }
}

void row_sums(const BudgetRow *row, int nodes, const Vector *vector, RowSums *sums) {
    add_up(row, nodes, vector, sums);
}

/* All of a row's inequalities push all of its members at once, so they share one step, 1 / (the sum
 * of 1 / inertia over the members). Each gets a share in proportion to its multiplier, plus a
 * floor, as in the exponential method of multipliers: the few that matter then move fast. */
VECTORISED static void move(BudgetRow *row, int nodes, const Vector *vector, const float *inertia,
                            float lead, float (*last)[2], const Vector *slack) {
    double mobility = 0, price = 0, load = 0;
    for (int i = 0; i < nodes; i++) {
        const float *y = row->multiplier[i];
        mobility += (float)row->member[i] / inertia[i];
        price += y[0] + y[1];
        load += y[0] + y[1] + row_tilt(row, i) * vector_spin(&vector[i]);
    }
    double least = ROW_FLOOR * (price / nodes + LEAST_ROW_PRICE / mobility);
    float shared = (float)(mobility * 2 * (load + 2 * nodes * least) / ROW_STEP);
    float square = vector_dot(slack, slack);
    for (int i = 0; i < nodes; i++) {
        float along = vector_dot(slack, &vector[i]), own = square / inertia[i];
        for (int x = 0; x < 2; x++) {
            float value = vector_spin(slack) + (x ? along : -along);
            float ahead = value + lead * (value - last[i][x]), *y = &row->multiplier[i][x];
            float share = *y + (float)least, moved = *y - ahead * share / (shared + own * share);
            last[i][x] = value;
            *y = moved > 0 ? moved : 0;
        }
    }
}

void row_move_multipliers(BudgetRow *row, int nodes, const Vector *vector, const float *inertia,
                          float lead, float (*last)[2], RowSums *sums) {
    move(row, nodes, vector, inertia, lead, last, &sums->slack);
    add_up(row, nodes, vector, sums);
}
