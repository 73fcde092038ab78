/* The exact solver on the fractional reference cases, beside GLPK's branch and cut on the paper's
 * integer program. */
#include "algorithms/exact.h"
#include "bench/support.h"
#include "core/memory.h"
#include "core/quadratic.h"
#include "formats/network.h"
#include "formats/output.h"

#include <glpk.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { TIME_LIMIT = 10 };

typedef struct {
    double seconds, loss, bound; /* the loss is INFINITY without a decision */
    bool proved;
} Outcome;

static Outcome run_ours(const Instance *instance, bool *removed) {
    mint_error error;
    ExactResult result;
    double start = cpu_seconds();
    BENCH_TRY(exact_solve(instance, &(ExactSettings){.deadline = deadline_in(TIME_LIMIT, NULL)},
                          removed, &result, &error));
    return (Outcome){.seconds = cpu_seconds() - start,
                     .loss = instance_loss(instance, removed).total,
                     .bound = result.bound,
                     .proved = result.optimal};
}

/* y - x_u - x_v >= -1, or with v = 0, y - x_u <= 0. */
static void add_row(glp_prob *program, int y, int u, int v) {
    int row = glp_add_rows(program, 1);
    glp_set_mat_row(program, row, v ? 3 : 2, (int[]){0, y, u, v}, (double[]){0, 1, -1, -1});
    glp_set_row_bnds(program, row, v ? GLP_LO : GLP_UP, -1, 0);
}

/* A column y for each edge's product, with just the rows that its cost pushes against. */
static glp_prob *integer_program(const Quadratic *f) {
    const Graph *graph = f->graph;
    glp_prob *program = glp_create_prob();
    glp_add_cols(program, graph->nodes + graph->edges);
    glp_set_obj_coef(program, 0, f->constant);
    for (int i = 0; i < graph->nodes; i++) {
        glp_set_col_kind(program, i + 1, GLP_BV);
        glp_set_obj_coef(program, i + 1, f->linear[i]);
    }
    for (int e = 0; e < graph->edges; e++) {
        int y = graph->nodes + e + 1, u = graph->edge[e].u + 1, v = graph->edge[e].v + 1;
        glp_set_col_bnds(program, y, GLP_DB, 0, 1);
        glp_set_obj_coef(program, y, f->coupling[e]);
        add_row(program, y, u, f->coupling[e] > 0 ? v : 0);
        if (f->coupling[e] <= 0)
            add_row(program, y, v, 0);
    }
    return program;
}

static void record_bound(glp_tree *tree, void *bound) {
    int node = glp_ios_best_node(tree);
    if (node)
        *(double *)bound = fmax(*(double *)bound, glp_ios_node_bound(tree, node));
}

static void branch_and_cut(glp_prob *program, int milliseconds, Outcome *outcome) {
    glp_iocp options;
    glp_init_iocp(&options);
    options.tm_lim = milliseconds;
    options.gmi_cuts = options.mir_cuts = options.cov_cuts = options.clq_cuts = GLP_ON;
    options.cb_func = record_bound;
    options.cb_info = &outcome->bound;
    outcome->bound = glp_get_obj_val(program);
    glp_intopt(program, &options);
    outcome->proved = glp_mip_status(program) == GLP_OPT;
    if (outcome->proved)
        outcome->bound = glp_mip_obj_val(program);
}

static Outcome run_glpk(const Instance *instance, bool *removed) {
    Outcome outcome = {.loss = INFINITY};
    double start = cpu_seconds(), end = wall_seconds() + TIME_LIMIT;
    Quadratic *f = bench_need(quadratic_new(instance->graph));
    quadratic_set_loss(f, instance);
    glp_prob *program = integer_program(f);
    glp_smcp options;
    glp_init_smcp(&options);
    options.meth = GLP_DUALP;
    options.tm_lim = 1000 * TIME_LIMIT;
    if (glp_simplex(program, &options) == 0 && glp_get_status(program) == GLP_OPT)
        branch_and_cut(program, (int)fmax(1, 1000 * (end - wall_seconds())), &outcome);
    outcome.seconds = cpu_seconds() - start;
    if (outcome.proved || glp_mip_status(program) == GLP_FEAS) {
        for (int i = 0; i < instance->graph->nodes; i++)
            removed[i] = glp_mip_col_val(program, i + 1) > 0.5;
        outcome.loss = instance_loss(instance, removed).total;
    }
    glp_delete_prob(program);
    quadratic_free(f);
    return outcome;
}

