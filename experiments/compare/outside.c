#include "experiments/compare/outside.h"

#include "core/child.h"
#include "core/memory.h"
#include "experiments/compare/messages.h"
#include "formats/output.h"
#include "formats/text/text.h"

#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <unistd.h>

enum { INPUT, OUTPUT, ERRORS, STREAMS }; /* the method's */
enum { CHUNK = 65536, KEPT_COMPLAINTS = 16384, BYTES_PER_NODE = 32 /* of an answer, at most */ };

static const double SECONDS_TO_END = 2; /* once its input or its output has */

struct OutsideProcess {
    const OutsideMethod *method;
    Child child;
    int pipe[STREAMS]; /* our ends; -1 once closed */
    char *request;
    size_t request_size, sent;
    char *said; /* on standard output, and not yet taken; a NUL follows */
    size_t said_size, said_capacity;
    char complaints[KEPT_COMPLAINTS + CHUNK]; /* the end of its standard error */
    size_t complaints_size;
    bool failed;
};

static void close_pipe(OutsideProcess *process, int stream) {
    if (process->pipe[stream] >= 0)
        close(process->pipe[stream]);
    process->pipe[stream] = -1;
}

/* The bytes that a read or write moved. At the stream's end it closes the pipe. */
static size_t moved(OutsideProcess *process, int stream, ssize_t result) {
    if (result == 0 || (result < 0 && errno != EAGAIN && errno != EINTR))
        close_pipe(process, stream);
    return result > 0 ? (size_t)result : 0;
}

static void read_complaints(OutsideProcess *process) {
    size_t *size = &process->complaints_size;
    *size +=
        moved(process, ERRORS, read(process->pipe[ERRORS], process->complaints + *size, CHUNK));
    if (*size > KEPT_COMPLAINTS) {
        memmove(process->complaints, process->complaints + *size - KEPT_COMPLAINTS,
                KEPT_COMPLAINTS);
        *size = KEPT_COMPLAINTS;
    }
}

/* Waits up to `seconds` for a stream to be ready, and moves some bytes on each that is. */
static mint_status pump(OutsideProcess *process, double seconds, mint_error *error) {
    const int *pipe = process->pipe;
    struct pollfd ready[STREAMS] = {
        {process->sent < process->request_size ? pipe[INPUT] : -1, .events = POLLOUT},
        {pipe[OUTPUT], .events = POLLIN},
        {pipe[ERRORS], .events = POLLIN}};
    if (poll(ready, STREAMS, (int)ceil(1000 * fmin(fmax(seconds, 0), 60))) <= 0)
        return MINT_OK;
    if (ready[INPUT].revents)
        process->sent += moved(process, INPUT,
                               write(pipe[INPUT], process->request + process->sent,
                                     process->request_size - process->sent));
    if (ready[ERRORS].revents)
        read_complaints(process);
    if (!ready[OUTPUT].revents)
        return MINT_OK;
    if (!RESERVE(process->said, process->said_capacity, process->said_size + CHUNK + 1))
        return OUT_OF_MEMORY(error);
    process->said_size +=
        moved(process, OUTPUT, read(pipe[OUTPUT], process->said + process->said_size, CHUNK));
    process->said[process->said_size] = '\0';
    return MINT_OK;
}

/* Closes its input, and gives it a moment to end by itself. Sets whether it did. */
static mint_status let_it_end(OutsideProcess *process, bool *ended, mint_error *error) {
    close_pipe(process, INPUT);
    double end = wall_seconds() + SECONDS_TO_END;
    while (!(*ended = process->pipe[OUTPUT] < 0 && process->pipe[ERRORS] < 0) &&
           wall_seconds() < end && process->said_size < CHUNK)
        RETURN_IF_FAILED(pump(process, end - wall_seconds(), error));
    child_kill(&process->child);
    return MINT_OK;
}

static mint_status report_early_end(OutsideProcess *process, mint_error *error) {
    bool ended;
    char ending[96];
    RETURN_IF_FAILED(let_it_end(process, &ended, error));
    const Child *child = &process->child;
    return FAIL(error, MINT_FAILED, "it %s before it had answered%s",
                ended ? child_ending(child, ending) : "closed its standard output",
                child->signal || child->status
                    ? ""
                    : "; it must stay running, and write a whole line for each line that it reads");
}

static mint_status report_surplus(const OutsideProcess *process, mint_error *error) {
    return FAIL(error, MINT_FAILED,
                "it wrote '%s' unasked; standard output takes one line for each instance, and all "
                "else belongs on standard error",
                SHOWN(process->said));
}

/* Sends the request, and reads until the end of a line, whose length it gives. */
static mint_status await_answer(OutsideProcess *process, int nodes, size_t *length,
                                mint_error *error) {
    double limit = process->method->time_limit, end = limit > 0 ? wall_seconds() + limit : INFINITY;
    size_t most = CHUNK + BYTES_PER_NODE * (size_t)nodes;
    for (size_t searched = 0;;) {
        const char *line_end =
            memchr(process->said + searched, '\n', process->said_size - searched);
        searched = process->said_size;
        if (line_end) {
            *length = (size_t)(line_end - process->said);
            return MINT_OK;
        }
        if (process->said_size > most)
            return FAIL(error, MINT_FAILED,
                        "it flooded its standard output with more than %zu bytes in one line",
                        most);
        if (process->pipe[OUTPUT] < 0)
            return report_early_end(process, error);
        if (wall_seconds() >= end)
            return FAIL(error, MINT_FAILED,
                        "it gave no answer within the " SETTING(
                            "time-limit") " of %g s; if it is not just slow, check that it ends "
                                          "each answer with a newline and flushes it",
                        limit);
        RETURN_IF_FAILED(pump(process, end - wall_seconds(), error));
    }
}

