#include "experiments/harness/store.h"

#include "formats/output.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fts.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

typedef enum { MAKE_FOLDERS, MOVE_FILES, DELETE_ALL } StoreStep;

static mint_status visit(const Store *store, StoreStep pass, const FTSENT *entry,
                         mint_error *error) {
    char place[PATH_MAX];
    RETURN_IF_FAILED(
        path_format(place, error, "%s%s", store->folder, entry->fts_path + strlen(store->staging)));
    if (pass == MAKE_FOLDERS && entry->fts_info == FTS_D)
        return make_folders(place, error);
    if (pass == MOVE_FILES && entry->fts_info == FTS_F && rename(entry->fts_path, place) != 0)
        return FAIL(error, MINT_FAILED, "%s: cannot replace it: %s", place, strerror(errno));
    if (pass == DELETE_ALL && entry->fts_info != FTS_D)
        remove(entry->fts_path);
    return MINT_OK;
}

static mint_status walk_staging(const Store *store, StoreStep pass, mint_error *error) {
    FTS *walk =
        fts_open((char *[]){(char *)store->staging, NULL}, FTS_PHYSICAL | FTS_NOCHDIR, NULL);
    if (!walk)
        return OUT_OF_MEMORY(error);
    mint_status status = MINT_OK;
    for (const FTSENT *entry; status == MINT_OK && (entry = fts_read(walk));)
        status = visit(store, pass, entry, error);
    fts_close(walk);
    return status;
}

/* Under the lock, any staging folder is one that a killed run left. */
static void delete_stale_staging(const Store *store) {
    DIR *folder = opendir(store->folder);
    for (const struct dirent *entry; folder && (entry = readdir(folder));) {
        Store stale = {.folder = store->folder};
        if (strncmp(entry->d_name, ".staging", strlen(".staging")) == 0 &&
            path_format(stale.staging, NULL, "%s/%s", store->folder, entry->d_name) == MINT_OK)
            walk_staging(&stale, DELETE_ALL, NULL);
    }
    if (folder)
        closedir(folder);
}

/* The lock is on a regular file, as NFS shares only those locks between hosts. Where the file
 * system has none, runs go on side by side, each in its own staging folder. */
mint_status store_open(Store *store, const char *folder, mint_error *error) {
    char path[PATH_MAX];
    *store = (Store){.folder = folder, .lock = -1};
    RETURN_IF_FAILED(make_folders(folder, error));
    RETURN_IF_FAILED(path_format(path, error, "%s/.lock", folder));
    store->lock = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    if (store->lock < 0)
        return cannot_write(path, error);
    if (flock(store->lock, LOCK_EX) == 0)
        delete_stale_staging(store);
    RETURN_IF_FAILED(path_format(path, error, "%s/.staging-XXXXXX", folder));
    if (!mkdtemp(path))
        return cannot_write(path, error);
    memcpy(store->staging, path, sizeof path);
    return MINT_OK;
}

void store_close(Store *store) {
    if (store->staging[0])
        walk_staging(store, DELETE_ALL, NULL);
    if (store->lock >= 0)
        close(store->lock);
    *store = (Store){.lock = -1};
}

mint_status store_commit(const Store *store, mint_error *error) {
    RETURN_IF_FAILED(walk_staging(store, MAKE_FOLDERS, error)); /* all that needs disk space */
    return walk_staging(store, MOVE_FILES, error);
}

mint_status store_draft(const Store *store, const char *name, char path[PATH_MAX],
                        mint_error *error) {
    return path_format(path, error, "%s/%s", store->staging, name);
}

bool store_find(const Store *store, const char *name, char path[PATH_MAX]) {
    if (store_draft(store, name, path, NULL) == MINT_OK && access(path, F_OK) == 0)
        return true;
    return path_format(path, NULL, "%s/%s", store->folder, name) == MINT_OK &&
           access(path, F_OK) == 0;
}

mint_status store_save(const Store *store, const char *name, const Schema *schema,
                       const Records *records, mint_error *error) {
    char path[PATH_MAX];
    RETURN_IF_FAILED(store_draft(store, name, path, error));
    return records_save(schema, records, path, error);
}
