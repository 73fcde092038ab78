/* run.json: the format of a results folder, and the settings, code and data behind it. */
#ifndef MINT_EXPERIMENTS_HARNESS_MANIFEST_H
#define MINT_EXPERIMENTS_HARNESS_MANIFEST_H

#include "experiments/harness/experiment.h"

/* Raise it when a stored file changes, and keep reading the older formats. */
enum { RESULTS_FORMAT = 3 };

enum { MAX_SPLITS = 10000, MAX_GRAPHS = 10000, MAX_SAMPLES = 1000000 };

typedef struct {
    int format;
    uint64_t seed;
    int splits, graphs, samples;
    double trial_seconds;
    char release[32], commit[64], libraries[512], processor[192];
    /* A file was not used if stored rows stood in for it, or what needs it was skipped. One that
     * the run's release did not know has an empty checksum. */
    struct {
        Checksum checksum;
        bool used;
    } source[SOURCE_COUNT];
} Manifest;

/* This build and machine running that experiment, with every file used. */
Manifest manifest_of(const Experiment *experiment);

/* Whether the build that made the results had L-BFGS-B. */
bool manifest_has_lbfgsb(const Manifest *manifest);

/* Writes FOLDER/run.json, with the number of rows of each table that the folder has so far. */
mint_status manifest_save(const Manifest *manifest, const char *folder, mint_error *error);

/* MINT_BAD_INPUT if a table beside the run.json at `path` has another number of rows than that
 * records. Formats 1 and 2 record none. */
mint_status manifest_check_rows(const char *path, mint_error *error);

/* MINT_BAD_INPUT names a newer format, or what else is wrong. */
mint_status manifest_load(const char *path, Manifest *manifest, mint_error *error);

/* Refuses a folder of results in a newer format. A folder without a readable run.json passes. */
mint_status manifest_check_format(const char *folder, mint_error *error);

#endif
