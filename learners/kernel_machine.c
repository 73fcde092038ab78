/* libsvm can scale its own decisions, but shuffles its folds with the global rand(). These are the
 * same folds, from a generator of their own. */
#include "learners/kernel_machine.h"

#include "core/memory.h"
#include "core/random.h"
#include "learners/platt.h"

#include <gsl/gsl_rng.h>
#include <libsvm/svm.h>
#include <pthread.h>

enum { PLATT_FOLDS = 5 };

struct KernelMachine {
    struct svm_node *node; /* the training rows, into which the model points */
    struct svm_model *model;
    Platt platt;
};

typedef struct {
    const Matrix *x;
    const bool *malicious;
    const KernelMachine *machine;
    int *order;                 /* [rows] */
    struct svm_problem problem; /* the rows in use */
} Training;

static void say_nothing(__attribute__((unused)) const char *text) {
}

static void silence_libsvm(void) {
    svm_set_print_string_function(say_nothing);
}

/* Writes the row and its end mark. */
static void write_nodes(SparseRow row, struct svm_node *node) {
    for (int e = 0; e < row.count; e++)
        node[e] = (struct svm_node){row.entry[e].column + 1, row.entry[e].value};
    node[row.count].index = -1;
}

static struct svm_node *row_nodes(const Training *training, int row) {
    return training->machine->node + (row ? training->x->end[row - 1] : 0) + row;
}

/* Trains on all rows but order[begin .. end). */
static struct svm_model *train_without(Training *training, int begin, int end) {
    struct svm_problem *problem = &training->problem;
    problem->l = 0;
    for (int k = 0; k < training->x->rows; k++)
        if (k < begin || k >= end) {
            problem->x[problem->l] = row_nodes(training, training->order[k]);
            problem->y[problem->l++] = training->malicious[training->order[k]] ? 1 : -1;
        }
    return svm_train(problem, &(struct svm_parameter){.svm_type = C_SVC,
                                                      .kernel_type = RBF,
                                                      .gamma = 1.0 / training->x->columns,
                                                      .cache_size = 200,
                                                      .eps = 1e-5,
                                                      .C = 1,
                                                      .shrinking = 1});
}

/* Positive for malicious: of the labels +1 and -1, libsvm puts +1 first. A model that has seen one
 * class gives that label. */
static double decision_value(const struct svm_model *model, const struct svm_node *row) {
    double value = 0, label = svm_predict_values(model, row, &value);
    return svm_get_nr_class(model) == 2 ? value : label;
}

/* The malicious rows, then the others, shuffled by the generator behind glibc's rand(). */
static bool shuffle(Training *training, uint64_t seed) {
    int rows = training->x->rows, *order = training->order, count = 0;
    gsl_rng generator = {gsl_rng_random_glibc2, NEW(char, gsl_rng_random_glibc2->size)};
    if (!generator.state)
        return false;
    gsl_rng_set(&generator, (unsigned long)(int)seed_for(seed, "rand", 0));
    for (int malicious = 1; malicious >= 0; malicious--)
        for (int i = 0; i < rows; i++)
            if (training->malicious[i] == malicious)
                order[count++] = i;
    for (int k = 0; k < rows; k++) {
        int other = k + (int)gsl_rng_get(&generator) % (rows - k), row = order[k];
        order[k] = order[other];
        order[other] = row;
    }
    free(generator.state);
    return true;
}

/* Gives each row's decision value by a model that has not seen it. */
static void cross_validate(Training *training, double *value) {
    long rows = training->x->rows;
    for (int fold = 0; fold < PLATT_FOLDS; fold++) {
        int begin = (int)(fold * rows / PLATT_FOLDS), end = (int)((fold + 1) * rows / PLATT_FOLDS);
        struct svm_model *model = train_without(training, begin, end);
        for (const int *row = training->order + begin; row < training->order + end; row++)
            value[*row] = decision_value(model, row_nodes(training, *row));
        svm_free_and_destroy_model(&model);
    }
}

static bool train_machine(KernelMachine *machine, const Matrix *x, const bool *malicious,
                          uint64_t seed) {
    Training training = {
        x, malicious, machine, NEW(int, x->rows),
        .problem = {.y = NEW(double, x->rows), .x = NEW(struct svm_node *, x->rows)}};
    double *value = NEW(double, x->rows);
    machine->node = NEW(struct svm_node, x->entries + (size_t)x->rows);
    bool fine =
        machine->node && training.order && training.problem.x && training.problem.y && value;
    for (int i = 0; fine && i < x->rows; i++) {
        write_nodes(matrix_row(x, i), row_nodes(&training, i));
        training.order[i] = i;
    }
    if (fine)
        machine->model = train_without(&training, 0, 0);
    fine = fine && shuffle(&training, seed);
    if (fine) {
        cross_validate(&training, value);
        machine->platt = platt_fit(x->rows, value, malicious);
    }
    free(training.order);
    free(training.problem.x);
    free(training.problem.y);
    free(value);
    return fine;
}

KernelMachine *kernel_machine_fit(const Matrix *x, const bool *malicious, uint64_t seed) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, silence_libsvm);
    KernelMachine *machine = NEW(KernelMachine, 1);
    if (machine && train_machine(machine, x, malicious, seed))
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
        write_nodes(matrix_row(x, i), node);
        p[i] = platt_probability(machine->platt, decision_value(machine->model, node));
    }
    free(node);
    return true;
}
