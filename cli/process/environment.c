#include "cli/process/environment.h"

#include "cli/process/interrupt.h"
#include "cli/process/progress.h"
#include "formats/output.h"

#include <libgen.h>
#include <malloc.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

/* In one write, so that the lines of two processes do not mix. */
static void print_note(void *context, const char *message) {
    (void)context;
    char line[2 * sizeof(mint_error)];
    size_t length = 0;
    for (; *message && length + 2 < sizeof line; message++)
        if (*message == SETTING_MARK[0]) {
            line[length++] = '-';
            line[length++] = '-';
        } else {
            line[length++] = *message;
        }
    progress_clear();
    fprintf(stderr, "mint: %.*s\n", (int)length, line);
}

const Notes terminal_notes = {.say = print_note, .progress = progress_show};

/* An empty variable counts as unset. */
static const char *variable(const char *name) {
    const char *value = getenv(name);
    return value && value[0] ? value : NULL;
}

/* PREFIX/bin/mint has PREFIX/share/mint; a program built in a checkout lies somewhere below it. */
static mint_status find_resources(Environment *environment, bool *in_checkout, mint_error *error) {
    char copy[PATH_MAX], probe[PATH_MAX];
    memcpy(copy, environment->program, sizeof copy);
    char *folder = dirname(dirname(copy));
    RETURN_IF_FAILED(path_format(environment->resources, error, "%s/share/mint", folder));
    *in_checkout = false;
    if (access(environment->resources, F_OK) == 0)
        return MINT_OK;
    for (; strlen(folder) > 1; folder = dirname(folder)) {
        RETURN_IF_FAILED(path_format(probe, error, "%s/core/instance.c", folder));
        *in_checkout = access(probe, F_OK) == 0;
        if (*in_checkout)
            return path_format(environment->resources, error, "%s", folder);
    }
    return MINT_OK;
}

static mint_status find_cache(Environment *environment, bool in_checkout, mint_error *error) {
    if (variable("MINT_CACHE"))
        return path_format(environment->cache, error, "%s", variable("MINT_CACHE"));
    if (in_checkout)
        return path_format(environment->cache, error, "%s/.cache", environment->resources);
    if (variable("XDG_CACHE_HOME"))
        return path_format(environment->cache, error, "%s/mint", variable("XDG_CACHE_HOME"));
    if (variable("HOME"))
        return path_format(environment->cache, error, "%s/.cache/mint", variable("HOME"));
    return FAIL(error, MINT_BAD_INPUT, "no folder for the cache: set MINT_CACHE or HOME");
}

mint_status environment_read(Environment *environment, mint_error *error) {
    if (!realpath("/proc/self/exe", environment->program))
        return FAIL(error, MINT_FAILED, "cannot find the program's own path in /proc");
    bool in_checkout;
    RETURN_IF_FAILED(find_resources(environment, &in_checkout, error));
    RETURN_IF_FAILED(find_cache(environment, in_checkout, error));
    const char *mirror = variable("MINT_DATA_MIRROR"), *offline = variable("OFFLINE");
    environment->sources = (Sources){.cache = environment->cache,
                                     .mirror = mirror ? mirror : "../shared/data",
                                     .offline = offline && strcmp(offline, "0") != 0,
                                     .notes = &terminal_notes};
    return MINT_OK;
}

/* The lower of `ulimit -v` and `ulimit -d`, in bytes; or RLIM_INFINITY. */
static rlim_t memory_limit(void) {
    struct rlimit space = {RLIM_INFINITY, RLIM_INFINITY}, data = space;
    getrlimit(RLIMIT_AS, &space);
    getrlimit(RLIMIT_DATA, &data);
    return space.rlim_cur < data.rlim_cur ? space.rlim_cur : data.rlim_cur;
}

void prepare_process(void) {
    signal(SIGXFSZ, SIG_IGN); /* a file-size limit is a write error like any other */
    signal(SIGCHLD, SIG_DFL); /* if our parent ignores it, we could not wait for workers */
    delete_drafts_on_signals();
    if (memory_limit() != RLIM_INFINITY)
        mallopt(M_ARENA_MAX, 1); /* or each thread would reserve 64 MB for a heap of its own */
}

int available_cores(void) {
    const rlim_t bytes_per_core = (rlim_t)128 << 20; /* a thread's stack is 8 MB of that */
    cpu_set_t allowed;
    int cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 1;
    rlim_t affordable = 1 + memory_limit() / bytes_per_core;
    return affordable < (rlim_t)cores ? (int)affordable : cores;
}
