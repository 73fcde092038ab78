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
    MIN_SCORE_OPTION(AT(min_score)),
    {"keep", OPTION_TEXT, AT(keep), "FILE", .help = "nodes that must stay, one id a line"},
    {"remove", OPTION_TEXT, AT(remove), "FILE", .help = "nodes that must go, one id a line"},
    {0}};

/* Digits alone are a count. "1.000" and "0.05" are refused, as they could mean several things. */
mint_status budget_parse(const char *text, Budget *budget, mint_error *error) {
    char *end;
    double number = strtod(text, &end);
    size_t length = (size_t)(end - text);
    bool is_count = *end == '\0' && length == strspn(text, "0123456789");
    bool is_share = strcmp(end, "%") == 0 && length == strspn(text, "0123456789.") && number <= 100;
    *budget = (Budget){number, is_share};
    if (length > 0 && (is_count || is_share))
        return MINT_OK;
    return FAIL(error, MINT_BAD_INPUT,
                "--max-removed: '%s' is neither a number of nodes, such as 50, nor a share of "
                "them from 0%% to 100%%, such as 5%%",
                SHOWN(text));
}

static mint_status read_budget(const char *text, const mint_instance *instance, int *count,
                               mint_error *error) {
    Budget budget;
    RETURN_IF_FAILED(budget_parse(text, &budget, error));
    int nodes = (int)mint_instance_percent(instance, 100);
    *count = budget.is_percent ? (int)mint_instance_percent(instance, budget.amount)
                               : (int)fmin(nodes, budget.amount);
    if (budget.amount > 0 && *count == 0)
        note(&terminal_notes, "--max-removed %s of %d is less than one node", text, nodes);
    return MINT_OK;
}

/* Gives the settings the nodes that a file lists, unless `path` is NULL. */
static mint_status force_listed(const char *path, ListOptions options, const Names *names,
                                mint_settings *settings, int *count, mint_error *error) {
    if (!path)
        return MINT_OK;
    mint_status status;
    bool *listed = NEW(bool, names_count(names));
    int *node = NEW(int, names_count(names));
    TRY(listed && node ? MINT_OK : OUT_OF_MEMORY(error));
    TRY(id_list_read(path, names, options, &terminal_notes, listed, error));
    for (int i = 0; i < names_count(names); i++)
        if (listed[i])
            node[(*count)++] = i;
    TRY((options.purpose == LIST_TO_KEEP ? mint_settings_set_keep : mint_settings_set_remove)(
        settings, (size_t)*count, node, error));
done:
    free(listed);
    free(node);
    return status;
}

mint_status constraints_read(const ConstraintArguments *arguments, const mint_instance *instance,
                             const Names *names, bool strict, mint_settings *settings,
                             Constraints *constraints, mint_error *error) {
    *constraints =
        (Constraints){.max_removed = NO_BUDGET,
                      .min_score = isnan(arguments->min_score) ? 0 : arguments->min_score};
    if (arguments->max_removed)
        RETURN_IF_FAILED(
            read_budget(arguments->max_removed, instance, &constraints->max_removed, error));
    RETURN_IF_FAILED(mint_settings_set_min_score(settings, constraints->min_score, error));
    RETURN_IF_FAILED(force_listed(arguments->keep, (ListOptions){LIST_TO_KEEP, strict}, names,
                                  settings, &constraints->kept, error));
    RETURN_IF_FAILED(force_listed(arguments->remove, (ListOptions){LIST_TO_REMOVE, strict}, names,
                                  settings, &constraints->removed, error));
    if (arguments->keep || arguments->remove || constraints->min_score > 0 ||
        mint_instance_items(instance)) {
        constraints->forced = NEW(unsigned char, names_count(names));
        if (!constraints->forced)
            return OUT_OF_MEMORY(error);
        mint_status status = mint_forced_nodes(instance, settings, constraints->forced, error);
        if (status == MINT_BAD_INPUT)
            error_locate(error, arguments->remove, 0);
        RETURN_IF_FAILED(status);
    }
    if (constraints->max_removed == NO_BUDGET)
        return MINT_OK;
    if (constraints->removed > constraints->max_removed)
        return FAIL_AT(
            error, arguments->remove, 0, "it removes %d node%s, but --max-removed allows %d in all",
            constraints->removed, plural(constraints->removed), constraints->max_removed);
    return mint_settings_set_max_removed(settings, (size_t)constraints->max_removed, error);
}
