/* What lies behind the opaque types of mint.h. */
#ifndef MINT_LIBRARY_OBJECTS_H
#define MINT_LIBRARY_OBJECTS_H

#include "algorithms/solve.h"

struct mint_instance {
    Instance data; /* without alpha and forced nodes */
    const bool *item;
    mint_size size;
    const char *(*name)(void *context, int node);
    void *context;
    Graph *own_graph; /* NULL where the graph and the arrays are borrowed */
    Arena arena;
};

typedef struct {
    size_t count;
    int *node;
} NodeIndices;

struct mint_settings {
    SolveSettings solve; /* of its deadline, only the flag counts */
    double time_limit;   /* NAN for the method's default */
    double min_score;
    NodeIndices keep, remove;
    mint_progress *progress;
    void *context;
    atomic_bool stop;
};

struct mint_solution {
    Solution facts;
    bool integral, cut_short, rough;
    int nodes;
    bool removed[];
};

#define DEFAULT_SETTINGS ((mint_settings){.solve = SOLVE_DEFAULTS, .time_limit = NAN})

/* A node as a message names it: its id in quotes, or else its number. */
typedef struct {
    char text[128];
} NodeTitle;

NodeTitle node_title(const mint_instance *instance, int node);

/* Returns from a public function that was given NULL for this parameter. */
#define REFUSE_NULL(parameter)                                                                     \
    do {                                                                                           \
        if (!(parameter))                                                                          \
            return FAIL(error, MINT_BAD_INPUT, "`%s` is NULL", #parameter);                        \
    } while (0)

#endif
