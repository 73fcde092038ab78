#include "cli/process/search.h"

#include "cli/process/environment.h"
#include "cli/process/interrupt.h"
#include "library/program.h"

static bool show_progress(void *context, const char *stage, double seconds, double limit) {
    (void)context;
    note_progress(&terminal_notes, stage, seconds, limit);
    return true;
}

mint_status search_prepare(mint_settings *settings, double limit, mint_error *error) {
    solver_settings(settings)->deadline.stop = catch_interrupt();
    RETURN_IF_FAILED(mint_settings_set_progress(settings, show_progress, NULL, error));
    return mint_settings_set_time_limit(settings, limit, error);
}

void note_cut_short(double limit, const char *consequence) {
    if (atomic_load(catch_interrupt()))
        note(&terminal_notes, "interrupted; %s", consequence);
    else
        note(&terminal_notes, "reached the --time-limit of %g s; %s", limit, consequence);
}
