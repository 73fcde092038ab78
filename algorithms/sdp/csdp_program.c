/* CSDP reads the problem from a file in memory, and writes its solution to a pipe. It opens both
 * by their names in /proc. */
#include "algorithms/sdp/csdp_program.h"

#include "algorithms/sdp/sdpa.h"
#include "core/child.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

enum { EXIT_SOLVED = 0, EXIT_NEARLY_SOLVED = 3, EXIT_NO_MEMORY = 205 };
enum { POLL_MILLISECONDS = 20, SMALL_PIPE = 4096, LARGE_PIPE = 65536 };

typedef struct {
    char path[PATH_MAX];
    char **environment;
    Child child;
} Program;

static mint_status cannot_start(mint_error *error) {
    return FAIL(error, errno == ENOMEM ? MINT_NO_MEMORY : MINT_FAILED, "cannot start CSDP: %s",
                strerror(errno));
}

bool csdp_is_installed(void) {
    char path[PATH_MAX];
    return program_find("csdp", path);
}

static mint_status find_program(Program *program, mint_error *error) {
    if (program_find("csdp", program->path))
        return MINT_OK;
    return FAIL(error, MINT_UNAVAILABLE,
                "the CSDP back end needs the program csdp, which is not on the PATH; "
                "Debian's package is coinor-csdp");
}

/* Where OpenBLAS cannot map its buffer it tries for ever, so CSDP must not start short of memory.
 * It takes 190 MB with that buffer, and keeps 12 matrices; both figures get a margin. */
static mint_status check_memory_limits(int n, mint_error *error) {
    double needed = 230e6 + 12.5 * sizeof(double) * n * n;
    struct rlimit space, data;
    if (getrlimit(RLIMIT_AS, &space) != 0 || getrlimit(RLIMIT_DATA, &data) != 0)
        return cannot_start(error);
    double allowed = (double)(space.rlim_cur < data.rlim_cur ? space.rlim_cur : data.rlim_cur);
    if (needed <= allowed)
        return MINT_OK;
    return FAIL(error, MINT_NO_MEMORY,
                "out of memory: CSDP needs %.0f MB, and the limit is %.0f MB", needed / 1e6,
                allowed / 1e6);
}

/* Takes over a descriptor, which may be the -1 of a failure. NULL leaves the cause in errno. */
static FILE *open_stream(int descriptor, const char *mode) {
    FILE *stream = descriptor >= 0 ? fdopen(descriptor, mode) : NULL;
    if (descriptor >= 0 && !stream)
        close(descriptor);
    return stream;
}

/* The objective is -<Q, X>, so that the dual's slack is Q + diag(y). */
static mint_status write_problem(const SdpProblem *problem, FILE **file, mint_error *error) {
    *file = open_stream(memfd_create("problem.dat-s", MFD_CLOEXEC), "w");
    if (!*file)
        return cannot_start(error);
    sdpa_begin(*file, problem->size, -1);
    for (int j = 0; j < problem->size; j++)
        for (int k = problem->first[j]; k < problem->upper[j]; k++)
            sdpa_cost(*file, problem->column[k], j, 2 * problem->entry[k]);
    return fflush(*file) == 0 && !ferror(*file) ? MINT_OK : cannot_start(error);
}

/* Ours, with BLAS held to one thread: more would move digits, and each takes a buffer. The first
 * setting of a variable is the one that counts. */
static char **single_threaded_environment(Arena *arena) {
    int count = 0;
    while (environ[count])
        count++;
    char **variables = NEW_IN(arena, char *, count + 3);
    if (variables) {
        variables[0] = "OPENBLAS_NUM_THREADS=1";
        variables[1] = "OMP_NUM_THREADS=1";
        memcpy(variables + 2, environ, (size_t)count * sizeof(char *));
    }
    return variables;
}

/* Starts `csdp PROBLEM SOLUTION` on two descriptors, or bare `csdp` if they are -1. It runs in
 * /proc, where nobody can have left a param.csdp, and dies with this thread. */
static mint_status start(Program *program, int problem, int solution, mint_error *error) {
    char *words[] = {"csdp", problem >= 0 ? "/proc/self/fd/3" : NULL, "/proc/self/fd/4", NULL};
    Launch launch = {program->path, words, program->environment, "/proc",
                     .descriptor = {-1, -1, -1, problem, solution}};
    return child_start(&launch, &program->child) ? MINT_OK : cannot_start(error);
}

