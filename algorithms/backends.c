#include "algorithms/backends.h"

#define METHOD_COLUMN(id, name, title, method, ...) method,
const char *const backend_names[] = {BACKENDS(NAME_COLUMN) NULL};
const char *const backend_titles[] = {BACKENDS(TITLE_COLUMN)};
const Method backend_methods[] = {BACKENDS(METHOD_COLUMN)};

void backend_select(Backend backend, SolveSettings *settings) {
#define SELECT(id, name, title, method, field, value)                                              \
    if (backend == (id))                                                                           \
        settings->field = (value);
    BACKENDS(SELECT)
}
