/* Quickselect (Hoare 1961), in linear time on average. */
#include "core/select.h"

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
