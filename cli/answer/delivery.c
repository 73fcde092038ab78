#include "cli/answer/delivery.h"

#include "cli/process/progress.h"
#include "formats/id_list.h"

#include <errno.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static bool is_standard(const char *path, const char *device) {
    return path && (strcmp(path, "-") == 0 || strcmp(path, device) == 0);
}

static int count_standard(const char *const *paths, int count, const char *device) {
    int standard = 0;
    for (int k = 0; k < count; k++)
        standard += is_standard(paths[k], device);
    return standard;
}

static int files_on_stdout(const Delivery *delivery) {
    return count_standard(delivery->path, ANSWER_FILES, "/dev/stdout");
}

mint_status delivery_check_streams(const Delivery *delivery, mint_error *error) {
    if (count_standard(delivery->input, MAX_INPUTS, "/dev/stdin") > 1)
        return FAIL(error, MINT_BAD_INPUT, "only one file can come from standard input");
    if (files_on_stdout(delivery) + delivery->json > 1)
        return FAIL(error, MINT_BAD_INPUT,
                    "only one of --json, --output and --report can go to standard output");
    return MINT_OK;
}

/* For a file whose draft is open, so that the folders on its path exist. */
static mint_status check_target(const Delivery *delivery, int file, const char *path,
                                mint_error *error) {
    const Output *output = &delivery->output[file];
    RETURN_IF_FAILED(protect_inputs(path, MAX_INPUTS, delivery->input, error));
    /* Two spellings of a file that does not exist yet lead to the same draft. */
    for (int k = 0; k < file; k++) {
        char twin[PATH_MAX];
        if (!delivery->output[k].draft[0])
            continue;
        RETURN_IF_FAILED(path_format(twin, error, "%s%s", delivery->output[k].path,
                                     output->draft + strlen(output->path)));
        if (same_file(twin, output->draft))
            return FAIL(error, MINT_BAD_INPUT, "--output and --report are the same file, %s", path);
    }
    return access(path, W_OK) == 0 || errno == ENOENT ? MINT_OK : cannot_write(path, error);
}

mint_status delivery_prepare(Delivery *delivery, mint_error *error) {
    for (int k = 0; k < ANSWER_FILES; k++) {
        if (!delivery->path[k])
            continue;
        RETURN_IF_FAILED(output_open(&delivery->output[k], delivery->path[k], error));
        if (delivery->output[k].draft[0])
            RETURN_IF_FAILED(check_target(delivery, k, delivery->path[k], error));
    }
    /* No draft is left to find if the work is killed. A pipe must stay open. */
    for (int k = 0; k < ANSWER_FILES; k++)
        if (delivery->output[k].draft[0])
            output_discard(&delivery->output[k]);
    return MINT_OK;
}

static mint_status write_file(Delivery *delivery, int file, const Answer *answer,
                              mint_error *error) {
    Output *output = &delivery->output[file];
    if (!output->stream)
        RETURN_IF_FAILED(output_open(output, delivery->path[file], error));
    if (file == FILE_OF_IDS)
        id_list_write(output->stream, answer->names, answer->removed);
    else
        write_report(answer, output->stream);
    return output_finish(output, error);
}

mint_status deliver(Delivery *delivery, const Answer *answer, mint_error *error) {
    progress_clear();
    signal(SIGPIPE, SIG_IGN); /* a closed pipe is a write error, after which drafts are dropped */
    for (int k = 0; k < ANSWER_FILES; k++)
        if (delivery->path[k])
            RETURN_IF_FAILED(write_file(delivery, k, answer, error));
    if (delivery->json) {
        write_advice(answer, "mint: ", stderr);
        RETURN_IF_FAILED(write_json(answer, stdout, error));
    } else {
        RETURN_IF_FAILED(write_summary(answer, files_on_stdout(delivery) ? stderr : stdout, error));
    }
    if (fflush(stdout) != 0 || ferror(stdout))
        return cannot_write("standard output", error);
    for (int k = 0; k < ANSWER_FILES; k++)
        RETURN_IF_FAILED(output_commit(&delivery->output[k], error));
    return MINT_OK;
}

void delivery_close(Delivery *delivery) {
    for (int k = 0; k < ANSWER_FILES; k++)
        output_discard(&delivery->output[k]);
}
