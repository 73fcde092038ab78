#include "formats/output.h"

#include "formats/output_draft.h"

#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

mint_status path_format(char path[PATH_MAX], mint_error *error, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(path, PATH_MAX, format, arguments);
    va_end(arguments);
    if (length < 0 || length >= PATH_MAX)
        return FAIL(error, MINT_BAD_INPUT, "%.80s...: the path is too long", path);
    return MINT_OK;
}

mint_status cannot_write(const char *path, mint_error *error) {
    const char *cause = strerror(errno ? errno : EIO);
    char place[PATH_MAX];
    return FAIL(error, MINT_FAILED, "%s: cannot write: %s", final_path(path, place), cause);
}

/* access() would let root write to any file, so the mode is checked too. */
mint_status check_replaceable(const char *path, mint_error *error) {
    struct stat about;
    if (stat(path, &about) != 0)
        return MINT_OK;
    errno = S_ISDIR(about.st_mode) ? EISDIR : EACCES;
    bool writable = !S_ISDIR(about.st_mode) && (about.st_mode & 0222) && access(path, W_OK) == 0;
    return writable ? MINT_OK : cannot_write(path, error);
}

mint_status make_parents(const char *path, mint_error *error) {
    char folder[PATH_MAX];
    RETURN_IF_FAILED(path_format(folder, error, "%s", path));
    for (char *slash = strchr(folder + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(folder, 0777) != 0 && errno != EEXIST)
            return FAIL(error, MINT_FAILED, "%s: cannot make the folder: %s", folder,
                        strerror(errno));
        *slash = '/';
    }
    return MINT_OK;
}

mint_status make_folders(const char *path, mint_error *error) {
    char inside[PATH_MAX];
    RETURN_IF_FAILED(path_format(inside, error, "%s/", path));
    return make_parents(inside, error);
}

bool is_gzip_name(const char *path) {
    const char *extension = strrchr(path, '.');
    return extension && strcmp(extension, ".gz") == 0;
}

static ssize_t gzip_write(void *file, const char *bytes, size_t size) {
    return (ssize_t)gzfwrite(bytes, 1, size, file);
}

static int gzip_close(void *file) {
    return gzclose(file) == Z_OK ? 0 : EOF;
}

/* Takes over the descriptor, even on failure. */
static FILE *open_stream(int descriptor, bool compressed) {
    static const cookie_io_functions_t gzip_io = {.write = gzip_write, .close = gzip_close};
    gzFile gzip = compressed ? gzdopen(descriptor, "wb") : NULL;
    FILE *stream = compressed ? NULL : fdopen(descriptor, "w");
    if (gzip)
        stream = fopencookie(gzip, "w", gzip_io);
    if (!stream && gzip)
        gzclose(gzip);
    else if (!stream)
        close(descriptor);
    return stream;
}

static mint_status give_up(Output *output, const char *path, mint_error *error) {
    mint_status status = cannot_write(path, error);
    output_discard(output);
    return status;
}

bool is_standard_output(const char *path) {
    return strcmp(path, "-") == 0 || strcmp(path, "/dev/stdout") == 0;
}

mint_status output_open_as(Output *output, const char *path, bool compressed, mint_error *error) {
    output->stream = is_standard_output(path) ? stdout : NULL;
    output->draft[0] = '\0';
    if (!path[0])
        return FAIL(error, MINT_BAD_INPUT, "the name of an output file is empty");
    RETURN_IF_FAILED(path_format(output->path, error, "%s", path));
    if (output->stream)
        return MINT_OK;
    RETURN_IF_FAILED(check_replaceable(path, error));
    struct stat old;
    bool exists = stat(path, &old) == 0;
    int descriptor = -1;
    if (exists && !S_ISREG(old.st_mode)) {
        descriptor = open(path, O_WRONLY | O_CLOEXEC);
    } else {
        char target[PATH_MAX];
        if (exists && realpath(path, target)) /* replace a link's target, not the link */
            memcpy(output->path, target, sizeof target);
        RETURN_IF_FAILED(make_parents(output->path, error));
        if (draft_create(output, DRAFT_FILE))
            descriptor = fcntl(output->draft_descriptor, F_DUPFD_CLOEXEC, 0);
        if (descriptor >= 0 && exists)
            fchmod(descriptor, old.st_mode & 0777);
    }
    output->stream = descriptor < 0 ? NULL : open_stream(descriptor, compressed);
    return output->stream ? MINT_OK : give_up(output, path, error);
}

mint_status output_open(Output *output, const char *path, mint_error *error) {
    return output_open_as(output, path, is_gzip_name(path), error);
}

mint_status output_finish(Output *output, mint_error *error) {
    FILE *stream = output->stream;
    if (!stream)
        return MINT_OK;
    output->stream = NULL;
    bool written = !ferror(stream);
    if (!written && stream != stdout)
        fputc('\n', stream); /* errno may have changed since; failing again restores the cause */
    written &= (stream == stdout ? fflush(stream) : fclose(stream)) == 0;
    return written ? MINT_OK : give_up(output, output->path, error);
}

mint_status output_commit(Output *output, mint_error *error) {
    RETURN_IF_FAILED(output_finish(output, error));
    if (output->draft[0] && rename(output->draft, output->path) != 0)
        return give_up(output, output->path, error);
    draft_forget(output);
    return MINT_OK;
}

void output_discard(Output *output) {
    if (output->stream && output->stream != stdout)
        fclose(output->stream);
    output->stream = NULL;
    draft_delete(output);
}

mint_status output_write(const char *path, const void *bytes, size_t size, mint_error *error) {
    Output output;
    RETURN_IF_FAILED(output_open(&output, path, error));
    fwrite(bytes, 1, size, output.stream);
    return output_commit(&output, error);
}

bool memory_stream_close(FILE *stream, char *const *bytes) {
    bool whole = !ferror(stream);
    return fclose(stream) == 0 && whole && *bytes;
}

bool same_file(const char *a, const char *b) {
    struct stat first, second;
    return stat(a, &first) == 0 && stat(b, &second) == 0 && first.st_dev == second.st_dev &&
           first.st_ino == second.st_ino;
}

mint_status protect_inputs(const char *path, int count, const char *const *inputs,
                           mint_error *error) {
    struct stat about;
    if (!path || stat(path, &about) != 0 || !S_ISREG(about.st_mode))
        return MINT_OK;
    for (int k = 0; k < count; k++)
        if (inputs[k] && same_file(path, strcmp(inputs[k], "-") == 0 ? "/dev/stdin" : inputs[k]))
            return FAIL(error, MINT_BAD_INPUT, "%s is an input, and will not be overwritten", path);
    return MINT_OK;
}
