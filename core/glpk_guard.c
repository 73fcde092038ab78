#include "core/glpk_guard.h"

#include <setjmp.h>
#include <stdio.h>
#include <string.h>

enum { PIVOTS_PER_POLL = 1000 };

typedef struct {
    jmp_buf escape;
    char cause[256];
} Guard;

/* Swallows all output, but keeps the first line of an abort's. */
static int keep_cause(void *context, const char *text) {
    Guard *guard = context;
    if (glp_at_error() && !guard->cause[0])
        snprintf(guard->cause, sizeof guard->cause, "%.*s", (int)strcspn(text, "\n"), text);
    return 1;
}

static void escape(void *context) {
    longjmp(((Guard *)context)->escape, 1);
}

/* `guard` lives in the caller, as a local that changes after setjmp is undefined after longjmp. */
static mint_status run(Guard *guard, mint_status (*work)(void *, mint_error *), void *context,
                       mint_error *error) {
    if (setjmp(guard->escape))
        return FAIL(error, strstr(guard->cause, "memory") ? MINT_NO_MEMORY : MINT_FAILED,
                    "GLPK: %s", guard->cause);
    glp_term_out(GLP_OFF);
    glp_term_hook(keep_cause, guard);
    glp_error_hook(escape, guard);
    return work(context, error);
}

mint_status glpk_guard(mint_status (*work)(void *context, mint_error *error), void *context,
                       mint_error *error) {
    if (glp_init_env() > 1) /* 0: made now, 1: there already */
        return OUT_OF_MEMORY(error);
    Guard guard = {.cause = ""};
    mint_status status = run(&guard, work, context, error);
    glp_free_env();
    return status;
}

mint_status glpk_optimise(glp_prob *lp, glp_smcp options, const Deadline *deadline,
                          const char *method, mint_error *error) {
    options.msg_lev = GLP_MSG_OFF;
    options.meth = GLP_DUALP;
    options.it_lim = PIVOTS_PER_POLL;
    int code = GLP_EITLIM;
    while (code == GLP_EITLIM && !deadline_passed(deadline))
        code = glp_simplex(lp, &options);
    if (code == GLP_EITLIM)
        return STOPPED(error, method);
    if (code == GLP_EOBJUL || (code == 0 && glp_get_status(lp) == GLP_OPT))
        return MINT_OK;
    return FAIL(error, MINT_FAILED, "GLPK did not solve an LP of %s (code %d, status %d)", method,
                code, glp_get_status(lp));
}
