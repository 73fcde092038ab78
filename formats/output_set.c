#include "formats/output_set.h"

#include "core/memory.h"
#include "formats/output_draft.h"

#include <errno.h>
#include <fcntl.h>
#include <fts.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct SetMember {
    Output output; /* of a staged prefix: the draft is a folder, and there is no stream */
    bool is_staged;
    struct SetMember *next;
} SetMember;

/* One renaming of a commit. */
typedef struct {
    char *draft, *place;
    bool replaces;
} Move;

typedef struct {
    Move *move;
    size_t count, capacity;
} Moves;

/* Appends, so that streams are finished in the order in which they were opened. */
static SetMember *add_member(OutputSet *set) {
    SetMember **end = &set->members;
    while (*end)
        end = &(*end)->next;
    return *end = NEW(SetMember, 1);
}

static bool is_file_draft(const SetMember *member) {
    return member->output.draft[0] && !member->is_staged;
}

/* Two spellings of one file, which need not exist yet, lead to the same draft. */
static bool is_drafted_by(const char *path, const Output *output) {
    char twin[PATH_MAX];
    return path_format(twin, NULL, "%s%s", path, output->draft + strlen(output->path)) == MINT_OK &&
           same_file(twin, output->draft);
}

/* For a path whose folder exists. `own` is its member, or NULL. */
static mint_status check_place(const OutputSet *set, const char *path, const SetMember *own,
                               mint_error *error) {
    for (const SetMember *member = set->members; member != own; member = member->next)
        if (is_file_draft(member) && is_drafted_by(own ? own->output.path : path, &member->output))
            return FAIL(error, MINT_BAD_INPUT, "two outputs are the same file, %s", path);
    return protect_inputs(path, set->inputs, set->input, error);
}

static mint_status add_file(OutputSet *set, const char *path, bool compressed, FILE **stream,
                            mint_error *error) {
    SetMember *member = add_member(set);
    if (!member)
        return OUT_OF_MEMORY(error);
    RETURN_IF_FAILED(output_open_as(&member->output, path, compressed, error));
    *stream = member->output.stream;
    return is_file_draft(member) ? check_place(set, path, member, error) : MINT_OK;
}

mint_status outputs_open(OutputSet *set, const char *path, FILE **stream, mint_error *error) {
    return add_file(set, path, is_gzip_name(path), stream, error);
}

mint_status outputs_check(const OutputSet *set, const char *prefix, int count,
                          const char *const *endings, mint_error *error) {
    mint_status status = MINT_OK;
    OutputSet trial = {.input = set->input, .inputs = set->inputs};
    for (int k = 0; k < count; k++) {
        char path[PATH_MAX];
        struct stat about;
        FILE *stream;
        if (!endings[k])
            continue;
        TRY(path_format(path, error, "%s%s", prefix, endings[k]));
        if (stat(path, &about) == 0 && S_ISFIFO(about.st_mode))
            continue; /* opening and closing a pipe would end its reader */
        TRY(add_file(&trial, path, false, &stream, error));
    }
done:
    outputs_discard(&trial);
    return status;
}

mint_status outputs_stage(OutputSet *set, const char *prefix, char staged[PATH_MAX],
                          mint_error *error) {
    if (!prefix[0])
        return FAIL(error, MINT_BAD_INPUT, "the name of an output file is empty");
    SetMember *member = add_member(set);
    if (!member)
        return OUT_OF_MEMORY(error);
    member->is_staged = true;
    RETURN_IF_FAILED(path_format(member->output.path, error, "%s", prefix));
    RETURN_IF_FAILED(make_parents(prefix, error));
    if (!draft_create(&member->output, DRAFT_FOLDER))
        return cannot_write(prefix, error);
    return path_format(staged, error, "%s/%s", member->output.draft, basename(prefix));
}

mint_status outputs_finish(OutputSet *set, mint_error *error) {
    for (SetMember *member = set->members; member; member = member->next)
        RETURN_IF_FAILED(output_finish(&member->output, error));
    return MINT_OK;
}

void outputs_discard(OutputSet *set) {
    while (set->members) {
        SetMember *member = set->members;
        set->members = member->next;
        output_discard(&member->output);
        free(member);
    }
}

static mint_status add_move(Moves *moves, const char *draft, const char *place, mint_error *error) {
    RETURN_IF_FAILED(check_replaceable(place, error));
    if (!RESERVE(moves->move, moves->capacity, moves->count + 1))
        return OUT_OF_MEMORY(error);
    Move *move = &moves->move[moves->count++];
    *move = (Move){strdup(draft), strdup(place), access(place, F_OK) == 0};
    return move->draft && move->place ? MINT_OK : OUT_OF_MEMORY(error);
}

