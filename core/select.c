/* Quickselect (Hoare 1961), in linear time on average. */
#include "core/select.h"

#include "core/memory.h"
#include "core/random.h"

#include <assert.h>

void select_least(double *value, int count, int wanted) {
    assert(0 <= wanted && wanted < count);
    Random random = {0};
    for (int low = 0, high = count - 1; low < high;) {
        double pivot = value[low + random_below(&random, high - low + 1)];
        int i = low, j = high;
        while (i <= j) {
            while (value[i] < pivot)
                i++;
            while (value[j] > pivot)
                j--;
            if (i <= j) {
                double swapped = value[i];
                value[i++] = value[j];
                value[j--] = swapped;
            }
        }
        if (j < wanted)
            low = i;
        if (wanted < i)
            high = j;
    }
}

static int compare_keys(const void *left, const void *right, void *keys) {
    int i = *(const int *)left, j = *(const int *)right;
    const double *key = keys;
    return key[i] != key[j] ? (key[i] < key[j] ? -1 : 1) : i - j;
}

int *least_first(const double *key, int count, int wanted) {
    double *least = COPY(double, key, count);
    int *place = least ? NEW(int, wanted) : NULL;
    if (place && wanted > 0) {
        select_least(least, count, wanted - 1);
        double border = least[wanted - 1];
        int at_border = 0;
        for (int k = 0; k < wanted; k++)
            at_border += least[k] == border;
        for (int i = 0, k = 0; k < wanted; i++)
            if (key[i] < border || (key[i] == border && at_border-- > 0))
                place[k++] = i;
        qsort_r(place, (size_t)wanted, sizeof *place, compare_keys, (void *)key);
    }
    free(least);
    return place;
}