static const char *describe(Outcome outcome, char text[static 64]) {
    if (outcome.proved || isinf(outcome.loss))
        return outcome.proved ? "proved" : "no decision";
    snprintf(text, 64, "gap %.2g%%", 100 * (outcome.loss - outcome.bound) / outcome.loss);
    return text;
}

static void compare(const char *name, const Instance *instance, double optimum) {
    bool *removed = bench_need(NEW(bool, instance->graph->nodes));
    Outcome ours = run_ours(instance, removed), peer = run_glpk(instance, removed);
    free(removed);
    double slack = 1e-6 * ours.loss;
    if (ours.bound > peer.loss + slack || peer.bound > ours.loss + slack ||
        fabs(ours.loss - optimum) > slack) /* false where the optimum is unknown */
        bench_fail("%s: ours is in [%.9g, %.9g], GLPK's in [%.9g, %.9g], the reference is %.9g",
                   name, ours.bound, ours.loss, peer.bound, peer.loss, optimum);
    char our_text[64], peer_text[64];
    bench_row(ours.seconds, peer.seconds,
              "exact on %s, alpha2 = %g: loss %.9g, %s (GLPK in at most %d s: %s)", name,
              instance->alpha.a2, ours.loss, describe(ours, our_text), TIME_LIMIT,
              describe(peer, peer_text));
}

static void run_row(const char *folder, char *line, bool real) {
    enum { NAME, GRAPH, SCORES, ALPHA1, ALPHA2, ALPHA3, OPTIMUM, LP_BOUND, INTEGRAL, FIELDS };
    const char *field[FIELDS];
    for (int k = 0; k < FIELDS; k++)
        if (!(field[k] = strsep(&line, ",")))
            bench_fail("%s/cases.csv has a short row", folder);
    if (strcmp(field[INTEGRAL], "0") != 0 || real != (strstr(field[GRAPH], "/data/") != NULL))
        return;
    mint_error error;
    char graph[PATH_MAX], scores[PATH_MAX];
    BENCH_TRY(path_format(graph, &error, "%s/%s", folder, field[GRAPH]));
    BENCH_TRY(path_format(scores, &error, "%s/%s", folder, field[SCORES]));
    if (access(graph, R_OK) != 0 || access(scores, R_OK) != 0) {
        fprintf(stderr, "bench: skipped exact on %s: %s or %s is missing\n", field[NAME], graph,
                scores);
        return;
    }
    Network network = {0};
    BENCH_TRY(network_read(graph, scores, &(NetworkOptions){0}, NULL, &network, &error));
    Instance instance = {.graph = network.graph,
                         .p = network.score,
                         .alpha = {strtod(field[ALPHA1], NULL), strtod(field[ALPHA2], NULL),
                                   strtod(field[ALPHA3], NULL)}};
    compare(field[NAME], &instance, field[OPTIMUM][0] ? strtod(field[OPTIMUM], NULL) : NAN);
    network_free(&network);
}

static void run_table(const char *folder, bool real) {
    mint_error error;
    char path[PATH_MAX], line[512];
    BENCH_TRY(path_format(path, &error, "%s/cases.csv", folder));
    FILE *table = fopen(path, "r");
    if (!table) {
        fprintf(stderr, "bench: skipped exact on the cases of %s, which is missing\n", path);
        return;
    }
    while (fgets(line, sizeof line, table))
        run_row(folder, line, real);
    fclose(table);
}

int main(void) {
    glp_term_out(GLP_OFF);
    run_table("tests", false);
    run_table("../shared/reference", true);
    glp_free_env();
    return 0;
}
