/* libsvm can scale its own decisions, but shuffles its folds with the global rand(). These are the
 * same folds, from a generator of their own. */
#include "learners/kernel_machine.h"

#include "core/memory.h"
#include "core/random.h"
#include "learners/copies.h"
#include "learners/platt.h"

#include <pthread.h>
#include <svm.h>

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
} Sample;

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

static struct svm_node *row_nodes(const Sample *sample, int row) {
    return sample->machine->node + (row ? sample->x->end[row - 1] : 0) + row;
}

/* Trains on all rows but order[begin .. end). */
static struct svm_model *train_without(Sample *sample, int begin, int end) {
    struct svm_problem *problem = &sample->problem;
    problem->l = 0;
    for (int k = 0; k < sample->x->rows; k++)
        if (k < begin || k >= end) {
            problem->x[problem->l] = row_nodes(sample, sample->order[k]);
            problem->y[problem->l++] = sample->malicious[sample->order[k]] ? 1 : -1;
        }
    return svm_train(problem, &(struct svm_parameter){.svm_type = C_SVC,
                                                      .kernel_type = RBF,
                                                      .gamma = 1.0 / sample->x->columns,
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
static void shuffle(Sample *sample, uint64_t seed) {
    int rows = sample->x->rows, *order = sample->order, count = 0;
    int32_t state[32], bits;
    struct random_data generator = {0};
    initstate_r((unsigned)seed_for(seed, "rand", 0), (char *)state, sizeof state, &generator);
    for (int malicious = 1; malicious >= 0; malicious--)
        for (int i = 0; i < rows; i++)
            if (sample->malicious[i] == malicious)
                order[count++] = i;
    for (int k = 0; k < rows; k++) {
        random_r(&generator, &bits);
        int other = k + bits % (rows - k), row = order[k];
        order[k] = order[other];
        order[other] = row;
    }
}

/* Gives each row's decision value by a model that has not seen it. */
static bool cross_validate(Sample *sample, const int *original, double *value) {
    int start[FOLDS + 1];
    if (!folds_cut(sample->x->rows, original, sample->order, start))
        return false;
    for (int fold = 0; fold < FOLDS; fold++) {
        int begin = start[fold], end = start[fold + 1];
        struct svm_model *model = train_without(sample, begin, end);
        for (const int *row = sample->order + begin; row < sample->order + end; row++)
            value[*row] = decision_value(model, row_nodes(sample, *row));
        svm_free_and_destroy_model(&model);
    }
    return true;
}

static bool train_machine(KernelMachine *machine, const LabelledRows *rows, uint64_t seed) {
    const Matrix *x = rows->x;
    Sample sample = {x, rows->malicious, machine, NEW(int, x->rows),
                     .problem = {.y = NEW(double, x->rows), .x = NEW(struct svm_node *, x->rows)}};
    double *value = NEW(double, x->rows);
    machine->node = NEW(struct svm_node, x->entries + (size_t)x->rows);
    bool fine = machine->node && sample.order && sample.problem.x && sample.problem.y && value;
    for (int i = 0; fine && i < x->rows; i++) {
        write_nodes(matrix_row(x, i), row_nodes(&sample, i));
        sample.order[i] = i;
    }
    if (fine) {
        machine->model = train_without(&sample, 0, 0);
        shuffle(&sample, seed);
        fine = cross_validate(&sample, rows->original, value);
    }
    if (fine)
        machine->platt = platt_fit(x->rows, value, rows->malicious);
    free(sample.order);
    free(sample.problem.x);
    free(sample.problem.y);
    free(value);
    return fine;
}

KernelMachine *kernel_machine_fit(const LabelledRows *rows, uint64_t seed) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, silence_libsvm);
    KernelMachine *machine = NEW(KernelMachine, 1);
    if (machine && train_machine(machine, rows, seed))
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
