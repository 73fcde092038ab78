#include "experiments/harness/manifest.h"

#include "experiments/harness/version.h"
#include "formats/output.h"
#include "formats/text/read.h"

#include <fts.h>
#include <inttypes.h>
#include <jansson.h>
#include <stdlib.h>
#include <string.h>

Manifest manifest_of(const Experiment *experiment) {
    Manifest manifest = {RESULTS_FORMAT,      experiment->seed,
                         experiment->splits,  experiment->graphs,
                         experiment->samples, .trial_seconds = experiment->trial_seconds};
    snprintf(manifest.release, sizeof manifest.release, "%s", mint_release);
    snprintf(manifest.commit, sizeof manifest.commit, "%s", mint_commit);
    version_libraries(manifest.libraries, sizeof manifest.libraries);
    version_processor(manifest.processor, sizeof manifest.processor);
    for (int id = 0; id < SOURCE_COUNT; id++) {
        snprintf(manifest.source[id].checksum.hex, sizeof(Checksum), "%s",
                 source_catalog[id].sha256);
        manifest.source[id].used = true;
    }
    return manifest;
}

bool manifest_has_lbfgsb(const Manifest *manifest) {
    return !strstr(manifest->libraries, NO_LBFGSB);
}

static mint_status count_rows(const char *folder, int length, const char *name, json_int_t *rows,
                              mint_error *error) {
    char path[PATH_MAX];
    Text text = {0};
    RETURN_IF_FAILED(path_format(path, error, "%.*s/%s", length, folder, name));
    mint_status status = text_read(path, NULL, &text, error);
    *rows = -1; /* for the header */
    for (const char *at = text.bytes; status == MINT_OK && (at = strchr(at, '\n')); at++)
        ++*rows;
    text_free(&text);
    return status;
}

static int by_name(const FTSENT **a, const FTSENT **b) {
    return strcmp((*a)->fts_name, (*b)->fts_name);
}

static mint_status count_all_rows(const char *folder, json_t *counts, mint_error *error) {
    FTS *walk = fts_open((char *[]){(char *)folder, NULL}, FTS_PHYSICAL | FTS_NOCHDIR, by_name);
    if (!walk)
        return OUT_OF_MEMORY(error);
    mint_status status = MINT_OK;
    int length = (int)strlen(folder);
    for (const FTSENT *entry; (entry = fts_read(walk));) {
        if (entry->fts_info != FTS_F || !strstr(entry->fts_name, ".csv"))
            continue;
        const char *name = entry->fts_path + length + 1;
        json_int_t rows;
        TRY(count_rows(folder, length, name, &rows, error));
        if (json_object_set_new(counts, name, json_integer(rows)) != 0)
            TRY(OUT_OF_MEMORY(error));
    }
done:
    fts_close(walk);
    return status;
}

mint_status manifest_check_rows(const char *path, mint_error *error) {
    mint_status status = MINT_OK;
    json_t *root = json_load_file(path, 0, NULL), *counts = json_object_get(root, "rows"), *count;
    int length = (int)(strrchr(path, '/') - path);
    const char *name;
    json_object_foreach(counts, name, count) {
        json_int_t rows;
        TRY(count_rows(path, length, name, &rows, error));
        if (rows != json_integer_value(count))
            TRY(FAIL(
                error, MINT_BAD_INPUT,
                "%.*s/%s: it has %lld rows, but the run wrote %lld; mint reproduce restores it",
                length, path, name, (long long)rows, (long long)json_integer_value(count)));
    }
done:
    json_decref(root);
    return status;
}

#define MANIFEST_LAYOUT "{s:i, s:s, s:s, s:s, s:i, s:i, s:i, s:f, s:s, s:s, s:o}"
#define SOURCE_LAYOUT "{s:s, s:b}"

