#include "experiments/harness/cache.h"

#include "core/memory.h"
#include "experiments/harness/version.h"
#include "formats/output.h"

#include <dirent.h>
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { BUILD_DIGITS = 16, NAME_DIGITS = 32 };

/* A part's first line: the build that wrote it, its key, and the checksum of what follows. */
typedef struct {
    char text[BUILD_DIGITS + 1 + 2 * sizeof(Checksum) + 1];
} Header;

enum { HEADER_SIZE = sizeof(Header) - 1 };

/* Of all that a key takes from the program itself. */
static Checksum build_checksum(void) {
    char libraries[512], build[640];
    snprintf(build, sizeof build, "%s %s", mint_code,
             version_libraries(libraries, sizeof libraries));
    return checksum_of(build, strlen(build));
}

static Header header_of(const Job *job, const Part *part) {
    Header header;
    snprintf(header.text, sizeof header.text, "%.*s %s %s\n", BUILD_DIGITS, build_checksum().hex,
             job->key.hex, checksum_of(part->bytes, part->size).hex);
    return header;
}

static mint_status part_path(const char *cache, const Job *job, char path[PATH_MAX],
                             mint_error *error) {
    return path_format(path, error, "%s/parts/%s/%.*s", cache, job->kind->name, NAME_DIGITS,
                       job->key.hex);
}

mint_status cache_write(const char *cache, const Job *job, const Part *part, mint_error *error) {
    char path[PATH_MAX];
    Output output;
    RETURN_IF_FAILED(part_path(cache, job, path, error));
    RETURN_IF_FAILED(output_open(&output, path, error));
    fputs(header_of(job, part).text, output.stream);
    fwrite(part->bytes, 1, part->size, output.stream);
    return output_commit(&output, error);
}

mint_status cache_read(const char *cache, const Job *job, Part *part, mint_error *error) {
    char path[PATH_MAX];
    *part = (Part){0};
    RETURN_IF_FAILED(part_path(cache, job, path, error));
    FILE *file = fopen(path, "rb");
    if (!file)
        return FAIL(error, MINT_UNAVAILABLE, "%s: the part of %s is missing", path, job->name);

    mint_status status = MINT_OK;
    Header found;
    struct stat about;
    bool whole = fstat(fileno(file), &about) == 0 && about.st_size >= HEADER_SIZE &&
                 fread(found.text, 1, HEADER_SIZE, file) == HEADER_SIZE;
    if (whole) {
        part->size = (size_t)about.st_size - HEADER_SIZE;
        part->bytes = NEW(char, part->size + 1);
        if (!part->bytes)
            TRY(OUT_OF_MEMORY(error));
        whole = fread(part->bytes, 1, part->size, file) == part->size &&
                memcmp(found.text, header_of(job, part).text, HEADER_SIZE) == 0;
    }
    if (!whole) {
        free(part->bytes);
        *part = (Part){0};
        TRY(FAIL(error, MINT_FAILED, "%s: the part of %s is damaged", path, job->name));
    }
done:
    fclose(file);
    return status;
}

mint_status cache_read_rows(const char *cache, const Job *job, Records *rows, mint_error *error) {
    Part part;
    RETURN_IF_FAILED(cache_read(cache, job, &part, error));
    mint_status status = records_parse(job->kind->schema, part.bytes, job->name, 1, rows, error);
    free(part.bytes);
    return status;
}

static bool is_of_this_build(const char *path) {
    char digits[BUILD_DIGITS];
    FILE *file = fopen(path, "rb");
    if (!file)
        return true; /* for all we know */
    bool same = fread(digits, 1, sizeof digits, file) == sizeof digits &&
                memcmp(digits, build_checksum().hex, sizeof digits) == 0;
    fclose(file);
    return same;
}

static void count_file(FileCount *count, const struct stat *about) {
    count->files++;
    count->bytes += (double)about->st_size;
}

/* Leaves alone whatever is neither a part nor the draft of one. */
static mint_status prune_file(const char *path, const char *name, Pruning *pruning,
                              mint_error *error) {
    struct stat about;
    if (strspn(name, "0123456789abcdef") != NAME_DIGITS || lstat(path, &about) != 0 ||
        !S_ISREG(about.st_mode))
        return MINT_OK;
    const char *ending = strrchr(name, '.');
    bool draft = ending && strcmp(ending, ".draft") == 0;
    if (!draft && name[NAME_DIGITS])
        return MINT_OK;
    count_file(&pruning->found, &about);
    double days = difftime(time(NULL), about.st_mtime) / (24 * 60 * 60);
    bool expired = pruning->max_days == 0 || days >= pruning->max_days;
    if (!expired && (draft ? days < 1 : is_of_this_build(path)))
        return MINT_OK;
    if (!pruning->dry_run && unlink(path) != 0 && errno != ENOENT)
        return FAIL(error, MINT_FAILED, "%s: cannot delete it: %s", path, strerror(errno));
    count_file(&pruning->deleted, &about);
    return MINT_OK;
}

/* Prunes the files that lie `depth` folders below this one. */
static mint_status prune_folder(const char *folder, int depth, Pruning *pruning,
                                mint_error *error) {
    DIR *entries = opendir(folder);
    if (!entries)
        return errno == ENOENT || errno == ENOTDIR
                   ? MINT_OK
                   : FAIL(error, MINT_FAILED, "%s: cannot read it: %s", folder, strerror(errno));
    mint_status status = MINT_OK;
    for (const struct dirent *entry; (entry = readdir(entries));) {
        char path[PATH_MAX];
        if (entry->d_name[0] == '.' || entry->d_type == DT_LNK)
            continue;
        TRY(path_format(path, error, "%s/%s", folder, entry->d_name));
        TRY(depth > 0 ? prune_folder(path, depth - 1, pruning, error)
                      : prune_file(path, entry->d_name, pruning, error));
    }
done:
    closedir(entries);
    return status;
}

mint_status cache_prune(const char *cache, Pruning *pruning, mint_error *error) {
    char parts[PATH_MAX];
    RETURN_IF_FAILED(path_format(parts, error, "%s/parts", cache));
    return prune_folder(parts, 1, pruning, error);
}
