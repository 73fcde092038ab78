/* The arguments that most public functions share, checked and in the form that the solvers take. */
#ifndef MINT_LIBRARY_REQUEST_H
#define MINT_LIBRARY_REQUEST_H

#include "library/objects.h"

/* It points into itself, so it must not move. */
typedef struct {
    const mint_instance *source;
    const mint_settings *settings; /* never NULL */
    Instance instance;             /* at the alpha, with the forced nodes */
    int budget;                    /* or NO_BUDGET */
    mint_settings defaults;
    Watch watch;
    Arena arena; /* for whatever is needed until the request is closed */
} Request;

/* For a function that takes no alpha. */
#define ANY_ALPHA ((const double[]){1, 1, 1})

/* Close the request in any case. */
mint_status request_open(Request *request, const mint_instance *instance, const double *alpha,
                         const mint_settings *settings, mint_error *error);
void request_close(Request *request);

/* Starts the clock, under the settings' time limit or else that of `method`. */
Deadline request_deadline(Request *request, const char *stage, Method method);

/* Fails on NULL, and on a decision that removes an item. */
mint_status request_check_decision(const Request *request, const bool *removed, mint_error *error);

/* Checks the labels, and gives a copy in which every item has `item_label`. */
mint_status request_labels(Request *request, const signed char *label, signed char item_label,
                           const signed char **copy, mint_error *error);

#endif