static mint_status add_copy(OutputSet *set, const char *staged, const char *place,
                            mint_error *error) {
    FILE *to;
    RETURN_IF_FAILED(add_file(set, place, false, &to, error));
    FILE *from = fopen(staged, "rb");
    if (!from)
        return cannot_write(place, error);
    char bytes[BUFSIZ];
    while (!feof(from) && !ferror(from))
        fwrite(bytes, 1, fread(bytes, 1, sizeof bytes, from), to);
    mint_status status = ferror(from) ? cannot_write(place, error) : outputs_finish(set, error);
    fclose(from);
    return status;
}

/* A staged file is renamed, unless its place is a link, a device or on another file system. */
static mint_status add_staged_file(OutputSet *set, const FTSENT *file, const char *place,
                                   Moves *moves, mint_error *error) {
    char folder[PATH_MAX];
    struct stat old, parent;
    RETURN_IF_FAILED(make_parents(place, error));
    RETURN_IF_FAILED(path_format(folder, error, "%.*s.", (int)(basename(place) - place), place));
    bool exists = lstat(place, &old) == 0;
    if ((exists && !S_ISREG(old.st_mode)) || stat(folder, &parent) != 0 ||
        parent.st_dev != file->fts_parent->fts_statp->st_dev)
        return add_copy(set, file->fts_path, place, error);
    RETURN_IF_FAILED(check_place(set, place, NULL, error));
    if (exists)
        chmod(file->fts_path, old.st_mode & 0777);
    return add_move(moves, file->fts_path, place, error);
}

static mint_status add_staged_files(OutputSet *set, Output *staging, Moves *moves,
                                    mint_error *error) {
    FTS *walk = fts_open((char *[]){staging->draft, NULL}, FTS_PHYSICAL | FTS_NOCHDIR, NULL);
    if (!walk)
        return OUT_OF_MEMORY(error);
    mint_status status = MINT_OK;
    int folder_length = (int)(basename(staging->path) - staging->path);
    for (const FTSENT *entry; errno = 0, entry = fts_read(walk);) {
        if (entry->fts_info == FTS_D || entry->fts_info == FTS_DP)
            continue;
        char place[PATH_MAX];
        errno = entry->fts_errno;
        if (entry->fts_info != FTS_F)
            break;
        TRY(path_format(place, error, "%.*s%s", folder_length, staging->path,
                        entry->fts_path + strlen(staging->draft) + 1));
        TRY(add_staged_file(set, entry, place, moves, error));
    }
    if (errno)
        status = cannot_write(staging->path, error);
done:
    fts_close(walk);
    return status;
}

/* Some file systems, such as NFS, cannot do this in one step. */
static bool exchange(const char *a, const char *b) {
    if (renameat2(AT_FDCWD, a, AT_FDCWD, b, RENAME_EXCHANGE) == 0)
        return true;
    char aside[PATH_MAX];
    if ((errno != EINVAL && errno != ENOSYS) || path_format(aside, NULL, "%s~", a) != MINT_OK ||
        rename(b, aside) != 0)
        return false;
    bool moved = rename(a, b) == 0;
    int cause = errno;
    rename(aside, moved ? a : b);
    errno = cause;
    return moved;
}

/* The old file takes the draft's name, so it can be put back until the drafts are deleted. */
static mint_status make_moves(const Moves *moves, mint_error *error) {
    const Move *move = moves->move;
    size_t k = 0;
    while (k < moves->count && (move[k].replaces ? exchange(move[k].draft, move[k].place)
                                                 : rename(move[k].draft, move[k].place) == 0))
        k++;
    if (k == moves->count)
        return MINT_OK;
    mint_status status = cannot_write(move[k].place, error);
    while (k-- > 0)
        if (move[k].replaces)
            exchange(move[k].draft, move[k].place);
        else
            unlink(move[k].place);
    return status;
}

/* Copies join the end of the list of members, so one pass finds them too. */
static mint_status list_moves(OutputSet *set, Moves *moves, mint_error *error) {
    RETURN_IF_FAILED(outputs_finish(set, error));
    for (SetMember *member = set->members; member; member = member->next)
        if (member->is_staged)
            RETURN_IF_FAILED(add_staged_files(set, &member->output, moves, error));
        else if (is_file_draft(member))
            RETURN_IF_FAILED(add_move(moves, member->output.draft, member->output.path, error));
    return MINT_OK;
}

mint_status outputs_commit(OutputSet *set, mint_error *error) {
    Moves moves = {0};
    mint_status status = list_moves(set, &moves, error);
    sigset_t earlier = signals_hold();
    if (status == MINT_OK)
        status = make_moves(&moves, error);
    outputs_discard(set);
    signals_release(&earlier);
    for (size_t k = 0; k < moves.count; k++) {
        free(moves.move[k].draft);
        free(moves.move[k].place);
    }
    free(moves.move);
    return status;
}
