#include "core/error.h"

#include <stdarg.h>
#include <stdio.h>

void error_set(mint_error *error, const char *format, ...) {
    if (!error)
        return;
    mint_error fresh;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    *error = fresh;
}

void note(const Notes *notes, const char *format, ...) {
    if (!notes || !notes->say)
        return;
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    notes->say(notes->context, message);
}

void note_progress(const Notes *notes, const char *stage, double done, double total) {
    if (notes && notes->progress)
        notes->progress(notes->context, stage, done, total);
}
