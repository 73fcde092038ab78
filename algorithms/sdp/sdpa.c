/* After the header, each line is "matrix block i j value", for the upper triangle of a symmetric
 * matrix. Matrix 0 is the objective, and the others are the constraints. */
#include "algorithms/sdp/sdpa.h"

#include <stdbool.h>

void sdpa_begin(FILE *stream, int rows, int budget) {
    bool limited = budget >= 0;
    fprintf(stream, "%d\n%d\n%d%s\n", rows + limited, 1 + limited, rows, limited ? " -1" : "");
    for (int i = 0; i < rows; i++)
        fputs(i ? " 1" : "1", stream);
    if (limited) /* sum_i X_i,pole + slack = 2 budget - (rows - 1) */
        fprintf(stream, " %d", 2 * budget - (rows - 1));
    fputc('\n', stream);

    for (int i = 1; i <= rows; i++)
        fprintf(stream, "%d 1 %d %d 1\n", i, i, i);
    if (!limited)
        return;
    for (int i = 1; i < rows; i++)
        fprintf(stream, "%d 1 %d %d 0.5\n", rows + 1, i, rows);
    fprintf(stream, "%d 2 1 1 1\n", rows + 1);
}

void sdpa_cost(FILE *stream, int i, int j, double value) {
    if (value != 0) /* an entry off the diagonal counts twice */
        fprintf(stream, "0 1 %d %d %.17g\n", i + 1, j + 1, i == j ? -value : -value / 2);
}
