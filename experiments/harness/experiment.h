/* The vocabulary of the experiments, and the settings of one run. */
#ifndef MINT_EXPERIMENTS_HARNESS_EXPERIMENT_H
#define MINT_EXPERIMENTS_HARNESS_EXPERIMENT_H

#include "algorithms/backends.h"
#include "core/paper_alphas.h"
#include "experiments/harness/policy.h"
#include "formats/checksum.h"
#include "generators/families.h"
#include "learners/pool.h"

/* Each list of names is what files and options use, and ends with NULL. Titles are for people. */

/* DATA_FILE is the user's labelled data; DATA_SCORES their scores, which need no learner. */
enum { DATA_SPAM, DATA_HATE, PAPER_DATA, DATA_FILE = PAPER_DATA, DATA_SCORES, DATA_COUNT };
extern const char *const data_names[], *const data_titles[];

/* The first FAMILY_COUNT graphs are the families. */
enum {
    GRAPH_FACEBOOK_500 = FAMILY_COUNT,
    GRAPH_FACEBOOK,
    GRAPH_EMAIL,
    GRAPH_WIKI,
    GRAPH_FILE,
    GRAPH_COUNT
};
extern const char *const graph_names[], *const graph_titles[];

/* The file that a graph comes from, or SOURCE_COUNT if it needs none. */
SourceId graph_source(int graph);

/* The data set that the paper's maps pair a graph with. */
int graph_default_data(int graph);

enum { REAL_NETWORKS = 3 };
extern const int real_networks[REAL_NETWORKS];

extern const char *const ending_names[]; /* of an LpEnding */

/* The user's labelled file, for DATA_FILE. */
typedef struct {
    char tag[24]; /* in the names of jobs */
    DatasetRequest request;
} OwnData;

/* The user's graph, for GRAPH_FILE: a network that was read, or else a model to draw from. */
typedef struct {
    char tag[80];             /* in the names of jobs; a model's seeds come from it */
    Instance instance;        /* the network; its scores are for DATA_SCORES */
    int items;                /* of its nodes */
    const signed char *label; /* by which decisions are then judged, or NULL */
    int unlabelled;
    Checksum checksum; /* of all that */
    GraphModel model;
} OwnGraph;

/* Sets graph->checksum, which a network needs before it has jobs. False when memory runs out. */
bool own_graph_identify(OwnGraph *graph);

/* The name is the paper's, or else the three weights, as in 0.5-0.1-0.4. */
typedef struct {
    char name[96];
    Alpha alpha;
} NamedAlpha;

/* As alpha_parse. One of the paper's becomes that very alpha: 0.2,0.7,0.1 and 2-7-1 differ in the
 * last bit. */
mint_status alpha_choose(const char *text, NamedAlpha *alpha, mint_error *error);

enum { MAX_POLICIES = 8 };

/* How the instances of a job are learned and solved. */
typedef struct {
    const char *name; /* in the names of jobs; NULL for the protocol */
    const OwnData *own_data;
    const OwnGraph *own_graph;
    Recipe recipe;
    const Policy *policy[MAX_POLICIES + 1]; /* ends with NULL */
    double theta;                           /* NAN: the pool's own */
    LessCut cut;
    double rho;
    Backend backend;   /* for its method; or DEFAULT_BACKEND */
    double time_limit; /* per solve, or 0 */
} Setup;

/* What docs/method.md lays down, without any policy. */
#define PROTOCOL_SETUP                                                                             \
    ((Setup){.theta = NAN, .cut = LESS_FORWARD, .rho = 20, .backend = DEFAULT_BACKEND})

/* The name of the stored pools with this data and recipe, or NULL where none are kept. */
const char *stored_pool_name(int data, const Recipe *recipe);

/* A full run. */
enum { FULL_SPLITS = 10, FULL_GRAPHS = 20, FULL_SAMPLES = 3000, PAPER_NODES = 128 };

typedef struct {
    uint64_t seed;
    int splits, graphs, samples;
    double trial_seconds;
    int alphas; /* of the cells */
    Alpha alpha[PAPER_ALPHAS];

    Sources sources;
    const char *resources; /* the folder that holds results/ and experiments/paper_values.csv */
} Experiment;

#endif
