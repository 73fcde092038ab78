#include "formats/output_draft.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static const char draft_ending[] = ".draft";

sigset_t signals_hold(void) {
    sigset_t all, earlier;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, &earlier);
    return earlier;
}

void signals_release(const sigset_t *earlier) {
    pthread_sigmask(SIG_SETMASK, earlier, NULL);
}

static int create_folder(const char *path) {
    sigset_t earlier = signals_hold(); /* until it is open, a handler would not find it */
    int descriptor = -1;
    if (mkdir(path, 0777) == 0) {
        descriptor = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
        if (descriptor < 0)
            rmdir(path);
    }
    signals_release(&earlier);
    return descriptor;
}

/* The name is unique even among hosts that share the folder, since creation is exclusive. */
bool draft_create(Output *output, DraftKind kind) {
    int descriptor = -1, attempt = 0;
    do {
        if (path_format(output->draft, NULL, "%s.%d-%d%s", output->path, getpid(), attempt++,
                        draft_ending) != MINT_OK) {
            errno = ENAMETOOLONG;
            break;
        }
        descriptor = kind == DRAFT_FOLDER
                         ? create_folder(output->draft)
                         : open(output->draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    } while (descriptor < 0 && errno == EEXIST);
    output->draft_descriptor = descriptor;
    if (descriptor < 0)
        output->draft[0] = '\0';
    return descriptor >= 0;
}

/* Where ".PID-N.draft" starts, if the first `length` characters of `path` end so; else NULL. */
static const char *draft_suffix(const char *path, size_t length, pid_t *owner) {
    size_t ending = strlen(draft_ending);
    if (length <= ending || memcmp(path + length - ending, draft_ending, ending) != 0)
        return NULL;
    const char *suffix = memrchr(path, '.', length - ending);
    if (!suffix)
        return NULL;
    size_t digits = strspn(suffix + 1, "0123456789");
    if (digits == 0 || digits > 9 || suffix[1 + digits] != '-')
        return NULL;
    *owner = 0;
    for (size_t k = 1; k <= digits; k++)
        *owner = 10 * *owner + (suffix[k] - '0');
    return suffix;
}

const char *final_path(const char *path, char place[PATH_MAX]) {
    const char *folder = path;
    for (const char *slash; (slash = strchr(folder, '/')); folder = slash + 1) {
        pid_t owner;
        if (draft_suffix(folder, (size_t)(slash - folder), &owner)) {
            snprintf(place, PATH_MAX, "%.*s%s", (int)(folder - path), path, slash + 1);
            return place;
        }
    }
    snprintf(place, PATH_MAX, "%s", path);
    return place;
}

/* readdir() allocates, which a signal handler must not. */
static void for_each_entry(int parent, const char *name,
                           void (*visit)(int folder, const char *name)) {
    int folder = openat(parent, name, O_RDONLY | O_DIRECTORY | O_NOFOLLOW | O_CLOEXEC);
    if (folder < 0)
        return;
    _Alignas(struct dirent64) char entries[2048];
    for (ssize_t size; (size = syscall(SYS_getdents64, folder, entries, sizeof entries)) > 0;)
        for (ssize_t at = 0; at < size;) {
            const struct dirent64 *entry = (const void *)(entries + at);
            if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0)
                visit(folder, entry->d_name);
            at += entry->d_reclen;
        }
    close(folder);
}

static void delete_tree(int parent, const char *name) {
    if (unlinkat(parent, name, 0) == 0)
        return;
    for_each_entry(parent, name, delete_tree);
    unlinkat(parent, name, AT_REMOVEDIR);
}

void draft_forget(Output *output) {
    if (output->draft[0])
        close(output->draft_descriptor);
    output->draft[0] = '\0';
}

void draft_delete(Output *output) {
    if (output->draft[0])
        delete_tree(AT_FDCWD, output->draft);
    draft_forget(output);
}

static void delete_if_own_draft(int descriptors, const char *number) {
    char path[PATH_MAX];
    pid_t owner;
    ssize_t length = readlinkat(descriptors, number, path, sizeof path - 1);
    if (length <= 0)
        return;
    path[length] = '\0';
    if (draft_suffix(path, (size_t)length, &owner) && owner == getpid())
        delete_tree(AT_FDCWD, path);
}

void drafts_delete_open(void) {
    for_each_entry(AT_FDCWD, "/proc/self/fd", delete_if_own_draft);
}

static void delete_if_folders_draft(int folder, const char *name) {
    pid_t owner;
    if (draft_suffix(name, strlen(name), &owner) == name)
        delete_tree(folder, name);
}

void drafts_delete_abandoned(const char *folder) {
    char inside[PATH_MAX]; /* the slash follows a link */
    if (path_format(inside, NULL, "%s/", folder) == MINT_OK)
        for_each_entry(AT_FDCWD, inside, delete_if_folders_draft);
}
