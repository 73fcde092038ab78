/* Tests of the network's readers, as tables of short texts. The graph is called g, the scores s. */
#ifndef MINT_TESTS_SUPPORT_NETWORK_SAMPLES_H
#define MINT_TESTS_SUPPORT_NETWORK_SAMPLES_H

#include "formats/network.h"
#include "tests/support/check.h"

#define ABC "node,score\na,0.5\nb,0.25\nc,0.85\n"
#define DIGITS "node,score\n1,0.5\n2,0.25\n3,0.85\n"
#define PATH "a-b b-c "
#define WEIGHTED "a-b*2.5 b-c "

typedef struct {
    const char *text;     /* the graph's, or the scores' */
    const char *other;    /* the other file's, or NULL */
    const char *expected; /* what was read, or a part of the error */
    const char *note;     /* a part of the notes; NULL for none at all */
    NetworkOptions options;
} Sample;

typedef struct {
    char text[4096];
} Line;

/* Adds to a Line; it serves as the `say` of Notes. */
void append(void *line, const char *text);

/* Fails unless each gives that status and what it expects: edges as "a-b*weight~covariance ", or
 * scores as "a=0.5 ". */
void check_samples(const Sample *samples, int count, bool is_graph, mint_status wanted);
#define CHECK(samples, is_graph, wanted) check_samples(samples, COUNT_OF(samples), is_graph, wanted)

/* Reads a graph's sample, for check_allocation_failures. */
mint_status read_sample(void *sample);

#endif
