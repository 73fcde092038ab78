#include "experiments/run/cache.h"

#include "core/memory.h"
#include "formats/output.h"

#include <string.h>
#include <sys/stat.h>

/* A part's first line: its key and the checksum of what follows. */
typedef struct {
    char text[2 * sizeof(Checksum) + 1];
} Seal;

enum { SEAL_SIZE = sizeof(Seal) - 1 };

static Seal seal_of(const Job *job, const Part *part) {
    Seal seal;
    Checksum content = checksum_of(part->bytes, part->size);
    snprintf(seal.text, sizeof seal.text, "%s %s\n", job->key.hex, content.hex);
    return seal;
}

static mint_status part_path(const char *cache, const Job *job, char path[PATH_MAX],
                             mint_error *error) {
    return path_format(path, error, "%s/parts/%s/%.32s", cache, job->kind->name, job->key.hex);
}

mint_status cache_write(const char *cache, const Job *job, const Part *part, mint_error *error) {
    char path[PATH_MAX];
    Output output;
    RETURN_IF_FAILED(part_path(cache, job, path, error));
    RETURN_IF_FAILED(output_open(&output, path, error));
    Seal seal = seal_of(job, part);
    fputs(seal.text, output.stream);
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
    Seal found;
    struct stat about;
    bool whole = fstat(fileno(file), &about) == 0 && about.st_size >= SEAL_SIZE &&
                 fread(found.text, 1, SEAL_SIZE, file) == SEAL_SIZE;
    if (whole) {
        part->size = (size_t)about.st_size - SEAL_SIZE;
        part->bytes = NEW(char, part->size + 1);
        if (!part->bytes)
            TRY(OUT_OF_MEMORY(error));
        whole = fread(part->bytes, 1, part->size, file) == part->size &&
                memcmp(found.text, seal_of(job, part).text, SEAL_SIZE) == 0;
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
