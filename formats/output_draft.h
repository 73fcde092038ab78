/* Drafts: a file or a folder named PATH.PID-N.draft, in which the new PATH is written. A process
 * keeps each of its drafts open, so the system's list of open files is the list of drafts. */
#ifndef MINT_FORMATS_OUTPUT_DRAFT_H
#define MINT_FORMATS_OUTPUT_DRAFT_H

#include "formats/output.h"

#include <signal.h>

typedef enum { DRAFT_FILE, DRAFT_FOLDER } DraftKind;

/* Makes the draft of output->path. False, with errno set, on failure. */
bool draft_create(Output *output, DraftKind kind);

/* Both are harmless where there is no draft. Forget one that has been renamed. */
void draft_delete(Output *output);
void draft_forget(Output *output);

/* Deletes every draft of this process. A signal handler may call it. */
void drafts_delete_open(void);

/* Deletes the drafts of the whole of `folder` that killed processes left in it. The caller must
 * know, as by a lock, that no process is using one. */
void drafts_delete_abandoned(const char *folder);

/* Where `path` will be once the draft folder that it lies in, if any, is committed. Returns
 * `place`. */
const char *final_path(const char *path, char place[PATH_MAX]);

/* Holds back all signals from this thread, until signals_release is given the result. */
sigset_t signals_hold(void);
void signals_release(const sigset_t *earlier);

#endif
