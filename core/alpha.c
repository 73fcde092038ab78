#include "core/alpha.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

mint_status alpha_scale(double a1, double a2, double a3, Alpha *alpha, mint_error *error) {
    double sum = a1 + a2 + a3;
    if (!(a1 >= 0 && a2 >= 0 && a3 >= 0 && sum > 0 && isfinite(sum)))
        return FAIL(error, MINT_BAD_INPUT,
                    "alpha is %g,%g,%g; its weights must be finite, at least 0 and not all 0", a1,
                    a2, a3);
    *alpha = (Alpha){fabs(a1) / sum, fabs(a2) / sum, fabs(a3) / sum}; /* fabs: no -0 */
    return MINT_OK;
}

mint_status alpha_read(const char *text, double weight[3], mint_error *error) {
    char separator = strchr(text, ',') ? ',' : '-';
    const char *at = strcmp(text, "equal") == 0 ? "1-1-1" : text;
    for (int k = 0; k < 3; k++) {
        char *end;
        weight[k] = strtod(at, &end);
        const char *next = end + strspn(end, " ");
        if (end == at || *next != (k < 2 ? separator : '\0'))
            return FAIL(error, MINT_BAD_INPUT,
                        "'%s' is not an alpha; give three weights, as 0.2,0.7,0.1 or 2-7-1, or "
                        "the word equal",
                        text);
        at = next + 1;
    }
    return alpha_scale(weight[0], weight[1], weight[2], &(Alpha){0}, error);
}

mint_status alpha_parse(const char *text, Alpha *alpha, mint_error *error) {
    double weight[3];
    RETURN_IF_FAILED(alpha_read(text, weight, error));
    return alpha_scale(weight[0], weight[1], weight[2], alpha, error);
}

Alpha alpha_random(Random *random) {
    /* Two uniform cuts split the unit interval into three uniform parts. */
    const int grid = 1000000000;
    double first = random_below(random, grid + 1), second = random_below(random, grid + 1);
    double low = fmin(first, second), high = fmax(first, second);
    return (Alpha){low / grid, (high - low) / grid, (grid - high) / grid};
}
