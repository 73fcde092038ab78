/* The standard linearisation (Fortet 1960) of the loss, with y_e in place of x_u x_v:
 *
 *     minimise    constant + sum_i linear_i x_i + sum_e coupling_e y_e
 *     subject to  y_e >= x_u + x_v - 1    where coupling_e > 0
 *                 y_e <= x_u, y_e <= x_v  where coupling_e < 0
 *                 x binary, y >= 0
 *
 * The objective pushes y_e against just those sides. With x in [0, 1] this is MINT-LP's relaxation.
 * Solvers disagree on how to state a constant, so it multiplies a variable that is fixed at 1. */
#include "algorithms/export.h"
#include "core/quadratic.h"

typedef struct {
    const Instance *instance;
    const Quadratic *f; /* its loss, as if no node were forced */
    int max_removed;
} IntegerProgram;

/* Rows are named for what they say of y: `both` ends force it to 1, and the `first` or the `second`
 * end to 0. */
static void write_lp_constraints(const IntegerProgram *program, FILE *out) {
    const Graph *graph = program->f->graph;
    fputs("Subject To\n constant: one = 1\n", out);
    for (int e = 0; e < graph->edges; e++) {
        int y = e + 1, u = graph->edge[e].u + 1, v = graph->edge[e].v + 1;
        if (program->f->coupling[e] > 0)
            fprintf(out, " both%d: y%d - x%d - x%d >= -1\n", y, y, u, v);
        if (program->f->coupling[e] < 0)
            fprintf(out, " first%d: y%d - x%d <= 0\n second%d: y%d - x%d <= 0\n", y, y, u, y, y, v);
    }
    for (int i = 0; i < graph->nodes; i++)
        if (forced_of(program->instance, i) != NODE_FREE)
            fprintf(out, " forced%d: x%d = %d\n", i + 1, i + 1,
                    forced_of(program->instance, i) == NODE_REMOVED);
    if (program->max_removed < 0)
        return;
    fputs(" budget: 0 one\n", out);
    for (int i = 0; i < graph->nodes; i++)
        fprintf(out, "  + x%d\n", i + 1);
    fprintf(out, "  <= %d\n", program->max_removed);
}

/* One term a line, as some readers limit the length of lines. */
static void write_lp(const IntegerProgram *program, FILE *out) {
    const Quadratic *f = program->f;
    fprintf(out, "Minimize\n loss: %.17g one\n", f->constant);
    for (int i = 0; i < f->graph->nodes; i++)
        fprintf(out, "  %+.17g x%d\n", f->linear[i], i + 1);
    for (int e = 0; e < f->graph->edges; e++)
        if (f->coupling[e] != 0)
            fprintf(out, "  %+.17g y%d\n", f->coupling[e], e + 1);
    write_lp_constraints(program, out);
    fputs("Binary\n", out);
    for (int i = 0; i < f->graph->nodes; i++)
        fprintf(out, " x%d\n", i + 1);
    fputs("End\n", out);
}

static void write_mps_rows(const IntegerProgram *program, FILE *out) {
    fputs("ROWS\n N loss\n E constant\n", out);
    for (int e = 0; e < program->f->graph->edges; e++) {
        if (program->f->coupling[e] > 0)
            fprintf(out, " G both%d\n", e + 1);
        if (program->f->coupling[e] < 0)
            fprintf(out, " L first%d\n L second%d\n", e + 1, e + 1);
    }
    for (int i = 0; i < program->f->graph->nodes; i++)
        if (forced_of(program->instance, i) != NODE_FREE)
            fprintf(out, " E forced%d\n", i + 1);
    if (program->max_removed >= 0)
        fputs(" L budget\n", out);
}

static void write_mps_node(const IntegerProgram *program, int i, FILE *out) {
    const Graph *graph = program->f->graph;
    fprintf(out, " x%d loss %.17g\n", i + 1, program->f->linear[i]);
    for (int k = graph->first[i]; k < graph->first[i + 1]; k++) {
        int e = graph->incident[k];
        double coupling = program->f->coupling[e];
        const char *end = graph->edge[e].u == i ? "first" : "second";
        if (coupling != 0)
            fprintf(out, " x%d %s%d -1\n", i + 1, coupling > 0 ? "both" : end, e + 1);
    }
    if (forced_of(program->instance, i) != NODE_FREE)
        fprintf(out, " x%d forced%d 1\n", i + 1, i + 1);
    if (program->max_removed >= 0)
        fprintf(out, " x%d budget 1\n", i + 1);
}

static void write_mps_columns(const IntegerProgram *program, FILE *out) {
    const Quadratic *f = program->f;
    fprintf(out, "COLUMNS\n one loss %.17g constant 1\n nodes 'MARKER' 'INTORG'\n", f->constant);
    for (int i = 0; i < f->graph->nodes; i++)
        write_mps_node(program, i, out);
    fputs(" edges 'MARKER' 'INTEND'\n", out);
    for (int e = 0, y = 1; e < f->graph->edges; e++, y++) {
        if (f->coupling[e] > 0)
            fprintf(out, " y%d loss %.17g both%d 1\n", y, f->coupling[e], y);
        if (f->coupling[e] < 0)
            fprintf(out, " y%d loss %.17g\n y%d first%d 1 second%d 1\n", y, f->coupling[e], y, y,
                    y);
    }
}

/* Free MPS. The word FREE tells COIN-OR's readers the dialect; others ignore it. */
static void write_mps(const IntegerProgram *program, FILE *out) {
    const Graph *graph = program->f->graph;
    fputs("NAME mint FREE\n", out);
    write_mps_rows(program, out);
    write_mps_columns(program, out);
    fputs("RHS\n rhs constant 1\n", out);
    for (int e = 0; e < graph->edges; e++)
        if (program->f->coupling[e] > 0)
            fprintf(out, " rhs both%d -1\n", e + 1);
    for (int i = 0; i < graph->nodes; i++)
        if (forced_of(program->instance, i) == NODE_REMOVED)
            fprintf(out, " rhs forced%d 1\n", i + 1);
    if (program->max_removed >= 0)
        fprintf(out, " rhs budget %d\n", program->max_removed);
    fputs("BOUNDS\n", out);
    for (int i = 0; i < graph->nodes; i++)
        fprintf(out, " UP bounds x%d 1\n", i + 1);
    fputs("ENDATA\n", out);
}

static mint_status export_by(void (*write)(const IntegerProgram *, FILE *),
                             const Instance *instance, int max_removed, FILE *stream,
                             mint_error *error) {
    Quadratic *f = quadratic_new(instance->graph);
    if (!f)
        return OUT_OF_MEMORY(error);
    Instance unforced = instance_unforced(*instance);
    quadratic_set_loss(f, &unforced);
    write(&(IntegerProgram){instance, f, max_removed}, stream);
    quadratic_free(f);
    return MINT_OK;
}

mint_status export_lp(const Instance *instance, int max_removed, FILE *stream, mint_error *error) {
    return export_by(write_lp, instance, max_removed, stream, error);
}

mint_status export_mps(const Instance *instance, int max_removed, FILE *stream, mint_error *error) {
    return export_by(write_mps, instance, max_removed, stream, error);
}
