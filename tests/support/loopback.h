/* A web server on 127.0.0.1, in a thread of the test, that gives fixed replies. */
#ifndef MINT_TESTS_SUPPORT_LOOPBACK_H
#define MINT_TESTS_SUPPORT_LOOPBACK_H

#include <pthread.h>
#include <stdatomic.h>
#include <stdbool.h>

typedef struct {
    const char *path;  /* such as "/file"; NULL ends a list */
    const char *reply; /* sent as it is, head and body */
    bool endless;      /* then zeros, until the client hangs up */
} Route;

typedef struct {
    const Route *routes; /* any other path gets 404 */
    int socket, port;
    atomic_int requests;
    pthread_t thread;
} Loopback;

/* Also keeps this process's requests away from any proxy. */
void loopback_start(Loopback *server, const Route *routes);
void loopback_stop(Loopback *server);

#endif
