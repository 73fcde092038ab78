/* Where an answer goes: standard output, and files that are replaced together or not at all. */
#ifndef MINT_CLI_ANSWER_DELIVERY_H
#define MINT_CLI_ANSWER_DELIVERY_H

#include "cli/answer/answer.h"
#include "formats/output.h"

/* For the option tables of `solve` and `loss`. */
#define REPORT_HELP                                                                                \
    "write a CSV row per node: score, degree, decision, and the change in loss if it "             \
    "were flipped"

enum { FILE_OF_IDS, FILE_OF_REPORT, ANSWER_FILES };
enum { MAX_INPUTS = 5 };

/* Set the first two fields, and zero the rest; problem_read lists the inputs. Any path may be NULL.
 */
typedef struct {
    bool json;
    const char *path[ANSWER_FILES];
    const char *input[MAX_INPUTS];
    Output output[ANSWER_FILES];
} Delivery;

/* Fails if two things want standard input, or standard output. It touches no file. */
mint_status delivery_check_streams(const Delivery *delivery, mint_error *error);

/* Fails if a file cannot be written, is an input, or is named twice. Call it before long work. */
mint_status delivery_prepare(Delivery *delivery, mint_error *error);

/* The summary goes to standard error when a file has taken standard output. */
mint_status deliver(Delivery *delivery, const Answer *answer, mint_error *error);

/* Drops whatever was not delivered. */
void delivery_close(Delivery *delivery);

#endif
