#include "learners/kernel_machine.h"

#include "core/memory.h"

#include <libsvm/svm.h>

struct KernelMachine {
    struct svm_node *node; /* the training rows, into which the model points */
    struct svm_model *model;
};

static void say_nothing(__attribute__((unused)) const char *text) {
}

/* Writes the row and its end mark, and returns the next free node. */
static struct svm_node *write_nodes(SparseRow row, struct svm_node *node) {
    for (int e = 0; e < row.count; e++)
        *node++ = (struct svm_node){row.entry[e].column + 1, row.entry[e].value};
    node->index = -1;
    return node + 1;
}

static bool train_machine(KernelMachine *machine, const Matrix *x, const bool *malicious) {
    struct svm_problem problem = {
        .l = x->rows, .y = NEW(double, x->rows), .x = NEW(struct svm_node *, x->rows)};
    struct svm_node *next = machine->node = NEW(struct svm_node, x->entries + (size_t)x->rows);
    if (next && problem.x && problem.y) {
        for (int i = 0; i < x->rows; i++) {
            problem.y[i] = malicious[i] ? 1 : -1;
            problem.x[i] = next;
            next = write_nodes(matrix_row(x, i), next);
        }
        svm_set_print_string_function(say_nothing);
        machine->model = svm_train(&problem, &(struct svm_parameter){.svm_type = C_SVC,
                                                                     .kernel_type = RBF,
                                                                     .gamma = 1.0 / x->columns,
                                                                     .cache_size = 200,
                                                                     .eps = 1e-5,
                                                                     .C = 1,
                                                                     .shrinking = 1,
                                                                     .probability = 1});
    }
    free(problem.x);
    free(problem.y);
    return machine->model;
}

KernelMachine *kernel_machine_fit(const Matrix *x, const bool *malicious) {
    KernelMachine *machine = NEW(KernelMachine, 1);
    if (machine && train_machine(machine, x, malicious))
        return machine;
    kernel_machine_free(machine);
    return NULL;
}

void kernel_machine_free(KernelMachine *machine) {
    if (!machine)
        return;
    svm_free_and_destroy_model(&machine->model);
    free(machine->node);
    free(machine);
}

bool kernel_machine_predict(const KernelMachine *machine, const Matrix *x, double *p) {
    struct svm_node *node = NEW(struct svm_node, (size_t)x->columns + 1);
    if (!node)
        return false;
    for (int i = 0; i < x->rows; i++) {
        double by_class[2]; /* with the labels +1 and -1, +1 comes first */
        write_nodes(matrix_row(x, i), node);
        svm_predict_probability(machine->model, node, by_class);
        p[i] = by_class[0];
    }
    free(node);
    return true;
}
