#include "experiments/harness/store.h"

#include "formats/output_draft.h"

#include <fcntl.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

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
        drafts_delete_abandoned(folder);
    RETURN_IF_FAILED(path_format(path, error, "%s/", folder));
    RETURN_IF_FAILED(outputs_stage(&store->outputs, path, store->staging, error));
    store->staging[strlen(store->staging) - 1] = '\0';
    return MINT_OK;
}

void store_close(Store *store) {
    outputs_discard(&store->outputs);
    if (store->lock >= 0)
        close(store->lock);
    *store = (Store){.lock = -1};
}

mint_status store_commit(Store *store, mint_error *error) {
    return outputs_commit(&store->outputs, error);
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