/* Waits until the program begins to write its solution, or ends. False if time is up first. */
static bool await_solution(const Program *program, int pipe_end, const SdpSettings *settings) {
    double limit = settings->csdp_clock ? settings->csdp_clock->limit : 0;
    while (!deadline_passed(&settings->deadline) &&
           !(limit > 0 && child_seconds(&program->child) > limit))
        if (poll(&(struct pollfd){.fd = pipe_end, .events = POLLIN}, 1, POLL_MILLISECONDS) > 0)
            return true;
    return false;
}

/* y, then lines of "matrix block i j value" in which matrix 2 is X. False unless all of it came. */
static bool read_solution(FILE *stream, int n, const Deadline *deadline, CsdpSolution *solution) {
    char line[128], *rest;
    for (int i = 0; i < n; i++) {
        if (fscanf(stream, "%63s", line) != 1)
            return false;
        solution->dual[i] = strtod(line, &rest);
        if (*rest)
            return false;
    }
    while (fgets(line, sizeof line, stream)) {
        if (strncmp(line, "2 1 ", 4) != 0)
            continue;
        long i = strtol(line + 4, &rest, 10) - 1, j = strtol(rest, &rest, 10) - 1;
        if (i < 0 || i > j || j >= n || (i == j && deadline_passed(deadline)))
            return false;
        solution->primal[i * n + j] = strtod(rest, NULL);
    }
    return solution->primal[(size_t)n * (size_t)n - 1] > 0;
}

static mint_status check_ending(const Program *program, bool whole, mint_error *error) {
    char ending[96];
    if (program->child.signal)
        return FAIL(error, MINT_FAILED, "CSDP %s", child_ending(&program->child, ending));
    int code = program->child.status;
    if (code == EXIT_NO_MEMORY)
        return FAIL(error, MINT_NO_MEMORY, "CSDP ran out of memory");
    if (code == CHILD_NOT_STARTED)
        return FAIL(error, MINT_FAILED, "%s could not be run", program->path);
    if (code != EXIT_SOLVED && code != EXIT_NEARLY_SOLVED)
        return FAIL(error, MINT_FAILED, "CSDP failed with code %d", code);
    return whole ? MINT_OK : FAIL(error, MINT_FAILED, "%s wrote no whole solution", program->path);
}

/* Also gives the program's processor time at the start of its answer. The pipe is small until then,
 * so that it cannot get far with writing before we look. */
static mint_status exchange(Program *program, int problem, int n, const SdpSettings *settings,
                            CsdpSolution *solution, double *seconds, mint_error *error) {
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return cannot_start(error);
    fcntl(ends[0], F_SETPIPE_SZ, SMALL_PIPE);
    FILE *answer = open_stream(ends[0], "r");
    mint_status status = answer ? start(program, problem, ends[1], error) : cannot_start(error);
    close(ends[1]);
    bool in_time = status == MINT_OK && await_solution(program, ends[0], settings), whole = false;
    if (in_time) {
        *seconds = child_seconds(&program->child);
        fcntl(ends[0], F_SETPIPE_SZ, LARGE_PIPE);
        whole = read_solution(answer, n, &settings->deadline, solution);
    }
    if (answer)
        fclose(answer);
    RETURN_IF_FAILED(status);

    /* Ctrl-C reaches the program too, so its death may be the first sign of a stop. */
    bool stopped = !in_time || (!whole && deadline_passed(&settings->deadline));
    if (stopped)
        child_kill(&program->child);
    child_wait(&program->child);
    if (stopped)
        return STOPPED(error, "CSDP");
    return check_ending(program, whole, error);
}

mint_status csdp_run(const SdpProblem *problem, const SdpSettings *settings, Arena *arena,
                     CsdpSolution *solution, mint_error *error) {
    mint_status status = MINT_OK;
    int n = problem->size;
    double began = cpu_seconds(), solving = 0;
    Program program = {.environment = single_threaded_environment(arena)};
    FILE *file = NULL;
    TRY(find_program(&program, error));
    TRY(check_memory_limits(n, error));
    *solution = (CsdpSolution){NEW_IN(arena, double, n), NEW_IN(arena, double, n *n)};
    if (arena->failed)
        TRY(OUT_OF_MEMORY(error));
    TRY(write_problem(problem, &file, error));
    TRY(exchange(&program, fileno(file), n, settings, solution, &solving, error));
    if (settings->csdp_clock) {
        TRY(start(&program, -1, -1, error)); /* a run that does nothing but start */
        child_wait(&program.child);
        settings->csdp_clock->correction +=
            fmax(0, solving - program.child.seconds) - (cpu_seconds() - began);
    }
done:
    if (file)
        fclose(file);
    return status;
}
