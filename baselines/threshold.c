#include "baselines/threshold.h"

void threshold_decide(int nodes, const double *p, double theta, bool *removed) {
    for (int i = 0; i < nodes; i++)
        removed[i] = p[i] > theta;
}