static mint_status exchange(OutsideProcess *process, const Instance *instance, int max_removed,
                            bool *removed, mint_error *error) {
    size_t length;
    RETURN_IF_FAILED(await_answer(process, instance->graph->nodes, &length, error));
    RETURN_IF_FAILED(answer_read(process->said, length, instance, max_removed, removed, error));
    if (process->sent < process->request_size)
        return report_surplus(process, error);
    process->said_size -= length + 1;
    memmove(process->said, process->said + length + 1, process->said_size + 1);
    return process->said_size > 0 ? report_surplus(process, error) : MINT_OK;
}

static mint_status ask(const Policy *policy, const Instance *instance,
                       const SolveSettings *settings, bool *removed, Solution *solution,
                       mint_error *error) {
    OutsideProcess *process = policy->state;
    free(process->request);
    process->request = NULL;
    process->sent = 0;
    FILE *stream = open_memstream(&process->request, &process->request_size);
    if (!stream)
        return OUT_OF_MEMORY(error);
    request_write(instance, settings, stream);
    if (!memory_stream_close(stream, &process->request))
        return OUT_OF_MEMORY(error);
    mint_status status = exchange(process, instance, settings->max_removed, removed, error);
    process->failed = status == MINT_FAILED;
    if (status == MINT_OK)
        *solution = (Solution){.loss = instance_loss(instance, removed), .lower_bound = NAN};
    return status;
}

mint_status outside_define(const char *text, double time_limit, OutsideMethod *method,
                           mint_error *error) {
    int length = (int)strcspn(text, "=");
    if (length == 0 || !text[length] || !text[length + 1])
        return FAIL(
            error, MINT_BAD_INPUT,
            SETTING("external") " takes NAME=COMMAND, as in 'mine=python3 method.py'; not '%s'",
            SHOWN(text));
    *method = (OutsideMethod){{method->name, method->name, ask, .method = NO_METHOD},
                              .command = text + length + 1,
                              .time_limit = time_limit};
    snprintf(method->name, sizeof method->name, "%.*s", length, text);
    if (length > MAX_METHOD_NAME || strcmp(SHOWN(method->name), method->name) != 0)
        return FAIL(
            error, MINT_BAD_INPUT,
            SETTING(
                "external") " '%s': the name before = may have %d bytes, and no control character",
            SHOWN(text), MAX_METHOD_NAME);
    if (policy_named(method->name))
        return FAIL(error, MINT_BAD_INPUT,
                    SETTING("external") ": %s is the name of a built-in method; choose another",
                    method->name);
    return scripts_find(method->command, &method->scripts, error);
}

const OutsideMethod *outside_of(const Policy *policy) {
    return policy->decide == ask ? (const OutsideMethod *)policy : NULL;
}

mint_status outside_start(const OutsideMethod *method, OutsideProcess **made, mint_error *error) {
    OutsideProcess *process = *made = NEW(OutsideProcess, 1);
    if (!process)
        return OUT_OF_MEMORY(error);
    process->method = method;
    char *words[] = {"sh", "-c", (char *)method->command, NULL};
    Launch launch = {"/bin/sh", words, environ, .descriptor = {-1, -1, -1, -1, -1},
                     .guarded = true};
    bool started = true;
    for (int stream = 0; stream < STREAMS; stream++) {
        int ends[2] = {-1, -1};
        started = started && pipe2(ends, O_CLOEXEC) == 0 &&
                  fcntl(ends[stream == INPUT], F_SETFL, O_NONBLOCK) == 0;
        process->pipe[stream] = ends[stream == INPUT];
        launch.descriptor[stream] = ends[stream != INPUT];
    }
    signal(SIGPIPE, SIG_IGN);
    mint_status status = MINT_OK;
    if (!started || !child_start(&launch, &process->child))
        status = FAIL(error, MINT_FAILED, "cannot start %s: %s", method->name, strerror(errno));
    else if (!RESERVE(process->said, process->said_capacity, 1))
        status = OUT_OF_MEMORY(error);
    for (int stream = 0; stream < STREAMS && launch.descriptor[stream] >= 0; stream++)
        close(launch.descriptor[stream]);
    return status;
}

mint_status outside_finish(OutsideProcess *process, mint_error *error) {
    bool ended;
    RETURN_IF_FAILED(let_it_end(process, &ended, error));
    process->failed = memchr(process->said, '[', process->said_size); /* a farewell does no harm */
    return process->failed ? report_surplus(process, error) : MINT_OK;
}

void outside_free(OutsideProcess *process) {
    if (!process)
        return;
    child_kill(&process->child);
    for (int stream = 0; stream < STREAMS; stream++)
        close_pipe(process, stream);
    free(process->request);
    free(process->said);
    free(process);
}

bool outside_has_failed(const OutsideProcess *process) {
    return process->failed;
}

mint_status outside_save_failure(const OutsideProcess *process, const char *folder,
                                 mint_error *error) {
    char path[PATH_MAX];
    RETURN_IF_FAILED(path_format(path, error, "%s/" REQUEST_FILE, folder));
    RETURN_IF_FAILED(output_write(path, process->request, process->request_size, error));
    RETURN_IF_FAILED(path_format(path, error, "%s/" COMPLAINTS_FILE, folder));
    return output_write(path, process->complaints, process->complaints_size, error);
}
