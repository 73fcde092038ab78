/* A command's output files, which replace the old ones all together or not at all.
 *
 *     OutputSet outputs = {.input = paths, .inputs = COUNT_OF(paths)};
 *     TRY(outputs_open(&outputs, "net.csv", &stream, error));      then write to `stream`
 *     TRY(outputs_stage(&outputs, "net", staged, error));
 *     TRY(figure_save(&figure, staged, error));                    net.png, net.svg, net.pdf
 *     TRY(outputs_commit(&outputs, error));
 *   done:
 *     outputs_discard(&outputs);
 *
 * No file is replaced if one is read-only, is an input, or is named twice. */
#ifndef MINT_FORMATS_OUTPUT_SET_H
#define MINT_FORMATS_OUTPUT_SET_H

#include "formats/output.h"

/* Set the inputs, if any, as for protect_inputs, and zero the rest. */
typedef struct {
    const char *const *input;
    int inputs;
    struct SetMember *members;
} OutputSet;

/* Fails as writing the files PREFIX + ending would, but writes none: call it before long work. NULL
 * endings are skipped, and with an empty prefix the endings are whole paths. */
mint_status outputs_check(const OutputSet *set, const char *prefix, int count,
                          const char *const *endings, mint_error *error);

/* Adds a file, as output_open does. The set owns the stream, and finds any error in writing. */
mint_status outputs_open(OutputSet *set, const char *path, FILE **stream, mint_error *error);

/* For code that takes a path, runs in a worker, or reads its files back. Whatever is written to
 * `staged` + X, by any process, is committed as `prefix` + X. A prefix that ends in a slash stages
 * a folder, with any folders inside it; files that the set does not write stay as they are. */
mint_status outputs_stage(OutputSet *set, const char *prefix, char staged[PATH_MAX],
                          mint_error *error);

/* Writes the last byte of each stream and closes it. outputs_commit does this too. */
mint_status outputs_finish(OutputSet *set, mint_error *error);

/* Puts every file in its place, and empties the set. On failure the old files are as they were. */
mint_status outputs_commit(OutputSet *set, mint_error *error);

/* Drops all that was not committed. */
void outputs_discard(OutputSet *set);

#endif
