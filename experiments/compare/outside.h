/* The user's method: a shell command that stays running. It reads a line of JSON for each instance,
 * and writes a line with the nodes to remove. docs/compare.md has the details. */
#ifndef MINT_EXPERIMENTS_COMPARE_OUTSIDE_H
#define MINT_EXPERIMENTS_COMPARE_OUTSIDE_H

#include "experiments/compare/scripts.h"
#include "experiments/harness/policy.h"

enum { MAX_METHOD_NAME = 48 };

/* It points into itself, so it must not move. */
typedef struct {
    Policy policy; /* whose `state` must be set to a process before it decides */
    char name[MAX_METHOD_NAME + 1];
    const char *command;
    double time_limit; /* for each answer, in seconds; 0 for none */
    Scripts scripts;
} OutsideMethod;

/* Reads "NAME=COMMAND", which must outlive the method, and finds the command's scripts. Free
 * those even after a failure. */
mint_status outside_define(const char *text, double time_limit, OutsideMethod *method,
                           mint_error *error);

/* The method whose policy this is, or NULL for a built-in one. */
const OutsideMethod *outside_of(const Policy *policy);

typedef struct OutsideProcess OutsideProcess;

/* For a worker: from now on it ignores SIGPIPE. Free the process even after a failure. */
mint_status outside_start(const OutsideMethod *method, OutsideProcess **made, mint_error *error);

/* Ends its input. It fails if the method has more to say, since its answers were then out of step.
 */
mint_status outside_finish(OutsideProcess *process, mint_error *error);

/* Kills whatever is left of it. */
void outside_free(OutsideProcess *process);

/* Whether it was the method that caused a failure. */
bool outside_has_failed(const OutsideProcess *process);

/* Writes the latest request, and the end of the method's standard error, into the folder. */
#define REQUEST_FILE "instance.json"
#define COMPLAINTS_FILE "stderr.txt"
mint_status outside_save_failure(const OutsideProcess *process, const char *folder,
                                 mint_error *error);

#endif
