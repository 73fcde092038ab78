/* What lies behind the opaque types of mint.h. */
#ifndef MINT_LIBRARY_OBJECTS_H
#define MINT_LIBRARY_OBJECTS_H

#include "algorithms/solve.h"

struct mint_instance {
    Graph *graph;
    double *p;
};

typedef struct {
    size_t count;
    int *node;
} NodeIndices;

struct mint_settings {
    SolveSettings solve; /* but for its deadline */
    double time_limit;   /* NAN for the method's default */
    NodeIndices keep, remove;
    atomic_bool stop;
};

struct mint_solution {
    Solution facts;
    bool integral;
    int nodes;
    bool removed[];
};

#define DEFAULT_SETTINGS ((mint_settings){.solve = SOLVE_DEFAULTS, .time_limit = NAN})

/* Returns from a public function that was given NULL for this parameter. */
#define REFUSE_NULL(parameter)                                                                     \
    do {                                                                                           \
        if (!(parameter))                                                                          \
            return FAIL(error, MINT_BAD_INPUT, "`%s` is NULL", #parameter);                        \
    } while (0)

#endif
