#include "cli/options/constraints.h"

#include "cli/process/environment.h"
#include "core/memory.h"
#include "formats/id_list.h"

#include <math.h>
#include <string.h>

#define AT(field) offsetof(ConstraintArguments, field)

const Option constraint_options[] = {
    {"max-removed", OPTION_TEXT, AT(max_removed), "K|P%",
     .help = "the budget: remove at most K nodes, or P% of them, those under --remove included"},
    {"keep", OPTION_TEXT, AT(keep), "FILE", .help = "nodes that must stay, one id a line"},
    {"remove", OPTION_TEXT, AT(remove), "FILE", .help = "nodes that must go, one id a line"},
    {0}};

/* Digits alone are a count. "1.000" and "0.05" are refused, as they could mean several things. */
static mint_status parse_budget(const char *text, int nodes, int *budget, mint_error *error) {
    char *end;
    double number = strtod(text, &end);
    size_t length = (size_t)(end - text);
    bool is_count = *end == '\0' && length == strspn(text, "0123456789");
    bool is_share = strcmp(end, "%") == 0 && length == strspn(text, "0123456789.") && number <= 100;
    if (length == 0 || !(is_count || is_share))
        return FAIL(error, MINT_BAD_INPUT,
                    "--max-removed: '%s' is neither a number of nodes, such as 50, nor a share of "
                    "them from 0%% to 100%%, such as 5%%",
                    SHOWN(text));
    /* 4.1% of 3000 is 123, but comes to 122.99999999999999. */
    *budget = (int)fmin(nodes, is_count ? number : floor(number * nodes / 100 * (1 + 1e-14)));
    if (is_share && number > 0 && nodes > 0 && *budget == 0)
        note(&terminal_notes, "--max-removed %s of %d is less than one node", text, nodes);
    return MINT_OK;
}

mint_status constraints_check(const ConstraintArguments *arguments, mint_error *error) {
    return arguments->max_removed ? parse_budget(arguments->max_removed, 0, &(int){0}, error)
                                  : MINT_OK;
}

/* Forces the nodes that a file lists, unless `path` is NULL. */
static mint_status force_listed(const char *path, Forced way, const Names *names,
                                unsigned char *forced, mint_error *error) {
    if (!path)
        return MINT_OK;
    mint_status status;
    bool *listed = NEW(bool, names_count(names));
    TRY(listed ? MINT_OK : OUT_OF_MEMORY(error));
    TRY(node_list_read(path, names, way == NODE_KEPT ? LIST_TO_KEEP : LIST_TO_REMOVE,
                       &terminal_notes, listed, error));
    for (int i = 0; i < names_count(names); i++) {
        if (listed[i] && forced[i] != NODE_FREE)
            TRY(FAIL_AT(error, path, 0, "'%s' is under both --keep and --remove",
                        SHOWN(names_get(names, i))));
        if (listed[i])
            forced[i] = (unsigned char)way;
    }
done:
    free(listed);
    return status;
}

mint_status constraints_read(const ConstraintArguments *arguments, const Names *names,
                             Constraints *constraints, mint_error *error) {
    int nodes = names_count(names), must_go = 0;
    *constraints = (Constraints){.max_removed = NO_BUDGET};
    if (arguments->max_removed)
        RETURN_IF_FAILED(
            parse_budget(arguments->max_removed, nodes, &constraints->max_removed, error));
    if (!arguments->keep && !arguments->remove)
        return MINT_OK;
    unsigned char *forced = constraints->forced = NEW(unsigned char, nodes);
    if (!forced)
        return OUT_OF_MEMORY(error);
    RETURN_IF_FAILED(force_listed(arguments->keep, NODE_KEPT, names, forced, error));
    RETURN_IF_FAILED(force_listed(arguments->remove, NODE_REMOVED, names, forced, error));
    for (int i = 0; i < nodes; i++)
        must_go += forced[i] == NODE_REMOVED;
    if (arguments->max_removed && must_go > constraints->max_removed)
        return FAIL_AT(error, arguments->remove, 0,
                       "it removes %d node%s, but --max-removed allows %d in all", must_go,
                       plural(must_go), constraints->max_removed);
    return MINT_OK;
}