mint_status manifest_save(const Manifest *manifest, const char *folder, mint_error *error) {
    char path[PATH_MAX];
    char seed[24]; /* as text, since it may not fit a JSON reader's numbers */
    snprintf(seed, sizeof seed, "%" PRIu64, manifest->seed);
    json_t *files = json_object();
    bool whole = true;
    for (int id = 0; id < SOURCE_COUNT; id++)
        whole &= json_object_set_new(files, source_catalog[id].file,
                                     json_pack(SOURCE_LAYOUT, "sha256",
                                               manifest->source[id].checksum.hex, "used",
                                               manifest->source[id].used)) == 0;
    json_t *root = json_pack(
        MANIFEST_LAYOUT, "format", RESULTS_FORMAT, "release", manifest->release, "commit",
        manifest->commit, "seed", seed, "splits", manifest->splits, "graphs", manifest->graphs,
        "samples", manifest->samples, "trial_seconds", manifest->trial_seconds, "libraries",
        manifest->libraries, "processor", manifest->processor, "files", files);
    mint_status status = MINT_OK;
    Output output = {0};
    char *text = NULL;
    if (!whole || json_object_set_new(root, "rows", json_object()) != 0)
        TRY(OUT_OF_MEMORY(error));
    TRY(count_all_rows(folder, json_object_get(root, "rows"), error));
    text = json_dumps(root, JSON_INDENT(2));
    if (!text)
        TRY(OUT_OF_MEMORY(error));
    TRY(path_format(path, error, "%s/run.json", folder));
    TRY(output_open(&output, path, error));
    fprintf(output.stream, "%s\n", text);
    TRY(output_commit(&output, error));
done:
    free(text);
    json_decref(root);
    return status;
}

static mint_status check_format(const char *path, const json_t *root, mint_error *error) {
    json_int_t format = json_integer_value(json_object_get(root, "format"));
    if (format <= RESULTS_FORMAT)
        return MINT_OK;
    const char *release = json_string_value(json_object_get(root, "release"));
    return FAIL(error, MINT_BAD_INPUT,
                "%s: these results are in format %lld, from mint %s; this is mint %s, which knows "
                "format %d at most",
                path, (long long)format, release ? release : "(unknown)", mint_release,
                RESULTS_FORMAT);
}

static mint_status unpack(const char *path, json_t *root, Manifest *manifest, mint_error *error) {
    const char *release, *commit, *seed, *libraries, *processor;
    json_t *files;
    json_error_t cause;
    if (json_unpack_ex(root, &cause, 0, MANIFEST_LAYOUT, "format", &manifest->format, "release",
                       &release, "commit", &commit, "seed", &seed, "splits", &manifest->splits,
                       "graphs", &manifest->graphs, "samples", &manifest->samples, "trial_seconds",
                       &manifest->trial_seconds, "libraries", &libraries, "processor", &processor,
                       "files", &files) != 0)
        return FAIL(error, MINT_BAD_INPUT, "%s: %s", path, cause.text);
    if (manifest->splits < 1 || manifest->splits > MAX_SPLITS || manifest->graphs < 1 ||
        manifest->graphs > MAX_GRAPHS)
        return FAIL(error, MINT_BAD_INPUT, "%s: splits or graphs is out of range", path);
    manifest->seed = strtoull(seed, NULL, 10);
    snprintf(manifest->release, sizeof manifest->release, "%s", release);
    snprintf(manifest->commit, sizeof manifest->commit, "%s", commit);
    snprintf(manifest->libraries, sizeof manifest->libraries, "%s", libraries);
    snprintf(manifest->processor, sizeof manifest->processor, "%s", processor);
    /* A file that joined the catalogue after the format was fixed may have no entry. */
    int last_required = manifest->format == 1 ? SOURCE_WIKI : SOURCE_REDDIT;
    for (int id = 0; id < SOURCE_COUNT; id++) {
        const char *name = source_catalog[id].file, *checksum;
        int used;
        if (id > last_required && !json_object_get(files, name))
            continue;
        if (json_unpack(json_object_get(files, name), SOURCE_LAYOUT, "sha256", &checksum, "used",
                        &used) != 0)
            return FAIL(error, MINT_BAD_INPUT, "%s: it has no proper entry for %s", path, name);
        snprintf(manifest->source[id].checksum.hex, sizeof(Checksum), "%s", checksum);
        manifest->source[id].used = used;
    }
    return MINT_OK;
}

mint_status manifest_load(const char *path, Manifest *manifest, mint_error *error) {
    json_error_t cause;
    json_t *root = json_load_file(path, 0, &cause);
    if (!root)
        return FAIL(error, MINT_BAD_INPUT, "%s:%d: %s", path, cause.line, cause.text);
    mint_status status = check_format(path, root, error);
    if (status == MINT_OK)
        status = unpack(path, root, manifest, error);
    json_decref(root);
    return status;
}

mint_status manifest_check_format(const char *folder, mint_error *error) {
    char path[PATH_MAX];
    RETURN_IF_FAILED(path_format(path, error, "%s/run.json", folder));
    json_t *root = json_load_file(path, 0, NULL);
    mint_status status = check_format(path, root, error);
    json_decref(root);
    return status;
}
