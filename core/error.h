/* Failures and remarks. Code below cli/ hands both to its caller and never prints. */
#ifndef MINT_CORE_ERROR_H
#define MINT_CORE_ERROR_H

#include "mint.h"

#define PRINTF_LIKE(at) __attribute__((format(printf, (at), (at) + 1)))

/* Runs a step in a function that has a `mint_status status` and a clean-up label `done`. */
#define TRY(step)                                                                                  \
    do {                                                                                           \
        status = (step);                                                                           \
        if (status != MINT_OK)                                                                     \
            goto done;                                                                             \
    } while (0)

/* The same, where there is nothing to clean up. */
#define RETURN_IF_FAILED(step)                                                                     \
    do {                                                                                           \
        mint_status outcome_ = (step);                                                             \
        if (outcome_ != MINT_OK)                                                                   \
            return outcome_;                                                                       \
    } while (0)

/* Writes the message, unless `error` is NULL. The arguments may include the old message. */
void error_set(mint_error *error, const char *format, ...) PRINTF_LIKE(2);

/* `return FAIL(error, MINT_BAD_INPUT, "%s:%ld: cause", path, line);` */
#define FAIL(error, status, ...) (error_set((error), __VA_ARGS__), (mint_status)(status))
#define OUT_OF_MEMORY(error) FAIL((error), MINT_NO_MEMORY, "out of memory")
#define STOPPED(error, who)                                                                        \
    FAIL((error), MINT_STOPPED, "%s was stopped before it had an answer", (who))

/* Names a setting within a message: "give " SETTING("score-column"). Whoever shows the message
 * decides how a setting is written; the command line puts two dashes for the mark. */
#define SETTING_MARK "\x1f"
#define SETTING(name) SETTING_MARK name

/* Where remarks for the user go, such as "dropped 3 loops", and reports of progress. Either
 * callback may be NULL. */
typedef struct {
    void (*say)(void *context, const char *message);
    void *context;
    void (*progress)(void *context, const char *stage, double done, double total);
} Notes;

/* Passes one line to `notes`; NULL discards it. */
void note(const Notes *notes, const char *format, ...) PRINTF_LIKE(2);

/* Reports that `stage`, such as "reading edges", has reached `done` of `total`, which is 0 when
 * unknown. Call it from the thread that was given `notes`. The receiver limits how often it draws,
 * so a thousand calls a second are harmless. */
void note_progress(const Notes *notes, const char *stage, double done, double total);

#endif
